"""Renders the ledger as static files. The same ledger, configuration and time always give the same bytes."""

from tsunami_feed.site.feeds import ARCHIVE_SIZE
from tsunami_feed.site.formats import iso
from tsunami_feed.site.outputs import CONTENT_SECURITY_POLICY, cache_control, content_type
from tsunami_feed.site.renderer import Renderer, Stale
from tsunami_feed.site.situation import Backdrop, EventState, Situation
from tsunami_feed.site.summaries import describe_doubt, status, summary
from tsunami_feed.site.theme import Theme
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output, remove_leftovers, size_on_disk, write_all

__all__ = [
    "ARCHIVE_SIZE", "CONTENT_SECURITY_POLICY", "Backdrop", "EventState", "Output", "Renderer", "Situation", "Stale",
    "Theme", "View", "cache_control", "content_type", "describe_doubt", "iso", "remove_leftovers", "size_on_disk",
    "status", "summary", "write_all",
]  # fmt: skip
