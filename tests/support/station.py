"""An installation in a temporary folder, driven as its operator would drive it."""

import json
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import cached_property
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from unittest.mock import patch

import yaml
from click.testing import CliRunner
from lxml import html

from tests.support.bulletins import at
from tests.support.coasts import COUNTY
from tests.support.machine import eventually, files_in
from tests.support.messages import cap_link, parsed
from tsunami_feed.cli import main
from tsunami_feed.config import load_config
from tsunami_feed.site import Theme

BASE_URL = "https://alerts.example.org/tsunami/"
NOT_OF_THE_LOOK = {"deploy", "sources", "webhooks", "mqtt", "notify", "ping_url", "senders", "standby"}
NOT_OF_THE_LOOK |= {"inbox_poll_seconds", "inbox_silence_seconds", "source_poll_seconds"}
COMMON_LOOKS = [
    {"base_url": BASE_URL, "mode": "live"},
    {"base_url": BASE_URL, "mode": "exercise"},
    {"base_url": BASE_URL, "mode": "live", "coast": COUNTY},
]
LONG_AGO = datetime(2001, 1, 1, tzinfo=UTC)
COMMAND = [sys.executable, "-m", "tsunami_feed"]


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


class BuiltSites:
    """An empty site for each common look, built once. Copying one takes a tenth of the time that a first build does."""

    def __init__(self, folder, keys):
        self._folder = folder
        self._keys = keys

    def copy_into(self, station):
        """Unless it has begun already, or has a look or a key of its own."""
        has_begun = station.site.exists() or (station.folder / "state").exists()
        look = {key: value for key, value in station.settings.items() if key not in NOT_OF_THE_LOOK}
        look = {"mode": "live"} | look
        if has_begun or look not in COMMON_LOOKS or files_in(station.folder / "keys") != files_in(self._keys):
            return
        built = self._folder / str(COMMON_LOOKS.index(look))
        if not built.exists():
            Station(built, self._keys, **look).build(now=LONG_AGO)
        for name in ("site", "state"):
            shutil.copytree(built / name, station.folder / name, copy_function=shutil.copyfile)

    def copy_compiled_templates_into(self, station):
        """Or each `watch` that a test starts would compile them all."""
        shutil.copytree(self._compiled_templates, station.folder / "state/compiled", dirs_exist_ok=True)

    @cached_property
    def _compiled_templates(self):
        station = Station(self._folder / "templates", self._keys)
        with patch.dict("tsunami_feed.site.theme.compiled._in_memory", clear=True):
            Theme(load_config(station.config)).warm_up()
        return station.folder / "state/compiled"


class Station:
    def __init__(self, folder, keys, built_sites=None, **settings):
        self._built_sites = built_sites
        self.folder = folder
        self.config = folder / "config.yaml"
        self.inbox = folder / "inbox"
        self.site = folder / "site"
        self.inbox.mkdir(parents=True)
        shutil.copytree(keys, folder / "keys")
        self.settings = {"base_url": BASE_URL}
        self._delivered = 0
        self.configure(**settings)

    def configure(self, **settings):
        self.settings |= settings
        self.config.write_text(yaml.safe_dump(self.settings))

    def deliver(self, *bulletins, name=None):
        for tex in bulletins:
            self._delivered += 1
            (self.inbox / (name or f"{self._delivered:04}TEX.xml")).write_bytes(tex)

    def begin_with_a_built_site(self):
        if self._built_sites:
            self._built_sites.copy_into(self)

    def run(self, *arguments):
        if arguments[0] == "build":
            self.begin_with_a_built_site()
        return run(*arguments, "-c", self.config)

    def build(self, *bulletins, now=None, options=(), expect=0):
        self.deliver(*bulletins)
        result = self.run("build", "--now", (now or at(45)).isoformat(), *options)
        assert result.exit_code == expect, result.output
        return result

    @contextmanager
    def watching(self, *command, **options):
        self.begin_with_a_built_site()
        if self._built_sites:
            self._built_sites.copy_compiled_templates_into(self)
        log = self.folder / "watch.log"
        with log.open("wb") as output:
            arguments = [*COMMAND, *(command or ["watch"]), "-c", self.config]
            process = subprocess.Popen(arguments, stdout=output, stderr=output, **options)
        process.log = log.read_text
        try:
            eventually(lambda: "watching" in process.log() or process.poll() is not None)
            assert process.poll() is None, process.log()
            eventually(self.has_a_heartbeat)
            yield process
        finally:
            process.terminate()
            process.wait(60)
        assert "Traceback" not in process.log(), process.log()

    def has_a_heartbeat(self):
        return self.file("status.json").exists() and self.json("status.json")["generated"] != f"{LONG_AGO:%FT%TZ}"

    def file(self, url):
        return self.site / url.removeprefix(self.settings["base_url"])

    def xml(self, url):
        return parsed(self.file(url).read_bytes())

    def json(self, path):
        return json.loads(self.file(path).read_text())

    def page(self, url):
        return html.fromstring(self.file(url).read_text())

    def words(self, url):
        return " ".join(self.page(url).find(".//main").text_content().split())

    def heading(self, url="index.html"):
        return " ".join(self.page(url).find(".//h1").text_content().split())

    def entries(self, feed):
        return self.xml(feed).findall("entry")

    def titles(self, feed):
        return [entry.findtext("title") for entry in self.entries(feed)]

    def messages(self, feed="feeds/all.xml"):
        return [self.xml(cap_link(entry)) for entry in self.entries(feed)]

    def identifiers(self, feed="feeds/all.xml"):
        return [alert.findtext("identifier") for alert in self.messages(feed)]

    def health(self):
        return json.loads(self.run("status", "--json").stdout)


@contextmanager
def web_server(answer):
    """Serves `answer(request) -> (status, headers, body)` on loopback, and yields its URL."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, headers, body = answer(self)
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def do_POST(self):
            self.do_GET()

        def do_PUT(self):
            self.do_GET()

        def log_message(self, *_):
            pass

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

        def handle_error(self, request, address):
            if not isinstance(sys.exception(), ConnectionError):
                super().handle_error(request, address)

    with Server(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
