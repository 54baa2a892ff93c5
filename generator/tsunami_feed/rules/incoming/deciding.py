"""The policy of admission."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from tsunami_feed import urls
from tsunami_feed.model import Bulletin, Entry
from tsunami_feed.rules.effect import board_at, corrects, counted, is_newer, is_same_issue, series_of
from tsunami_feed.rules.incoming import forms, marks
from tsunami_feed.rules.incoming.dating import dated
from tsunami_feed.rules.incoming.desk import Decision, Desk, next_revision
from tsunami_feed.rules.incoming.filing import filed
from tsunami_feed.rules.incoming.withdrawal import withdraw, withdrawal_against
from tsunami_feed.rules.listing import number_in_product
from tsunami_feed.rules.outgoing import Draft, as_an_update, new_area_messages, newly_warned


def decide(bulletin: Bulletin, desk: Desk) -> Decision:
    """What to publish for a bulletin that has just come, and what it shows about those that are held."""
    if not bulletin.withdrawal and not desk.terms.is_test(bulletin) and marks.is_a_known_test(bulletin, desk.held):
        bulletin = replace(bulletin, test_signs=(marks.MARKED_ELSEWHERE,))
    is_test = desk.terms.is_test(bulletin)
    own_tree = replace(desk, held=[entry for entry in desk.held if entry.test == is_test])
    if bulletin.withdrawal:
        return withdraw(bulletin, bulletin.withdrawal, own_tree)
    decision = _admit(bulletin, own_tree)
    return decision._replace(tests_gone_out=marks.gone_out_as_real(bulletin, desk.held)) if is_test else decision


def _admit(bulletin: Bulletin, desk: Desk) -> Decision:
    entry = _entry_for(bulletin, desk)
    series = next(each.entries for each in series_of([*desk.held, entry]) if entry in each.entries)
    versions = [old for old in series if old != entry and number_in_product(old) == number_in_product(entry)]
    if repeated := next((old for old in versions if forms.is_repeat(bulletin, old, desk.whole(old))), None):
        return Decision(why_nothing=f"a repeat of {repeated.identifier}")
    if notice := withdrawal_against(entry, series, desk.held):
        return Decision(why_nothing=f"withdrawn by {notice.identifier}")

    standing = set(counted(desk.held))
    versions = sorted((old for old in versions if old in standing), key=lambda old: old.seq)
    other_forms = [old for old in versions if _is_another_form(old, entry)]
    is_outdated = other_forms and any(corrects(each, other_forms[-1]) for each in versions)
    if is_outdated and not forms.raises_a_level(entry, other_forms):  # A correction ends only what it names.
        return Decision(why_nothing=f"a form of {other_forms[-1].identifier}, which has been corrected")
    if not other_forms or any(corrects(old, entry) for old in versions):
        return _published(replace(entry, corrects=any(is_newer(entry, old) for old in versions)), bulletin, desk)
    # It corrects one of the forms that were merged, and keeps what the others gave.
    is_correction = any(corrects(entry, old) and old.identifier in other_forms[-1].completes for old in versions)
    return _admit_another_form(replace(entry, corrects=is_correction), bulletin, other_forms, desk)


def _admit_another_form(entry: Entry, bulletin: Bulletin, other_forms: list[Entry], desk: Desk) -> Decision:
    held = other_forms[-1]
    whole = desk.whole(held)
    together = forms.filled_in(whole, bulletin)
    is_news = entry.is_correction or forms.raises_a_level(entry, other_forms)
    warnings = forms.disagreement(entry, other_forms)
    is_wanted = is_news or forms.adds_detail(entry, together, other_forms, whole)
    # An upgrade publishes nothing for the files that have long lain beside each other in an inbox.
    if held.seq <= desk.last_before_texts and (bulletin.is_text or not is_news):
        is_wanted = False
    if not is_wanted:
        amended = _with_its_id_noted(held, entry.centre_id, desk.held)
        return Decision(amended=amended, why_nothing=f"a repeat of {held.identifier}", warnings=warnings)

    together = replace(together, warnings=(*entry.bulletin.warnings, *warnings))
    entry = replace(
        entry,
        bulletin=replace(forms.lean(together), event_id=entry.event.id, segments=entry.said.segments),
        as_given=entry.said,
        at=max(entry.at, held.at),
        observed=_observed(together),
        completes=() if is_news else (*held.completes, held.identifier),
        corrects=entry.is_correction or held.is_correction,
        own_digest=forms.digest_of(bulletin),
    )
    return _published(entry, together, desk)


def _published(entry: Entry, whole: Bulletin, desk: Desk) -> Decision:
    *held, entry = filed([*desk.held, entry])
    entry = _named(entry, held, desk)
    before = board_at(entry.at, held)
    series = board_at(entry.at, [*held, entry])
    entry, replaces = as_an_update(entry, series)

    time = max(each.at for each in series.of(entry).entries)
    board = board_at(time, [*held, entry])
    in_its_event = [each for each in before.active if each.entry.event == entry.event or each.entry in replaces]
    stands = entry.is_real and entry in board.of(entry).twins
    draft = Draft(
        entry=entry,
        whole=replace(whole, event_id=entry.event.id, warnings=entry.bulletin.warnings),
        replaces=replaces,
        newly_warned=newly_warned(in_its_event, board.of(entry).held) if stands else frozenset(),
    )
    amended = _amended(desk.held, held)
    without_it = before if time == entry.at and not amended else board_at(time, desk.held)
    areas = new_area_messages(entry, without_it, board, desk.now, last_published=desk.last_published)
    return Decision([draft.with_areas(areas)], amended)


def _entry_for(bulletin: Bulletin, desk: Desk) -> Entry:
    """It has no name or folder until its event is known."""
    entry = Entry(
        seq=desk.next_seq,
        bulletin=forms.lean(bulletin),
        status=desk.terms.status(bulletin),
        identifier="",
        sender=desk.terms.senders[bulletin.centre],
        profile=desk.terms.profile,
        revision=1,
        at=bulletin.issued,
        event_folder="",
        observed=_observed(bulletin),
        corrects=False,
    )
    return entry if desk.terms.exercise else dated(entry, desk.now)  # An exercise keeps its own clock.


def _named(entry: Entry, held: Sequence[Entry], desk: Desk) -> Entry:
    bulletin = entry.bulletin
    event = [each for each in held if each.event == entry.event]
    own_folder = f"/{bulletin.event_id}/"
    folders = (each.event_folder for each in event if each.bulletin.centre == bulletin.centre)
    folder = next((each for each in folders if each.endswith(own_folder)), urls.new_event_folder(bulletin))
    entry = replace(entry, event_folder=folder)
    revision = next_revision(entry, held)

    plain = f"{bulletin.centre}-{bulletin.number}-{bulletin.event_id}"
    versions = [each for each in event if number_in_product(each) == number_in_product(entry) and not each.is_notice]
    if revision == 1:
        identifier = desk.unused(plain, f"{plain}-{bulletin.product}")
    else:
        identifier = desk.unused(f"{versions[0].identifier if versions else plain}-r{revision}")
    other_ids = {each.centre_id for each in (*event, entry) if not each.is_notice} - {"", bulletin.event_id}
    return replace(entry, identifier=identifier, revision=revision, other_ids=tuple(sorted(other_ids)))


def _is_another_form(old: Entry, new: Entry) -> bool:
    """And neither a correction of it, nor what it corrects."""
    both = old.said, new.said
    if any(a.is_cut and a.is_marked_corrected and not b.is_marked_corrected for a, b in permutations(both)):
        return False
    return is_same_issue(old.said, new.said) and not corrects(new, old) and not corrects(old, new)


def _with_its_id_noted(text: Entry, centre_id: str, held: Sequence[Entry]) -> list[Entry]:
    """A form that adds nothing else can still show which event a text is of."""
    if text.centre_id or not centre_id:
        return []
    return _amended(held, filed([replace(text, noted_id=centre_id) if each == text else each for each in held]))


def _amended(before: Sequence[Entry], after: Sequence[Entry]) -> list[Entry]:
    return [new for old, new in zip(before, after, strict=True) if new is not old]


def _observed(bulletin: Bulletin) -> tuple[tuple[str, float], ...]:
    return tuple((site.name, site.observed_height.meters) for site in bulletin.sites if site.observed_height)
