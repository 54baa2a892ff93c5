"""An operator takes a bulletin back. What is in effect is then as if it had never come."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed import geo, urls
from tsunami_feed.model import SAME_ISSUE, Bulletin, Entry, Segment, Withdrawal
from tsunami_feed.rules.effect import (
    Board,
    ChangeKind,
    Standing,
    board_at,
    corrects,
    counted,
    have_one_origin,
    level_changes,
    messages_of,
    series_of,
)
from tsunami_feed.rules.incoming.desk import Decision, Desk, next_revision
from tsunami_feed.rules.listing import number_in_product
from tsunami_feed.rules.outgoing import Draft, new_area_messages, newly_warned, numbered_after, with_segments

TWINS_APART = timedelta(hours=1)


def withdrawn_with(entry: Entry, held: Sequence[Entry]) -> list[Entry]:
    """The bulletin in each of its forms, and its twins. A correction is another bulletin."""
    standing = set(counted(held))
    series = next(each.entries for each in series_of(held) if entry in each.entries)
    message = next(each for each in messages_of(e for e in series if e in standing) if entry in each.entries)

    def times_corrected(version: Entry) -> int:
        return sum(corrects(version, old) and not old.completes and not old.said.is_cut for old in message.entries)

    def goes_with_it(other: Entry) -> bool:
        if other.said.product == entry.said.product:
            return not corrects(other, entry) and not corrects(entry, other)
        is_as_corrected = bool(times_corrected(other)) == bool(times_corrected(entry))
        return is_as_corrected or (other.said.zone_levels, other.said.level) == (
            entry.said.zone_levels,
            entry.said.level,
        )

    return sorted(filter(goes_with_it, message.entries), key=lambda each: each.seq)


def board_without(withdrawn: Sequence[Entry], held: Sequence[Entry], now: datetime) -> Board:
    return board_at(now, (entry for entry in counted(held) if entry not in withdrawn))


def withdrawal_against(entry: Entry, series: Sequence[Entry], held: Sequence[Entry]) -> Entry | None:
    """The notice that has withdrawn this bulletin or its twin, by whatever route and in whatever form it now comes."""
    for notice in held:
        withdrawal = notice.bulletin.withdrawal
        if not withdrawal or (notice.audience, notice.said.number) != (entry.audience, entry.said.number):
            continue
        withdrawn = [old for old in series if old.identifier in notice.withdraws]
        is_its_event = withdrawn if notice.withdraws else _is_about(notice.bulletin, entry)
        # A correction that changes its levels is news from the centre.
        is_news = any(corrects(entry, old) and _levels(old.said) != _levels(entry.said) for old in withdrawn)
        apart = abs(entry.said.issued - withdrawal.issued)
        if entry.said.product == notice.said.product:
            is_it = apart <= SAME_ISSUE
        else:
            is_it = apart <= TWINS_APART and entry.said.level is withdrawal.level
        if is_its_event and is_it and not is_news:
            return notice
    return None


def withdraw(notice: Bulletin, withdrawal: Withdrawal, desk: Desk) -> Decision:
    """A Cancel, and then a message that restates what is in effect. Without a target it only bars the bulletin."""
    target = _named_by(notice, withdrawal, desk.held)
    if target and target not in counted(desk.held):
        return Decision(why_nothing=f"{target.identifier} is withdrawn already")
    cancel = _cancel(notice, target, desk)
    before = board_at(cancel.at, desk.held)
    after = board_at(cancel.at, [*desk.held, cancel]).of(cancel)
    was = [before.of(target)] if target else []

    ended = list(_ended(was[0], after)) if was else []
    cancel = with_segments(cancel, numbered_after((), (segment for segment, _ in ended)) or notice.segments)
    withdrawn = (each for each in desk.held if not {each.identifier, *each.restates}.isdisjoint(cancel.withdraws))
    replaced = dict.fromkeys([*withdrawn, *(message for _, message in ended)])
    drafts = [Draft(cancel, cancel.bulletin, tuple(replaced))]
    if after.in_effect:
        drafts.append(_restatement(cancel, after, newly_warned(was, after.held), desk))
    return Decision(_with_area_messages(drafts, before, desk))


def _named_by(notice: Bulletin, withdrawal: Withdrawal, held: Sequence[Entry]) -> Entry | None:
    """A mirror may hold the bulletin under another identifier, and in another event."""
    key = notice.centre, notice.product, notice.number
    versions = (each for each in held if number_in_product(each) == key and not each.is_notice)
    alike = [each for each in versions if abs(each.bulletin.issued - withdrawal.issued) <= SAME_ISSUE]
    named = (each for each in alike if each.identifier == withdrawal.identifier)
    return next(named, None) or next((each for each in reversed(alike) if _is_about(notice, each)), None)


def _is_about(notice: Bulletin, entry: Entry) -> bool:
    return notice.event_id in (entry.event.id, entry.centre_id) or have_one_origin(notice.origin, entry.said.origin)


def _cancel(notice: Bulletin, target: Entry | None, desk: Desk) -> Entry:
    """It is dated by the notice, so that it has the same bytes if a restored ledger must publish it again."""
    event = [entry for entry in desk.held if target and entry.event == target.event]
    time = max([notice.issued if desk.terms.exercise else min(notice.issued, desk.now), *(e.effective for e in event)])
    time = time.replace(microsecond=0)
    name = target.identifier if target else f"{notice.centre}-{notice.number}-{notice.event_id}"
    about = target.bulletin if target else notice
    entry = Entry(
        seq=desk.next_seq,
        bulletin=replace(notice, issued=time, origin=about.origin, event_id=about.event_id),
        status=target.status if target else desk.terms.status(notice),
        identifier=desk.unused(f"{name}-withdrawn"),
        sender=target.sender if target else desk.terms.senders[notice.centre],
        profile=desk.terms.profile,
        revision=1,
        at=time,
        event_folder=target.event_folder if target else urls.new_event_folder(notice),
        withdraws=tuple(each.identifier for each in withdrawn_with(target, desk.held)) if target else (),
    )
    return replace(entry, revision=next_revision(entry, desk.held))


def _ended(before: Standing, after: Standing) -> Iterator[tuple[Segment, Entry]]:
    """Each area that is left without an alert, and the message that held it."""
    going_on = [alert.segment for alert in after.held]
    holders = {alert.segment: alert.message for alert in before.held}
    for change in level_changes(list(holders), going_on):
        if change.kind is not ChangeKind.UNLISTED or not change.before:
            continue
        # Where either area is unknown, the two may be one coast.
        are_known = (geo.places_of(each) and geo.places_of(change.segment) for each in going_on)
        if all(
            known or not geo.may_overlap(each, change.segment) for each, known in zip(going_on, are_known, strict=True)
        ):
            yield geo.cancellation_of([change.segment]), holders[change.before]


def _restatement(cancel: Entry, standing: Standing, warned: geo.Places, desk: Desk) -> Draft:
    """Clients have dropped the older messages, and would not take them again."""
    word = standing.entry
    entry = replace(
        word,
        seq=cancel.seq + 1,
        bulletin=replace(word.bulletin, issued=cancel.at, warnings=()),
        identifier=desk.unused(f"{word.identifier}-restated"),
        profile=cancel.profile,
        revision=next_revision(word, [*desk.held, cancel]),
        at=cancel.at,
        arrived_early=None,
        completes=(),
        areas=(),
        corrects=False,
        restates=tuple(twin.identifier for twin in standing.twins),
    )
    own = [each for each in word.own if not each.level.is_alert]
    own += (alert.segment for alert in standing.held if alert.source == word)
    others = numbered_after(word.own, (alert.segment for alert in standing.held if alert.source != word))
    return Draft(
        entry=with_segments(entry, [*own, *others]),
        whole=replace(desk.whole(word), issued=cancel.at, warnings=()),
        replaces=tuple(old for old in standing.entries if not old.bulletin.withdrawal),
        newly_warned=warned if entry.is_real else frozenset(),
        copy_of=word,
    )


def _with_area_messages(drafts: list[Draft], before: Board, desk: Desk) -> list[Draft]:
    """The endings go with the Cancel, and the alerts with the message that restates them."""
    cancel = drafts[0].entry
    board = board_at(cancel.at, [*desk.held, *(draft.entry for draft in drafts)])
    areas = new_area_messages(cancel, before, board, desk.now, last_published=cancel.seq - 1)
    endings = [area._replace(source=cancel) for area in areas if area.message.is_ending]
    alerts = [area for area in areas if not area.message.is_ending]
    shares = [endings, alerts] if len(drafts) > 1 else [[*alerts, *endings]]
    return [
        draft.with_areas(area._replace(message=area.message.held_by(draft.entry)) for area in share)
        for draft, share in zip(drafts, shares, strict=True)
    ]


def _levels(bulletin: Bulletin) -> object:
    return bulletin.levels, bulletin.zone_levels
