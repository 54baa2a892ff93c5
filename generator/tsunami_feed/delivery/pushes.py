"""Pushes each message to one receiver once it is public: at least once, and in the ledger's order."""

import logging
from collections.abc import Callable, Iterator

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.delivery.courier import Delivery
from tsunami_feed.delivery.receivers import Receiver
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock, Entry
from tsunami_feed.rules import LONGEST_LIFE, is_worth_pushing

log = logging.getLogger(__name__)


class Push(Delivery):
    verb = "push"

    def __init__(self, config: Config, clock: Clock, receiver: Receiver) -> None:
        self.name, self.key, self._config, self._clock, self._receiver = (
            receiver.name,
            receiver.key,
            config,
            clock,
            receiver,
        )

    def enrol(self, ledger: Ledger) -> None:
        """Notes which messages came before this receiver, if it is new."""
        if ledger.settings.get(self.key) is None:
            ledger.settings.set(**{self.key: {"added_after": ledger.bulletins.last_seq(), "through": 0}})

    def owed(self, ledger: Ledger) -> Iterator[Entry]:
        """Each is judged when its turn comes."""
        bulletins, marks = ledger.bulletins, ledger.settings.get(self.key)
        drill = bulletins.newest_time(test=False) if self._config.exercise else None
        since, written = self._clock.for_alerts(drill) - LONGEST_LIFE, ledger.settings.get("written", 0)
        for entry in bulletins.live_between(marks["through"], written, since) if marks else ():
            now, is_news = self._clock.for_alerts(drill), entry.seq > marks["added_after"]
            if is_worth_pushing(entry, bulletins.of_event(entry.event), now, is_news=is_news):
                yield entry

    async def run(self, ledger: Ledger, alive: Callable[[], None]) -> bool:
        written = ledger.settings.get("written", 0)
        for entry in self.owed(ledger):
            path, targets = urls.cap(entry), self._config.deploy
            if targets and not any(ledger.uploads.holds(target, path) for target in targets):
                return True  # The upload wakes us, or reports its own failure.
            await self._receiver.connect()
            await self._receiver.push(entry, ledger.bulletins.document(entry.seq, "cap"), self._config.base_url + path)
            log.info("%s: pushed to %s", entry.identifier, self.name)
            self._done_through(ledger, entry.seq)
            alive()
        self._done_through(ledger, written)
        return True

    async def keep_warm(self) -> None:
        await self._receiver.connect()

    async def hang_up(self) -> None:
        await self._receiver.close()

    def explain(self, error: Exception) -> str:
        return self._receiver.explain(error)

    def _done_through(self, ledger: Ledger, seq: int) -> None:
        if seq > (marks := ledger.settings.get(self.key))["through"]:
            ledger.settings.set(**{self.key: marks | {"through": seq}})
