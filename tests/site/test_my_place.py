"""'My place' in real Chromium, by typing and by a set position."""

import gzip
import json
import re
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browsing import WCAG_22_AA, visiting
from tests.support.bulletins import CANADA, just_now, segment, site, tex, threat
from tests.support.machine import CHECKOUT, free_port
from tests.support.station import Station
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

MAPS = "https://maps.example.org/oregon"
OUTSIDE = "No alert names this place"
UNSURE = "cannot tell"
# What is typed, where it is, and what the answer must hold.
PLACES = {
    "in a warning": (
        "crescent city, california",
        (41.756, -124.2),
        ["Tsunami Warning for", "go to high ground", "2:45 AM PST at Crescent City"],
    ),
    "in an advisory": ("SANTA CRUZ, CA", (36.974, -122.03), ["Tsunami Advisory for", "stay out of the water"]),
    "inland in a warned zone": (
        "Myrtle Point",
        (43.065, -124.139),
        ["Tsunami Warning for", "reach inland", "Evacuation maps"],
    ),
    "outside": ("Sacramento, California", (38.58, -121.49), [OUTSIDE, "from the sea"]),
    "over the border from a threat": ("Imperial Beach", (32.584, -117.113), [OUTSIDE]),
    "in a threatened country": (
        "mazatlan, mexico",
        (23.22, -106.42),
        ["Tsunami Threat for", "informs national authorities"],
    ),
    "on its other ocean": ("Cancún", (21.17, -86.85), [OUTSIDE, "Your own authorities"]),
    "across 180°": ("Labasa", (-16.43, 179.37), ["Tsunami Threat for", "at Vanua Balavu, 200 km"]),
    "west of 180° in a zone": ("Attu", (52.84, 173.18), ["Tsunami Watch for"]),
    "without an outline": ("Tofino", (49.15, -125.9), [UNSURE, "may include this place: Tsunami Watch"]),
}


@pytest.fixture(scope="module")
def alerted(tmp_path_factory, keys):
    port = free_port()
    settings = {"base_url": f"http://127.0.0.1:{port}/sub/", "evacuation_maps": {"OR": MAPS}}
    station = Station(tmp_path_factory.mktemp("alerted"), keys, **settings)
    parts = [
        segment(zones="CAZ101-103-ORZ021-022", area="Humboldt Bay to Coos Bay"),
        segment("Advisory", "CAZ529-530", "Monterey Bay"),
        segment("Watch", CANADA, "Vancouver Island"),
        segment("Watch", "AKZ791", "The western Aleutians"),
    ]
    sites = [
        site("Crescent City, California", 1, "PST", (41.745, -124.18)),
        site("Attu, Alaska", 4, point=(52.84, 173.19)),
    ]
    far = [site("VANUA BALAVU", point=(-17.25, -178.95)), site("MANZANILLO", point=(19.05, -104.33))]
    station.build(tex(*parts, sites=sites), tex(threat("MEXICO", "FIJI"), product="WEPA40", sites=far))
    with preview(load_config(station.config), port):
        yield station


def type_in(page, town):
    page.get_by_label("Town").fill(town)
    page.locator(".matches button").first.click()


def locate(page, lat, lon, accuracy=20):
    page.context.grant_permissions(["geolocation"])
    page.context.set_geolocation({"latitude": lat, "longitude": lon, "accuracy": accuracy})
    page.get_by_role("button", name="Use my location").click()


@pytest.mark.parametrize("by_position", [False, True], ids=["typed", "by position"])
def test_each_place_gets_its_own_answer(browser, alerted, by_position):
    for town, position, expected in PLACES.values():
        with visiting(browser, alerted) as page:
            requests = []
            page.on("request", lambda request, seen=requests: seen.append(request))
            locate(page, *position) if by_position else type_in(page, town)
            for words in expected:
                expect(page.locator(".answer")).to_contain_text(words)
            said = page.locator(".answer").inner_text()
            assert not re.search(r"\bsafe", said) and ("reach inland" in said) == ("reach inland" in expected)
            paths = {each.url.removeprefix(alerted.settings["base_url"]) for each in requests if "places/" in each.url}
            assert all(re.fullmatch(r"places/(towns-\d+|shores|points|arrivals)\.\w+", path) for path in paths)
            assert sum(len(gzip.compress(alerted.file(path).read_bytes())) for path in paths) <= 150_000
            assert {each.method for each in requests} == {"GET"}


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_form_and_its_answers_are_accessible(browser, alerted, scheme):
    with visiting(browser, alerted, width=320, color_scheme=scheme) as page:
        page.get_by_label("Town").fill("san")
        expect(page.locator(".matches button")).to_have_count(6)
        assert not Axe().run(page, options=WCAG_22_AA).violations_count
        for town, _, expected in PLACES.values():
            type_in(page, town)
            expect(page.locator(".answer")).to_contain_text(expected[0])
            assert not (found := Axe().run(page, ".mine", options=WCAG_22_AA)).violations_count, found.generate_report()
            assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_nothing_is_loaded_before_use_and_no_search_is_heavy(browser, alerted):
    with visiting(browser, alerted) as page:
        expect(page.get_by_text("last checked")).to_be_visible()
        assert "places/" not in page.evaluate("performance.getEntries().map(each => each.name).join()")
    assert max(len(gzip.compress(path.read_bytes())) for path in alerted.site.glob("places/towns-*")) < 50_000


