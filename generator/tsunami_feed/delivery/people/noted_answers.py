"""The coast's last few answers, which the publisher leaves for the threads that tell people of them."""

from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.ledger import LedgerError, Settings, adapter_for
from tsunami_feed.rules.coast import Answer, changes_between

ANSWERS_KEPT = 12


class NotedAnswer(NamedTuple):
    """How the coast stood from one moment on."""

    number: int
    since: datetime  # when the coast came to stand so
    answer: Answer
    link: str  # empty while the site cannot be written
    alert_time: datetime  # when it was worked out. An exercise has a time of its own
    is_in_the_ledger: bool = True  # On a full disk its bulletins are only in memory, and a restart forgets them.


class NotedAnswers:
    """They are in memory, so that a full disk hides none, and in the ledger too, so that a restart loses none."""

    def __init__(self, settings: Settings, highest_told: int) -> None:
        """A receiver may have been told of a later answer than the last that the ledger could keep."""
        self._settings = settings
        self._kept = adapter_for(list[NotedAnswer]).validate_python(settings.get("answers", []))
        self._last_number = max([highest_told, *(each.number for each in self._kept)])
        self.are_current = False  # Until this run has noted one, the last may be days old.

    def after(self, number: int) -> list[NotedAnswer]:
        """Those with a higher number, oldest first. Any thread may ask."""
        return [each for each in self._kept if each.number > number]

    def note(
        self, answer: Answer, link: str, now: datetime, alert_time: datetime, *, is_in_the_ledger: bool = True
    ) -> None:
        """Notes how the coast stands now."""
        noted = NotedAnswer(self._last_number, now, answer, link, alert_time, is_in_the_ledger)
        if not self._kept or self._kept[-1]._replace(since=now, alert_time=alert_time) != noted:
            self._add(noted)
        self.are_current = True

    def _add(self, noted: NotedAnswer) -> None:
        """One that tells nothing new takes the place of the last, so that it crowds out no change."""
        kept = list(self._kept)
        if kept and not changes_between(kept[-1].answer, noted.answer):
            noted = noted._replace(since=kept.pop().since)
        self._last_number += 1
        self._kept = [*kept, noted._replace(number=self._last_number)][-ANSWERS_KEPT:]
        if noted.is_in_the_ledger:
            with suppress(LedgerError):
                self._settings.set(answers=adapter_for(list[NotedAnswer]).dump_python(self._kept, mode="json"))
