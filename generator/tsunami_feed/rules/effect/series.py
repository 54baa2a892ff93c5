"""A series is one event's bulletins to one audience. No text has the event's ID, so it is found by what each says.

A wrong split leaves a warning standing. A wrong join lets one earthquake's cancellation end another's warning.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import lru_cache

from tsunami_feed.model import ISLANDS, LAPSE, SAME_ISSUE, Bulletin, Entry, Level, Origin, grouped, product

SAME_ORIGIN = timedelta(minutes=2)
A_DAY = timedelta(days=1)
STILL_RUNNING = timedelta(hours=3)  # after a series' last bulletin
TWINS_APART = timedelta(minutes=15)
# A centre has placed an earthquake 1,300 km wrong. Two that are further apart than this only share their minute.
ANOTHER_EPICENTRE_KM = 2500


@dataclass(eq=False)
class Series:
    """One event's bulletins to one audience."""

    entries: list[Entry] = field(default_factory=list)  # in order of issue
    centre_id: str = ""
    origins: set[Origin] = field(default_factory=set)
    alerts: set[tuple[str, str, str]] = field(default_factory=set)  # those that its VTEC has in effect
    taken_over_by: list[Entry] = field(default_factory=list)  # the restarts whose VTEC cancels its alert

    @property
    def first(self) -> Bulletin:
        return self.entries[0].said

    @property
    def last(self) -> Bulletin:
        return self.entries[-1].said

    @property
    def numbered(self) -> list[Bulletin]:
        """Without the statement products, which count for themselves."""
        return [entry.said for entry in self.entries if not product(entry.said.product).is_statement]

    def add(self, entry: Entry) -> None:
        bulletin = entry.said
        self.entries.append(entry)
        self.centre_id = self.centre_id or entry.centre_id
        if bulletin.origin.time:
            self.origins.add(bulletin.origin)
        if not bulletin.codes and bulletin.levels == {Level.CANCELLATION}:
            self.alerts.clear()
        self.alerts -= {code.alert for code in bulletin.codes if code.is_ending}
        self.alerts |= {code.alert for code in bulletin.codes if not code.is_ending}


def series_of(entries: Iterable[Entry]) -> list[Series]:
    """Sorts the centres' bulletins into series, whatever the order of their arrival."""
    audiences = grouped((entry for entry in entries if not entry.is_notice), lambda entry: (entry.test, entry.audience))
    return [series for each in audiences.values() for series in _of_one_audience(tuple(each))]


def is_same_issue(one: Bulletin, other: Bulletin) -> bool:
    """For two with the same number. A text's time is that of its WMO heading."""
    apart = abs(one.issued - other.issued)
    share_a_heading = (one.is_text or other.is_text) and one.wmo_time == other.wmo_time and apart < A_DAY
    return apart <= SAME_ISSUE or share_a_heading


def have_one_origin(one: Origin, other: Origin) -> bool:
    return _are_apart_by(timedelta(0), one, other) and not _are_far_apart(one, other)


def reaches_other_events(bulletin: Bulletin) -> bool:
    """Whether it can change another event's series or alerts. If none near it does, an event can be judged alone."""
    ends_a_threat_too = Level.CANCELLATION in bulletin.levels and product(bulletin.product).audience in ISLANDS
    return bulletin.is_text or ends_a_threat_too or bool(_cancelled_by_a_restart(bulletin))


@lru_cache(maxsize=64)
def _of_one_audience(entries: tuple[Entry, ...]) -> list[Series]:
    found: list[Series] = []
    by_id: dict[str, Series] = {}
    for entry in sorted(entries, key=_order_of_issue):
        series = by_id.get(entry.centre_id)
        if not series:
            candidates = [each for each in found if not (each.centre_id and entry.centre_id)]
            series = _chosen(entry.said, candidates) or Series()
        if not series.entries:
            found.append(series)
        if older := _taken_over(entry.said, [each for each in found if each is not series]):
            older.taken_over_by.append(entry)
        series.add(entry)
        if series.centre_id:
            by_id[series.centre_id] = series
    return found


def _order_of_issue(entry: Entry) -> tuple[datetime, bool, int, str, int]:
    """Of those issued together, one with an origin goes first, since the others will be placed by it."""
    return entry.said.issued, not entry.said.origin.time, entry.said.number, entry.said.product, entry.seq


