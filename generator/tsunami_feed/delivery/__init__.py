"""What goes out: uploads to targets, and word to the WebSub hub."""

from tsunami_feed.delivery.dispatch import Dispatcher, hub_notices, pushes_of
from tsunami_feed.delivery.people.messages import Message
from tsunami_feed.delivery.people.outlook import note_outlook
from tsunami_feed.delivery.people.telling import services_of
from tsunami_feed.delivery.people.troubles import Followed, Trouble, followed_on
from tsunami_feed.delivery.turns import STANDING_BY
from tsunami_feed.delivery.uploads import Listed

__all__ = [
    "STANDING_BY",
    "Dispatcher",
    "Followed",
    "Listed",
    "Message",
    "Trouble",
    "followed_on",
    "hub_notices",
    "note_outlook",
    "pushes_of",
    "services_of",
]
