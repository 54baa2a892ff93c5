"""Atom documents, through feedgen. Entries are serialised one by one, so that the feeds can share them."""

import uuid
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.model import Point
from tsunami_feed.site.theme.formats import iso

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
CAP_TYPE = "application/cap+xml"
MAX_BYTES = 100_000
NO_DATE = "1970-01-01T00:00:00+00:00"
END = b"</feed>"
ID_SPACE = uuid.UUID("5b0f2f0e-6f0c-4a0b-9d53-7c1e2b8f4a61")


class Link(NamedTuple):
    rel: str
    href: str
    type: str = ""
    title: str = ""

    def attributes(self) -> dict[str, str]:
        return {name: value for name in ("rel", "title", "type", "href") if (value := getattr(self, name))}


def stable_id(*parts: str) -> str:
    return uuid.uuid5(ID_SPACE, " ".join(parts)).urn


def entry_xml(
    *,
    entry_id: str,
    title: str,
    updated: datetime,
    summary: str,
    summary_type: str,
    links: Sequence[Link],
    point: Point | None,
    language: str,
    category: str | None = None,
) -> bytes:
    from feedgen.entry import FeedEntry  # slow to load, and a build with nothing new writes no feed
    from lxml import etree

    from tsunami_feed.site.feeds.extensions import GEO

    entry = FeedEntry()
    entry.id(entry_id)
    entry.title(title)
    entry.updated(updated)
    entry.summary(summary, type=summary_type)
    entry.link([link.attributes() for link in links])
    if category:
        entry.category(term=category)
    element = entry.atom_entry()
    # feedgen drops a link's other attributes, and writes UTC as +00:00.
    for written, link in zip(element.findall("link"), links, strict=True):
        written.attrib.clear()
        written.attrib.update(link.attributes())
    element.find("updated").text = iso(updated)
    if language != "en":
        element.set(XML_LANG, language)
    for name, degrees in zip(("lat", "long"), point or (), strict=False):
        etree.SubElement(element, f"{{{GEO}}}{name}", nsmap={"geo": GEO}).text = f"{degrees:.3f}"
    # The feed declares the prefix, and clients that scrape expect a bare <geo:lat>.
    xml: bytes = etree.tostring(element, encoding="UTF-8")
    for name in ("lat", "long"):
        xml = xml.replace(f'<geo:{name} xmlns:geo="{GEO}">'.encode(), f"<geo:{name}>".encode())
    return xml + b"\n"


def feed_xml(
    url: str,
    title: str,
    author: str,
    updated: datetime,
    links: Sequence[Link],
    entries: Iterable[bytes],
    *,
    is_archive: bool = False,
    subtitle: str = "",
) -> bytes:
    """Entries that would take the feed past 100 KB are left off its end."""
    head = _head(url, title, subtitle, author, tuple(links), is_archive)
    head = head.replace(f"<updated>{NO_DATE}<".encode(), f"<updated>{iso(updated)}<".encode(), 1)
    parts = [head, b"\n"]
    room = MAX_BYTES - len(head) - len(END) - 2
    for entry in entries:
        room -= len(entry)
        if room < 0:
            break
        parts.append(entry)
    return b"".join([*parts, END])


@lru_cache(maxsize=1024)
def _head(url: str, title: str, subtitle: str, author: str, links: tuple[Link, ...], is_archive: bool) -> bytes:
    """All that comes before the entries. Only its date changes from one bulletin to the next."""
    from feedgen.feed import FeedGenerator

    from tsunami_feed.site.feeds.extensions import ArchiveElement, Namespaces

    feed = FeedGenerator()
    feed.id(url)
    feed.title(title)
    feed.subtitle(subtitle or None)
    feed.author(name=author)
    feed.updated(datetime.fromisoformat(NO_DATE))
    feed.language("en")
    feed.generator("tsunami-feed")
    feed.link([link.attributes() for link in (Link("self", url, "application/atom+xml"), *links)])
    feed.register_extension("namespaces", Namespaces, rss=False)
    if is_archive:
        feed.register_extension("archive", ArchiveElement, rss=False)
    whole: bytes = feed.atom_str()
    return whole.rstrip().removesuffix(END)
