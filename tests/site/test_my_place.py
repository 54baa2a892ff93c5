"""'My place' in real Chromium, by typing and by a set position."""

import gzip
import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browsing import WCAG_22_AA, locate, type_in, visiting
from tests.support.bulletins import CANADA, OAHU, at, just_now, segment, site, tex, threat
from tests.support.machine import free_port
from tests.support.station import Station
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

MAPS = "https://maps.example.org/oregon"
OUTSIDE = "No alert names this place"
UNSURE = "cannot tell"
NO_TIME = ["No time is given for this place", "sooner than", "2:50 AM PST at Crescent City", "Do not wait"]
# What is typed, where it is, and what the answer must hold.
PLACES = [
    (
        "crescent city, california",
        (41.756, -124.2),
        ["Tsunami Warning for", "Go to high ground", "2:50 AM PST at Crescent City", "Do not wait", "1.5 m (4.9 ft)"],
    ),
    ("Eureka CA", (40.80, -124.16), ["Tsunami Warning for", *NO_TIME]),  # too far from the forecast point
    ("Klamath", (41.53, -124.04), ["Tsunami Warning for", *NO_TIME]),  # near it, but nearer the source
    ("Brookings OR", (42.05, -124.28), ["2:50 AM PST at Crescent City"]),
    ("SANTA CRUZ, CA", (36.974, -122.03), ["Tsunami Advisory for", "Stay out of the water"]),
    ("Myrtle Point", (43.065, -124.139), ["Tsunami Warning for", "reach inland", "Evacuation maps"]),
    ("Sacramento, California", (38.58, -121.49), [OUTSIDE, "from the sea"]),
    ("Imperial Beach", (32.584, -117.113), ["Tsunami Threat (1–3 m, 3–10 ft) about", "edge is not exact"]),
    ("mazatlan, mexico", (23.22, -106.42), ["Tsunami Threat (1–3 m, 3–10 ft) for", "informs national authorities"]),
    ("Cancún", (21.17, -86.85), [OUTSIDE, "Your own authorities"]),
    ("Labasa", (-16.43, 179.37), ["Tsunami Threat", "No arrival time"]),
    ("Attu", (52.84, 173.18), ["Tsunami Watch for", "waves go on for hours"]),
    ("Tofino", (49.15, -125.9), [UNSURE, "may include this place: Tsunami Watch"]),
]


@pytest.fixture(scope="module")
def alerted(tmp_path_factory, keys):
    port = free_port()
    settings = {"base_url": f"http://127.0.0.1:{port}/sub/", "evacuation_maps": {"OR": MAPS}}
    station = Station(tmp_path_factory.mktemp("alerted"), keys, **settings)
    parts = [
        segment(zones="CAZ101-103-109-ORZ021-022-WAZ001-516-517", area="Mendocino to Cape Flattery"),
        segment("Advisory", f"CAZ529-530-{OAHU}", "Monterey Bay and Honolulu"),
        segment("Watch", CANADA, "Vancouver Island"),
        segment("Watch", "AKZ787-791-795", "The western Aleutians and the Pribilofs"),
    ]
    later = {"predictedArrivalTime": "2026-02-03T10:50:00Z", "predictedPosAmplitude": 1.5}
    sites = [
        site("Crescent City, California", 1, "PST", (41.745, -124.18), **later),
        site("Attu, Alaska", 4, point=(52.84, 173.19), predictedArrivalTime="2026-02-03T10:20:00Z"),
    ]
    source = "2026-02-03T09:55:00Z", 40.4, -125.0
    station.build(tex(*parts, sites=sites, origin=source), tex(threat("MEXICO", "FIJI", "TONGA"), product="WEPA40"))
    with preview(load_config(station.config), port):
        yield station


