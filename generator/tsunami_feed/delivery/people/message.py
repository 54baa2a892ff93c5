"""A message to a person, as lines that can be left out where a service has no room for them all."""

from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple, Self

PLAIN_CHARACTERS = str.maketrans({"\u00a0": " ", "–": "-", "…": "..."})  # One that is not ASCII halves an SMS.


class Importance(IntEnum):
    """How much a line matters. The most important is first."""

    VITAL = 1
    LINK = 2
    USEFUL = 3
    DETAIL = 4


class Line(NamedTuple):
    """One line of a message, which makes sense without the others."""

    text: str
    importance: Importance = Importance.VITAL
    brief: str = ""  # takes its place where it is too long


class Message(NamedTuple):
    """What one person is told at one time."""

    title: str
    lines: tuple[Line, ...]
    link: str = ""
    is_urgent: bool = False  # It goes at the service's highest priority.

    @property
    def body(self) -> str:
        """Every line, and then the link."""
        return self.body_that(lambda _: True)

    def body_that(self, fits: Callable[[str], bool]) -> str:
        """As many whole lines as fit, in their own order. The most important have the first claim to the room."""
        lines = [*self.lines, Line(self.link, Importance.LINK)]
        kept = [""] * len(lines)
        for position in sorted(range(len(lines)), key=lambda position: lines[position].importance):
            for text in (lines[position].text, lines[position].brief, ""):
                kept[position] = text
                if fits(_joined(kept)):
                    break
        return _joined(kept)

    def marked(self, mark: str) -> Self:
        """The same message, with a word such as EXERCISE before its title."""
        return self._replace(title=f"{mark}: {self.title}")


def _joined(lines: list[str]) -> str:
    return "\n".join(dict.fromkeys(filter(None, lines))).translate(PLAIN_CHARACTERS)
