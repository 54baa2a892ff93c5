"""Renders the ledger as static files. The same ledger, configuration and time always give the same bytes.

outputs.py is the table of every kind of file, and leads to the folder that renders each.
"""

from tsunami_feed.site.data.summaries import describe_doubt, summary
from tsunami_feed.site.feeds.atom import CAP_TYPE
from tsunami_feed.site.feeds.lists import ARCHIVE_SIZE
from tsunami_feed.site.maps.evacuation import Swatch, draw_overview
from tsunami_feed.site.outputs import (
    ATOM_TYPE,
    CACHE_SECONDS,
    CONTENT_SECURITY_POLICY,
    Urgency,
    cache_control,
    content_type,
    is_never_rewritten,
    render,
)
from tsunami_feed.site.staleness.keys import EventKey, ListKeys, digest_of, event_keys, list_keys
from tsunami_feed.site.staleness.plan import ChangedEvent, OnDisk, changed_events, is_behind, plan
from tsunami_feed.site.staleness.subjects import (
    ArchivePage,
    EventPage,
    Heartbeat,
    Subject,
    Subjects,
    Topic,
    about,
    of_a_bulletin,
    of_a_first_warning,
    of_a_start,
    of_an_event,
    of_past_years,
)
from tsunami_feed.site.theme import Theme
from tsunami_feed.site.theme.formats import iso
from tsunami_feed.site.view import CurrentView, Installation, View
from tsunami_feed.site.view.situation import Situation
from tsunami_feed.site.view.tracker import SituationTracker
from tsunami_feed.site.writer import Rendered, Unwritten, holds, owners_of_damaged, read_ahead, write_all

__all__ = [
    "ARCHIVE_SIZE",
    "ATOM_TYPE",
    "CACHE_SECONDS",
    "CAP_TYPE",
    "CONTENT_SECURITY_POLICY",
    "ArchivePage",
    "ChangedEvent",
    "CurrentView",
    "EventKey",
    "EventPage",
    "Heartbeat",
    "Installation",
    "ListKeys",
    "OnDisk",
    "Rendered",
    "Situation",
    "SituationTracker",
    "Subject",
    "Subjects",
    "Swatch",
    "Theme",
    "Topic",
    "Unwritten",
    "Urgency",
    "View",
    "about",
    "cache_control",
    "changed_events",
    "content_type",
    "describe_doubt",
    "digest_of",
    "draw_overview",
    "event_keys",
    "holds",
    "is_behind",
    "is_never_rewritten",
    "iso",
    "list_keys",
    "of_a_bulletin",
    "of_a_first_warning",
    "of_a_start",
    "of_an_event",
    "of_past_years",
    "owners_of_damaged",
    "plan",
    "read_ahead",
    "render",
    "summary",
    "write_all",
]
