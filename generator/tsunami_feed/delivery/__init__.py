"""What goes out: uploads to targets, and word to the WebSub hub."""

from tsunami_feed.delivery.dispatch import Dispatcher, hub_notices

__all__ = ["Dispatcher", "hub_notices"]
