"""The five formats, their coordinate systems, and files that came damaged."""

import json
import sqlite3
import zipfile

import pytest
import shapely

from tests.support.zones import (
    EVACUATE,
    HILL,
    OREGON_SOUTH_IN_FEET,
    SAFE,
    SHORE,
    THREE_KINDS,
    as_geojson,
    prepared,
    prepared_from,
    written,
)
from tsunami_feed.evacuation import FaultError
from tsunami_feed.evacuation.reading import read_shapes

WITH_A_KNOLL = [({"zone_type": EVACUATE}, SHORE - shapely.Point(-124.425, 42.42).buffer(0.002)), *THREE_KINDS[1:]]
RING = "<outerBoundaryIs><LinearRing><coordinates>{}</coordinates></LinearRing></outerBoundaryIs>"


def placemark(shape, inner):
    points = " ".join(f"{lon},{lat},0" for lon, lat in shape.exterior.coords)
    return f"<Placemark>{inner}<MultiGeometry><Polygon>{RING.format(points)}</Polygon></MultiGeometry></Placemark>"


def kml(path, body):
    start = '<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2">'
    path.write_text(f"{start}<Document>{body}</Document></kml>")
    return path


def kinds_in(result):
    return json.loads(result.files["places/evacuation.txt"])["kinds"]


def fault_of(path):
    with pytest.raises(FaultError) as raised:
        read_shapes(path)
    return " ".join(raised.value.fault)


@pytest.mark.parametrize(
    ("suffix", "crs"),
    [
        *((suffix, "EPSG:4326") for suffix in ("geojson", "zip", "kml", "kmz", "gpkg")),
        *((suffix, OREGON_SOUTH_IN_FEET) for suffix in ("geojson", "zip", "gpkg")),
        ("zip", "EPSG:3857"),
        ("gpkg", "EPSG:26710"),  # NAD27, which is 100 m off here
    ],
)
def test_every_format_and_projection_gives_the_same_shapes(tmp_path, suffix, crs):
    path = written(tmp_path / f"zones.{suffix}", WITH_A_KNOLL, crs).rename(tmp_path / "without a telling name")
    features = read_shapes(path).features
    assert [each.value_of("ZONE_TYPE") for each in features] == [values["zone_type"] for values, _ in WITH_A_KNOLL]
    for feature, (_, shape) in zip(features, WITH_A_KNOLL, strict=True):
        assert shapely.hausdorff_distance(feature.shape, shape) < 1e-6


def test_arcgis_keeps_a_placemarks_fields_in_a_table(tmp_path):
    def described(value):
        inner = f"<table><tr><td>Evacuate</td><td>{value}</td></tr><tr><td>Note</td><td>&lt;Null&gt;</td></tr></table>"
        return f"<name>Curry</name><description><![CDATA[<table><tr><td>{inner}</td></tr></table>]]></description>"

    rows = (
        placemark(SHORE, described("Yes, Tsunami Hazard Area")),
        placemark(HILL, described("No, Outside Hazard Area")),
    )
    first, second = read_shapes(kml(tmp_path / "zones.kml", "".join(rows))).features
    assert first.values == {"Name": "Curry", "description": "", "Evacuate": "Yes, Tsunami Hazard Area", "Note": ""}
    assert second.values["Evacuate"] == "No, Outside Hazard Area"


def test_a_folders_name_can_give_the_kind(tmp_path):
    folders = (
        f"<Folder><name>{name}</name>{placemark(shape, '')}</Folder>"
        for name, shape in [(EVACUATE, SHORE), (SAFE, HILL)]
    )
    kml(tmp_path / "zones.kml", "".join(folders))
    result = prepared(tmp_path, evacuation_zones="zones.kml")
    assert not result.faults and json.loads(result.files["places/evacuation.txt"])["mapped"]


def test_a_zone_that_is_only_outlined_is_missed_in_a_layer_of_its_own_too(tmp_path):
    written(tmp_path / "all.gpkg", [({"name": "Spit"}, SHORE)], layer="zones")
    written(tmp_path / "all.gpkg", [({"name": "Harbor"}, shapely.LineString(HILL.exterior))], layer="drafts")
    assert 'no polygon for "Harbor"' in prepared(tmp_path, evacuation_zones="all.gpkg").faults[0].what


