"""Which bulletin a file seems to be, without reading it. It works on a broken file too, and is only a guess."""

import re
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.reading.tex.document import opening_text
from tsunami_feed.reading.tex.spellings import BULLETIN, SEGMENT
from tsunami_feed.reading.tex.times import read_time

JSON_START = re.compile(r"\s*+(?:(?:(?:var|let|const)\s++)?[\w$]++\s*+=\s*+)?[{\[]")
FOLDER = re.compile(r"/events(?:/[A-Za-z0-9_-]{1,64}){1,10}/?")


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


class Glance(NamedTuple):
    centre: str
    event_id: str
    product: str
    number: str
    issued: datetime | None
    level: str
    folder: str  # where a JSON file says that it belongs on its site, if that is a plain path

    @property
    def identity(self) -> tuple[str, str, str]:
        return self.event_id, self.product, self.number


def is_json(data: bytes) -> bool:
    return bool(JSON_START.match(opening_text(data)))


def glance(data: bytes) -> Glance:
    text, in_json = opening_text(data, len(data)), is_json(data)
    centre, event_id, product, number, written, level = (
        _first(each, text) for each in (IN_JSON if in_json else IN_TEX)
    )
    issued = None
    with suppress(ValueError):
        issued = read_time(written)
    folder = _first(EVENT_DIR, text).replace("\\/", "/") if in_json else ""
    folder = folder.strip("/") if FOLDER.fullmatch(folder) else ""
    return Glance(centre.upper(), event_id, product.upper(), number.lstrip("0"), issued, level.lower(), folder)


def _first(pattern: re.Pattern[str], text: str) -> str:
    return match[1].strip() if (match := pattern.search(text)) else ""