def _chosen(bulletin: Bulletin, candidates: list[Series]) -> Series | None:
    """By the first rule that gives exactly one. Where a rule gives several, the later ones choose among those."""
    is_narrowed = False
    for rule in RULES:
        if fitting := [series for series in candidates if rule(bulletin, series)]:
            candidates = fitting
            is_narrowed = True
        if len(fitting) == 1:
            return fitting[0]
    running = [series for series in candidates if any(each.level.is_alert for each in series.numbered[-1:])]
    return running[0] if is_narrowed and len(running) == 1 else None


def _has_its_origin(bulletin: Bulletin, series: Series) -> bool:
    may_be_a_day_out = bulletin.issued - series.last.issued <= STILL_RUNNING
    for origin in series.origins:
        is_its_time = _are_apart_by(timedelta(0), origin, bulletin.origin)
        if not is_its_time and not (may_be_a_day_out and _are_apart_by(A_DAY, origin, bulletin.origin)):
            continue
        if not _are_far_apart(origin, bulletin.origin) or bulletin.number == series.last.number + 1:
            return True
    return False


def _has_another_form_of_it(bulletin: Bulletin, series: Series) -> bool:
    """For the forms that lack an origin. The others have been told by that."""
    is_statement = product(bulletin.product).is_statement
    return any(
        (old.number, product(old.product).is_statement) == (bulletin.number, is_statement)
        and is_same_issue(old, bulletin)
        and not (old.origin.time and bulletin.origin.time)
        for old in (entry.said for entry in series.entries)
    )


def _has_what_it_corrects(bulletin: Bulletin, series: Series) -> bool:
    """What it corrects may be the origin's time, so it goes by the epicentre."""
    return bulletin.is_marked_corrected and any(
        (old.product, old.number) == (bulletin.product, bulletin.number)
        and bulletin.issued - old.issued <= TWINS_APART
        and old.origin.point is not None
        and old.origin.point == bulletin.origin.point
        for old in series.numbered
    )


def _has_its_alert_in_effect(bulletin: Bulletin, series: Series) -> bool:
    """Tracking numbers are used again, so an alert that has ended does not count."""
    actions = {code.action for code in bulletin.codes if code.alert in series.alerts} - {"NEW"}
    since_the_last = bulletin.issued - series.last.issued
    if "CON" in actions and since_the_last <= STILL_RUNNING:
        return True  # Hawaii's centre has sent a second number 14, with a wrong origin, after its 15.
    return bool(actions) and since_the_last <= LAPSE and not _is_a_restart(bulletin, series)


def _has_no_origin_to_compare(bulletin: Bulletin, series: Series) -> bool:
    if (bulletin.origin.time and series.origins) or product(bulletin.product).is_statement or not series.numbered:
        return False
    return bulletin.issued - series.last.issued <= LAPSE and not _is_a_restart(bulletin, series)


RULES: Iterable[Callable[[Bulletin, Series], bool]] = (
    _has_its_origin,
    _has_another_form_of_it,
    _has_what_it_corrects,
    _has_its_alert_in_effect,
    _has_no_origin_to_compare,
)


def _is_a_restart(bulletin: Bulletin, series: Series) -> bool:
    """Whether it must be about a later event."""
    if bulletin.origin.time and bulletin.origin.time > series.first.issued:
        return True
    if bulletin.is_marked_corrected:
        return False
    return any(old.number >= bulletin.number and bulletin.issued - old.issued > TWINS_APART for old in series.numbered)


def _taken_over(bulletin: Bulletin, others: list[Series]) -> Series | None:
    """The older series whose alert this one's VTEC cancels. We may have missed that alert's last change of level."""
    cancelled = _cancelled_by_a_restart(bulletin)
    for series in reversed(others) if cancelled else ():
        in_effect = {(office, tracking) for office, _, tracking in series.alerts}
        if cancelled & in_effect and bulletin.issued - series.last.issued <= LAPSE:
            return series
    return None


def _cancelled_by_a_restart(bulletin: Bulletin) -> set[tuple[str, str]]:
    """A first bulletin has no alert of its own to cancel. A later one may have, from a bulletin that we missed."""
    if bulletin.number != 1 or bulletin.is_cut:
        return set()
    return {(code.office, code.tracking) for code in bulletin.codes if code.is_ending}


def _are_apart_by(time: timedelta, one: Origin, other: Origin) -> bool:
    return bool(one.time and other.time and abs(abs(one.time - other.time) - time) <= SAME_ORIGIN)


def _are_far_apart(one: Origin, other: Origin) -> bool:
    return bool(one.point and other.point and one.point.kilometers_to(other.point) > ANOTHER_EPICENTRE_KM)
