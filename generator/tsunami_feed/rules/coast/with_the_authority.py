"""Joins what the authority has said to what the centres have in effect on a coast."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed import geo
from tsunami_feed.geo import Coast
from tsunami_feed.model import LAPSE, AuthorityMessage, Entry, Level, Purpose
from tsunami_feed.rules.coast.answer import Answer, End, Part, gravity
from tsunami_feed.rules.coast.authority import Authority, AuthorityAnswer, AuthorityPart, pieces_of
from tsunami_feed.rules.coast.authority_series import series_at
from tsunami_feed.rules.coast.endings import How
from tsunami_feed.rules.coast.facts import Facts
from tsunami_feed.rules.coast.later_news import later_bulletins, later_mentions
from tsunami_feed.rules.trust import Doubt, Kind

ALL_CLEAR_AWAITED_FOR = timedelta(hours=12)


def with_the_authority(centres: Answer, coast: Coast, authority: Authority, facts: Facts) -> Answer:
    """A coast that reaches beyond the authority's own is told only of its alerts."""
    own = authority.coast
    if own.lies_on.isdisjoint(coast.lies_on):
        return centres
    silent = AuthorityAnswer(authority.name, own.name)
    is_its_own = coast == own or (bool(coast.covers) and coast.lies_on <= own.lies_on and coast.pieces <= own.pieces)
    if not (facts.authority_messages or centres.ends):
        return replace(centres, authority=silent) if is_its_own else centres
    series = series_at(facts.now, facts.authority_messages)
    if is_its_own:
        return _on_its_own_coast(centres, coast, authority, _cut_to(series, coast.pieces), facts)
    shared = frozenset(piece for piece in own.pieces if geo.coast_covering(piece).lies_on & coast.lies_on)
    if not (alerts := _alerts(_cut_to(series, shared))):
        return centres
    said = silent._replace(pieces=own.pieces, alerts=alerts)
    return replace(centres, parts=_gravest_first(centres.parts), authority=said)


def why_no_all_clear(all_clear: AuthorityPart, own: Coast, facts: Facts) -> str | None:
    """Why an all-clear does not stand, if it does not. It answers only what was known when it was given."""
    message = all_clear.message
    area = own.cut_to(all_clear.pieces)
    for segment, source, _ in facts.board.alerts:
        if segment.level is not Level.THREAT and area.share_of(segment, source.bulletin):
            return f"the centre's {segment.level.lower()} is in effect there, and an authority cannot lower that"
    for entry, segment, is_a_rise, _ in later_mentions(own, facts.history, message.knew_of):
        if is_a_rise or (segment.level is not Level.THREAT and area.share_of(segment, entry.bulletin)):
            return f"{entry.identifier} has come since, with a {segment.level.lower()}"
    later = later_bulletins(facts.history, message.knew_of)
    for entry in later:
        if entry.bulletin.is_being_evaluated and own.is_concerned_by(entry.bulletin):
            return f"{entry.identifier} has come since, and says that the centre is still evaluating the threat"
    for entry, segment, time, level in facts.endings:
        is_of_an_unseen_alert = entry in later and time > message.at and _needs_an_all_clear(level, entry)
        if is_of_an_unseen_alert and area.share_of(segment, entry.bulletin):
            return f"{entry.identifier} shows that an alert was still in effect then"
    if facts.last_unreadable and message.at <= facts.last_unreadable <= facts.now:
        return "a bulletin has come since that cannot be read"
    return None


def _on_its_own_coast(
    centres: Answer, coast: Coast, authority: Authority, series: Sequence[AuthorityPart], facts: Facts
) -> Answer:
    alerts = _alerts(series)
    given = _newest_first(series, Purpose.ALL_CLEAR)
    overtaken = tuple(each for each in given if each.ended or why_no_all_clear(each, authority.coast, facts))
    over = _cut_to(_newest_first(series, Purpose.ALERT), coast.pieces - pieces_of(alerts))
    said = AuthorityAnswer(
        name=authority.name,
        coast_name=authority.coast.name,
        pieces=authority.coast.pieces,
        alerts=alerts,
        all_clears=tuple(each for each in given if each not in overtaken),
        overtaken=overtaken,
        ended=tuple(each for each in over if each.ended is not How.RAN_OUT and facts.is_lately(_end_of(each))),
        ran_out=tuple(each for each in over if each.ended is How.RAN_OUT and facts.now < _end_of(each) + LAPSE),
        unranked=_newest_first(series, Purpose.UNRANKED),
        information=_newest_first(series, Purpose.INFORMATION, Purpose.PARTIAL_ALL_CLEAR),
    )
    ended, awaited = _ends_without_an_all_clear(centres, coast, authority, said.cleared, facts)
    parts = tuple(part._replace(is_answered=_is_answered(part, coast, said, facts)) for part in centres.parts)
    return replace(
        centres,
        parts=_gravest_first(parts) if said.alerts or said.all_clears else parts,
        doubts=(*centres.doubts, *_doubts(said, coast)),
        ended=ended,
        authority=said._replace(awaited=awaited),
    )


