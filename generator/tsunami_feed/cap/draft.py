"""Everything that composing a message needs."""

from dataclasses import dataclass

from tsunami_feed.bulletin import Site
from tsunami_feed.entry import Entry


@dataclass(frozen=True)
class Draft:
    entry: Entry
    sites: tuple[Site, ...]
    replaces: tuple[Entry, ...]
    newly_warned: frozenset[str]  # zone codes


@dataclass(frozen=True)
class Links:
    """A message that is converted but not published has none of its own."""

    base_url: str | None = None
    graphics_url: str | None = None
