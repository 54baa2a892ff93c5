"""Finds the centres' texts among all else in a file. No one sign is needed, since any of them can be destroyed."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from tsunami_feed.model import AWIPS_IDS, CENTRES, PRODUCTS, TEST_PRODUCTS, OutsideMark
from tsunami_feed.reading.grammar.parts import STRAY, heading_of
from tsunami_feed.reading.outside_marks import mark_above, mark_between
from tsunami_feed.reading.tex.signs import text_shows_a_test

WMO_HEADING = re.compile(
    r"[ \t]*+(?:ZCZC[ \d]*+)?(?P<heading>[A-Z]{4}\d\d[ \t]++[A-Z]{4}[ \t]++\d{6}(?:[ \t]++[A-Z]{3})?)",
    re.IGNORECASE | re.ASCII,
)
REMAINS_OF_A_HEADING = re.compile(r"(?=.{0,40}$).*(?:PAAQ|PHEB|WE[A-Z]{2}\d|\d{6})", re.IGNORECASE)
ALERT_PRODUCTS = "|".join(AWIPS_IDS)
CUT_HEADING = re.compile(
    rf"\W*+(?:ZCZC)?[\s\d]*+(?:{ALERT_PRODUCTS})(?: +P[AQHEB]{{0,3}}(?: +\d{{0,5}})?)?\s*+", re.IGNORECASE
)
PRODUCT_OF = {awips_id: code for code, awips_id in AWIPS_IDS.items()}
FRAMING = re.compile(r"[\x01\x03]|\]\]>")  # SOH, ETX, and the end of NWWS-OI's CDATA
END_OF_MESSAGE = re.compile(r"[ \t]*+(?:NNNN|ZCZC[ \d]*+)", re.IGNORECASE)
NEXT_SEQUENCE_NUMBER = re.compile(r"\n[ \t]*+(?:\d{3,5}|\*{4}\d++\*{4})\Z")
HARMLESS = re.compile("\x1b\\[[0-9;]*+m|[\x0c\x1e\ufeff\u200b]")
ODD_SPACES = re.compile("[\u00a0\u2007\u202f]")
STRAYS = re.compile("[^\t\n -~ÁÉÍÓÚÜÑáéíóúüñ¡¿°ºªĀāĒēĪīŌōŪūʻ‘’“”–—…]")
IS_DOUBLED = re.compile(r"[^\n]*+\n\n[ \t]*+[A-Z0-9]{4,6}(?:\n\n|\Z)", re.IGNORECASE)
OFFICE = re.compile(
    r"(?:ISSUED BY )?NWS\b.{0,40}(?:WARNING CENTER|CENTRO .{0,12}DE ALERTA)|.{0,40}WARNING CENTER ?/ ?NOAA"
    r"|CENTRO (?:NACIONAL )?DE ALERTAS? DE TSUNAMIS?\b",
    re.IGNORECASE,
)
OWN_VTEC = re.compile(r"/[OTEX]\.[A-Z]{3}\.(?:PAAQ|PHEB)\.TS\.", re.IGNORECASE)
HEADLINE = re.compile(
    r"^[ \t]*+(?:\.{3}|SUBJECT ?-).{0,60}"
    r"(?:TSUNAMI (?:WARNING|ADVISORY|WATCH|THREAT)|(?:AVISO|ADVERTENCIA|VIGILANCIA) DE TSUNAMI)",
    re.IGNORECASE | re.MULTILINE,
)
# What stands above the centre's name, and so is all that is left of a text that was cut early.
ABOVE_THE_OFFICE = re.compile(
    r"BULLETIN.*|BOLET[IÍ]N.*|MENSAJE .*|[A-Z]{2}[ZC]\d{3}.*|[\d>-]++|/[OTEX]\..*|NWS\b.*"
    r"|(?:TEST\W*+)?(?:PUBLIC )?TSUNAMI (?!.*REC[EI]+V)(?!.*\bACK).*",
    re.IGNORECASE,
)
FIRST_WORDS = ("BULLETIN", "BOLETIN", "MENSAJE", "NWS", "PUBLIC TSUNAMI", "TSUNAMI", "/O.", *PRODUCT_OF)
START_OF_A_ZONE = re.compile(r"[A-Z]{1,2}(?:Z\d*+)?")
OPENING_LINES = 40


class FoundText(NamedTuple):
    """A centre's text, with the mark of a test that stands above its heading."""

    text: str
    test_mark: OutsideMark | None = None