@pytest.mark.parametrize("by_position", [False, True], ids=["typed", "by position"])
def test_each_place_gets_its_own_answer(browser, alerted, by_position):
    with visiting(browser, alerted, now=at(46)) as page:
        requests = []
        page.context.on("request", lambda request: requests.append(request))
        for town, position, expected in PLACES:
            if by_position:
                page.reload()
                locate(page, *position)
            else:
                type_in(page, town)
            for words in expected:
                expect(page.locator(".answer")).to_contain_text(words)
            assert not re.search(r"\bsafe", page.locator(".answer").inner_text())
    paths = {each.url.removeprefix(alerted.settings["base_url"]) for each in requests}
    assert not [path for path in paths if re.search("regions|countries", path)], "a request told the coast"
    assert all(
        re.fullmatch(r"places/(towns-\d+|shores(-rough)?|points|in-effect-en)\.\w+", path)
        for path in paths
        if "places/" in path
    )
    assert {each.method for each in requests} == {"GET"}


def test_search_finds_what_people_type(browser, alerted):
    found = {
        "Adak": "Watch for Adak",
        "la push": "Warning for La Push",
        "St Paul AK": "Watch for Saint Paul Island",
        "Taholah": "Warning for Taholah",
        "Queets": "Warning for Queets",
        "Winchester Bay": "Warning for Winchester Bay",
        "Charleston OR": "Warning for Charleston, Oregon",
        "95531": "Warning for 95531 Crescent City",
        "Ft Bragg": "Warning for Fort Bragg, California",
        "Cresent City": "Warning for Crescent City, California",
        "Rbookings OR": "Warning for Brookings",
        "pt orford": "Warning for Port Orford",
        "Hilo HI": f"{OUTSIDE} (Hilo, Hawaii)",
        "Kona HI": f"{OUTSIDE} (Kona, Hawaii)",
        "Zihuatanejo": "3–10 ft) for Zihuatanejo, Mexico",
        "Guaymas": "3–10 ft) for Guaymas, Mexico",
        "Taveuni": "3–10 ft) in Taveuni",
        "Alaska": "Tsunami Watch in Alaska",
        "Oregon": "Tsunami Warning in Oregon",
        "oahu": "Tsunami Advisory in Oʻahu",
        "Maui HI": f"{OUTSIDE} (Maui",
        "Tonga": "3–10 ft) in Tonga",
    }
    with visiting(browser, alerted, now=at(46)) as page:
        for typed, words in found.items():
            page.locator("#town").fill(typed)
            page.keyboard.press("Enter")
            expect(page.locator(".answer")).to_contain_text(words)


def test_a_village_is_on_its_shore_and_not_in_the_middle_of_its_zip_code(browser, alerted):
    with visiting(browser, alerted, now=at(46)) as page:
        for typed, name in (
            ("Point Arena", "Point Arena"),
            ("96714", "Hanalei"),
            ("Horseshoe Beach", "Horseshoe Beach"),
        ):
            type_in(page, typed)
            expect(page.locator(".answer")).to_contain_text(name)
            expect(page.locator(".answer")).to_contain_text("at or very near the sea")


def test_enter_never_settles_on_a_calm_namesake(browser, alerted):
    with visiting(browser, alerted, now=at(46)) as page:
        outcomes = {
            "Sacramneto CA": "Choose a place",  # a guess, and calm
            "St Paul": "Watch for Saint Paul Island",
            "Nukualo": "Choose a place",  # part of a word, and there are worse alerts
            "Tahol": "Warning for Taholah",
        }
        for typed, words in outcomes.items():
            page.locator("#town").fill(typed)
            page.keyboard.press("Enter")
            expect(page.locator(".answer")).to_contain_text(words)
        page.locator("#town").fill("Saint Paul")
        expect(page.locator(".matches button").first).to_contain_text(re.compile("Alaska Watch"))
        expect(page.locator(".matches")).to_contain_text("Saint Paul, MN")


