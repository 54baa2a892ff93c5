"""When the site may not say "no alerts". An all-clear needs evidence."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.model import product
from tsunami_feed.rules.alerts import LAPSE

OUTAGE = timedelta(seconds=60)
UNREADABLE_FOR = timedelta(hours=3)


class Kind(StrEnum):
    SOURCE = "source"
    INBOX = "inbox"
    UNREADABLE = "unreadable"


class Doubt(NamedTuple):
    kind: Kind
    since: datetime


class Concern(NamedTuple):
    """Something wrong with one file, source or folder, and the time for which that is a doubt."""

    kind: Kind
    since: datetime
    begins: datetime
    ends: datetime | None = None
    version: str = ""  # of an unreadable file; another version is another concern
    bulletin: tuple[str, ...] = ()  # the event, product and number that would mend it


def doubts_at(now: datetime, concerns: Iterable[Concern]) -> tuple[Doubt, ...]:
    """One of each kind, since the first."""
    current = [each for each in concerns if each.begins <= now and not (each.ends and each.ends <= now)]
    kinds = sorted({each.kind for each in current})
    return tuple(Doubt(kind, min(each.since for each in current if each.kind == kind)) for kind in kinds)


def of_outage(kind: Kind, since: datetime, *, at_once: bool = False) -> Concern:
    return Concern(kind, since, since if at_once else since + OUTAGE)


def of_missing(code: str, issued: datetime | None, since: datetime, *, at_once: bool) -> Concern | None:
    """For a listed bulletin that cannot be had."""
    if product(code).is_statement:
        return None
    return of_outage(Kind.SOURCE, since, at_once=at_once)._replace(ends=(issued or since) + LAPSE)


def of_unreadable(issued: datetime | None, now: datetime, *, is_test: bool) -> Concern | None:
    if is_test or (issued and now - issued > LAPSE):
        return None
    return Concern(Kind.UNREADABLE, now, now, now + UNREADABLE_FOR)
