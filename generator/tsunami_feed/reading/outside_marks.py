"""Finds the mark of a drill that stands outside its bulletin: in a mail's subject, or above a text's heading.

A false mark hides a warning. So a phrase is a mark only if it says nothing but that this is a test.
"""

import re
from collections.abc import Sequence

from tsunami_feed.model import OutsideMark
from tsunami_feed.reading.tex.signs import DENIAL

LINES_ABOVE = 10  # enough for a note and the headers of a forwarded mail
MARK_WORDS = "test|testing|exercise|drill|rehearsal|prueba|ejercicio|simulacro|exercice"
WORDS_BESIDE_A_MARK = (
    "this|is|it|a|an|the|our|for|of|only|just|please|ignore|disregard|purposes|no|action|required"
    "|message|bulletin|text|number|alert|warning|advisory|watch|threat|tsunami|evacuation|emergency"
    "|communications?|system|weekly|monthly|annual|practice|training|tabletop|county|state"
    "|today|tomorrow|(?:mon|tues|wednes|thurs|fri|satur|sun)day|next|week|s"
    "|pacific|caribe|wave|pacwave|pacifex|lantex"
    "|esto|este|es|una?|de|solo|mensaje|aviso|ceci|est"
)
HAS_A_MARK_WORD = re.compile(rf"(?<![a-z])(?:{MARK_WORDS})(?![a-z])", re.IGNORECASE)
FITS_A_MARK = re.compile(f"{MARK_WORDS}|{WORDS_BESIDE_A_MARK}", re.IGNORECASE)
# Senders, addresses, links and names such as test-server.
NAMES = re.compile(r"^\W*+(?i:from|to|cc):.*|(?<!\S)(?=\S*?(?:@|://|=\S*\w|\w\.\w|[a-z]-[a-z]))\S++")
BETWEEN_PHRASES = re.compile(r"[^\w\s'’]|_")
WORD = re.compile(r"[^\W\d]++")
SAYS_IT_IS_REAL = re.compile(r"\b(?:real|actual|live)\b", re.IGNORECASE)
NOT_REAL = re.compile(r"\b(?:not|no)\b[\w ]{0,20}?\b(?:real|actual|live)\b", re.IGNORECASE)
END_OF_A_PRODUCT = re.compile(r"\$\$|NNNN")


def has_a_mark(lines: Sequence[str]) -> bool:
    """Whether one of these lines says that what follows is a test, and none denies it."""
    phrases = (phrase for line in lines for phrase in BETWEEN_PHRASES.split(NAMES.sub(" name ", line)))
    return any(map(_is_a_mark, phrases)) and not any(map(_denies_it, lines))


def mark_above(text: str) -> OutsideMark | None:
    """The mark in the last lines above a bulletin. An earlier product's lines do not count."""
    lines = filter(str.strip, END_OF_A_PRODUCT.split(text[-4000:])[-1].splitlines())
    return OutsideMark.ABOVE_IT if has_a_mark(list(lines)[-LINES_ABOVE:]) else None


def mark_between(text: str) -> OutsideMark | None:
    """The mark between two bulletins. It must stand alone, since other words there may be the remains of a test."""
    lines = [line for line in END_OF_A_PRODUCT.split(text)[-1].splitlines() if WORD.search(line)]
    is_alone = 0 < len(lines) <= LINES_ABOVE and all(_is_a_mark(line[:200]) for line in lines)
    return OutsideMark.ABOVE_IT if is_alone else None


def _is_a_mark(phrase: str) -> bool:
    return bool(HAS_A_MARK_WORD.search(phrase)) and all(map(FITS_A_MARK.fullmatch, WORD.findall(phrase)))


def _denies_it(line: str) -> bool:
    return any(map(HAS_A_MARK_WORD.search, DENIAL.findall(line))) or bool(
        SAYS_IT_IS_REAL.search(NOT_REAL.sub("", line))
    )
