"""Which messages are worth a push. A receiver may sound a siren, so nothing that is over reaches it alone."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from tsunami_feed.model import Entry, Status
from tsunami_feed.rules.effect import board_at

LONGEST_LIFE = timedelta(days=8)  # of any message: `validTime` is at most a week


def is_worth_pushing(entry: Entry, held: Sequence[Entry], now: datetime, *, is_news: bool) -> bool:
    """It is no news to a receiver that was added after it, and that one is told only what is in effect."""
    if entry.shown_as is Status.TEST or _has_expired(entry, now):
        return False
    if entry.bulletin.withdrawal:
        return is_news
    if any(entry.identifier in other.withdraws for other in held):
        return False
    standing = board_at(now, held).of(entry)
    if standing.in_effect and entry in standing.messages:
        return True
    # An alert that is over may go only if the message that ended it will follow.
    ending = max(standing.entries, key=lambda other: (other.order, other.seq))
    will_be_ended = ending.seq > entry.seq and not _has_expired(ending, now)
    return is_news and (will_be_ended or not entry.bulletin.level.is_alert)


def time_left(entry: Entry, now: datetime) -> timedelta:
    """Until its last block expires. One that is dated far ahead ages from when it arrived."""
    return max(map(entry.expiry, entry.bulletin.segments)) - (entry.bulletin.issued - entry.at) - now


def _has_expired(entry: Entry, now: datetime) -> bool:
    return time_left(entry, now) <= timedelta(0)
