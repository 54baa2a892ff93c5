"""What a bulletin changes besides its own levels: arrival times, and what its corrections say."""

import re
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.model import Bulletin, Entry, Segment, TimeZone
from tsunami_feed.rules.effect import message_of

CORRECTION = re.compile(r"\bCORRECT(?:ION|ED|S)\b|\bCORRECCI[OÓ]N\b", re.IGNORECASE)
LONGEST_NOTE = 600


class NewTime(NamedTuple):
    place: str  # empty if it is for the whole coast
    before: datetime | None
    now: datetime
    zone: TimeZone | None


def new_times(previous: Bulletin, bulletin: Bulletin) -> list[NewTime]:
    """Those that have moved come before those that are given for the first time."""
    found = []
    old, new = previous.earliest_arrival, bulletin.earliest_arrival
    if new and new != old:
        found.append(NewTime("", old and old.time, new.time, new.zone))
    before = {site.name.upper(): site.predicted_arrival for site in previous.sites}
    for site in bulletin.sites:
        if site.predicted_arrival and site.predicted_arrival != before.get(site.name.upper()):
            found.append(NewTime(site.name, before.get(site.name.upper()), site.predicted_arrival, site.time_zone))
    return sorted(found, key=lambda each: (bool(each.place), not each.before))


def raised_by(cut: Entry, whole: Entry) -> list[Segment]:
    """The areas to which a cut correction gives a higher level than the whole version did."""
    return [segment for source, segment in message_of((whole, cut)).alerts if source == cut]


def correction_notes(bulletin: Bulletin) -> list[str]:
    """The paragraphs of its text that speak of a correction, unless its list of updates has them."""
    updates = " ".join(bulletin.updates.replace("*", "").split())
    paragraphs = re.split(r"\n[ \t]*+\n", bulletin.text) if CORRECTION.search(bulletin.text) else []
    notes = (" ".join(each.replace("*", "").split()) for each in paragraphs if CORRECTION.search(each))
    return [
        note for note in notes if len(note) <= LONGEST_NOTE and not (updates and (note in updates or updates in note))
    ]
