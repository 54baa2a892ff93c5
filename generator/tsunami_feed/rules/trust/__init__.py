"""When the site may not give an all-clear: its doubts, and which routes are evidence."""

from tsunami_feed.rules.trust.doubts import (
    Awaited,
    Concern,
    Doubt,
    Kind,
    doubts_at,
    is_answered,
    of_cut_text,
    of_missing,
    of_outage,
    of_uncancelled,
    of_unreadable,
    why_down,
)
from tsunami_feed.rules.trust.routes import Brought, Listing, Reach, Route, can_stand_in, why_stale

__all__ = [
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
    "of_cut_text",
    "of_missing",
    "of_outage",
    "of_uncancelled",
    "of_unreadable",
    "why_down",
    "why_stale",
]
