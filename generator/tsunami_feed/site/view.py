"""One tree's share of the ledger: the live messages, or the tests."""

from dataclasses import replace
from datetime import UTC, datetime
from functools import cached_property, lru_cache
from itertools import chain

from tsunami_feed import rules, urls
from tsunami_feed.config import Config
from tsunami_feed.geo import region_of_site
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Bulletin, Entry, Event, Site, Status
from tsunami_feed.rules import Doubt, Standing
from tsunami_feed.site.gov_json import bulletin_json
from tsunami_feed.site.situation import Situation

KEPT_WHOLE = 12
MOST_TWINS = 3
RECENT_EVENTS = 8
NEVER = datetime.max.replace(tzinfo=UTC)


class View:
    def __init__(self, config: Config, ledger: Ledger, test: bool) -> None:
        self.config, self.ledger = config, ledger
        self.tree = urls.Tree(config.base_url, test)
        self.status = Status.TEST if test else Status.EXERCISE if config.exercise else Status.ACTUAL
        self.publisher_name = config.operator.name or config.title
        self._open: dict[Event, list[Entry]] = {}
        self._asked_at, self._asked_through = NEVER, 0
        self.whole = lru_cache(maxsize=KEPT_WHOLE)(self._whole)
        self.as_json = lru_cache(maxsize=2)(self._as_json)
        self.sites_by_region = lru_cache(maxsize=KEPT_WHOLE)(self._sites_by_region)

    @cached_property
    def began(self) -> datetime:
        """The date of a feed that has had no bulletin yet."""
        return datetime.fromisoformat(self.ledger.settings.get("began"))

    @property
    def updated(self) -> datetime:
        return self.ledger.bulletins.newest_time(self.tree.test) or self.began

    def situation(self, now: datetime, doubts: tuple[Doubt, ...]) -> Situation:
        bulletins, test, since = self.ledger.bulletins, self.tree.test, now - rules.LAPSE
        standings = self._open_standings(now)
        is_active = any(standing.in_effect for standing in standings)
        events = bulletins.newest_events(test, since, RECENT_EVENTS) if is_active or doubts else []
        regions = bulletins.regions_with_news(test, since) if is_active else frozenset()
        return Situation(now, tuple(standings), doubts, frozenset(events), regions)

    def as_it_stands(self, standing: Standing) -> Bulletin:
        return replace(self.whole(standing.entry), segments=standing.segments)

    def _open_standings(self, now: datetime) -> list[Standing]:
        """An event with nothing to show is not looked at again until it has a new bulletin."""
        bulletins, last_seq = self.ledger.bulletins, self.ledger.bulletins.last_seq()
        if now < self._asked_at:  # the first time, or the clock has been set back
            self._open = {}
            events = bulletins.alert_events_since(self.tree.test, now - 2 * rules.LAPSE)
        else:
            events = bulletins.alert_events_after(self.tree.test, self._asked_through)
        self._open |= {event: bulletins.of_event(event) for event in events}
        found = [each for each in rules.standings(chain(*self._open.values()), now) if each.in_effect or each.expired]
        self._open = {standing.entry.event: self._open[standing.entry.event] for standing in found}
        self._asked_at, self._asked_through = now, last_seq
        return found

    def recent(self, limit: int, language: str) -> list[Entry]:
        return rules.twins_once(self.ledger.bulletins.newest(self.tree.test, limit * MOST_TWINS), language)[:limit]

    def for_region(self, region: str, limit: int, language: str) -> list[Entry]:
        entries = self.ledger.bulletins.newest_for_region(self.tree.test, region, limit * MOST_TWINS)
        return rules.twins_once(entries, language)[:limit]

    def about_region(self, region: str, limit: int, language: str) -> list[Entry]:
        entries = self.ledger.bulletins.newest_about_region(self.tree.test, region, limit * MOST_TWINS)
        return rules.twins_once(entries, language)[:limit]

    def _whole(self, entry: Entry) -> Bulletin:
        """An entry's bulletin with its sites, soonest first, and its texts. The entry itself leaves those out."""
        bulletin = self.ledger.bulletins.as_read(entry.seq)
        sites = sorted(bulletin.sites, key=lambda site: site.arrival or site.observed_peak_time or NEVER)
        return replace(bulletin, segments=entry.bulletin.segments, sites=tuple(sites))

    def _as_json(self, entry: Entry) -> bytes:
        sites = self.ledger.bulletins.as_read(entry.seq).sites  # in the centre's order
        return bulletin_json(entry, replace(self.whole(entry), sites=sites))

    def _sites_by_region(self, entry: Entry) -> dict[str | None, list[Site]]:
        """Those with a time or a height. All of them are under None."""
        found: dict[str | None, list[Site]] = {None: []}
        for site in self.whole(entry).sites:
            if site.arrival or site.observed_height or site.predicted_height:
                for key in {None, region_of_site(site, entry.bulletin)}:
                    found.setdefault(key, []).append(site)
        return found
