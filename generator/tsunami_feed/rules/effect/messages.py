"""A message is all of a series' bulletins with one number: text, JSON and TEX, in every product and language."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.model import Bulletin, Entry, Level, Segment, grouped, product
from tsunami_feed.rules.effect.series import is_same_issue


class Area(NamedTuple):
    """One level for some places, and the bulletin that gives it."""

    entry: Entry
    segment: Segment


@dataclass(frozen=True, eq=False)
class Message:
    """The bulletins of a series that have one number, read together."""

    entries: tuple[Entry, ...]  # all of them
    twins: tuple[Entry, ...]  # each product's newest version, in order of arrival
    whole: tuple[Entry, ...]  # the whole forms that count
    areas: tuple[Area, ...]  # most severe first
    corrected: tuple[Entry, ...]
    cut_beside: tuple[Entry, ...]  # the damaged texts that do not stand, and can still raise a level or add a time

    @cached_property
    def at(self) -> datetime:
        return min(entry.at for entry in self.entries)

    @cached_property
    def alerts(self) -> list[Area]:
        return [area for area in self.areas if area.segment.level.is_alert]

    @cached_property
    def naming(self) -> list[Segment]:
        """The segments that can lower a place. A statement, a damaged text and a headline alone lower none."""
        deciding = [entry.said for entry in self.whole if not entry.said.is_statement]
        return [segment for bulletin in deciding for segment in bulletin.segments if not segment.from_text]

    @cached_property
    def named(self) -> geo.Named:
        return geo.named_in(self.naming)

    @cached_property
    def decided_at(self) -> datetime | None:
        """When the centre last had its say on alerts under this number, in a whole bulletin."""
        versions = (entry for entry in (*self.whole, *self.corrected) if not entry.said.is_cut)
        return max((entry.at for entry in versions if not entry.said.is_statement), default=None)

    @property
    def cancels_everything(self) -> bool:
        return bool(self.naming) and not self.alerts and all(map(_is_a_bare_cancellation, self.naming))

    @property
    def ends_threats(self) -> bool:
        """A threat lasts only while each message repeats it, unless that message's areas could not be read."""
        return any(not _is_vague(entry.said) for entry in self.whole)


def counted(entries: Sequence[Entry]) -> list[Entry]:
    """The centres' bulletins that have not been withdrawn."""
    withdrawn = {identifier for entry in entries for identifier in entry.withdraws}
    return [entry for entry in entries if not entry.is_notice and entry.identifier not in withdrawn]


def messages_of(series: Iterable[Entry]) -> list[Message]:
    """In the order of their numbers. The statement products count for themselves, and go in by their time."""
    alike = grouped(series, lambda entry: (product(entry.said.product).is_statement, entry.said.number))
    messages = [message_of(tuple(alike[key])) for key in sorted(alike) if not key[0]]
    earliest = 0
    for statement in (message_of(tuple(alike[key])) for key in sorted(alike) if key[0]):
        earlier = (position for position, each in enumerate(messages, start=1) if each.at <= statement.at)
        earliest = max([earliest, *earlier]) + 1
        messages.insert(earliest - 1, statement)
    return messages


@lru_cache(maxsize=512)
def message_of(entries: tuple[Entry, ...]) -> Message:
    corrected = [old for old in entries if any(corrects(new, old) for new in entries)]
    current = [entry for entry in entries if entry not in corrected]
    whole = _in_english_if_any([entry for entry in current if not entry.said.is_cut])
    # A damaged text counts while there is no whole one. So does a damaged correction, which can only raise.
    damaged = [each for each in current if each.said.is_cut and (not whole or each.said.is_marked_corrected)]
    shown = [entry for entry in current if not entry.said.is_cut] or damaged
    newest = {entry.said.product: entry for entry in sorted(shown, key=_oldest_first)}
    twins = tuple(sorted(newest.values(), key=lambda entry: entry.seq))
    forms = sorted([*whole, *damaged], key=lambda entry: _clearest_first(entry, twins))
    has_english = any(entry.language == "en" for entry in whole)
    return Message(
        entries=entries,
        twins=twins,
        whole=tuple(whole),
        areas=_highest(forms),
        corrected=tuple(old for old in corrected if not old.said.is_cut and (old.language == "en" or not has_english)),
        cut_beside=tuple(cut for cut in damaged if cut not in twins and not _has_come_again(cut, entries)),
    )


