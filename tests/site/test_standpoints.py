"""What a position is told, by the page's own script in Chromium."""

import json
from collections import Counter

import numpy
import pytest
import shapely

from tests.support.coasts import zones_file
from tests.support.machine import SHARED, needs_shared
from tests.support.zones import (
    EVACUATE,
    EXTREME,
    OREGON_SOUTH_IN_FEET,
    SAFE,
    SHORE,
    THREE_KINDS,
    islands,
    prepared,
    prepared_from,
    seaside_town,
    strip,
    written,
)
from tsunami_feed.wording import TEMPLATES

SITE = "http://127.0.0.1/"  # Every request is answered by the test.
ASK = """async ([first, exact, positions]) => {
  const { readZones, standpointOf, withExactEdges } = await import("./place/zones.js");
  const zones = exact ? withExactEdges(readZones(first), exact) : readZones(first);
  return positions.map(([lon, lat, meters = 20]) => {
    const { state, kind, isByABareShore } = standpointOf(zones, { lon, lat }, meters / 1000);
    return [state, kind, isByABareShore && "by a bare shore"].filter(Boolean).join(" ");
  });
}"""
SURF, ON_THE_SHORE, LOW_GROUND, ON_THE_HILL = ((lon, 42.41) for lon in (-124.431, -124.425, -124.415, -124.395))
ISLET = list(strip(-124.447, -124.441, 42.40, 42.406).exterior.coords)
METERS_PER_DEGREE = 111_320


