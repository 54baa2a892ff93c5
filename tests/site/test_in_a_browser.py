"""The pages in real Chromium, served under a sub-path with a policy that forbids inline script."""

import json
import re
import shutil
import subprocess

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browsing import WCAG_22_AA, visiting
from tests.support.bulletins import CANADA, OAHU, at, just_now, segment, site, statement, tex
from tests.support.machine import CHECKOUT, free_port, missing, program
from tests.support.station import Station
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

EVENT = "events/PAAQ/2026/02/03/quake"
LONG_COAST = "Coastal areas between and including Chignik Bay, Alaska to Samalga Pass, Alaska (30 miles SW of Nikolski)"
KINDS = [
    "", "es/", "regions/AK/", "regions/ME/", "es/regions/AK/", "levels/", "es/levels/", "feeds/", "archive/",
    "archive/2026/", "archive/2026/02/", "no/such/page", f"{EVENT}/", f"{EVENT}/1/WEAK51/", f"{EVENT}/2/WEAK51/",
    f"{EVENT}/2/WEAK61/", "events/PAAQ/2026/02/03/small/", "events/PAAQ/2026/02/03/small/1/SEAK71/",
    "fr/", "fr/regions/QC/", "fr/levels/", "countries/FJ/", "fr/countries/MX/", f"es/{EVENT}/", f"fr/{EVENT}/",
    "events/PAAQ/2026/02/03/old/", "test/", "test/events/PAAQ/2026/11/19/drill3/2/WEAK51/",
]  # fmt: skip
ALL_IMAGES_LOAD = """Promise.all(
  [...document.images].map((image) => Object.assign(image, { loading: "eager" }).decode())
).then(() => true, () => false)"""


@pytest.fixture(scope="module")
def busy(tmp_path_factory, keys):
    port = free_port()
    station = Station(tmp_path_factory.mktemp("busy"), keys, base_url=f"http://127.0.0.1:{port}/sub/path/")
    shutil.copytree(CHECKOUT / "examples", station.inbox / "examples")
    sites = [
        site("Mayagüez", predictedPosAmplitude="1-2", observedPosAmplitude=0.7, siteURL="https://example.org/"),
        site(),
    ]
    parts = (
        segment(area=LONG_COAST),
        segment("Advisory", "ORZ021"),
        segment("Watch", CANADA),
        segment("Cancellation", "CAZ101"),
    )
    station.build(
        tex(),
        *(
            tex(*parts, number=2, product=each, sites=sites, tsunamiBulletinBody="W" * 200)
            for each in ("WEAK51", "WEAK61")
        ),
        tex(segment(zones=OAHU, area="ALL COUNTIES IN THE STATE OF HAWAII"), product="WEHW40", issued=at(-40)),
        tex(segment("1-3 meters", None, None, names=["FIJI"]), product="WEPA40"),
        tex(statement(), event="small", product="SEAK71"),
        tex(event="old", issued=at(-3000)),
    )
    with preview(load_config(station.config), port):
        yield station


@pytest.mark.parametrize("script", [True, False], ids=["script", "no script"])
@pytest.mark.parametrize("width", [360, 1280])
def test_the_first_screen_gives_level_action_and_place(browser, busy, width, script):
    with visiting(browser, busy, width=width, java_script_enabled=script) as page:
        for text in ("Tsunami Warning", "Go to high ground or inland now.", LONG_COAST, "STATE OF HAWAII"):
            box = page.locator(".hero").get_by_text(text).bounding_box()
            assert box["y"] + box["height"] <= 640
        page.get_by_role("link", name="Oregon", exact=True).first.click()
        expect(page.locator("h1")).to_have_text("Tsunami Advisory")
        page.get_by_role("link", name="Español").click()
        expect(page.locator("h1")).to_have_text("Advertencia de tsunami")


@pytest.mark.parametrize(("scheme", "width"), [("light", 320), ("dark", 320), ("light", 1280), ("dark", 1280)])
def test_every_kind_of_page_is_accessible_and_fits(browser, busy, scheme, width):
    axe = Axe()
    with visiting(browser, busy, None, width, color_scheme=scheme) as page:
        for path in KINDS:
            page.goto(busy.settings["base_url"] + path)
            if "/WEAK" in path:
                expect(page.locator("[data-state=unknown]")).to_be_hidden()
            page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
            assert page.evaluate("document.documentElement.scrollWidth") <= width, path
            assert page.evaluate(ALL_IMAGES_LOAD), path
            results = axe.run(page, options=WCAG_22_AA)
            assert not results.violations_count, f"{path}\n{results.generate_report()}"


