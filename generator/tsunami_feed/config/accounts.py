"""An account on NWWS-OI. The service has two sites, and an account may be logged in to only one at a time."""

import re
from typing import NamedTuple
from urllib.parse import urlsplit

from tsunami_feed.config.secrets import SECRET

SITE = re.compile(r"^nwws-oi-\w+\.")


class Account(NamedTuple):
    user: str
    domain: str  # of XMPP and of the room, which is the same at both sites


def account_of(url: str) -> Account:
    parts = urlsplit(SECRET.sub(lambda match: match[1], url))
    return Account(parts.username or "", SITE.sub("nwws-oi.", parts.hostname or ""))
