import pytest
import shapely
from shapely.geometry import shape

from tests.support.bulletins import CANADA, segment, tex, threat
from tsunami_feed import read_tex
from tsunami_feed.geo.countries import OCEANS, names_in, place_named
from tsunami_feed.geo.land import DETAILS, paths_within
from tsunami_feed.geo.outlines import outline_of, rings, shape_of
from tsunami_feed.geo.packed import packed_rows
from tsunami_feed.geo.regions import unplaced_in

PACIFIC_NAMES = """
NORTHWESTERN HAWAIIAN ISLANDS, HAWAII, GUAM, NORTHERN MARIANAS, JOHNSTON ATOLL, MIDWAY ISLAND, PALMYRA ISLAND,
WAKE ISLAND, CHUUK, KOSRAE, POHNPEI, YAP, DPR OF KOREA, REPUBLIC OF KOREA, ANTARCTICA, HOWLAND AND BAKER,
JARVIS ISLAND, KERMADEC ISLANDS, WALLIS AND FUTUNA, PITCAIRN ISLANDS, TOKELAU, NAURU, TUVALU, AMERICAN SAMOA, SAMOA,
VIETNAM, BRUNEI"""
CARIBBEAN_NAMES = """
BONAIRE, CURACAO, SABA, SINT EUSTATIUS, SINT MAARTEN, SAINT MARTIN, SAINT BARTHELEMY, ST KITTS AND NEVIS,
SAINT VINCENT AND THE GRENADINES, TRINIDAD AND TOBAGO, TURKS AND CAICOS ISLANDS, THE BAHAMAS, GUADELOUPE,
FRENCH GUIANA"""
SOUTH_OF_CANADA = (43.8, -124.15)
CANADAS_NORTH_END = (54.7, -130.6)


def outlined(*parts, product="WEAK51"):
    bulletin = read_tex(tex(*parts, product=product))
    return outline_of(bulletin.segments[0], bulletin)


def covers(outline, lat, lon):
    return shape_of(outline.parts).covers(shapely.Point(lon, lat))


@pytest.mark.parametrize(("product", "names"), [("WEPA40", PACIFIC_NAMES), ("WECA41", CARIBBEAN_NAMES)])
def test_the_names_that_the_centre_uses_each_have_their_own_strip(product, names):
    names = [name.strip() for name in names.split(",")]
    outline = outlined(threat(*names), product=product)
    assert not outline.undrawn and len(outline.parts) == len(names)


def test_every_country_has_a_strip_that_cap_can_hold():
    rows = packed_rows("coasts")
    found = {(coast[-2:], key.rpartition("/")[2]) for kind, key, coast, _, _ in rows if kind == "country"}
    assert found == {(code, ocean) for ocean, codes in OCEANS.items() for code in codes}
    for ring in (ring for row in rows for ring in rings(row[1])):
        polygon = shapely.Polygon(ring)
        assert polygon.is_valid and polygon.exterior.is_ccw and ring[0] == ring[-1] and len(ring) <= 100
        assert polygon.bounds[2] - polygon.bounds[0] < 180


@pytest.mark.parametrize(
    ("name", "pacific", "caribbean"),
    [
        ("MEXICO", (16.85, -99.9), (21.16, -86.83)),
        ("PANAMA", (8.95, -79.53), (9.36, -79.9)),
        ("COLOMBIA", (1.8, -78.77), (10.4, -75.53)),
    ],
)
def test_a_name_means_its_coast_on_the_products_ocean(name, pacific, caribbean):
    for product, inside, outside in (("WEPA40", pacific, caribbean), ("WECA41", caribbean, pacific)):
        outline = outlined(threat(name), product=product)
        assert covers(outline, *inside) and not covers(outline, *outside)


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("TUVALU", (-8.52, 179.2)),
        ("FIJI", (-17.25, -178.95)),
        ("TOKELAU", (-9.38, -171.22)),
        ("PITCAIRN", (-25.07, -130.1)),
        ("CHILE", (-27.15, -109.43)),
        ("KIRIBATI", (1.33, 172.98)),
        ("MARSHALL ISLANDS", (7.09, 171.38)),
    ],
)
def test_small_islands_do_not_vanish(name, point):
    assert covers(outlined(threat(name), product="WEPA40"), *point)


