"""Pushes each message to one receiver once it is public: at least once, and in its queue's order."""

import logging
import time
from collections.abc import Iterator
from datetime import timedelta
from math import inf
from typing import Any

from tsunami_feed.config import Config
from tsunami_feed.delivery.push_queue import OF_BULLETINS, OwedPush, PushQueue
from tsunami_feed.delivery.receivers import Receiver, RefusalError
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock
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
            ledger.settings.set(**{self.key: PushQueue(self._config, ledger, self._clock).progress_of_a_new_receiver()})

    def go_back_to(self, seq: int, ledger: Ledger) -> None:
        """The later seqs now mean other bulletins."""
        progress = ledger.settings.get(self.key)
        earlier = {key: min(progress[key], seq) for key in (OF_BULLETINS, "added_after")}
        ledger.settings.set(**{self.key: progress | earlier})

    def owed(self, ledger: Ledger) -> Iterator[OwedPush]:
        if progress := ledger.settings.get(self.key):
            yield from PushQueue(self._config, ledger, self._clock).owed(progress)

    def recent_refusals(self, ledger: Ledger) -> list[dict[str, str]]:
        since = iso(self._clock.now() - REFUSALS_SHOWN_FOR)
        return [each for each in ledger.settings.get(self.key, {}).get("refused", []) if each["at"] > since]

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        written = ledger.settings.get("written", 0)
        # Such as a 403, which may be meant for every message. Only the next message that is taken shows that it is not.
        unsure: list[tuple[OwedPush, RefusalError]] = []
        for owed in self.owed(ledger):
            if self._is_on_its_way(owed.path, ledger):
                written = 0  # The upload wakes us, or reports its own failure.
                break
            refusal = await self._push(owed)
            alive()
            if refusal and not refusal.is_final:
                unsure.append((owed, refusal))
                continue
            refused = [*unsure, *([(owed, refusal)] if refusal else [])]
            self._done_through(ledger, {each.series: each.seq for each, _ in [*refused, (owed, None)]}, refused)
            unsure = []
        if unsure:
            raise unsure[0][1]
        self._done_through(ledger, {OF_BULLETINS: written}, [])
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

    def _is_on_its_way(self, path: str, ledger: Ledger) -> bool:
        """Whether its URL will soon work, and does not yet."""
        targets = self._config.deploy
        if not targets or any(ledger.uploads.holds(target, path) for target in targets):
            return False
        return path not in ledger.manifest.obstacles()

    async def _push(self, owed: OwedPush) -> RefusalError | None:
        message = owed.load()
        await self._receiver.connect()
        try:
            await self._receiver.push(message)
        except RefusalError as refusal:
            return refusal
        finally:
            self._answered_at = time.monotonic()
        log.info("%s: pushed to %s", owed.identifier, self.name)
        return None

    def _done_through(self, ledger: Ledger, seqs: dict[str, int], refused: list[tuple[OwedPush, RefusalError]]) -> None:
        progress: dict[str, Any] = ledger.settings.get(self.key)
        kept = progress.get("refused", [])
        for owed, refusal in refused:
            log.error("%s: %s refused it, so it is passed over: %s", owed.identifier, self.name, refusal)
            kept.append({"identifier": owed.identifier, "reason": str(refusal), "at": iso(self._clock.now())})
        if further := {series: seq for series, seq in seqs.items() if seq > progress.get(series, 0)}:
            ledger.settings.set(**{self.key: progress | further | {"refused": kept[-REFUSALS_KEPT:]}})
