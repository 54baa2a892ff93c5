from importlib.metadata import PackageNotFoundError

import pytest
import shapely

from tests.support.machine import missing
from tools import derive_zones
from tsunami_feed.geo.outlines import rings
from tsunami_feed.geo.zones import table, zone


@pytest.fixture(scope="module")
def source():
    try:
        return derive_zones.source_outlines()
    except PackageNotFoundError:
        return missing("pyiem")


@pytest.mark.slow
def test_every_polygon_is_valid_covers_its_zone_and_keeps_to_one_side_of_180(source):
    outlined = [code for code in table() if zone(code).polygons]
    assert len(outlined) > 2000
    for code in outlined:
        polygons = [shapely.Polygon(ring) for ring in rings(code)]
        for ring, polygon in zip(rings(code), polygons, strict=True):
            west, _, east, _ = polygon.bounds
            assert ring[0] == ring[-1] and 4 <= len(ring) <= 100, code
            assert polygon.is_valid and polygon.exterior.is_ccw, code
            assert -180 <= west < east <= 180 and east - west < 90, code
        whole = shapely.union_all(polygons)
        assert whole.covers(source[code]), code
        # Little more than the zone, though an islet needs a margin as wide as itself.
        assert whole.area <= max(3 * source[code].area, 0.1), code


def test_the_aleutians_are_covered_on_both_sides():
    county = shapely.union_all([shapely.Polygon(ring) for ring in rings("AKC016")])
    attu = shapely.Point(172.9, 52.9)
    tanaga = shapely.Point(-178.0, 51.8)
    assert county.contains(attu) and county.contains(tanaga)
    for current_or_retired in ("AKZ791", "AKZ191"):
        assert any(shapely.Polygon(ring).contains(attu) for ring in rings(current_or_retired))


def test_a_county_of_several_islands_keeps_them_all():
    assert [zone(code).same_codes for code in ("HIZ001", "HIZ029", "HIZ017", "FLZ078")] == [
        ("015007",), ("015007",), ("015009",), ("012087",)
    ]  # fmt: skip


def test_every_zone_of_the_states_and_seas_has_a_same_code():
    assert not [code for code in table() if not zone(code).same_codes and code[:2] not in ("FM", "GU", "MH", "PW")]
