"""Places a map's labels where they hide the least."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from tsunami_feed.site.maps.frame import HEIGHT, WIDTH, Spot

CELL = 12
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


class LabelPlacer:
    def __init__(self, spots: Iterable[Spot]) -> None:
        self._worth_seeing = {(x // CELL, y // CELL) for x, y in spots}
        self._taken: list[Box] = []

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def place(self, x: int, y: int, width: int, height: int, gap: int) -> Box | None:
        """A free spot beside a point, or None if there is no room."""
        boxes = (
            Box(x + dx * gap + (dx - 1) * width // 2, y + dy * gap + (dy - 1) * height // 2, width, height)
            for dx, dy in SIDES
        )
        best = min(filter(self._is_free, boxes), key=self._hidden, default=None)
        if best:
            self.reserve(best)
        return best

    def _is_free(self, box: Box) -> bool:
        inside = 0 <= box.left <= WIDTH - box.width and 0 <= box.top <= HEIGHT - box.height
        return inside and not any(map(box.overlaps, self._taken))

    def _hidden(self, box: Box) -> int:
        columns = range(box.left // CELL, (box.left + box.width) // CELL + 1)
        rows = range(box.top // CELL, (box.top + box.height) // CELL + 1)
        return len(self._worth_seeing.intersection(product(columns, rows)))
