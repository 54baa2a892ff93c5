"""The segments of a threat message: the places under each wave height."""

import re
from collections.abc import Sequence

from tsunami_feed.geo import split_places
from tsunami_feed.model import Level, Segment, Threat
from tsunami_feed.reading import limits
from tsunami_feed.reading.grammar.headlines import NO_AREAS
from tsunami_feed.reading.text.layout import Line, bullets_of, plain

METERS = r" ?M(?:ETERS?|ETRES?|ETROS?)?\b"
BANDS = {
    Threat.ABOVE_3_METERS: re.compile(rf"(?:(?:MORE|GREATER) THAN|OVER|MAS DE|MAYORES (?:A|DE)) 3(?:\.0)?{METERS}"),
    Threat.UP_TO_3_METERS: re.compile(rf"(?<![\d.])1(?:\.0)? ?(?:TO|A|Y|-) ?3(?:\.0)?{METERS}"),
    Threat.UP_TO_1_METER: re.compile(rf"0\.3 ?(?:TO|A|Y|-) ?1(?:\.0)?{METERS}"),
    Threat.BELOW_30_CM: re.compile(rf"(?:LESS THAN|MENOS DE|MENORES (?:A|DE|QUE)) 0\.3{METERS}"),
    Threat.POTENTIAL: re.compile(r"HAZARDOUS TSUNAMI WAVES|OLAS PELIGROSAS|OLAS DE TSUNAMI PELIGROSAS"),
}
BEFORE_THE_PLACES = re.compile(r"\b(?:COASTS? OF|COSTAS DE):? ")
DENIAL = re.compile(r"\bNO (?:LONGER|TSUNAMI|THREAT|HAY|EXISTE)|\bPASSED\b|ACTUAL AMPLITUDES")
END_OF_THE_LIST = re.compile(r"(?<=\w{3}) ?\.(?!\.)")


def threat_segments(forecast: Sequence[Line], headline: str, *, ends_the_text: bool) -> list[Segment]:
    """If the forecast `ends_the_text`, its last place may have been cut in half."""
    bullets = bullets_of(forecast)
    places: dict[Threat, list[str]] = {}
    for position, bullet in enumerate(bullets, start=1):
        words = plain(bullet)
        start = BEFORE_THE_PLACES.search(words)
        if not start or DENIAL.search(words, 0, start.start()) or NO_AREAS.match(words, start.end()):
            continue
        bands = (band for band, pattern in BANDS.items() if pattern.search(words, 0, start.start()))
        written, *rest = END_OF_THE_LIST.split(bullet[start.end() :], maxsplit=1)
        limits.check_count(written.count(",") + written.count("...") + words.count(" AND "), limits.MAX_ZONES, "zones")
        names = split_places(written)
        may_be_cut = ends_the_text and position == len(bullets) and not rest and not written.endswith(("...", ","))
        places.setdefault(next(bands, Threat.UNDETERMINED), []).extend(names[:-1] if may_be_cut else names)
    return [
        Segment(
            position=position,
            level=Level.INFORMATION if band is Threat.BELOW_30_CM else Level.THREAT,
            threat=band,
            headline=headline,
            zone_names=tuple(names),
        )
        for position, (band, names) in enumerate(((band, names) for band, names in places.items() if names), start=1)
    ]
