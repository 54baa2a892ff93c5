"""Looks for any sign that a bulletin is a test."""

import re
from collections.abc import Iterator

from lxml import etree

from tsunami_feed.model import TEST_PRODUCTS, OutsideMark
from tsunami_feed.reading.grammar.parts import headlines_of, name_of
from tsunami_feed.reading.grammar.vtec import TEST_LINE_IN_TEXT, has_test_class
from tsunami_feed.reading.limits import MAX_BYTES
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex.document import Element, opening_text, parse
from tsunami_feed.reading.tex.fields import Fields, refusal, text_of
from tsunami_feed.reading.tex.values import read_boolean

TEST_NAME = re.compile(r"(?<![a-z])(test|prueba)", re.IGNORECASE)
# "Not a test", "not a drill or test", "no es una prueba", "no se trata de un ejercicio ni de una prueba".
DENIAL = re.compile(
    r"(?:(?<![a-z])(?:not|non?|never|neither)|n['’]?t)"
    r"(?>[\s_./,-]++(?:an?|just|only|es|se|trata|de|una?|mensaje|simple|or|nor|ni|o|system|communications?"
    r"|drill|simulacro|test|prueba|exercise|ejercicio)(?![a-z]))++",
    re.IGNORECASE,
)
EXERCISE_NAME = re.compile(r"\b(?:EXERCISE|EJERCICIO|DUMMY)\b", re.IGNORECASE)
# A sentence of its own. Real final messages say "exercise normal caution".
SAYS_SO = re.compile(
    r"(?:^|\.)[ \t*]*+THIS\s++IS\s++(?:ONLY\s++)?AN?\s++(?:TEST|EXERCISE)(?:\s++(?:MESSAGE|ONLY))?\s*+\.",
    re.IGNORECASE | re.MULTILINE,
)
FIXED_WORDING = re.compile(
    (
        "THIS MESSAGE IS FOR TEST PURPOSES ONLY|ESTE MENSAJE ES (?:S[OÓ]LO |SOLAMENTE )?PARA PROP[OÓ]SITOS DE PRUEBA"
    ).replace(" ", r"[\s_]++")
)
FRAMED_AS_A_TEST = re.compile(r"\W*+(TEST|PRUEBA)(?![A-Z]).*(?<![A-Z])\1\W*+")
RAW_NAME = re.compile(r"<bulletinName>([^<]*+)", re.IGNORECASE)
RAW_FLAG = r'(?i:testMessage(?:Flag)?(?:>|"\s*+:)\s*+(?:true|1)\b)'
RAW_SIGN = re.compile("|".join([RAW_FLAG, TEST_LINE_IN_TEXT.pattern, *(f'[>"]{each}[<"]' for each in TEST_PRODUCTS)]))
PROSE = ("text", "public_text", "spanish_text", "short_text", "applies_to", "updates")


def signs_of_a_test(bulletin: Fields, segments: list[Fields], product: str) -> Iterator[str]:
    # Every flag is read, even in a segment: one that is misplaced or unreadable must not pass for false.
    flags = [_read_flag(element) for fields in (bulletin, *segments) for element in fields.all("test")]
    if mark := bulletin.optional("outside_mark", OutsideMark):
        bulletin.notes.add(None, "", "", f"published as a test, since {mark}. A copy without that mark would go live")
        yield mark.value
    elif any(flags):
        yield "testMessage is true"
    if any(map(_names_a_test, bulletin.lines("name"))):
        yield "the bulletin name says Test"
    if product in TEST_PRODUCTS:
        yield f"{product} is a test product"
    codes = [line for segment in segments for line in segment.lines("vtec")]
    texts = bulletin.lines("text") + bulletin.lines("public_text") if not codes else []
    if any(map(has_test_class, codes)) or any(map(TEST_LINE_IN_TEXT.search, texts)):
        yield "the VTEC class is T"
    headlines = [line for segment in segments for line in segment.lines("headline")]
    if _is_worded_as_a_test([*map(bulletin.prose, PROSE), *headlines], headlines):
        yield "it is worded as a test"


def marked_as_a_test(tex: bytes, mark: OutsideMark) -> bytes:
    """The TEX with the mark in it, which a mirror then sees too. One that knows no such mark goes by the flag."""
    root = parse(tex, Notes())
    etree.SubElement(root, "testMessage").text = "true"
    etree.SubElement(root, "testBecause").text = mark.value
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def text_shows_a_test(text: str) -> bool:
    name = name_of(text)
    is_named_so = _names_a_test(name) or EXERCISE_NAME.search(DENIAL.sub(" ", name))
    return bool(is_named_so or TEST_LINE_IN_TEXT.search(text) or SAYS_SO.search(text)) or _is_worded_as_a_test(
        [text], []
    )


def _names_a_test(name: str) -> bool:
    return bool(TEST_NAME.search(DENIAL.sub(" ", name)))


def _is_worded_as_a_test(texts: list[str], headlines: list[str]) -> bool:
    """The word alone is no sign: "this is not a test" and "nuclear test" are live."""
    capitals = "\n\n".join(texts).upper()
    if "TEST" not in capitals and "PRUEBA" not in capitals:
        return False
    # The frame itself can stand inside the two words.
    framed = [
        *map(str.upper, headlines),
        *headlines_of(capitals),
        *re.findall(r"(?m)^ *+(?:TEST|PRUEBA)\.{3}.*", capitals),
    ]
    return bool(FIXED_WORDING.search(capitals)) or any(map(FRAMED_AS_A_TEST.fullmatch, framed))


def _read_flag(element: Element) -> bool:
    try:
        return read_boolean(text_of(element) or "false")
    except ValueError as error:
        raise refusal(element, f"{error}, so it cannot be told whether this is a test") from None


def seems_a_test(data: bytes, text: bytes | None) -> bool:
    """For a file that cannot be read, and so has no fields to ask."""
    content = opening_text(data, len(data))
    named = any(map(_names_a_test, RAW_NAME.findall(content)))
    without_tags = re.sub(r"<!\[CDATA\[|<[^<>]*+>", "\n", content)
    texts = without_tags, opening_text(text or b"", MAX_BYTES)
    return named or bool(RAW_SIGN.search(content)) or any(map(text_shows_a_test, texts))
