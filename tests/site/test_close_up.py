"""The evacuation answer and its close-up, in Chromium."""

import gzip
import re
import subprocess

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browsing import WCAG_22_AA, locate, type_in, visiting
from tests.support.bulletins import OREGON, at, segment, tex
from tests.support.coasts import COUNTY
from tests.support.machine import CHECKOUT, eventually, free_port, program
from tests.support.station import Station
from tests.support.zones import SHORE, THREE_KINDS, as_geojson, islands, seaside_town
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

ON_STREET_20 = 42.41, -124.4245
AREAS = [
    {"name": "School <i>", "lat": 42.41, "lon": -124.4025},
    {"name": "Tower", "lat": 42.4118, "lon": -124.4245},
    {"name": "Islet", "lat": 42.41, "lon": -124.46},
    {"name": "Fourth", "lat": 42.45, "lon": -124.37},
]
ADVICE = {"extreme": {"en": "Wait for <b>the siren</b>.", "es": "Espere la sirena."}, "safe": "Stay up here."}


def served(folder, keys, rows, expect=0, **coast):
    port = free_port()
    station = Station(folder, keys, base_url=f"http://127.0.0.1:{port}/sub/")
    (folder / "zones.geojson").write_text(as_geojson(rows))
    seaside_town(folder / "town.osm.pbf")
    station.configure(coast=COUNTY | {"evacuation_zones": {"file": "zones.geojson", "advice": ADVICE}} | coast)
    station.build(tex(segment(zones=OREGON)), expect=expect)
    return station, preview(load_config(station.config), port)


@pytest.fixture(scope="module")
def town(tmp_path_factory, keys):
    folder = tmp_path_factory.mktemp("town")
    station, server = served(folder, keys, THREE_KINDS, basemap="town.osm.pbf", assembly_areas=AREAS)
    with server:
        yield station


def verdict_at(page, *position):
    page.reload()
    locate(page, *position)
    return expect(page.locator(".verdict"))


def test_each_kind_has_its_own_words_and_the_operators_advice(browser, town):
    with visiting(browser, town, now=at(46)) as page:
        verdict_at(page, *ON_STREET_20).to_have_text(re.compile("^You are inside the evacuation zone. Leave it when"))
        verdict_at(page, 42.41, -124.415).to_contain_text("zone for an extreme tsunami. Wait for <b>the siren</b>.")
        verdict_at(page, 42.41, -124.395).to_have_text("You are outside the evacuation zone. Stay up here.")
        for position in (42.41, -124.4312), (42.40, -124.435):  # the surf, and the pier
            verdict_at(page, *position).to_have_text(re.compile("^You are on or by the water, and in danger"))
        locate(page, 42.41, -124.415)
        expect(page.locator(".verdict")).to_contain_text("siren")
        page.get_by_label("Remember this place").check()
        page.goto("fr/")
        expect(page.locator(".verdict [lang=en]")).to_contain_text("Wait for")
        page.goto("es/")
        expect(page.locator(".verdict")).to_contain_text("tsunami extremo. Espere la sirena.")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_close_up_shows_the_street_the_zones_and_the_way_out(browser, town, scheme):
    with visiting(browser, town, width=390, now=at(46), color_scheme=scheme) as page:
        locate(page, *ON_STREET_20)
        close_up = page.locator(".close-up")
        expect(close_up.locator("text.street").first).to_have_text("Street 20 <b>")
        expect(close_up).to_contain_text("Nearest street: Street 20 <b>")
        assert [" ".join(each.split()) for each in close_up.locator("ol li").all_text_contents()] == [
            "Tower: 200 m (660 ft) north, inside the evacuation zone",
            "School <i>: 1.8 km (1.1 mi) east",
            "Islet: 2.9 km (1.8 mi) west, across water",
        ]
        drawn = page.evaluate(PAINT_AT, [-0.0057, 0, 0.0048])
        assert drawn == ["water", "evacuate", "extreme"]
        expect(close_up.locator(".pointer")).to_have_count(2)
        for words in ("Your position", "Evacuation zone", "extreme tsunami", "Outside the zones", "Water", "Assembly"):
            expect(close_up.locator(".legend")).to_contain_text(words)
        expect(close_up.get_by_role("link", name="OpenStreetMap contributors")).to_be_visible()
        expect(close_up.get_by_role("link", name="your own maps")).to_have_attribute(
            "href", re.compile(r"^geo:42.41000,-124.42450")
        )
        assert not (found := Axe().run(page, ".mine", options=WCAG_22_AA)).violations_count, found.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") <= 390


