"""Keeps one receiver up to date. After an outage it is sent how things stand, and not the backlog."""

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from pydantic import TypeAdapter

from tsunami_feed.config import Config
from tsunami_feed.delivery.people.messages import Message, Told, next_message
from tsunami_feed.delivery.people.outlook import outlooks_in
from tsunami_feed.delivery.people.service import Service
from tsunami_feed.delivery.people.troubles import Trouble, health_message
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.ledger import Ledger, LedgerError
from tsunami_feed.model import Clock

log = logging.getLogger(__name__)

NEWS_FOR = timedelta(seconds=20)


class Knows(NamedTuple):
    alerts: Told
    troubles: dict[str, str]


KNOWS = TypeAdapter(Knows)


def services_of(config: Config) -> list[Service]:
    recipients = dict.fromkeys(config.notify)
    return [Service(number, each, is_an_exercise=config.exercise) for number, each in enumerate(recipients, start=1)]


class Telling(Delivery):
    verb = "a message"

    def __init__(
        self, config: Config, clock: Clock, service: Service, troubles: Callable[[], Sequence[Trouble] | None]
    ) -> None:
        """`troubles` gives None until they have been looked for."""
        self.name = service.name
        self.key = service.key
        self._config = config
        self._clock = clock
        self._service = service
        self._troubles = troubles
        self._knows: Knows | None = None

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        knows = self._knows or KNOWS.validate_python(ledger.settings.get(self.key, [Told(), {}]))
        own_name = self._config.coast.name if self._config.coast else ""
        while waiting := [each for each in outlooks_in(ledger.settings) if each.number > knows.alerts.through]:
            is_behind = ledger.uploads.error(self.key) or self._clock.now() - waiting[0].at > NEWS_FOR
            *missed, outlook = waiting if is_behind or knows.alerts.dangers is None else waiting[:1]
            message, told = next_message(knows.alerts, outlook, self._service.recipient.least, own_name, missed)
            knows = self._send(message, knows._replace(alerts=told), ledger)
            alive()
        if self._service.recipient.health and (troubles := self._troubles()) is not None:
            troubles = [each for each in troubles if each.subject != self.name]
            message = health_message(knows.troubles, troubles, own_name or self._config.title)
            if message:
                self._send(message, knows._replace(troubles={each.subject: each.what for each in troubles}), ledger)
        return True

    def _send(self, message: Message | None, then: Knows, ledger: Ledger) -> Knows:
        if message:
            self._service.send(message)
            log.info("%s: sent: %s", self.name, message.title)
        self._knows = then
        with suppress(LedgerError):  # People must hear of a full disk too, and only once.
            ledger.settings.set(**{self.key: KNOWS.dump_python(then, mode="json")})
        return then
