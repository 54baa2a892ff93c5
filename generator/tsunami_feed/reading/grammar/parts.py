"""What a bulletin's plain text says of itself: its heading, name, headlines, zone lists and VTEC."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed.reading.grammar.vtec import LINE

HEADING = re.compile(
    r"^[ \t\x01]*+([A-Z]{4}\d\d)[ \t]++([A-Z]{4})[ \t]++(\d{6})([^\n]*+)(?:\s*+([A-Z][A-Z0-9]{3,5})[ \t]*+$)?",
    re.MULTILINE | re.IGNORECASE | re.ASCII,
)
NUMBER = re.compile(r"\bN[UÚ]M(?:BER|ERO)\s++(\d{1,9})\b", re.IGNORECASE)
OFFICE = re.compile(r"NWS\b|.*(WARNING CENTER|CENTRO (NACIONAL )?DE ALERTA)", re.IGNORECASE)
ZONE_LIST = re.compile(
    r"^ *+[A-Z]{2}[ZC](?:\d{3}|ALL)[-A-Z0-9>]*+(?> *+\n *+[-A-Z0-9>]*+(?<=-)(?= *+$))*+", re.MULTILINE
)
FRAME = "..."
STRAY = "\ufffd"  # stands in a text for each character that damage has put there
END_OF_PARAGRAPH = re.compile(r"\n[ \t]*+(?:\n|\*{4}|-{4})")
OPENING_CHARACTERS = 3000
HEADLINE_LINES = 10


class Heading(NamedTuple):
    product: str = ""
    centre: str = ""
    time: str = ""
    mark: str = ""
    awips_id: str = ""

    @property
    def is_correction(self) -> bool:
        return self.mark.strip().startswith("CC")

    @property
    def correction_letter(self) -> str:
        """A for a bulletin's first correction, B for its second, and so on."""
        return self.mark.strip()[2:] if self.is_correction else ""


class Part(NamedTuple):
    """The text for one list of zones."""

    ugc: str
    vtec: list[str]
    headlines: list[str]


def heading_of(text: str) -> Heading:
    match = HEADING.search(text, 0, OPENING_CHARACTERS)
    return Heading(*map(str.upper, match.groups(""))) if match else Heading()


def heading_time(day_and_time: str, near: datetime) -> datetime | None:
    """A WMO heading gives the day, hour and minute. Its month can be the one after the body's."""
    for days in (0, 1, -1):
        date = near + timedelta(days=days)
        if date.day == int(day_and_time[:2]):
            with suppress(ValueError):
                return date.replace(hour=int(day_and_time[2:4]), minute=int(day_and_time[4:]))
    return None


def name_of(text: str) -> str:
    """The line that gives its number, or else the one above the centre's name."""
    above = ""
    for line in map(str.strip, text[:OPENING_CHARACTERS].split("\n")):
        if NUMBER.search(line):
            return line
        if OFFICE.match(line):
            return above
        above = line or above
    return ""


def number_of(text: str) -> int | None:
    match = NUMBER.search(name_of(text))
    return int(match[1]) if match else None


def headlines_of(text: str) -> list[str]:
    """The passages framed in `...`, each on one line. Lists inside one have such dots too, so it runs to the last."""
    found = []
    for passage in re.split(r"^[ \t*]*+\.{3}", text, flags=re.MULTILINE)[1:]:
        paragraph = END_OF_PARAGRAPH.split(passage, maxsplit=1)[0]
        lines = paragraph.split("\n", HEADLINE_LINES)[:HEADLINE_LINES]
        found.append(" ".join(" ".join(lines).rpartition(FRAME)[0].split()))
    return list(filter(None, found))


def parts_of(text: str) -> list[Part]:
    """What comes before the first zone list is a part too."""
    lists = list(ZONE_LIST.finditer(text))
    starts = [0, *(match.start() for match in lists), len(text)]
    return [
        Part(ugc, [f"/{line}/" for line in LINE.findall(text, start, end)], headlines_of(text[start:end]))
        for ugc, start, end in zip(
            ["", *("".join(match[0].split()) for match in lists)], starts, starts[1:], strict=False
        )
    ]