# The topmost area at so many degrees east of the reader, by the picture's own scale.
PAINT_AT = """(degrees) => {
  const picture = document.querySelector(".picture > svg");
  const reader = picture.querySelector(".reader");
  const pixelsPerMeter = reader.previousSibling.r.baseVal.value / 20;
  return degrees.map((east) => {
    const spot = picture.createSVGPoint();
    [spot.x, spot.y] = [reader.cx.baseVal.value + east * 82200 * pixelsPerMeter, reader.cy.baseVal.value];
    const areas = [...picture.querySelectorAll(":scope > path[class]")];
    return areas.filter((area) => area.isPointInFill(spot)).pop().classList[0];
  });
}"""


def test_it_can_be_moved_and_zoomed(browser, town):
    with visiting(browser, town, width=390, now=at(46), has_touch=True, user_agent="iPhone") as page:
        locate(page, *ON_STREET_20)
        picture, reader, scale = (page.locator(each) for each in (".picture > svg", ".reader", ".scale"))
        expect(page.locator("text.street").first).to_be_attached()
        expect(page.get_by_role("link", name="your own maps")).to_have_attribute(
            "href", re.compile(r"^maps:\?ll=42.41")
        )
        picture.evaluate("picture => picture.scrollIntoView({block: 'center'})")
        box = picture.bounding_box()
        x, y = box["x"] + 100, box["y"] + 200

        def is_moved_by(pixels):
            return eventually(lambda: round(float(reader.get_attribute("cx")) - box["width"] / 2) == pixels)

        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 50, y)
        page.mouse.up()
        assert is_moved_by(50)
        page.keyboard.press("ArrowRight")
        assert is_moved_by(-30)
        page.get_by_role("button", name="Zoom in").click()
        assert is_moved_by(-60)
        page.get_by_role("button", name="Back to the first view").click()
        assert is_moved_by(0)
        before = scale.text_content()
        touch = page.context.new_cdp_session(page)
        for kind, apart in ("touchStart", 20), ("touchMove", 60), ("touchMove", 120), ("touchEnd", 0):
            fingers = [{"x": x, "y": y}, {"x": x + apart, "y": y}] if apart else []
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        expect(scale).not_to_have_text(before)


def test_the_answer_does_not_wait_for_the_map_and_no_request_tells_the_position(browser, town):
    fetched = []
    for position in ON_STREET_20, (42.445, -124.375), (40.59, -122.39):
        with visiting(browser, town, None, now=at(46), service_workers="block") as page:
            held, asked = [], set()
            page.route("**/map.js*", lambda route, _, held=held: held.append(route))
            page.on("request", lambda request, asked=asked: asked.add(request.url))
            page.goto("")
            locate(page, *position)
            expect(page.locator(".verdict strong")).to_be_visible()
            expect(page.locator(".answer")).to_contain_text(re.compile("your location.* the sea"))
            with page.expect_request_finished(lambda request: "basemap" in request.url):
                held[0].continue_()
            fetched.append({url for url in asked if "places/" in url or "assets/" in url})
    assert fetched[0] == fetched[1] == fetched[2]
    assert len(gzip.compress(town.file("assets/map.js").read_bytes())) < 12_000


def test_one_visit_keeps_the_map_for_a_day_without_a_network(browser, town):
    with visiting(browser, town, now=at(46)) as page:
        eventually(lambda: page.evaluate("caches.match('places/basemap-1.txt', {ignoreSearch: true}).then(Boolean)"))
        page.context.set_offline(True)
        verdict_at(page, *ON_STREET_20).to_contain_text("inside the evacuation zone")
        expect(page.locator("text.street").first).to_have_text("Street 20 <b>")
        page.context.clear_permissions()
        page.evaluate("(now => Date.now = () => now() + 360000)(Date.now) && 0")
        expect(page.locator(".verdict")).to_contain_text("This may not be where you are now")


