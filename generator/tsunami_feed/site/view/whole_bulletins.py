"""Bulletins with their sites and texts, which the ledger's entries leave out. The last few are kept in memory."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache

from tsunami_feed.geo import Coast, coast_covering, region_of_site, with_its_place
from tsunami_feed.ledger import LedgerTree
from tsunami_feed.model import Bulletin, Entry, Site, grouped
from tsunami_feed.rules.coast import FirstWave, SeriesSites, SiteOnCoast, first_wave, last_times, sites_on_coasts
from tsunami_feed.rules.effect import Standing, cut_corrections
from tsunami_feed.site.view.own_figures import with_its_own_figures

KEPT = 12
SITES_KEPT = 128  # bulletins of which only the sites are kept
NEVER = datetime.max.replace(tzinfo=UTC)


class WholeBulletins:
    def __init__(self, ledger: LedgerTree) -> None:
        self._ledger = ledger
        self._whole = lru_cache(maxsize=KEPT)(self._load)
        self._readings = lru_cache(maxsize=SITES_KEPT)(self._load_readings)
        self._first_arrivals = lru_cache(maxsize=SITES_KEPT)(self._find_first_arrivals)
        self.sites_on_coasts = lru_cache(maxsize=SITES_KEPT)(self._place_sites)
        self.arrival_times = lru_cache(maxsize=SITES_KEPT)(self._load_arrival_times)
        self.coasts_with_times = lru_cache(maxsize=KEPT)(self._find_coasts_with_times)
        self._by_region = lru_cache(maxsize=KEPT)(self._group_arrivals)

    def whole(self, entry: Entry) -> Bulletin:
        """Its sites come soonest first."""
        return self._whole(entry)

    def with_its_twins(self, entry: Entry, twins: tuple[Entry, ...]) -> Bulletin:
        """As texts, WEPA41 has the zones and WEAK51 the tables and the epicentre. A reader gets both."""
        whole = self.whole(entry)
        others = [self.whole(twin) for twin in twins if entry in twins and twin != entry]
        if not others or not whole.is_text:
            return whole
        fullest = max(others, key=lambda other: len(other.sites))
        sites = {site.name.upper(): site for site in whole.sites}
        for site in fullest.sites:
            own = sites.get(site.name.upper())
            sites[site.name.upper()] = site._replace(segment=own.segment if own else 0)
        origin = whole.origin if whole.origin.point else fullest.origin
        return replace(whole, origin=origin, sites=_soonest_first(sites.values()))

    def as_it_stands(self, standing: Standing) -> Bulletin:
        return replace(self.with_its_twins(standing.entry, standing.twins), segments=standing.segments)

    def arrivals(self, entry: Entry, standing: Standing) -> list[Site]:
        """The forecasts of a bulletin and its twins, soonest first."""
        whole = self.with_its_twins(entry, standing.twins)
        cuts = cut_corrections(standing.entries).get(entry, [])
        return [site for site in self.with_sooner_times(whole, entry, cuts).sites if site.is_forecast]

    def with_sooner_times(self, whole: Bulletin, entry: Entry, cuts: Sequence[Entry]) -> Bulletin:
        """A bulletin with any sooner time that its cut corrections give."""
        if not cuts:
            return whole
        times = last_times((entry, *cuts), self.sites_on_coasts)
        sites = {name: each.site._replace(segment=0) for name, each in times.items()}
        for site in whole.sites:
            time = sites.get(site.name.upper(), site).predicted_arrival
            sites[site.name.upper()] = site._replace(predicted_arrival=time)
        return replace(whole, sites=_soonest_first(sites.values()))

    def arrivals_on(self, coast: Coast, entry: Entry, standing: Standing) -> list[Site]:
        """Soonest first. A bulletin drops the times that have passed, so a coast is given its earlier ones' too."""
        by_region = self.arrivals_by_coast(entry, standing)
        sites = (
            site
            for on in (*sorted(coast.lies_on), None)
            for site in by_region.get(on, ())
            if coast.has_point(site.point, on)
        )
        return list(_soonest_first(sites))

    def arrivals_by_coast(self, entry: Entry, standing: Standing) -> dict[str | None, list[Site]]:
        return self._by_region(entry, standing.twins, standing.bulletins)

    def first_wave_on(self, region: str, entry: Entry, cuts: Sequence[Entry]) -> FirstWave:
        """The first wave that one bulletin and its cut corrections give for a coast, without its neighbours' times."""
        waves = []
        for each in (entry, *cuts):
            firsts = self._first_arrivals(each)
            whole_coast = each.bulletin.earliest_arrival
            if whole_coast or region in firsts.forecasts:
                waves.append(first_wave(coast_covering(region), {region}, firsts, whole_coast))
        return min(waves, key=lambda wave: wave.due or NEVER, default=FirstWave())

    def readings(self, entry: Entry) -> list[Site]:
        return self._readings(entry) if entry.observed else []

    def _load_readings(self, entry: Entry) -> list[Site]:
        return [site for site in self.whole(entry).sites if site.observed_height]

    def _load(self, entry: Entry) -> Bulletin:
        bulletin = with_its_own_figures(self._ledger.as_read(entry))
        sites = (with_its_place(site, entry.bulletin) for site in bulletin.sites)
        return replace(bulletin, segments=entry.bulletin.segments, sites=_soonest_first(sites))

    def _find_first_arrivals(self, entry: Entry) -> SeriesSites:
        """Each coast's soonest. The feeds ask this of many old bulletins, whose other sites need not be kept."""
        forecasts = (each for each in self._place_sites(entry) if each.site.predicted_arrival)
        latest_first = sorted(forecasts, key=lambda each: each.site.predicted_arrival or NEVER)[::-1]
        return SeriesSites({coast: [site] for coast, site in latest_first}, gauges={})

    def _place_sites(self, entry: Entry) -> tuple[SiteOnCoast, ...]:
        return sites_on_coasts(self.whole(entry))

    def _load_arrival_times(self, entry: Entry) -> list[datetime]:
        """In order. They need no site to be placed, which a build with nothing new would wait for."""
        sites = self._ledger.as_read(entry).sites
        times = [time for site in sites for time in (site.predicted_arrival, site.observed_arrival) if time]
        whole_coast = entry.bulletin.earliest_arrival
        return sorted([*times, whole_coast.time] if whole_coast else times)

    def _find_coasts_with_times(self, entry: Entry) -> frozenset[str]:
        """The coasts that a bulletin gives an arrival time for. These need no site to be placed either."""
        forecasts = (site for site in self._ledger.as_read(entry).sites if site.predicted_arrival)
        return frozenset(filter(None, (region_of_site(site, entry.bulletin) for site in forecasts)))

    def _group_arrivals(
        self, entry: Entry, twins: tuple[Entry, ...], series: tuple[Entry, ...]
    ) -> dict[str | None, list[Site]]:
        given = last_times(series, self.sites_on_coasts)
        # An earlier bulletin's sites are in none of this one's segments.
        found = {name: (coast, site._replace(segment=0)) for name, (coast, site) in given.items()}
        for site in (site for site in self.with_its_twins(entry, twins).sites if site.is_forecast):
            newest = found.get(site.name.upper(), (None, site))[1].predicted_arrival
            found[site.name.upper()] = region_of_site(site, entry.bulletin), site._replace(predicted_arrival=newest)
        by_region = grouped(found.values(), lambda each: each[0])
        return {region: list(_soonest_first(site for _, site in own)) for region, own in by_region.items()}


def _soonest_first(sites: Iterable[Site]) -> tuple[Site, ...]:
    return tuple(sorted(sites, key=lambda site: site.arrival or site.observed_peak_time or NEVER))
