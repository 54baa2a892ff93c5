"""The routes that bring bulletins, and when one is evidence that no alert has been missed."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.model import SAME_ISSUE, BulletinRef, product

TIME_TO_LIST = timedelta(minutes=5)
FROZEN_AFTER = timedelta(days=30)
A_BUILD_IS_GOOD_FOR = timedelta(hours=1)  # as on its own pages
TIME_TO_HEAR_A_WARNING = timedelta(hours=1)


class Reach(StrEnum):
    PART = "part"  # such as one product's newest bulletin
    LIST = "list"  # every alert, with those that came before we asked
    STREAM = "stream"  # every alert, but only while we listen
    AUTHORITY = "authority"  # the authority's own messages, which no other route can stand in for


class Route(NamedTuple):
    """The ledger stores these as JSON."""

    name: str
    reach: Reach
    listening_since: datetime | None = None
    last_heard: datetime | None = None  # the inbox's last product of any office
    last_bulletin: str | None = None
    last_bulletin_at: datetime | None = None
    times_first: int = 0


class Brought(NamedTuple):
    """An alert or threat product, which every list should soon show."""

    route: str
    bulletin: BulletinRef
    at: datetime


class Listing(NamedTuple):
    """What a list says, and what its site says of itself if it is another tsunami-feed."""

    rows: Sequence[BulletinRef]
    generated: datetime | None = None
    heartbeat_due: datetime | None = None
    has_doubts: bool = False


def can_stand_in(route: Route, now: datetime) -> bool:
    """For a failing one, if it is alive itself. A warning that a stream never saw is repeated within the hour."""
    if route.reach is Reach.STREAM:
        return route.listening_since is not None and now - route.listening_since >= TIME_TO_HEAR_A_WARNING
    return route.reach is Reach.LIST


def why_stale(name: str, listing: Listing, brought: Sequence[Brought], now: datetime) -> str | None:
    """Why a list that answers is still not to be believed."""
    if listing.has_doubts:
        return "that site says that it may be missing an alert"
    if listing.heartbeat_due and now > listing.heartbeat_due:
        return "that site's heartbeat is late"
    if listing.generated and not listing.heartbeat_due and now - listing.generated > A_BUILD_IS_GOOD_FOR:
        return "that site was last built over an hour ago"
    for route, bulletin, at in brought:
        if route != name and now - at >= TIME_TO_LIST and not _shows(listing.rows, bulletin):
            return f"it does not show {bulletin.product} number {bulletin.number}, which {route} brought"
    newest = max(filter(None, [listing.generated, *(row.issued for row in listing.rows)]), default=None)
    if newest and now - newest >= FROZEN_AFTER:
        return f"it has had nothing new since {newest:%Y-%m-%d}"
    return None


def _shows(rows: Sequence[BulletinRef], bulletin: BulletinRef) -> bool:
    """Its twin will do, and so will a later bulletin, which may have pushed it off the list."""
    audience = product(bulletin.product).audience
    return any(
        row.issued and bulletin.issued and row.issued >= bulletin.issued - SAME_ISSUE
        for row in rows
        if product(row.product).audience == audience and not product(row.product).is_statement
    )
