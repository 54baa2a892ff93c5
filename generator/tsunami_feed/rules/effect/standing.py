"""How one series stands at one moment."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.model import LAPSE, Entry, Level, LocalTime, Segment
from tsunami_feed.rules.effect.history import Claim, Ending, State
from tsunami_feed.rules.listing import preferred


class Alert(NamedTuple):
    """One area under one level."""

    segment: Segment
    source: Entry  # the last bulletin that named it
    message: Entry  # the newest message that holds it: the source, or one that carries it


@dataclass(frozen=True, eq=False)
class Standing:
    """What one series has in effect."""

    entries: tuple[Entry, ...]  # the whole series, with what has been withdrawn and the notices of that
    twins: tuple[Entry, ...]  # the last word
    history: tuple[State, ...] = ()
    held: tuple[Alert, ...] = ()  # in effect, most severe first
    expired: tuple[Alert, ...] = ()  # ran out or lapsed without a cancellation, in the last 24 hours
    set_aside: tuple[Alert, ...] = ()  # the threats that a coast's own cancellation has ended there
    overdue: bool = False
    lapsed: bool = False  # an alert that was never cancelled, with no bulletin for 24 hours
    restated: Entry | None = None  # the message that says the last word again, after a withdrawal
    heir: Entry | None = None  # the bulletin of a later event that has taken its alert over

    @cached_property
    def entry(self) -> Entry:
        return preferred(self.twins, "en")

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        """Its alerts, and whatever else the last word says. Most severe first, and never empty."""
        if not self.held:
            return self.entry.own
        return *(alert.segment for alert in self.held), *(each for each in self.entry.own if not each.level.is_alert)

    @property
    def level(self) -> Level:
        return self.segments[0].level

    @property
    def in_effect(self) -> bool:
        return bool(self.held)

    @property
    def carried(self) -> tuple[Alert, ...]:
        """In effect, though they are not the last word's."""
        last_number = self.entry.said.number
        return tuple(each for each in self.held if each.segment.carried or each.source.said.number != last_number)

    @cached_property
    def messages(self) -> tuple[Entry, ...]:
        """Every bulletin that its alerts come from."""
        sources = (alert.source for alert in self.held)
        return tuple(dict.fromkeys([*self.twins, *sources, *filter(None, [self.restated])]))

    @cached_property
    def bulletins(self) -> tuple[Entry, ...]:
        """The versions whose times count, oldest first. A cut text comes after the whole ones of its number."""
        messages = (state.message for state in self.history if state.message)
        return tuple(entry for each in messages for entry in sorted((*each.twins, *each.cut_beside), key=_by_issue))

    @cached_property
    def earliest_arrival(self) -> LocalTime | None:
        """The last that was given for the whole coast. A cut text can only make it sooner."""
        last = None
        for entry in self.bulletins:
            given = entry.bulletin.earliest_arrival
            if given and not (entry.said.is_cut and last and last.time < given.time):
                last = given
        return last

    @cached_property
    def endings(self) -> list[Ending]:
        """Oldest first, each without the places that have been alerted again."""
        if not self.history:
            return []
        last = self.history[-1]
        found = []
        for ending in last.endings:
            places = geo.places_of(ending.segment)
            if places & last.over:
                found.append(ending._replace(segment=geo.cut_down(ending.segment, places & last.over)))
            elif not places and not self._is_warned_again_after(ending):
                found.append(ending)
        return found

    def alerts(self, language: str = "en") -> list[Alert]:
        """Those in effect, most severe first. A twin in the reader's language lends its words if it says the same."""
        twin = preferred(self.twins, language)
        if twin == self.entry or self.lapsed:
            return list(self.held)
        in_english = [alert for alert in self.held if alert not in self.carried]
        translated = [Alert(each, twin, self.restated or twin) for each in twin.own if each.level.is_alert]
        if _levels(translated) != _levels(in_english):
            return list(self.held)
        return sorted([*translated, *self.carried], key=lambda alert: alert.segment.severity)

    def fullest_form_of(self, entry: Entry) -> Entry:
        """The entry that holds all of this one, and whatever its later forms have added."""
        return next((each for each in reversed(self.bulletins) if entry.identifier in each.completes), entry)

    def _is_warned_again_after(self, ending: Ending) -> bool:
        since = (state for state in self.history if ending in state.endings)
        return self.in_effect and any(not state.claims for state in since)


