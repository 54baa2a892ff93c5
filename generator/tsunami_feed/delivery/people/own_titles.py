"""The titles of messages about a coast whose authority has spoken. docs/on-duty.md explains each.

Each begins with what stands now, so that it is never calmer than the coast's answer.
"""

from collections.abc import Sequence
from dataclasses import replace

from tsunami_feed.delivery.people import titles
from tsunami_feed.model import AuthorityMessage
from tsunami_feed.rules.coast import Answer, AuthorityAnswer, Change, ChangeCause, How, State
from tsunami_feed.wording import AnswerWords, shortened

LONGEST_LABEL = 72
TURNS = {
    ChangeCause.OWN_RUNNING_OUT: "your alert runs out soon",
    ChangeCause.OWN_RAN_OUT: "your alert ran out",
    ChangeCause.OWN_UNRANKED: "a message of yours has no level",
    ChangeCause.OWN_ALL_CLEAR_GONE: "your all-clear no longer stands",
}
ENDINGS = {How.CANCELLED: "your alert was cancelled", How.WITHDRAWN: "your alert was withdrawn"}


def title_of(changes: Sequence[Change], answer: Answer, words: AnswerWords) -> str:
    """For any coast. Where no authority has spoken, it is the centres' title alone."""
    own = [change for change in changes if change.own]
    others = [change for change in changes if change not in own]
    leading = answer.leading_own_message
    if not (own or leading):
        return titles.title_of(changes, answer, words)
    of_the_centres = titles.title_of(others, replace(answer, authority=AuthorityAnswer()), words)
    if not leading:
        return f"{_what_stands(answer, words, of_the_centres if others else '')}; {_turn(own[0], answer, words)}"
    label = label_of(leading.message, answer, words)
    where = words.of_the_authority(answer).where(leading.message, leading.pieces)
    stands = f"{'for' if leading.message.is_certain else 'may include'} {shortened(where, titles.LONGEST_NAME)}"
    causes = ChangeCause.OWN_ALERT, ChangeCause.OWN_ALL_CLEAR
    if any(change.cause in causes and change.own and change.own.message == leading.message for change in own):
        return f"{label} {stands}"
    news = _turn(own[0], answer, words) if own else f"the warning center: {of_the_centres}" if others else ""
    return f"{label} still in effect" + (f"; {news}" if news else "")


def label_of(message: AuthorityMessage, answer: Answer, words: AnswerWords) -> str:
    return shortened(words.of_the_authority(answer).label(message), LONGEST_LABEL)


def _what_stands(answer: Answer, words: AnswerWords, centres_news: str) -> str:
    """For a coast whose heading is not the authority's."""
    if answer.leading_part:
        return centres_news or titles.title_of([], replace(answer, parts=tuple(answer.unanswered)), words)
    if answer.state is State.AWAITING_ALL_CLEAR:
        return "People are told to wait for your all-clear"
    if answer.state is State.ENDED and answer.authority.ended:
        return f"No all-clear has been given for {titles.where_is(frozenset(), words)}"
    return titles.title_of([], replace(answer, parts=()), words)


def _turn(change: Change, answer: Answer, words: AnswerWords) -> str:
    assert change.own
    if change.cause is ChangeCause.OWN_ENDED and change.own.ended:
        return ENDINGS[change.own.ended]
    return TURNS.get(change.cause) or f"also new: {label_of(change.own.message, answer, words)}"
