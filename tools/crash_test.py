"""Kills the publisher, and cuts its connections, at random moments while it publishes, uploads and pushes.

Some of its starts find that site files are lost, and some that the links are thin.
Nothing may be lost, doubled, torn or pushed out of order. Usage: python -m tools.crash_test [KILLS] [SEED]
"""

import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from contextlib import ExitStack, closing
from datetime import UTC, datetime, timedelta
from itertools import count, groupby

from lxml import etree

from benchmarks.archive import great_event
from tests.support.machine import eventually
from tests.support.servers import S3, Mosquitto, OpenSSH, Relay
from tests.support.station import COMMAND, web_server
from tools.batches import run_in_batches

BASE_URL = "https://example.org/"
BULLETINS_IN_AN_EVENT = 6
KILLS_FOR_AN_INSTALLATION = 50  # then a new one, so that first uploads are tried too, and checking stays quick
ROUND_TRIP = 0.02
THIN_LINK = 128_000
MOMENTS = {"starting": 1, "recovering": 4, "caught up": 3, "pushing": 2}  # when a kill comes, and how often


def stream():
    began = datetime.now(UTC).replace(microsecond=0) - timedelta(minutes=5)
    for index in count():
        event, number = divmod(index, BULLETINS_IN_AN_EVENT)
        last = number == BULLETINS_IN_AN_EVENT - 1
        yield great_event(f"e{event}", number + 1, began, began + timedelta(seconds=index), last=last, sites=5)


def read_site(site):
    files = (path for path in site.rglob("*") if path.is_file() and not path.name.startswith("."))
    return {path.relative_to(site).as_posix(): path.read_bytes() for path in files}


class Reader:
    """Looks at one copy of the site again and again, as its readers would."""

    def __init__(self, read, *, every_link):
        self.read = read
        self._every_link = every_link
        self._known = {}
        self._lost = {}

    def excuse(self, names):
        """These are about to be lost. They count as there, and if they come back they must not have gone back."""
        self._lost |= {name: data for name, data in self.read().items() if name in names}

    def check(self):
        files = self.read()
        self._lost = {name: data for name, data in self._lost.items() if name not in files}
        files = self._lost | files
        assert self._known.keys() <= files.keys(), "a file has gone"
        for name, data in files.items():
            if self._known.get(name) != data:
                self._check_file(name, data, files)
        if "status.json" in files:
            for alert in json.loads(files["status.json"])["alerts"]:
                assert alert["cap"].removeprefix(BASE_URL) in files, "status.json names a message that is not there"
                assert alert["issued"].encode() <= updated(files["feeds/active.xml"]), (
                    "status.json is ahead of the feed"
                )
        self._known = files

    def _check_file(self, name, data, files):
        old = self._known.get(name)
        assert not (old and re.match(r"events/PAAQ/.*\.xml", name)), f"{name} changed"
        if name.endswith((".xml", ".svg")):
            links = [link.get("href") for link in etree.fromstring(data).iterfind(".//{*}link")]
            # A target may lack old bulletins during its first upload, but never an alert in effect.
            for link in (
                links
                if self._every_link
                else [each for each in links if "/events/" in each and name == "feeds/active.xml"]
            ):
                assert link.removeprefix(BASE_URL) in files, f"{name} links to {link}"
            assert not (old and b"<entry" in old and updated(data) < updated(old)), f"{name} went back"
        elif name.endswith("json"):
            json.loads(data)
        elif name.endswith(".html"):
            assert data.rstrip().endswith(b"</html>"), f"{name} is torn"


def updated(feed):
    return re.search(rb"<updated>(.*?)<", feed)[1]


