"""Looks for any sign that a bulletin is a test."""

import re
from collections.abc import Iterator

from tsunami_feed.products import TEST_PRODUCTS
from tsunami_feed.tex.document import Element
from tsunami_feed.tex.fields import Fields, refusal, text_of
from tsunami_feed.tex.values import read_boolean
from tsunami_feed.tex.vtec import TEST_LINE_IN_TEXT, has_test_class

TEST_NAME = re.compile(r"(?<![a-z])(test|prueba)", re.IGNORECASE)


def signs_of_a_test(bulletin: Fields, segments: list[Fields], product: str) -> Iterator[str]:
    # Every flag is read, even in a segment: one that is misplaced or unreadable must not pass for false.
    flags = [_read_flag(element) for fields in (bulletin, *segments) for element in fields.all("test")]
    if any(flags):
        yield "testMessage is true"
    if any(map(TEST_NAME.search, bulletin.lines("name"))):
        yield "the bulletin name says Test"
    if product in TEST_PRODUCTS:
        yield f"{product} is a test product"
    codes = [line for segment in segments for line in segment.lines("vtec")]
    texts = bulletin.lines("text") + bulletin.lines("public_text") if not codes else []
    if any(map(has_test_class, codes)) or any(map(TEST_LINE_IN_TEXT.search, texts)):
        yield "the VTEC class is T"


def _read_flag(element: Element) -> bool:
    try:
        return read_boolean(text_of(element) or "false")
    except ValueError as error:
        raise refusal(element, f"{error}, so it cannot be told whether this is a test") from None
