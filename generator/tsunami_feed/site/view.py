"""One tree's share of the ledger: the live messages, or the tests."""

from dataclasses import replace
from datetime import datetime
from functools import cached_property

from tsunami_feed import alerts, urls
from tsunami_feed.alerts import Standing
from tsunami_feed.bulletin import Bulletin
from tsunami_feed.config import Config
from tsunami_feed.entry import Entry, Status
from tsunami_feed.ledger import Ledger
from tsunami_feed.tex import read_tex

KEPT_WHOLE = 12
MOST_TWINS = 3


class View:
    def __init__(self, config: Config, ledger: Ledger, test: bool) -> None:
        self.config, self.ledger = config, ledger
        self.tree = urls.Tree(config.base_url, test)
        self.status = Status.TEST if test else Status.EXERCISE if config.exercise else Status.ACTUAL
        self.publisher_name = config.operator.name or config.title
        self._whole: dict[int, Bulletin] = {}

    @cached_property
    def began(self) -> datetime:
        """The date of a feed that has had no bulletin yet."""
        return datetime.fromisoformat(self.ledger.settings.get("began"))

    @property
    def updated(self) -> datetime:
        return self.ledger.bulletins.newest_time(self.tree.test) or self.began

    def in_effect(self, now: datetime) -> list[Standing]:
        return alerts.in_effect(self.ledger.bulletins.of_recent_alerts(self.tree.test, now - alerts.LAPSE), now)

    def recent(self, limit: int, language: str) -> list[Entry]:
        return alerts.twins_once(self.ledger.bulletins.newest(self.tree.test, limit * MOST_TWINS), language)[:limit]

    def for_region(self, region: str, limit: int, language: str) -> list[Entry]:
        entries = self.ledger.bulletins.newest_for_region(self.tree.test, region, limit * MOST_TWINS)
        return alerts.twins_once(entries, language)[:limit]

    def whole(self, entry: Entry, already_read: Bulletin | None = None) -> Bulletin:
        """An entry's bulletin with its sites and texts, which the entry itself leaves out."""
        whole = self._whole.pop(entry.seq, None)
        if not whole:
            read = already_read or read_tex(self.ledger.bulletins.document(entry.seq, "tex"))
            whole = replace(read, segments=entry.bulletin.segments)
        self._whole[entry.seq] = whole
        if len(self._whole) > KEPT_WHOLE:
            del self._whole[next(iter(self._whole))]
        return whole
