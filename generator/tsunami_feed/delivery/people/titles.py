"""Every title that a person can be sent. docs/on-duty.md explains each.

One about the sea ends on what stands now, and is never calmer than the coast's answer.
"""

import math
from collections.abc import Sequence

from tsunami_feed.geo import Spots
from tsunami_feed.model import Segment
from tsunami_feed.rules.coast import Answer, Change, ChangeCause, Part, State, gravity
from tsunami_feed.wording import AnswerWords

LONGEST_NAME = 48
LONGEST_EVENT = 80
ENDINGS = {
    ChangeCause.RAN_OUT: "ran out for",
    ChangeCause.WITHDRAWN: "withdrawn for",
    ChangeCause.CANCELLED: "cancelled for",
    ChangeCause.NARROWED: "no longer names",
}
ADDED = {
    ChangeCause.ANOTHER_EARTHQUAKE: "another earthquake",
    ChangeCause.SOONER: "the first wave is due sooner",
    ChangeCause.MEASURED: "a wave has been measured",
    ChangeCause.EVALUATING: "another earthquake is being evaluated",
    ChangeCause.EVALUATION_OVER: "the other earthquake's evaluation is over",
    ChangeCause.DOUBT_BEGUN: "this site may be missing an alert",
    ChangeCause.DOUBT_OVER: "the doubt about missing an alert is over",
    ChangeCause.STATEMENT: "an information statement has come",
}
MORE_DANGER = (ChangeCause.ANOTHER_EARTHQUAKE, ChangeCause.RAISED)
AS_A_REPEAT = "REPEAT"
AS_AN_EXERCISE = "EXERCISE"
OF_THE_CENTRES_TEST = "TEST: the warning center's test has come through"


def of_a_trial(speaker: str) -> str:
    return f"TEST from {speaker}"


def of_troubles(site_name: str, *, has_one_begun: bool, is_any_left: bool) -> str:
    if has_one_begun:
        return f"{site_name}: the publisher needs attention"
    if is_any_left:
        return f"{site_name}: one trouble is over, but others go on"
    return f"{site_name}: all is well again with the publisher"


def leading_part(changes: Sequence[Change], answer: Answer) -> Part | None:
    """The alert that a title speaks of. On a receiver's own coast that is the gravest, whatever has changed."""
    if not answer.is_for_the_whole_ocean:
        return answer.gravest
    raised = [change for change in changes if change.cause in MORE_DANGER]
    parts = [change.part._replace(spots=change.spots) for change in raised or changes if change.part]
    return min(parts, key=_most_pressing, default=None)


def title_of(changes: Sequence[Change], answer: Answer, words: AnswerWords) -> str:
    lead = leading_part(changes, answer)
    if not lead:
        return _without_an_alert(changes, answer, words)
    level = name_of(lead.segment, words)
    where = where_is(lead.spots.union(*(each.spots for each in _as_high(changes, lead))), words)
    is_sure = lead.is_certain or not any(lead.coasts)
    stands = f"{level} {'for' if is_sure else 'may include'} {where}"
    still = f"{level} still in effect for {where}" if is_sure else f"{level} may still include {where}"
    if not changes:
        return still
    cause = changes[0].cause
    causes = {change.cause for change in _as_high(changes, lead)}
    if cause in MORE_DANGER:
        title = stands if causes.intersection(MORE_DANGER) else still
        return f"{title}: {ADDED[cause]}" if cause in ADDED else title
    if cause is ChangeCause.RAN_OUT and changes[0].was:
        return f"{name_of(changes[0].was, words)} ran out; {still}"
    if ChangeCause.LOWERED in causes:
        return f"Lowered to {stands}"
    return f"{still}: {ADDED[cause]}" if cause in ADDED else still


def name_of(alert: Segment, words: AnswerWords) -> str:
    """A level in plain ASCII, since one other character halves what an SMS holds."""
    if alert.threat and (ends := alert.threat.meters):
        return f"{words.say.name(alert.level)} ({'over ' if len(ends) == 1 else ''}{'-'.join(map(str, ends))} m)"
    return words.say.name(alert.level)


def where_is(spots: Spots, words: AnswerWords) -> str:
    """The receiver's own coast, or else the coasts of these spots, in few enough words for a title."""
    if words.name:
        return words.name[:LONGEST_NAME]
    spots = frozenset(spot for spot in spots if spot.is_certain) or spots
    names = sorted(
        {words.say.region(spot.coast) if spot.coast else words.say.place(spot.place) for spot in spots} - {""}
    )
    shown = max((n for n in range(1, len(names) + 1) if len(", ".join(names[:n])) <= LONGEST_NAME - 12), default=1)
    more = f" and {len(names) - shown} more" if shown < len(names) else ""
    return ", ".join(names[:shown])[:LONGEST_NAME] + more or "places not yet named"


def where_it_ended(spots: Spots, answer: Answer, words: AnswerWords) -> str:
    """Where an alert has ended, which is never all of a coast on which one still stands."""
    goes_on = any(spot.coast in part.coasts for spot in spots for part in answer.parts)
    return f"{'parts of ' if goes_on else ''}{where_is(spots, words)}"


def _without_an_alert(changes: Sequence[Change], answer: Answer, words: AnswerWords) -> str:
    """For a coast that has none, or for news of the whole ocean that is about none."""
    own = f" for {words.name[:LONGEST_NAME]}" if words.name else ""
    cause = changes[0].cause if changes else None
    alike = [change for change in changes if change.cause is cause]
    spots: Spots = frozenset().union(*(change.spots for change in alike))
    if cause in ENDINGS:
        worst = min((change.was for change in alike if change.was), key=lambda alert: alert.rank)
        spots = frozenset().union(*(change.spots for change in alike if change.was and change.was.rank == worst.rank))
        return f"{name_of(worst, words)} {ENDINGS[cause]} {where_it_ended(spots, answer, words)}"
    if cause is ChangeCause.EVALUATING:
        return f"The warning center is still evaluating the threat to {where_is(spots, words)}"
    if cause is ChangeCause.STATEMENT:
        return f"Tsunami information statement: {words.say.event(alike[0].earthquake.origin)[:LONGEST_EVENT]}"
    if cause is ChangeCause.DOUBT_BEGUN or answer.state is State.CANNOT_TELL:
        return f"This site may be missing an alert{own}"
    if cause is ChangeCause.EVALUATION_OVER:
        return f"The evaluation is over for {where_is(spots, words)}, with no alert from it"
    if cause is ChangeCause.DOUBT_OVER:
        return f"The doubt about missing an alert is over{own}"
    if worst_part := answer.gravest:
        return f"{name_of(worst_part.segment, words)} still in effect for {where_is(worst_part.spots, words)}"
    if answer.state is State.EVALUATING:
        return f"The warning center is still evaluating the threat{own}"
    return f"No tsunami alert is in effect{own}"


def _most_pressing(part: Part) -> tuple[int, tuple[int, int], float]:
    due = part.first_wave.on(part.coasts).due
    return gravity(part.segment).rank, part.segment.rank, due.timestamp() if due else math.inf


def _as_high(changes: Sequence[Change], lead: Part) -> list[Change]:
    """The changes that have put some of the coast at the leading level."""
    return [change for change in changes if change.part and change.part.segment.rank == lead.segment.rank]
