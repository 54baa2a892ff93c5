"""A message's lines on what the coast's own authority has said, and on what its officer must now decide."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from tsunami_feed.delivery.people.arrival_lines import from_now
from tsunami_feed.delivery.people.message import Importance, Line
from tsunami_feed.delivery.people.own_titles import label_of
from tsunami_feed.delivery.people.titles import MORE_DANGER, name_of
from tsunami_feed.model import Level
from tsunami_feed.rules.coast import Answer, AuthorityPart, Change, ChangeCause, How, State
from tsunami_feed.wording import AnswerWords, shortened

LONGEST_IN_AN_SMS = 70


def own_lines(changes: Sequence[Change], answer: Answer, words: AnswerWords, now: datetime) -> Iterator[Line]:
    said = answer.authority
    for change in changes:
        if change.own:
            yield from _of_a_change(change.cause, change.own, answer, words, now)
    has_a_new_threat = any(
        change.cause in MORE_DANGER and change.part and change.part.segment.level is Level.THREAT for change in changes
    )
    if has_a_new_threat and said.alerts and any(part.segment.level is Level.THREAT for part in answer.unanswered):
        yield Line(f"This threat came after {said.name} spoke. Decide again.", brief="Decide again.")
    for part in said.alerts:
        if part != answer.leading_own_alert:
            yield Line(f"Also in effect: {label_of(part.message, answer, words)}.", Importance.USEFUL)
    if answer.leading_own_message and (centres := answer.gravest):
        yield Line(f"The warning center has in effect: {name_of(centres.segment, words)}.", Importance.USEFUL)
    if answer.state is State.AWAITING_ALL_CLEAR:
        yield Line(f"The site tells people to wait for the all-clear from {said.name}.", brief="Await the all-clear.")


def _of_a_change(
    cause: ChangeCause, part: AuthorityPart, answer: Answer, words: AnswerWords, now: datetime
) -> Iterator[Line]:
    own = words.of_the_authority(answer)
    message = part.message
    if cause in (ChangeCause.OWN_ALERT, ChangeCause.OWN_ALL_CLEAR):
        yield from (Line(f"{order}.") for order in [own.order_to_leave(message)] if order)
        text = own.instruction(message)[0]
        yield Line(text, brief=shortened(text, LONGEST_IN_AN_SMS))
        yield from (Line(each.instruction, Importance.DETAIL) for each in message.texts if each.instruction != text)
        yield Line(f"For {own.where(message, part.pieces)}.", Importance.DETAIL)
    elif cause is ChangeCause.OWN_RUNNING_OUT:
        left = f"It runs out {from_now(message.expires, now)}."
        yield Line(f"{left} Give it again, or give the all-clear.", brief=left)
    elif cause is ChangeCause.OWN_RAN_OUT:
        yield Line("That is no all-clear. Give the alert again, or give the all-clear.", brief="It is no all-clear.")
    elif cause is ChangeCause.OWN_UNRANKED:
        headline = message.text_in("en").headline
        yield Line(own.unranked(part), brief=shortened(headline, LONGEST_IN_AN_SMS))
    elif cause is ChangeCause.OWN_ALL_CLEAR_GONE:
        yield Line("The all-clear was withdrawn." if part.ended else "Later news has ended the all-clear.")
    elif part.ended is How.CANCELLED:
        yield Line("That is no all-clear.")
