"""All that the files of one tree are rendered from: the live messages or the tests, the situation, and the theme."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime
from functools import cached_property, lru_cache, partial

from tsunami_feed import rules, urls
from tsunami_feed.config import Config
from tsunami_feed.geo import country_of, region_of_site
from tsunami_feed.ledger import Bulletins, Settings
from tsunami_feed.model import Bulletin, Entry, Site, Status
from tsunami_feed.site.gov_json import bulletin_json
from tsunami_feed.site.situation import Situation
from tsunami_feed.site.theme import Theme

KEPT_WHOLE = 12
MOST_TWINS = 3
SEARCHED_FOR_STORIES = 100
NEVER = datetime.max.replace(tzinfo=UTC)

Pair = tuple[Entry, Entry | None]  # a bulletin, and the one that its readers had before it


class View:
    situation: Situation  # as of the lists that are being written

    def __init__(self, config: Config, bulletins: Bulletins, settings: Settings, theme: Theme, test: bool) -> None:
        self._bulletins, self.test, self.tree = bulletins, test, urls.Tree(config.base_url, test)
        self.status = Status.TEST if test else Status.EXERCISE if config.exercise else Status.ACTUAL
        self.title, self.author, self.mode = config.title, config.operator.name or config.title, config.mode
        self.hub, self.graphics_url = config.websub_hub, config.graphics_url
        self.path, self.url, self.template, self.assets = self.tree.path, self.tree.url, theme.render, theme.assets
        self.setting, self.certificates = settings.get, settings.certificates
        self.document, self.of_event = bulletins.document, bulletins.of_event
        # The ledger's questions, asked of this tree.
        self.count, self.newest = partial(bulletins.count, test), partial(bulletins.newest, test)
        self.arrived, self.products = partial(bulletins.arrived, test), partial(bulletins.products, test)
        self.months, self.sheets = partial(bulletins.months, test), partial(bulletins.sheets, test)
        self.events_on_sheet = partial(bulletins.events_on_sheet, test)
        self.newest_event_folders = partial(bulletins.newest_event_folders, test)
        self.siblings, self.forecast_points = (
            bulletins.stories.siblings,
            partial(bulletins.coasts.forecast_points, test),
        )
        self.evacuation_maps = config.evacuation_maps
        self.whole = lru_cache(maxsize=KEPT_WHOLE)(self._whole)
        self.as_json = lru_cache(maxsize=2)(self._as_json)
        self.sites_by_region = lru_cache(maxsize=KEPT_WHOLE)(self._sites_by_region)

    @cached_property
    def began(self) -> datetime:
        """The date of a feed that has had no bulletin yet."""
        return datetime.fromisoformat(self.setting("began"))

    @property
    def updated(self) -> datetime:
        return self._bulletins.newest_time(self.test) or self.began

    def last_word(self, *, product: str = "", centre: str = "") -> Entry | None:
        """A correction to an old bulletin is the newest by its time, but displaces nothing."""
        newest = self.newest(1, product=product, centre=centre)
        return rules.head_of_series(newest[0], self.of_event(newest[0].event)) if newest else None

    def as_it_stands(self, standing: rules.Standing) -> Bulletin:
        return replace(self.with_its_twins(standing.entry, standing.twins), segments=standing.segments)

    def with_its_twins(self, entry: Entry, twins: tuple[Entry, ...]) -> Bulletin:
        """As texts, WEPA41 has the zones and WEAK51 the tables and the epicentre. A reader gets both."""
        whole = self.whole(entry)
        others = [self.whole(twin) for twin in twins if entry in twins and twin != entry]
        if not others or not whole.is_text:
            return whole
        fullest = max(others, key=lambda other: len(other.sites))
        positions = {site.name.upper(): site.segment for site in whole.sites}
        sites = {site.name.upper(): site for site in whole.sites}
        sites |= {
            site.name.upper(): site._replace(segment=positions.get(site.name.upper(), 0)) for site in fullest.sites
        }
        origin = whole.origin if whole.origin.point else fullest.origin
        return replace(whole, origin=origin, sites=_soonest_first(sites.values()))

    def recent(self, limit: int, language: str) -> list[Entry]:
        """The newest bulletin on each of the last earthquakes."""
        entries = self.newest(SEARCHED_FOR_STORIES)
        stories = self._bulletins.stories.of(self.test, {entry.event.id for entry in entries})
        told = list(rules.grouped(entries, lambda entry: stories[entry.event.id]).values())[:limit]
        return [rules.twins_once(each[:MOST_TWINS], language)[0] for each in told]

    def for_coast(self, coast: str, limit: int, language: str, *, concerned: bool) -> list[Entry]:
        seqs = self._bulletins.coasts.newest(self.test, coast, limit * MOST_TWINS, concerned=concerned)
        return rules.twins_once(list(map(self._bulletins.entry, seqs)), language)[:limit]

    def shows(self, coast: str) -> bool:
        """The test tree has only the countries that a test has concerned."""
        return not (self.test and country_of(coast)) or bool(self.for_coast(coast, 1, "en", concerned=False))

    def _whole(self, entry: Entry) -> Bulletin:
        """An entry's bulletin with its sites, soonest first, and its texts. The entry itself leaves those out."""
        bulletin = self._bulletins.as_read(entry.seq)
        return replace(bulletin, segments=entry.bulletin.segments, sites=_soonest_first(bulletin.sites))

    def _as_json(self, entry: Entry) -> bytes:
        sites = self._bulletins.as_read(entry.seq).sites  # in the centre's order
        return bulletin_json(entry, replace(self.whole(entry), sites=sites))

    def _sites_by_region(self, entry: Entry, twins: tuple[Entry, ...]) -> dict[str | None, list[Site]]:
        """Those with a time or a height. All of them are under None."""
        found: dict[str | None, list[Site]] = {None: []}
        for site in self.with_its_twins(entry, twins).sites:
            if site.arrival or site.observed_height or site.predicted_height:
                for key in {None, region_of_site(site, entry.bulletin)}:
                    found.setdefault(key, []).append(site)
        return found


def _soonest_first(sites: Iterable[Site]) -> tuple[Site, ...]:
    return tuple(sorted(sites, key=lambda site: site.arrival or site.observed_peak_time or NEVER))
