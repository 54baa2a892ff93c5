"""One bulletin's CAP, on its own: unsigned, with no references and no links into a site."""

from lxml import etree

from tsunami_feed.cap.elements import Links
from tsunami_feed.cap.message import compose
from tsunami_feed.cap.profiles import PROFILES
from tsunami_feed.model import Bulletin
from tsunami_feed.rules.incoming import Desk, Terms, decide


def to_cap(bulletin: Bulletin, profile: str = "1.1") -> bytes:
    """The bulletin as an unsigned CAP-TSU message. `profile` is "1.1" or "1.0"."""
    if profile not in PROFILES:
        raise ValueError(f"profile must be one of {', '.join(map(repr, PROFILES))}, not {profile!r}")
    terms = Terms(exercise=False, profile=profile, senders=PROFILES[profile].senders)
    draft = decide(bulletin, Desk(terms, now=bulletin.issued)).drafts[0]
    return etree.tostring(compose(draft, Links()), xml_declaration=True, encoding="UTF-8", pretty_print=True)
