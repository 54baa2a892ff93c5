"""Which of a bulletin's twins and forms a list shows. None of this decides what is in effect."""

from collections.abc import Iterable, Sequence

from tsunami_feed.model import Entry, Level, grouped


def preferred(twins: Iterable[Entry], language: str) -> Entry:
    """The twin to show: in the reader's language or else English, then with a zone list, then the first to arrive."""

    def fit(twin: Entry) -> tuple[bool, bool, bool, bool, int]:
        is_listed = twin.bulletin.has_zone_list
        return twin.said.is_cut, twin.language != language, twin.language != "en", not is_listed, twin.seq

    return min(twins, key=fit)


def fullest_forms(entries: Sequence[Entry]) -> list[Entry]:
    completed = {identifier for entry in entries for identifier in entry.completes}
    return [entry for entry in entries if entry.identifier not in completed]


def twins_once(entries: Sequence[Entry], language: str) -> list[Entry]:
    """Twins that give other levels are both shown, so that neither is hidden."""

    def sameness(entry: Entry) -> object:
        levels = entry.bulletin.levels - {Level.CANCELLATION, Level.INFORMATION} or entry.bulletin.level
        return entry.event, entry.audience, entry.said.number, entry.revision - len(entry.completes), levels

    entries = fullest_forms(entries)
    # Most bulletins have no twin, and a warning waits for several of these lists.
    numbers = grouped(entries, lambda entry: (entry.event, entry.said.number)).values()
    groups = (twins for alike in numbers if len(alike) > 1 for twins in grouped(alike, sameness).values())
    hidden = {twin.seq for twins in groups for twin in twins if twin is not preferred(twins, language)}
    return [entry for entry in entries if entry.seq not in hidden]


def number_in_product(entry: Entry) -> tuple[str, str, int]:
    """A bulletin's versions share it, and their folder."""
    return entry.bulletin.centre, entry.bulletin.product, entry.bulletin.number
