"""Which event a bulletin belongs to. No text has the centre's event ID, so it is found by what the text says.

A wrong split leaves a warning standing. A wrong join lets one earthquake's cancellation end another's warning.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from itertools import count
from math import inf
from typing import NamedTuple

from tsunami_feed.model import Bulletin, Level, product
from tsunami_feed.rules.carrying import LAPSE
from tsunami_feed.rules.forms import is_same_issue
from tsunami_feed.rules.sequence import grouped

SAME_ORIGIN = timedelta(minutes=2)
A_DAY = timedelta(days=1)
NEXT_NUMBER_WITHIN = timedelta(hours=3)
SAME_EPICENTRE_KM = 300
# A centre has placed an earthquake 1,300 km wrong. Two that are further apart than this only share their minute.
ANOTHER_EPICENTRE_KM = 2500
ENDINGS = ("CAN", "UPG", "EXP")


class CentreId(NamedTuple):
    """The event ID that a centre gave one audience."""

    audience: str
    id: str


@dataclass(frozen=True)
class KnownEvent:
    id: str
    bulletins: tuple[Bulletin, ...]  # in order of arrival
    centre_ids: frozenset[CentreId]
    first_seq: float


class Placement(NamedTuple):
    event_id: str
    absorbed: tuple[KnownEvent, ...] = ()  # those that have turned out to be the same event


def centre_id_of(bulletin: Bulletin) -> CentreId:
    return CentreId(_audience(bulletin), bulletin.event_id)


def place(bulletin: Bulletin, events: Sequence[KnownEvent]) -> Placement:
    """`events` are its centre's within a day of it, and any that has its ID. The order of arrival does not matter."""
    centre_ids = frozenset() if bulletin.is_text else frozenset({centre_id_of(bulletin)})
    alone = KnownEvent(_unused_id(bulletin, events), (bulletin,), centre_ids, first_seq=inf)
    home = _with_its_id(alone, events) or _chosen(bulletin, [each for each in events if _may_join(alone, each)])
    others = sorted((each for each in events if each is not home), key=lambda each: _opening(each.bulletins).issued)
    parts = [home] if home else []
    joined = _together([*parts, alone])
    # A bulletin that comes late can be the link that the ones after it lacked.
    while link := _missing_link(joined, others, bulletin):
        others.remove(link)
        parts.append(link)
        joined = _together([*parts, alone])
    return Placement(joined.id, tuple(each for each in parts if each.id != joined.id))


def _unused_id(bulletin: Bulletin, events: Sequence[KnownEvent]) -> str:
    taken = {each.id for each in events}
    if not bulletin.is_text or bulletin.event_id not in taken:
        return bulletin.event_id
    return next(choice for number in count(2) if (choice := f"{bulletin.event_id}_{number}") not in taken)


def _with_its_id(alone: KnownEvent, events: Sequence[KnownEvent]) -> KnownEvent | None:
    if not alone.centre_ids:
        return None
    choices = [
        *(each for each in events if alone.centre_ids <= each.centre_ids),
        *(each for each in events if each.id == alone.id),
        *(each for each in events if alone.id in {known.id for known in each.centre_ids} and _ids_agree(alone, each)),
    ]
    return next(iter(choices), None)


def _missing_link(joined: KnownEvent, others: list[KnownEvent], arrived: Bulletin) -> KnownEvent | None:
    """An event that would have been one with this, had the bulletins come in the order of their issue."""
    for event in (joined, *others):
        rest = [each for each in (joined, *others) if each is not event and _may_join(event, each)]
        for opening, candidates in _openings(event, rest):
            if opening.issued < arrived.issued:
                continue
            chosen = _chosen(opening, [_as_of(opening, each) for each in candidates])
            if chosen and event is joined:
                return next(each for each in others if each.id == chosen.id)
            if chosen and chosen.id == joined.id:
                return event
    return None


def _openings(event: KnownEvent, others: list[KnownEvent]) -> Iterator[tuple[Bulletin, list[KnownEvent]]]:
    """Its first bulletin, and each audience's first, with the events that each may be the sequel to.

    Hawaii's second message can have the Pacific's origin, and still continue a first one whose origin was wrong.
    """
    yield _opening(event.bulletins), others
    threads = grouped(event.bulletins, _audience)
    for audience, thread in threads.items() if len(threads) > 1 else ():
        sharing_only_it = [each for each in others if threads.keys() & map(_audience, each.bulletins) == {audience}]
        yield _opening(thread), sharing_only_it


def _as_of(bulletin: Bulletin, event: KnownEvent) -> KnownEvent:
    return replace(event, bulletins=tuple(old for old in event.bulletins if old.issued <= bulletin.issued))