def corrects(new: Entry, old: Entry) -> bool:
    """Whether it replaces an older version of its own product, and is not just another form of that."""
    if new.said.product != old.said.product or new.said.is_cut or not is_newer(new, old):
        return False
    if not is_same_issue(old.said, new.said):
        return True
    if new.said.is_marked_corrected and not old.said.is_marked_corrected:
        return True
    if _are_rivals(new.said, old.said):
        return False
    # Two routes can garble one text differently, so a text must say that it is a correction.
    is_same_form = new.said.derived_from == old.said.derived_from
    return is_same_form and (not new.said.is_text or new.said.is_marked_corrected)


def is_newer(one: Entry, other: Entry) -> bool:
    """Of two versions. An original that arrives after its correction does not undo it."""
    if one.said.is_marked_corrected != other.said.is_marked_corrected and is_same_issue(one.said, other.said):
        return one.said.is_marked_corrected
    if _have_two_letters(one.said, other.said):
        return one.said.correction_letter > other.said.correction_letter
    if one.misdated or other.misdated:
        return one.seq > other.seq
    return (one.at, one.seq) > (other.at, other.seq)


def levels_in(bulletin: Bulletin) -> set[tuple[str, tuple[int, int]]]:
    """Each place that a bulletin names, with its rank there."""
    return {(place, each.rank) for each in bulletin.segments for place in geo.places_of(each) or [""]}


def _are_rivals(one: Bulletin, other: Bulletin) -> bool:
    """Whether two versions give different levels, and nothing but their arrival says which is the later."""
    return one.issued == other.issued and not _have_two_letters(one, other) and levels_in(one) != levels_in(other)


def _have_two_letters(one: Bulletin, other: Bulletin) -> bool:
    """Whether they are two corrections of one issue, such as CCA and CCB."""
    return len({one.correction_letter, other.correction_letter} - {""}) == 2 and is_same_issue(one, other)


def _oldest_first(entry: Entry) -> tuple[bool, int]:
    """A later form holds the earlier ones. A cut correction replaces nothing, so it must be put after its original."""
    return entry.said.is_cut and entry.said.is_marked_corrected, entry.seq


def _has_come_again(cut: Entry, versions: Sequence[Entry]) -> bool:
    """Whether more of the same text has come, or a whole correction that is at least as new."""
    whole = (each for each in versions if each.said.product == cut.said.product and not each.said.is_cut)
    is_whole_now = any(each.said.is_marked_corrected and is_same_issue(each.said, cut.said) for each in whole)
    return is_whole_now or any(cut.identifier in each.completes for each in versions)


def _in_english_if_any(forms: list[Entry]) -> list[Entry]:
    return [entry for entry in forms if entry.language == "en"] or forms


def _clearest_first(entry: Entry, twins: tuple[Entry, ...]) -> tuple[bool, bool, bool, bool, int]:
    said = entry.said
    return said.is_cut, not said.has_zone_list, not said.zone_levels, entry not in twins, entry.seq


def _highest(forms: Sequence[Entry]) -> tuple[Area, ...]:
    """Each place with the highest level that any form gives it."""
    listed = [each for entry in forms if entry.said.has_zone_list for each in entry.said.segments if each.zones]
    given = [
        Area(entry, segment)
        for entry in forms
        for segment in entry.said.segments
        if segment.level.is_alert or not entry.said.is_cut or entry == forms[0]
    ]
    kept: list[Area] = []
    for entry, segment in sorted(given, key=lambda area: (area.segment.rank, area.segment.level_unknown)):
        higher = [area.segment for area in kept if area.entry != entry]
        if not (places := geo.places_of(segment)):
            if not _is_said_better(segment, entry, forms, higher):
                kept.append(Area(entry, segment))
            continue
        if segment.zones_are_ours and not entry.said.has_zone_list:
            places = geo.beside_a_list(segment, listed)
        if places := places - geo.places_in(higher):
            kept.append(Area(entry, geo.cut_down(segment, places)))
    return tuple(sorted(kept, key=lambda area: area.segment.severity))


def _is_said_better(unknown: Segment, entry: Entry, forms: Sequence[Entry], higher: list[Segment]) -> bool:
    """An alert for an unknown area stands unless another form has one as high there. Other words are the first's."""
    if unknown.level.is_alert:
        return geo.accounts_for(higher, unknown)
    deciding = next((each for each in forms if not each.said.is_statement), forms[0])
    return entry != deciding


def _is_vague(bulletin: Bulletin) -> bool:
    first = bulletin.segments[0]
    return first.level_unknown or (first.from_text and first.level.is_alert)


def _is_a_bare_cancellation(segment: Segment) -> bool:
    return segment.level is Level.CANCELLATION and not (segment.zones or segment.has_zone_list or segment.area)
