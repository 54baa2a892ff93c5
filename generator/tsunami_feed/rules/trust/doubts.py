"""When the site may not say "no alerts". An all-clear needs evidence."""

from collections.abc import Collection, Iterable, Sequence
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.geo import reached_by
from tsunami_feed.model import LAPSE, SAME_ISSUE, Bulletin, BulletinRef, Entry, product
from tsunami_feed.rules.effect import Alert
from tsunami_feed.rules.trust.routes import TIME_TO_HEAR_A_WARNING, Reach, Route, can_stand_in

OUTAGE = timedelta(seconds=60)
UNREADABLE_FOR = timedelta(hours=3)


class Kind(StrEnum):
    SOURCE = "source"
    INBOX = "inbox"
    UNREADABLE = "unreadable"
    UNCANCELLED = "uncancelled"
    # The last three are only in a coast's own answer.
    UNKNOWN_PLACE = "unknown place"
    RAN_OUT = "own alert ran out"  # the authority's
    UNRANKED = "own message unranked"


class Doubt(NamedTuple):
    """A reason why the site may be missing an alert."""

    kind: Kind
    since: datetime
    coasts: frozenset[str] | None = None  # if it is only about these
    names: tuple[str, ...] = ()  # of the unknown places

    @property
    def is_an_outage(self) -> bool:
        """Whether it is about the publisher's routes, and not about a bulletin."""
        return self.kind in (Kind.SOURCE, Kind.INBOX)

    @property
    def is_the_authoritys(self) -> bool:
        """Whether it is about a message of the operator's own authority."""
        return self.kind in (Kind.RAN_OUT, Kind.UNRANKED)


class Awaited(NamedTuple):
    """A bulletin that we know of, and do not have whole."""

    bulletin: BulletinRef
    twin_will_do: bool = False


class Concern(NamedTuple):
    """Something wrong with one file, source or folder, and the time for which that is a doubt."""

    kind: Kind
    since: datetime
    begins: datetime
    ends: datetime | None = None
    version: str = ""  # of an unreadable file; another version is another concern
    bulletin: tuple[str, ...] = ()  # the event, product and number that would mend it
    awaited: Awaited | None = None  # it ends when this comes
    route: str = ""  # the one that is down, if it is an outage
    reason: str = ""


def doubts_at(now: datetime, concerns: Sequence[Concern], routes: Collection[Route] = ()) -> tuple[Doubt, ...]:
    """One of each kind, since the first. While one route is sure to bring every alert, another's outage is none."""
    is_covered = any(can_stand_in(route, now) and not why_down(route.name, concerns, now) for route in routes)
    irreplaceable = {"", *(route.name for route in routes if route.reach is Reach.AUTHORITY)}
    current = [each for each in concerns if _is_current(each, now) and (each.route in irreplaceable or not is_covered)]
    kinds = sorted({each.kind for each in current})
    return tuple(Doubt(kind, min(each.since for each in current if each.kind == kind)) for kind in kinds)


def of_uncancelled(expired: Sequence[Alert]) -> tuple[Doubt, ...]:
    """An alert that ran out with no cancellation may still hold."""
    times = [alert.segment.carried.expires for alert in expired if alert.segment.carried]
    coasts = frozenset(coast for segment, source, _ in expired for coast in reached_by(segment, source.bulletin))
    return (Doubt(Kind.UNCANCELLED, min(times), coasts),) if times else ()


def why_down(route: str, concerns: Iterable[Concern], now: datetime) -> str | None:
    return next((each.reason for each in concerns if each.route == route and _is_current(each, now)), None)


def _is_current(concern: Concern, now: datetime) -> bool:
    return concern.begins <= now and not (concern.ends and concern.ends <= now)


def of_outage(route: str, kind: Kind, since: datetime, reason: str, *, at_once: bool = False) -> Concern:
    return Concern(kind, since, since if at_once else since + OUTAGE, route=route, reason=reason)


def of_a_gap(route: str, now: datetime, reason: str) -> Concern:
    """A stream has lost some products. If one was a warning, it is repeated within the hour."""
    return Concern(Kind.SOURCE, now, now, now + TIME_TO_HEAR_A_WARNING, route=route, reason=reason)


def of_missing(listed: BulletinRef, since: datetime, *, at_once: bool) -> Concern | None:
    """For a listed bulletin that cannot be had. Only bringing it makes up for that."""
    if product(listed.product).is_statement:
        return None
    begins = since if at_once else since + OUTAGE
    ends = (listed.issued or since) + LAPSE
    return Concern(Kind.SOURCE, since, begins, ends, awaited=Awaited(listed, twin_will_do=True))


def of_unreadable(issued: datetime | None, now: datetime, *, is_test: bool) -> Concern | None:
    if is_test or (issued and now - issued > LAPSE):
        return None
    return Concern(Kind.UNREADABLE, now, now, now + UNREADABLE_FOR)


def of_cut_text(bulletin: Bulletin, now: datetime) -> Concern | None:
    """No bulletin need follow a statement, so that doubt passes like any other."""
    concern = of_unreadable(bulletin.issued, now, is_test=bool(bulletin.test_signs))
    if concern and product(bulletin.product).carries_alerts:
        concern = concern._replace(ends=min(bulletin.issued, now) + LAPSE)
    known = BulletinRef(bulletin.centre, bulletin.product, bulletin.number, bulletin.issued)
    return concern and concern._replace(awaited=Awaited(known))


def is_answered(awaited: Awaited, entries: Sequence[Entry]) -> bool:
    """Whether the whole bulletin, or a later one of its event, is among these."""
    known = awaited.bulletin
    audience = product(known.product).audience
    thread = [each for each in entries if each.bulletin.centre == known.centre]
    thread = [each for each in thread if not known.product or each.audience == audience]

    def is_it(entry: Entry) -> bool:
        is_near = known.issued is not None and abs(entry.bulletin.issued - known.issued) <= SAME_ISSUE
        has_its_id = known.event_id == entry.event.id and known.number is not None
        is_its_product = awaited.twin_will_do or entry.bulletin.product == known.product
        return (is_near or has_its_id) and is_its_product and known.number in (None, entry.bulletin.number)

    events = {each.event for each in thread if is_it(each) or known.event_id in (each.event.id, each.centre_id)}

    def is_later(entry: Entry) -> bool:
        is_in_its_series = entry.bulletin.product == known.product and known.number is not None
        if is_in_its_series:
            return entry.bulletin.number > (known.number or 0)
        return known.issued is not None and entry.at > known.issued + SAME_ISSUE and not entry.said.is_statement

    whole = (each for each in thread if not each.said.is_cut and not each.own[0].level_unknown)
    return any(is_it(each) or (each.event in events and is_later(each)) for each in whole)
