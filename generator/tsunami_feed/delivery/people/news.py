"""Which of a coast's changes one receiver is told of, given what it was last told."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tsunami_feed.config import Recipient
from tsunami_feed.delivery.people.noted_answers import NotedAnswer
from tsunami_feed.model import Level
from tsunami_feed.rules.coast import (
    Answer,
    AuthorityAnswer,
    AuthorityPart,
    Change,
    changes_between,
    gravity,
    with_awaited_cancellations,
    with_the_waves_last_told,
)
from tsunami_feed.rules.trust import Doubt, Kind


class Told(NamedTuple):
    """What one receiver knows."""

    through: int = 0  # the number of the last answer that it has been brought up to
    answer: Answer | None = None  # as much of that as concerns it. None for a new receiver


class News(NamedTuple):
    """What a receiver is to be told."""

    changes: list[Change]
    missed: list[NotedAnswer]  # the alerts that came and went while it was out of reach


def news_for(
    recipient: Recipient, told: Told, noted: NotedAnswer, between: Sequence[NotedAnswer] = ()
) -> tuple[News | None, Told]:
    """Its news, if there is any, and what it knows once that is sent. It has not heard the answers `between`."""
    before = told.answer or Answer()
    now = _of_concern(noted.answer, recipient, before)
    changes = changes_between(before, now)
    missed = []
    for each in between if told.answer else ():
        then = _of_concern(each.answer, recipient, before)
        if (then.parts or then.authority.alerts) and changes_between(before, then) and changes_between(then, now):
            missed.append(each._replace(answer=then))
    known = with_awaited_cancellations(now, before, noted.alert_time)
    if changes or missed:
        return News(changes, missed), Told(noted.number, known)
    return None, Told(noted.number, with_the_waves_last_told(known, before))


def _of_concern(answer: Answer, recipient: Recipient, told: Answer) -> Answer:
    """An answer without what is below the receiver's level. Whoever was told of an alert follows that coast."""
    high_enough = [part for part in answer.parts if gravity(part.segment).rank <= recipient.least.rank]
    areas = [part.spots for part in (*high_enough, *told.parts)]
    areas += [end.spots for end in told.ran_out] + [each.spots for each in told.evaluations]
    followed = {spot.coast for spots in areas for spot in spots}
    parts = (
        part._replace(spots=frozenset(each for each in part.spots if each.coast in followed)) for part in answer.parts
    )
    hears_all = recipient.least.rank >= Level.WATCH.rank or bool(followed)
    hears_doubts = hears_all or recipient.health or bool(told.doubts)
    return replace(
        answer,
        parts=tuple(part for part in parts if part.spots),
        ends=tuple(end for end in answer.ends if any(spot.coast in followed for spot in end.spots)),
        evaluations=answer.evaluations if hears_all else (),
        statements=answer.statements if recipient.least is Level.INFORMATION else (),
        doubts=tuple(doubt for doubt in answer.doubts if _is_told(doubt, hears_doubts=hears_doubts)),
        authority=_of_the_authority(answer.authority, recipient, told, is_following=bool(followed)),
    )


def _of_the_authority(
    said: AuthorityAnswer, recipient: Recipient, told: Answer, *, is_following: bool
) -> AuthorityAnswer:
    """An all-clear goes to everybody. Its alerts go by their level, like a centre's."""
    known = {part.message.identifier for part in told.authority.all_parts}
    is_following = is_following or bool(told.authority.alerts)
    is_following |= any(part.level.rank <= recipient.least.rank for part in said.alerts)

    def is_wanted(part: AuthorityPart) -> bool:
        return is_following or part.message.identifier in known or part.level.rank <= recipient.least.rank

    return said._replace(
        alerts=said.alerts if is_following else (),
        ended=tuple(filter(is_wanted, said.ended)),
        ran_out=tuple(filter(is_wanted, said.ran_out)),
    )


def _is_told(doubt: Doubt, *, hears_doubts: bool) -> bool:
    """An outage is told as a trouble, which keeps one that comes and goes from flooding anybody."""
    return not doubt.is_an_outage and (hears_doubts or doubt.kind is Kind.UNKNOWN_PLACE or doubt.is_the_authoritys)