def _is_answered(threat: Part, coast: Coast, said: AuthorityAnswer, facts: Facts) -> bool:
    """Whether the authority has spoken for all of a threat's area since it began or last rose."""
    if threat.segment.level is not Level.THREAT:
        return False

    def answers(message: AuthorityMessage) -> bool:
        rises = (each for each in later_mentions(coast, facts.history, message.knew_of) if each.is_a_rise)
        return message.is_certain and not any(each.entry.seq in threat.earthquake.bulletins for each in rises)

    answering = [part for part in (*said.alerts, *said.all_clears) if answers(part.message)]
    return coast.pieces_under(threat.segment, facts.entry(threat.source).bulletin) <= pieces_of(answering)


def _ends_without_an_all_clear(
    centres: Answer, coast: Coast, authority: Authority, cleared: frozenset[str], facts: Facts
) -> tuple[tuple[End, ...], frozenset[str]]:
    """The centres' ends that the coast is still told of, and the pieces that must wait for the authority."""
    alerted: geo.Spots = frozenset().union(*(part.spots for part in centres.parts))
    shown = list(centres.ended)
    awaited: set[str] = set()
    for end in (each for each in centres.ends if each.how is How.CANCELLED and authority.gives_all_clear):
        is_free = not geo.overlapping(end.spots, alerted)
        if _needs_an_all_clear(end.level, facts.entry(end.source)):
            if facts.now < end.time + ALL_CLEAR_AWAITED_FOR:
                awaited |= _pieces_under(end, coast, facts)
            if is_free and not facts.is_lately(end.time):
                shown.append(end)
    return tuple(end for end in shown if _pieces_under(end, coast, facts) - cleared), frozenset(awaited - cleared)


def _needs_an_all_clear(ended: Level | None, cancellation: Entry) -> bool:
    """A warning or an advisory sent people away. So may an alert that we never saw, unless it was a threat."""
    return ended in (Level.WARNING, Level.ADVISORY) or not (ended or geo.ocean_of(cancellation.bulletin))


def _pieces_under(end: End, coast: Coast, facts: Facts) -> frozenset[str]:
    return coast.pieces_under(end.segment, facts.entry(end.source).bulletin)


def _doubts(said: AuthorityAnswer, coast: Coast) -> Iterator[Doubt]:
    if said.ran_out:
        yield Doubt(Kind.RAN_OUT, min(map(_end_of, said.ran_out)), coast.lies_on)
    if said.unranked:
        yield Doubt(Kind.UNRANKED, said.unranked[-1].message.at, coast.lies_on)


def _gravest_first(parts: Iterable[Part]) -> tuple[Part, ...]:
    """Beside an authority's word a threat is weighed as an alert, and one that it has answered comes last."""
    return tuple(sorted(parts, key=lambda part: (part.is_answered, gravity(part.segment).rank)))


def _alerts(series: Iterable[AuthorityPart]) -> tuple[AuthorityPart, ...]:
    standing = (part for part in series if part.message.purpose is Purpose.ALERT and not part.ended)
    return tuple(sorted(standing, key=lambda part: part.order))


def _newest_first(series: Sequence[AuthorityPart], *purposes: Purpose) -> tuple[AuthorityPart, ...]:
    return tuple(part for part in reversed(series) if part.message.purpose in purposes)


def _cut_to(series: Iterable[AuthorityPart], pieces: frozenset[str]) -> list[AuthorityPart]:
    return [part._replace(pieces=part.pieces & pieces) for part in series if part.pieces & pieces]


def _end_of(part: AuthorityPart) -> datetime:
    return part.ended_at or part.message.expires
