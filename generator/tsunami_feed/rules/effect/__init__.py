"""What is in effect. It is a pure function of the bulletins held and the time, and nothing else decides it.

bulletins ──> series ──> messages ──> history ──> board ──> changes
              one event's  one number,  each place's  now, with a
              numbering    all forms    last word     second opinion
"""

from tsunami_feed.rules.effect.board import Board, Unmatched, board_at
from tsunami_feed.rules.effect.changes import ChangeKind, LevelChange, News, level_changes, news_in
from tsunami_feed.rules.effect.history import Ending, with_what_it_ends
from tsunami_feed.rules.effect.latest import last_of_its_product, latest_of, twins_of
from tsunami_feed.rules.effect.messages import Area, corrects, counted, is_newer, message_of, messages_of
from tsunami_feed.rules.effect.series import Series, have_one_origin, is_same_issue, reaches_other_events, series_of
from tsunami_feed.rules.effect.standing import Alert, Standing, holds
from tsunami_feed.rules.effect.versions import cut_corrections, fates_of, later_versions

__all__ = [
    "Alert",
    "Area",
    "Board",
    "ChangeKind",
    "Ending",
    "LevelChange",
    "News",
    "Series",
    "Standing",
    "Unmatched",
    "board_at",
    "corrects",
    "counted",
    "cut_corrections",
    "fates_of",
    "have_one_origin",
    "holds",
    "is_newer",
    "is_same_issue",
    "last_of_its_product",
    "later_versions",
    "latest_of",
    "level_changes",
    "message_of",
    "messages_of",
    "news_in",
    "reaches_other_events",
    "series_of",
    "twins_of",
    "with_what_it_ends",
]
