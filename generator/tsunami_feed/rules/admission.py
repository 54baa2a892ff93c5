"""Decides what a new bulletin becomes: its identifier, revision and place, and what it refers to. Pure."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import chain, count

from tsunami_feed import urls
from tsunami_feed.model import Bulletin, Entry, Event, Level, Segment, Status
from tsunami_feed.rules.alerts import Standing, in_effect, replaced_by, standings
from tsunami_feed.rules.area_messages import new_area_messages
from tsunami_feed.rules.draft import Draft, ipaws_positions
from tsunami_feed.rules.extent import numbered_after
from tsunami_feed.rules.sequence import counted, is_statement, number_in_series

CLOCKS_DIFFER_BY = timedelta(minutes=5)
FURTHEST_AHEAD = timedelta(hours=24)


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
    return [entry for entry in event if number_in_series(entry) == key]


def misdating(bulletin: Bulletin, now: datetime) -> list[str]:
    """The warning for a bulletin from the future, if it is one."""
    written = f"<bulletinIssueTime> '{bulletin.issued:%Y-%m-%dT%H:%M:%SZ}'"
    if bulletin.issued - now > FURTHEST_AHEAD:
        return [f"{written} is more than 24 hours ahead of the clock; kept, but ordered and aged by when it arrives"]
    if bulletin.issued - now > CLOCKS_DIFFER_BY:
        return [f"{written} is ahead of the clock; kept, but in effect from when it arrives"]
    return []


def admit(
    bulletin: Bulletin,
    event: Sequence[Entry],
    seq: int,
    now: datetime,
    terms: Terms,
    is_taken: Callable[[str], bool],
    completes: Entry | None = None,
    other_ids: Sequence[str] = (),
    last_published: int = 0,
) -> Draft:
    """`event` holds the entries already accepted for the bulletin's event, in order of arrival."""
    versions = earlier_versions(bulletin, event)
    # An exercise keeps its own clock, so it may be set in the future.
    misdated = [] if terms.exercise else misdating(bulletin, now)
    bulletin = replace(bulletin, warnings=(*bulletin.warnings, *misdated))
    folders = (entry.event_folder for entry in event if entry.bulletin.centre == bulletin.centre)
    entry = Entry(
        seq=seq,
        bulletin=_lean(bulletin),
        status=terms.status(bulletin),
        identifier=_identifier(bulletin, versions, is_taken),
        sender=terms.senders[bulletin.centre],
        profile=terms.profile,
        revision=len(versions) + 1,
        at=now.replace(microsecond=0) if misdated and bulletin.issued - now > FURTHEST_AHEAD else bulletin.issued,
        arrived_early=now.replace(microsecond=0) if misdated else None,
        event_folder=next(folders, None) or urls.new_event_folder(bulletin),
        observed=tuple((site.name, site.observed_height.meters) for site in bulletin.sites if site.observed_height),
        completes=(*completes.completes, completes.identifier) if completes else (),
        other_ids=tuple(other_ids),
    )
    before = [each for each in in_effect(event, entry.at) if each.entry.audience == entry.audience]
    entry = with_segments(entry, _with_cancelled_areas(entry, before))
    replaces = tuple(replaced_by(entry, event))
    thread = [*(other for other in event if other.audience == entry.audience), entry]
    (after,) = standings(thread, bulletin.issued)
    entry_stands = any(twin.seq == seq for twin in after.twins)
    entry = with_segments(entry, [*entry.own, *_to_carry(entry, after, replaces)])
    newly_warned = _newly_warned(entry, event) if entry_stands and entry.is_real else frozenset()
    draft = Draft(entry, bulletin.sites, replaces, newly_warned)
    return draft.with_areas(new_area_messages(entry, [*event, entry], now, last_published=last_published))


