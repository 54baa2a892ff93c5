"""Makes the authority's messages out of what its officer has typed: their identifiers, references and refusals."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed.errors import RequestRefusedError
from tsunami_feed.geo import Coast
from tsunami_feed.model import LAPSE, AuthorityMessage, AuthorityText, Purpose
from tsunami_feed.rules.coast import Authority, AuthorityPart, Facts, series_at, why_no_all_clear, withdrawal_of


def messages_for(draft: AuthorityMessage, authority: Authority, facts: Facts, next_seq: int) -> list[AuthorityMessage]:
    """The draft as it is to be signed, and after a withdrawal each alert that then stands again.

    Raises RequestRefusedError, with the reason, if it must not go out.
    """
    held = facts.authority_messages
    _check(draft, authority, facts)
    if draft.purpose is not Purpose.WITHDRAWAL:
        return [_issued(_with_references(draft, held), authority, held, next_seq)]
    messages = [_issued(draft, authority, held, next_seq)]
    for alert in _brought_back(messages[0], facts):
        again = replace(alert.message, sent=draft.sent, pieces=alert.pieces, restates=alert.message.first_identifier)
        so_far = [*held, *messages]
        messages.append(_issued(_with_references(again, so_far), authority, so_far, next_seq + len(messages)))
    return messages


def withdrawal_for(
    mistake: AuthorityMessage, reason: str, now: datetime, held: Sequence[AuthorityMessage], coast: Coast
) -> AuthorityMessage:
    """The draft that takes a message back, together with any that say the same alert again."""
    same = [each for each in held if each.first_identifier == mistake.first_identifier]
    pieces = frozenset(piece for each in same for piece in each.pieces) or coast.pieces
    references = tuple(dict.fromkeys(each.reference for each in same))
    return AuthorityMessage(
        Purpose.WITHDRAWAL, now, now + LAPSE, (AuthorityText("en", reason),), pieces, references=references
    )


def _check(draft: AuthorityMessage, authority: Authority, facts: Facts) -> None:
    if draft.expires <= facts.now:
        raise RequestRefusedError("its time ran out before it could be published")
    if not draft.pieces <= authority.coast.pieces and draft.purpose is not Purpose.WITHDRAWAL:
        raise RequestRefusedError(f"it is for places that are not on the coast of {authority.coast.name}")
    if draft.purpose is Purpose.ALL_CLEAR:
        if reason := why_no_all_clear(AuthorityPart(draft, draft.pieces), authority.coast, facts):
            raise RequestRefusedError(f"no all-clear can be given: {reason}")
    elif draft.purpose is Purpose.WITHDRAWAL:
        _check_a_withdrawal(draft, facts.authority_messages)


def _check_a_withdrawal(draft: AuthorityMessage, held: Sequence[AuthorityMessage]) -> None:
    if not (mistake := next(filter(draft.refers_to, held), None)):
        raise RequestRefusedError("that message ran out days ago, so there is nothing to take back")
    if mistake.purpose is Purpose.WITHDRAWAL:
        raise RequestRefusedError(f"{mistake.identifier}: it is a withdrawal")
    if withdrawal_of(mistake, held):
        raise RequestRefusedError(f"{mistake.identifier}: it is withdrawn already")


def _with_references(draft: AuthorityMessage, held: Sequence[AuthorityMessage]) -> AuthorityMessage:
    """A reader drops each message that is referenced. So one is named only if none of it is left in effect."""
    in_effect = {part.message.identifier: part.pieces for part in series_at(draft.sent, held) if not part.ended}
    replaced = (
        each
        for each in held
        if each.purpose in (Purpose.ALERT, Purpose.ALL_CLEAR)
        and draft.sent < each.expires
        and not withdrawal_of(each, held)
        and frozenset() < in_effect.get(each.identifier, each.pieces) <= draft.pieces
    )
    return replace(draft, references=tuple(dict.fromkeys(each.reference for each in replaced)))


def _brought_back(withdrawal: AuthorityMessage, facts: Facts) -> Iterator[AuthorityPart]:
    """A reader dropped these alerts when the mistake referenced them, and must be given them again."""
    mistakes = list(filter(withdrawal.refers_to, facts.authority_messages))
    for part in series_at(facts.now, [*facts.authority_messages, withdrawal]):
        message = part.message
        is_an_alert_of_ours = message.purpose is Purpose.ALERT and message.is_signed_here and not part.ended
        if is_an_alert_of_ours and any(mistake.refers_to(message) for mistake in mistakes):
            yield part


def _issued(
    draft: AuthorityMessage, authority: Authority, held: Sequence[AuthorityMessage], seq: int
) -> AuthorityMessage:
    """It is dated after any that came just before it, since readers order messages by the second."""
    just_before = (each.at for each in held if each.at < draft.sent + timedelta(minutes=1))
    sent = max([draft.sent, *(at + timedelta(seconds=1) for at in just_before)])
    if authority.oid:
        identifier = f"urn:oid:{authority.oid}." + ".".join(map(str, (*sent.utctimetuple()[:6], seq)))
    else:
        identifier = f"authority-{sent:%Y%m%dT%H%M%SZ}-{seq}"
    expires = max(draft.expires, sent + timedelta(seconds=1)) if draft.purpose is Purpose.ALERT else sent + LAPSE
    return replace(draft, seq=seq, identifier=identifier, sender=authority.sender, sent=sent, expires=expires)