def test_the_distance_to_the_sea_is_about_right_either_way(browser, alerted):
    with visiting(browser, alerted) as page:
        for ask in (lambda: type_in(page, "Myrtle Point"), lambda: locate(page, 43.065, -124.139)):
            ask()
            expect(page.locator(".answer")).to_contain_text(re.compile(r"about 2\d\skm \(1\d\smi\) from the sea"))
        expect(page.get_by_role("link", name="Evacuation maps")).to_have_attribute("href", MAPS)


def test_without_a_usable_position_it_asks_for_a_town(browser, alerted):
    with visiting(browser, alerted) as page:
        page.context.grant_permissions([])
        page.get_by_role("button", name="Use my location").click()
        expect(page.locator(".answer")).to_have_text("Your location was not shared. Type a town instead.")
        locate(page, 41.756, -124.2, accuracy=50_000)
        expect(page.locator(".answer")).to_contain_text("could not be found closely enough")
        page.get_by_label("Town").fill("Xanadu <b>")
        expect(page.locator(".answer")).to_contain_text("No town matches")


def test_it_cannot_tell_on_an_uncovered_coast_in_a_doubt_or_without_its_files(browser, alerted):
    with visiting(browser, alerted) as page:
        locate(page, 38.7, -9.15)
        expect(page.locator(".answer")).to_contain_text("do not cover this coast")
    for fault in ({"doubts": [{"kind": "rejected"}]}, {"heartbeat_due": just_now(600).isoformat()}, None):
        with visiting(browser, alerted, None) as page:
            body = json.dumps(alerted.json("status.json") | (fault or {}))
            page.route("**/status.json", lambda route, _, body=body: route.fulfill(body=body))
            if not fault:
                page.route("**/active.geojson", lambda route: route.abort())
            page.goto(alerted.settings["base_url"])
            type_in(page, "Sacramento, California")
            expect(page.locator(".answer")).to_contain_text(UNSURE)
            expect(page.locator(".answer")).not_to_contain_text(OUTSIDE)


def test_a_remembered_place_follows_new_bulletins(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/")
    with station.watching("serve", "--port", str(port)), visiting(browser, station) as page:
        page.get_by_label("Town").fill("kodiak")
        page.keyboard.press("Enter")
        expect(page.locator(".answer")).to_contain_text(OUTSIDE)
        assert not page.evaluate("localStorage.length")
        page.get_by_label("Remember this place").check()
        station.deliver(tex(issued=just_now(5)))
        expect(page.locator(".answer")).to_contain_text("Tsunami Warning for Kodiak, Alaska")
        expect(page.get_by_label("Remember this place")).to_be_focused()
        page.get_by_role("link", name="Français").click()
        expect(page.locator(".answer")).to_contain_text("Alerte au tsunami pour Kodiak")
        page.get_by_label("Mémoriser ce lieu").uncheck()
        assert not page.evaluate("localStorage.length")


def test_the_example_is_short_on_a_phone_and_wide_on_a_desktop(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/", mode="exercise")
    shutil.copytree(CHECKOUT / "examples", station.inbox / "examples")
    assert station.run("build").exit_code == 0
    with preview(load_config(station.config), port):
        with visiting(browser, station, width=390) as page:
            type_in(page, "Eureka, California")
            expect(page.locator(".answer")).to_contain_text("EXERCISE: Tsunami Warning for Eureka")
            page.reload()
            expect(page.get_by_text("last checked")).to_be_visible()
            box = page.locator(".map img").first.bounding_box()
            assert page.evaluate("document.documentElement.scrollHeight") <= 2800
            assert box["y"] + box["height"] + page.evaluate("scrollY") <= 2 * 640
        with visiting(browser, station, width=1280, java_script_enabled=False) as page:
            assert page.locator(".map img").first.bounding_box()["width"] >= 680
            page.get_by_text("Other countries and territories").click()
            page.get_by_role("link", name="Japan").click()
            expect(page.locator("h1")).to_contain_text("No tsunami threat message in effect for Japan")
