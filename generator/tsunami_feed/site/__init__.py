"""Renders the ledger as static files. The same ledger, configuration and time always give the same bytes."""

from tsunami_feed.site.atom import CAP_TYPE
from tsunami_feed.site.feeds import ARCHIVE_SIZE
from tsunami_feed.site.formats import iso
from tsunami_feed.site.news import (
    News,
    Topic,
    about,
    between,
    of_a_bulletin,
    of_a_start,
    of_an_event,
    of_what_is_in_effect,
)
from tsunami_feed.site.outputs import (
    ATOM_TYPE,
    CACHE_SECONDS,
    CONTENT_SECURITY_POLICY,
    Urgency,
    cache_control,
    content_type,
    render,
)
from tsunami_feed.site.situation import Backdrop, EventState, Lookout, Situation
from tsunami_feed.site.summaries import describe_doubt, summary
from tsunami_feed.site.theme import Theme
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Rendered, size_on_disk, write_all

__all__ = [
    "ARCHIVE_SIZE",
    "ATOM_TYPE",
    "CACHE_SECONDS",
    "CAP_TYPE",
    "CONTENT_SECURITY_POLICY",
    "Backdrop",
    "EventState",
    "Lookout",
    "News",
    "Rendered",
    "Situation",
    "Theme",
    "Topic",
    "Urgency",
    "View",
    "about",
    "between",
    "cache_control",
    "content_type",
    "describe_doubt",
    "iso",
    "of_a_bulletin",
    "of_a_start",
    "of_an_event",
    "of_what_is_in_effect",
    "render",
    "size_on_disk",
    "summary",
    "write_all",
]
