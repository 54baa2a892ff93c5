"""What a receiver keeps of earlier answers, so that a later change is measured from what it was really told."""

from dataclasses import replace
from datetime import datetime

from tsunami_feed.geo import Spots, overlapping
from tsunami_feed.model import LAPSE
from tsunami_feed.rules.coast.answer import Answer

AWAITED_FOR = 3 * LAPSE


def with_the_waves_last_told(now: Answer, told: Answer) -> Answer:
    """For an answer that was not worth a message. Small steps in a wave's time or height then add up."""
    parts = []
    for part in now.parts:
        old = next((each for each in told.parts if each.earthquake.has_the_series_of(part.earthquake)), part)
        first_wave = old.first_wave if old.first_wave.due else part.first_wave
        parts.append(part._replace(first_wave=first_wave, highest_wave=old.highest_wave))
    return replace(now, parts=tuple(parts))


def with_awaited_cancellations(now: Answer, told: Answer, time: datetime) -> Answer:
    """Keeps an alert that ran out after its doubt has passed, since its cancellation is still news."""
    awaited = []
    for end in told.ran_out:
        later = [*(part.spots for part in now.parts), *(each.spots for each in now.ends if each.time >= end.time)]
        settled: Spots = frozenset().union(*later)
        if time < end.time + AWAITED_FOR and (spots := end.spots - overlapping(end.spots, settled)):
            awaited.append(end._replace(spots=spots))
    return replace(now, ends=(*now.ends, *awaited))
