"""Numbers, units, flags, identifiers and links. Each function raises ValueError, with the cause, for a bad value."""

import re
from functools import lru_cache
from urllib.parse import quote

from tsunami_feed.model import Height, Level, Threat
from tsunami_feed.reading.tex import spellings

UNSIGNED = r"\+?(?:\d++\.?\d*+|\.\d++)(?:e[+-]?\d{1,2})?"
NUMBER = re.compile(rf"{UNSIGNED}|-(?!\+){UNSIGNED}", re.ASCII | re.IGNORECASE)
MEASURE = re.compile(rf"(?:({UNSIGNED})\s*+(?:-|–|to)\s*+)?({UNSIGNED})\s*+([a-z]*+)", re.ASCII)
PATH_SAFE = re.compile(r"[A-Za-z0-9_-]{1,64}")
WEB_URL = re.compile(r"(https?://[a-z0-9.-]+(?::\d{1,5})?)([/?#].*)?", re.IGNORECASE | re.ASCII)
NOT_A_PLAIN_PATH = re.compile(r"^[^/]*:|^//|\\|(^|/)\.\.(/|$)")
MINUTES_IN_A_WEEK = 7 * 24 * 60


@lru_cache(maxsize=2048)
def read_number(text: str, lowest: float, highest: float) -> float:
    if not NUMBER.fullmatch(text):
        raise ValueError("is not a number")
    if not lowest <= float(text) <= highest:
        raise ValueError(f"is not between {lowest} and {highest}")
    return float(text)


def read_latitude(text: str) -> float:
    return read_number(text, -90, 90)


def read_longitude(text: str) -> float:
    degrees = read_number(text, -180, 360)
    return degrees - 360 if degrees > 180 else degrees


def read_magnitude(text: str) -> float | None:
    return round(read_number(text, 0, 11), 2) or None


@lru_cache(maxsize=2048)
def read_height(text: str, unit: str) -> Height | None:
    """A height of zero is how the centres say that there is none."""
    if NUMBER.fullmatch(text) and float(text) == 0:
        return None
    low, high = _read_measure(text, unit, spellings.METERS_IN, highest=1000)
    return Height(high, low) if high else None


def read_depth(text: str, unit: str) -> float:
    return _read_measure(text, unit, spellings.KILOMETERS_IN, highest=1000)[1]


def read_minutes(text: str, unit: str) -> int | None:
    return round(_read_measure(text, unit, spellings.MINUTES_IN, highest=MINUTES_IN_A_WEEK)[1]) or None


def read_duration(text: str, unit: str) -> int | None:
    """In minutes. Without a unit it could be hours as well."""
    units = {name: minutes for name, minutes in spellings.MINUTES_IN.items() if name}
    if NUMBER.fullmatch(text) and float(text) == 0:
        return None
    return round(_read_measure(text, unit, units, highest=MINUTES_IN_A_WEEK)[1]) or None


def _read_measure(text: str, unit: str, factors: dict[str, float], highest: float) -> tuple[float | None, float]:
    if not (match := MEASURE.fullmatch(text.lower())):
        raise ValueError("is not a positive number or a range")
    units = {written for written in (match[3], unit.lower()) if written} or {""}
    if not units <= factors.keys():
        raise ValueError(
            "has no unit" if units == {""} else f"has an unknown unit, {max(units - factors.keys())[:20]!r}"
        )
    factor, *others = {factors[written] for written in units}
    if others:
        raise ValueError(f"contradicts its unit, {unit!r}")
    ends = sorted({float(end) * factor for end in match.groups()[:2] if end})
    if ends[-1] > highest:
        raise ValueError("is too large to be true")
    return (ends[0] if len(ends) > 1 else None), ends[-1]


def read_boolean(text: str) -> bool:
    if text.lower() not in spellings.BOOLEANS:
        raise ValueError("is neither true nor false")
    return spellings.BOOLEANS[text.lower()]


def read_centre(text: str) -> str:
    if text.lower() not in spellings.CENTRES:
        raise ValueError("is not a known centre (PAAQ or PHEB)")
    return spellings.CENTRES[text.lower()]


def read_event_id(text: str) -> str:
    return _path_safe(text, "an event ID")


def read_product(text: str) -> str:
    return _path_safe(text, "a product").upper()


def _path_safe(text: str, what: str) -> str:
    if not PATH_SAFE.fullmatch(text):
        raise ValueError(f"cannot be {what}, which is at most 64 letters, digits, - and _")
    return text


def read_bulletin_number(text: str) -> int:
    if not re.fullmatch(r"\+?[0-9]{1,9}", text):
        raise ValueError("is not a bulletin number")
    return int(text)


def read_level(text: str) -> tuple[Level, Threat | None]:
    words = " ".join(text.lower().split())
    if words in spellings.LEVELS:
        return spellings.LEVELS[words], None
    for pattern, replacement in spellings.BAND_WORDS.items():
        words = re.sub(pattern, replacement, words)
    if threat := spellings.THREATS.get(words.replace(" ", "")):
        return Level.INFORMATION if threat is Threat.BELOW_30_CM else Level.THREAT, threat
    raise ValueError("is not a known level")


def read_link(text: str) -> str:
    """An http(s) URL or a relative path, percent-encoded so that it is valid wherever it is written."""
    url = WEB_URL.fullmatch(text)
    if len(text) > 2000 or (not url and NOT_A_PLAIN_PATH.search(text)):
        raise ValueError("is not an http or https URL")
    host, rest = url.groups("") if url else ("", text.lstrip("/"))
    parts = (quote(part, safe="/?&=%:@+,;~!$*()") for part in re.sub(r"%(?![0-9a-fA-F]{2})", "%25", rest).split("#", 1))
    return host.lower() + "#".join(parts)
