"""What a bulletin says only in a sentence of its text, whichever form it came in."""

import re
from datetime import datetime

from tsunami_feed.model import Cause, LocalTime, TimeZone
from tsunami_feed.reading.grammar.dates import HOURS_EAST, MOMENT, read_moment

EARLIEST = re.compile(
    r"EARLIEST|ESTIMATED TIME OF ARRIVAL OF THE INITIAL WAVE|HAZARDS? (?:IS|ARE) FORECAST TO BEGIN|TIEMPO MAS TEMPRANO"
)
LONGEST_SENTENCE = 220
END_OF_A_SENTENCE = re.compile(r"\*|(?<!\.)\. (?![A-Z]\.)|--")
STILL_EVALUATED = re.compile(
    r"THREAT (?:TO|FOR) [^*]{0,120}?(?:IS|REMAINS) (?:STILL )?(?:UNDER INVESTIGATION|BEING EVALUATED)"
    r"|POSSIBLE TSUNAMI THREAT TO|DANGER[^*.]{0,80}? IS BEING (?:EVALUATED|ANALYZED)"
    r"|BEING (?:EVALUATED|ANALYZED|REVIEWED) TO DETERMINE|IS ANALYZING THE EVENT TO DETERMINE"
)
NO_EARTHQUAKE = re.compile(r"(?P<volcano>VOLCAN|ERUPTION|ERUPCION)|(?P<landslide>LANDSLIDE|DESLIZAMIENTO)")
RADIUS = re.compile(
    r"HAZARDOUS TSUNAMI WAVES [^*.]{0,80}?WITHIN (\d{2,4}) ?(?:KM|KILOMETERS) OF THE (?:EARTHQUAKE )?EPICENTER"
)
IS_A_CORRECTION = re.compile(r"THIS (?:MESSAGE|BULLETIN) (?:REFLECTS|CONTAINS|IS) A CORRECTION")
LONGEST_TEXT = 40_000


def in_one_line(text: str) -> str:
    return " ".join(text[:LONGEST_TEXT].upper().split())


def earliest_arrival(words: str, issued: datetime) -> LocalTime | None:
    """Hawaii and the territories are given one time for the whole coast."""
    for start in EARLIEST.finditer(words):
        sentence = END_OF_A_SENTENCE.split(words[start.end() : start.end() + LONGEST_SENTENCE].replace("U.S.", "US"))[0]
        if moment := read_moment(MOMENT.search(sentence), issued):
            name = "ChST" if moment.zone == "CHST" else moment.zone
            return LocalTime(moment.time, TimeZone(name, round(60 * HOURS_EAST[moment.zone])))
    return None


def is_still_being_evaluated(words: str) -> bool:
    return bool(STILL_EVALUATED.search(words))


def cause_behind_a_placeholder(words: str) -> Cause:
    """What a bulletin names as the cause of the waves, when its magnitude is only a placeholder."""
    named = NO_EARTHQUAKE.search(words)
    return Cause(named.lastgroup or "") if named else Cause.OTHER


def says_it_is_a_correction(words: str) -> bool:
    return bool(IS_A_CORRECTION.search(words))


def radius_of_the_threat(words: str) -> int | None:
    """In kilometers from the epicentre."""
    return int(radius[1]) if (radius := RADIUS.search(words)) else None
