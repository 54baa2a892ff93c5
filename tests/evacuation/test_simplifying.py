import json

import pytest
import shapely

from tests.support.coasts import zones_file
from tests.support.zones import prepared_from
from tsunami_feed import geo


@pytest.mark.parametrize(("lat", "lon", "code"), [(42.05, -124.28, "ORZ022"), (-16.8, 179.995, "country/FJ")])
def test_simplifying_goes_only_outwards_and_no_further_than_it_says(tmp_path, lat, lon, code):
    text = zones_file(lat, lon, 40_000)
    zones = json.loads(prepared_from(tmp_path, text, code).files["places/evacuation.txt"])
    edge = shapely.MultiLineString([geo.from_steps(ring, zones["units"]) for ring in zones["edge"]])
    area = shapely.build_area(edge)
    rings = (ring for each in json.loads(text)["features"] for ring in each["geometry"]["coordinates"][0])
    rings = [[(x + 360 * round((zones["middle"] - x) / 360), y) for x, y, _ in ring] for ring in rings]
    assert shapely.contains(area, shapely.points([point for ring in rings for point in ring[::7]])).all()
    corners = shapely.points(shapely.get_coordinates(edge)[::20])
    assert shapely.distance(shapely.MultiLineString(rings), corners).max() * 111_320 * 0.74 <= zones["cost"] < 100
