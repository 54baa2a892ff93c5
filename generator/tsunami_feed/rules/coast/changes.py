"""The changes between two answers for one coast. A cause comes from what happened, and never from what is left."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.geo import Spots, overlapping
from tsunami_feed.model import Segment
from tsunami_feed.rules.coast.answer import Answer, End, Evaluation, Part, Statement
from tsunami_feed.rules.coast.authority import AuthorityAnswer, AuthorityPart
from tsunami_feed.rules.coast.earthquake import Earthquake
from tsunami_feed.rules.coast.endings import How
from tsunami_feed.rules.coast.waves import FirstWave
from tsunami_feed.rules.trust import Doubt, Kind

MUCH_SOONER = timedelta(minutes=10)
MUCH_HIGHER = 2  # times


class ChangeCause(StrEnum):
    """Why a coast's answer has changed. The most pressing is first."""

    ANOTHER_EARTHQUAKE = "another earthquake"
    RAISED = "raised"  # a new alert, a higher level, or more of the coast
    OWN_ALERT = "own alert"  # The causes that begin so are the authority's.
    OWN_UNRANKED = "own message unranked"
    OWN_RAN_OUT = "own alert ran out"
    OWN_RUNNING_OUT = "own alert running out"
    OWN_ENDED = "own alert ended"  # cancelled or withdrawn
    OWN_ALL_CLEAR = "own all-clear"
    OWN_ALL_CLEAR_GONE = "own all-clear gone"  # before it would have lapsed
    RAN_OUT = "ran out"
    WITHDRAWN = "withdrawn"
    LOWERED = "lowered"
    CANCELLED = "cancelled"
    NARROWED = "narrowed"  # the alert no longer names a place, and nothing has ended it there
    SOONER = "sooner"
    MEASURED = "measured"
    EVALUATING = "evaluating"
    DOUBT_BEGUN = "doubt begun"
    EVALUATION_OVER = "evaluation over"
    DOUBT_OVER = "doubt over"
    STATEMENT = "statement"  # on an earthquake that the coast had not heard of


ENDED_BY = {How.WITHDRAWN: ChangeCause.WITHDRAWN, How.CANCELLED: ChangeCause.CANCELLED}


class Change(NamedTuple):
    """One difference between two answers. It has whichever of the last six fields its cause speaks of."""

    cause: ChangeCause
    spots: Spots = frozenset()
    earthquake: Earthquake = Earthquake()
    part: Part | None = None  # the alert as it is now
    was: Segment | None = None  # the alert that has been lowered or has ended
    evaluation: Evaluation | None = None
    doubt: Doubt | None = None
    statement: Statement | None = None
    own: AuthorityPart | None = None

    @property
    def is_more_danger(self) -> bool:
        """Whether it is worth waking somebody for. An alert that has run out is a doubt, but no new danger."""
        if self.doubt and self.cause is ChangeCause.DOUBT_BEGUN:
            return self.doubt.kind in (Kind.UNREADABLE, Kind.UNKNOWN_PLACE)
        causes = ChangeCause.ANOTHER_EARTHQUAKE, ChangeCause.RAISED, ChangeCause.SOONER, ChangeCause.EVALUATING
        own_causes = ChangeCause.OWN_ALERT, ChangeCause.OWN_UNRANKED, ChangeCause.OWN_RUNNING_OUT
        return self.cause in (*causes, *own_causes)


def changes_between(before: Answer, now: Answer) -> list[Change]:
    """All that differs and is worth telling, most pressing first. A repeat or another form gives nothing."""
    of_alerts = [
        *(change for part in now.parts for change in _more_danger(part, before)),
        *(change for part in before.parts for change in _less_danger(part, now)),
        *(change for end in before.ran_out for change in _ended_late(end, now)),
    ]
    of_alerts += _of_the_authority(before.authority, now.authority)
    changes = [*of_alerts, *_of_waves(before, now), *_of_evaluations(before, now), *_of_doubts(before, now, of_alerts)]
    changes += _of_statements(before, now)
    return sorted(changes, key=lambda change: list(ChangeCause).index(change.cause))


