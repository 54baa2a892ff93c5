"""What a reader sees at the first try: on a phone, without a script, and without a network."""

import shutil
import time
from contextlib import ExitStack

import pytest
from axe_playwright_python.sync_playwright import Axe
from lxml import etree
from playwright.sync_api import expect

from tests.support.browsing import WCAG_22_AA, type_in, visiting
from tests.support.bulletins import OAHU, OREGON, at, just_now, segment, tex, threat
from tests.support.machine import CHECKOUT, free_port
from tests.support.station import web_server
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

CALM = "No tsunami alerts in effect"
UNSURE = "This page cannot tell whether there is an alert"
BANDS = [threat("JAPAN", band="greater than 3 meters"), threat("CHILE", "PERU"), threat("FIJI", band="0.3-1 meters")]


@pytest.fixture
def served(station):
    """Returns a function that stops the server."""
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/sub/")
    with ExitStack() as stack:
        stack.enter_context(preview(load_config(station.config), port))
        station.port = port
        yield stack.close


def is_accessible(page):
    found = Axe().run(page, options=WCAG_22_AA)
    assert not found.violations_count, found.generate_report()


@pytest.mark.parametrize("language", ["", "es/", "fr/"])
def test_every_level_is_on_the_first_screen_and_the_worst_stays_in_view(browser, station, served, language):
    parts = segment(), segment("Advisory", OREGON, "Oregon"), segment("Watch", "CAZ101", "Del Norte")
    station.build(tex(*parts), tex(*BANDS, product="WEPA40"))
    with visiting(browser, station, language, width=390, now=at(46)) as page:
        for words in ("Kodiak Island", "Oregon", "Del Norte", "3 m, 10 ft", "1–3 m, 3–10 ft", "0.3–1 m, 1–3 ft"):
            expect(page.locator(".hero").get_by_text(words).first).to_be_in_viewport(ratio=1)
        page.mouse.wheel(0, 5000)
        expect(page.locator("h1")).not_to_be_in_viewport()
        expect(page.locator(".bar.warning")).to_be_in_viewport(ratio=1)
        is_accessible(page)