@pytest.mark.slow
def test_the_nu_checker_finds_no_error(busy):
    jar = CHECKOUT / "node_modules/vnu-jar/build/dist/vnu.jar"
    if not jar.exists():
        missing("vnu-jar (.ci/run installs it)")
    pages = [
        path
        for path in busy.site.rglob("*.html")
        if len(path.parent.name) != 2 or path.parent.name in "AK ME FJ es fr 02"
    ]
    java = program("java"), "-Xss2m", "-XX:TieredStopAtLevel=1"  # It ends too soon to gain from optimising.
    command = [*java, "-jar", jar, "--errors-only", "--also-check-svg", *pages, busy.site / "map.svg"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")


def test_an_old_bulletin_never_looks_current(browser, busy):
    with visiting(browser, busy, f"{EVENT}/1/WEAK51/", java_script_enabled=False) as page:
        expect(page.get_by_text("may have been replaced")).to_be_in_viewport()
        expect(page.locator("[data-standing] time")).to_contain_text("Feb 3, 2026")
        page.get_by_role("link", name="See the latest").click()
        expect(page.get_by_role("link", name="Read NTWC bulletin 2").first).to_be_visible()
    for path, state in [("quake/1", "has been superseded"), ("quake/2", "is the latest"), ("old/1", "No cancellation")]:
        with visiting(browser, busy, f"events/PAAQ/2026/02/03/{path}/WEAK51/") as page:
            expect(page.get_by_text(state)).to_be_in_viewport()


def test_the_filter_ignores_case_and_accents(browser, busy):
    with visiting(browser, busy, f"{EVENT}/2/WEAK51/") as page:
        page.get_by_label("Find a place").fill("MAYAGUEZ")
        expect(page.locator("tbody tr:visible")).to_have_text([re.compile("Mayag")] * 2)  # forecast and measured
        page.get_by_label("Find a place").fill("Atlantis")
        expect(page.get_by_text("No place matches")).to_be_visible()


def test_a_late_heartbeat_and_a_lost_signal_are_announced(browser, busy):
    status = busy.json("status.json") | {"heartbeat_due": at(40).isoformat()}
    with visiting(browser, busy, now=at(46), service_workers="block") as page:
        expect(page.get_by_text("last checked")).to_be_visible()
        expect(page.get_by_text("has stopped updating")).to_be_hidden()
        page.context.set_offline(True)
        expect(page.get_by_text("You are offline")).to_be_visible()
        page.route("**/status.json", lambda route: route.fulfill(response=route.fetch(), body=json.dumps(status)))
        page.context.set_offline(False)
        expect(page.get_by_text("has stopped updating")).to_be_visible()
        expect(page.get_by_text("You are offline")).to_be_hidden()


def test_every_printed_sheet_of_a_test_says_so(browser, busy):
    with visiting(browser, busy, KINDS[-1]) as page:
        text = subprocess.run([program("pdftotext"), "-", "-"], input=page.pdf(), capture_output=True).stdout.decode()
    sheets = text.split("\f")[:-1]
    assert len(sheets) > 1 and all("NOT A REAL ALERT" in sheet for sheet in sheets)


def test_open_pages_follow_a_warning_to_its_cancellation(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/sub/")
    with station.watching("serve", "--port", str(port)), visiting(browser, station) as home:
        expect(home.locator("h1")).to_have_text("No tsunami alerts in effect")
        station.deliver(tex(issued=just_now(5)))
        expect(home.locator("h1")).to_have_text("Tsunami Warning")
        with visiting(browser, station, f"{EVENT}/1/WEAK51/") as bulletin:
            expect(bulletin.get_by_text("is the latest")).to_be_visible()
            station.deliver(tex(segment("Cancellation"), number=2, issued=just_now()))
            expect(home).to_have_title("Tsunami Warning cancelled – Tsunami alerts")
            expect(bulletin.get_by_text("has been superseded")).to_be_visible()


def test_open_pages_pick_up_a_doubt(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/")
    station.build(tex(statement()))
    with (
        station.watching("serve", "--port", str(port)),
        visiting(browser, station) as home,
        visiting(browser, station, f"{EVENT}/") as old_event,
    ):
        station.deliver(tex(segment("Major Warning"), issued=just_now()))
        expect(home.locator("h1")).to_have_text("This site may be missing an alert")
        expect(old_event.get_by_text("may be missing an alert")).to_be_in_viewport()
        assert not Axe().run(home, options=WCAG_22_AA).violations_count
