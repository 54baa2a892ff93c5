"""Finds the centres' texts in a file, without the wrapping that each route adds."""

import re

from tsunami_feed.model import CENTRES, PRODUCTS, TEST_PRODUCTS
from tsunami_feed.reading.grammar.parts import heading_of

WMO_HEADING = re.compile(
    r"^[ \t]*+(?:ZCZC[ \d]*+)?(?P<heading>[A-Z]{4}\d\d[ \t]++[A-Z]{4}[ \t]++\d{6}(?:[ \t]++[A-Z]{3})?)[ \t]*+$",
    re.MULTILINE | re.IGNORECASE | re.ASCII,
)
FRAMING = re.compile("[\x01\x03]")  # SOH and ETX
END_OF_MESSAGE = re.compile(r"^[ \t]*+(?:NNNN|ZCZC[ \d]*+)[ \t]*+$|\]\]>", re.MULTILINE | re.IGNORECASE)
NEXT_SEQUENCE_NUMBER = re.compile(r"\n[ \t]*+(?:\d{3,5}|\*{4}\d++\*{4})\Z")
CONTROLS = re.compile("\x1b\\[[0-9;]*+m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufeff]")
ODD_SPACES = re.compile("[\u00a0\u2007\u202f]")
IS_DOUBLED = re.compile(r"[^\n]*+\n\n[ \t]*+[A-Z0-9]{4,6}(?:\n\n|\Z)", re.IGNORECASE)
OFFICE = re.compile(
    r"(?:ISSUED BY )?NWS\b.{0,40}(?:WARNING CENTER|CENTRO .{0,12}DE ALERTA)|.{0,40}WARNING CENTER ?/ ?NOAA"
    r"|CENTRO (?:NACIONAL )?DE ALERTAS? DE TSUNAMIS?\b",
    re.IGNORECASE,
)
# What stands above the centre's name, and so is all that is left of a text that was cut early.
ABOVE_THE_OFFICE = re.compile(
    r"BULLETIN.*|BOLET[IÍ]N.*|MENSAJE .*|[A-Z]{2}[ZC]\d{3}.*|[\d>-]++|/[OTEX]\..*|NWS\b.*"
    r"|(?:TEST\W*+)?(?:PUBLIC )?TSUNAMI (?!.*REC[EI]+V)(?!.*\bACK).*",
    re.IGNORECASE,
)
OPENING_LINES = 40


def texts_in(content: str) -> list[str]:
    """Each runs from its WMO heading. Other offices' products, line tests and acknowledgements are left out."""
    content = ODD_SPACES.sub(" ", CONTROLS.sub("", FRAMING.sub("\n", content)))
    headings = list(WMO_HEADING.finditer(content))
    ends = [*(heading.start() for heading in headings[1:]), len(content)]
    texts = (
        _unwrapped(content[heading.start("heading") : end])
        for heading, end in zip(headings, ends, strict=False)
        if heading["heading"].split()[1].upper() in CENTRES
    )
    return list(filter(_is_a_bulletin, texts))


def _unwrapped(text: str) -> str:
    text = END_OF_MESSAGE.split(text, maxsplit=1)[0].rstrip()
    text = NEXT_SEQUENCE_NUMBER.sub("", text).rstrip()
    text = "\n".join(line.rstrip() for line in text.split("\n"))
    return text.replace("\n\n", "\n") if IS_DOUBLED.match(text) else text


def _is_a_bulletin(text: str) -> bool:
    heading = heading_of(text)
    if heading.product in TEST_PRODUCTS:
        return False
    lines = [" ".join(line.split()) for line in text.split("\n", 4 * OPENING_LINES) if line]
    opening = lines[2 if heading.awips_id else 1 : OPENING_LINES]
    if any(map(OFFICE.match, opening)):
        return True
    return heading.product in PRODUCTS and all(map(ABOVE_THE_OFFICE.fullmatch, opening))
