"""What the templates are given to show. Decisions are made here, so that templates make none."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from tsunami_feed.geo import named_by, ocean_of, outline_of, reached_by, region_of_site, regions_of_zones
from tsunami_feed.model import Bulletin, Entry, Height, Level, Segment, Site, grouped
from tsunami_feed.rules.effect import Alert, Board, Standing
from tsunami_feed.site.view import View
from tsunami_feed.wording import PageWords, Words, shortened

AREA_LENGTH = 240
FIRST_ARRIVALS = 3
FIRST_ARRIVALS_FOR_A_REGION = 12
BARS = 20


@dataclass(frozen=True)
class Card:
    """One segment that is in effect."""

    entry: Entry
    segment: Segment
    area: str
    language: str  # of the area's words
    overdue: bool
    sites: list[Site]  # with a time or a height, soonest first
    has_more_sites: bool
    certain: bool  # false on a region's page if the segment only may include that region


class TimelineRow(NamedTuple):
    entry: Entry
    state: str


class CoastLevel(NamedTuple):
    level: Level
    certain: bool


class Undrawn(NamedTuple):
    level: Level
    area: str


class Bar(NamedTuple):
    name: str
    height: Height
    percent: int


def cards(view: View, active: Iterable[Standing], say: Words, region: str | None = None) -> list[Card]:
    """Most severe first. For a region, only the segments that reach it and the sites that are in it."""
    found = []
    for standing in active:
        reaching = [alert for alert in standing.alerts(say.language) if _reaches(alert, region)]
        for segment, entry, _ in reaching:
            sites = view.bulletins.sites(entry, standing.twins, region)
            beside = [other.segment for other in reaching if other.source == entry]
            own = (site for site in sites if _belongs(site, segment, beside, entry.bulletin))
            first = list(islice(own, FIRST_ARRIVALS_FOR_A_REGION if region else FIRST_ARRIVALS))
            area = say.short_area(segment, entry.bulletin, AREA_LENGTH)
            language = say.language if ocean_of(entry.bulletin) else entry.language
            certain = not region or region in named_by(segment)
            overdue = standing.overdue and not segment.carried
            found.append(Card(entry, segment, area, language, overdue, first, len(first) < len(sites), certain))
    return sorted(found, key=lambda card: card.segment.severity)


def never_cancelled(expired: Iterable[Alert], region: str | None = None) -> list[Alert]:
    return [alert for alert in expired if _reaches(alert, region)]


def unmatched(board: Board, shown: Sequence[Standing], region: str | None = None) -> list[Entry]:
    """The cancellations that may have been meant for an alert on this page."""
    own = (each for each in board.unmatched if board.of(each.alert.source) in shown and _reaches(each.alert, region))
    return list(dict.fromkeys(each.cancellation.entry for each in own))


def _reaches(alert: Alert, region: str | None) -> bool:
    return not region or region in reached_by(alert.segment, alert.source.bulletin)


def _belongs(site: Site, segment: Segment, alerts_shown: list[Segment], bulletin: Bulletin) -> bool:
    """A site in no segment is set beside one only if no other names its state."""
    if site.segment:
        return site.segment == segment.position
    return [other for other in alerts_shown if region_of_site(site, bulletin) in named_by(other)] == [segment]


def coasts_by_level(active: Iterable[Standing]) -> dict[CoastLevel, list[str]]:
    """Each coast under the worst level that reaches it, and whether that certainly does. Most severe first."""
    reached: dict[CoastLevel, set[str]] = {}
    for standing in active:
        for segment, source, _ in standing.alerts():
            for coast in reached_by(segment, source.bulletin):
                reached.setdefault(CoastLevel(segment.level, coast in named_by(segment)), set()).add(coast)
    worst: dict[str, CoastLevel] = {}
    for level in sorted(reached, key=lambda each: (each.level.rank, not each.certain)):
        for coast in sorted(reached[level]):
            worst.setdefault(coast, level)
    return grouped(worst, worst.__getitem__)


def undrawn(bulletins: Iterable[Bulletin], say: PageWords) -> list[Undrawn]:
    """The alerted areas that a map cannot colour, so that they can be named beside it."""
    found = []
    for bulletin in bulletins:
        for segment in bulletin.segments:
            parts, _, missing = outline_of(segment, bulletin)
            if not segment.level.is_alert or (parts and not missing):
                continue
            if parts and not segment.zones:
                found.append(Undrawn(segment.level, shortened(", ".join(map(say.place, missing)), AREA_LENGTH)))
            elif parts:
                codes = shortened(", ".join(missing), 60)
                regions = say.regions(regions_of_zones(missing))
                found.append(Undrawn(segment.level, f"{regions} ({codes})" if regions else codes))
            else:
                found.append(Undrawn(segment.level, say.short_area(segment, bulletin, AREA_LENGTH)))
    return sorted(dict.fromkeys(found), key=lambda each: each.level.rank)


def timeline(event: Sequence[Entry], board: Board) -> list[TimelineRow]:
    """Newest first, each with the state that its page reports. A lesser form has the fuller one's."""
    newest_first = sorted(event, key=lambda entry: (entry.at, entry.seq), reverse=True)
    fullest = {identifier: entry for entry in event for identifier in entry.completes}
    fullest |= {
        notice.identifier: entry
        for notice in event
        if notice.restates
        for entry in event
        if entry.identifier in notice.restates
    }
    return [TimelineRow(entry, _state(fullest.get(entry.identifier, entry), board.of(entry))) for entry in newest_first]


def _state(entry: Entry, standing: Standing) -> str:
    if any(alert.source.seq == entry.seq for alert in standing.carried):
        return "carried"
    if entry in standing.twins and not standing.heir:
        if any(alert.message != (standing.restated or standing.entry) for alert in standing.carried):
            return "alongside"
        return "lapsed" if standing.lapsed else "overdue" if standing.overdue else "current"
    if standing.in_effect and entry.said.is_statement and entry.order > standing.entry.order:
        return "alongside"
    return "superseded"


def bars(event: Sequence[Entry]) -> tuple[list[Bar], int]:
    """The highest observed waves, each site as last reported, and how many sites there are."""
    heights: dict[str, float] = {}
    for entry in sorted(event, key=lambda entry: entry.order):
        heights.update(entry.observed)
    highest = sorted(heights.items(), key=lambda each: -each[1])[:BARS]
    shown = [Bar(name, Height(meters), max(round(100 * meters / highest[0][1]), 1)) for name, meters in highest]
    return shown, len(heights)
