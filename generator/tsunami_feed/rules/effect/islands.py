"""Hawaii and the US territories have bulletins of their own, and are named in the threat messages too.

There the coast's own cancellation ends that earthquake's threat, unless a later threat is higher.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tsunami_feed import geo
from tsunami_feed.model import ISLANDS, Level
from tsunami_feed.rules.effect.history import Ending
from tsunami_feed.rules.effect.series import have_one_origin
from tsunami_feed.rules.effect.standing import Alert, Standing


def with_own_cancellations(standings: Sequence[Standing]) -> list[Standing]:
    cancelled = [
        each for each in standings if each.entry.audience in ISLANDS and each.endings and not each.history[-1].claims
    ]
    return [_without_ended_threats(standing, cancelled) if cancelled else standing for standing in standings]


def _without_ended_threats(threat: Standing, cancelled: Sequence[Standing]) -> Standing:
    endings = [each.endings[-1] for each in cancelled if _is_one_earthquake(each, threat)]
    held = []
    set_aside = []
    for alert in threat.held:
        places = geo.places_of(alert.segment)
        ended = {place for ending in endings for place in _ended_by(ending, alert, threat)}
        if ended:
            set_aside.append(alert._replace(segment=geo.cut_down(alert.segment, ended)))
        if not ended or places - ended:
            held.append(alert._replace(segment=geo.cut_down(alert.segment, places - ended)))
    return replace(threat, held=tuple(held), set_aside=tuple(set_aside)) if set_aside else threat


def _ended_by(ending: Ending, alert: Alert, threat: Standing) -> Iterator[str]:
    """The alert's places on the ending's coast that the threat has not risen for since."""
    if alert.segment.level is not Level.THREAT:
        return
    earlier = [state for state in threat.history if state.message and state.message.at <= ending.time]
    then = earlier[-1].claims if earlier else ()
    for place in geo.places_of(alert.segment):
        is_its_coast = not place.coasts.isdisjoint(ending.entry.audience.regions)
        if is_its_coast and any(place in old.places and old.segment.rank <= alert.segment.rank for old in then):
            yield place


def _is_one_earthquake(one: Standing, other: Standing) -> bool:
    if one.entry.test != other.entry.test:
        return False
    ours, theirs = ({entry.said.origin for entry in each.entries} for each in (one, other))
    return one.entry.event == other.entry.event or any(have_one_origin(a, b) for a in ours for b in theirs)
