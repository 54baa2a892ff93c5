"""What the publisher does with the files, and with a fault in one."""

import json
import os
import re

import pytest
import shapely

from tests.support.bulletins import OREGON, segment, tex
from tests.support.coasts import COUNTY
from tests.support.machine import CHECKOUT
from tests.support.zones import HILL, SHORE, THREE_KINDS, as_geojson, prepared_from, seaside_town, written
from tsunami_feed.config import OwnCoast, load_config
from tsunami_feed.errors import StartError
from tsunami_feed.evacuation import keeping, prepared_for
from tsunami_feed.evacuation.preparing import prepare

SCHOOL = {"name": "School", "lat": 42.41, "lon": -124.4}


def test_a_faulty_file_is_reported_and_the_warning_goes_out(station):
    (station.folder / "zones.geojson").write_text(
        as_geojson([({"name": "Spit"}, SHORE), ({"name": "Safe hill"}, HILL)])
    )
    station.configure(coast=COUNTY | {"evacuation_zones": "zones.geojson"})
    result = station.build(tex(segment(zones=OREGON)), expect=1)
    assert re.search(r'zones.geojson: it is not plain .* "Safe hill"\. Run `tsunami-feed zones`', result.stderr)
    assert "Tsunami Warning" in station.words("index.html") and not station.json("places/evacuation.txt")["edge"]
    assert any("zones.geojson" in each for each in station.health()["attention"])

    (station.folder / "zones.geojson").write_text(as_geojson(THREE_KINDS))
    station.build()
    assert not any("zones.geojson" in each for each in station.health()["attention"])
    words = station.file("evacuation.svg").read_text()
    assert all(each in words for each in ("Gold Beach", "km (", "Zone for an extreme tsunami", "drawn only roughly"))
    assert "tsunami extremo" in station.file("es/evacuation.svg").read_text()


def own_coast(folder):
    (folder / "zones.geojson").write_text(as_geojson(THREE_KINDS))
    return OwnCoast.model_validate(COUNTY | {"evacuation_zones": "zones.geojson"}, context={"folder": folder})


def test_the_work_is_done_again_only_when_a_file_changes(tmp_path, monkeypatch):
    made = []
    monkeypatch.setattr(keeping, "_in_a_process_of_its_own", lambda coast: made.append(coast) or prepare(coast))
    coast = own_coast(tmp_path)
    assert prepared_for(coast, tmp_path) == prepared_for(coast, tmp_path) and len(made) == 1
    (tmp_path / "zones.geojson").write_text(as_geojson(THREE_KINDS[:1]))
    assert json.loads(prepared_for(coast, tmp_path).files["places/evacuation.txt"])["kinds"] == ["evacuate"]
    (tmp_path / "evacuation.json").write_text('{"source": "of an earlier release", "edge": []}')
    assert not prepared_for(coast, tmp_path).faults and len(made) == 3


class Crash:
    """Ends the process that receives it, as a library might."""

    def __reduce__(self):
        return os._exit, (1,)


def test_the_publisher_outlives_a_crash_of_the_reader(tmp_path):
    result = prepared_for(own_coast(tmp_path).model_copy(update={"contacts": Crash()}), tmp_path)
    assert "could not be made" in result.faults[0].what
    assert not json.loads(result.files["places/evacuation.txt"])["isWhole"]


def test_a_basemap_that_is_too_much_leaves_the_zones_and_is_not_tried_at_every_start(tmp_path, monkeypatch):
    tried = []

    def without_memory_for_streets(coast):
        tried.append(coast.basemap)
        if coast.basemap:
            raise MemoryError
        return prepare(coast)

    monkeypatch.setattr(keeping, "_in_a_process_of_its_own", without_memory_for_streets)
    coast = own_coast(tmp_path).model_copy(update={"basemap": tmp_path / "world.osm.pbf"})
    result = prepared_for(coast, tmp_path)
    assert "world.osm.pbf" in result.faults[0].what and json.loads(result.files["places/evacuation.txt"])["isWhole"]
    assert prepared_for(coast, tmp_path) == result and len(tried) == 2
    assert prepared_for(coast, tmp_path, afresh=True) == result and len(tried) == 4


def assembly_areas_in(result):
    return json.loads(result.files["places/evacuation.txt"])["assemblyAreas"]


def test_assembly_areas_come_from_a_list_or_a_states_file(tmp_path):
    rows = [({"Name": "School"}, shapely.Point(-124.4, 42.41)), ({"Name": "Astoria"}, shapely.Point(-123.8, 46.2))]
    written(tmp_path / "areas.kmz", rows)
    for given in ([SCHOOL], "areas.kmz"):
        result = prepared_from(tmp_path, THREE_KINDS, assembly_areas=given)
        assert (result.faults, assembly_areas_in(result)) == ([], [["School", -124.4, 42.41]])


def test_an_assembly_area_that_is_far_off_or_has_no_name_is_reported_and_left_out(tmp_path):
    rows = [({"name": "School"}, shapely.Point(-124.4, 42.41)), ({}, shapely.Point(-124.4, 42.42))]
    (tmp_path / "areas.geojson").write_text(as_geojson(rows))
    for given, words in ([SCHOOL, SCHOOL | {"name": "Slip", "lon": 124.4}], '"Slip"'), ("areas.geojson", '"feature 2"'):
        result = prepared_from(tmp_path, THREE_KINDS, assembly_areas=given)
        assert words in result.faults[0].what and len(assembly_areas_in(result)) == 1


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"evacuation_zones": {"file": "z", "field": "type"}}, "field and kinds go together"),
        ({"evacuation_zones": {"file": "z", "field": "t", "kinds": {"A": "CHOOSE"}}}, "kinds.A: should be 'evacuate'"),
        ({"evacuation_zones": {"file": "z", "kind": {}}}, "did you mean kinds?"),
        ({"evacuation_zones": {"file": "z", "advice": {"local": {"english": "Go."}}}}, "such as en and es"),
        ({"assembly_areas": [SCHOOL | {"lat": -124.4}]}, "lat: should be greater"),
    ],
)
def test_a_slip_in_the_keys_is_explained(station, given, words):
    station.configure(coast=COUNTY | given)
    with pytest.raises(StartError, match=re.escape(words)):
        load_config(station.config)


def test_the_manuals_keys_work_as_printed(station):
    pieces = re.findall(r"```yaml\n(.*?)```", (CHECKOUT / "docs/evacuation.md").read_text(), re.DOTALL)
    written(station.folder / "zones.zip", THREE_KINDS)
    seaside_town(station.folder / "streets.osm.pbf")
    start = "base_url: https://example.org/\ncoast:\n  name: Curry County\n  covers: [ORZ022]\n"
    station.config.write_text(start + "".join(pieces))
    coast = load_config(station.config).coast
    result = prepare(coast)
    assert not result.faults and "places/basemap-1.txt" in result.files and assembly_areas_in(result)
    assert coast.evacuation_zones.advice_in("fr")["extreme"][1] == "en"


def test_the_example_county_has_a_whole_map():
    result = prepare(load_config(CHECKOUT / "examples/county/config.yaml").coast)
    assert not result.faults and json.loads(result.files["places/basemap-1.txt"])["hasShore"]
