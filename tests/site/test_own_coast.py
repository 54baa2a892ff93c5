"""A county's or an island state's own site."""

import gzip
import json
import re
import subprocess
import sys

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browsing import WCAG_22_AA, locate, type_in, visiting
from tests.support.bulletins import OREGON, at, just_now, segment, site, tex, threat
from tests.support.coasts import COUNTY, zones_file
from tests.support.machine import SHARED, eventually, free_port, needs_shared
from tests.support.people import phone
from tests.support.station import BASE_URL, run, web_server
from tests.support.texts import threat_text
from tsunami_feed import geo
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config
from tsunami_feed.model import Level

BROOKINGS = site("Brookings, Oregon", 1, "PST", (42.04, -124.28))
SEASIDE = site("Seaside, Oregon", 1, "PST", (46.0, -123.93), predictedArrivalTime="2026-02-03T10:20:00Z")
NOTICE = "The bridge is <b>closed</b> & {{ shut }}."


@pytest.fixture
def county(station):
    (station.folder / "zones.geojson").write_text(zones_file())
    station.configure(coast=COUNTY | {"evacuation_zones": "zones.geojson"})
    return station


def test_the_home_page_is_their_own(county):
    county.build(tex(), now=at(1))
    assert county.heading() == "No tsunami alerts in effect for Example County"
    assert "in effect for other coasts" in county.words("index.html") and "Know your way" in county.words("index.html")
    assert (county.heading("coasts/index.html"), county.entries("feeds/coast.xml")) == ("Tsunami Warning", [])

    assert county.json("status.json")["coast"]["state"] == "calm"

    county.build(tex(segment(zones=OREGON, area="Oregon"), number=2, sites=[SEASIDE, BROOKINGS]), now=at(31))
    words = county.words("index.html")
    assert county.heading() == "Tsunami Warning" and "Walk to high ground." in words
    assert "First wave: 2:45 am PST, Feb 3 (Brookings, Oregon)" in words and "Seaside" not in words
    assert "Camine a lo alto." in county.words("es/index.html") and "Walk to high" in county.words("fr/index.html")
    assert county.page("index.html").xpath("//a[@href='tel:+15415550100']")
    coast = {"name": "Example County", "state": "alert", "level": "Warning", "certain": True, "doubt": False}
    assert county.json("status.json")["coast"] == coast
    assert county.titles("feeds/coast.xml") == ["Tsunami Warning: Oregon"]
    assert (
        sum(len(gzip.compress(county.file(each).read_bytes())) for each in ("banner.html", "assets/banner.js")) < 5000
    )


@pytest.mark.parametrize(
    ("bulletin", "expected"),
    [
        (tex(segment(zones="ORZ101")), "No tsunami alerts"),
        (tex(segment(zones=None, area="From here to there")), "Tsunami Warning"),
        (tex(segment(zones="ORZ999")), "Tsunami Warning"),
        (tex(None), "may be missing an alert"),
    ],
    ids=["another zone", "an unknown area", "a new zone", "a doubt"],
)
def test_what_may_cover_them_is_never_calm(station, bulletin, expected):
    station.configure(coast=COUNTY)
    station.deliver(bulletin)
    station.run("build", "--now", at(1).isoformat())
    assert expected in station.heading() and expected in station.heading("banner.html")


def test_their_list_of_bulletins_gives_their_own_level_and_says_when_one_is_for_others(station):
    station.configure(coast=COUNTY)
    others = segment(zones="ORZ103")
    station.build(tex(others), tex(others, segment("Advisory", "ORZ022"), number=2))
    assert [each.text for each in station.page("index.html").xpath("//ul[@class='list']/li/a")] == [
        "Example County: Tsunami Advisory",
        "For other coasts, and not Example County: Tsunami Warning",
    ]


@pytest.mark.parametrize(
    ("code", "is_inland"), [("ORC017", True), ("ORZ024", True), ("ORC015", False), ("WAC033", False)]
)
def test_a_coast_that_no_alert_can_name_is_known(code, is_inland):
    assert geo.coast_covering(code).is_inland is is_inland


