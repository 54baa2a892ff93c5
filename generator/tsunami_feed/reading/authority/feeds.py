"""The entries of an RSS or Atom feed of CAP messages."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import NamedTuple

from lxml import etree

from tsunami_feed.errors import TexError
from tsunami_feed.reading.authority.documents import children, name_of, parse, text_of
from tsunami_feed.reading.tex.document import DECLARATION, ROOT_START, Element
from tsunami_feed.reading.tex.times import read_time

MOST_ENTRIES = 200


class FeedEntry(NamedTuple):
    """One message in a feed: where it is, or else the message itself."""

    link: str  # as it is written
    cap: bytes | None
    time: datetime | None
    name: str  # its id and its title, since a tool can put a new message at an old address


def read_feed(data: bytes) -> list[FeedEntry]:
    """The newest entries. Raises TexError if it is no feed."""
    root = parse(data)
    if name_of(root) == "rss":
        entries = [_of_rss(item) for channel in children(root, "channel") for item in children(channel, "item")]
    elif name_of(root) == "feed":
        # A feed with no alerts can have one entry that says so, and that links to the feed itself.
        itself = {text_of(root, "id"), *_links(root, rel="self")}
        entries = [each for each in map(_of_atom, children(root, "entry")) if each.cap or each.link not in itself]
    else:
        raise TexError(f"not an RSS or Atom feed: the root element is <{name_of(root)[:60]}>")
    undated = datetime.max.replace(tzinfo=UTC)
    usable = (each for each in entries if each.link or each.cap)
    return sorted(usable, key=lambda each: each.time or undated, reverse=True)[:MOST_ENTRIES]


def _of_rss(item: Element) -> FeedEntry:
    enclosed = (each.get("url", "") for each in children(item, "enclosure") if "cap" in each.get("type", ""))
    time = None
    with suppress(ValueError, TypeError, OverflowError):
        time = parsedate_to_datetime(text_of(item, "pubDate"))
        time = time if time.tzinfo else time.replace(tzinfo=UTC)
    return FeedEntry(next(enclosed, text_of(item, "link")), None, time, text_of(item, "guid") + text_of(item, "title"))


def _of_atom(entry: Element) -> FeedEntry:
    typed = (each.get("href", "") for each in children(entry, "link") if "cap" in each.get("type", ""))
    links = [*typed, *_links(entry, rel="related"), *_links(entry, rel="alternate")]
    time = None
    with suppress(ValueError):
        time = read_time(text_of(entry, "updated"))
    name = text_of(entry, "id") + text_of(entry, "title")
    return FeedEntry(links[0].strip() if links else "", next(_messages_in(entry), None), time, name)


def _links(parent: Element, rel: str) -> list[str]:
    return [each.get("href", "") for each in children(parent, "link") if each.get("rel", "alternate") == rel]


def _messages_in(entry: Element) -> Iterator[bytes]:
    for content in children(entry, "content"):
        yield from map(etree.tostring, children(content, "alert"))
        escaped = DECLARATION.sub("", content.text or "", count=1)
        if (root := ROOT_START.match(escaped)) and (root[1] or root[2]).lower() == "alert":
            yield escaped.encode()
