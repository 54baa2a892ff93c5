"""The part of the world that a map shows, which may lie across 180°."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from tsunami_feed.model import Point

WIDTH = 480
HEIGHT = 320
MARGIN = 1.3
Spot = tuple[int, int]


@dataclass(frozen=True)
class Frame:
    """An equirectangular view, true to shape along its middle latitude."""

    middle: Point
    pixels_per_lon: float
    pixels_per_lat: float

    @classmethod
    def around(cls, points: Sequence[Point], least_degrees_high: float) -> Self:
        west, wide = _shortest_arc([point.lon for point in points])
        south = min(point.lat for point in points)
        north = max(point.lat for point in points)
        lat = (south + north) / 2
        squeeze = max(math.cos(math.radians(lat)), 0.3)
        high = max((north - south) * MARGIN, wide * MARGIN * squeeze * HEIGHT / WIDTH, least_degrees_high)
        per_lat = HEIGHT / min(high, 180)
        per_lon = max(min(per_lat * squeeze, WIDTH / (wide + 1)), WIDTH / 360)
        furthest = 90 - HEIGHT / 2 / per_lat
        return cls(Point(max(-furthest, min(lat, furthest)), west + wide / 2), per_lon, per_lat)

    @property
    def degrees_wide(self) -> float:
        return WIDTH / self.pixels_per_lon

    @property
    def box(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        half_wide = self.degrees_wide / 2
        half_high = HEIGHT / 2 / self.pixels_per_lat
        lat, lon = self.middle
        return lon - half_wide, lat - half_high, lon + half_wide, lat + half_high

    def shift(self, lon: float) -> int:
        """The whole turns, in degrees, that bring a longitude nearest to the middle."""
        return 360 * round((self.middle.lon - lon) / 360)

    def place(self, point: Point) -> Spot:
        x, y = self.exactly(point)
        return round(x), round(y)

    def shows(self, point: Point) -> bool:
        return is_inside(self.place(point))

    def exactly(self, point: Point) -> tuple[float, float]:
        east = (point.lon - self.middle.lon + 180) % 360 - 180
        north = point.lat - self.middle.lat
        return WIDTH / 2 + east * self.pixels_per_lon, HEIGHT / 2 - north * self.pixels_per_lat

    def transform(self, units: int, shift: int) -> str:
        """The SVG transform for path data in fractions of a degree."""
        x = WIDTH / 2 + (shift - self.middle.lon) * self.pixels_per_lon
        y = HEIGHT / 2 + self.middle.lat * self.pixels_per_lat
        return f"matrix({self.pixels_per_lon / units:.6f} 0 0 {self.pixels_per_lat / units:.6f} {x:.1f} {y:.1f})"


def is_inside(spot: Spot) -> bool:
    return 0 <= spot[0] <= WIDTH and 0 <= spot[1] <= HEIGHT


def _shortest_arc(longitudes: list[float]) -> tuple[float, float]:
    """The western end and the width of the arc that holds them all: the circle without its widest gap."""
    ordered = sorted(longitudes)
    following = [*ordered[1:], ordered[0] + 360]
    gap, west = max((after - before, after) for before, after in zip(ordered, following, strict=True))
    return (west + 180) % 360 - 180, 360 - gap