def standing_at(now: datetime, entries: Sequence[Entry], history: Sequence[State], heir: Entry | None) -> Standing:
    if not history:
        withdrawal = max((entry for entry in entries if entry.bulletin.withdrawal), key=lambda entry: entry.seq)
        return Standing(tuple(entries), (withdrawal,))
    messages = [state.message for state in history if state.message]
    claims = history[-1].claims
    lapses = max(entry.at for message in messages for entry in message.entries) + LAPSE
    if now >= lapses:
        claims = tuple(claim._replace(expires=min(claim.expires or lapses, lapses)) for claim in claims)
    live = _without_hidden(claim for claim in claims if not claim.expires or now < claim.expires)
    run_out = [claim for claim in claims if claim.expires and claim.expires <= now < claim.expires + LAPSE]
    expired = _without_hidden(run_out, behind=live)

    # A statement is the last word only if it hides no alert, and a damaged text only if it adds one.
    sources = {claim.entry for claim in live}
    deciding = (each for each in reversed(messages) if each.decided_at or not sources.isdisjoint(each.entries))
    word = next(deciding, messages[-1]) if claims else messages[-1]
    names = {twin.identifier for twin in word.twins}
    restatements = (entry for entry in entries if names.intersection(entry.restates))
    restated = max(restatements, key=lambda entry: entry.seq, default=None)
    speaker = restated or preferred(word.twins, "en")
    is_open = bool(word.alerts and claims)
    return Standing(
        entries=tuple(entries),
        twins=word.twins,
        history=tuple(history),
        held=tuple(_alert(claim, speaker) for claim in live),
        expired=tuple(Alert(claim.as_segment(), claim.entry, claim.entry) for claim in expired),
        overdue=is_open and now > max(twin.update_due for twin in word.twins),
        lapsed=is_open and now >= lapses,
        restated=restated,
        heir=None if claims else heir,
    )


def holds(entry: Entry, alert: Segment) -> bool:
    """Whether a client that has this published message has the alert, for as long as it lasts."""
    alike = [each for each in entry.bulletin.segments if each.rank == alert.rank and _lasts_as_long(each, alert)]
    if places := geo.places_of(alert):
        return places <= geo.places_in(alike)
    return any(each.area == alert.area for each in alike)


def _by_issue(entry: Entry) -> tuple[bool, datetime, bool, str]:
    return entry.said.is_cut, entry.at, entry.said.is_marked_corrected, entry.said.product


def _lasts_as_long(one: Segment, other: Segment) -> bool:
    return not one.carried or bool(other.carried and one.carried.expires >= other.carried.expires)


def _alert(claim: Claim, speaker: Entry) -> Alert:
    segment = claim.as_segment()
    return Alert(segment, claim.entry, speaker if holds(speaker, segment) else claim.entry)


def _without_hidden(claims: Iterable[Claim], behind: Sequence[Claim] = ()) -> list[Claim]:
    """Most severe first, without each place that another bulletin puts as high for as long."""
    kept: list[Claim] = []
    for claim in sorted(claims, key=lambda claim: (claim.segment.severity, bool(claim.expires))):
        above = [other for other in (*behind, *kept) if _hides(other, claim)]
        if places := claim.places.difference(*(other.places for other in above)):
            kept.append(claim._replace(places=places))
        elif not claim.places and not geo.accounts_for(
            [each.segment for each in above if not each.places], claim.segment
        ):
            kept.append(claim)
    return kept


def _hides(one: Claim, other: Claim) -> bool:
    lasts_as_long = not one.expires or bool(other.expires and one.expires >= other.expires)
    return one.entry != other.entry and one.segment.rank <= other.segment.rank and lasts_as_long


def _levels(alerts: Iterable[Alert]) -> set[tuple[str, tuple[int, int]]]:
    return {(place, each.segment.rank) for each in alerts for place in geo.places_of(each.segment) or ["unknown"]}
