"""Keeps one receiver up to date. After an outage it is sent how things stand, and not the backlog."""

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from tsunami_feed.config import Config
from tsunami_feed.delivery.people.bodies import message_about
from tsunami_feed.delivery.people.earlier_releases import told_by_an_earlier_release
from tsunami_feed.delivery.people.message import Message
from tsunami_feed.delivery.people.news import Told, news_for
from tsunami_feed.delivery.people.noted_answers import noted_answers
from tsunami_feed.delivery.people.service import Service
from tsunami_feed.delivery.people.troubles import Trouble, health_message
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.ledger import Ledger, LedgerError, adapter_for
from tsunami_feed.model import Clock
from tsunami_feed.wording import AnswerWords, page_words

log = logging.getLogger(__name__)

NEWS_FOR = timedelta(seconds=20)


class Knows(NamedTuple):
    """What a receiver has been told of the sea, and of each trouble by its subject."""

    alerts: Told
    troubles: dict[str, str]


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
        knows = self._knows or self._stored(ledger)
        own = self._config.coast
        words = AnswerWords(page_words(), self._config.area, (own and own.time_zone) or "")
        while waiting := [each for each in noted_answers(ledger.settings) if each.number > knows.alerts.through]:
            is_behind = ledger.uploads.error(self.key) or self._clock.now() - waiting[0].since > NEWS_FOR
            *between, noted = waiting if is_behind or knows.alerts.answer is None else waiting[:1]
            news, told = news_for(self._service.recipient, knows.alerts, noted, between)
            knows = self._send(news and message_about(news, noted, words), knows._replace(alerts=told), ledger)
            alive()
        if self._service.recipient.health and (troubles := self._troubles()) is not None:
            troubles = [each for each in troubles if each.subject != self.name]
            message = health_message(knows.troubles, troubles, words.name or self._config.title)
            if message:
                self._send(message, knows._replace(troubles={each.subject: each.what for each in troubles}), ledger)
        return True

    def _stored(self, ledger: Ledger) -> Knows:
        if stored := ledger.settings.get(f"{self.key} knows"):
            return adapter_for(Knows).validate_python(stored)
        (_, dangers, _), troubles = ledger.settings.get(self.key, [[0, None, []], {}])
        # Those doubts are now told with the sea's news, and must not be called over as troubles.
        troubles = {key: what for key, what in troubles.items() if key not in ("doubt uncancelled", "doubt unreadable")}
        return Knows(told_by_an_earlier_release(dangers), troubles)

    def _send(self, message: Message | None, then: Knows, ledger: Ledger) -> Knows:
        if message:
            self._service.send(message)
            log.info("%s: sent: %s", self.name, message.title)
        self._knows = then
        with suppress(LedgerError):  # People must hear of a full disk too, and only once.
            ledger.settings.set(**{f"{self.key} knows": adapter_for(Knows).dump_python(then, mode="json")})
        return then
