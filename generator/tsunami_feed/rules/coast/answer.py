"""The answer for one coast, as plain values that can be stored. It names each bulletin only by its seq."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.geo import Spots
from tsunami_feed.model import Level, Segment, Threat
from tsunami_feed.rules.coast.authority import NOTHING_SAID, AuthorityAnswer, AuthorityPart
from tsunami_feed.rules.coast.earthquake import Earthquake
from tsunami_feed.rules.coast.endings import How
from tsunami_feed.rules.coast.waves import Basis, FirstWave, Reading
from tsunami_feed.rules.trust import Doubt


class State(StrEnum):
    """How a coast stands. The first that fits wins."""

    ALERT = "alert"
    MAY_BE_INCLUDED = "may_be_included"
    CANNOT_TELL = "cannot_tell"
    EVALUATING = "evaluating"
    AWAITING_ALL_CLEAR = "awaiting_all_clear"  # from its authority, after a centre's cancellation
    ENDED = "ended"
    ALL_CLEAR = "all_clear"  # from its authority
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
    is_answered: bool = False  # It is a threat that the authority has decided on, so it stands under that word.

    @property
    def is_certain(self) -> bool:
        return any(spot.is_certain for spot in self.spots)

    @property
    def coasts(self) -> set[str]:
        return {spot.coast for spot in self.spots}

    def is_at(self, alert: Segment, bulletin: int) -> bool:
        """Whether it has that alert's level, and is of that bulletin's series."""
        return self.segment.rank == alert.rank and bulletin in self.earthquake.bulletins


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

    parts: tuple[Part, ...] = ()  # the centres', most severe first, and of equals the certain ones first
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
    authority: AuthorityAnswer = NOTHING_SAID

    @property
    def state(self) -> State:
        are_sure = [self.is_sure_of(part) for part in self.unanswered]
        are_sure += (part.message.is_certain for part in self.authority.alerts)
        if not are_sure:
            return self.state_outside_its_alerts
        return State.ALERT if any(are_sure) else State.MAY_BE_INCLUDED

    @property
    def state_outside_its_alerts(self) -> State:
        """The state of a place on this coast that none of its alerts reaches."""
        if self.doubts:
            return State.CANNOT_TELL
        authority = self.authority
        # An evaluation that began after an all-clear has ended it. So one that is left was known to the authority.
        if self.evaluations and not authority.has_cleared_it_all:
            return State.EVALUATING
        if authority.awaited:
            return State.AWAITING_ALL_CLEAR
        if authority.ended or (self.ended and not authority.all_clears):
            return State.ENDED
        return State.ALL_CLEAR if authority.all_clears else State.CALM

    @property
    def level(self) -> Level | None:
        """The level of its heading."""
        if own := self.leading_own_alert:
            return own.level
        return self.unanswered[0].segment.level if self.unanswered else None

    @property
    def unanswered(self) -> list[Part]:
        """The centres' parts that can lead, which are all but the threats that the authority has decided on."""
        return [part for part in self.parts if not part.is_answered]

    @property
    def leading_own_alert(self) -> AuthorityPart | None:
        """The authority's gravest alert, unless a centre's word is worse."""
        own = next(iter(self.authority.alerts), None)
        rivals = ((gravity(part.segment).rank, not self.is_sure_of(part)) for part in self.unanswered)
        return own if own and all((own.level.rank, not own.message.is_certain) <= each for each in rivals) else None

    @property
    def leading_part(self) -> Part | None:
        """The centre's part that its heading is about, if it is about one."""
        return None if self.leading_own_alert else next(iter(self.unanswered), None)

    @property
    def leading_own_message(self) -> AuthorityPart | None:
        """The authority's alert or all-clear that its heading is about, if it is about one."""
        return self.authority.all_clears[0] if self.state is State.ALL_CLEAR else self.leading_own_alert

    @property
    def is_certain(self) -> bool:
        """Whether the level of its heading surely names the coast."""
        if own := self.leading_own_alert:
            return own.message.is_certain
        return not self.unanswered or self.unanswered[0].is_certain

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
