"""Consumers that expect one level in a message, and read only its first block."""

from tests.support.messages import level, references, triple, zones
from tests.support.model import RANKS


class Follower:
    """Keeps each message until another refers to it."""

    def __init__(self):
        self.held = {}
        self._seen = set()

    def take(self, alerts):
        for alert in alerts:
            if triple(alert) not in self._seen:
                self._seen.add(triple(alert))
                for reference in references(alert):
                    self.held.pop(reference, None)
                if alert.findtext("info/urgency") != "Past":
                    self.held[triple(alert)] = alert


def levels_in(alerts):
    """The worst for each event and zone."""
    found = [
        ((alert.findtext("incidents"), zone), level(alert.find("info")))
        for alert in alerts
        if alert.findtext("info/urgency") != "Past"
        for zone in zones(alert.find("info"))
    ]
    return dict(sorted(found, key=lambda each: RANKS[each[1]]))
