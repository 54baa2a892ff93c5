"""What is in effect. Every page, feed and reference takes its answer from here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.model import UNTIL_CANCELLED, Entry, Level, Segment
from tsunami_feed.rules.carrying import LAPSE, OpenAlert, carried, open_alerts
from tsunami_feed.rules.sequence import (
    Twins,
    are_twins,
    counted,
    grouped,
    is_statement,
    newer_revision,
    newest_first,
    number_in_series,
    preferred,
    series,
)


class Alert(NamedTuple):
    """One area under one level."""

    segment: Segment
    source: Entry  # the last bulletin that named it
    message: Entry  # the newest message that holds it: the source, or one that carries it


@dataclass(frozen=True)
class Standing:
    """How one event stands for one audience."""

    twins: Twins  # the last word
    carried: tuple[Alert, ...]  # in effect, though the last word does not mention them
    expired: tuple[Alert, ...]  # ran out or lapsed without a cancellation, in the last 24 hours
    overdue: bool
    lapsed: bool  # an alert that was never cancelled, with no bulletin for 24 hours
    restated: Entry | None = None  # the message that says the last word again, after a withdrawal

    @property
    def entry(self) -> Entry:
        return preferred(self.twins, "en")

    @property
    def segments(self) -> tuple[Segment, ...]:
        """The last word's own, and those carried, most severe first."""
        return tuple(
            sorted([*self.entry.own, *(each.segment for each in self.carried)], key=lambda each: each.severity)
        )

    @property
    def level(self) -> Level:
        return self.segments[0].level

    @property
    def in_effect(self) -> bool:
        return bool(self.carried) or (self.twins[0].own[0].level.is_alert and not self.lapsed)

    @property
    def messages(self) -> tuple[Entry, ...]:
        """Every bulletin that its alerts come from."""
        return (*self.twins, *(alert.source for alert in self.carried), *filter(None, [self.restated]))

    def alerts(self, language: str = "en") -> list[Alert]:
        """Those in effect, most severe first."""
        entry = preferred(self.twins, language)
        message = self.restated or entry
        own = [Alert(segment, entry, message) for segment in entry.own if segment.level.is_alert and not self.lapsed]
        return sorted([*own, *self.carried], key=lambda alert: alert.segment.severity)


def in_effect(entries: Iterable[Entry], now: datetime) -> list[Standing]:
    """Most severe first. Pass every entry of each event that matters, in any order."""
    return [standing for standing in standings(entries, now) if standing.in_effect]


def standings(entries: Iterable[Entry], now: datetime) -> list[Standing]:
    """One for each event and audience, whether or not it is an alert: most severe first, then newest."""
    threads = grouped(entries, lambda entry: (entry.event, entry.audience)).values()
    found = [_standing(tuple(thread), now) for thread in threads]
    found.sort(key=lambda standing: (standing.entry.order, standing.entry.identifier), reverse=True)
    return sorted(found, key=lambda standing: standing.segments[0].severity)


def messages_in_effect(active: Iterable[Standing]) -> dict[Entry, tuple[Segment, ...]]:
    """What a client must hold to know every alert, most severe first, each with those of its segments that stand."""
    held: dict[Entry, list[Segment]] = {}
    for standing in active:
        held[standing.restated or standing.entry] = list(standing.entry.own)
        for alert in standing.carried:
            held.setdefault(alert.message, []).append(alert.segment)
    ordered = {entry: tuple(sorted(parts, key=lambda each: each.severity)) for entry, parts in held.items()}
    return dict(sorted(ordered.items(), key=lambda item: item[1][0].severity))


def last_word(thread: Sequence[Entry]) -> Twins:
    """The bulletin that stands among those to one audience about one event, and its twins."""
    return _last_word_and_open_alerts(tuple(counted(thread) or thread))[0]


def replaced_by(entry: Entry, published: Sequence[Entry]) -> list[Entry]:
    """The messages that a new one refers to, oldest first. Clients drop these, so it must carry what they held."""
    everything = [other for other in published if (other.event, other.audience) == (entry.event, entry.audience)]
    thread = counted(everything)
    still_standing = {twin.seq for twin in last_word([*thread, entry])}

    def is_replaced(other: Entry) -> bool:
        if number_in_series(other) == number_in_series(entry):
            return newer_revision(other, entry) is entry
        if are_twins(entry, other) or other.seq in still_standing:
            return False
        if is_statement(entry) and other.bulletin.levels & UNTIL_CANCELLED:
            return False
        says_too_little = entry.own[0].level_unknown or (entry.bulletin.is_cut and is_statement(entry))
        if says_too_little and other.bulletin.level.is_alert:
            return False
        if series(other) == series(entry):
            return other.bulletin.number < entry.bulletin.number and (other.misdated or other.at <= entry.at)
        return other.order < entry.order

    replaced = list(filter(is_replaced, thread))
    identifiers = {other.identifier for other in replaced}
    replaced += (other for other in everything if not identifiers.isdisjoint(other.restates))
    return sorted(replaced, key=lambda other: other.order)


def _standing(messages: tuple[Entry, ...], now: datetime) -> Standing:
    if not (thread := tuple(counted(messages))):
        withdrawal = next(entry for entry in reversed(messages) if entry.bulletin.withdrawal)
        return Standing((withdrawal,), carried=(), expired=(), overdue=False, lapsed=False)
    twins, still_open = _last_word_and_open_alerts(thread)
    entry = preferred(twins, "en")
    is_alert = twins[0].own[0].level.is_alert
    lapses = max(each.at for each in thread) + LAPSE
    if now >= lapses:
        own = (OpenAlert(entry, each, each.places, lapses) for each in entry.own if each.level.is_alert)
        still_open = [*own, *(alert._replace(expires=min(alert.expires, lapses)) for alert in still_open)]
    live = carried([alert for alert in still_open if now < alert.expires], entry.own)
    just_expired = [alert for alert in still_open if alert.expires <= now < alert.expires + LAPSE]
    expired = carried(just_expired, [*(segment for _, segment in live), *(entry.own if now < lapses else ())])
    names = {twin.identifier for twin in twins}
    restated = max((each for each in messages if names.intersection(each.restates)), key=lambda e: e.seq, default=None)
    word = restated or entry
    return Standing(
        twins,
        carried=tuple(Alert(segment, source, word if _holds(word, segment) else source) for source, segment in live),
        expired=tuple(Alert(segment, source, source) for source, segment in expired),
        overdue=is_alert and now > max(twin.update_due for twin in twins),
        lapsed=is_alert and now >= lapses,
        restated=restated,
    )


@lru_cache(maxsize=32)
def _last_word_and_open_alerts(thread: tuple[Entry, ...]) -> tuple[Twins, list[OpenAlert]]:
    """The open alerts are other bulletins'. A statement is the last word only if it hides no alert."""
    bulletins = newest_first(thread)
    still_open = open_alerts(bulletins, thread)
    # A bulletin that is corrected into a statement stays the last word: the one before it does not come back.
    decided = {number_in_series(entry) for entry in thread if not is_statement(entry)}
    decision = next((twins for twins in bulletins if not decided.isdisjoint(map(number_in_series, twins))), None)
    word = decision if decision and still_open else bulletins[0]
    return word, [alert for alert in still_open if not any(alert.source is twin for twin in word)]


def _holds(message: Entry, segment: Segment) -> bool:
    alike = (each for each in message.bulletin.segments if each.carried and each.severity == segment.severity)
    return set(segment.places) <= {place for each in alike for place in each.places}
