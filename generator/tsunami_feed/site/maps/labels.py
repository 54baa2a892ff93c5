"""Places a map's labels where they hide no coloured area, and the fewest sites."""

from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import pairwise, product
from typing import NamedTuple

from tsunami_feed.site.maps.frame import HEIGHT, WIDTH, Spot

CELL = 8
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


def cells_under(ring: Sequence[Spot]) -> Iterator[Cell]:
    """Each row from its leftmost edge to its rightmost, and a little more for the stroke."""
    rows: dict[int, list[int]] = {}
    for (ax, ay), (bx, by) in pairwise([*ring, ring[0]]):
        steps = abs(by - ay) // CELL + 1
        for step in range(steps + 1) if abs(bx - ax) < WIDTH else ():
            rows.setdefault((ay + (by - ay) * step // steps) // CELL, []).append(ax + (bx - ax) * step // steps)
    for row, edges in rows.items():
        if 0 <= row <= HEIGHT // CELL:
            columns = range(max(min(edges) - 3, 0) // CELL, min(max(edges) + 3, WIDTH) // CELL + 1)
            yield from ((column, row) for column in columns)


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
    return product(columns, range((box.top - 3) // CELL, (box.top + box.height + 3) // CELL + 1))
