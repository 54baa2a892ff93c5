"""The answer for one coast, as plain values that can be stored. It names each bulletin only by its seq."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.geo import Spots
from tsunami_feed.model import Level, Segment, Threat
from tsunami_feed.rules.coast.earthquake import Earthquake
from tsunami_feed.rules.coast.waves import Basis, FirstWave, Reading
from tsunami_feed.rules.trust import Doubt


class State(StrEnum):
    """How a coast stands. The first that fits wins."""

    ALERT = "alert"
    MAY_BE_INCLUDED = "may_be_included"
    CANNOT_TELL = "cannot_tell"
    EVALUATING = "evaluating"
    ENDED = "ended"
    CALM = "calm"


def gravity(alert: Segment) -> Level:
    """The level that an alert counts as. Many countries get only threats, and must not sleep through one."""
    if alert.level is not Level.THREAT:
        return alert.level
    return Level.ADVISORY if alert.threat is Threat.UP_TO_1_METER else Level.WARNING


class Part(NamedTuple):
    """One level of one earthquake, with the stretch of the coast that it is for."""

    segment: Segment
    spots: Spots
    earthquake: Earthquake
    source: int = 0
    identifier: str = ""  # of its source
    first_wave: FirstWave = FirstWave()
    highest_wave: Reading | None = None

    @property
    def is_certain(self) -> bool:
        return any(spot.is_certain for spot in self.spots)

    @property
    def coasts(self) -> set[str]:
        return {spot.coast for spot in self.spots}

    def is_at(self, alert: Segment, bulletin: int) -> bool:
        """Whether it has that alert's level, and is of that bulletin's series."""
        return self.segment.rank == alert.rank and bulletin in self.earthquake.bulletins


class How(StrEnum):
    """How an alert came to its end."""

    CANCELLED = "cancelled"
    WITHDRAWN = "withdrawn"
    RAN_OUT = "ran out"


class End(NamedTuple):
    """A stretch of the coast on which an alert has ended."""

    how: How
    level: Level | None  # of that alert, if it is known
    segment: Segment  # the cancellation's, or the alert's own if it ran out
    spots: Spots
    earthquake: Earthquake
    source: int
    time: datetime


class Evaluation(NamedTuple):
    """The centre's word that it is still evaluating the threat to the coast."""

    earthquake: Earthquake
    spots: Spots
    source: int
    first_wave: FirstWave

    def has_led_to(self, part: Part) -> bool:
        """Whether an alert is for its earthquake and its coast."""
        return self.earthquake.is_surely(part.earthquake) and any(spot.coast in part.coasts for spot in self.spots)


class Statement(NamedTuple):
    """An information statement to the coast's audience."""

    earthquake: Earthquake
    issued: datetime
    on_the_danger: str  # in the centre's words, if they could be found
    link: str


@dataclass(frozen=True)
class Answer:
    """All that one coast is told at one moment. With nothing in it, it is calm."""

    parts: tuple[Part, ...] = ()  # most severe first, and of equals the certain ones first
    doubts: tuple[Doubt, ...] = ()
    evaluations: tuple[Evaluation, ...] = ()
    ended: tuple[End, ...] = ()  # cancelled or withdrawn lately where no alert stands now, newest first
    ends: tuple[End, ...] = ()  # every one of the last 24 hours, which gives a change its cause
    withdrawn: frozenset[str] = frozenset()  # the identifiers of the bulletins taken back in that time
    withdrawals: tuple[int, ...] = ()  # the notices of those that concerned it
    set_aside: tuple[Part, ...] = ()  # the threats that the coast's own alert or cancellation stands in for
    has_alerts_elsewhere: bool = False
    is_for_the_whole_ocean: bool = False
    statements: tuple[Statement, ...] = ()  # only where somebody has asked to be told of them

    @property
    def state(self) -> State:
        if not self.parts:
            return self.state_outside_its_alerts
        return State.ALERT if any(map(self.is_sure_of, self.parts)) else State.MAY_BE_INCLUDED

    @property
    def state_outside_its_alerts(self) -> State:
        """The state of a place on this coast that none of its alerts reaches."""
        if self.doubts:
            return State.CANNOT_TELL
        if self.evaluations:
            return State.EVALUATING
        return State.ENDED if self.ended else State.CALM

    @property
    def level(self) -> Level | None:
        """The highest that names the coast or may include it."""
        return self.parts[0].segment.level if self.parts else None

    @property
    def gravest(self) -> Part | None:
        """The part to act on. It is the first, unless a threat counts for more than another earthquake's alert."""
        return min(self.parts, key=lambda part: gravity(part.segment).rank, default=None)

    @property
    def is_in_doubt_everywhere(self) -> bool:
        """Whether it has a doubt that is about every coast."""
        return any(doubt.coasts is None for doubt in self.doubts)

    @property
    def ran_out(self) -> list[End]:
        return [end for end in self.ends if end.how is How.RAN_OUT]

    @property
    def other_evaluations(self) -> list[Evaluation]:
        """The evaluations that have not yet led to an alert."""
        return [each for each in self.evaluations if not any(map(each.has_led_to, self.parts))]

    @property
    def first_of_each_earthquake(self) -> list[Part]:
        """Each earthquake's most severe part. One earthquake's arrival time says nothing of another's."""
        found: list[Part] = []
        for part in self.parts:
            if all(part.earthquake.is_surely_not(other.earthquake) for other in found):
                found.append(part)
        return found

    def soonest_wave(self, now: datetime) -> FirstWave | None:
        """The first wave to give where there is room for one. An earthquake with no time may be the sooner."""
        waves = [part.first_wave for part in self.first_of_each_earthquake]
        if without := [wave for wave in waves if wave.basis in (Basis.NEARBY, Basis.NOT_GIVEN)]:
            return without[0]
        to_come = [wave for wave in waves if wave.due and wave.due > now]
        return min(to_come or waves[:1], key=lambda wave: wave.due or now, default=None)

    def part_for(self, alert: Segment, bulletin: int) -> Part | None:
        """Its part at that alert's level, in that bulletin's series."""
        return next((part for part in self.parts if part.is_at(alert, bulletin)), None)

    def has_set_aside(self, alert: Segment, bulletin: int) -> bool:
        """Whether that alert names the coast, and yet does not count there."""
        return not self.part_for(alert, bulletin) and any(part.is_at(alert, bulletin) for part in self.set_aside)

    def is_sure_of(self, part: Part) -> bool:
        """Whether a part names some of the coast. Any alert names some of the whole ocean."""
        return self.is_for_the_whole_ocean or part.is_certain
