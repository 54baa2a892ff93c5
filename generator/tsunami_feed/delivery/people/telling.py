"""Keeps one address up to date. After an outage it is sent how things stand, and not the backlog."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

from tsunami_feed.config import Config
from tsunami_feed.delivery.people import titles
from tsunami_feed.delivery.people.knowledge import store_knowledge
from tsunami_feed.delivery.people.message import Importance, Line, Message
from tsunami_feed.delivery.people.next_message import (
    Knows,
    Owed,
    Topic,
    owed_of_a_test,
    owed_of_the_sea,
    owed_of_troubles,
)
from tsunami_feed.delivery.people.noted_answers import NotedAnswer, NotedAnswers
from tsunami_feed.delivery.people.service import SECONDS_IN_ALL, Service, UnansweredError
from tsunami_feed.delivery.people.trials import last_test_of_the_centre, message_about_a_test
from tsunami_feed.delivery.people.troubles import Trouble
from tsunami_feed.delivery.sender import Alive, Delivery
from tsunami_feed.ledger import Ledger, LedgerError
from tsunami_feed.model import LAPSE, Clock
from tsunami_feed.wording import AnswerWords, page_words

log = logging.getLogger(__name__)

NEWS_FOR = timedelta(seconds=20)
FIRST_PAUSE_SECONDS = 30
LONGEST_PAUSE_SECONDS = 1800
IS_AN_EXERCISE = Line("EXERCISE.", Importance.DETAIL)
WHY_AGAIN = Line("This is sent again, since the last one may not have arrived.", Importance.DETAIL)


class Pause(NamedTuple):
    """The wait before a message that got no answer is sent again."""

    seconds: float
    until: float  # on the monotonic clock
    cause: str


class Telling(Delivery):
    """The messages to one address."""

    verb = "a message"

    def __init__(
        self,
        config: Config,
        clock: Clock,
        service: Service,
        knows: Knows,
        answers: NotedAnswers,
        troubles: Callable[[], Sequence[Trouble] | None],
    ) -> None:
        """`troubles` gives None until they have been looked for."""
        self.name, self.key = service.label
        self._config = config
        self._clock = clock
        self._service = service
        self._knows = knows
        self._answers = answers
        self._troubles = troubles
        self._words = AnswerWords(page_words(), config.area, (config.coast and config.coast.time_zone) or "")
        self._pauses: dict[Topic, Pause] = {}
        self._has_failed = False
        self._can_be_stored = True

    async def run(self, ledger: Ledger, alive: Alive) -> bool:
        """After each message it looks at the sea again, so that no warning waits behind a second one."""
        if not self._answers.are_current:
            if error := ledger.uploads.error(self.key):  # Nothing has yet shown that it works again.
                raise OSError(error)
            return True
        while all_owed := list(self._owed(ledger)):
            if not (owed := next((each for each in all_owed if not self._must_wait(each)), None)):
                raise UnansweredError(self._pauses[all_owed[0].topic].cause)
            alive(SECONDS_IN_ALL)
            self._settle(owed, ledger)
        return True

    def _owed(self, ledger: Ledger) -> Iterator[Owed]:
        """The next of each topic, the most pressing first."""
        recipient = self._service.recipient
        if answers := self._answers_to_tell(ledger):
            self._can_be_stored = answers[-1].is_in_the_ledger
            now = ledger.alert_time(self._clock, exercise=self._config.exercise)
            yield owed_of_the_sea(recipient, self._knows, answers, self._words, now)
        if recipient.health and (troubles := self._troubles()) is not None:
            of_others = [each for each in troubles if each.subject != self.name]
            if owed := owed_of_troubles(self._knows, of_others, self._words.name or self._config.title):
                yield owed
        since = self._clock.now() - LAPSE
        if recipient.monthly_test and (test := last_test_of_the_centre(ledger, self._config.area, since)):
            message = message_about_a_test(test, self._config.base_url)
            if owed := owed_of_a_test(self._knows, test.at, message):
                yield owed

    def _answers_to_tell(self, ledger: Ledger) -> list[NotedAnswer]:
        """Only the next one while the address keeps up, and all at once when it is new or has fallen behind."""
        waiting = self._answers.after(self._knows.alerts.through)
        is_late = bool(waiting) and self._clock.now() - waiting[0].since > NEWS_FOR
        has_failed = self._has_failed or self._knows.may_know or ledger.uploads.error(self.key)
        return waiting if is_late or has_failed or self._knows.alerts.answer is None else waiting[:1]

    def _must_wait(self, owed: Owed) -> bool:
        """Only a repeat waits. News goes at once."""
        pause = self._pauses.get(owed.topic)
        return bool(owed.message and owed.is_a_repeat and pause and self._clock.seconds() < pause.until)

    def _settle(self, owed: Owed, ledger: Ledger) -> None:
        if owed.message:
            message = self._marked(owed.message, is_a_repeat=owed.is_a_repeat)
            self._remember(owed.if_unanswered, ledger)  # That is how it stands if the publisher is killed now.
            self._has_failed = True
            try:
                self._service.send(message)
            except UnansweredError as error:
                self._pause(owed, str(error))
                raise
            except OSError:
                self._remember(owed.if_refused, ledger)
                raise
            self._has_failed = False
            log.info("%s: sent: %s", self.name, message.title)
        self._pauses.pop(owed.topic, None)
        self._remember(owed.if_taken, ledger)

    def _marked(self, message: Message, *, is_a_repeat: bool) -> Message:
        if is_a_repeat:
            message = message._replace(lines=(*message.lines, WHY_AGAIN)).marked(titles.AS_A_REPEAT)
        if self._config.exercise:  # A mail's or a chat's body can be read without its title.
            message = message._replace(lines=(IS_AN_EXERCISE, *message.lines)).marked(titles.AS_AN_EXERCISE)
        return message

    def _pause(self, owed: Owed, cause: str) -> None:
        last = self._pauses.get(owed.topic) if owed.is_a_repeat else None
        seconds = min(2 * last.seconds, LONGEST_PAUSE_SECONDS) if last else FIRST_PAUSE_SECONDS
        self._pauses[owed.topic] = Pause(seconds, self._clock.seconds() + seconds, cause)

    def _remember(self, knows: Knows, ledger: Ledger) -> None:
        """An alert that the ledger lacks is not stored as told, or a restart would tell its absence as its end."""
        is_new = knows != self._knows
        self._knows = knows
        if is_new and self._can_be_stored:
            with suppress(LedgerError):  # People must hear of a full disk too, and only once.
                store_knowledge(ledger.settings, self._service.label, knows)
