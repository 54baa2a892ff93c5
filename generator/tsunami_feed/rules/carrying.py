"""A zone keeps its level until a bulletin names it. This finds those that no later bulletin has named."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed.geo import named_by, regions_of_zones
from tsunami_feed.model import GRACE, Bulletin, Carried, Entry, Level, Segment
from tsunami_feed.rules.sequence import Twins, grouped, is_statement, number_in_series, preferred

LAPSE = timedelta(hours=24)  # without a bulletin, after which an alert is no longer shown
LEAST_CARRIED = timedelta(minutes=60)


class OpenAlert(NamedTuple):
    """The places of one segment for which it is still the last word."""

    source: Entry
    segment: Segment
    places: tuple[str, ...]
    expires: datetime


def open_alerts(bulletins: Sequence[Twins], thread: Sequence[Entry]) -> list[OpenAlert]:
    """`bulletins` are newest first, and so is the result."""
    versions = grouped(thread, number_in_series)
    completed = {identifier for entry in thread for identifier in entry.completes}
    still_open: list[OpenAlert] = []
    named: set[str] = set()
    threats_ended = False
    omitted_at: datetime | None = None  # by the bulletin that came next
    for twins in bulletins:
        entry = preferred([twin for twin in twins if twin.listed] or twins, "en")
        still_open += _open_alerts_of(entry, named, threats_ended, omitted_at)
        if _replaces_whole(entry):
            break
        named.update(_named_by(entry))
        threats_ended |= _ends_threats(entry)
        # A correction too ends only what it names. What it corrects can keep an alert, but never end one.
        earlier = (old for twin in twins for old in reversed(versions[number_in_series(twin)]) if old is not twin)
        corrected = (old for old in earlier if old.identifier not in completed)
        still_open += (alert for old in corrected for alert in _open_alerts_of(old, named, threats_ended, entry.at))
        every_version = (each for twin in twins for each in versions[number_in_series(twin)])
        omitted_at = max((each.at for each in every_version if not is_statement(each)), default=omitted_at)
    return still_open


def carried(still_open: Sequence[OpenAlert], standing: Sequence[Segment]) -> list[tuple[Entry, Segment]]:
    """Leaves out each place that a `standing` segment, or an open alert that lasts as long, puts as high."""
    given = {place: segment.severity for segment in reversed(standing) for place in segment.places}
    covered_until: dict[str, datetime] = {}
    found = []
    for alert in sorted(still_open, key=lambda alert: alert.segment.severity):
        places = tuple(
            place
            for place in alert.places
            if place not in given or alert.segment.severity < given[place]
            if place not in covered_until or covered_until[place] < alert.expires
        )
        if places:
            covered_until.update(dict.fromkeys(places, alert.expires))
            found.append((alert.source, _as_carried(alert._replace(places=places))))
    return found


def _ends_threats(entry: Entry) -> bool:
    """A threat lasts only while each bulletin repeats it, unless that bulletin's areas could not be read."""
    is_vague = any(each.level_unknown or (each.from_text and each.level.is_alert) for each in entry.own)
    return not is_vague and not entry.bulletin.is_cut


def leaves_other_zones(bulletin: Bulletin) -> bool:
    """Whether it leaves in effect the zones that it does not name."""
    return bulletin.is_cut or any(
        each.has_zone_list or each.from_text for each in bulletin.segments if not each.carried
    )


def _replaces_whole(entry: Entry) -> bool:
    return not is_statement(entry) and not leaves_other_zones(entry.bulletin)


def _named_by(entry: Entry) -> Iterator[str]:
    """A statement, a cut text and a level that is only in a headline never lower anything."""
    if not is_statement(entry) and not entry.own[0].from_text and not entry.bulletin.is_cut:
        yield ""  # An alert that gave no area has been superseded by one that does.
        for segment in entry.own:
            yield from segment.zones
            yield from map(str.upper, [*segment.zone_names, segment.area])
            yield from map(_whole_region, regions_of_zones(segment.zones))


def _whole_region(code: str) -> str:
    return f"region {code}"


def _is_restated_by_zones(entry: Entry, segment: Segment, named: set[str]) -> bool:
    """The text of WEAK51 has only words where its other forms have zones, so no later zone list can repeat them."""
    if not entry.bulletin.is_text or segment.zones or segment.threat:
        return False
    regions = set(map(_whole_region, named_by(segment) or entry.audience.regions))
    return named.issuperset(regions) if named_by(segment) else not named.isdisjoint(regions)


def _open_alerts_of(
    entry: Entry, named: set[str], threats_ended: bool, omitted_at: datetime | None
) -> Iterator[OpenAlert]:
    expires = entry.update_due + GRACE
    if omitted_at and omitted_at - entry.at < LAPSE:
        expires = max(expires, omitted_at + LEAST_CARRIED)
    for segment in entry.own:
        may_stand = segment.level.is_alert and not (threats_ended and segment.level is Level.THREAT)
        if may_stand and not named.issuperset(segment.places) and not _is_restated_by_zones(entry, segment, named):
            yield OpenAlert(entry, segment, tuple(place for place in segment.places if place not in named), expires)


def _as_carried(alert: OpenAlert) -> Segment:
    source, segment, places, _ = alert
    by_name = not segment.zones and len(places) < len(segment.places)
    return replace(
        segment,
        zones=places if segment.zones else (),
        zone_names=tuple(name for name in segment.zone_names if not by_name or name.upper() in places),
        region_name="" if by_name else segment.region_name,
        headline="",
        ugc="",
        vtec=(),
        instruction=segment.instruction or source.bulletin.instruction,
        carried=Carried(source.identifier, alert.expires, whole=by_name or len(places) == len(segment.places)),
    )
