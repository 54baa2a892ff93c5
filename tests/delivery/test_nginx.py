import threading
import time
from concurrent.futures import ThreadPoolExecutor

import feedparser
import httpx
import pytest

from tests.support.bulletins import just_now, tex
from tests.support.coasts import AUTHORITY, CURRY
from tests.support.machine import CHECKOUT, eventually, files_in, free_port, program, server
from tests.support.messages import cap_link
from tsunami_feed.publishing import public_check
from tsunami_feed.site.outputs import CONTENT_SECURITY_POLICY, cache_control, content_type

NEWEST = "events/js/PAAQWEAK51.js"


@pytest.fixture
def nginx(station, tmp_path):
    """The documented configuration, with only its port and folder changed. It serves an upload of the site."""
    port = free_port()
    documented = (CHECKOUT / "docs/nginx.conf").read_text()
    site = documented.replace("listen 80", f"listen 127.0.0.1:{port}").replace(
        "/srv/tsunami/site", str(tmp_path / "www")
    )
    folders = "".join(f"{name}_temp_path {tmp_path};" for name in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    main = (
        f"daemon off; master_process off; pid {tmp_path}/pid; events {{}} http {{ access_log off; {folders}\n{site}}}"
    )
    (tmp_path / "nginx.conf").write_text(main)
    station.configure(base_url=f"http://127.0.0.1:{port}/", deploy=[str(tmp_path / "www")])
    with server([program("nginx"), "-e", "stderr", "-c", tmp_path / "nginx.conf"], port):
        yield station.settings["base_url"]


def test_nginx_sends_the_same_headers_as_s3(station, nginx):
    station.build(tex(), tex(testMessage="true"))
    with httpx.Client(base_url=nginx) as client:
        for path, data in files_in(station.site).items():
            response = client.get(path)
            assert response.content == data
            assert response.headers["Content-Type"] == content_type(path), path
            assert response.headers["Cache-Control"] == cache_control(path), path
        feed = client.get("feeds/all.xml")
        absent = client.get("no/such/page")
    assert (feed.headers["Content-Encoding"], feed.headers["Access-Control-Allow-Origin"]) == ("gzip", "*")
    assert feed.headers["Content-Security-Policy"] == CONTENT_SECURITY_POLICY
    assert (absent.status_code, "Page not found" in absent.text) == (404, True)


def test_clients_polling_through_a_burst_never_meet_a_broken_feed_or_link(station, nginx):
    station.build()
    done = threading.Event()

    def poll(path):
        followed = set()
        with httpx.Client() as client:
            while not done.wait(0.02):
                feed = feedparser.parse(client.get(nginx + path).raise_for_status().content)
                assert not feed.bozo
                for link in {link.href for each in [feed.feed, *feed.entries] for link in each.links} - followed:
                    followed.add(client.get(link).raise_for_status() and link)
        return len(followed)

    with station.watching(), ThreadPoolExecutor() as pool:
        clients = [pool.submit(poll, path) for path in ("feeds/all.xml", "feeds/active.xml", "events/xml/PAAQAtom.xml")]
        try:
            for number in range(1, 61):
                station.deliver(tex(number=number, issued=just_now(100 - number)))
                time.sleep(0.05)
                # If the upload fell far behind, the older ones would become a backlog, which no feed waits for.
                if number % 5 == 0:
                    eventually(lambda n=number - 4: f"/quake/{n}/" in httpx.get(nginx + "feeds/all.xml").text)
            eventually(lambda: "/quake/60/" in httpx.get(nginx + "feeds/all.xml").text)
            time.sleep(0.5)
        finally:
            done.set()
        assert all(client.result() > 2 for client in clients)


@pytest.mark.parametrize(("ask", "validator"), [("If-Modified-Since", "Last-Modified"), ("If-None-Match", "ETag")])
def test_304_never_hides_a_change(station, nginx, ask, validator):
    known = {}
    with station.watching(), httpx.Client(base_url=nginx) as client:
        for number in range(1, 10):  # several in a second, and all of one size
            station.deliver(tex(number=number))
            eventually(lambda wanted=f'"bulletinNr" : "{number}"': wanted in client.get(NEWEST).text)
            assert client.get(NEWEST, headers=known).status_code == 200
            known = {ask: client.get(NEWEST).headers[validator]}
            assert client.get(NEWEST, headers=known).status_code == 304


def test_a_404_is_kept_briefly_and_a_browser_may_ask_conditionally(station, nginx, tmp_path):
    station.build()
    (tmp_path / "www/404.html").unlink()
    absent = httpx.get(nginx + "events/PAAQ/2026/02/03/quake/1/WEAK51/PAAQCAP.xml")
    assert (absent.status_code, absent.headers["Cache-Control"]) == (404, "public, max-age=5")
    preflight = httpx.options(nginx + "feeds/all.xml")
    assert preflight.is_success and "If-None-Match" in preflight.headers["Access-Control-Allow-Headers"]


def test_status_public_names_each_file_that_is_wrong(station, nginx, tmp_path, monkeypatch):
    monkeypatch.setattr(public_check, "SECONDS_TO_CATCH_UP", 0)
    with station.watching():
        station.deliver(tex(issued=just_now()))
        eventually(lambda: station.identifiers() and station.run("status", "--public").exit_code == 0)
        eventually(lambda: not station.health()["deploy"][0]["files_owed"])
    cap = cap_link(station.entries("feeds/active.xml")[0]).removeprefix(nginx)
    (tmp_path / "www" / cap).write_bytes(b"<alert/>")
    (tmp_path / "www/feeds/active.xml").unlink()
    late = station.run("status", "--public", "--now", just_now(-100).isoformat())
    assert late.exit_code == 1
    for fault in (f"{cap}: differs", "feeds/active.xml: missing", "status.json: the heartbeat was due"):
        assert nginx + fault in late.stdout


def test_an_authoritys_cap_is_served_as_cap_for_good_and_status_public_checks_it(station, nginx, tmp_path, monkeypatch):
    monkeypatch.setattr(public_check, "SECONDS_TO_CATCH_UP", 0)
    station.configure(coast=CURRY, authority=AUTHORITY)
    station.run("alert", "warning", "Go up.", "--yes")
    (entry,) = feedparser.parse(nginx + "feeds/authority.xml").entries
    headers = httpx.get(entry.id).headers
    assert (headers["Content-Type"], "immutable" in headers["Cache-Control"]) == ("application/cap+xml", True)
    assert station.run("status", "--public").exit_code == 0
    (tmp_path / "www" / entry.id.removeprefix(nginx)).unlink()
    assert f"{entry.id}: missing" in station.run("status", "--public").stdout
