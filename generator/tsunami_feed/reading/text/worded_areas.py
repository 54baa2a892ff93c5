"""The segments of a text that gives its areas only in words, such as WEAK51."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from tsunami_feed.geo import REGION_CODES, REGIONS
from tsunami_feed.model import Level, Segment
from tsunami_feed.reading import limits
from tsunami_feed.reading.grammar.headlines import NAMES, announced_level, announces_an_ending
from tsunami_feed.reading.text.layout import TITLE, Line, headline_spans, joined, plain

ANY_LEVEL = "|".join(f"(?P<{level}>{names})" for level, names in NAMES.items())
LIST_TITLE = re.compile(
    rf"(?:AN? |THE |UNA? |EL |LA )?(?:TSUNAMI )?(?:{ANY_LEVEL})(?: DE TSUNAMIS?)? "
    r"(?>(?:IS|REMAINS|CONTINUES|NOW|ESTA|PERMANECE|CONTINUA|AHORA) )*+"
    r"(?:IN EFFECT FOR|(?:MODIFIED|EXPANDED|EXTENDED) TO INCLUDE|EN (?:EFECTO|VIGOR) PARA|MODIFICAD[OA] PARA INCLUIR)"
    r" ?[;:.]*+"
)
CANCELLATIONS_TITLE = re.compile(r"ALERTS IN THE FOLLOWING AREAS|ALERTAS EN LAS SIGUIENTES AREAS")
ELSEWHERE = re.compile(r"FOR (?:ALL )?OTHER |PARA (?:LAS )?OTRAS |THERE IS NO ")
REGION_NAME = re.compile(rf"\b(?:{'|'.join(REGION_CODES)})\b")
# A bullet opens with its region. Without that opening, it may run through states that it does not name.
OPENING = re.compile(r"(.{1,60}?)(?:,| -) (?:THE |LAS? |FROM |DESDE |AREAS |COASTAL |\w++ [^,]*+,)")
STRETCH = re.compile(r"\b(?:FROM|DESDE|BETWEEN|ENTRE)\b")


class Bullet(NamedTuple):
    level: Level
    words: str


def worded_segments(opening: Sequence[Line], language: str) -> list[Segment]:
    """`opening` is what stands between the date and the first section that is not about alerts."""
    spans = list(headline_spans(opening))
    headlines = [joined(opening[span]).strip(". ") for span in spans]
    framed = {index for span in spans for index in range(span.start, span.stop)}
    bullets = list(_bullets([line for index, line in enumerate(opening) if index not in framed]))
    limits.check_count(len(bullets) + len(headlines), limits.MAX_SEGMENTS, "segments")

    segments = [_segment(bullet, headlines) for bullet in bullets]
    # The NWS's next formatter swaps two levels in its Spanish headlines, and not in its lists.
    for headline in headlines if language == "en" or not bullets else ():
        level = announced_level(headline)
        if level and level.is_alert and all(segment.level is not level for segment in segments):
            # Its areas were not found. If none was, the TEX reader has the rule for a level that is in prose alone.
            if not any(segment.level.is_alert for segment in segments):
                return []
            segments.append(Segment(0, level, headline=headline))
    if not segments and (endings := list(filter(announces_an_ending, headlines))):
        segments = [Segment(0, Level.CANCELLATION, headline=_as_sentences(endings))]
    return [replace(segment, position=position) for position, segment in enumerate(segments, start=1)]


def _bullets(lines: Sequence[Line]) -> Iterator[Bullet]:
    level = None
    for passage in _passages(lines):
        words = joined(passage)
        if title := LIST_TITLE.fullmatch(passage[0].plain):
            level = Level(title.lastgroup or "")
            words = joined(passage[1:])
        elif not words.startswith("*"):
            level = Level.CANCELLATION if CANCELLATIONS_TITLE.match(passage[0].plain) else None
            continue
        words = words.lstrip("* ")
        if announces_an_ending(words):
            yield Bullet(Level.CANCELLATION, words)
        elif level and words:
            yield Bullet(level, words)


def _passages(lines: Sequence[Line]) -> list[list[Line]]:
    """An area ends where anything else begins: a bullet, a title, a heading or a paragraph."""
    gaps_count = not all(line.follows_a_gap for line in lines)  # A route can double every line end.
    passages: list[list[Line]] = []
    for line in lines:
        is_a_title = any(each.match(line.plain) for each in (CANCELLATIONS_TITLE, ELSEWHERE, TITLE))
        begins_a_list = LIST_TITLE.fullmatch(line.plain) or line.plain.startswith("*")
        follows_a_bullet = bool(passages) and passages[-1][0].plain.startswith("*")
        is_a_paragraph = gaps_count and line.follows_a_gap and follows_a_bullet and not line.raw.startswith(" ")
        if not passages or is_a_title or begins_a_list or is_a_paragraph:
            passages.append([])
        passages[-1].append(line)
    return passages


def _segment(bullet: Bullet, headlines: list[str]) -> Segment:
    regions = tuple(REGIONS[code] for code in _regions(plain(bullet.words)))
    if bullet.level is Level.CANCELLATION:
        before, *where = re.split(r"(?i) (?:for|para) ", bullet.words, maxsplit=1)
        area = "".join(where) or ("" if announces_an_ending(before) else before)
        return Segment(0, bullet.level, headline=bullet.words, region_name=area, zone_names=regions)
    headline = next((each for each in headlines if announced_level(each) is bullet.level), "")
    return Segment(0, bullet.level, headline=headline, region_name=bullet.words, zone_names=regions)


def _regions(words: str) -> list[str]:
    opening = OPENING.match(words)
    if opening and not STRETCH.search(opening[1]):
        words = opening[1] if opening[1].strip() and STRETCH.search(words) else words
    elif STRETCH.search(words):
        return []
    return list(dict.fromkeys(REGION_CODES[name] for name in REGION_NAME.findall(re.sub(r"\([^()]*+\)", "", words))))


def _as_sentences(passages: list[str]) -> str:
    return " ".join(passage.removesuffix(".") + "." for passage in passages)
