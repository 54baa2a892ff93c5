"""Reads the segments: each is one level for one area."""

import re

from tsunami_feed.model import Segment, Stretch
from tsunami_feed.reading import limits
from tsunami_feed.reading.grammar.ugc import read_zone_list
from tsunami_feed.reading.grammar.vtec import level_in_force, read_vtec
from tsunami_feed.reading.tex import spellings
from tsunami_feed.reading.tex.fields import Fields, Layout, text_of
from tsunami_feed.reading.tex.places import read_point
from tsunami_feed.reading.tex.values import read_level

SEGMENT = Layout(spellings.SEGMENT)
ZONE = Layout(spellings.ZONE)
BREAK_POINT = Layout(spellings.BREAK_POINT)
FRAME = ".* "


def read_segments(segments: list[Fields]) -> tuple[Segment, ...]:
    """Most severe first."""
    limits.check_count(sum(len(fields.all("zone")) for fields in segments), limits.MAX_ZONES, "zones")
    read = []
    zones = 0
    for position, fields in enumerate(segments, start=1):
        read.append(_read_segment(position, fields))
        zones += max(len(read[-1].zones), len(read[-1].zone_names))
        limits.check_count(zones, limits.MAX_ZONES, "zones")
    return tuple(sorted(read, key=lambda segment: segment.severity))


def _read_segment(position: int, fields: Fields) -> Segment:
    level, threat = fields.required("level", read_level)
    zone_list = read_zone_list("-".join(line.removesuffix("-") for line in fields.lines("ugc")))
    for part in zone_list.unreadable:
        fields.warn(fields.all("ugc")[0], "is not a zone code; left out", part)
    vtec = _vtec_lines(fields)
    if (coded := level_in_force(vtec)) and coded.rank < level.rank:
        fields.warn(fields.all("level")[0], f"is below the {coded} that its VTEC puts in effect; published as {coded}")
        level = coded
        threat = None
    return Segment(
        position=position,
        level=level,
        threat=threat,
        headline=" ".join(filter(None, map(_unframed, fields.lines("headline")))),
        region_name=fields.line("region_name"),
        zone_names=_zone_names(fields),
        stretches=_stretches(fields),
        zones=zone_list.zones,
        ugc=zone_list.text + "-" if zone_list.zones else "",
        vtec=vtec,
        instruction=fields.prose("instruction"),
        definition=" ".join(fields.lines("definition")),
        has_zone_list=bool(zone_list.text),
    )


def _unframed(headline: str) -> str:
    """Drops the `...` and `*` round a headline, but not a sentence's own full stop."""
    words = headline.strip(FRAME)
    ending = headline[len(headline.rstrip(FRAME)) :]
    return words + "." if words and re.match(r"\.(?!\.)", ending) else words


def _zone_names(fields: Fields) -> tuple[str, ...]:
    names = []
    for element in fields.all("zone"):
        zone = ZONE.gather(element, fields.notes)
        location = zone.line("location")
        region = zone.line("region")
        names.append(f"{location} ({region})" if location and region else location or region)
    return tuple(dict.fromkeys(filter(None, names)))


def _stretches(fields: Fields) -> tuple[Stretch, ...]:
    starts, ends = ([BREAK_POINT.gather(each, fields.notes) for each in fields.all(end)] for end in ("start", "end"))
    return tuple(
        Stretch(start.line("location"), end.line("location"), read_point(start), read_point(end))
        for start, end in zip(starts, ends, strict=False)
        if start.line("location") or end.line("location")  # A placeholder break point has no name.
    )


def _vtec_lines(fields: Fields) -> tuple[str, ...]:
    lines = []
    for element in fields.all("vtec"):
        readable, unreadable = read_vtec(text_of(element))
        lines += readable
        for part in unreadable:
            fields.warn(element, "is not a VTEC line; left out", part)
    return tuple(dict.fromkeys(lines))
