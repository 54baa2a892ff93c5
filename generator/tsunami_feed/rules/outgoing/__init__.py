"""Which messages bring their consumers from what they hold to the board."""

from tsunami_feed.rules.outgoing.area_messages import AreaDraft, ListedArea, listed_areas, new_area_messages
from tsunami_feed.rules.outgoing.draft import Draft, numbered_after, with_segments
from tsunami_feed.rules.outgoing.pushing import LONGEST_LIFE, is_worth_pushing, time_left
from tsunami_feed.rules.outgoing.updates import as_an_update, newly_warned

__all__ = [
    "LONGEST_LIFE",
    "AreaDraft",
    "Draft",
    "ListedArea",
    "as_an_update",
    "is_worth_pushing",
    "listed_areas",
    "new_area_messages",
    "newly_warned",
    "numbered_after",
    "time_left",
    "with_segments",
]
