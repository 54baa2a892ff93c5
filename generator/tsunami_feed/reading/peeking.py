"""What a file is, and which bulletin it seems to be, without reading it. It works on a broken file too."""

import re
from contextlib import suppress

from tsunami_feed.errors import TexError
from tsunami_feed.reading.decoding import wide_encoding
from tsunami_feed.reading.gov.loose_json import COMMENTS
from tsunami_feed.reading.grammar.parts import OPENING_CHARACTERS, STRAY, number_of
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.peeked import Format, Peek
from tsunami_feed.reading.tex.document import ROOT_START, opening_text
from tsunami_feed.reading.tex.spellings import BULLETIN, ROOT, SEGMENT
from tsunami_feed.reading.tex.times import read_time
from tsunami_feed.reading.text.finding import shows_a_sign
from tsunami_feed.reading.wrappers import is_wrapped

JSON_START = re.compile(COMMENTS + r"(?:(?:(?:var|let|const)\s++)?[\w$]++\s*+=\s*+)?[{\[]", re.DOTALL)
JSON_KEYS = ("twceventid", "bulletinnr", "bulletinissuetime", "eventdir")
CENTRES_HEADING = re.compile(r"(?:paaq|pheb)\s++\d{6}")
FOLDER = re.compile(r"/events(?:/[A-Za-z0-9_-]{1,64}){1,10}/?")
BLANK = "".join(map(chr, range(1, 33))) + "\xa0"
PICTURES = (b"\x89PNG", b"GIF8", b"\xff\xd8\xff", b"%PDF")
PLAIN_TEX = re.compile(rb"\s*+(?:<\?xml[^>]*+>\s*+)?<%b[\s>]" % ROOT.encode())
ANY_HEADING = re.compile(rb"(?<![A-Z0-9])[A-Z]{4}\d\d +[A-Z]{4} +\d{6}", re.IGNORECASE)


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
    return data.startswith(PICTURES)


def has_a_wmo_heading(data: bytes) -> bool:
    return bool(ANY_HEADING.search(data, 0, 200))


def format_of(data: bytes) -> Format:
    """A satellite receiver brings some 30,000 other files a day, so those are told with a few plain searches."""
    if is_picture(data):
        return Format.OTHER
    if is_wrapped(data):
        return Format.WRAPPED
    if PLAIN_TEX.match(data):
        return Format.TEX
    content = (opening_text(data, len(data)) if wide_encoding(data) else data.decode("latin-1")).lower()
    may_be_a_text = shows_a_sign(content)
    if not may_be_a_text and "tsunami" not in content and not any(key in content for key in JSON_KEYS):
        return Format.OTHER
    has_a_heading = bool(CENTRES_HEADING.search(content))
    if is_json(data):
        if any(key in content for key in JSON_KEYS):
            return Format.JSON
        return Format.TEXT if has_a_heading else Format.OTHER
    if not opening_text(data).lstrip(BLANK).startswith("<"):
        return Format.TEXT if may_be_a_text else Format.OTHER
    root = ROOT_START.match(opening_text(data, len(data)))
    name = (root[1] or root[2]).lower() if root else ""
    if name == ROOT.lower() or (not root and ROOT.lower() in content):
        return Format.TEX
    if name == "alert":
        return Format.CAP
    return Format.TEXT if has_a_heading else Format.OTHER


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
    from tsunami_feed.reading.text.header import heading_despite_damage, read_header  # slow to load
    from tsunami_feed.reading.text.layout import lines_of

    text = text.replace("\r", "\n").replace("\\n", "\n").replace(STRAY, "")
    heading = heading_despite_damage(text)
    issued = None
    with suppress(TexError, ValueError):
        issued = read_header(heading, lines_of(text), Notes()).issued
    return Peek(centre=heading.centre, product=heading.product, number=str(number_of(text) or ""), issued=issued)


def _first(pattern: re.Pattern[str], text: str) -> str:
    return match[1].strip() if (match := pattern.search(text)) else ""
