"""All that an answer is made from: the board, the doubts, and what has just ended or may yet come."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import chain

from tsunami_feed import geo
from tsunami_feed.model import LAPSE, AuthorityMessage, Bulletin, Entry, grouped
from tsunami_feed.rules.coast.authority import Authority
from tsunami_feed.rules.coast.waves import SiteOnCoast
from tsunami_feed.rules.effect import Board, Ending, counted
from tsunami_feed.rules.trust import Doubt

ENDINGS_SHOWN_FOR = timedelta(hours=6)


def no_sites(_: Entry) -> Sequence[SiteOnCoast]:
    """Stands in for the bulletins' sites, where an answer is wanted without its waves."""
    return ()


@dataclass(frozen=True)
class Facts:
    """What the publisher knows at one moment, of every coast."""

    now: datetime
    board: Board = field(default_factory=Board)
    doubts: tuple[Doubt, ...] = ()
    endings: tuple[Ending, ...] = ()  # of the last 24 hours, newest first
    withdrawals: tuple[Entry, ...] = ()  # likewise
    evaluating: tuple[Entry, ...] = ()  # the statements that say an alert may yet follow
    sites_of: Callable[[Entry], Sequence[SiteOnCoast]] = field(default=no_sites, compare=False)
    authority: Authority | None = None
    authority_messages: tuple[AuthorityMessage, ...] = ()  # all that can still bear on the coast
    history: tuple[Entry, ...] = ()  # the centres' bulletins since a day before the first of those
    last_unreadable: datetime | None = None  # when a bulletin last came that could not be read

    def entry(self, seq: int) -> Entry:
        """The source of an alert in effect or of an ending."""
        known = (*(each.entry for each in self.endings), *self.withdrawals)
        on_the_board = (entry for standing in self.board.standings for entry in standing.entries)
        return next(entry for entry in chain(known, on_the_board) if entry.seq == seq)

    def is_lately(self, ended: datetime) -> bool:
        """Whether an ending is new enough to stand in a heading."""
        return self.now < ended + ENDINGS_SHOWN_FOR


def recent_endings(board: Board, now: datetime) -> Iterator[Ending]:
    """The cancellations of the last 24 hours, without any that may have been meant for an alert that goes on."""
    unmatched = [each.cancellation for each in board.unmatched]
    endings = (ending for standing in board.standings for ending in standing.endings)
    return (ending for ending in endings if is_remembered(ending, now) and ending not in unmatched)


def is_remembered(ending: Ending, now: datetime) -> bool:
    """Pages show an ending for some hours, but a receiver that was out of reach is told of it for longer."""
    return now < ending.time + LAPSE


def being_evaluated(recent: Sequence[Entry]) -> tuple[Entry, ...]:
    """The statements that say an alert may yet follow, and that are still the last word to their audience."""
    if not any(entry.bulletin.is_being_evaluated for entry in recent):
        return ()
    series = grouped(counted(recent), lambda entry: (entry.event, entry.audience)).values()
    last_words = (max(each, key=lambda entry: (entry.at, entry.language == "en", entry.seq)) for each in series)
    return tuple(entry for entry in last_words if entry.bulletin.is_being_evaluated)


def sites_on_coasts(whole: Bulletin) -> tuple[SiteOnCoast, ...]:
    """A bulletin's forecast points and gauges, each with its coast and its position. The buoys are on no coast."""
    sites = (geo.with_its_place(site, whole) for site in whole.sites if not site.is_a_buoy)
    return tuple(SiteOnCoast(geo.coast_of_site(site, whole), site) for site in sites)
