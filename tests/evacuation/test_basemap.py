"""The sea from a coastline that breaks off, and the size of the files."""

import gzip
import json

import pytest
import shapely
from shapely import LineString, Point

from tests.support.zones import THREE_KINDS, city, prepared_from, seaside_town
from tools.osm_files import write_extract
from tsunami_feed.evacuation.basemap import packing
from tsunami_feed.evacuation.basemap.shore import shore_of

EXTENT = shapely.box(-10_000, -10_000, 10_000, 10_000)
ISLET = [(-6000, 0), (-5000, 0), (-5000, 1000), (-6000, 1000), (-6000, 0)]
WEST, EAST = Point(-3000, 0), Point(3000, 0)


def shore(*lines):
    return shore_of(list(map(LineString, lines)), EXTENT, EXTENT, shapely.Polygon())


@pytest.mark.parametrize(
    "lines",
    [
        [[(0, 12_000), (0, -12_000)]],
        [[(0, 0), (0, -12_000)], [(0, 12_000), (0, 0)]],
        [[(0, 8000), (0, -7000)]],
        [[(0, 12_000), (0, 5200)], [(0, 5000), (0, -12_000)]],
    ],
    ids=["whole", "in two ways", "ending short of the sides", "with a way missing"],
)
def test_the_land_is_on_the_coastlines_left(lines):
    found = shore(*lines, ISLET)
    assert found.sea.contains(WEST) and found.land.contains(EAST) and found.land.contains(Point(-5500, 500))
    assert not found.land.intersection(shapely.box(-4900, -9999, -1, 9999)).area
    assert not found.sea.intersection(shapely.box(1, -9999, 9999, 9999)).area


def test_where_the_coastline_is_only_guessed_ground_is_neither():
    found = shore([(0, 8000), (0, -7000)])
    assert not shapely.intersects([found.sea, found.land], [Point(-500, 9000), Point(500, 9000)]).any()


def test_a_coastline_that_contradicts_itself_is_no_evidence():
    assert shore([(0, 12_000), (0, -12_000)], [(5000, 12_000), (5000, -12_000)]).land.disjoint(EAST)
    assert shore() is None


def test_an_island_across_180_is_one_island(tmp_path):
    west = [(180, -16.7), (179.9, -16.7), (179.9, -16.9), (180, -16.9)]
    east = [(-180, -16.9), (-179.9, -16.9), (-179.9, -16.7), (-180, -16.7)]
    ways = [({"natural": "coastline"}, line) for line in (west, east, [west[-1], west[0]], [east[-1], east[0]])]
    write_extract(tmp_path / "fiji.pbf", [*ways, ({"highway": "primary"}, [(179.95, -16.8), (-179.95, -16.8)])])
    result = prepared_from(tmp_path, [({}, shapely.box(179.9, -16.9, 179.91, -16.7))], "country/FJ", basemap="fiji.pbf")
    assert not result.faults and json.loads(result.files["places/basemap-1.txt"])["hasShore"]
    assert json.loads(result.files["places/evacuation.txt"])["mapped"]


@pytest.mark.parametrize("content", [b"", b"<html>", "half", "elsewhere", None])
def test_a_faulty_basemap_costs_only_the_streets(tmp_path, content):
    path = seaside_town(tmp_path / "streets.osm.pbf")
    if content == "elsewhere":
        write_extract(path, [({"highway": "primary"}, [(24.94, 60.17), (24.95, 60.17)])])
    elif content is None:
        path.unlink()
    else:
        path.write_bytes(path.read_bytes()[:-200] if content == "half" else content)
    result = prepared_from(tmp_path, THREE_KINDS, basemap="streets.osm.pbf")
    assert [fault.what.partition(".pbf")[0] for fault in result.faults] == [f"coast.basemap: {path.with_suffix('')}"]
    assert (
        list(result.files) == ["places/evacuation.txt"] and json.loads(result.files["places/evacuation.txt"])["isWhole"]
    )


def streets_in(text):
    return [name for ways in json.loads(text)["ways"] for name in ways["names"]]


@pytest.mark.slow
def test_twenty_thousand_streets_leave_room_for_the_script_in_300_kb(tmp_path):
    city(tmp_path / "city.osm.pbf")
    files = prepared_from(tmp_path, THREE_KINDS, basemap="city.osm.pbf").files
    parts = [text for path, text in files.items() if "basemap" in path]
    assert sum(len(streets_in(text)) for text in parts) == 20_000
    assert sum(len(gzip.compress(text.encode(), 6)) for text in parts) <= 288_000


def test_streets_that_do_not_fit_wait_or_are_left_out_from_the_furthest(tmp_path, monkeypatch):
    monkeypatch.setattr(packing, "MOST_COMPRESSED_BYTES", 215)
    seaside_town(tmp_path / "town.osm.pbf")
    files = prepared_from(tmp_path, THREE_KINDS, basemap="town.osm.pbf").files
    parts = [files[f"places/basemap-{number}.txt"] for number in range(1, packing.MOST_FILES + 1)]
    names = [name for part in parts for name in streets_in(part)]
    assert "Avenue 0" in names and "Avenue 39" not in names and json.loads(parts[-1])["lacksStreets"]