def reread(entry: Entry, bulletin: Bulletin) -> Entry:
    """A published entry with today's reading of its TEX. Its message, and the areas that it cancelled, stay."""
    old = {segment.position: segment for segment in entry.own if segment.level is Level.CANCELLATION}
    segments = [
        replace(each, zones=was.zones, zone_names=was.zone_names, region_name=was.region_name)
        if (was := old.get(each.position)) and each.level is was.level
        else each
        for each in bulletin.segments
    ]
    segments += (each for each in entry.bulletin.segments if each.carried)
    lean = replace(_lean(bulletin), segments=_by_severity(segments), warnings=entry.bulletin.warnings)
    return replace(entry, bulletin=lean)


def _lean(bulletin: Bulletin) -> Bulletin:
    return replace(bulletin, sites=(), text="", public_text="", impacts="", other_centre="")


def _by_severity(segments: Iterable[Segment]) -> tuple[Segment, ...]:
    return tuple(sorted(segments, key=lambda segment: segment.severity))


def with_segments(entry: Entry, segments: Sequence[Segment]) -> Entry:
    bulletin = replace(entry.bulletin, segments=_by_severity(segments))
    return replace(entry, bulletin=bulletin, ipaws=ipaws_positions(segments))


def _identifier(bulletin: Bulletin, versions: list[Entry], is_taken: Callable[[str], bool]) -> str:
    if versions:
        choices = [f"{versions[0].identifier.removesuffix('-withdrawn')}-r{len(versions) + 1}"]
    else:
        plain = f"{bulletin.centre}-{bulletin.number}-{bulletin.event_id}"
        choices = [plain, f"{plain}-{bulletin.product}"]
    return unused(*choices, is_taken=is_taken)


def unused(*choices: str, is_taken: Callable[[str], bool]) -> str:
    """An event ID may itself end like a product or a correction."""
    numbered = (f"{choices[-1]}-{number}" for number in count(2))
    return next(choice for choice in chain(choices, numbered) if not is_taken(choice))


def _with_cancelled_areas(entry: Entry, before: list[Standing]) -> Sequence[Segment]:
    """A cancellation that names no area gets the one that it ends, or clients that match by area would miss it."""
    first, *others = entry.own
    if first.level is not Level.CANCELLATION or first.zones or first.area or first.has_zone_list or others:
        return entry.own
    standing = (alert.segment for each in before if each.entry.order < entry.order for alert in each.alerts())
    ended = [old for old in standing if old.level is Level.THREAT or not first.from_text]
    zones = tuple(dict.fromkeys(zone for old in ended for zone in old.zones))
    names = tuple(dict.fromkeys(name for old in ended for name in old.zone_names))
    areas = "; ".join(old.area.removesuffix(".") for old in ended if old.area)
    by_name = all(old.zone_names for old in ended)
    return [replace(first, zones=zones, zone_names=names, region_name="" if by_name else areas)]


def _to_carry(entry: Entry, after: Standing, replaces: Sequence[Entry]) -> list[Segment]:
    """An update replaces what it refers to, so it repeats what is still in effect from those."""
    dropped = {old.seq for old in replaces}
    # What it corrects may itself have carried or ended any alert before it.
    corrects = any(number_in_series(old) == number_in_series(entry) and not is_statement(old) for old in replaces)
    kept = (
        segment
        for segment, source, _ in after.carried
        if source.seq in dropped or (corrects and source.bulletin.number <= entry.bulletin.number)
    )
    return numbered_after(entry.own, kept)


def _newly_warned(entry: Entry, event: Sequence[Entry]) -> frozenset[str]:
    """The zones whose phones should sound: those not already under this event's warning."""
    # A warning in words alone says nothing of which zones have been warned.
    with_zones = [old for old in counted(event) if old.bulletin.zone_levels or old.own[0].level is not Level.WARNING]
    before = in_effect(with_zones, entry.at)
    held = (part for each in before for segments in (each.segments, *(t.own for t in each.twins)) for part in segments)
    return warned_zones(entry.own) - warned_zones(held)


def warned_zones(segments: Iterable[Segment]) -> frozenset[str]:
    return frozenset(zone for segment in segments if segment.level is Level.WARNING for zone in segment.zones)
