"""The fold over a series' messages: a place keeps its level until a later message names it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.model import GRACE, LAPSE, Carried, Entry, Level, Segment
from tsunami_feed.rules.effect.messages import Message
from tsunami_feed.rules.effect.old_numbers import sent_under_old_numbers

LEAST_CARRIED = timedelta(minutes=60)


class Claim(NamedTuple):
    """The places of one alert for which its bulletin is still the last word."""

    entry: Entry
    segment: Segment
    places: geo.Places  # none, if its area is unknown
    expires: datetime | None = None  # once a whole message has left it out

    def as_segment(self) -> Segment:
        part = geo.cut_down(self.segment, self.places)
        if not self.expires:
            return part
        keeps_its_words = bool(part.zones) or part is self.segment
        return replace(
            self.segment if keeps_its_words else part,
            zones=part.zones,
            headline="",
            ugc="",
            vtec=(),
            instruction=self.segment.instruction or self.entry.said.instruction,
            carried=Carried(self.entry.identifier, self.expires, whole=part is self.segment or not keeps_its_words),
        )


class Ending(NamedTuple):
    """An area that a message has cancelled. Currents go on after it, so that is no quiet day."""

    entry: Entry
    segment: Segment
    time: datetime
    level: Level | None  # of the alert that ended, if we had one


@dataclass(frozen=True, eq=False)
class State:
    """How a series stands after one message."""

    message: Message | None = None
    claims: tuple[Claim, ...] = ()
    ended: tuple[Segment, ...] = ()  # the alerts that this message left without any
    endings: tuple[Ending, ...] = ()  # of this message and those before it
    over: geo.Places = frozenset()  # the places whose last word is an ending


NOTHING_YET = State()


def history_of(messages: Sequence[Message], restarts: Sequence[Entry] = ()) -> list[State]:
    """The state after each message. `restarts` are other series' bulletins that cancel this one's alert."""
    history = []
    state = NOTHING_YET
    under_old_numbers = sent_under_old_numbers(messages)
    for position, message in enumerate(messages, start=1):
        state = after(state, message)
        next_one_at = min((each.at for each in messages[position:]), default=None) if restarts else None
        for restart in restarts:
            if message.at <= restart.at and not (next_one_at and next_one_at <= restart.at):
                state = _taken_over(state, restart)
        history.append(state)
        for late in under_old_numbers.get(message, ()):
            if raised := _raised_by(late, state):
                history.append(state := raised)
    return history


@lru_cache(maxsize=512)
def after(state: State, message: Message) -> State:
    going_on = []
    named = []
    for claim in state.claims:
        left = _left_by(message, claim)
        if left:
            going_on.append(_carried(left, message.decided_at))
        if not left or left.places != claim.places:
            named.append(claim._replace(places=claim.places - left.places) if left else claim)
    raised = [Claim(entry, segment, geo.places_of(segment)) for entry, segment in message.alerts]
    claims = (*raised, *_kept_by_corrected_versions(message), *going_on)

    alerted = frozenset().union(*(claim.places for claim in claims))
    ended = tuple(_without_an_alert(named, claims, alerted, message))
    endings = tuple(_endings(message, ended, state))
    over = (state.over | geo.places_in(each.segment for each in endings)) - alerted
    return State(message, claims, ended, (*state.endings, *endings), over)


def with_what_it_ends(cancellation: Segment, ended: Sequence[Segment]) -> Segment:
    """A cancellation without a zone list gets the area that it ends, or clients that match by area would miss it."""
    if cancellation.level is not Level.CANCELLATION or cancellation.has_zone_list:
        return cancellation
    own = _ended_by(cancellation, ended)
    return geo.cancellation_of(own, words=cancellation) if own else cancellation


@lru_cache(maxsize=64)
def _raised_by(late: Message, state: State) -> State | None:
    """The state after a bulletin under an old number, if that puts any place higher."""
    raised = []
    for entry, segment in late.alerts:
        as_high = [claim for claim in state.claims if claim.segment.rank <= segment.rank]
        places = geo.places_of(segment).difference(*(claim.places for claim in as_high))
        if places or not (geo.places_of(segment) or as_high):
            raised.append(Claim(entry, segment, places))
    if not raised:
        return None
    over = state.over.difference(*(claim.places for claim in raised))
    return State(late, (*raised, *state.claims), (), state.endings, over)


def _left_by(message: Message, claim: Claim) -> Claim | None:
    """What is left of an earlier alert after this message."""
    if message.cancels_everything or (claim.segment.level is Level.THREAT and message.ends_threats):
        return None
    if not claim.places:
        return None if _replaces_an_unknown_area(message, claim.segment) else claim
    places = message.named.left_of(claim.segment, claim.places)
    return claim._replace(places=places) if places else None


def _replaces_an_unknown_area(message: Message, unknown: Segment) -> bool:
    """The next whole message does, unless all of that is about other states."""
    alerts = (segment for entry, segment in message.alerts if entry in message.whole)
    return any(geo.may_overlap(unknown, segment) for segment in (*message.naming, *alerts))


def _carried(claim: Claim, left_out_at: datetime | None) -> Claim:
    """It lasts until its own message expires, and at least an hour from the first that left it out."""
    if claim.expires or not left_out_at:
        return claim
    expires = claim.entry.update_due + GRACE
    if left_out_at - claim.entry.at < LAPSE:
        expires = max(expires, left_out_at + LEAST_CARRIED)
    return claim._replace(expires=expires)


def _kept_by_corrected_versions(message: Message) -> Iterator[Claim]:
    """A correction too ends only what it names. What it corrects can keep an alert, but never end one."""
    for entry in reversed(message.corrected):
        for segment in (each for each in entry.said.segments if each.level.is_alert):
            if left := _left_by(message, Claim(entry, segment, geo.places_of(segment))):
                yield _carried(left, max(each.at for each in message.twins))


def _without_an_alert(
    named: list[Claim], claims: Sequence[Claim], alerted: geo.Places, message: Message
) -> Iterator[Segment]:
    """An ending needs evidence, so an area that is merely said in another way has none."""
    for claim in named:
        if places := claim.places - alerted:
            yield geo.cut_down(claim.segment, places)
        elif not claim.places and (not claims or message.named.has_the_words_of(claim.segment)):
            is_repeated = any(each.segment.area == claim.segment.area for each in claims)
            yield from () if is_repeated else [claim.segment]


def _endings(message: Message, ended: Sequence[Segment], before: State) -> Iterator[Ending]:
    """The message's own cancellations, and then whatever it ends without one."""
    told = before.over
    untold = list(ended)
    for entry, cancellation in (area for area in message.areas if area.segment.level is Level.CANCELLATION):
        own = _ended_by(cancellation, ended)
        untold = [each for each in untold if geo.places_of(each) or each not in own]
        segment = with_what_it_ends(cancellation, ended)
        places = geo.places_of(segment) - told
        is_a_repeat = not places if geo.places_of(segment) else not own and not before.claims and before.endings
        if not is_a_repeat:
            level = min(own, key=lambda each: each.severity).level if own else None
            yield Ending(entry, geo.cut_down(segment, places), entry.effective, level)
        told |= places
    speaker = message.areas[0].entry
    for alert in untold:
        places = geo.places_of(alert) - told
        if places or not geo.places_of(alert):
            yield Ending(speaker, geo.cancellation_of([geo.cut_down(alert, places)]), speaker.effective, alert.level)
        told |= places


def _ended_by(cancellation: Segment, ended: Sequence[Segment]) -> list[Segment]:
    """The parts of these alerts that it names. One that names nothing has ended them all."""
    if not (cancellation.zones or cancellation.area):
        return list(ended)
    named = geo.named_in([cancellation])
    own = []
    for alert in ended:
        places = geo.places_of(alert)
        if taken := places - named.left_of(alert, places):
            own.append(geo.cut_down(alert, taken))
        elif not places and geo.may_overlap(alert, cancellation):
            own.append(alert)
    return own


def _taken_over(state: State, restart: Entry) -> State:
    """Its places go on under the new event, so they get no ending."""
    named = geo.named_in([each for each in restart.said.segments if any(code.is_ending for code in each.codes)])
    left = (claim._replace(places=named.left_of(claim.segment, claim.places)) for claim in state.claims)
    return replace(state, claims=tuple(claim for claim in left if claim.places))
