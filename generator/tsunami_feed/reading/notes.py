"""Collects the warnings about one file, each with its line, element, value and outcome."""

import re

from tsunami_feed.reading.limits import MAX_WARNINGS


def describe(line: int | None, element: str, value: str, problem: str) -> str:
    shown = value if len(value) <= 60 else value[:60] + "…"
    parts = f"line {line}:" if line else "", element and f"<{element}>", (element or value) and repr(shown), problem
    return " ".join(filter(None, parts))


def surroundings(text: str, position: int) -> tuple[str, str]:
    """The element that a position in unparsed XML is in, and the text near it."""
    tag, _, before = text[max(position - 500, 0) : position].rpartition("<")[2].partition(">")
    name = re.match(r"[\w:.-]+", tag)
    return name[0] if name else "", (before[-25:] + text[position : position + 25].partition("<")[0]).strip()


class Notes:
    def __init__(self) -> None:
        self._kept: list[str] = []
        self._dropped = 0

    @property
    def full(self) -> bool:
        return len(self._kept) >= MAX_WARNINGS

    def add(self, line: int | None, element: str, value: str, problem: str) -> None:
        if self.full:
            self._dropped += 1
        else:
            self._kept.append(describe(line, element, value, problem))

    def all(self) -> tuple[str, ...]:
        return (*self._kept, f"and {self._dropped:,} more warnings") if self._dropped else tuple(self._kept)
