"""What is known about an NWS zone or county code: its outline, SAME codes and states."""

from functools import cache, lru_cache
from typing import NamedTuple

from tsunami_feed.geo.packed import packed_text
from tsunami_feed.geo.sections import SECTION_OF


class Zone(NamedTuple):
    code: str
    same_codes: tuple[str, ...]
    states: tuple[str, ...]

    @property
    def polygons(self) -> tuple[str, ...]:
        """Its outline as CAP writes it: "lat,lon lat,lon ...". An unknown code has none: one is never guessed."""
        return _polygons(self.code)


@cache
def table() -> dict[str, Zone]:
    return {code: zone(code) for code in _rows()}


@lru_cache(maxsize=8192)
def zone(code: str) -> Zone:
    """Its row is searched for, so that a build with nothing new need not take the whole table apart."""
    text = _text("zones")
    if (start := text.find(f"\n{code}\t")) < 0:
        return Zone(code, (), ())
    end = text.find("\n", start + 1)
    _, same, states = text[start : end if end > 0 else None].split("\t")
    return Zone(code, tuple(same.split()), tuple(states.split()))


_text = cache(packed_text)


@lru_cache(maxsize=8192)
def _polygons(code: str) -> tuple[str, ...]:
    """The outlines have a table of their own, since it is large and a build with nothing new needs none."""
    outline = _rows("zone-outlines").get(code)
    return tuple(outline.split("|")) if outline else ()


@cache
def _rows(table: str = "zones") -> dict[str, str]:
    """A row is taken apart only when its zone is asked for."""
    return {line[:6]: line[7:] for line in packed_text(table).split("\n") if not line.startswith("#")}


@cache
def codes_beginning(start: str) -> tuple[str, ...]:
    return tuple(code for code in _rows() if code.startswith(start))


def is_in_the_us(code: str) -> bool:
    """True for a new zone too, if its state or sea is in the table."""
    return code[:2] in _prefixes()


@cache
def _prefixes() -> frozenset[str]:
    return frozenset(code[:2] for code in _rows())


def is_a_zone(code: str) -> bool:
    """Canada's have no outlines of their own, so they are known by the centre's sections."""
    return code in _rows() or code in SECTION_OF
