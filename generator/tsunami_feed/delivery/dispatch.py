"""Sets every delivery going: the uploads first, and the pushes and the hub once a target has what they point to."""

from collections.abc import Callable, Sequence

from tsunami_feed.config import Config, check_installed
from tsunami_feed.delivery.hub import TellHub
from tsunami_feed.delivery.mqtt import Broker
from tsunami_feed.delivery.people.telling import Telling, services_of
from tsunami_feed.delivery.people.troubles import Trouble
from tsunami_feed.delivery.ping import Ping
from tsunami_feed.delivery.pushes import Push
from tsunami_feed.delivery.receivers import Webhook
from tsunami_feed.delivery.sender import Sender
from tsunami_feed.delivery.uploads import Listed, Upload
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock


def hub_notices(config: Config) -> list[TellHub]:
    targets: list[str | None] = [*config.deploy] or [None]
    if not (hub := config.websub_hub):
        return []
    return [TellHub(hub, config.base_url, target, again=again) for target in targets for again in (False, True)]


def pushes_of(config: Config, clock: Clock) -> list[Push]:
    receivers = [*map(Webhook, dict.fromkeys(config.webhooks)), *map(Broker, dict.fromkeys(config.mqtt))]
    return [Push(config, clock, receiver) for receiver in receivers]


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
        for url in config.deploy:
            check_installed(url.partition("://")[0], f"deploy: {url}")
        if config.mqtt:
            check_installed("mqtt", "mqtt")
        pushes = pushes_of(config, clock)
        for push in pushes:
            push.register(ledger)
        self._uploads = [
            Upload(config.site, url, clock, on_landing=self._wake_followers, compare_first=compare_first)
            for url in dict.fromkeys(config.deploy)
        ]
        services = services_of(config)
        for service in services:
            service.open()
        self._people = [Sender(Telling(config, clock, service, troubles), config.state) for service in services]
        self._first = [*self._people, *(Sender(upload, config.state) for upload in self._uploads)]
        self._ping = Ping(config.ping_url, config.deploy) if config.ping_url else None
        self._followers = [Sender(each, config.state) for each in (*pushes, *hub_notices(config))]
        self._state = config.state

    def start(self) -> None:
        """For `watch`, which alone has a heartbeat to tell a monitor of."""
        self._followers += [Sender(self._ping, self._state)] if self._ping else []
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

    def _wake_followers(self) -> None:
        for sender in self._followers:
            sender.wake()
