"""What a receiver had been told when a release before 1.4 stopped, so that it still hears how that alert ends."""

from typing import Any

from tsunami_feed.delivery.people.news import Told
from tsunami_feed.geo import Spot
from tsunami_feed.model import Level, Segment, Threat
from tsunami_feed.rules.coast import Answer, Earthquake, Part


def told_by_an_earlier_release(dangers: dict[str, list[Any]] | None) -> Told:
    """`dangers` has a level, a threat and a certainty for each place, keyed as `OR ORZ022`."""
    if dangers is None:
        return Told()
    worst: dict[str, Part] = {}
    for place, (level, threat, is_certain) in dangers.items():
        coast = place.partition(" ")[0]
        alert = Segment(0, Level(level), threat and Threat(threat))
        if coast not in worst or alert.rank < worst[coast].segment.rank:
            worst[coast] = Part(alert, frozenset({Spot(coast, "", is_certain)}), Earthquake())
    return Told(answer=Answer(parts=tuple(worst.values())))
