"""An operator takes a bulletin back. What is in effect is then as if it had never come."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed import urls
from tsunami_feed.model import Bulletin, Entry, Segment, Withdrawal, product
from tsunami_feed.rules.admission import Terms, earlier_versions, unused, warned_zones, with_segments
from tsunami_feed.rules.alerts import Alert, standings
from tsunami_feed.rules.area_messages import new_area_messages
from tsunami_feed.rules.draft import Draft
from tsunami_feed.rules.extent import (
    can_tell_what_is_left,
    cancellation_of,
    cut_down,
    exact_places,
    exact_places_of,
    numbered_after,
)
from tsunami_feed.rules.forms import SAME_ISSUE
from tsunami_feed.rules.sequence import are_twins, counted, number_in_series

TWINS_APART = timedelta(hours=1)


def withdrawn_with(entry: Entry, event: Sequence[Entry]) -> list[Entry]:
    """The bulletin in each of its forms, and its twins. A correction is another bulletin."""

    def is_a_form(one: Entry, other: Entry) -> bool:
        is_same_time = abs(one.bulletin.issued - other.bulletin.issued) <= SAME_ISSUE
        is_other_form = is_same_time and one.bulletin.derived_from != other.bulletin.derived_from
        is_completed = one.identifier in other.completes or other.identifier in one.completes
        return number_in_series(one) == number_in_series(other) and (one == other or is_other_form or is_completed)

    candidates = counted(event)
    forms = [other for other in candidates if is_a_form(entry, other)]
    twins = [other for other in candidates if any(are_twins(form, other) for form in forms)]
    return [other for other in candidates if any(is_a_form(each, other) for each in (*forms, *twins))]


def named_by_withdrawal(notice: Bulletin, withdrawal: Withdrawal, entries: Sequence[Entry]) -> Entry | None:
    """A mirror may hold the bulletin under another identifier, and in another event."""

    def is_about_its_earthquake(entry: Entry) -> bool:
        ours, theirs = notice.origin.time, entry.bulletin.origin.time
        return entry.event.id == notice.event_id or bool(ours and theirs and abs(ours - theirs) <= SAME_ISSUE)

    versions = (each for each in earlier_versions(notice, entries) if not each.is_notice)
    alike = [each for each in versions if abs(each.bulletin.issued - withdrawal.issued) <= SAME_ISSUE]
    named = (each for each in alike if each.identifier == withdrawal.identifier)
    return next(named, None) or next(filter(is_about_its_earthquake, reversed(alike)), None)


def withdrawal_against(bulletin: Bulletin, event: Sequence[Entry]) -> Entry | None:
    """The notice that has withdrawn this bulletin or its twin, by whatever route and in whatever form it now comes."""
    for notice in event:
        withdrawal = notice.bulletin.withdrawal
        if withdrawal and (notice.audience, notice.bulletin.number) == (
            product(bulletin.product).audience,
            bulletin.number,
        ):
            apart = abs(bulletin.issued - withdrawal.issued)
            is_a_twin = bulletin.product != notice.bulletin.product and apart <= TWINS_APART
            if (is_a_twin and bulletin.level is withdrawal.level) or (not is_a_twin and apart <= SAME_ISSUE):
                return notice
    return None


def alerts_without(withdrawn: Sequence[Entry], thread: Sequence[Entry], now: datetime) -> list[Alert]:
    rest = [entry for entry in counted(thread) if entry not in withdrawn]
    return [alert for standing in standings(rest, now) for alert in standing.alerts()]


def withdraw(
    notice: Bulletin,
    target: Entry | None,
    event: Sequence[Entry],
    *,
    seq: int,
    now: datetime,
    terms: Terms,
    is_taken: Callable[[str], bool],
) -> list[Draft]:
    """A Cancel, and then a message that restates what is in effect. Without a target it only bars the bulletin."""
    thread = [entry for entry in event if entry.audience == product(notice.product).audience]
    withdrawn = withdrawn_with(target, event) if target else []
    time = max([now.replace(microsecond=0), *(entry.effective for entry in thread)])
    before = alerts_without([], thread, time)
    after = alerts_without(withdrawn, thread, time)
    ended = list(_ended(before, after))

    name = target.identifier if target else f"{notice.centre}-{notice.number}-{notice.event_id}"
    cancel = Entry(
        seq=seq,
        bulletin=replace(notice, issued=time, origin=target.bulletin.origin if target else notice.origin),
        status=target.status if target else terms.status(notice),
        identifier=unused(f"{name}-withdrawn", is_taken=is_taken),
        sender=target.sender if target else terms.senders[notice.centre],
        profile=terms.profile,
        revision=len(earlier_versions(notice, event)) + 1,
        at=time,
        event_folder=target.event_folder if target else urls.new_event_folder(notice),
        withdraws=tuple(entry.identifier for entry in withdrawn),
    )
    cancel = with_segments(cancel, numbered_after((), (segment for segment, _ in ended)) or notice.segments)
    restatements = (entry for entry in thread if not set(entry.restates).isdisjoint(cancel.withdraws))
    replaced = dict.fromkeys([*withdrawn, *restatements, *(message for _, message in ended)])
    drafts = [Draft(cancel, (), tuple(replaced), frozenset())]
    if after:
        warned = warned_zones(each.segment for each in after) - warned_zones(each.segment for each in before)
        drafts.append(_restatement(cancel, thread, warned, is_taken))
    return _with_area_messages(drafts, event, now)


def _ended(before: list[Alert], after: list[Alert]) -> Iterator[tuple[Segment, Entry]]:
    """Each area that is left without an alert, and the message that held it."""
    going_on = [alert.segment for alert in after]
    for segment, _, message in before:
        places = exact_places(segment) - exact_places_of(going_on)
        if (places or not going_on) and can_tell_what_is_left(segment, going_on):
            yield cut_down(cancellation_of(segment), places), message


def _restatement(cancel: Entry, thread: list[Entry], warned: frozenset[str], is_taken: Callable[[str], bool]) -> Draft:
    """Clients have dropped the older messages, and would not take them again."""
    (standing,) = standings([*thread, cancel], cancel.at)
    word = standing.entry
    entry = replace(
        word,
        seq=cancel.seq + 1,
        bulletin=replace(word.bulletin, issued=cancel.at, warnings=()),
        identifier=unused(f"{word.identifier}-restated", is_taken=is_taken),
        profile=cancel.profile,
        revision=len(earlier_versions(word.bulletin, [*thread, cancel])) + 1,
        at=cancel.at,
        arrived_early=None,
        completes=(),
        areas=(),
        restates=tuple(twin.identifier for twin in standing.twins),
    )
    carried = numbered_after(word.own, (alert.segment for alert in standing.carried))
    replaces = tuple(old for old in thread if not old.bulletin.withdrawal)
    return Draft(with_segments(entry, [*word.own, *carried]), (), replaces, warned if entry.is_real else frozenset())


def _with_area_messages(drafts: list[Draft], event: Sequence[Entry], now: datetime) -> list[Draft]:
    """The endings go with the Cancel, and the alerts with the message that restates them."""
    cancel = drafts[0].entry
    areas = new_area_messages(cancel, [*event, *(draft.entry for draft in drafts)], now, last_published=cancel.seq - 1)
    return [
        draft.with_areas(
            area._replace(message=area.message.held_by(draft.entry), source=cancel if is_cancel else area.source)
            for area in areas
            if area.message.is_ending == is_cancel
        )
        for draft, is_cancel in zip(drafts, (True, False), strict=False)
    ]