@pytest.fixture(scope="module")
def told(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.route(SITE, lambda route: route.fulfill(body="<!DOCTYPE html>", content_type="text/html"))
        page.route("**/*.js", lambda route: route.fulfill(path=TEMPLATES / "assets" / route.request.url[len(SITE) :]))
        page.goto(SITE)

        def ask(result, *positions, exactly=True):
            exact = exactly and result.files.get("places/evacuation-exact.txt")
            return page.evaluate(ASK, [result.files["places/evacuation.txt"], exact, list(map(list, positions))])

        yield ask


@needs_shared
@pytest.mark.parametrize(
    ("name", "expected", "fault"),
    [
        ("three-kinds", ["noZone", "inside evacuate", "inside extreme", "outside"], ""),
        ("yes-and-no", ["noZone", "inside evacuate", "noZone", "outside"], ""),
        ("local-and-distant", ["noZone", "inside evacuate", "inside local", "noZone"], ""),
        ("cut-short", ["unknown", "inside evacuate", "unknown", "unknown"], "cut short"),
        ("no-shape", ["unknown", "inside evacuate", "unknown", "unknown"], '"Harbor"'),
        ("wrong-side-of-the-world", ["unknown"] * 4, "far from the coast"),
    ],
)
def test_the_reference_samples(told, tmp_path, name, expected, fault):
    result = prepared(tmp_path, evacuation_zones=str(SHARED / f"samples/zones/{name}.geojson"))
    assert told(result, SURF, ON_THE_SHORE, LOW_GROUND, ON_THE_HILL) == expected
    assert [fault in each.what for each in result.faults] == [True] * bool(fault)


def test_every_format_and_a_state_plane_give_the_same_answers(told, tmp_path):
    positions = [(-124.4405 + east / 800, 42.3805 + north / 250) for east in range(56) for north in range(16)]
    files = [written(tmp_path / f"zones.{each}", THREE_KINDS) for each in ("geojson", "zip", "kml", "kmz", "gpkg")]
    files += [
        written(tmp_path / f"feet.{each}", THREE_KINDS, OREGON_SOUTH_IN_FEET) for each in ("zip", "gpkg", "geojson")
    ]
    first, *others = (told(prepared(tmp_path, evacuation_zones=file.name), *positions) for file in files)
    assert {"inside evacuate", "inside extreme", "outside", "noZone"} <= set(first)
    assert others == [first] * 7


@pytest.mark.parametrize("exactly", [False, True], ids=["the first answer", "the exact one"])
def test_ten_thousand_positions_on_ragged_islands(told, tmp_path, exactly):
    rows = islands(seed=7, points=50_000)
    result = prepared_from(tmp_path, rows, "HI")
    file = json.loads(result.files["places/evacuation-exact.txt" if exactly else "places/evacuation.txt"])
    chance = numpy.random.default_rng(7)
    corners = shapely.get_coordinates([shape for _, shape in rows])
    scatter = chance.normal(0, 1, (10_000, 2)) * chance.choice([0.00005, 0.0005, 0.005], (10_000, 1))
    positions = chance.choice(corners, 10_000) + scatter
    errors = chance.choice([0, 5, 30], 10_000)
    answers = numpy.array(told(result, *numpy.column_stack([positions, errors]).tolist(), exactly=exactly))

    def within(*kinds, by_meters=0):
        area = shapely.union_all([shape for values, shape in rows if values["zone_type"] in kinds])
        return shapely.contains_xy(area.buffer(-by_meters / METERS_PER_DEGREE / 0.93), positions)

    assert not result.faults and file["cost"] <= (15 if exactly else 200)
    assert set(answers[within(EVACUATE)]) == {"inside evacuate", "edge evacuate"}
    assert not {"outside", "noZone", "unmapped"} & set(answers[within(EXTREME)])
    assert not any(each.startswith("inside") for each in answers[within(SAFE, by_meters=file["cost"])])
    assert within(SAFE)[answers == "outside"].all()
    # Nor is caution bought by never answering.
    assert set(answers[within(SAFE, by_meters=file["cost"] + 35)]) == {"outside"}
    assert set(answers[within(EVACUATE, by_meters=file["cost"] + 35)]) == {"inside evacuate"}
    assert min(Counter(answers)[each] for each in ("outside", "inside evacuate", "inside extreme")) > 300


@pytest.mark.parametrize(("lat", "lon", "code"), [(42.05, -124.28, "ORZ022"), (-16.8, 179.995, "country/FJ")])
def test_a_zone_of_many_points_answers_on_both_sides_of_180(told, tmp_path, lat, lon, code):
    result = prepared_from(tmp_path, zones_file(lat, lon, 40_000), code)
    west, east = (((lon + degrees + 180) % 360 - 180, lat) for degrees in (-0.007, 0.007))
    assert told(result, west, east, (lon, lat)) == ["inside evacuate", "inside evacuate", "noZone"]


def test_ground_in_one_county_gets_one_answer(told, tmp_path):
    waterfront = [({}, strip(-124.19, -124.15, 40.805, 40.812)), ({}, strip(-124.235, -124.19, 40.76, 40.85))]
    humboldt = prepared_from(tmp_path, waterfront, ["CAZ103", "CAZ104", "CAZ105", "CAZ106"])
    eureka, fortuna, the_bay, the_surf = (-124.16, 40.787), (-124.157, 40.598), (-124.16, 40.83), (-124.2362, 40.8)
    assert told(humboldt, eureka, fortuna, the_bay, the_surf) == ["noZone"] * 4
    assert told(humboldt, (-122.39, 40.59)) == ["unmapped"]  # Redding
    san_francisco = prepared_from(tmp_path, [({}, strip(-122.395, -122.385, 37.77, 37.8))], "CAZ006")
    assert told(san_francisco, (-122.4193, 37.7793))[0].startswith("noZone")  # City Hall


def test_a_true_shoreline_is_evidence(told, tmp_path):
    seaside_town(tmp_path / "town.osm.pbf")
    expected = {
        SURF: "water",
        (-124.435, 42.40): "water",  # the pier
        (-124.4295, 42.385): "water",  # the beach, where the zone has ended
        (-124.427, 42.4375): "water",  # the lagoon
        (-124.3875, 42.4175): "outside",  # the lake in the hills
        ON_THE_SHORE: "inside evacuate",
        ON_THE_HILL: "outside",
        (-124.4275, 42.385, 150): "noZone",  # It could be on the beach.
        (-124.3, 42.41): "noZone",  # beyond the extract
        (-124.4, 42.3): "noZone by a bare shore",
    }
    result = prepared_from(tmp_path, [({}, SHORE)], basemap="town.osm.pbf")
    assert told(result, *expected) == list(expected.values())


def test_ground_between_a_zone_and_the_sea_is_not_outside_but_a_knoll_within_it_is(told, tmp_path):
    """A spit can grow after the agency has drawn its zone."""
    grown_shore = [(-124.438, 42.48 - step / 200) for step in range(29)]
    seaside_town(tmp_path / "town.osm.pbf", coastline=[grown_shore, ISLET])
    knoll = strip(-124.427, -124.423, 42.408, 42.412)
    result = prepared_from(tmp_path, [({}, SHORE - knoll)], basemap="town.osm.pbf")
    new_sand, on_the_islet = (-124.433, 42.41), (-124.444, 42.403)
    assert told(result, new_sand, on_the_islet, ON_THE_SHORE, LOW_GROUND) == ["noZone", "noZone", "outside", "outside"]


def test_the_water_counts_before_a_lesser_zone_or_a_safe_polygon_that_is_drawn_over_it(told, tmp_path):
    seaside_town(tmp_path / "town.osm.pbf")
    others = [(EXTREME, strip(-124.45, -124.42, 42.37, 42.38)), (SAFE, strip(-124.45, -124.42, 42.445, 42.455))]
    rows = [*THREE_KINDS, *(({"zone_type": kind}, shape) for kind, shape in others)]
    result = prepared_from(tmp_path, rows, basemap="town.osm.pbf")
    cliff_top = -124.4293, 42.45
    assert told(result, (-124.44, 42.375), (-124.44, 42.45), cliff_top) == ["water", "water", "outside"]


@pytest.mark.parametrize("change", [{"coastline": []}, {"coastline": [ISLET]}, {"rows": [({}, SHORE), ({}, None)]}])
def test_without_a_coastline_or_with_a_zone_missing_a_basemap_is_no_evidence(told, tmp_path, change):
    seaside_town(tmp_path / "town.osm.pbf", coastline=change.get("coastline"))
    result = prepared_from(tmp_path, change.get("rows", [({}, SHORE)]), basemap="town.osm.pbf")
    assert "outside" not in told(result, SURF) and set(told(result, LOW_GROUND, ON_THE_HILL)) <= {"noZone", "unknown"}
