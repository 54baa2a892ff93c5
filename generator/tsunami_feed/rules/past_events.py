"""How an earthquake is summed up in the archive, and in a coast's list of past events."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tsunami_feed.geo import WHOLE_OCEAN, Coast, ocean_of
from tsunami_feed.model import Bulletin, Entry, Level, Segment, Threat
from tsunami_feed.rules.effect import counted

VTEC_LEVELS = {"W": Level.WARNING, "Y": Level.ADVISORY, "A": Level.WATCH}
LEVEL_IN_WORDS = re.compile(r"TSUNAMI (WARNING|ADVISORY|WATCH)\b")


class Worst(NamedTuple):
    """The highest level that an earthquake reached."""

    level: Level | None = None  # None if an alert was cancelled, and its level is not known
    is_certain: bool = True  # false if it only may have included the coast
    threat: Threat | None = None  # the highest, which is of another kind than a warning and is not ranked with it
    had_a_threat: bool = False
    is_withdrawn: bool = False


def worst_of(entries: Sequence[Entry], event: Sequence[Entry], coast: Coast = WHOLE_OCEAN) -> Worst:
    """The worst that some bulletins said of a coast. `event` has them all, with the notices of any withdrawal."""
    standing = set(counted(event))
    if not (bulletins := [entry for entry in entries if entry in standing]):
        return Worst(is_withdrawn=True)
    reached: set[tuple[Level, bool]] = set()
    own = []
    for entry in bulletins:
        for segment in entry.own:
            if spots := coast.share_of(segment, entry.bulletin):
                is_certain = coast == WHOLE_OCEAN or any(spot.is_certain for spot in spots)
                reached.update((level, is_certain) for level in _levels_shown_by(segment, entry.bulletin))
                own.append(segment)
    if not reached:
        return Worst(None if any(each.level is Level.CANCELLATION for each in own) else Level.INFORMATION)
    level, is_certain = min(reached, key=lambda each: (each[0].rank, not each[1]))
    threats = sorted((each for each in own if each.level is Level.THREAT), key=lambda each: each.severity)
    had_a_threat = any(each is Level.THREAT for each, _ in reached)
    return Worst(level, is_certain, threats[0].threat if threats else None, had_a_threat)


def _levels_shown_by(segment: Segment, bulletin: Bulletin) -> Iterator[Level]:
    """Its own alert, and any that it ends: we may have missed the bulletins that gave those."""
    if segment.level.is_alert:
        yield segment.level
    ended = [VTEC_LEVELS[code.level] for code in segment.codes if code.is_ending and code.level in VTEC_LEVELS]
    yield from ended
    if segment.level is Level.CANCELLATION and not ended:
        if ocean_of(bulletin):
            yield Level.THREAT
        else:
            yield from (Level(name.capitalize()) for name in LEVEL_IN_WORDS.findall(segment.headline.upper()))
