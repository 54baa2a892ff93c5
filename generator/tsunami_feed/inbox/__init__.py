"""Where bulletins come from: the inbox folder, which is never changed, and the URLs of other publishers."""

from tsunami_feed.inbox.arrival import Arrival
from tsunami_feed.inbox.concerns import Concerns
from tsunami_feed.inbox.folder import text_beside
from tsunami_feed.inbox.inbox import Inbox
from tsunami_feed.inbox.outcomes import Outcomes

__all__ = ["Arrival", "Concerns", "Inbox", "Outcomes", "text_beside"]