def test_streets_that_fail_to_load_are_said_to_and_tried_again(browser, town):
    with visiting(browser, town, now=at(46), service_workers="block") as page:
        page.route("**/basemap-1.txt*", lambda route: route.abort())
        locate(page, *ON_STREET_20)
        expect(page.locator(".lacking")).to_have_text("Not all streets could be loaded.")
        page.unroute("**/basemap-1.txt*")
        type_in(page, "Gold Beach OR")
        expect(page.locator(".picture")).to_contain_text("Seaside Town")
        expect(page.locator(".legend")).to_contain_text("Middle of the town")


def test_a_remembered_position_is_not_taken_for_where_the_reader_is(browser, town):
    with visiting(browser, town, now=at(46)) as page:
        locate(page, 42.41, -124.395)
        page.get_by_label("Remember this place").check()
        page.context.set_geolocation({"latitude": ON_STREET_20[0], "longitude": ON_STREET_20[1], "accuracy": 20})
        page.context.clear_permissions()
        page.reload()
        verdict = page.locator(".verdict")
        expect(verdict).to_have_text(
            re.compile(r"^This may not be where you are now.* where you were at .*\d:\d\d.*outside")
        )
        expect(page.locator(".legend")).to_contain_text("Where you were")
        page.context.grant_permissions(["geolocation"])
        page.reload()
        expect(verdict).to_contain_text("You are inside the evacuation zone")


def test_without_evidence_the_first_sentence_has_the_condition(browser, tmp_path, keys):
    station, server = served(tmp_path / "plain", keys, [({}, SHORE)])
    with server, visiting(browser, station, now=at(46)) as page:
        for position in (42.41, -124.4312), (42.41, -124.395):
            verdict_at(page, *position).not_to_contain_text("outside")
            expect(page.locator(".verdict strong")).to_contain_text("If you are on or by the water, you are in danger")
            expect(page.locator(".lacking")).to_have_text("This map shows no streets or shore.")


def test_a_file_with_a_zone_missing_says_so(browser, tmp_path, keys):
    station, server = served(tmp_path / "faulty", keys, [*THREE_KINDS, ({"name": "Harbor"}, None)], expect=1)
    with server, visiting(browser, station, now=at(46)) as page:
        verdict_at(page, 42.41, -124.395).to_contain_text("cannot tell whether this place is in an evacuation zone")
        expect(page.locator(".lacking")).to_contain_text("Some evacuation zones may be missing")


def test_a_states_exact_edges_sharpen_the_first_answer(browser, tmp_path, keys):
    rows = islands(seed=7, points=50_000)
    lon, lat = rows[0][1].buffer(-0.0003).boundary.geoms[0].coords[0]  # 30 m inside the zone
    station, server = served(tmp_path / "state", keys, rows, covers="HI")
    with server, visiting(browser, station, now=at(46), service_workers="block") as page:
        held = []
        page.route("**/evacuation-exact.txt*", lambda route: held.append(route))
        locate(page, lat, lon, accuracy=10)
        expect(page.locator(".verdict")).to_contain_text("too near the edge")
        expect(page.locator(".reader")).to_be_attached()
        held[0].continue_()
        expect(page.locator(".verdict")).to_contain_text("inside the evacuation zone: Island at 21.47")


def test_an_operators_copy_of_the_released_pages_no_longer_sends_the_hill_away(browser, tmp_path, keys):
    archive = subprocess.run([program("git"), "archive", "9ff3752", "templates"], cwd=CHECKOUT, capture_output=True)
    if archive.returncode:
        pytest.skip("this checkout's history lacks 9ff3752")
    subprocess.run(["tar", "x", "-C", tmp_path], input=archive.stdout, check=True)
    station, server = served(tmp_path / "old", keys, THREE_KINDS)
    station.configure(templates=str(tmp_path / "templates"))
    assert "failed" not in station.build().stderr
    assert "drawCloseUp" in station.file("assets/place.js").read_text()  # theirs, since all its modules fit
    with server, visiting(browser, station, now=at(46)) as page:
        for position, words in (
            (ON_STREET_20, "inside"),
            ((42.41, -124.395), "outside"),
            ((42.41, -124.432), "not cover"),
        ):
            page.reload()
            locate(page, *position)
            expect(page.locator(".evacuation p").first).to_contain_text(words)