def test_an_inland_coast_needs_attention(station):
    station.configure(coast=COUNTY | {"covers": "ORZ024"})
    station.build()
    assert "would stay calm in a warning" in station.run("status").output


def test_another_coasts_doubt_needs_no_attention_and_wakes_nobody(station):
    with phone() as duty:
        station.configure(coast=COUNTY, notify=[duty.url])
        station.build(tex(segment(zones="ORZ103")), now=at(1))
        station.build(now=at(25 * 60))
    report = json.loads(station.run("status", "--json", "--now", at(25 * 60).isoformat()).stdout)
    assert ([doubt["kind"] for doubt in report["doubts"]], report["attention"], duty.messages) == (
        ["uncancelled"],
        [],
        [],
    )


def test_an_island_state_in_its_own_language_and_under_its_own_authority(station):
    (station.folder / "own").mkdir()
    operator = {"name": "Disaster Office", "official": True, "fallback_url": "https://radio.example.org/"}
    station.configure(coast={"name": "Wallis", "covers": "country/WF"}, operator=operator, templates="own")
    assert station.run("language", "wls").exit_code == 0
    catalogue = station.folder / "own/locale/wls.po"
    text = catalogue.read_text().replace('"Tsunami Threat"\nmsgstr ""', '"Tsunami Threat"\nmsgstr "Peau <lahi>"')
    catalogue.write_text(text.replace('operator)s"\nmsgstr ""', 'operator)s"\nmsgstr "%(wrong)s"'))
    station.build(threat_text(), now=at(1))
    assert station.heading("wls/index.html") == "Peau ‹lahi›" and "Follow the" in station.words("wls/index.html")
    assert "12:20 pm local time (UTC+12), Feb 4" in station.words("index.html")
    page = station.file("index.html").read_text()
    assert "not an official" not in page and "tsunami.gov" not in page and "radio.example.org" in page


@pytest.mark.parametrize(
    ("name", "covers"),
    [
        ("Curry County, OR", {"ORZ021", "ORZ022"}),
        ("fiji", {"country/FJ"}),
        ("Hawaii", {"HI"}),
        ("Del Norte", {"CAZ101"}),
    ],
)
def test_init_finds_a_coast(tmp_path, keys, name, covers):
    (tmp_path / "keys").symlink_to(keys)
    assert run("init", tmp_path, "--base-url", BASE_URL, "--coast", name).exit_code == 0
    assert covers <= set(load_config(tmp_path / "config.yaml").coast.covers) and len(covers) < 4
    assert "/keys/" in (tmp_path / ".gitignore").read_text()


def test_init_suggests_advice_for_each_level(tmp_path, keys):
    (tmp_path / "keys").symlink_to(keys)
    run("init", tmp_path, "--base-url", BASE_URL, "--coast", "Hawaii")
    config = tmp_path / "config.yaml"
    config.write_text(re.sub(r"(?m)^  # (advice:|  \w+: )", r"  \1", config.read_text()))
    advice = {level: load_config(config).coast.advice_for(level, "en")[0] for level in Level if level.is_alert}
    assert len(set(advice.values())) == 4 and "high ground" not in advice[Level.WATCH]


def test_init_lists_the_choices_and_an_unknown_code_is_refused(tmp_path, station):
    result = run("init", tmp_path / "new", "--base-url", BASE_URL, "--coast", "Lincoln County")
    assert result.exit_code == 2 and "Lincoln County, OR" in result.stderr and "Lincoln County, ME" in result.stderr
    station.configure(coast=COUNTY | {"covers": ["OR", "ORZ922"]})
    assert "ORZ922" in station.build(expect=2).stderr


def test_a_notice_is_text_and_outlasts_a_restart_until_its_hour(county):
    county.run("notice", NOTICE, "--hours", "2", "--now", at(0).isoformat())
    county.build(now=at(119))
    assert all(NOTICE in county.words(page) for page in ("index.html", "banner.html"))
    assert county.entries("feeds/notices.xml")[0].findtext("summary") == NOTICE
    assert (county.json("status.json")["level"], county.entries("feeds/all.xml")) == (None, [])
    county.build(now=at(121))
    assert NOTICE not in county.words("index.html") and not county.entries("feeds/notices.xml")


