"""Bytes to an XML tree within the limits, and its elements by their plain names. Nothing is mended or guessed."""

from collections.abc import Iterator

from lxml import etree

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.model import on_one_line
from tsunami_feed.reading import limits
from tsunami_feed.reading.decoding import decode
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex.document import DECLARATION, TOO_DEEP, Element, plain_name


def parse(data: bytes) -> Element:
    limits.check_size(len(data))
    text = decode(data, Notes())
    if "<!ENTITY" in text:
        raise TexError("the file declares entities, and the limit is none")
    limits.check_count(text.count("<") - text.count("</"), limits.MAX_ELEMENTS, "elements")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(DECLARATION.sub("", text, count=1).encode(), parser)
    except etree.XMLSyntaxError as error:
        raise IncompleteTexError(f"not well-formed XML: {error.msg[:200]}") from None
    if TOO_DEEP(root):
        raise limits.too_deep()
    return root


def name_of(element: Element) -> str:
    return plain_name(str(element.tag))


def children(parent: Element, name: str) -> Iterator[Element]:
    """In any namespace and any case, since CAP 1.1 and 1.2 differ in little else."""
    return (child for child in parent.iterchildren(etree.Element) if name_of(child) == name.lower())


def texts_of(parent: Element, name: str) -> list[str]:
    return [on_one_line("".join(map(str, child.itertext()))) for child in children(parent, name)]


def text_of(parent: Element, name: str) -> str:
    return next(iter(texts_of(parent, name)), "")


def pairs_of(parent: Element, name: str) -> list[tuple[str, str]]:
    return [(text_of(pair, "valueName"), text_of(pair, "value")) for pair in children(parent, name)]