def test_a_boat_is_told_of_a_warning_near_it(browser, alerted):
    with visiting(browser, alerted, now=at(46)) as page:
        locate(page, 41.75, -124.6)
        for words in ("Tsunami Warning about", "keep your boat in deep water", "off the shore"):
            expect(page.locator(".answer")).to_contain_text(words)
        page.reload()
        locate(page, 43.065, -124.139)
        expect(page.locator(".answer")).to_contain_text(re.compile(r"about 2\d\skm \(1\d\smi\) from the sea"))
        expect(page.locator(".answer")).not_to_contain_text("boat")
        expect(page.get_by_role("link", name="Evacuation maps")).to_have_attribute("href", MAPS)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_form_and_its_answers_are_accessible(browser, alerted, scheme):
    with visiting(browser, alerted, width=320, now=at(46), color_scheme=scheme) as page:
        page.get_by_label("Town").fill("san")
        expect(page.locator(".matches button").first).to_be_visible()
        assert not (found := Axe().run(page, options=WCAG_22_AA)).violations_count, found.generate_report()
        for town, _, expected in PLACES[::2]:
            type_in(page, town)
            expect(page.locator(".answer")).to_contain_text(expected[0])
            assert not (found := Axe().run(page, ".mine", options=WCAG_22_AA)).violations_count, found.generate_report()
            assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_nothing_is_loaded_before_use_and_no_search_is_heavy(browser, alerted):
    with visiting(browser, alerted, now=at(46)) as page:
        expect(page.get_by_text("last checked")).to_be_visible()
        assert "places/" not in page.evaluate("performance.getEntries().map(each => each.name).join()")
    first_needed = [*alerted.site.glob("places/towns-*"), alerted.site / "places/shores-rough.txt"]
    assert max(len(gzip.compress(path.read_bytes())) for path in first_needed) < 60_000


def test_without_a_usable_position_it_asks_for_a_town(browser, alerted):
    with visiting(browser, alerted) as page:
        page.context.grant_permissions([])
        page.get_by_role("button", name="Use my location").click()
        expect(page.locator(".answer")).to_have_text("Your location was not shared. Type a town instead.")
        locate(page, 41.756, -124.2, accuracy=50_000)
        expect(page.locator(".answer")).to_contain_text("could not be found closely enough")
        page.get_by_label("Town").fill("Xqzadu <b>")
        expect(page.locator(".answer")).to_contain_text("No town matches")


def test_it_cannot_tell_on_an_uncovered_coast_in_a_doubt_or_without_its_files(browser, alerted):
    with visiting(browser, alerted, now=at(46)) as page:
        locate(page, 38.7, -9.15)
        expect(page.locator(".answer")).to_contain_text("do not cover this coast")
    late = {"heartbeat_due": at(40).isoformat()}
    for fault in ({"doubt_everywhere": True}, late, {"edition": "a newer one"}, None):
        with visiting(browser, alerted, None, now=at(46), service_workers="block") as page:
            body = json.dumps(alerted.json("status.json") | (fault or {}))
            page.route("**/status.json", lambda route, _, body=body: route.fulfill(body=body))
            if not fault:
                page.route("**/in-effect-en.json", lambda route: route.abort())
            page.goto(alerted.settings["base_url"])
            page.locator("#town").fill("Sacramento, California")
            page.keyboard.press("Enter")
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


def test_a_remembered_position_is_found_again_or_called_a_former_one(browser, alerted):
    with visiting(browser, alerted, now=at(46)) as page:
        answer = page.locator(".answer")
        locate(page, 40.59, -122.39)  # Redding
        expect(answer).to_contain_text(f"{OUTSIDE} (your location)")
        page.get_by_label("Remember this place").check()
        page.context.set_geolocation({"latitude": 41.745, "longitude": -124.185, "accuracy": 20})
        page.context.clear_permissions()
        page.reload()
        expect(answer).to_contain_text(
            re.compile(r"\(where you were at .*\d:\d\d.*\). This may not be where you are now")
        )
        page.context.grant_permissions(["geolocation"])
        page.reload()
        expect(answer).to_contain_text("Tsunami Warning for your location")


