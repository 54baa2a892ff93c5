"""What goes out: uploads to targets, and word to the WebSub hub."""

from tsunami_feed.delivery.dispatch import Dispatcher, hub_notices, pushes_of
from tsunami_feed.delivery.uploads import Listed

__all__ = ["Dispatcher", "Listed", "hub_notices", "pushes_of"]