def test_places_are_found_in_a_sentence():
    bulletin = read_tex(tex(segment("1-3 meters", None, "HAITI, TRINIDAD AND TOBAGO AND CUBA"), product="WECA41"))
    assert [place_named(name).coast[-2:] for name in names_in(bulletin.segments[0])] == ["HT", "TT", "CU"]


def test_canada_is_drawn_between_its_break_points_without_its_inner_waters():
    tofino = (49.15, -125.9)
    prince_rupert = (54.31, -130.32)
    vancouver = (49.28, -123.12)
    whole = outlined(segment(zones=CANADA, between=[SOUTH_OF_CANADA, CANADAS_NORTH_END]))
    north = outlined(segment(zones=CANADA, between=[(52.84, 173.2), (50.8, -128.4)]))
    assert [covers(whole, *each) for each in (tofino, prince_rupert, vancouver)] == [True, True, False]
    assert [covers(north, *each) for each in (tofino, prince_rupert)] == [False, True]
    east = outlined(segment(zones="NSZ210", between=[(44.8, -67), (46.6, -53.1)]), product="WEXX20")
    assert [covers(east, *each) for each in ((44.65, -63.57), (47.56, -52.7), (46.81, -71.2))] == [True, False, False]
    assert outlined(segment(zones=CANADA)) == ((), (), ("BCZ098", "BCZ099"))
    assert outlined(segment(zones="ORZ021", between=[SOUTH_OF_CANADA, CANADAS_NORTH_END])).parts == ("ORZ021",)


@pytest.mark.parametrize(
    ("part", "product", "unplaced"),
    [
        (segment(), "WEAK51", set()),
        (segment(zones="AKZ771-999"), "WEAK51", {"AK"}),
        (segment(zones=CANADA), "WEAK51", {"BC"}),
        (segment(zones=None, area="HAWAII"), "WEHW40", {"HI"}),
        (segment(zones="PRZ001"), "WECA40", {"country/VG"}),
        (threat("FIJI"), "WEPA40", set()),
        (threat("FIJI", "ATLANTIS"), "WEPA40", None),
        (threat("INDIA"), "WEIO21", None),
    ],
)
def test_where_an_outline_leaves_a_place_in_doubt(part, product, unplaced):
    bulletin = read_tex(tex(part, product=product))
    assert unplaced_in(bulletin.segments[0], bulletin) == unplaced


def test_every_geometry_is_valid_and_loses_nothing(station):
    zones = [row[0] for row in packed_rows("zone-outlines") if row[0][:3] in ("AKZ", "CAZ", "PZZ", "HIZ")]
    names = [row[3].partition("|")[0] for row in packed_rows("coasts") if row[1].endswith("/Pacific")]
    parts = [segment(zones="-".join(zones)), segment("Watch", CANADA, between=[SOUTH_OF_CANADA, CANADAS_NORTH_END])]
    station.build(tex(*parts), tex(threat(*names), product="WEPA40"))
    shapes = [shape(feature["geometry"]) for feature in station.json("feeds/active.geojson")["features"]]
    assert [(each.is_valid, each.geom_type) for each in shapes] == [(True, "MultiPolygon")] * 3
    assert all(polygon.exterior.is_ccw for each in shapes for polygon in each.geoms)
    assert all(shapes[0].covers(shapely.Polygon(ring).point_on_surface()) for code in zones for ring in rings(code))
    assert shapes[0].intersection(shapes[2]).area > 0


def test_an_unknown_name_is_published_beside_the_known_with_a_warning(station):
    result = station.build(tex(threat("FIJI", "ATLANTIS"), product="WEPA40"))
    areas = station.messages()[0].findall("info/area")
    assert [(area.findtext("areaDesc"), area.find("polygon") is not None) for area in areas] == [
        ("FIJI, ATLANTIS", True), ("ATLANTIS", False)
    ]  # fmt: skip
    assert "no outline is known for ATLANTIS" in result.stderr
    assert "not colored on this map: Threat Atlantis" in station.words("index.html")


@pytest.mark.parametrize(
    ("lat", "lon", "has_a_line"),
    [(49, -111, True), (41, -119, True), (55, -119, True), (55, -115, False)],
    ids=["two countries", "two states", "two provinces", "the middle of Alberta"],
)
def test_maps_have_the_lines_between(lat, lon, has_a_line):
    assert bool(paths_within("borders", DETAILS[0], lon - 1.5, lat, lon, lat + 1.5)) is has_a_line