def test_a_reader_who_has_scrolled_is_told_of_a_new_warning(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/")
    with station.watching("serve", "--port", str(port)), visiting(browser, station) as page:
        expect(page.locator(".hero").get_by_text("As of")).to_be_visible()
        page.mouse.wheel(0, 5000)
        station.deliver(tex(issued=just_now(5)))
        expect(page.locator(".bar")).to_be_in_viewport()
        expect(page.get_by_role("alert")).to_contain_text("Tsunami Warning Go to high ground or inland now. Kodiak")


def test_an_all_clear_has_a_time_and_does_not_outlast_an_hour(browser, station, served):
    station.build()
    for path in ("", "regions/OR/"):
        with visiting(browser, station, path, java_script_enabled=False) as page:
            expect(page.frame_locator(".checked").get_by_text("As of")).to_contain_text("10:45 UTC, Feb 3, 2026")
            expect(page.locator(".checked")).to_be_in_viewport()
        with visiting(browser, station, path, now=at(104)) as page:
            expect(page.locator(".hero").get_by_text("As of")).to_be_visible()
            expect(page.locator("h1")).to_contain_text(CALM)
        with visiting(browser, station, path, now=at(106)) as page:
            expect(page.locator("h1")).to_have_text(UNSURE)
            expect(page).to_have_title(UNSURE)
            is_accessible(page)


def test_a_cancellation_is_no_quiet_day(browser, station, served):
    station.build(tex(), tex(segment("Cancellation"), number=2), now=at(300))
    for path in ("", "regions/AK/"):
        with visiting(browser, station, path, width=390, now=at(300)) as page:
            for words in ("Cancelled: Tsunami Warning", "10:30 UTC", "Currents can stay dangerous", "local officials"):
                expect(page.locator(".hero").get_by_text(words).first).to_be_in_viewport()
            is_accessible(page)
    assert "Currents" not in station.words("regions/HI/index.html")
    station.build(now=at(400))
    assert "Currents" not in station.words("index.html") + station.words("regions/AK/index.html")


def with_its_copies(page):
    page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    expect(page.locator("main")).to_be_visible()


def test_a_saved_copy_keeps_its_warning_gives_no_all_clear_and_is_replaced(browser, station, served):
    station.build(tex())
    with visiting(browser, station, "regions/HI/", now=at(46)) as page:
        with_its_copies(page)
        served()
        page.reload()
        expect(page.locator("h1")).to_have_text(UNSURE)
        for path, heading in (("levels/", "levels mean"), ("archive/", "Tsunami Warning"), ("", "Tsunami Warning")):
            page.goto(station.settings["base_url"] + path)
            expect(page.locator("h1")).to_contain_text(heading)
            expect(page.get_by_text("This is a copy saved on")).to_be_in_viewport()
        is_accessible(page)
        station.build(tex(segment("Advisory"), number=2))
        with preview(load_config(station.config), station.port):
            expect(page.locator("h1")).to_have_text("Tsunami Advisory")
            expect(page.get_by_text("This is a copy saved on")).to_be_hidden()
        page.reload()
        expect(page.locator("h1")).to_have_text("Tsunami Advisory")


def test_a_network_that_hangs_falls_back(browser, station):
    hangs = []

    def answer(request):
        while hangs:
            time.sleep(0.1)
        path = station.site / (request.path.partition("?")[0].strip("/") or "index.html")
        path = path / "index.html" if path.is_dir() else path
        kind = {".js": "text/javascript", ".html": "text/html", ".css": "text/css"}.get(path.suffix, "text/plain")
        return 200, {"Content-Type": kind}, path.read_bytes()

    with web_server(answer) as url:
        station.configure(base_url=url)
        station.build(tex())
        with visiting(browser, station, now=at(46)) as page:
            with_its_copies(page)
            hangs.append(True)
            try:
                page.reload(wait_until="commit")
                expect(page.get_by_text("This is a copy saved on")).to_be_visible()
                expect(page.locator("h1")).to_have_text("Tsunami Warning")
            finally:
                hangs.clear()


def test_alerts_an_ocean_apart_get_a_map_each_with_lines_shades_and_clear_labels(browser, station, served):
    station.build(tex(segment(zones="ORZ021-022-CAZ101")), tex(segment("Watch", OAHU), product="WEHW40"))
    station.build(tex(*BANDS, product="WEPA40"))
    pictures = [each.partition("?")[0] for each in station.page("index.html").xpath("//figure//img/@src")]
    assert pictures == ["close-up.svg", "close-up-2.svg", "close-up-3.svg"]
    threats = etree.parse(station.file(pictures[2]))
    assert len({each.get("fill") for each in threats.iterfind("{*}use[@class='threat']")}) == 3
    assert {">3 m", "1–3 m", "0.3–1 m"} <= {each.text for each in threats.iter("{*}text")}
    assert etree.parse(station.file(pictures[0])).find("{*}path[@class='border']") is not None
    covered = """[...document.querySelectorAll("rect.edge")].filter(label => {
        const box = label.getBoundingClientRect();
        const spotAt = n => [box.x + box.width * (n % 12) / 11, box.y + box.height * (n % 5) / 4];
        const spots = [...Array(60).keys()].map(spotAt);
        return spots.some(spot => document.elementsFromPoint(...spot).some(each => each.matches("use:not(.edge)")));
    }).length"""
    for picture in pictures:
        with visiting(browser, station, picture, width=480) as page:
            assert page.locator("rect.edge").count() and not page.evaluate(covered)


def test_the_example_stays_readable_and_is_short_on_a_phone(browser, station, served):
    station.configure(mode="exercise")
    shutil.copytree(CHECKOUT / "examples", station.inbox / "examples")
    station.build()
    with visiting(browser, station, width=390) as page:
        type_in(page, "Eureka, California")
        expect(page.locator(".answer")).to_contain_text("EXERCISE: Tsunami Warning for Eureka")
        expect(page.get_by_text("has stopped updating")).to_be_hidden()
        page.reload()
        expect(page.get_by_text("last checked")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollHeight") <= 3400
    with visiting(browser, station, width=1280, java_script_enabled=False) as page:
        assert page.locator(".map img").first.bounding_box()["width"] >= 680
        page.get_by_text("Other countries and territories").click()
        page.get_by_role("link", name="Japan").click()
        expect(page.locator("h1")).to_contain_text("No tsunami threat message in effect for Japan")
