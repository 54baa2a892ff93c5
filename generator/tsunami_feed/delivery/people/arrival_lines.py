"""A message's words on when the first wave comes, and how long there is until then."""

from datetime import datetime, timedelta

from tsunami_feed.delivery.people.message import Line
from tsunami_feed.rules.coast import Basis, FirstWave, WaveTime
from tsunami_feed.wording import AnswerWords

NO_TIME = "The bulletin gives no time for this coast."


def first_wave_line(wave: FirstWave, words: AnswerWords, now: datetime) -> Line:
    """The coast's own time, or else that it has none and those of the nearest points."""
    if wave.basis is Basis.NOT_GIVEN:
        return Line(NO_TIME, brief="No time is given.")
    if wave.basis is Basis.NEARBY:
        points = [f"{words.town(each.place)}, {when(each, words, now)}" for each in wave.times]
        text = f"{NO_TIME} Waves may come sooner than at the nearest points: {'; '.join(points)}."
        return Line(text, brief=f"No time is given here. It may be sooner than at {points[0]}.")
    first = wave.times[0]
    place = f" ({words.say.place(first.place)})" if first.place else ""
    if first.time > now:
        brief = f"First wave: {when(first, words, now)}"
        return Line(f"{brief}{place}.", brief=f"{brief}.")
    brief = f"The first wave was due: {when(first, words, now)}"
    return Line(f"{brief}{place}. Waves go on for hours.", brief=f"{brief}.")


def when(wave: WaveTime, words: AnswerWords, now: datetime) -> str:
    """A wave's time together with the time that is left, such as "12:20 pm PST, in 35 min"."""
    return f"{words.time_of_day(wave)}, {from_now(wave.time, now)}"


def from_now(time: datetime, now: datetime) -> str:
    """Such as "in 35 min" or "2 h 5 min ago". It is rounded down, so that nobody counts on a minute too many."""
    hours, minutes = divmod(abs(time - now) // timedelta(minutes=1), 60)
    parts = [f"{count} {unit}" for count, unit in ((hours, "h"), (minutes, "min")) if count]
    span = " ".join(parts) or "under 1 min"
    return f"in {span}" if time > now else f"{span} ago"