def _together(events: Sequence[KnownEvent]) -> KnownEvent:
    """It keeps the ID that it was first published under."""
    in_order = sorted(events, key=lambda each: each.first_seq)
    bulletins = tuple(bulletin for each in in_order for bulletin in each.bulletins)
    centre_ids = frozenset(known for each in events for known in each.centre_ids)
    return replace(in_order[0], bulletins=bulletins, centre_ids=centre_ids)


def _opening(bulletins: Sequence[Bulletin]) -> Bulletin:
    """The first that says enough to be placed."""
    return min(bulletins, key=lambda bulletin: (bulletin.is_cut and not bulletin.origin.time, bulletin.issued))


def _may_join(one: KnownEvent, other: KnownEvent) -> bool:
    """Events that the centre itself keeps apart are joined only where a text has left that open."""
    if not _ids_agree(one, other):
        return False
    if one.bulletins[0].is_text or other.bulletins[0].is_text:
        return True
    shared = set(map(_audience, one.bulletins)) & set(map(_audience, other.bulletins))
    return any(each.is_text and _audience(each) in shared for each in (*one.bulletins, *other.bulletins))


def _ids_agree(one: KnownEvent, other: KnownEvent) -> bool:
    return not any(a.audience == b.audience and a.id != b.id for a in one.centre_ids for b in other.centre_ids)


def _chosen(bulletin: Bulletin, events: Sequence[KnownEvent]) -> KnownEvent | None:
    """By the first rule that gives exactly one. A centre gives each audience its own ID, so the audience counts."""
    recent = {
        event.id: [old for old in event.bulletins if old.centre == bulletin.centre]
        for event in events
        if any(abs(old.issued - bulletin.issued) <= LAPSE for old in event.bulletins)
    }
    for rule in RULES:
        fitting = [event for event in events if event.id in recent and rule(bulletin, recent[event.id])]
        if len(fitting) > 1:
            fitting = [event for event in fitting if _audience(bulletin) in map(_audience, event.bulletins)]
        if len(fitting) == 1:
            return fitting[0]
    return None


def _has_another_form_of_it(bulletin: Bulletin, event: Sequence[Bulletin]) -> bool:
    return any(
        (old.product, old.number) == (bulletin.product, bulletin.number)
        and is_same_issue(old, bulletin)
        and (not old.origin.time or not bulletin.origin.time or _has_its_origin(bulletin, [old]))
        for old in event
    )


def _has_its_origin(bulletin: Bulletin, event: Sequence[Bulletin]) -> bool:
    """A date that is one day wrong is forgiven."""
    for old in event:
        if old.origin.time and bulletin.origin.time:
            apart = abs(old.origin.time - bulletin.origin.time)
            is_elsewhere = (_kilometers(old, bulletin) or 0) > ANOTHER_EPICENTRE_KM
            if min(apart, abs(apart - A_DAY)) <= SAME_ORIGIN and not is_elsewhere:
                return True
    return False


def _has_its_alert_in_effect(bulletin: Bulletin, event: Sequence[Bulletin]) -> bool:
    """Tracking numbers are reused, so one that has ended does not count."""
    thread = [old for old in event if _audience(old) == _audience(bulletin) and old.issued <= bulletin.issued]
    in_effect: set[str] = set()
    for old in sorted(thread, key=lambda old: old.issued):
        codes = _vtec(old)
        in_effect -= {alert for action, alert in codes if action in ENDINGS}
        in_effect |= {alert for action, alert in codes if action not in ENDINGS}
        if not codes and old.levels == {Level.CANCELLATION}:
            in_effect.clear()
    return any(action != "NEW" and alert in in_effect for action, alert in _vtec(bulletin))


def _has_the_number_before(bulletin: Bulletin, event: Sequence[Bulletin]) -> bool:
    series = [old for old in event if old.product == bulletin.product]
    if any(old.number == bulletin.number for old in series):
        return False
    for old in series:
        if old.number == bulletin.number - 1 and timedelta(0) <= bulletin.issued - old.issued <= NEXT_NUMBER_WITHIN:
            kilometers = _kilometers(old, bulletin)
            lost_its_origin = old.is_cut and not old.origin.time
            if lost_its_origin or (kilometers is not None and kilometers <= SAME_EPICENTRE_KM):
                return True
    return False


RULES: Iterable[Callable[[Bulletin, Sequence[Bulletin]], bool]] = (
    _has_another_form_of_it,
    _has_its_origin,
    _has_its_alert_in_effect,
    _has_the_number_before,
)


def _vtec(bulletin: Bulletin) -> list[tuple[str, str]]:
    """Each line's action, and its alert: the office, phenomenon, level and tracking number."""
    fields = (line.split(".") for segment in bulletin.segments for line in segment.vtec)
    return [(each[1], ".".join(each[2:6])) for each in fields]


def _kilometers(one: Bulletin, other: Bulletin) -> float | None:
    return one.origin.point.kilometers_to(other.origin.point) if one.origin.point and other.origin.point else None


def _audience(bulletin: Bulletin) -> str:
    return product(bulletin.product).audience.name
