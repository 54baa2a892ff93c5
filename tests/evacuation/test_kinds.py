"""Which polygons are to be left, and what is made of a file that may lack some."""

import json

import pytest
import shapely

from tests.support.zones import EVACUATE, HILL, SAFE, SHORE, TERRACE, THREE_KINDS, as_geojson, prepared_from, strip
from tsunami_feed.evacuation import FaultError, survey_of
from tsunami_feed.evacuation.kinds import evident_kinds
from tsunami_feed.evacuation.reading import Feature

# As the state's file has them.
HAWAII = [
    {"objectid": "1", "zone_type": SAFE, "zone_desc": "Evacuate to this area.", "zone_code": "3", "tsu_evac": "0"},
    {"objectid": "2", "zone_type": EVACUATE, "zone_desc": "Evacuate out.", "zone_code": "1", "tsu_evac": "1"},
]


def kinds_of(*rows):
    features = [Feature(number, values, SHORE) for number, values in enumerate(rows)]
    return list(map(evident_kinds(features).of, features))


def zones_in(result):
    return json.loads(result.files["places/evacuation.txt"])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (HAWAII, ["safe", "evacuate"]),
        ([{"Evacuate": "Yes, Tsunami Hazard Area"}, {"Evacuate": "No, Outside Hazard Area"}], ["evacuate", "safe"]),
        ([{"Type": "DISTANT"}, {"Type": "Local Tsunami Evacuation Zone"}], ["evacuate", "local"]),
        ([{"name": "Shelter Cove"}, {"name": "Safety Harbor"}, {"name": "Wildlife Refuge"}], ["evacuate"] * 3),
        ([{"zone": "A", "FID": "0"}, {"zone": "B", "FID": "1"}], ["evacuate"] * 2),
        ([{"note": "Leave this area and walk to a safe place on high ground."}], ["evacuate"]),
        ([{"link": "https://example.org/safe", "checked": "no"}, {}], ["evacuate"] * 2),
    ],
)
def test_a_files_own_words_can_make_the_kinds_plain(rows, expected):
    assert kinds_of(*rows) == expected


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("name", ["Harbor", "Harbor safe area"]),
        ("name", ["High ground"]),
        ("class", ["Red", "Green zone"]),
        ("colour", ["Red", "Green"]),
        ("use", ["Flooded", "NoEvacuation"]),
        ("zona", ["Zona de inundación", "Zona segura"]),
        ("zone", ["Zone à évacuer", "Hors zone"]),
        ("label", ["Inside", "Not in the hazard area"]),
        ("label", ["Flooded", "No_Inundation"]),
        ("note", ["Leave at once", "The ground in this polygon is safe from any tsunami"]),
        ("zone_type", [EVACUATE, SAFE, "Tsunami Caution Zone"]),
        ("zone_type", [EVACUATE, SAFE, ""]),
        ("Evacuate", ["Yes", "No"]),
        ("Evacuate", ["false"]),
        ("tsu_evac", ["1", "0"]),
        ("is_safe", ["Y"]),
        ("zone_code", ["1", "2", "3"]),
    ],
)
def test_danger_is_never_guessed_against_the_values(field, values):
    with pytest.raises(FaultError, match=f'not plain which polygons are to be left: "{field}"'):
        kinds_of(*({field: value} for value in values))


def test_two_fields_that_disagree_leave_a_doubt():
    with pytest.raises(FaultError, match="disagree"):
        kinds_of({"a": SAFE, "b": EVACUATE}, {"a": EVACUATE, "b": SAFE})


def test_the_operators_kinds_count_before_the_files_words(tmp_path):
    rows = [({"Code": 1.0}, SHORE), ({"Code": 2}, TERRACE), ({"Code": "dry  Land"}, HILL)]
    given = {"file": "zones.geojson", "field": "code", "kinds": {"1": "Evacuate", "2": "local", "Dry land": "safe"}}
    result = prepared_from(tmp_path, rows, evacuation_zones=given)
    assert (result.faults, zones_in(result)["kinds"]) == ([], ["evacuate", "local"])


