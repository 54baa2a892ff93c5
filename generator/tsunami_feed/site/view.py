"""All that the files of one tree are rendered from: the live messages or the tests, the situation, and the theme."""

from dataclasses import replace
from datetime import UTC, datetime
from functools import cached_property, lru_cache, partial

from tsunami_feed import rules, urls
from tsunami_feed.config import Config
from tsunami_feed.geo import region_of_site
from tsunami_feed.ledger import Bulletins, Settings
from tsunami_feed.model import Bulletin, Entry, Site, Status
from tsunami_feed.site.gov_json import bulletin_json
from tsunami_feed.site.situation import Situation
from tsunami_feed.site.theme import Theme

KEPT_WHOLE = 12
MOST_TWINS = 3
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
        return replace(self.whole(standing.entry), segments=standing.segments)

    def recent(self, limit: int, language: str) -> list[Entry]:
        return rules.twins_once(self.newest(limit * MOST_TWINS), language)[:limit]

    def for_region(self, region: str, limit: int, language: str, *, concerned: bool) -> list[Entry]:
        entries = self._bulletins.newest_for_region(self.test, region, limit * MOST_TWINS, concerned=concerned)
        return rules.twins_once(entries, language)[:limit]

    def _whole(self, entry: Entry) -> Bulletin:
        """An entry's bulletin with its sites, soonest first, and its texts. The entry itself leaves those out."""
        bulletin = self._bulletins.as_read(entry.seq)
        sites = sorted(bulletin.sites, key=lambda site: site.arrival or site.observed_peak_time or NEVER)
        return replace(bulletin, segments=entry.bulletin.segments, sites=tuple(sites))

    def _as_json(self, entry: Entry) -> bytes:
        sites = self._bulletins.as_read(entry.seq).sites  # in the centre's order
        return bulletin_json(entry, replace(self.whole(entry), sites=sites))

    def _sites_by_region(self, entry: Entry) -> dict[str | None, list[Site]]:
        """Those with a time or a height. All of them are under None."""
        found: dict[str | None, list[Site]] = {None: []}
        for site in self.whole(entry).sites:
            if site.arrival or site.observed_height or site.predicted_height:
                for key in {None, region_of_site(site, entry.bulletin)}:
                    found.setdefault(key, []).append(site)
        return found
