"""The heartbeat in a target's status.json: whose it is, and by when the next is due."""

import json
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed import reading, urls
from tsunami_feed.errors import TexError
from tsunami_feed.model import BulletinRef
from tsunami_feed.rules.trust import A_BUILD_IS_GOOD_FOR
from tsunami_feed.site import iso

A_CLAIM_IS_GOOD_FOR = timedelta(seconds=90)


class Heartbeat(NamedTuple):
    """A publisher's last sign of life on a target."""

    publisher: str  # empty if it is of an earlier release
    at: datetime
    due: datetime
    revision: str
    alerts: list[BulletinRef]


def heartbeat_in(status: bytes | None) -> Heartbeat | None:
    """None if it is not a tsunami-feed's."""
    try:
        document = json.loads(status or b"")
        alerts = [
            _listed_at(alert["cap"], datetime.fromisoformat(alert["issued"]), alert["event"])
            for alert in document["alerts"]
        ]
        if claim := document.get("claimed"):
            publisher, at = claim["publisher"], datetime.fromisoformat(claim["at"])
            due = at + A_CLAIM_IS_GOOD_FOR
        else:
            publisher, at = document.get("publisher", ""), datetime.fromisoformat(document["generated"])
            promised = document["heartbeat_due"]
            due = datetime.fromisoformat(promised) if promised else at + A_BUILD_IS_GOOD_FOR
        return Heartbeat(publisher, at, due, document.get("revision", ""), alerts) if at.tzinfo and due.tzinfo else None
    except (ValueError, LookupError, TypeError, AttributeError):
        return None


def claimed(status: bytes, publisher: str, now: datetime) -> bytes:
    """The same status.json, with a note that keeps other publishers away until our own is there.

    Its heartbeat stays late, since the pages beside it are still the old ones.
    """
    return json.dumps(json.loads(status) | {"claimed": {"publisher": publisher, "at": iso(now)}}).encode()


def alerts_in_the_feed(active_feed: bytes | None) -> list[BulletinRef]:
    """The feed is uploaded before status.json, and so may show more."""
    with suppress(TexError, ValueError):
        return [_listed_at(entry.link, entry.time) for entry in reading.read_feed(active_feed or b"")]
    return []


def _listed_at(cap_url: str, issued: datetime | None, event_id: str = "") -> BulletinRef:
    """The bulletin whose CAP is there. Raises ValueError for any other URL."""
    centre, number, code = urls.bulletin_at(cap_url)
    return BulletinRef(centre, code, number, issued, event_id)
