"""Which arrival times stand on which alert's card. A coast's page leaves none of that coast's out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tsunami_feed.geo import WHOLE_OCEAN, Coast, degrees_from, named_by, outline_of, region_of_site
from tsunami_feed.model import Entry, Segment, Site
from tsunami_feed.rules.coast import Answer
from tsunami_feed.rules.effect import Standing
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.view.whole_bulletins import WholeBulletins

FIRST_FOR_THE_OCEAN = 3
FIRST_FOR_A_COAST = 12
FURTHEST_FROM_ITS_AREA_DEGREES = 0.3


class ShownAlert(NamedTuple):
    """One area that has a card, with the bulletin that gives it."""

    segment: Segment
    entry: Entry


class CardTimes(NamedTuple):
    """The sites on one card, each list soonest first."""

    first: list[Site]
    more: list[Site]  # the rest of a coast's own
    other: list[Site]  # the coast's places that are in none of the series' areas, or not known to be
    table: Entry | None  # a bulletin whose page has more of them


def times_for(
    alerts: Sequence[ShownAlert], standing: Standing, coast: Coast, bulletins: WholeBulletins
) -> list[CardTimes]:
    """The times for each of one series' alerts on a page."""
    if coast == WHOLE_OCEAN:
        return [_for_the_ocean(alert, alerts, standing, bulletins) for alert in alerts]
    found = []
    left = {site.name: site for site in bulletins.arrivals_on(coast, alerts[0].entry, standing)}
    for alert in alerts:
        sites = bulletins.arrivals_on(coast, alert.entry, standing)
        own = [site for site in sites if len(alerts) == 1 or _belongs(site, alert, alerts)]
        for site in own:
            left.pop(site.name, None)
        first, more = own[:FIRST_FOR_A_COAST], own[FIRST_FOR_A_COAST:]
        found.append(CardTimes(first, more, [], _with_a_table(alert.entry, standing, bulletins) if more else None))
    return [*found[:-1], found[-1]._replace(other=list(left.values()))]


def times_without_an_alert(view: CurrentView, answer: Answer, coast: Coast) -> Iterator[tuple[Entry, list[Site]]]:
    """Each threat message that gives times for a coast without naming it as threatened, with those times."""
    situation = view.situation
    naming = [situation.board.of(view.ledger.entry(part.source)) for part in (*answer.parts, *answer.set_aside)]
    for entry in situation.threat_messages if coast != WHOLE_OCEAN else ():
        if situation.board.of(entry) in naming or coast.lies_on.isdisjoint(situation.coasts_with_times(entry)):
            continue
        placed = view.bulletins.sites_on_coasts(entry)
        if sites := [site for on, site in placed if site.predicted_arrival and coast.has_point(site.point, on)]:
            yield entry, sites


def _for_the_ocean(
    alert: ShownAlert, alerts: Sequence[ShownAlert], standing: Standing, bulletins: WholeBulletins
) -> CardTimes:
    sites = bulletins.arrivals(alert.entry, standing)
    first = [site for site in sites if _belongs(site, alert, alerts)][:FIRST_FOR_THE_OCEAN]
    table = _with_a_table(alert.entry, standing, bulletins) if len(first) < len(sites) else None
    return CardTimes(first, [], [], table)


def _with_a_table(entry: Entry, standing: Standing, bulletins: WholeBulletins) -> Entry | None:
    """The bulletin, or its twin if that has the longer table."""
    twins = standing.twins if entry in standing.twins else ()
    lengths = {each: sum(site.is_forecast for site in bulletins.whole(each).sites) for each in (entry, *twins)}
    longest = max(lengths, key=lengths.__getitem__)
    return longest if lengths[longest] else None


def _belongs(site: Site, alert: ShownAlert, alerts: Sequence[ShownAlert]) -> bool:
    """A site in no segment goes with the one area that names its state, or with the one that it lies in."""
    if site.segment:
        return site.segment == alert.segment.position
    region = region_of_site(site, alert.entry.bulletin)
    naming = [each for each in alerts if region in named_by(each.segment)]
    if len(naming) < 2 or not site.point:
        return naming == [alert]
    distances = [degrees_from(outline_of(segment, entry.bulletin).parts, site.point) for segment, entry in naming]
    return min(distances) <= FURTHEST_FROM_ITS_AREA_DEGREES and naming[distances.index(min(distances))] == alert
