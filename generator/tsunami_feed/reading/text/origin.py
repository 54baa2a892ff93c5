"""The earthquake, which a text gives as a list or in a sentence."""

import re
from collections.abc import Sequence
from datetime import datetime
from itertools import takewhile

from tsunami_feed.model import KILOMETERS_PER_MILE, PLACEHOLDER_MAGNITUDE, Cause, Origin, Point
from tsunami_feed.reading.grammar.dates import MOMENT, Moment, read_moment
from tsunami_feed.reading.grammar.sentences import cause_behind_a_placeholder
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex.times import read_time_zone
from tsunami_feed.reading.text.layout import Line, joined, plain

LABEL = re.compile(
    r"\*? ?(?:(?P<magnitude>MAGNITUDE?)|(?P<time>(?:ORIGIN|ACTIVITY|ERUPTION) TIME|(?:TIEMPO|HORA) DEL? ORIGEN)"
    r"|(?P<point>COORDINATES|COORDENADAS)|(?P<depth>DEPTH|PROFUNDIDAD)|(?P<place>LOCATION|LOCALIZACION|UBICACION))"
    r"(?: ?[:-] | )"
)
NOT_A_VALUE = re.compile(r"(?:REGION|FORECAST POINT|MEASURE)\b.*(?:COORDINATES|PERIOD)|OF\b")
NUMBER = r"(\d{1,4}(?:\.\d{1,4})?)"
POINT = re.compile(rf"{NUMBER} ?([NS])[A-Z]*+,? {NUMBER} ?([EWO])")
DEPTH = re.compile(rf"{NUMBER} ?(KM|KIL|MIL)")
MAGNITUDE = re.compile(r"\d{1,2}(?:\.\d{1,2})?(?![\d.,]*\d)")
MAGNITUDE_TYPE = re.compile(r"(?<![A-Z])(?:MOMENT|RICHTER|M(?:W[PWCBR]?|[LSBID]))\b")
ANOTHER_PLACE = re.compile(r"\d++ (?:MILES|MILLAS|KM) ")
# A full stop after one or two letters is an abbreviation's, as in St. Paul.
SENTENCE = re.compile(
    r"(?P<before>\bAT \d{3,4} [^.]{0,60}?)?AN EARTHQUAKE WITH (?:A )?PRELIMINARY (?:MOMENT )?MAGNITUDE "
    r"(?:\(\w{2,3}\) )?(?:OF )?"
    r"(?P<magnitude>[\d.]{1,5})(?: ?\(?M[A-Z]{1,5}\)?)? OCCURRED (?P<place>.{1,200}?)"
    r"(?: AT (?P<after>\d{3,4} [^.]{0,60}+)\.?|(?<=\w{3})\.(?!\.)|(?= \$\$))"
)
OTHER_SENTENCE = re.compile(r"\bAT (\d{3,4} [^.]{0,100}?)(?:VOLCANO ERUPTED|LANDSLIDE OCCURRED)")
OTHER_CAUSE = re.compile(
    r"(?P<volcano>VOLCANIC (?:ACTIVITY|ERUPTION)|VOLCANO (?:PARAMETERS|ERUPTED)|PARAMETERS FOR (?:\w+ ){0,3}?VOLCAN"
    r"|(?:ACTIVIDAD|ERUPCION) VOLCANICA)"
    r"|(?P<landslide>(?:BY A|PRELIMINARY|PARAMETERS FOR(?: \w+){0,3}?) LANDSLIDE|LANDSLIDE OCCURRED"
    r"|POR UN DESLIZAMIENTO)"
)


def read_origin(lines: Sequence[Line], issued: datetime, notes: Notes) -> Origin:
    whole = joined(lines)
    words = plain(whole)
    listed = _listed(lines)
    sentence = SENTENCE.search(words)

    moments = [read_moment(MOMENT.search(line.plain), issued) for line in listed.get("time", [])]
    if sentence and not any(moments):
        moments = [read_moment(MOMENT.search(sentence["before"] or sentence["after"] or ""), issued)]
    if not any(moments) and (other := OTHER_SENTENCE.search(words)):
        moments = [read_moment(MOMENT.search(other[1]), issued)]
    places = [line.written for line in listed.get("place", [])]
    if sentence and not places:
        places = [whole[sentence.start("place") : sentence.end("place")]]
    size = MAGNITUDE.match(_value(listed, "magnitude") or (sentence["magnitude"] if sentence else ""))
    magnitude = float(size[0]) if size else None
    point = _point(_value(listed, "point"))
    depth = _depth(_value(listed, "depth"))
    time, zones = _time_and_zones(list(filter(None, moments)))

    for name, value in {"time": time, "magnitude": magnitude, "point": point, "depth": depth}.items():
        if name in listed and value is None:
            notes.add(None, "", listed[name][0].written, f"is not readable as the earthquake's {name}; left out")
    return Origin(
        cause=_cause(words, magnitude),
        places=tuple(places),
        time=time,
        time_zones=tuple(map(read_time_zone, zones)),
        point=point,
        magnitude=magnitude,
        magnitude_type=_magnitude_type(_value(listed, "magnitude") or (sentence[0] if sentence else "")),
        depth_km=depth,
    )


def _listed(lines: Sequence[Line]) -> dict[str, list[Line]]:
    """Each label's value, and the lines below that give it in another way."""
    found: dict[str, list[Line]] = {}
    for index, line in enumerate(lines):
        label = LABEL.match(line.plain)
        if not label or not label.lastgroup or label.lastgroup in found:
            continue
        value = line._replace(written=line.written[label.end() :], plain=line.plain[label.end() :])
        is_in_a_list = line.plain.startswith("*") or label[0].endswith(("- ", ": "))
        if is_in_a_list and not NOT_A_VALUE.match(value.plain):
            more = MOMENT if label.lastgroup == "time" else ANOTHER_PLACE
            below = lines[index + 1 : index + 8]
            found[label.lastgroup] = [value, *takewhile(lambda each: more.match(each.plain), below)]  # noqa: B023
    return found


def _value(listed: dict[str, list[Line]], name: str) -> str:
    return listed[name][0].plain if name in listed else ""


def _time_and_zones(moments: list[Moment]) -> tuple[datetime | None, list[str]]:
    """UTC is believed before a local time."""
    in_utc = [moment for moment in moments if moment.zone in ("UTC", "Z")]
    local = [moment for moment in moments if moment not in in_utc]
    first = next(iter(in_utc + local), None)
    return first.time if first else None, [moment.zone for moment in local]


def _magnitude_type(words: str) -> str:
    written = MAGNITUDE_TYPE.search(words.partition(" OCCURRED")[0])
    special = {"MOMENT": "Mw", "RICHTER": "ML", "ML": "ML", "MB": "mb"}
    return special.get(written[0], written[0].capitalize()) if written else ""


def _point(value: str) -> Point | None:
    if not (match := POINT.match(value)):
        return None
    lat, north_or_south, lon, east_or_west = match.groups()
    return Point(float(lat) * (1 if north_or_south == "N" else -1), float(lon) * (1 if east_or_west == "E" else -1))


def _depth(value: str) -> float | None:
    if not (match := DEPTH.match(value)):
        return None
    return float(match[1]) * (KILOMETERS_PER_MILE if match[2] == "MIL" else 1)


def _cause(words: str, magnitude: float | None) -> Cause:
    if magnitude:
        return Cause.EARTHQUAKE if magnitude > PLACEHOLDER_MAGNITUDE else cause_behind_a_placeholder(words)
    other = OTHER_CAUSE.search(words)
    return Cause(other.lastgroup or "") if other else Cause.OTHER