class Installation:
    def __init__(self, folder, stack):
        self.folder = folder / "feed"
        self.site = folder / "feed/site"
        self.hooked = []
        self.early = []
        self.targets = [stack.enter_context(kind(folder).up()) for kind in (OpenSSH, S3)]
        self.environment = os.environ | self.targets[0].environment | self.targets[1].environment
        broker = Mosquitto(folder)
        hook = Relay(int(stack.enter_context(web_server(self._on_push)).split(":")[2][:-1]))
        self.notified = stack.enter_context(broker.up())
        self.relays = [*(each.relay for each in self.targets), broker.relay, stack.enter_context(hook.up())]
        for relay in self.relays:
            relay.round_trip = ROUND_TRIP
        self.run("init", self.folder, "--base-url", BASE_URL, cwd=folder)
        settings = {"base_url": BASE_URL, "deploy": [each.target for each in self.targets]}
        settings |= {
            "webhooks": f"http://127.0.0.1:{hook.port}/",
            "mqtt": f"mqtt://127.0.0.1:{broker.relay.port}/alerts",
        }
        (self.folder / "config.yaml").write_text(json.dumps(settings))
        self.readers = [
            Reader(lambda: read_site(self.site), every_link=True),
            Reader(lambda: read_site(self.targets[0].root), every_link=False),
            Reader(self.targets[1].files, every_link=False),
        ]

    def run(self, *arguments, cwd=None):
        subprocess.run(
            [*COMMAND, *arguments], cwd=cwd or self.folder, env=self.environment, check=True, stdout=subprocess.DEVNULL
        )

    def kill_once(self, bulletins, chance, tally):
        """A slow machine would never reach the later moments in a fixed time, so those are waited for."""
        moment = chance.choices(list(MOMENTS), list(MOMENTS.values()))[0]
        self._lose_files(chance, tally)
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen([*COMMAND, "watch"], cwd=self.folder, env=self.environment, **pipes) as publisher:
            try:
                self._let_run(publisher, moment, chance)
                if moment != "pushing" and chance.random() < 0.25:
                    self._set_links(THIN_LINK)
                    tally["kills on a thin link"] += 1
                pushed = len(self.hooked)
                temporaries = set(self.targets[0].root.glob(".*"))
                for _ in range(chance.randint(1, 2)):
                    sample = next(bulletins)
                    (self.folder / "inbox" / sample.name).write_bytes(sample.tex)
                    time.sleep(chance.uniform(0, 0.4))
                    if chance.random() < 0.4:
                        chance.choice(self.relays).cut()
                        tally["cuts"] += 1
                        time.sleep(chance.uniform(0, 0.3))
                if moment == "pushing":
                    eventually(lambda: len(self.hooked) > pushed, seconds=120)
                assert publisher.poll() is None, "the publisher ended by itself"
            finally:
                publisher.kill()
            assert b"Traceback" not in (said := publisher.stdout.read()), said
        self._set_links(None)
        time.sleep(4 * ROUND_TRIP)  # What was on its way lands.
        tally.update(
            {
                "kills": 1,
                "kills in an SFTP batch": bool(set(self.targets[0].root.glob(".*")) - temporaries),
                "kills just after a push": len(self.hooked) > pushed,
            }
        )

    def _set_links(self, bits_a_second):
        for target in self.targets:
            target.relay.bits_a_second = bits_a_second

    def _lose_files(self, chance, tally):
        files = sorted(read_site(self.site))
        if files and chance.random() < 0.2:
            lost = {"status.json", *chance.sample(files, min(len(files), 5))} & set(files)
            self.readers[0].excuse(lost)
            for name in lost:
                (self.site / name).unlink()
            tally["starts with lost files"] += 1

    def _let_run(self, publisher, moment, chance):
        if moment != "starting":
            assert any(b"watching" in line for line in publisher.stdout), "the publisher did not start"
        if moment in ("caught up", "pushing"):
            eventually(lambda: len(set(self.hooked)) == len(list((self.folder / "inbox").iterdir())), seconds=120)
        else:
            time.sleep(chance.uniform(0, 1.5))

    def finish(self, tally):
        build = "build", "--now", datetime.now(UTC).isoformat()
        self.run(*build)
        for reader in self.readers:
            reader.check()
        finished = read_site(self.site)
        assert all(target.files() == finished for target in self.targets), "a target differs from the site"
        assert not list(self.site.rglob(".*")), "a temporary file was left behind"
        with closing(sqlite3.connect(self.folder / "state/ledger.sqlite3")) as ledger:
            published = [name for (name,) in ledger.execute("SELECT identifier FROM bulletins ORDER BY seq")]
        delivered = (path.name.split("-") for path in (self.folder / "inbox").iterdir())
        assert sorted(published) == sorted(f"PAAQ-{int(n)}-{event}" for _, event, n, _ in delivered), "lost or doubled"
        assert sum(bool(re.match(r"events/PAAQ/.*CAP\.xml", name)) for name in finished) == len(published)
        eventually(lambda: self.notified and published[-1].encode() in self.notified[-1].payload)
        notified = [json.loads(each.payload)["properties"]["data_id"].split("/")[-1] for each in self.notified]
        for pushes in (self.hooked, notified):
            assert [name for name, _ in groupby(pushes)] == published, "a push is lost or out of order"
        assert not self.early, "a message was pushed before it was public"
        tally.update(
            {"bulletins": len(published), "repeated pushes": len(self.hooked) + len(notified) - 2 * len(published)}
        )
        shutil.rmtree(self.site)
        self.run(*build)
        assert read_site(self.site) == finished, "the crashes left the site different from a clean rendering"

    def _on_push(self, request):
        size = int(request.headers["Content-Length"] or -1)
        if len(cap := request.rfile.read(size)) != size:
            return 400, {}, b""
        path = request.headers["Content-Location"].removeprefix(BASE_URL)
        self.early += [] if any(target.read(path) == cap for target in self.targets) else [path]
        self.hooked.append(re.search(rb"<identifier>(.*?)<", cap)[1].decode())
        return 204, {}, b""


def crash_test(folder, kills, chance):
    tally = Counter()
    bulletins = stream()
    with ExitStack() as stack:
        installation = Installation(folder, stack)
        for _ in range(kills):
            installation.kill_once(bulletins, chance, tally)
            for reader in installation.readers:
                reader.check()
        installation.finish(tally)
    return tally


def main(kills=1000, seed=1):
    run_in_batches(crash_test, "kills", kills, KILLS_FOR_AN_INSTALLATION, seed)
    print("Nothing was lost, doubled, torn or pushed out of order.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
