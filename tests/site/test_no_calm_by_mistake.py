"""'My place' beside the centres' own texts, in Chromium."""

import json
import re
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache

import pytest
from babel import Locale
from playwright.sync_api import expect

from tests.support.browsing import locate, type_in, visiting
from tests.support.machine import SHARED, free_port, needs_shared
from tests.support.station import Station
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config
from tsunami_feed.geo import town_shards
from tsunami_feed.wording import TEMPLATES

pytestmark = needs_shared
TEXTS = SHARED / "samples/texts"
CALM = "No alert names this place"
CALIFORNIA = "TSUWCA-202412051849"
CHILE = "TSUPAC-201509170122"
HAWAII = "TSUHWX-201509170453"
ON_TWO_OCEANS = {"CO", "CR", "GT", "HN", "MX", "NI", "PA"}
ASK_FOR_EACH = """async (towns) => {
  const { compose } = await import("./modules/place/answer.js");
  const inEffect = await (await import("./modules/place/files.js")).loadInEffect();
  return towns.filter((town) => compose(town, inEffect, false).style === "calm").map(({ name }) => name);
}"""


@pytest.fixture(scope="module")
def reading(browser, tmp_path_factory, keys):
    """Opens the home page of a site that has just published one text."""
    stations = {}

    @contextmanager
    def opened(name, path="", **options):
        now = datetime.strptime(name[-12:], "%Y%m%d%H%M").replace(tzinfo=UTC) + timedelta(minutes=2)
        if name not in stations:
            port = free_port()
            station = Station(tmp_path_factory.mktemp(name), keys, base_url=f"http://127.0.0.1:{port}/")
            station.build((TEXTS / f"{name}.txt").read_bytes(), now=now)
            stations[name] = station, port
        station, port = stations[name]
        with preview(load_config(station.config), port), visiting(browser, station, path, now=now, **options) as page:
            page.station, page.now = station, now
            yield page

    return opened


def enter(page, words):
    page.locator("#town").fill(words)
    page.keyboard.press("Enter")
    return expect(page.locator(".answer"))


def towns_by_the_sea():
    for row in (line.split("\t") for shard in town_shards() for line in shard.split("\n")):
        name, _, country, coast, lat, lon, sea, _, reach, county = (*row, "", "", "")[:10]
        if int(sea) <= 5 and not county:
            position = {"lat": float(lat), "lon": float(lon), "sea": int(sea), "reach": int(reach or 0)}
            yield {"name": f"{name}, {coast}", "coast": coast, "country": country, **position}


def is_in_hawaii(town):
    """Its page also serves Johnston, Midway and Wake, which the texts name apart."""
    return town["coast"] == "HI" and -161 < town["lon"] < -154 and town["lat"] > 18


@cache
def names_in_chiles_threat():
    words = " ".join((TEXTS / f"{CHILE}.txt").read_text().split())
    forecast = re.search(r"TSUNAMI THREAT FORECAST(.*?)(?:LESS THAN 0.3|ACTUAL AMPLITUDES)", words)[1]
    return {name.strip() for name in re.split(r"\.\.\. ?|\. |COASTS OF | AND ", forecast)}


def is_in_chiles_threat(town):
    if town["country"] in ON_TWO_OCEANS and not (town["country"] == "MX" and town["lon"] < -99):
        return False
    name = "Hawaii" if is_in_hawaii(town) else Locale("en").territories.get(town["country"], "")
    return name.upper() in names_in_chiles_threat()


ALERTED = {
    # From Davenport to the Douglas and Lane county line, without the inner bays.
    CALIFORNIA: lambda town: town["coast"] in ("CA", "OR") and 37.02 < town["lat"] < 43.86 and town["lon"] < -122.2,
    CHILE: is_in_chiles_threat,
    HAWAII: is_in_hawaii,
    "TSUGUM-202507292335": lambda town: town["coast"] in ("GU", "MP") and town["lat"] < 15.5,
    "TSUPPG-202103041940": lambda town: town["coast"] == "AS" and town["lat"] < -14,
}


@pytest.mark.parametrize("name", ALERTED)
def test_no_town_that_the_text_alerts_comes_out_calm(reading, name):
    towns = list(filter(ALERTED[name], towns_by_the_sea()))
    far_away = {"name": "Boston", "coast": "MA", "lat": 42.36, "lon": -71.06, "sea": 1}
    with reading(name, service_workers="block") as page:
        page.route(
            "**/modules/**",
            lambda route: route.fulfill(path=TEMPLATES / "assets" / route.request.url.split("modules/")[1]),
        )
        calm = page.evaluate(ASK_FOR_EACH, [*towns, far_away])
    assert len(towns) > 20
    assert calm == ["Boston"]


def test_enter_is_calm_only_when_the_words_leave_no_doubt(reading):
    with reading(CALIFORNIA) as page:
        for unclear in ("Ocean Beach", "Ocean Beach, CA", "Boston", "Baker Beach", "Sunset Beach", "Shelter Island"):
            enter(page, unclear).not_to_contain_text("Checking")
            expect(page.locator(".answer")).not_to_contain_text(CALM)
        enter(page, "Boston").to_contain_text("use your location or choose your coast")
        expect(page.locator(".matches")).to_contain_text("Boston, Massachusetts")
        for clear in ("Boston, MA", "92107", "Tonga", "Orange County, CA"):
            enter(page, clear).to_contain_text(CALM)
            page.locator("#town").fill("")


