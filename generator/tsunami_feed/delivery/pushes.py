"""Pushes each message to one receiver once it is public: at least once, and in the ledger's order."""

import logging
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from math import inf
from typing import Any

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.delivery.receivers import Message, Receiver, RefusalError
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock, Entry
from tsunami_feed.rules.outgoing import LONGEST_LIFE, is_worth_pushing, time_left
from tsunami_feed.site import iso

log = logging.getLogger(__name__)

CHECK_SECONDS = 120
REFUSALS_KEPT = 10
REFUSALS_SHOWN_FOR = timedelta(hours=24)


class Push(Delivery):
    verb = "push"

    def __init__(self, config: Config, clock: Clock, receiver: Receiver) -> None:
        self.name = receiver.name
        self.key = receiver.key
        self._config = config
        self._clock = clock
        self._receiver = receiver
        self._answered_at = -inf

    def register(self, ledger: Ledger) -> None:
        """Notes which messages came before this receiver, if it is new."""
        if ledger.settings.get(self.key) is None:
            ledger.settings.set(**{self.key: {"added_after": ledger.bulletins.last_seq(), "through": 0}})

    def owed(self, ledger: Ledger) -> Iterator[Entry]:
        """Each is judged when its turn comes."""
        bulletins = ledger.bulletins
        progress = ledger.settings.get(self.key)
        if not progress:
            return
        written = ledger.settings.get("written", 0)
        for entry in bulletins.live_between(progress["through"], written, self._now(ledger) - LONGEST_LIFE):
            is_news = entry.seq > progress["added_after"]
            if is_worth_pushing(entry, bulletins.around(entry.event), self._now(ledger), is_news=is_news):
                yield entry

    def recent_refusals(self, ledger: Ledger) -> list[dict[str, str]]:
        since = iso(self._clock.now() - REFUSALS_SHOWN_FOR)
        return [each for each in ledger.settings.get(self.key, {}).get("refused", []) if each["at"] > since]

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        written = ledger.settings.get("written", 0)
        # Such as a 403, which may be meant for every message. Only the next message that is taken shows that it is not.
        unsure: list[tuple[Entry, RefusalError]] = []
        for entry in self.owed(ledger):
            if self._is_on_its_way(entry, ledger):
                written = 0  # The upload wakes us, or reports its own failure.
                break
            refusal = await self._push(ledger, entry)
            alive()
            if refusal and not refusal.is_final:
                unsure.append((entry, refusal))
                continue
            self._done_through(ledger, entry.seq, [*unsure, *([(entry, refusal)] if refusal else [])])
            unsure = []
        if unsure:
            raise unsure[0][1]
        self._done_through(ledger, written, [])
        if time.monotonic() - self._answered_at > CHECK_SECONDS:
            await self._receiver.check()
            self._answered_at = time.monotonic()
        return True

    async def keep_warm(self) -> None:
        await self._receiver.connect()

    async def hang_up(self) -> None:
        self._answered_at = -inf
        await self._receiver.close()

    def explain(self, error: Exception) -> str:
        return self._receiver.explain(error)

    def _is_on_its_way(self, entry: Entry, ledger: Ledger) -> bool:
        """Whether its URL will soon work, and does not yet."""
        targets = self._config.deploy
        if not targets or any(ledger.uploads.holds(target, urls.cap(entry)) for target in targets):
            return False
        return urls.cap(entry) not in ledger.manifest.obstacles()

    async def _push(self, ledger: Ledger, entry: Entry) -> RefusalError | None:
        cap = ledger.bulletins.document(entry.seq, "cap")
        message = Message(entry, cap, self._config.base_url + urls.cap(entry), time_left(entry, self._now(ledger)))
        await self._receiver.connect()
        try:
            await self._receiver.push(message)
        except RefusalError as refusal:
            return refusal
        finally:
            self._answered_at = time.monotonic()
        log.info("%s: pushed to %s", entry.identifier, self.name)
        return None

    def _done_through(self, ledger: Ledger, seq: int, refused: list[tuple[Entry, RefusalError]]) -> None:
        progress: dict[str, Any] = ledger.settings.get(self.key)
        kept = progress.get("refused", [])
        for entry, refusal in refused:
            log.error("%s: %s refused it, so it is passed over: %s", entry.identifier, self.name, refusal)
            kept.append({"identifier": entry.identifier, "reason": str(refusal), "at": iso(self._clock.now())})
        if seq > progress["through"]:
            ledger.settings.set(**{self.key: progress | {"through": seq, "refused": kept[-REFUSALS_KEPT:]}})

    def _now(self, ledger: Ledger) -> datetime:
        return ledger.alert_time(self._clock, exercise=self._config.exercise)
