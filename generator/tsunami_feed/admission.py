"""Decides what a new bulletin becomes: its identifier, revision and place, and what it refers to. Pure."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from datetime import datetime, timedelta
from itertools import chain, count
from typing import Any

from tsunami_feed import alerts, urls
from tsunami_feed.bulletin import Bulletin, Derivation, Segment
from tsunami_feed.cap import Draft, ipaws_positions
from tsunami_feed.entry import Entry, Event, Status
from tsunami_feed.levels import Level

FURTHEST_AHEAD = timedelta(hours=24)
SAME_ISSUE = timedelta(minutes=1)
FULLNESS = (Derivation.JSON, Derivation.JSON_AND_TEXT, None)


@dataclass(frozen=True)
class Terms:
    """What the configuration says about every message."""

    exercise: bool
    profile: str
    senders: dict[str, str]

    def status(self, bulletin: Bulletin) -> Status:
        if self.exercise:
            return Status.EXERCISE
        return Status.TEST if bulletin.test_signs else Status.ACTUAL

    def event(self, bulletin: Bulletin) -> Event:
        return Event(self.status(bulletin) is Status.TEST, bulletin.event_id)


def earlier_versions(bulletin: Bulletin, event: Sequence[Entry]) -> list[Entry]:
    key = bulletin.centre, bulletin.product, bulletin.number
    return [entry for entry in event if alerts.number_in_series(entry) == key]


def is_repeat(old: Bulletin, new: Bulletin) -> bool:
    """Whether a file says nothing that an earlier one with its number did not."""
    if old.derived_from == new.derived_from:
        return _squeezed(old) == _squeezed(new)
    # One was made from less than the other, so only what both can hold is compared.
    if abs(old.issued - new.issued) >= SAME_ISSUE:
        return False
    if FULLNESS.index(new.derived_from) < FULLNESS.index(old.derived_from) and new.level.rank >= old.level.rank:
        return True
    levels = [{segment.severity for segment in each.segments if segment.level.is_alert} for each in (old, new)]
    zones_agree = old.zone_levels == new.zone_levels or not new.zone_levels or not new.level.is_alert
    return old.level is new.level and levels[0] == levels[1] and zones_agree and _size(old) == _size(new)


def _squeezed(bulletin: Bulletin) -> object:
    """Without its white space, which editors change."""

    def squeeze(value: Any) -> Any:
        if is_dataclass(value):
            return [squeeze(getattr(value, field.name)) for field in fields(value) if field.compare]
        if isinstance(value, tuple):
            return list(map(squeeze, value))
        return "".join(value.split()) if isinstance(value, str) else value

    return squeeze(bulletin)


def _size(bulletin: Bulletin) -> float:
    return round(bulletin.origin.magnitude or 0, 1)


def misdating(bulletin: Bulletin, now: datetime) -> list[str]:
    """The warning for a bulletin from the future, if it is one."""
    if bulletin.issued - now <= FURTHEST_AHEAD:
        return []
    return [
        f"<bulletinIssueTime> '{bulletin.issued:%Y-%m-%dT%H:%M:%SZ}' is more than 24 hours ahead of the clock; "
        "kept, but ordered and aged by when it arrives"
    ]


def admit(
    bulletin: Bulletin, event: Sequence[Entry], seq: int, now: datetime, terms: Terms, is_taken: Callable[[str], bool]
) -> Draft:
    """`event` holds the entries already accepted for the bulletin's event, in order of arrival."""
    versions = earlier_versions(bulletin, event)
    # An exercise keeps its own clock, so it may be set in the future.
    misdated = [] if terms.exercise else misdating(bulletin, now)
    bulletin = replace(bulletin, warnings=(*bulletin.warnings, *misdated))
    folders = (entry.event_folder for entry in event if entry.bulletin.centre == bulletin.centre)
    entry = Entry(
        seq=seq,
        bulletin=replace(bulletin, sites=(), text="", public_text="", impacts="", other_centre=""),
        status=terms.status(bulletin),
        identifier=_identifier(bulletin, versions, is_taken),
        sender=terms.senders[bulletin.centre],
        profile=terms.profile,
        revision=len(versions) + 1,
        at=now.replace(microsecond=0) if misdated else bulletin.issued,
        event_folder=next(folders, None) or urls.new_event_folder(bulletin),
        observed=tuple((site.name, site.observed_height.meters) for site in bulletin.sites if site.observed_height),
    )
    before = alerts.in_effect(event, entry.at)
    segments = _with_cancelled_areas(entry, before)
    entry = replace(entry, bulletin=replace(entry.bulletin, segments=segments), ipaws=ipaws_positions(segments))
    return Draft(
        entry=entry,
        sites=bulletin.sites,
        replaces=tuple(alerts.replaced_by(entry, event)),
        newly_warned=_newly_warned(entry, event, before),
    )


def _identifier(bulletin: Bulletin, versions: list[Entry], is_taken: Callable[[str], bool]) -> str:
    if versions:
        choices = [f"{versions[0].identifier}-r{len(versions) + 1}"]
    else:
        plain = f"{bulletin.centre}-{bulletin.number}-{bulletin.event_id}"
        choices = [plain, f"{plain}-{bulletin.product}"]
    # An event ID may itself end like a product or a correction.
    numbered = (f"{choices[-1]}-{number}" for number in count(2))
    return next(choice for choice in chain(choices, numbered) if not is_taken(choice))


def _with_cancelled_areas(entry: Entry, before: list[alerts.Standing]) -> tuple[Segment, ...]:
    """A cancellation that names no area gets the one that it ends, or clients that match by area would miss it."""
    bulletin = entry.bulletin
    ended = [
        segment
        for standing in before
        if standing.entry.audience == entry.audience and standing.entry.order < entry.order
        for segment in alerts.alert_segments(standing.entry)
    ]

    def filled(segment: Segment) -> Segment:
        if segment.level is not Level.CANCELLATION or segment.zones or segment.area or len(bulletin.segments) > 1:
            return segment
        zones = tuple(dict.fromkeys(zone for old in ended for zone in old.zones))
        names = tuple(dict.fromkeys(name for old in ended for name in old.zone_names))
        areas = "; ".join(old.area for old in ended if old.area)
        return replace(segment, zones=zones, zone_names=names, region_name=areas)

    return tuple(map(filled, bulletin.segments))


def _newly_warned(entry: Entry, event: Sequence[Entry], before: list[alerts.Standing]) -> frozenset[str]:
    """The zones whose phones should sound: none for a test, a late bulletin, or a zone already under the warning."""
    if entry.status is not Status.ACTUAL or entry.bulletin.level is not Level.WARNING:
        return frozenset()
    if not any(twin is entry for standing in alerts.in_effect([*event, entry], entry.at) for twin in standing.twins):
        return frozenset()

    def warned(holder: Entry) -> set[str]:
        return {zone for zone, level in holder.bulletin.zone_levels.items() if level is Level.WARNING}

    return frozenset(warned(entry).difference(*(warned(twin) for standing in before for twin in standing.twins)))