@pytest.fixture
def served(county):
    port = free_port()
    county.configure(base_url=f"http://127.0.0.1:{port}/")
    with county.watching(), preview(load_config(county.config), port):
        yield county


def test_the_zones_answer_on_a_quiet_day_and_offline(browser, served):
    with visiting(browser, served) as page:
        box = page.locator(".evacuation")
        for position, words in [
            ((42.056, -124.28), "inside the evacuation zone: Harbor <b>."),
            ((42.05, -124.28), "in none of the evacuation zones"),  # on the hill
            ((42.056, -124.28, 900), "too near the edge"),
            ((42.064, -124.28), "in none of the evacuation zones"),
            ((42.19, -124.37), "no zone for the shore near here"),  # a beach between the two
            ((41.756, -124.2), "does not cover"),
        ]:
            page.reload()
            locate(page, *position)
            expect(box).to_contain_text(words)
        type_in(page, "Brookings OR")
        expect(box).to_contain_text("not a position")
        expect(box.get_by_role("img")).to_be_visible()
        assert Axe().run(page, options=WCAG_22_AA).violations_count == 0
        eventually(lambda: page.evaluate("caches.match('places/evacuation.txt', {ignoreSearch: true}).then(Boolean)"))
        page.context.set_offline(True)
        page.reload()
        locate(page, 42.056, -124.28)
        expect(box).to_contain_text("inside the evacuation zone")


def test_open_pages_and_a_framed_banner_follow_a_warning_a_notice_and_a_cancellation(browser, served):
    frame = f"<iframe src='{served.settings['base_url']}banner.html'></iframe>".encode()
    with web_server(lambda _: (200, {"Content-Type": "text/html"}, frame)) as url, visiting(browser, served) as home:
        other_site = home.context.new_page()
        other_site.goto(url)
        region = home.context.new_page()
        region.goto("regions/AK/")
        banner = other_site.frame_locator("iframe")
        served.deliver(tex(segment(zones=OREGON), issued=just_now()))
        for page in (home, banner):
            expect(page.locator("h1")).to_contain_text("Tsunami Warning")
        assert served.run("notice", NOTICE).exit_code == 0
        for page in (home, banner, region):
            expect(page.locator("body")).to_contain_text(NOTICE)
        assert Axe().run(home, options=WCAG_22_AA).violations_count == 0
        served.deliver(tex(segment("Cancellation", OREGON), number=2, issued=just_now()))
        served.run("notice", "--clear")
        for page in (home, banner):
            expect(page.locator("h1")).to_contain_text("No tsunami alerts")
            expect(page.locator("body")).not_to_contain_text(NOTICE)
        home.context.set_offline(True)
        expect(banner.locator("h1")).to_contain_text("cannot tell")


def test_their_own_files_are_uploaded_first_and_the_feed_after_its_messages(county, monkeypatch):
    county.configure(deploy=["public"])
    county.build()
    landed = []
    monkeypatch.setattr("tsunami_feed.delivery.standby.turns.Turn.landed", lambda _, file: landed.append(file.path))
    county.build(tex(threat("FIJI"), product="WEPA40"), tex(segment(zones=OREGON), segment("Watch")))
    before_the_feed = [path.rpartition("/")[2] for path in landed[: landed.index("feeds/coast.xml")]]
    assert before_the_feed == ["1.bin", "2.bin", "index.html", "banner.html", "area-1.xml"]


@needs_shared
def test_it_passes_the_independent_check(county):
    """It wants a CAP link in every feed's entries, so it is run while there is no notice."""
    county.build(tex(segment(zones=OREGON)))
    check = subprocess.run([sys.executable, SHARED / "tools/check-site", county.site, BASE_URL], capture_output=True)
    assert check.returncode == 0, check.stdout.decode()
