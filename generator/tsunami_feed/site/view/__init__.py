"""All that a renderer is handed. Its values do not change under it."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple, Self

from tsunami_feed import urls
from tsunami_feed.config import Config, OwnCoast
from tsunami_feed.geo import Coast, country_of
from tsunami_feed.ledger import LedgerTree, Settings
from tsunami_feed.model import Entry, Status, grouped
from tsunami_feed.rules.effect import counted, last_of_its_product, later_versions, latest_of
from tsunami_feed.rules.listing import twins_once
from tsunami_feed.site.theme import Theme
from tsunami_feed.site.view.situation import Situation
from tsunami_feed.site.view.whole_bulletins import WholeBulletins

MOST_TWINS = 3
SEARCHED_FOR_EARTHQUAKES = 100

Seal = Callable[[bytes], bytes]  # signs a file that is not XML


class Installation(NamedTuple):
    """What the ledger knows of the publisher itself. It changes only at a start."""

    began: datetime  # the date of a feed that has had no bulletin yet
    profiles: tuple[str, ...]  # each that it has ever published under
    certificates: dict[str, bytes]  # by fingerprint, oldest first
    current_chain: tuple[str, ...]
    publisher: str  # its name in its heartbeat

    @classmethod
    def read(cls, settings: Settings) -> Self:
        return cls(
            began=datetime.fromisoformat(settings.get("began")),
            profiles=tuple(settings.get("profiles")),
            certificates=settings.certificates(),
            current_chain=tuple(settings.get("certificate")),
            publisher=settings.get("publisher"),
        )


@dataclass(frozen=True)
class View:
    """One tree, for the files that stay true however old they get."""

    config: Config
    installation: Installation
    theme: Theme
    tree: urls.Tree
    ledger: LedgerTree
    bulletins: WholeBulletins
    seal: Seal

    @classmethod
    def of(cls, config: Config, installation: Installation, theme: Theme, ledger: LedgerTree, seal: Seal) -> "View":
        tree = urls.Tree(config.base_url, ledger.test)
        return View(config, installation, theme, tree, ledger, WholeBulletins(ledger), seal)

    def at(self, situation: Situation) -> "CurrentView":
        return CurrentView(
            self.config, self.installation, self.theme, self.tree, self.ledger, self.bulletins, self.seal, situation
        )

    @property
    def status(self) -> Status:
        return Status.TEST if self.tree.test else self.config.status

    @property
    def own_coast(self) -> OwnCoast | None:
        return None if self.tree.test else self.config.coast

    @property
    def author(self) -> str:
        return self.config.operator.name or self.config.title

    def updated(self) -> datetime:
        return self.ledger.newest_time() or self.installation.began

    def last_word(self, *, product: str = "", centre: str = "") -> Entry | None:
        """A correction to an old bulletin is the newest by its time, but displaces nothing."""
        newest = self.ledger.newest(1, product=product, centre=centre)
        if not newest or newest[0].is_notice:
            return newest[0] if newest else None
        return last_of_its_product(newest[0], self.ledger.of_event(newest[0].event))

    def recent(self, limit: int, language: str) -> list[Entry]:
        """The newest bulletin on each of the last earthquakes."""
        entries = self.ledger.newest(SEARCHED_FOR_EARTHQUAKES)
        earthquakes = self.ledger.earthquakes_of({entry.event.id for entry in entries})
        groups = list(grouped(entries, lambda entry: earthquakes[entry.event.id]).values())
        return [self._as_it_stands(twins_once(group[:MOST_TWINS], language)[0], language) for group in groups[:limit]]

    def _as_it_stands(self, newest: Entry, language: str) -> Entry:
        """A withdrawn or outdated version must not give its event's magnitude."""
        if newest.revision == 1:
            return newest
        event = self.ledger.of_event(newest.event)
        is_outdated = newest.is_notice or newest in later_versions(event)
        return latest_of(event, language) if is_outdated and counted(event) else newest

    def for_coast(self, coast: str, limit: int, language: str, *, concerned: bool) -> list[Entry]:
        entries = self.ledger.for_coast(coast, limit * MOST_TWINS, concerned=concerned)
        return twins_once(entries, language)[:limit]

    def recent_on(self, coast: Coast, limit: int, language: str) -> list[Entry]:
        entries = {each for code in coast.lies_on for each in self.for_coast(code, limit, language, concerned=True)}
        return sorted(entries, key=lambda entry: (entry.at, entry.seq), reverse=True)[:limit]

    def years_on(self, coast: Coast) -> list[tuple[str, int]]:
        return [(code, year) for code in sorted(coast.lies_on) for year in self.ledger.years_on_coast(code)]

    def shows(self, coast: str) -> bool:
        """The test tree has only the countries that a test has concerned."""
        return not (self.tree.test and country_of(coast)) or bool(self.for_coast(coast, 1, "en", concerned=False))


@dataclass(frozen=True)
class CurrentView(View):
    """One tree at one moment, for the files that say what is in effect."""

    situation: Situation
