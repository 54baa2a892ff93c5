"""All that the pages show which can change without a bulletin of their own: by time, a doubt or another event."""

import hashlib
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from tsunami_feed.geo import WHOLE_OCEAN, Coast, ocean_of, places_of
from tsunami_feed.model import Entry, Event, Notice, Purpose
from tsunami_feed.rules.coast import (
    Answer,
    AuthorityAnswer,
    AuthorityPart,
    Facts,
    answer_for,
    no_sites,
    unknown_place_doubts,
)
from tsunami_feed.rules.effect import Ending, Standing
from tsunami_feed.rules.outgoing import ListedArea


class Surroundings(NamedTuple):
    """What an event's page is told of the world beyond its own bulletins."""

    now: datetime
    doubtful: bool = False
    alerts_elsewhere: bool = False
    has_an_own_alert: bool = False  # The operator's authority has.


class InDoubt(NamedTuple):
    """The coasts on which the site may be missing an alert."""

    everywhere: bool = False
    coasts: tuple[str, ...] = ()

    def as_stored(self) -> bool | list[str]:
        return self.everywhere or list(self.coasts) or False


@dataclass(frozen=True)
class Situation(Facts):
    """The facts of one moment, with what the site's lists show besides."""

    doubt_changed: datetime | None = None  # when the site last began or ceased to doubt
    recent_events: frozenset[Event] = frozenset()  # whose pages must not reassure while there is an alert or a doubt
    recent_regions: frozenset[str] = frozenset()  # likewise; empty unless an alert is in effect
    areas: tuple[ListedArea, ...] = ()  # in effect, most severe first, and then the recent endings
    recent: tuple[Entry, ...] = field(default=(), compare=False)  # the newest bulletins of the last 24 hours
    notices: tuple[Notice, ...] = ()  # those that stand, newest first
    notice_changed: datetime | None = None  # when one last came, went or was marked
    arrival_times: Callable[[Entry], Sequence[datetime]] = field(default=lambda _: (), compare=False)  # in order
    coasts_with_times: Callable[[Entry], frozenset[str]] = field(default=lambda _: frozenset(), compare=False)

    def answer(self, coast: Coast = WHOLE_OCEAN, language: str = "en") -> Answer:
        """A coast's answer, which is worked out once."""
        key = coast, language if language in self._languages_of_twins else "en"
        if key not in self._answers:
            self._answers[key] = answer_for(coast, self, key[1])
        return self._answers[key]

    @cached_property
    def without_waves(self) -> "Situation":
        """For the files that give no wave. A warning's feeds must not wait while all its sites are placed."""
        return replace(self, sites_of=no_sites)

    @cached_property
    def of_the_centres(self) -> "Situation":
        """For the feeds of bulletins, which say nothing of the operator's authority."""
        return replace(self, sites_of=no_sites, authority=None) if self.authority else self.without_waves

    @cached_property
    def authority_says(self) -> AuthorityAnswer:
        """What the authority has in effect on its own coast."""
        return self.without_waves.answer(self.authority.coast).authority if self.authority else AuthorityAnswer()

    @cached_property
    def authority_listed(self) -> list[AuthorityPart]:
        """Its messages that its feed lists: those in effect, most pressing first, and its recent withdrawals."""
        withdrawals = (each for each in reversed(self.authority_messages) if each.purpose is Purpose.WITHDRAWAL)
        recent = (AuthorityPart(each, each.pieces) for each in withdrawals if self.now < each.expires)
        return [*self.authority_says.standing, *recent]

    @cached_property
    def authority_shown(self) -> list[str]:
        """Names all that the authority's word changes on the pages."""
        if not self.authority:
            return []
        answer = self.without_waves.answer(self.authority.coast)
        parts = (*answer.authority.all_parts, *self.authority_listed)
        names = [
            f"{each.message.identifier} {sorted(each.pieces)} {each.ended} {each.is_running_out}" for each in parts
        ]
        names += (f"answered {part.source} {part.segment.rank}" for part in answer.parts if part.is_answered)
        names += (f"ended {end.source} {sorted(end.spots)}" for end in answer.ended)
        return [*names, *sorted(answer.authority.awaited), f"cleared {sorted(answer.authority.cleared)}"]

    @property
    def current_notices(self) -> list[Notice]:
        """Those that the first screen and the banner show."""
        return [notice for notice in self.notices if not notice.outdated_at]

    def areas_on(self, coast: Coast) -> list[ListedArea]:
        """The area messages that touch a coast, without any that its answer has set aside."""
        answer = self.without_waves.answer(coast)
        return [
            ListedArea(entry, message)
            for entry, message in self.areas
            if coast.share_of(message.segment, entry.bulletin) and not answer.has_set_aside(message.segment, entry.seq)
        ]

    @cached_property
    def in_doubt(self) -> InDoubt:
        doubts = [*self.doubts, *(doubt for _, doubt in unknown_place_doubts(self.board))]
        if any(doubt.coasts is None for doubt in doubts):
            return InDoubt(everywhere=True)
        return InDoubt(coasts=tuple(sorted({coast for doubt in doubts for coast in doubt.coasts or [""]})))

    @cached_property
    def shown_endings(self) -> list[Ending]:
        return [ending for ending in self.endings if self.is_lately(ending.time)]

    @cached_property
    def shown_withdrawals(self) -> list[Entry]:
        return [notice for notice in self.withdrawals if self.is_lately(notice.at)]

    @cached_property
    def passing(self) -> list[str]:
        """Names what is shown only for a while."""
        endings = (ending.entry for ending in self.shown_endings)
        entries = (*self.withdrawals, *self.shown_withdrawals, *self.evaluating, *endings)
        own = [*map(repr, self.notices), *self.authority_shown]
        return [*(area.message.identifier for area in self.areas), *(entry.identifier for entry in entries), *own]

    @cached_property
    def edition(self) -> str:
        """Names what is in effect, so that a script can tell when two files disagree."""
        alerts = [(each.message.identifier, sorted(places_of(each.segment))) for each in self.board.alerts]
        return hashlib.sha256(repr((alerts, self.in_doubt, self.passing)).encode()).hexdigest()[:12]

    @cached_property
    def standings(self) -> list[Standing]:
        """Those in effect, or with an alert that has just run out."""
        return [standing for standing in self.board.standings if standing.in_effect or standing.expired]

    @property
    def active(self) -> list[Standing]:
        return self.board.active

    @cached_property
    def threat_messages(self) -> list[Entry]:
        """The last of each threat in effect. They give times for coasts that they do not name, too."""
        return [standing.entry for standing in self.active if ocean_of(standing.entry.bulletin)]

    @cached_property
    def messages(self) -> list[Entry]:
        return [entry for standing in self.active for entry in standing.messages]

    def waves_due(self, standing: Standing) -> int:
        """How many of its arrival times have passed."""
        entries = {*standing.bulletins, *standing.messages} if standing.in_effect else ()
        return sum(map(self.times_passed, entries))

    def times_passed(self, entry: Entry) -> int:
        """How many of one bulletin's arrival times have passed."""
        return bisect_right(self.arrival_times(entry), self.now)

    def surroundings(self, event: Event) -> Surroundings:
        if event not in self.recent_events:
            return Surroundings(self.now)
        alerts_elsewhere = any(standing.entry.event != event for standing in self.active)
        return Surroundings(self.now, self.in_doubt.everywhere, alerts_elsewhere, bool(self.authority_says.alerts))

    @cached_property
    def _answers(self) -> dict[tuple[Coast, str], Answer]:
        return {}

    @cached_property
    def _languages_of_twins(self) -> set[str]:
        return {twin.language for standing in self.active for twin in standing.twins}