def _more_danger(part: Part, before: Answer) -> Iterator[Change]:
    known = [each.earthquake for each in before.parts if each.earthquake.origin.time]
    if known and all(map(part.earthquake.is_surely_not, known)):
        if part.spots:
            yield Change(ChangeCause.ANOTHER_EARTHQUAKE, part.spots, part.earthquake, part)
        return
    told = _spots_of(_at_least(before.parts, part))
    confirmed = overlapping(part.spots, frozenset(spot for spot in told if spot.is_certain))
    still_unsure = overlapping(frozenset(spot for spot in part.spots if not spot.is_certain), told)
    if raised := part.spots - confirmed - still_unsure:
        yield Change(ChangeCause.RAISED, raised, part.earthquake, part)


def _less_danger(old: Part, now: Answer) -> Iterator[Change]:
    """Each spot that has lost this level gets the first cause that is on record for it."""
    lost = old.spots - overlapping(old.spots, _spots_of(_at_least(now.parts, old)))
    for cause, spots, part in _causes_on_record(old, now) if lost else ():
        if explained := overlapping(lost, spots):
            yield Change(cause, explained, old.earthquake, part, old.segment)
            lost -= explained
    # What is left may have been taken over by another earthquake's alert, which is told in its own right.
    as_high = (part for part in now.parts if part.segment.rank <= old.segment.rank)
    if unnamed := lost - overlapping(lost, _spots_of(as_high)):
        yield Change(ChangeCause.NARROWED, unnamed, old.earthquake, was=old.segment)


def _causes_on_record(old: Part, now: Answer) -> Iterator[tuple[ChangeCause, Spots, Part | None]]:
    if old.identifier in now.withdrawn:
        yield ChangeCause.WITHDRAWN, old.spots, None
    for end in now.ran_out:
        if end.earthquake.has_the_series_of(old.earthquake):
            yield ChangeCause.RAN_OUT, end.spots, None
    for part in _of_its_series(now.parts, old):
        yield ChangeCause.LOWERED, part.spots, part
    for end in _ends_that_may_be_of(old.earthquake, now):
        yield ENDED_BY[end.how], end.spots, None


def _ended_late(ran_out: End, now: Answer) -> Iterator[Change]:
    """A cancellation is told also after its alert has run out."""
    doubted = (end for end in now.ran_out if end.earthquake.has_the_series_of(ran_out.earthquake))
    open_spots = ran_out.spots - overlapping(ran_out.spots, _spots_of(doubted))
    for end in _ends_that_may_be_of(ran_out.earthquake, now):
        if end.source > ran_out.source and (spots := overlapping(open_spots, end.spots)):
            yield Change(ENDED_BY[end.how], spots, ran_out.earthquake, was=ran_out.segment)
            open_spots -= spots


def _of_the_authority(before: AuthorityAnswer, now: AuthorityAnswer) -> Iterator[Change]:
    """Each of its messages is told once, and so is each turn in the life of an alert."""
    for part in _not_among(before.alerts, now.alerts):
        yield Change(ChangeCause.OWN_ALERT, own=part)
    reminded = [part for part in before.alerts if part.is_running_out]
    turns = {
        ChangeCause.OWN_UNRANKED: _not_among(before.unranked, now.unranked),
        ChangeCause.OWN_RAN_OUT: _not_among(before.ran_out, now.ran_out),
        ChangeCause.OWN_RUNNING_OUT: _not_among(reminded, [part for part in now.alerts if part.is_running_out]),
        ChangeCause.OWN_ENDED: _not_among(before.ended, now.ended),
        ChangeCause.OWN_ALL_CLEAR: _not_among(before.all_clears, now.all_clears),
        ChangeCause.OWN_ALL_CLEAR_GONE: _not_among(before.overtaken, now.overtaken),
    }
    yield from (Change(cause, own=part) for cause, parts in turns.items() for part in parts)


def _not_among(known: Sequence[AuthorityPart], parts: Sequence[AuthorityPart]) -> list[AuthorityPart]:
    identifiers = {part.message.identifier for part in known}
    return [part for part in parts if part.message.identifier not in identifiers]


