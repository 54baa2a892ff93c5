"""The segments of a text that has zone lists, such as WEPA41 and WEHW40."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from tsunami_feed.model import Level, Segment
from tsunami_feed.reading import limits
from tsunami_feed.reading.grammar import vtec
from tsunami_feed.reading.grammar.dates import MOMENT
from tsunami_feed.reading.grammar.headlines import announced_level, announces_an_ending
from tsunami_feed.reading.text.finding import OFFICE
from tsunami_feed.reading.text.layout import Line, headline_spans, joined, plain
from tsunami_feed.reading.text.origin import SENTENCE

FIRST_ZONES = re.compile(r"[A-Z]{2}[ZC](?:\d{3}|ALL)(?:[->][-A-Z0-9>]*+)?")
MORE_ZONES = re.compile(r"(?:[A-Z]{2}[ZC]|\d{3})[-A-Z0-9>]*+(?<=-)|\d{6}")
VTEC_LINE = re.compile(r"/[OTEX]\.")
SUBJECT = re.compile(r"(?:SUBJECT|ASUNTO) ?[-:] ")
# A local warning ends in a list of counties, with no full stop.
FIRST_SENTENCE = re.compile(r".+?(?:(?<!\.)\.(?!\.)(?= |$)|(?= AN EARTHQUAKE HAS)|$)", re.IGNORECASE)
AREA_IN_HEADLINE = re.compile(r" (?:FOR|PARA) (?:THE )?(.{1,200}?)(?: EFFECTIVE| FROM A |\.*+$)")
DEFINITION = re.compile(r"TSUNAMI \w+ MEAN THAT")
NOT_ADVICE = re.compile(r"ESTIMATED TSUNAMI START TIMES|\$\$")
LONGEST_AREA_LINES = 8


class Block(NamedTuple):
    """A zone list, and all that follows it until the next."""

    ugc: str
    vtec: list[str]
    lines: Sequence[Line]


def blocks_of(lines: Sequence[Line]) -> list[Block]:
    heads: list[tuple[int, str]] = []
    index = 0
    while index < len(lines):
        start = index
        index += 1
        if FIRST_ZONES.fullmatch(_closed_up(lines[start])):
            while index < len(lines) and MORE_ZONES.fullmatch(_closed_up(lines[index])):
                index += 1
            heads.append((start, "".join(map(_closed_up, lines[start:index]))))
            limits.check_count(len(heads), limits.MAX_SEGMENTS, "segments")
    ends = [*(start for start, _ in heads[1:]), len(lines)]
    return [_block(ugc, lines[start:end]) for (start, ugc), end in zip(heads, ends, strict=False)]


def zoned_segment(block: Block, position: int, *, is_statement: bool) -> Segment | None:
    """None if it shows no level."""
    headline, below = headline_of(block.lines)
    level = _level(block.vtec, "" if is_statement else headline) or (Level.INFORMATION if is_statement else None)
    if not level:
        return None
    area = _area_above_the_date(block.lines)
    instruction, definition = _advice_and_definition(below) if area else ("", "")
    return Segment(
        position=position,
        level=level,
        headline=headline,
        region_name=area or _area_in(headline),
        ugc=block.ugc,
        vtec=tuple(block.vtec),
        instruction=instruction,
        definition=definition,
    )


def headline_of(lines: Sequence[Line]) -> tuple[str, Sequence[Line]]:
    """The first headline, and the lines below it. Hawaii has none, but says the same in the sentence under SUBJECT."""
    for index, line in enumerate(lines):
        if subject := SUBJECT.match(line.plain):
            below = lines[index + 1 : index + 7]
            sentence = FIRST_SENTENCE.match(joined(below))
            is_about_a_level = sentence and re.search("WARNING|ADVISORY|WATCH", plain(sentence[0]))
            return sentence[0] if sentence and is_about_a_level else line.written[subject.end() :], below
    for span in headline_spans(lines):
        return joined(lines[span]).strip(". "), lines[span.stop :]
    return "", lines


def _block(ugc: str, lines: Sequence[Line]) -> Block:
    codes = [_closed_up(line) for line in lines if VTEC_LINE.match(_closed_up(line))]
    below = [line for line in lines if not VTEC_LINE.match(_closed_up(line))]
    zone_lines = len(list(takewhile(lambda line: _closed_up(line) in ugc, below)))
    return Block(ugc, codes, below[zone_lines:])


def _closed_up(line: Line) -> str:
    return line.plain.replace(" ", "")


def _level(written_vtec: list[str], headline: str) -> Level | None:
    """A whole VTEC counts before the headline. Otherwise one sign of danger is enough, and an ending needs all."""
    codes, garbled = vtec.read_vtec("".join(written_vtec))
    if not garbled and (coded := vtec.level_in_force(codes)):
        return coded
    announced = announced_level(headline)
    is_an_ending = announces_an_ending(headline)
    if vtec.is_an_ending(codes) and is_an_ending:
        announced = None  # It may go on to name the coasts whose alert stands.
    alerts = [level for level in (vtec.level_in_force(codes), announced) if level and level.is_alert]
    if alerts:
        return vtec.level_in_force(codes) if is_an_ending and codes else min(alerts, key=lambda level: level.rank)
    has_ended = vtec.is_an_ending(codes) if codes else is_an_ending
    return Level.CANCELLATION if has_ended and not garbled else None


def _area_above_the_date(lines: Sequence[Line]) -> str:
    """Where the zones stand above the bulletin's title instead, there is none."""
    opening = lines[:LONGEST_AREA_LINES]
    above = list(takewhile(lambda line: not MOMENT.match(line.plain), opening))
    is_the_header = any(OFFICE.match(line.plain) for line in above)
    return "" if is_the_header or len(above) == len(opening) else joined(above)


def _area_in(headline: str) -> str:
    match = AREA_IN_HEADLINE.search(plain(headline))
    return headline[match.start(1) : match.end(1)] if match else ""


def _advice_and_definition(lines: Sequence[Line]) -> tuple[str, str]:
    text = joined(list(takewhile(lambda line: not NOT_ADVICE.match(line.plain), lines)))
    words = plain(text)
    earthquake = SENTENCE.search(words)
    start, end = earthquake.span() if earthquake else (len(text), len(text))
    if definition := DEFINITION.search(words, 0, start):
        return text[: definition.start()].strip(), text[definition.start() : start].strip()
    return f"{text[:start].strip()} {text[end:].strip()}".strip(), ""
