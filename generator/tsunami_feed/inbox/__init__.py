"""What comes in: the inbox folder, which is never changed, and the sources."""

from tsunami_feed.inbox.arrival import INBOX, Arrival
from tsunami_feed.inbox.backlog import BATCH_BYTES, BATCH_FILES
from tsunami_feed.inbox.concerns import Concerns
from tsunami_feed.inbox.folder import text_beside
from tsunami_feed.inbox.inbox import Inbox
from tsunami_feed.inbox.outcomes import Outcomes
from tsunami_feed.inbox.routes import Routes, configured_routes

__all__ = [
    "BATCH_BYTES",
    "BATCH_FILES",
    "INBOX",
    "Arrival",
    "Concerns",
    "Inbox",
    "Outcomes",
    "Routes",
    "configured_routes",
    "text_beside",
]
