"""What feedgen must be taught: the namespaces of positions and archives, and the mark of an archive feed."""

from feedgen.ext.base import BaseExtension
from lxml import etree

GEO = "http://www.w3.org/2003/01/geo/wgs84_pos#"
HISTORY = "http://purl.org/syndication/history/1.0"


class Namespaces(BaseExtension):  # type: ignore[misc]
    def extend_ns(self) -> dict[str, str]:
        return {"geo": GEO, "fh": HISTORY}


class ArchiveElement(BaseExtension):  # type: ignore[misc]
    def extend_atom(self, feed: etree._Element) -> etree._Element:
        etree.SubElement(feed, f"{{{HISTORY}}}archive")
        return feed
