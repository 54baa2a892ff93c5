"""Places a map's labels where they hide no coloured area, and the fewest sites."""

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from tsunami_feed.geo import rings
from tsunami_feed.model import Point
from tsunami_feed.site.maps.frame import HEIGHT, WIDTH, Frame, Spot

CELL = 8
STROKE = 3  # how far an area's edge reaches beyond it
SMALL = 3 * CELL  # An area that is no wider or no higher than this is taken for its whole box.
POINTS_OF_A_ROUGH_RING = 12
Cell = tuple[int, int]
SIDES = ((-1, 1), (0, 1), (1, 1), (-1, 0), (1, 0), (-1, -1), (0, -1), (1, -1))


class Box(NamedTuple):
    left: int
    top: int
    width: int
    height: int

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.left + other.width
            and other.left < self.left + self.width
            and self.top < other.top + other.height
            and other.top < self.top + self.height
        )


class RoughRing(NamedTuple):
    points: list[Point]
    north_west: Point
    south_east: Point


def cells_under(codes: Iterable[str], frame: Frame) -> set[Cell]:
    """The cells that these zones and strips colour."""
    cells: set[Cell] = set()
    for ring in (ring for code in codes for ring in _rough_rings(code)):
        left, top = frame.place(ring.north_west)
        right, bottom = frame.place(ring.south_east)
        if 0 <= min(right - left, bottom - top) <= SMALL:
            cells.update(product(_columns(left, right), range(top // CELL, bottom // CELL + 1)))
        else:
            cells.update(_cells_within(list(map(frame.place, ring.points))))
    return cells


@lru_cache(maxsize=1024)
def _rough_rings(code: str) -> list[RoughRing]:
    found = []
    for ring in rings(code):
        points = [Point(lat, lon) for lon, lat in ring[:: len(ring) // POINTS_OF_A_ROUGH_RING or 1]]
        lons, lats = zip(*ring, strict=True)
        found.append(RoughRing(points, Point(max(lats), min(lons)), Point(min(lats), max(lons))))
    return found


def _cells_within(ring: Sequence[Spot]) -> Iterator[Cell]:
    """Each row from its leftmost edge to its rightmost."""
    rows: dict[int, list[int]] = {}
    for (ax, ay), (bx, by) in pairwise([*ring, ring[0]]):
        steps = abs(by - ay) // CELL + 1
        for step in range(steps + 1) if abs(bx - ax) < WIDTH else ():
            rows.setdefault((ay + (by - ay) * step // steps) // CELL, []).append(ax + (bx - ax) * step // steps)
    for row, edges in rows.items():
        if 0 <= row <= HEIGHT // CELL:
            yield from ((column, row) for column in _columns(min(edges), max(edges)))


def _columns(left: int, right: int) -> range:
    return range(max(left - STROKE, 0) // CELL, min(right + STROKE, WIDTH) // CELL + 1)


class LabelPlacer:
    def __init__(self, coloured: Set[Cell], sites: Iterable[Spot]) -> None:
        self._coloured = coloured
        self._sites = {(x // CELL, y // CELL) for x, y in sites}
        self._taken: list[Box] = []

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def place(self, x: int, y: int, width: int, height: int, gap: int) -> Box | None:
        """A free spot beside a point, or None if there is no room."""
        boxes = (
            Box(x + dx * gap + (dx - 1) * width // 2, y + dy * gap + (dy - 1) * height // 2, width, height)
            for dx, dy in SIDES
        )
        best = min(
            filter(self._is_free, boxes), key=lambda box: len(self._sites.intersection(_cells(box))), default=None
        )
        if best:
            self.reserve(best)
        return best

    def _is_free(self, box: Box) -> bool:
        inside = 0 <= box.left <= WIDTH - box.width and 0 <= box.top <= HEIGHT - box.height
        return inside and not any(map(box.overlaps, self._taken)) and self._coloured.isdisjoint(_cells(box))


def _cells(box: Box) -> Iterator[Cell]:
    columns = range(box.left // CELL, (box.left + box.width) // CELL + 1)
    return product(columns, range((box.top - STROKE) // CELL, (box.top + box.height + STROKE) // CELL + 1))
