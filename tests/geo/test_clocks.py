from datetime import UTC, datetime

import pytest

from tsunami_feed import geo
from tsunami_feed.model import Point


@pytest.mark.parametrize(
    ("place", "point", "coast", "hours_east"),
    [
        ("Tarawa", (1.4, 173.0), "country/KI", 12),
        ("Kanton", (-2.8, -171.7), "country/KI", 13),
        ("Flint Island", (-11.4, -151.8), "country/KI", 14),
        ("Ensenada", (31.8, -116.7), "country/MX", -7),
        ("Guaymas", (27.9, -110.9), "country/MX", -7),
        ("Punta Abreojos", (26.7, -113.6), "country/MX", -6),
        ("Acapulco", (16.8, -99.9), "country/MX", -5),
        ("Easter Island", (-27.1, -109.4), "country/CL", -5),
        ("Chatham Island", (-43.9, -176.6), "country/NZ", 12.75),
        ("Bougainville", (-6.2, 155.6), "country/PG", 11),
        ("Wake Island", (19.3, 166.6), "country/UM", 12),
        ("Johnston Atoll", (16.7, -169.5), "country/UM", -10),
        ("Attu", (52.8, 173.2), "AK", -9),
        ("Unalaska", (53.9, -166.5), "AK", -8),
        ("Pensacola", (30.4, -87.2), "FL", -5),
    ],
)
def test_a_point_keeps_its_own_clock(place, point, coast, hours_east):
    clock = geo.clock_at(datetime(2015, 9, 17, tzinfo=UTC), geo.time_zone_at(Point(*point), coast))
    assert clock.minutes_east == 60 * hours_east


def test_every_coast_with_people_has_a_clock():
    without = {code for code in geo.COASTS if not geo.time_zone_of(geo.coast_covering(code))}
    assert without == {"country/AQ", "country/UM"}