def test_a_second_layer_is_not_taken_for_zones(tmp_path):
    written(tmp_path / "all.gpkg", [({"name": "Spit"}, SHORE)], layer="zones")
    written(tmp_path / "all.gpkg", [({"name": "School"}, shapely.Point(-124.4, 42.41))], layer="schools")
    assert not prepared(tmp_path, evacuation_zones="all.gpkg").faults
    written(tmp_path / "all.gpkg", [({"name": "Curry"}, HILL)], layer="counties")
    result = prepared(tmp_path, evacuation_zones="all.gpkg")
    assert '"zones", "counties"' in result.faults[0].what and not kinds_in(result)


@pytest.mark.parametrize("suffix", ["geojson", "zip", "kml", "kmz", "gpkg"])
@pytest.mark.parametrize("share", [0.5, 0.9])
def test_a_file_that_stops_short_is_never_used(tmp_path, suffix, share):
    path = written(tmp_path / f"zones.{suffix}", WITH_A_KNOLL)
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    assert "cut short or damaged" in fault_of(path)


def repacked(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: change(name[-3:], archive.read(name)) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in members.items():
            if data:
                archive.writestr(name, data)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda part, data: part != "prj" and data, ".prj"),
        (lambda part, data: part != "dbf" and data, "lacks its .shx or its .dbf"),
        (lambda part, data: data[:-60] if part == "shp" else data, "no polygon for"),
        (lambda part, data: data[:-60] if part == "dbf" else data, "cut short"),
        (lambda part, data: part == "cpg" and data, "holds no Shapefile"),
    ],
)
def test_a_shapefile_that_lacks_a_part_is_reported(tmp_path, change, words):
    repacked(written(tmp_path / "zones.zip", THREE_KINDS, OREGON_SOUTH_IN_FEET), change)
    result = prepared(tmp_path, evacuation_zones="zones.zip")
    assert words in " ".join(result.faults[0]) and not json.loads(result.files["places/evacuation.txt"])["isWhole"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("<!DOCTYPE html><html>Sign in</html>", "a web page"),
        ('{"error": {"code": 499}}', "not GeoJSON"),
        (as_geojson([({}, shapely.box(394000, 4656000, 395000, 4657000))]), "EPSG:4326"),
        (as_geojson([({}, shapely.box(42.39, -124.43, 42.43, -124.42))]), "swapped"),
        (as_geojson([({}, SHORE)], crs={"properties": {"name": "EPSG:1"}}), "cannot be converted"),
    ],
)
def test_what_is_no_file_of_zones_is_named_for_what_it_is(tmp_path, content, words):
    (tmp_path / "zones.geojson").write_text(content)
    assert words in fault_of(tmp_path / "zones.geojson")


def test_a_database_that_is_no_geopackage_is_reported(tmp_path):
    sqlite3.connect(tmp_path / "zones.gpkg").executescript("CREATE TABLE other (x)").connection.close()
    assert prepared(tmp_path, evacuation_zones="zones.gpkg").faults


def test_shapes_behind_a_link_count_as_missing(tmp_path):
    link = "<NetworkLink><Link><href>https://maps.example.org/more.kml</href></Link></NetworkLink>"
    assert "behind a link" in read_shapes(kml(tmp_path / "zones.kml", placemark(SHORE, "") + link)).cut_short.what


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_geojson_is_read_as_windows_saves_it(tmp_path, encoding):
    text = as_geojson([({"name": "Bahía"}, SHORE)]).replace("\\u00ed", "í")
    (tmp_path / "zones.json").write_text(text, encoding)
    assert read_shapes(tmp_path / "zones.json").features[0].label == "Bahía"


def test_only_geojson_in_degrees_does_without_the_extra(tmp_path, monkeypatch):
    needing = [written(tmp_path / "a.gpkg", THREE_KINDS), written(tmp_path / "b.geojson", THREE_KINDS, "EPSG:3857")]
    monkeypatch.setattr("tsunami_feed.config.extras.find_spec", lambda _: None)
    assert all("pip install '.[zones]'" in fault_of(path) for path in needing)
    assert not prepared_from(tmp_path, as_geojson(THREE_KINDS, crs={"properties": {"name": "EPSG:4326"}})).faults
