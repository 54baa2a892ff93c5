"""Bulletins with their sites and texts, which the ledger's entries leave out. The last few are kept in memory."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache

from tsunami_feed.geo import region_of_site
from tsunami_feed.ledger import LedgerTree
from tsunami_feed.model import Bulletin, Entry, Site
from tsunami_feed.rules.effect import Standing

KEPT = 12
NEVER = datetime.max.replace(tzinfo=UTC)


class WholeBulletins:
    def __init__(self, ledger: LedgerTree) -> None:
        self._ledger = ledger
        self._whole = lru_cache(maxsize=KEPT)(self._load)
        self._by_region = lru_cache(maxsize=KEPT)(self._group_sites)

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

    def sites(self, entry: Entry, twins: tuple[Entry, ...] = (), region: str | None = None) -> list[Site]:
        """Those with a time or a height, in one region or in all."""
        return self._by_region(entry, twins).get(region, [])

    def _load(self, entry: Entry) -> Bulletin:
        bulletin = self._ledger.as_read(entry)
        return replace(bulletin, segments=entry.bulletin.segments, sites=_soonest_first(bulletin.sites))

    def _group_sites(self, entry: Entry, twins: tuple[Entry, ...]) -> dict[str | None, list[Site]]:
        found: dict[str | None, list[Site]] = {}
        for site in self.with_its_twins(entry, twins).sites:
            if site.arrival or site.observed_height or site.predicted_height:
                for region in {None, region_of_site(site, entry.bulletin)}:
                    found.setdefault(region, []).append(site)
        return found


def _soonest_first(sites: Iterable[Site]) -> tuple[Site, ...]:
    return tuple(sorted(sites, key=lambda site: site.arrival or site.observed_peak_time or NEVER))
