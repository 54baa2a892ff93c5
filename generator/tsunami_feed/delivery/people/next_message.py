"""What one address is owed next, given what it has been sent and what became of that. These are pure decisions."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from enum import StrEnum
from typing import NamedTuple

from tsunami_feed.config import Recipient
from tsunami_feed.delivery.people.bodies import message_about
from tsunami_feed.delivery.people.message import Message
from tsunami_feed.delivery.people.news import Told, news_for
from tsunami_feed.delivery.people.noted_answers import ANSWERS_KEPT, NotedAnswer
from tsunami_feed.delivery.people.troubles import Trouble, health_message
from tsunami_feed.wording import AnswerWords

BETWEEN_TESTS = timedelta(hours=20)  # One test comes under several products, and an exercise has many bulletins.


class Topic(StrEnum):
    """What a message is about."""

    SEA = "sea"
    HEALTH = "health"
    TEST = "test"


class Knows(NamedTuple):
    """What one address has been told. The ledger stores it, so a new field needs a default and goes last."""

    alerts: Told
    troubles: dict[str, str]  # each by its subject
    may_know: tuple[Told, ...] = ()  # what it knows of the sea instead, if a message without an answer did arrive
    troubles_tried: tuple[tuple[str, str], ...] = ()  # those in the messages that failed since
    troubles_unanswered: tuple[str, ...] | None = None  # the subjects that stood at a message without an answer
    last_test: datetime | None = None  # when the last of the centre's tests that it got was issued
    test_unanswered: datetime | None = None


class Owed(NamedTuple):
    """One message, with what its address knows after each outcome. Without a message there is only that to note."""

    topic: Topic
    message: Message | None
    if_taken: Knows
    if_unanswered: Knows
    if_refused: Knows
    is_a_repeat: bool = False  # It says the same as the last, which got no answer.


def owed_of_the_sea(
    recipient: Recipient, knows: Knows, answers: Sequence[NotedAnswer], words: AnswerWords, now: datetime
) -> Owed:
    """Brings an address up to the last of these answers, whether or not the messages without an answer arrived."""
    *earlier, noted = answers
    possible = [
        news_for(recipient, told, noted, [each for each in earlier if each.number > told.through])
        for told in (knows.alerts, *knows.may_know)
    ]
    news, told = max(possible, key=lambda each: (bool(each[0] and each[0].changes), bool(each[0])))
    is_a_repeat = bool(knows.may_know) and possible[-1][0] is None
    may_know = knows.may_know if is_a_repeat else (*knows.may_know, told)[-ANSWERS_KEPT:]
    return Owed(
        Topic.SEA,
        news and message_about(news, noted, words, now),
        if_taken=knows._replace(alerts=told, may_know=()),
        if_unanswered=knows._replace(may_know=may_know),
        if_refused=knows,
        is_a_repeat=is_a_repeat,
    )


def owed_of_troubles(knows: Knows, troubles: Sequence[Trouble], site_name: str) -> Owed | None:
    """The troubles that have begun or ended. One whose message failed is called over too, which tries the path."""
    standing = {each.subject: each.what for each in troubles}
    passed = {subject: what for subject, what in knows.troubles_tried if subject not in standing}
    if not (message := health_message(knows.troubles | passed, troubles, site_name)):
        return None
    subjects = tuple(sorted(standing))
    tried = knows._replace(troubles_tried=tuple((passed | standing).items()))
    return Owed(
        Topic.HEALTH,
        message,
        if_taken=knows._replace(troubles=standing, troubles_tried=(), troubles_unanswered=None),
        if_unanswered=tried._replace(troubles_unanswered=subjects),
        if_refused=tried,
        is_a_repeat=knows.troubles_unanswered == subjects,
    )


def owed_of_a_test(knows: Knows, issued: datetime, message: Message) -> Owed | None:
    """The message about a test that the centre issued then, unless the address has had that day's."""
    if knows.last_test and issued - knows.last_test < BETWEEN_TESTS:
        return None
    return Owed(
        Topic.TEST,
        message,
        if_taken=knows._replace(last_test=issued, test_unanswered=None),
        if_unanswered=knows._replace(test_unanswered=issued),
        if_refused=knows,
        is_a_repeat=bool(knows.test_unanswered and issued - knows.test_unanswered < BETWEEN_TESTS),
    )
