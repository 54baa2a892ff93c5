"""Which of the authority's messages stand, going by its own later ones. The centres have no say here."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta

from tsunami_feed.model import LAPSE, AuthorityMessage, Channel, Purpose
from tsunami_feed.rules.coast.authority import AuthorityPart
from tsunami_feed.rules.coast.endings import How

REMINDER_BEFORE = timedelta(minutes=30)
OF_DANGER = (Purpose.ALERT, Purpose.UNRANKED)


def series_at(now: datetime, messages: Sequence[AuthorityMessage]) -> list[AuthorityPart]:
    """What is left of each message, oldest first. An ended alert stays, and so does a withdrawn all-clear."""
    parts: list[AuthorityPart] = []
    for message in _in_order(_once_each(messages)):
        if withdrawal := withdrawal_of(message, messages):
            parts = list(_after_a_mistake(parts, message, withdrawal))
        elif message.purpose is not Purpose.WITHDRAWAL:
            parts = [left for part in parts for left in _left_of(part, message) if left.pieces]
            if message.purpose is not Purpose.CANCELLATION:
                parts.append(AuthorityPart(message, message.pieces))
    return [aged for part in parts if part.pieces and (aged := _aged(part, now))]


def withdrawal_of(message: AuthorityMessage, messages: Sequence[AuthorityMessage]) -> AuthorityMessage | None:
    """The message that took this one back, or another that says the same alert again."""
    same = [each for each in messages if each.first_identifier == message.first_identifier]
    withdrawals = (each for each in messages if each.purpose is Purpose.WITHDRAWAL)
    return next((each for each in withdrawals if any(map(each.refers_to, same))), None)


def _in_order(messages: Sequence[AuthorityMessage]) -> list[AuthorityMessage]:
    """By their times. But a clock can be wrong, so nothing that had come before a command counts as later than it."""
    order = {}
    next_command = datetime.max.replace(tzinfo=UTC)
    for message in sorted(messages, key=lambda each: each.seq, reverse=True):
        at = min(message.at, next_command)
        # A tool's message can come before the one of the same second that it references.
        order[message.seq] = at, message.is_signed_here or bool(message.references), message.seq
        next_command = at if message.is_signed_here else next_command
    return sorted(messages, key=lambda each: order[each.seq])


def _once_each(messages: Sequence[AuthorityMessage]) -> list[AuthorityMessage]:
    """A message can come by the inbox and then by the feed, which is the one to trust."""
    trusted = {each.identifier for each in messages if each.channel is not Channel.INBOX}
    return [each for each in messages if each.channel is not Channel.INBOX or each.identifier not in trusted]


def _after_a_mistake(
    parts: Sequence[AuthorityPart], mistake: AuthorityMessage, withdrawal: AuthorityMessage
) -> Iterator[AuthorityPart]:
    """What it replaced stands again, apart from an all-clear. That must be given anew."""
    for part in parts:
        is_spoilt = part.message.purpose is Purpose.ALL_CLEAR and mistake.purpose in OF_DANGER
        yield part._replace(pieces=part.pieces - mistake.pieces) if is_spoilt else part
    if mistake.purpose in (Purpose.ALERT, Purpose.ALL_CLEAR):
        yield AuthorityPart(mistake, mistake.pieces, How.WITHDRAWN, withdrawal.at)


def _left_of(old: AuthorityPart, new: AuthorityMessage) -> Iterator[AuthorityPart]:
    """What a later message leaves of an earlier one."""
    rest = old._replace(pieces=old.pieces - new.pieces)
    if new.is_signed_here:
        yield rest
    elif not old.ended and _takes_the_place_of(new, old.message):
        if old.message.purpose is Purpose.ALERT:
            left = rest if new.purpose in (Purpose.ALERT, Purpose.ALL_CLEAR) else old
            yield left._replace(ended=How.CANCELLED, ended_at=new.at)
    elif new.purpose is Purpose.ALL_CLEAR:
        yield rest
    elif new.purpose in OF_DANGER:
        # A CAP tool can have several alerts on one piece of our coast, such as one for each group of islands.
        is_over = bool(old.ended) or old.message.expires <= new.at
        yield rest if is_over or old.message.purpose is Purpose.ALL_CLEAR else old
    else:
        yield old


def _takes_the_place_of(new: AuthorityMessage, old: AuthorityMessage) -> bool:
    """Whether a message from the authority's own tool ends an earlier one, wherever that was for."""
    if new.purpose is Purpose.UNRANKED or (new.channel is Channel.INBOX and old.channel is not Channel.INBOX):
        return False
    has_its_areas = bool(old.areas) and {*map(str.casefold, new.areas)} >= {*map(str.casefold, old.areas)}
    return new.refers_to(old) or (new.purpose in (Purpose.ALL_CLEAR, Purpose.PARTIAL_ALL_CLEAR) and has_its_areas)


def _aged(part: AuthorityPart, now: datetime) -> AuthorityPart | None:
    expires = part.message.expires
    if part.message.purpose is not Purpose.ALERT:
        return part if part.message.at - LAPSE < now < expires else None
    if part.ended:
        return part
    if expires <= now:
        return part._replace(ended=How.RAN_OUT, ended_at=expires)
    return part._replace(is_running_out=expires - now <= REMINDER_BEFORE)
