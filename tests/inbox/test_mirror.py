import threading
import time

import pytest

from tests.support.bulletins import OAHU, at, just_now, segment, statement, tex
from tests.support.centre_site import LIST, CentreSite, area, folder_of, gov_json, gov_text
from tests.support.machine import eventually, free_port
from tests.support.messages import referred_to
from tests.support.station import Station, run, web_server
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config
from tsunami_feed.inbox.sources import mirror

NOTHING = [area("Information", "")]


@pytest.fixture
def site(station):
    stand_in = CentreSite()
    with stand_in.up() as url:
        station.configure(sources=[url + LIST[1:]], source_poll_seconds=0.1)
        yield stand_in


def test_init_sets_up_a_mirror(tmp_path):
    stand_in = CentreSite()
    stand_in.issue()
    with stand_in.up() as url:
        assert run("init", tmp_path, "--base-url", "https://example.org/", "--mirror", url).exit_code == 0
        assert "PAAQ-1-quake" in run("build", "-c", tmp_path / "config.yaml").stdout
    bad = run("init", tmp_path / "bad", "--base-url", "https://example.org/", "--mirror", "no url")
    assert (bad.exit_code, "--mirror" in bad.stderr) == (2, True)


@pytest.mark.slow
def test_a_burst_is_mirrored_whole_and_then_costs_one_304(station, site):
    with station.watching():
        for product in ("WEPA42", "WEHW40", "WEGM42", "WEZS42", "WECA43", "WEAK53"):
            site.issue([area(zones=OAHU)] if product == "WEHW40" else NOTHING, product=product, issued=just_now())
            time.sleep(0.15)
        eventually(lambda: len(station.identifiers()) == 6)
        assert station.words("regions/HI/index.html").startswith("Hawaii Tsunami Warning")
        eventually(lambda: site.requests[-3:] == [(LIST, 304)] * 3)
    site.requests.clear()
    with station.watching():
        eventually(lambda: len(site.requests) > 3)
    assert not site.asked_for()


@pytest.mark.slow
def test_rows_are_fetched_side_by_side_and_no_alert_waits_for_statements(station, site):
    site.issue(event="danger")
    for number in range(20):
        site.issue(NOTHING, event=f"s{number}", product="SEAK71")
    waiting = []
    release = threading.Event()
    site.on_request = lambda path: "SEAK71" in path and (waiting.append(path), release.wait(8))
    with station.watching():
        eventually(lambda: station.identifiers() == ["PAAQ-1-danger"] and len(waiting) > 1)
        release.set()
        eventually(lambda: len(station.identifiers()) == 21)


def test_the_tex_is_preferred_and_earlier_numbers_are_brought_or_let_go(station, site, monkeypatch):
    monkeypatch.setattr(mirror, "IN_ORDER_SECONDS", 30)
    site.store(number=1)
    site.store(number=3, tex=b"<html>No such page</html>")
    site.issue(number=4, tex=tex(number=4))
    assert station.build().stdout.count("/2/WEAK51/: this earlier bulletin is not there") == 1
    assert station.file("events/xml/PAAQTEX.xml").read_bytes() == tex(number=4)
    assert referred_to(station.messages()[0]) == ["PAAQ-1-quake", "PAAQ-3-quake"]
    assert not site.asked_for("/4/WEAK51/PAAQ.json")
    site.requests.clear()
    assert "not there" not in station.build().stdout and not site.asked_for()


@pytest.mark.slow
def test_a_row_before_its_files_and_a_text_after_its_json(station, site):
    site.list()
    with station.watching():
        eventually(lambda: len(site.asked_for(".json")) > 1)
        site.store(text=None)
        eventually(lambda: site.asked_for(".txt"))
        site.store(text=gov_text(name="TEST...Tsunami Message"))
        eventually(lambda: station.identifiers("test/feeds/all.xml"))
    assert station.identifiers() == []


@pytest.mark.slow
def test_a_text_or_a_bulletin_that_never_comes_is_reported(station, site):
    site.issue(text=None)
    site.list(event="lost")
    errors = station.build(expect=1).stderr
    assert "its text is missing" in errors and "lost/1/WEAK51/: cannot be fetched: HTTP status 404" in errors
    site.store(event="lost")
    station.build()
    assert len(station.identifiers()) == 2


def test_a_row_with_a_new_time_is_a_correction(station, site):
    site.issue([area("Watch")])
    station.build()
    site.rows.clear()
    site.issue(issued=at(5))
    station.build()
    assert station.identifiers("feeds/active.xml") == ["PAAQ-1-quake-r2"]


def test_nothing_outside_the_site_is_followed(station, site, monkeypatch):
    monkeypatch.setattr(mirror, "PATIENCE_SECONDS", 0)
    asked = []
    with web_server(lambda request: asked.append(request.path) or (200, {}, tex())) as elsewhere:
        for url in (elsewhere + "events/a/1", elsewhere[5:] + "events/a/1", "/events/../private/1"):
            site.list(event="away", url=url)
        site.list(event="moved")
        for name in ("PAAQTEX.xml", "PAAQ.json"):
            site.answers[folder_of("moved") + name] = 302, {"Location": elsewhere}, b""
        site.issue()
        errors = station.build(expect=1).stderr
    assert "is not a path under /events/" in errors and "redirects outside the source's site" in errors
    assert (asked, station.identifiers()) == ([], ["PAAQ-1-quake"])
    assert not any("private" in path for path in site.asked_for())


@pytest.mark.slow
def test_the_limits_hold_for_a_bulletins_files(station, site):
    site.issue()
    site.put(folder_of() + "PAAQ.json", gov_json(pad=" " * 11_000_000))
    assert "10 MB" in station.build(expect=1).stderr
    site.requests.clear()
    site.answers[folder_of() + "PAAQTEX.xml"] = 429, {"Retry-After": "600"}, b""
    with station.watching() as watch:
        eventually(lambda: "asked for a pause" in watch.log())
        asked = len(site.requests)
        time.sleep(1)
    assert len(site.requests) == asked and not site.asked_for(".json")


def test_a_products_newest_json_is_a_source_with_its_text(station, site):
    site.store(text=gov_text(name="TEST...Tsunami Message"))
    site.put("/events/js/PAAQWEAK51.js", b"var PAAQWEAK51 = " + gov_json() + b";")
    station.configure(sources=[station.settings["sources"][0].replace("previous", "PAAQWEAK51")])
    station.build()
    assert station.identifiers("test/feeds/all.xml") == ["PAAQ-1-quake"]


def test_another_tsunami_feed_is_mirrored_with_its_corrections(station, tmp_path, keys):
    port = free_port()
    origin = Station(tmp_path / "origin", keys, base_url=f"http://127.0.0.1:{port}/sub/")
    station.configure(sources=[f"http://127.0.0.1:{port}/sub{LIST}"])
    origin.build(tex(event="old", issued=at(-5000)), tex(event="old", issued=at(-4999), magnitude=8))
    origin.build(*(tex(statement(), event=f"s{n}", product="SEAK71", issued=at(-n)) for n in range(1, 38)))
    origin.build(tex(), tex(segment("Watch"), number=2), tex(segment("Cancellation"), event="old", number=2))
    with preview(load_config(origin.config), port):
        station.build()
        origin.build(tex(segment("Advisory"), number=2), tex(segment("Watch", "ORZ021"), number=2))
        station.build()
    published = [
        {path.relative_to(each.site): path.read_bytes() for path in each.site.glob("events/P*/**/*TEX.xml")}
        for each in (origin, station)
    ]
    assert published[0] == published[1] and len(published[0]) == 44