@pytest.mark.parametrize(("is_allowed", "words"), [(True, "Warning for your location"), (False, "where you were at")])
def test_a_page_that_stays_open_does_the_same(browser, alerted, is_allowed, words):
    with visiting(browser, alerted, now=at(46)) as page:
        locate(page, 40.59, -122.39)
        expect(page.locator(".answer")).to_contain_text(f"{OUTSIDE} (your location)")
        page.context.set_geolocation({"latitude": 41.745, "longitude": -124.185, "accuracy": 20})
        if not is_allowed:
            page.context.clear_permissions()
        page.evaluate("(now => Date.now = () => now() + 360000)(Date.now) && 0")
        expect(page.locator(".answer")).to_contain_text(words)


def test_a_town_that_is_not_found_is_said_not_to_be_before_its_states_alerts(browser, alerted):
    with visiting(browser, alerted, now=at(46)) as page:
        for town, state in (
            ("Yreka", ", CA"),
            ("Lake Tahoe", ", CA"),
            ("Venice Beach", ", CA"),
            ("Yreka", " California"),
        ):
            page.locator("#town").fill(town + state)
            page.keyboard.press("Enter")
            first, second, third = (page.locator(".answer p").nth(index) for index in range(3))
            expect(first).to_contain_text(f"“{town}” was not found.")
            expect(second).to_contain_text("for California as a whole, and not for the place that you typed")
            expect(third).to_contain_text("Tsunami Warning in California")
            expect(page.locator("#town")).to_have_value(town + state)


def test_the_town_that_was_meant_is_offered(browser, alerted):
    offered = {
        "SF, CA": ["San Francisco, California"],
        "L.A., California": ["Los Angeles, California"],
        "Eureka, US": ["Eureka, California", "Eureka, North Carolina"],
        "Tofino, Canada": ["Tofino, British Columbia"],
        "Crescent City, Del Norte": ["Crescent City, California"],
        "Eureka, Humboldt County, CA": ["Eureka, California"],
        "Kihei, Maui": ["Kīhei, Hawaii"],
    }
    with visiting(browser, alerted, now=at(46)) as page:
        for typed, towns in offered.items():
            page.locator("#town").fill(typed)
            for index, town in enumerate(towns):
                expect(page.locator(".matches button").nth(index)).to_contain_text(town)
        page.locator("#town").fill("Berkley")
        for town in "Berkeley, California", "Berkley, Massachusetts":
            expect(page.locator(".matches")).to_contain_text(town)


def test_an_open_list_is_drawn_again_when_a_warning_comes(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/")
    with station.watching("serve", "--port", str(port)), visiting(browser, station) as page:
        page.get_by_label("Town").fill("kodi")
        kodiak = page.get_by_role("button", name="Kodiak, Alaska")
        kodiak.focus()
        expect(page.locator(".matches .tag")).to_have_count(0)
        station.deliver(tex(issued=just_now(5)))
        expect(kodiak).to_contain_text("Warning")
        expect(kodiak).to_be_focused()


def test_the_far_islands_that_hawaii_lists_get_their_own_threat(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/")
    places = "NORTHWESTERN HAWAIIAN ISLANDS", "JOHNSTON ATOLL", "MIDWAY ISLAND", "WAKE ISLAND"
    station.build(tex(threat(*places), product="WEPA40"))
    with preview(load_config(station.config), port), visiting(browser, station, now=at(46)) as page:
        for typed in "Laysan", "Johnston Atoll", "Sand Island HI", "96898":
            type_in(page, typed)
            expect(page.locator(".answer")).to_contain_text(re.compile(rf"^Tsunami Threat [^.]* for {typed[:4]}"))
        for position in (25.77, -171.73), (28.39, -178.29):  # Laysan and Kure
            page.reload()
            locate(page, *position)
            expect(page.locator(".answer")).to_contain_text(re.compile("^Tsunami Threat [^.]* for your location"))
        type_in(page, "Honolulu HI")
        expect(page.locator(".answer")).to_contain_text(OUTSIDE)
