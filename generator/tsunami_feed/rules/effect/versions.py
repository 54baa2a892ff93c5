"""Which version of a bulletin stands. Every page and list asks here, so that no two can disagree."""

from collections.abc import Sequence

from tsunami_feed.model import Entry, Fate, grouped
from tsunami_feed.rules.effect.messages import Message, corrects, counted, messages_of
from tsunami_feed.rules.listing import preferred


def later_versions(entries: Sequence[Entry]) -> dict[Entry, Entry]:
    """Each bulletin that does not stand, with the version that stands in its place."""
    return {
        old: _in_place_of(old, message)
        for message in _messages_with_versions(entries)
        for old in message.entries
        if old not in message.twins
    }


def cut_corrections(entries: Sequence[Entry]) -> dict[Entry, list[Entry]]:
    """Each version that stands, with its corrections that came only in part. They raise it, and never replace it."""
    found: dict[Entry, list[Entry]] = {}
    for message in _messages_with_versions(entries):
        for cut in (each for each in message.cut_beside if each.said.is_marked_corrected):
            found.setdefault(_in_place_of(cut, message), []).append(cut)
    return found


def fates_of(entries: Sequence[Entry]) -> dict[str, Fate]:
    """By identifier, the bulletins of a list that have been corrected or withdrawn."""
    corrected = (
        old.identifier
        for message in _messages_with_versions(entries)
        for old in message.entries
        if any(corrects(new, old) for new in message.entries)
    )
    withdrawn = (identifier for entry in entries for identifier in entry.withdraws)
    return dict.fromkeys(corrected, Fate.CORRECTED) | dict.fromkeys(withdrawn, Fate.WITHDRAWN)


def _messages_with_versions(entries: Sequence[Entry]) -> list[Message]:
    def number_in_series(entry: Entry) -> object:
        return entry.event, entry.audience, entry.said.number

    wanted = {number_in_series(entry) for entry in entries if entry.revision > 1 or entry.said.is_cut}
    if not wanted:
        return []
    in_order = sorted(counted(entries), key=lambda entry: entry.seq)
    alike = grouped(in_order, number_in_series)
    return [message for key, versions in alike.items() if key in wanted for message in messages_of(versions)]


def _in_place_of(old: Entry, message: Message) -> Entry:
    """A cut text may have no whole version of its own product. Its twin then stands for it."""
    own_product = [twin for twin in message.twins if twin.said.product == old.said.product]
    return preferred(own_product or message.twins, old.language)
