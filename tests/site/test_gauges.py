import pytest

from tsunami_feed.model import Height, Point, Site
from tsunami_feed.site.pages.gauges import bars, is_one_gauge

HERE = Point(19.7, -155.1)


@pytest.mark.parametrize(
    ("one", "other", "are_one"),
    [
        ("HILO HI", "HILO HAWAII", True),
        ("HILO HI", "Hilo, Hawaii", True),
        ("RAOUL IS BOAT COVE", "BOAT COVE RAOUL IS", True),
        ("DART 51407", "DART HAWAII 51407", True),
        ("DART 32401", "DART 32402", False),
        ("FISHING ROCK RAOUL", "BOAT COVE RAOUL IS", False),
    ],
)
def test_a_gauge_is_known_however_it_is_spelt(one, other, are_one):
    assert is_one_gauge(Site(one, point=HERE), Site(other, point=HERE)) is are_one


def test_a_later_and_lower_reading_does_not_replace_the_highest():
    readings = [Site(name, observed_height=Height(meters)) for name, meters in (("HILO HI", 0.9), ("HILO HAWAII", 0.4))]
    assert [bar.height.meters for bar in bars(readings)] == [0.9]