def test_what_people_really_type_is_read(reading):
    with reading(CALIFORNIA) as page:
        for typed, words in {
            "Eureka, CA 95501": "Warning for 95501 Eureka",
            "Humboldt County": "Warning in Humboldt County",
            "Curry County, Oregon": "Warning in Curry County",
            "12 Harbor Way, Crescent City, CA": "Crescent City, California as a whole, not for the address",
            "10500 Main St Fort Bragg CA": "Warning for Fort Bragg",
            "Eureka CA 02108": "Warning for Eureka",
            "96913": "Barrigada",
            "Municipio de Ponce, PR": "Ponce Municipio",
        }.items():
            enter(page, typed).to_contain_text(words)


def test_the_outer_islands_get_their_threat_with_advice_for_land(reading):
    threatened = {
        "TO": (-15.95, -173.78), "CK": (-10.88, -165.85), "PF": (-14.45, -145.03), "FJ": (-12.5, 177.07),
        "TK": (-8.54, -172.51), "KI": (-2.8, -171.7), "MH": (11.23, 169.85), "SB": (-12.3, 168.83),
        "VU": (-20.2, 169.8), "WF": (-14.3, -178.15), "NC": (-19.7, 163.65), "PN": (-25.07, -130.1),
    }  # fmt: skip
    under_30_cm = {"TV": (-5.67, 176.12), "FM": (1.03, 154.8), "PW": (5.32, 132.22), "PG": (-4.76, 157.03)}
    with reading(CHILE) as page:
        for country, position in (threatened | under_30_cm).items():
            page.reload()
            locate(page, *position)
            expect(page.locator(".answer")).to_contain_text(re.compile("the sea|off the shore"))
            expect(page.locator(f".answer a[href='countries/{country}/index.html']")).to_be_visible()
            words = "Threat .* for your location. Follow" if country in threatened else "go to high ground"
            expect(page.locator(".answer p").first).to_contain_text(re.compile(words))
        page.reload()
        locate(page, -35, -130)
        expect(page.locator(".answer")).to_contain_text("cannot tell which country")


def test_a_threat_keeps_its_radius(reading):
    with reading("TSUPAC-201411150242") as page:  # In the Molucca Sea, for coasts within 300 km.
        enter(page, "Manado, Indonesia").to_contain_text("Tsunami Threat for Manado")
        type_in(page, "Jayapura, Indonesia")
        expect(page.locator(".answer")).to_contain_text(
            re.compile(r"within 300.km of the epicenter. This place is about 1,[67]00")
        )
        expect(page.locator(".answer")).not_to_contain_text("Tsunami Threat for")
        (feature,) = page.station.json("feeds/active.geojson")["features"]
    longitudes = [lon for polygon in feature["geometry"]["coordinates"] for lon, _ in polygon[0]]
    assert min(longitudes) > 123 and max(longitudes) < 130


def test_a_place_gets_the_time_that_the_bulletin_gives(reading):
    with reading(HAWAII) as page:
        enter(page, "Kahului HI").to_contain_text("3:26 AM HST at Kahului")
        enter(page, "Kapaa HI").to_contain_text(re.compile("earliest arrival for this coast is .*3:11 AM HST"))
    with reading(CALIFORNIA) as page:
        enter(page, "Crescent City CA").to_contain_text("11:20 AM PST at Crescent City")
        enter(page, "Eureka CA").to_contain_text(re.compile("earliest on this stretch .*11:10 AM PST at Fort Bragg"))


def test_an_old_phone_gets_its_answer(reading):
    lacking = (
        "Object.hasOwn Array.prototype.at Element.prototype.replaceChildren Intl.DisplayNames Intl.RelativeTimeFormat"
    )
    with reading(CHILE, path=None) as page:
        page.add_init_script(";".join(f"delete {each}" for each in lacking.split()))
        page.goto("")
        enter(page, "Valparaiso, Chile").to_contain_text("for Valparaíso, Chile")
        expect(page.locator("time[data-near] span").first).to_contain_text("min ago")


def test_a_script_that_fails_leaves_no_dead_search_box(reading):
    with reading(CHILE, path=None) as home:
        page = home.context.new_page()  # one whose script may fail
        page.add_init_script("HTMLFormElement.prototype.addEventListener = () => { throw new Error('broken') }")
        with page.expect_event("pageerror"):
            page.goto("")
        expect(page.locator("h1")).to_have_text("Tsunami Threat")
        assert page.locator("#town").count() == 0


@pytest.mark.parametrize(("minutes_fast", "heartbeat_age", "words"), [(10, 0, CALM), (-600, 10, "cannot tell")])
def test_the_heartbeat_is_judged_by_the_servers_clock(reading, minutes_fast, heartbeat_age, words):
    with reading(HAWAII, path=None, service_workers="block") as page:
        beat = page.now - timedelta(minutes=heartbeat_age)
        times = {"generated": beat.isoformat(), "heartbeat_due": (beat + timedelta(seconds=90)).isoformat()}
        status = json.dumps(page.station.json("status.json") | times)
        page.route("**/status.json", lambda route: route.fulfill(response=route.fetch(), body=status))
        page.clock.install(time=page.now + timedelta(minutes=minutes_fast))
        page.goto("")
        enter(page, "Boston, MA").to_contain_text(words)


def test_offline_a_calm_answer_is_taken_back_and_an_alert_stays(reading):
    with reading(HAWAII) as page:
        for town, before, after in (
            ("Boston, MA", CALM, "cannot tell whether .* could last tell at"),
            ("Hilo, HI", "Advisory for Hilo", "Advisory for Hilo.* how it stood at .* ago"),
        ):
            page.context.set_offline(False)
            enter(page, town).to_contain_text(before)
            page.context.set_offline(True)
            expect(page.locator(".answer")).to_contain_text(re.compile(after))
