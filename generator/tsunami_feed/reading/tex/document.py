"""Bytes to a whole, well-formed XML tree within the limits."""

import re
from functools import lru_cache

from lxml import etree

from tsunami_feed.errors import IncompleteTexError, NotTexError, TexError
from tsunami_feed.reading import limits
from tsunami_feed.reading.decoding import decode, wide_encoding
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex.mending import mend, without_controls
from tsunami_feed.reading.tex.spellings import ROOT

Element = etree._Element

PREAMBLE = r"(?>[\s\x01-\x1f]++|<\?.*?\?>|<!--.*?-->)*+"
DECLARATION = re.compile(r"\s*+(?:<\?xml\s[^>]*+>)?", re.IGNORECASE)
DOCTYPE = re.compile(PREAMBLE + r"<!DOCTYPE[^\[>]*+\[", re.DOTALL)
ROOT_START = re.compile(
    PREAMBLE + r"(?:<!DOCTYPE\s++(?:[\w.-]++:)?([\w.-]++)[\s\[>]|<\s*+(?:[\w.-]++:)?([\w.-]++)[\s/>])",
    re.DOTALL | re.IGNORECASE,
)
ROOT_END = re.compile(rf"</\s*+(?:[\w.-]++:)?{ROOT}\s*+>", re.IGNORECASE)
TOO_DEEP = etree.XPath("boolean(" + "/*" * (limits.MAX_DEPTH + 1) + ")")


@lru_cache(maxsize=2048)
def plain_name(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


def opening_text(data: bytes, size: int = 8192) -> str:
    """The start of a file, good enough to search for tags."""
    return data[:size].decode(wide_encoding(data) or "utf-8-sig", "replace")


def is_whole_tex(data: bytes) -> bool:
    """Whether it is TEX and reaches its end, be it sound or not."""
    start = ROOT_START.match(opening_text(data))
    is_tex = start is not None and (start[1] or start[2]).lower() == ROOT.lower()
    return is_tex and (len(data) > limits.MAX_BYTES or bool(ROOT_END.search(opening_text(data, len(data)))))


def parse(data: bytes, notes: Notes) -> Element:
    # Other XML is told apart first, so that its size and faults are no concern of ours.
    if start := ROOT_START.match(opening_text(data)):
        _check_root(start[1] or start[2])
    limits.check_size(len(data))
    text = _without_declaration(without_controls(decode(data, notes), notes))
    if DOCTYPE.match(text) and "<!ENTITY" in text:
        raise TexError("the file has a DOCTYPE that declares entities, and the limit is none")
    limits.check_count(text.count("<") - text.count("</"), limits.MAX_ELEMENTS, "elements")
    root = _parse_or_mend(text, notes)
    _check_root(etree.QName(root).localname)
    if TOO_DEEP(root):
        raise limits.too_deep()
    for entity in root.iter(etree.Entity):
        raise TexError(f"line {entity.sourceline}: the entity {entity.text} is not defined")
    return root


def _check_root(name: str) -> None:
    if name.lower() != ROOT.lower():
        raise NotTexError(f"not TEX: the root element is <{name[:60]}>, not <{ROOT}>")


def _without_declaration(text: str) -> str:
    """The text is decoded already, and blank lines may come first. Line numbers are kept."""
    return DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), text, count=1)


def _parse_or_mend(text: str, notes: Notes) -> Element:
    try:
        return _parse_strictly(text)
    except etree.XMLSyntaxError as error:
        if error.msg.startswith("Excessive depth"):
            raise limits.too_deep() from None
        if not ROOT_END.search(text):
            raise _unfinished(text) from None
    limits.check_count(text.count("&"), limits.MAX_ELEMENTS, "ampersands in a file that needs mending")
    try:
        return _parse_strictly(mend(text, notes))
    except etree.XMLSyntaxError as error:
        raise TexError(f"line {error.lineno}: not well-formed XML: {error.msg[:200]}") from None


def _parse_strictly(text: str) -> Element:
    # huge_tree lifts libxml2's own limits, which ours replace.
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True, huge_tree=True
    )
    return etree.fromstring(text.encode(), parser)


def _unfinished(text: str) -> TexError:
    if text.lstrip("\0 \t\n")[:1] not in ("", "<") and len(text) > len("ï»"):
        return TexError(f"not XML: it begins {text.strip()[:30]!r}")
    return IncompleteTexError(f"line {text.count(chr(10)) + 1}: the file is incomplete: it ends before </{ROOT}>")
