"""Sets every delivery going: the uploads first, and the pushes and the hub once a target has what they point to."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from tsunami_feed.config import Config, check_installed
from tsunami_feed.delivery import configured
from tsunami_feed.delivery.listed import Listed
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock

if TYPE_CHECKING:
    from tsunami_feed.delivery.people.troubles import Trouble
    from tsunami_feed.delivery.ping import Ping
    from tsunami_feed.delivery.standby.handover import Handover


class Dispatcher:
    def __init__(
        self,
        config: Config,
        ledger: Ledger,
        clock: Clock,
        *,
        compare_first: bool = False,
        troubles: Callable[[], Sequence[Trouble] | None] = lambda: None,
    ) -> None:
        """With `compare_first`, each target is asked what it holds instead of the ledger being believed."""
        self._config = config
        self._clock = clock
        self.handovers: dict[str, Handover] = {}  # by target. They wait here for the publisher's own thread
        self._uploads = configured.uploads_of(
            config, clock, self._wake_followers, self._offer, compare_first=compare_first
        )
        if config.mqtt:
            check_installed("mqtt", "mqtt")
        self.pushes = configured.pushes_of(config, clock)
        for push in self.pushes:
            push.register(ledger)
        self.answers, self._tellings = configured.messages_to_people(config, ledger, clock, troubles)
        self._people = configured.senders_of(config, self._tellings)
        self._first = [*self._people, *configured.senders_of(config, self._uploads)]
        self._followers = configured.senders_of(config, [*self.pushes, *configured.hub_notices(config)])
        self._ping: Ping | None = None

    @property
    def has_a_turn(self) -> bool:
        """Whether what this publisher signs becomes public on any target."""
        return any(upload.turn.is_ours for upload in self._uploads)

    def start(self) -> None:
        """For `watch`, which alone has a heartbeat to tell a monitor of."""
        self._ping = configured.ping_of(self._config, self._tellings, self._clock)
        self._followers += configured.senders_of(self._config, [self._ping] if self._ping else [])
        for sender in self._first + self._followers:
            sender.start(for_ever=True)

    def wake(self, listed: Sequence[Listed]) -> None:
        for upload in self._uploads:
            upload.time(listed)
        if self._ping:
            self._ping.note_a_heartbeat()
        for sender in self._first + self._followers:
            sender.wake()

    def wake_people(self) -> None:
        for sender in self._people:
            sender.wake()

    def tell_people_now(self) -> None:
        for sender in self._people:
            sender.start(for_ever=False)
        for sender in self._people:
            sender.wait(lambda: False)

    def stop(self) -> None:
        for sender in self._first + self._followers:
            sender.stop()

    def catch_up(self, give_up: Callable[[], bool] = lambda: False) -> bool:
        """Tries each delivery once. Returns whether nothing is still owed."""
        for senders in (self._first, self._followers):
            for sender in senders:
                sender.start(for_ever=False)
            for sender in senders:
                sender.wait(give_up)
        return all(sender.caught_up for sender in self._first + self._followers)

    def _offer(self, handover: Handover) -> None:
        self.handovers[handover.source] = handover

    def _wake_followers(self) -> None:
        for sender in self._followers:
            sender.wake()