@pytest.mark.parametrize(
    ("rows", "more", "words"),
    [
        ([], {"exceededTransferLimit": True}, "cut short"),
        ([], {"numberMatched": 4}, "cut short"),
        ([], {"links": [{"rel": "next"}]}, "cut short"),
        ([({"name": "Harbor"}, None)], {}, 'no polygon for "Harbor"'),
        ([({"name": "Harbor"}, shapely.Polygon())], {}, 'no polygon for "Harbor"'),
        ([({"name": "Harbor"}, strip(-124.43, -124.42, 42.5, 42.51).exterior)], {}, 'no polygon for "Harbor"'),
        ([({"zone_type": EVACUATE, "name": "Slip"}, strip(124.42, 124.43))], {}, '"Slip": far from the coast'),
        ([({"zone_type": "New"}, strip(-124.43, -124.42, 42.5, 42.51))], {}, '`kinds` lacks "New"'),
    ],
)
def test_a_file_that_may_lack_a_zone_keeps_only_the_answer_that_is_sure(tmp_path, rows, more, words):
    kinds = {
        values["zone_type"]: kind
        for (values, _), kind in zip(THREE_KINDS, ["evacuate", "extreme", "safe"], strict=True)
    }
    given = {"file": "zones.geojson", "field": "zone_type", "kinds": kinds}
    result = prepared_from(tmp_path, as_geojson([*THREE_KINDS, *rows], **more), evacuation_zones=given)
    (fault,) = result.faults
    assert words in fault.what and str(tmp_path / "zones.geojson") in fault.what and fault.to_do
    zones = zones_in(result)
    assert (zones["kinds"], zones["mapped"], zones["isWhole"]) == (["evacuate"], [], False)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([({"zone_type": SAFE}, HILL)], "none of its polygons is a zone to be left"),
        ([({}, strip(-124.22, -124.18, 41.73, 41.77))], "far from the coast"),  # the next county's
        ([({}, SHORE.exterior)], "no polygons"),
    ],
)
def test_a_file_without_a_zone_on_the_coast_is_not_used(tmp_path, rows, words):
    result = prepared_from(tmp_path, rows)
    assert words in result.faults[0].what and not zones_in(result)["edge"]


def test_labels_routes_and_assembly_points_are_no_missing_zones(tmp_path):
    others = [({"name": name}, shapely.Point(-124.4, 42.41)) for name in ("Spit", "Assembly area 2", "Route 1")]
    assert not prepared_from(tmp_path, [({"name": "Spit"}, SHORE), *others]).faults


def test_a_zone_is_named_for_its_place_and_not_for_its_kind(tmp_path):
    rows = [(values | {"mapname": "Hilo"}, shape) for values, shape in zip(HAWAII, [HILL, SHORE], strict=True)]
    assert zones_in(prepared_from(tmp_path, rows))["names"] == [["Hilo", []]]


def test_scraps_and_crossed_edges_cost_no_answer(tmp_path):
    bow_tie = [[-124.43, 42.39], [-124.42, 42.43], [-124.42, 42.39], [-124.43, 42.43]]
    document = json.loads(as_geojson([({}, SHORE), ({"name": "At Astoria"}, shapely.Point(-123.8, 46.2))]))
    document["features"][0]["geometry"] = {"type": "MultiPolygon", "coordinates": [[bow_tie[:2]], [bow_tie], []]}
    result = prepared_from(tmp_path, json.dumps(document))
    area = shapely.MultiPolygon([shapely.Polygon(ring) for ring in result.overview.areas["evacuate"]])
    assert not result.faults and area.area == pytest.approx(SHORE.area / 2)


def test_a_file_that_calls_itself_the_safe_ground_is_not_taken_for_danger(tmp_path):
    text = as_geojson([({"id": 1}, HILL)], name="Curry_Safe_Zones")
    result = prepared_from(tmp_path, text)
    assert '"Curry_Safe_Zones"' in result.faults[0].what and not zones_in(result)["edge"]
    assert survey_of(tmp_path / "zones.geojson", None, None).kinds == {"Curry_Safe_Zones": None}
    given = {"file": "zones.geojson", "field": "layer", "kinds": {"Curry_Safe_Zones": "evacuate"}}
    assert not prepared_from(tmp_path, text, evacuation_zones=given).faults