def texts_in(content: str) -> list[FoundText]:
    """Other offices' products, line tests and acknowledgements are left out. Each stray character becomes STRAY."""
    if CUT_HEADING.fullmatch(content):
        return [FoundText(content.strip())]
    is_from_a_receiver = "\x01" in content  # What stands between its products is the remains of others.
    content = FRAMING.sub("\nNNNN\n", ODD_SPACES.sub(" ", HARMLESS.sub("", unicodedata.normalize("NFC", content))))
    found = []
    test_mark = None
    for text in map(_tidied, _products(STRAYS.sub(STRAY, content))):
        bare = text.replace(STRAY, "")
        if _is_a_bulletin(bare):
            found.append(FoundText(text, test_mark))
            if not (test_mark or is_from_a_receiver) and (mark := mark_between(bare)):
                test_mark = None if text_shows_a_test(bare.rpartition("$$")[0]) else mark
        elif WMO_HEADING.match(bare):
            test_mark = None
            is_from_a_receiver = True
        elif not is_from_a_receiver:
            test_mark = (mark_between if found else mark_above)(bare) or test_mark
    return found


def shows_a_sign(content: str) -> bool:
    """A quick look at a file in lower case. Without one of these, `texts_in` would find nothing."""
    if "paaq" in content or "pheb" in content or (len(content) < 60 and CUT_HEADING.fullmatch(content)):
        return True
    if "tsu" not in content:
        return False
    return "warning center" in content or "de alerta" in content or any(each.lower() in content for each in PRODUCT_OF)


def _products(content: str) -> Iterator[list[str]]:
    """The lines of each, from its WMO heading or from whatever is left of that."""
    lines: list[str] = []
    for line in map(str.rstrip, content.split("\n")):
        bare = line.replace(STRAY, "")
        if heading := WMO_HEADING.fullmatch(bare):
            yield lines
            lines = [heading["heading"] + STRAY * (STRAY in line.strip().lstrip(STRAY))]
        elif END_OF_MESSAGE.fullmatch(bare):
            yield lines
            lines = []
        elif bare.strip().upper() in PRODUCT_OF and not _is_a_centres_heading(lines):
            above = next((each for each in reversed(lines) if each), "")
            yield lines[: lines.index(above)] if REMAINS_OF_A_HEADING.match(above) else lines
            lines = [above, line] if REMAINS_OF_A_HEADING.match(above) else [line]
        else:
            lines.append(line)
    yield lines


def _is_a_centres_heading(lines: list[str]) -> bool:
    return (
        len(lines) < OPENING_LINES
        and heading_of("".join(lines).replace(STRAY, "")).centre in CENTRES
        and not any(lines[1:])
    )


def _tidied(lines: list[str]) -> str:
    text = NEXT_SEQUENCE_NUMBER.sub("", "\n".join(lines).strip("\n")).rstrip(f" \t\n{STRAY}")
    return text.replace("\n\n", "\n") if IS_DOUBLED.match(text) else text


def _is_a_bulletin(text: str) -> bool:
    heading = heading_of(text)
    lines = [" ".join(line.split()) for line in text.split("\n", 4 * OPENING_LINES) if line]
    has_its_awips_id = any(line.upper() in PRODUCT_OF for line in lines[:2])
    if heading.product in TEST_PRODUCTS or (heading.product and heading.centre not in CENTRES and not has_its_awips_id):
        return False
    opening = lines[2 if heading.awips_id else 1 : OPENING_LINES]
    names_the_centre = any(map(OFFICE.match, opening))
    has_a_headline = bool(HEADLINE.search(text))
    if OWN_VTEC.search(text) or (names_the_centre and has_a_headline):
        return True
    if heading.centre not in CENTRES:
        return has_its_awips_id and (names_the_centre or has_a_headline)
    return names_the_centre or (heading.product in PRODUCTS and (has_a_headline or _was_cut_early(opening)))


def _was_cut_early(opening: list[str]) -> bool:
    *whole, last = opening or [""]
    is_a_beginning = START_OF_A_ZONE.fullmatch(last) or any(words.startswith(last.upper()) for words in FIRST_WORDS)
    return all(map(ABOVE_THE_OFFICE.fullmatch, whole if is_a_beginning else opening))
