"""The coast's last few answers, kept in the ledger for the threads that tell people of them."""

from datetime import datetime
from typing import NamedTuple

from tsunami_feed.ledger import Settings, adapter_for
from tsunami_feed.rules.coast import Answer, changes_between

ANSWERS_KEPT = 12


class NotedAnswer(NamedTuple):
    number: int
    since: datetime  # when the coast came to stand so
    answer: Answer
    link: str
    alert_time: datetime  # by which its waves are due or past. An exercise has a time of its own


def noted_answers(settings: Settings) -> list[NotedAnswer]:
    """Oldest first."""
    return adapter_for(list[NotedAnswer]).validate_python(settings.get("answers", []))


def note_answer(settings: Settings, answer: Answer, link: str, now: datetime, alert_time: datetime) -> None:
    """One that tells nothing new takes the place of the last, so that repeats crowd out no change."""
    kept = noted_answers(settings)
    if kept and kept[-1].answer == answer:
        return
    noted = NotedAnswer(kept[-1].number + 1 if kept else 1, now, answer, link, alert_time)
    if kept and not changes_between(kept[-1].answer, answer):
        noted = noted._replace(since=kept.pop().since)
    settings.set(answers=adapter_for(list[NotedAnswer]).dump_python([*kept, noted][-ANSWERS_KEPT:], mode="json"))
