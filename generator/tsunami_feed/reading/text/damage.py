"""Signs that a text has lost some of its areas, though it has its end. A text says most things twice."""

import re
from collections.abc import Iterator, Sequence

from tsunami_feed import geo
from tsunami_feed.model import Segment, Threat
from tsunami_feed.reading.grammar.headlines import NO_AREAS
from tsunami_feed.reading.grammar.ugc import read_zone_list
from tsunami_feed.reading.text.layout import Line, bullets_of, joined, plain
from tsunami_feed.reading.text.threats import BANDS, BEFORE_THE_PLACES, DENIAL
from tsunami_feed.reading.text.worded_areas import STRETCH
from tsunami_feed.reading.text.zoned_areas import VTEC_LINE, Block

ZONE_CODE = re.compile(r"\b[A-Z]{2}Z\d{3}[->]|\d{3}-\d{6}-|\d-\d{3}-$|^\d{6}-$|^[A-Z]{2}Z\d*+$|\.TS\.[WYA]\.")
PROSE = re.compile(r"ACTIONS|AMPLITUDE|TSUNAMI|WAVES|METERS|LEVEL|FORECAST|POSSIBLE|COASTS|--|\*|(?<! I)SLAND")
WHOLE_LIST = re.compile(r".*-\d{6}-?")
AN_AREA = re.compile(r"(?:THE COAST FROM|AREAS COSTERAS DESDE) ")
HEIGHTS = (Threat.ABOVE_3_METERS, Threat.UP_TO_3_METERS, Threat.UP_TO_1_METER)
A_FORECAST = re.compile(r"POSSIBLE (?:\w++ ){0,8}ALONG (?:SOME |THE )?COASTS OF")


def in_zone_lists(lines: Sequence[Line], blocks: Sequence[Block], segments: Sequence[Segment]) -> Iterator[str]:
    if len(segments) < len(blocks):
        yield "a zone list has no level"
    if sum(bool(VTEC_LINE.match(line.plain)) for line in lines) > sum(len(block.vtec) for block in blocks):
        yield "a VTEC line has no zone list"
    for block in blocks:
        if read_zone_list(block.ugc).unreadable or not WHOLE_LIST.fullmatch(block.ugc):
            yield "part of a zone list is unreadable"
        if any(ZONE_CODE.search(line.plain) for line in block.lines):
            yield "some zones stand outside any list"
    if sum(line.plain == "$$" for line in lines) > len(blocks):
        yield "a part of it has no zone list"
    for segment in segments:
        if not geo.is_in_every_state_of(read_zone_list(segment.ugc).zones, segment.region_name):
            yield "a zone list lacks a state that its words name"


def in_words(opening: Sequence[Line], segments: Sequence[Segment]) -> Iterator[str]:
    if any(ZONE_CODE.search(line.plain) for line in opening):
        yield "some zones stand outside any list"
    read = " ".join(f"{segment.headline} {segment.region_name}" for segment in segments)
    if segments and len(AN_AREA.findall(plain(joined(opening)))) > len(AN_AREA.findall(plain(read))):
        yield "an area stands under no level"
    for bullet in bullets_of(opening):
        start = " ".join(bullet.split()[:8])
        if segments and STRETCH.search(plain(start)) and geo.names_a_break_point(bullet) and start not in read:
            yield "an area stands under no level"


def in_a_threat(lines: Sequence[Line], forecast: Sequence[Line], segments: Sequence[Segment]) -> Iterator[str]:
    names = [name for segment in segments for name in segment.zone_names]
    unknown = [name for name in names if not geo.place_named(name)]
    if any(geo.seems_garbled(name) or PROSE.search(plain(name)) for name in unknown):
        yield "a place's name is garbled"
    listed = set(map(geo.place_named, names))
    mentioned = (name for bullet in bullets_of(forecast) for name in _names_in(bullet))
    for place in filter(None, map(geo.place_named, mentioned)):
        if names and place not in listed:
            yield f"{place.name} stands under no wave height"
    words = plain(joined(lines))
    if "... ..." in plain(joined(forecast)):
        yield "a list of places has a hole"
    bands = {segment.threat for segment in segments}
    if any(band not in bands and BANDS[band].search(words) for band in HEIGHTS):
        yield "a wave height has no places"
    if not names and A_FORECAST.search(words) and not NO_AREAS.search(words):
        yield "its places cannot be found"


def _names_in(bullet: str) -> Sequence[str]:
    words = plain(bullet)
    start = BEFORE_THE_PLACES.search(words)
    if DENIAL.search(words, 0, start.start() if start else len(words)):
        return ()
    return geo.split_places(re.sub(r"(?<=\w{3})\.+", ",", words))
