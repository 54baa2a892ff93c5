"""What is known about an NWS zone or county code: its outline, SAME codes and states."""

from functools import cache
from typing import NamedTuple

from tsunami_feed.geo.packed import packed_rows
from tsunami_feed.geo.sections import SECTION_OF


class Zone(NamedTuple):
    same_codes: tuple[str, ...] = ()
    states: tuple[str, ...] = ()
    polygons: tuple[str, ...] = ()  # as CAP writes them: "lat,lon lat,lon ..."


@cache
def table() -> dict[str, Zone]:
    return {
        code: Zone(tuple(same.split()), tuple(states.split()), tuple(outline.split("|")) if outline else ())
        for code, same, states, outline in packed_rows("zones")
    }


def zone(code: str) -> Zone:
    """An unknown code has no outline: one is never guessed."""
    return table().get(code) or Zone()


def is_in_the_us(code: str) -> bool:
    """True for a new zone too, if its state or sea is in the table."""
    return code[:2] in _prefixes()


@cache
def _prefixes() -> frozenset[str]:
    return frozenset(code[:2] for code in table())


def is_a_zone(code: str) -> bool:
    """Canada's have no outlines of their own, so they are known by the centre's sections."""
    return code in table() or code in SECTION_OF
