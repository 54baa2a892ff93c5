"""What a file is, and which bulletin it seems to be, without reading it. It works on a broken file too."""

import re
from contextlib import suppress
from datetime import datetime
from enum import Enum, auto
from typing import NamedTuple

from tsunami_feed.errors import TexError
from tsunami_feed.reading.decoding import wide_encoding
from tsunami_feed.reading.gov.loose_json import COMMENTS
from tsunami_feed.reading.grammar.parts import OPENING_CHARACTERS, heading_of, number_of
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex.document import ROOT_START, opening_text
from tsunami_feed.reading.tex.spellings import BULLETIN, ROOT, SEGMENT
from tsunami_feed.reading.tex.times import read_time
from tsunami_feed.reading.text.header import read_header
from tsunami_feed.reading.text.layout import lines_of

JSON_START = re.compile(COMMENTS + r"(?:(?:(?:var|let|const)\s++)?[\w$]++\s*+=\s*+)?[{\[]", re.DOTALL)
JSON_KEYS = ("twceventid", "bulletinnr", "bulletinissuetime", "eventdir")
CENTRES_HEADING = re.compile(r"(?:paaq|pheb)\s++\d{6}")
FOLDER = re.compile(r"/events(?:/[A-Za-z0-9_-]{1,64}){1,10}/?")
BLANK = "".join(map(chr, range(1, 33))) + "\xa0"
PICTURES_AND_ARCHIVES = (b"\x89PNG", b"GIF8", b"\xff\xd8\xff", b"%PDF", b"PK\x03\x04", b"\x1f\x8b")


class Format(Enum):
    TEX = auto()
    JSON = auto()
    TEXT = auto()  # one or more, bare or as the NWS's API or push service wraps them
    CAP = auto()
    OTHER = auto()


class Peek(NamedTuple):
    centre: str = ""
    event_id: str = ""
    product: str = ""
    number: str = ""
    issued: datetime | None = None
    level: str = ""
    folder: str = ""  # where a JSON file says that it belongs on its site, if that is a plain path

    @property
    def identity(self) -> tuple[str, str, str]:
        return self.event_id, self.product, self.number


def _in_tex(spellings: str) -> re.Pattern[str]:
    names = "|".join(spellings.split())
    return re.compile(rf"<\s*+(?:\w++:)?(?:{names})(?:\s[^<>]*+)?>\s*+(?:<!\[CDATA\[)?([^<\]]*+)", re.IGNORECASE)


def _in_json(key: str) -> re.Pattern[str]:
    return re.compile(rf"""["']{key}["']\s*+:\s*+["']?([^"',}}]*+)""", re.IGNORECASE)


IN_TEX = [
    _in_tex((BULLETIN | SEGMENT)[name]) for name in ("centre", "event_id", "product", "number", "issued", "level")
]
IN_JSON = list(map(_in_json, ("TWCID", "twcEventID", "WMOID", "bulletinNr", "bulletinIssueTime", "category")))
EVENT_DIR = _in_json("eventDir")


def is_json(data: bytes) -> bool:
    return bool(JSON_START.match(opening_text(data)))


def is_picture(data: bytes) -> bool:
    return data.startswith(PICTURES_AND_ARCHIVES)


def has_a_wmo_heading(data: bytes) -> bool:
    return bool(heading_of(data[:100].decode("latin-1").replace("\r", "")).product)


def format_of(data: bytes) -> Format:
    """A satellite receiver brings some 30,000 other files a day, so those are told with a few plain searches."""
    if is_picture(data):
        return Format.OTHER
    content = (opening_text(data, len(data)) if wide_encoding(data) else data.decode("latin-1")).lower()
    names_a_centre = ("paaq" in content or "pheb" in content) and bool(CENTRES_HEADING.search(content))
    if not names_a_centre and "tsunami" not in content and not any(key in content for key in JSON_KEYS):
        return Format.OTHER
    if is_json(data):
        if any(key in content for key in JSON_KEYS):
            return Format.JSON
        return Format.TEXT if names_a_centre and '"producttext"' in content else Format.OTHER
    if not opening_text(data).lstrip(BLANK).startswith("<"):
        return Format.TEXT if names_a_centre else Format.OTHER
    root = ROOT_START.match(opening_text(data, len(data)))
    name = (root[1] or root[2]).lower() if root else ""
    if name == ROOT.lower() or (not root and ROOT.lower() in content):
        return Format.TEX
    if name == "alert":
        return Format.CAP
    return Format.TEXT if names_a_centre and name in ("message", "x") else Format.OTHER


def peek(data: bytes) -> Peek:
    """Only a guess."""
    text = opening_text(data, len(data))
    if format_of(data) is Format.TEXT:
        return _peek_at_text(text[:OPENING_CHARACTERS])
    in_json = is_json(data)
    centre, event_id, product, number, written, level = (
        _first(each, text) for each in (IN_JSON if in_json else IN_TEX)
    )
    issued = None
    with suppress(ValueError):
        issued = read_time(written)
    folder = _first(EVENT_DIR, text).replace("\\/", "/") if in_json else ""
    folder = folder.strip("/") if FOLDER.fullmatch(folder) else ""
    return Peek(centre.upper(), event_id, product.upper(), number.lstrip("0"), issued, level.lower(), folder)


def _peek_at_text(text: str) -> Peek:
    text = text.replace("\r", "\n").replace("\\n", "\n")
    heading = heading_of(text)
    issued = None
    with suppress(TexError, ValueError):
        issued = read_header(heading, lines_of(text), Notes()).issued
    return Peek(centre=heading.centre, product=heading.product, number=str(number_of(text) or ""), issued=issued)


def _first(pattern: re.Pattern[str], text: str) -> str:
    return match[1].strip() if (match := pattern.search(text)) else ""
