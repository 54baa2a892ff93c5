"""The alerts that have just been cancelled. Currents go on after them, so that is no quiet day."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed.model import Entry, Level, Segment
from tsunami_feed.rules.alerts import Standing
from tsunami_feed.rules.extent import cut_down, exact_places, exact_places_of, may_overlap
from tsunami_feed.rules.sequence import counted

SHOWN_FOR = timedelta(hours=6)


class Ending(NamedTuple):
    entry: Entry
    segment: Segment
    time: datetime
    level: Level | None  # of the alert that ended, if we had that

    @property
    def shown_until(self) -> datetime:
        return self.time + SHOWN_FOR


def recent_endings(event: Sequence[Entry], active: Sequence[Standing], now: datetime) -> Iterator[Ending]:
    """What an operator has withdrawn was never an alert, and has a notice of its own."""
    alerts = {message.identifier: message for entry in event for message in entry.areas if not message.is_ending}
    for entry in counted(event):
        for message in (each for each in entry.areas if each.is_ending and now < each.sent + SHOWN_FOR):
            own = (each for each in active if each.entry.audience.name == message.audience)
            in_effect = [alert.segment for standing in own for alert in standing.alerts()]
            places = exact_places(message.segment)
            still_over = places - exact_places_of(in_effect)
            is_warned_again = not places and any(
                not each.references and each.sent > message.sent for each in alerts.values()
            )
            if still_over or not (places or is_warned_again):
                ended = (alerts[each.identifier].segment for each in reversed(message.references))
                here = (each.level for each in ended if may_overlap(each, message.segment))
                yield Ending(entry, cut_down(message.segment, still_over), message.sent, next(here, None))