def _of_waves(before: Answer, now: Answer) -> Iterator[Change]:
    for position, part in enumerate(now.parts):
        earlier = _of_its_series(before.parts, part)
        if not earlier or _of_its_series(now.parts[:position], part):
            continue
        parts = _of_its_series(now.parts, part)
        for sooner in [each for each in parts if _is_sooner(each.first_wave, [old.first_wave for old in earlier])][:1]:
            yield Change(ChangeCause.SOONER, sooner.spots, sooner.earthquake, sooner)
        highest = max(parts, key=_meters)
        if _meters(highest) > 0 and _meters(highest) >= MUCH_HIGHER * max(map(_meters, earlier)):
            yield Change(ChangeCause.MEASURED, highest.spots, highest.earthquake, highest)


def _of_evaluations(before: Answer, now: Answer) -> Iterator[Change]:
    for new in now.other_evaluations:
        earlier = [old for old in before.evaluations if _is_one_evaluation(old, new)]
        if not earlier or _is_sooner(new.first_wave, [old.first_wave for old in earlier]):
            yield Change(ChangeCause.EVALUATING, new.spots, new.earthquake, evaluation=new)
    for old in before.other_evaluations:
        goes_on = any(_is_one_evaluation(old, new) for new in now.evaluations)
        alerts = (part for part in now.parts if not part.earthquake.is_surely_not(old.earthquake))
        became_an_alert = bool(overlapping(old.spots, _spots_of(alerts)))
        if not goes_on and not became_an_alert:
            yield Change(ChangeCause.EVALUATION_OVER, old.spots, old.earthquake, evaluation=old)


def _of_doubts(before: Answer, now: Answer, of_alerts: Sequence[Change]) -> Iterator[Change]:
    """An alert's running out is itself the news of its doubt, and its cancellation that of the doubt's end."""
    causes = {change.cause for change in of_alerts}
    for doubt in _missing_from(before.doubts, now.doubts):
        if not (doubt.is_the_authoritys or (doubt.kind is Kind.UNCANCELLED and ChangeCause.RAN_OUT in causes)):
            yield Change(ChangeCause.DOUBT_BEGUN, doubt=doubt)
    for doubt in _missing_from(now.doubts, before.doubts):
        is_settled = doubt.is_the_authoritys and any(change.own for change in of_alerts)
        if not (is_settled or (doubt.kind is Kind.UNCANCELLED and ChangeCause.CANCELLED in causes)):
            yield Change(ChangeCause.DOUBT_OVER, doubt=doubt)


def _of_statements(before: Answer, now: Answer) -> Iterator[Change]:
    known = [statement.earthquake for statement in before.statements]
    for answer in (before, now):
        known += (part.earthquake for part in answer.parts)
        known += (evaluation.earthquake for evaluation in answer.evaluations)
        known += (end.earthquake for end in answer.ends)
    for statement in now.statements:
        if not any(map(statement.earthquake.is_surely, known)):
            yield Change(ChangeCause.STATEMENT, earthquake=statement.earthquake, statement=statement)


def _missing_from(doubts: Sequence[Doubt], others: Sequence[Doubt]) -> list[Doubt]:
    kinds = {doubt.kind for doubt in doubts}
    return [doubt for doubt in others if doubt.kind not in kinds]


def _at_least(parts: Sequence[Part], like: Part) -> list[Part]:
    """The parts that are as high, and not of another earthquake."""
    alike = (part for part in parts if not part.earthquake.is_surely_not(like.earthquake))
    return [part for part in alike if part.segment.rank <= like.segment.rank]


def _of_its_series(parts: Sequence[Part], like: Part) -> list[Part]:
    return [part for part in parts if part.earthquake.has_the_series_of(like.earthquake)]


def _ends_that_may_be_of(earthquake: Earthquake, now: Answer) -> list[End]:
    """A cancellation often gives no origin."""
    return [end for end in now.ends if end.how in ENDED_BY and not end.earthquake.is_surely_not(earthquake)]


def _is_one_evaluation(one: Evaluation, other: Evaluation) -> bool:
    return one.spots == other.spots and not one.earthquake.is_surely_not(other.earthquake)


def _is_sooner(wave: FirstWave, told: Sequence[FirstWave]) -> bool:
    times = [each.due for each in told if each.due]
    return bool(wave.due and times and wave.due <= min(times) - MUCH_SOONER)


def _meters(part: Part) -> float:
    return part.highest_wave.height.meters if part.highest_wave else 0


def _spots_of(areas: Iterable[Part | End]) -> Spots:
    return frozenset().union(*(each.spots for each in areas))
