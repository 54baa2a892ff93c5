"""When the site may not give an all-clear: its doubts, and which routes are evidence."""

from tsunami_feed.rules.trust.doubts import (
    UNREADABLE_FOR,
    Awaited,
    Concern,
    Doubt,
    Kind,
    doubts_at,
    is_answered,
    of_a_gap,
    of_cut_text,
    of_missing,
    of_outage,
    of_uncancelled,
    of_unreadable,
    why_down,
)
from tsunami_feed.rules.trust.routes import A_BUILD_IS_GOOD_FOR, Brought, Listing, Reach, Route, can_stand_in, why_stale

__all__ = [
    "A_BUILD_IS_GOOD_FOR",
    "UNREADABLE_FOR",
    "Awaited",
    "Brought",
    "Concern",
    "Doubt",
    "Kind",
    "Listing",
    "Reach",
    "Route",
    "can_stand_in",
    "doubts_at",
    "is_answered",
    "of_a_gap",
    "of_cut_text",
    "of_missing",
    "of_outage",
    "of_uncancelled",
    "of_unreadable",
    "why_down",
    "why_stale",
]
