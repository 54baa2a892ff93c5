"""When the first wave reaches a coast, and the highest that has been measured there."""

from collections.abc import Callable, Iterable, Sequence, Set
from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.geo import WHOLE_OCEAN, Coast
from tsunami_feed.model import Entry, Height, LocalTime, Point, Site, TimeZone, grouped

NEARBY_KM = 300
ONE_HARBOUR_KM = 15


class SiteOnCoast(NamedTuple):
    """A forecast point or gauge, and the region or country that it is on, if that is known."""

    coast: str | None
    site: Site


class Basis(StrEnum):
    """What a coast's first wave is taken from."""

    OWN_POINT = "own point"
    WHOLE_COAST = "whole coast"  # the one time that the bulletin gives for all of its audience
    NEARBY = "nearby"  # points outside the coast, so waves may come sooner
    NOT_GIVEN = "not given"


class WaveTime(NamedTuple):
    """A forecast time of arrival. One for a whole coast has no place."""

    time: datetime
    clock: TimeZone | None
    place: str = ""
    coast: str | None = None


class FirstWave(NamedTuple):
    basis: Basis = Basis.NOT_GIVEN
    times: tuple[WaveTime, ...] = ()  # earliest first. Of its own points, the first on each region or country

    @property
    def due(self) -> datetime | None:
        return self.times[0].time if self.times else None

    def on(self, coasts: Set[str]) -> "FirstWave":
        """The first wave on only some of the whole ocean's coasts."""
        if self.basis is not Basis.OWN_POINT:
            return self
        times = tuple(each for each in self.times if each.coast in coasts)
        return self._replace(times=times) if times else FirstWave()


class Reading(NamedTuple):
    """A wave's height at a gauge."""

    place: str
    height: Height


class SeriesSites(NamedTuple):
    """The sites of all of a series' bulletins, since each bulletin drops the times that have passed."""

    forecasts: dict[str | None, list[Site]]  # by coast, each with its newest time
    gauges: dict[str | None, list[Site]]  # by coast, with every reading


@lru_cache(maxsize=16)
def sites_in(bulletins: tuple[Entry, ...], sites_of: Callable[[Entry], Sequence[SiteOnCoast]]) -> SeriesSites:
    """The forecasts and gauges of these bulletins, which are oldest first."""
    forecasts = (each for each in last_times(bulletins, sites_of).values() if each.site.predicted_arrival)
    gauges = (each for entry in bulletins for each in sites_of(entry) if each.site.observed_height)
    return SeriesSites(_by_coast(forecasts), _by_coast(gauges))


def last_times(
    bulletins: Sequence[Entry], sites_of: Callable[[Entry], Sequence[SiteOnCoast]]
) -> dict[str, SiteOnCoast]:
    """Each place with the last time that was given for it, by its name. A cut text can only make a time sooner."""
    found: dict[str, SiteOnCoast] = {}
    for entry in bulletins:
        is_cut = entry.said.is_cut
        for each in (each for each in sites_of(entry) if each.site.arrival):
            name = each.site.name.upper()
            old = found[name].site.predicted_arrival if name in found else None
            new = each.site.predicted_arrival
            if old and (not new or (is_cut and old < new)):
                each = each._replace(site=each.site._replace(predicted_arrival=old))
            found[name] = each
    return found


def first_wave(coast: Coast, on: Set[str], sites: SeriesSites, whole_coast: LocalTime | None) -> FirstWave:
    """Only a forecast counts, and never a gauge's reading. `on` are the regions and countries under the alert."""
    own = sorted(filter(None, map(_time_of, _own(coast, on, sites.forecasts))), key=lambda each: each.time)
    if whole_coast and not (own and _gives_way(whole_coast, own[0], sites)):
        return FirstWave(Basis.WHOLE_COAST, (WaveTime(*whole_coast),))
    if own:
        return FirstWave(Basis.OWN_POINT, tuple(each[0] for each in grouped(own, lambda each: each.coast).values()))
    nearby = _nearby(coast, sites) if coast != WHOLE_OCEAN else ()
    return FirstWave(Basis.NEARBY, nearby) if nearby else FirstWave()


def highest_wave(coast: Coast, on: Set[str], sites: SeriesSites) -> Reading | None:
    gauges = (site for _, site in _own(coast, on, sites.gauges))
    readings = (Reading(site.name, site.observed_height) for site in gauges if site.observed_height)
    return max(readings, key=lambda each: each.height.meters, default=None)


def _by_coast(sites: Iterable[SiteOnCoast]) -> dict[str | None, list[Site]]:
    return {coast: [each.site for each in own] for coast, own in grouped(sites, lambda each: each.coast).items()}


def _own(coast: Coast, on: Set[str], by_coast: dict[str | None, list[Site]]) -> list[SiteOnCoast]:
    sites = (SiteOnCoast(code, site) for code in (*sorted(on), None) for site in by_coast.get(code, ()))
    return [each for each in sites if coast.has_point(each.site.point, each.coast)]


def _time_of(located: SiteOnCoast) -> WaveTime | None:
    coast, site = located
    return WaveTime(site.predicted_arrival, site.time_zone, site.name, coast) if site.predicted_arrival else None


def _gives_way(whole_coast: LocalTime, own: WaveTime, sites: SeriesSites) -> bool:
    """The one time is the first anywhere in the audience. If it is a named point's, it says nothing more of ours."""
    times = (site.predicted_arrival for each in sites.forecasts.values() for site in each)
    return own.time <= whole_coast.time or whole_coast.time in times


class Neighbour(NamedTuple):
    """A forecast point outside a coast."""

    km: float
    point: Point
    shore: Point  # the coast's own point that is nearest to it
    wave: WaveTime


def _nearby(coast: Coast, sites: SeriesSites) -> tuple[WaveTime, ...]:
    """The nearest point, and the nearest on the coast's other side. The earlier leads."""
    neighbours = []
    for code, site in ((code, site) for code, each in sites.forecasts.items() for site in each):
        shore = site.point and coast.nearest_point_to(site.point, NEARBY_KM)
        if site.point and shore and (wave := _time_of(SiteOnCoast(code, site))):
            neighbours.append(Neighbour(site.point.kilometers_to(shore), site.point, shore, wave))
    if not neighbours:
        return ()
    nearest, *rest = sorted(neighbours, key=lambda each: each.km)
    others = [each for each in rest if each.point.kilometers_to(nearest.point) > ONE_HARBOUR_KM]
    beyond = [each for each in others if each.point.kilometers_to(nearest.point) > each.km + nearest.km]
    chosen = [nearest, *(beyond or others)[:1]]
    return tuple(sorted((each.wave for each in chosen), key=lambda wave: wave.time))
