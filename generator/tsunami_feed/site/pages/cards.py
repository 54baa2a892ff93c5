"""What the templates are given to show. Decisions are made here, so that templates make none."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from tsunami_feed.geo import (
    Coast,
    clock_at,
    concerned_by,
    country_of,
    named_by,
    ocean_of,
    outline_of,
    reached_by,
    region_of_site,
    regions_of_zones,
    time_zone_of,
)
from tsunami_feed.model import Bulletin, Entry, Level, Segment, Site, TimeZone, grouped
from tsunami_feed.rules.effect import Alert, Board, Standing
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.view.whole_bulletins import NEVER
from tsunami_feed.wording import PageWords, Words, shortened

AREA_LENGTH = 240
FIRST_ARRIVALS = 3
FIRST_ARRIVALS_FOR_A_COAST = 12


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
    certain: bool  # false on a coast's page if the segment only may include that coast
    names_others: bool  # places that have been left out of the area
    first_wave: Site | None
    now: datetime
    clock: tuple[TimeZone, ...]  # in which to give its time of issue


class TimelineRow(NamedTuple):
    entry: Entry
    state: str


class CoastLevel(NamedTuple):
    level: Level
    certain: bool


class Undrawn(NamedTuple):
    level: Level
    area: str


def cards(
    view: View, active: Iterable[Standing], say: Words, now: datetime, coast: Coast | None = None, time_zone: str = ""
) -> list[Card]:
    """Most severe first. For a coast, only the alerts that may cover it, and only its own places and times."""
    found = []
    for standing in active:
        reaching = [alert for alert in standing.alerts(say.language) if _reaches(alert, coast)]
        for segment, entry, _ in reaching:
            sites = view.bulletins.arrivals(entry, standing, coast)
            beside = [other.segment for other in reaching if other.source == entry]
            own = [
                site
                for site in sites
                if (coast and len(reaching) == 1) or _belongs(site, segment, beside, entry.bulletin)
            ]
            first = [
                _by_the_clock(site, time_zone)
                for site in own[: FIRST_ARRIVALS_FOR_A_COAST if coast else FIRST_ARRIVALS]
            ]
            part = coast.own_part_of(segment) if coast else segment
            card = Card(
                entry=entry,
                segment=part,
                area=say.short_area(part, entry.bulletin, AREA_LENGTH),
                language=say.language if ocean_of(entry.bulletin) else entry.language,
                overdue=standing.overdue and not segment.carried,
                sites=first,
                has_more_sites=len(first) < len(view.bulletins.arrivals(entry, standing)) if not coast else bool(sites),
                certain=not coast or coast.is_named_in(segment),
                names_others=part is not segment,
                first_wave=_first_wave(standing, first if coast else [], time_zone),
                now=now,
                clock=_clock_for(coast, time_zone, entry),
            )
            found.append(card)
    return sorted(found, key=lambda card: (card.segment.severity, not card.certain))


def about_a_coast(view: CurrentView, coast: Coast, say: Words, time_zone: str = "") -> dict[str, Any]:
    """All that a coast's page says of how it stands."""
    situation = view.situation
    own_cards = cards(view, situation.active, say, situation.now, coast, time_zone)
    endings = (each for each in situation.endings if coast.may_be_in(each.segment, each.entry.bulletin))
    set_aside = (alert for standing in situation.board.standings for alert in standing.set_aside)
    return {
        "cards": own_cards,
        "is_country": all(map(country_of, coast.lies_on)),
        "doubtful": situation.is_in_doubt(coast),
        "withdrawals": [each for each in situation.withdrawals if coast.lies_on & concerned_by(each.bulletin)],
        "endings": [each._replace(segment=coast.own_part_of(each.segment)) for each in endings],
        "never_cancelled": [alert for alert in situation.expired if _reaches(alert, coast)],
        "unmatched": unmatched(situation.board, situation.active, coast),
        "set_aside": [alert for alert in set_aside if _reaches(alert, coast)][:1],
        "evaluating": [each for each in situation.evaluating if coast.lies_on & concerned_by(each.bulletin)],
        "years": view.years_on(coast),
    }


def first_wave_on(view: CurrentView, coast: Coast, time_zone: str) -> str:
    """The earliest arrival as an English sentence, or nothing."""
    say = view.theme.say()
    situation = view.situation
    waves = (card.first_wave for card in cards(view, situation.active, say, situation.now, coast, time_zone))
    wave = min(filter(None, waves), key=lambda site: site.arrival or NEVER, default=None)
    if not wave or not wave.arrival:
        return ""
    time = view.theme.show().arrival(wave.arrival, wave.time_zone)[0].replace("\u00a0", " ")
    return f"First wave {'was due' if wave.arrival <= situation.now else 'at'} {time}."


def unmatched(board: Board, shown: Sequence[Standing], coast: Coast | None = None) -> list[Entry]:
    """The cancellations that may have been meant for an alert on this page."""
    own = (each for each in board.unmatched if board.of(each.alert.source) in shown and _reaches(each.alert, coast))
    return list(dict.fromkeys(each.cancellation.entry for each in own))


def _reaches(alert: Alert, coast: Coast | None) -> bool:
    return not coast or coast.may_be_in(alert.segment, alert.source.bulletin)


def _first_wave(standing: Standing, sites: list[Site], time_zone: str) -> Site | None:
    """The soonest of a coast's times. A time for all of the coast has no name."""
    whole_coast = standing.earliest_arrival
    given = [Site("", predicted_arrival=whole_coast.time, time_zone=whole_coast.zone)] if whole_coast else []
    timed = [site for site in (*sites, *given) if site.arrival]
    return _by_the_clock(min(timed, key=lambda site: site.arrival or NEVER), time_zone) if timed else None


def _clock_for(coast: Coast | None, time_zone: str, entry: Entry) -> tuple[TimeZone, ...]:
    own = clock_at(entry.at, time_zone or time_zone_of(coast)) if coast else None
    return (own,) if own else entry.bulletin.origin.time_zones


def _by_the_clock(site: Site, time_zone: str) -> Site:
    return site._replace(time_zone=clock_at(site.arrival, time_zone)) if time_zone and site.arrival else site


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
