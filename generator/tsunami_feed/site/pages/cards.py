"""The details that pages give under their first screen: a card for each alert, and an event's timeline."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.geo import (
    WHOLE_OCEAN,
    Coast,
    clock_at,
    named_by,
    ocean_of,
    outline_of,
    region_of_site,
    regions_of_zones,
)
from tsunami_feed.model import Bulletin, Entry, Level, Segment, Site, TimeZone, grouped
from tsunami_feed.rules.coast import Answer, Basis
from tsunami_feed.rules.effect import Board, Standing
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.wording import AnswerWords, PageWords, shortened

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
    first_wave: Site | None  # the one time for its whole coast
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


def of_an_answer(view: CurrentView, answer: Answer, words: AnswerWords) -> list[Card]:
    """A card for each of its parts. A coast's have only its own places and times."""
    situation = view.situation
    alerts = [(part.segment, view.ledger.entry(part.source)) for part in answer.parts]
    found = []
    for part, (segment, entry) in zip(answer.parts, alerts, strict=True):
        standing = situation.board.of(entry)
        beside = [each for each in alerts if situation.board.of(each[1]) is standing]
        card = _card(view, standing, segment, entry, beside, words, situation.now)
        is_for_all_of_it = answer.is_for_the_whole_ocean or part.first_wave.basis is Basis.WHOLE_COAST
        found.append(
            replace(card, certain=answer.is_sure_of(part), first_wave=card.first_wave if is_for_all_of_it else None)
        )
    return found


def of_an_event(view: View, active: Iterable[Standing], say: PageWords, now: datetime) -> list[Card]:
    """A card for each of its alerts, most severe first."""
    words = AnswerWords(say, WHOLE_OCEAN)
    found = []
    for standing in active:
        alerts = [(alert.segment, alert.source) for alert in standing.alerts(say.language)]
        found += [_card(view, standing, segment, entry, alerts, words, now) for segment, entry in alerts]
    return sorted(found, key=lambda card: card.segment.severity)


def unmatched(board: Board, shown: Sequence[Standing], coast: Coast = WHOLE_OCEAN) -> list[Entry]:
    """The cancellations that may have been meant for an alert on this page."""
    return list(
        dict.fromkeys(
            cancellation.entry
            for cancellation, (segment, source, _) in board.unmatched
            if board.of(source) in shown and coast.share_of(segment, source.bulletin)
        )
    )


def _card(
    view: View,
    standing: Standing,
    segment: Segment,
    entry: Entry,
    shown: Sequence[tuple[Segment, Entry]],
    words: AnswerWords,
    now: datetime,
) -> Card:
    """`shown` are all of its series' alerts that are on the page."""
    coast = None if words.coast == WHOLE_OCEAN else words.coast
    sites = view.bulletins.arrivals(entry, standing, coast)
    beside = [other for other, source in shown if source == entry]
    own = [site for site in sites if (coast and len(shown) == 1) or _belongs(site, segment, beside, entry.bulletin)]
    first = own[: FIRST_ARRIVALS_FOR_A_COAST if coast else FIRST_ARRIVALS]
    part = words.coast.own_part_of(segment)
    earliest = standing.earliest_arrival
    for_all = earliest and Site("", predicted_arrival=earliest.time, time_zone=earliest.zone)
    return Card(
        entry=entry,
        segment=part,
        area=words.say.short_area(part, entry.bulletin, AREA_LENGTH),
        language=words.say.language if ocean_of(entry.bulletin) else entry.language,
        overdue=standing.overdue and not segment.carried,
        sites=[_by_the_clock(site, words.time_zone) for site in first],
        has_more_sites=bool(view.bulletins.arrivals(entry, standing)) if coast else len(first) < len(sites),
        certain=True,
        names_others=part is not segment,
        first_wave=for_all and _by_the_clock(for_all, words.time_zone),
        now=now,
        clock=words.clock_at(entry.at) or entry.bulletin.origin.time_zones,
    )


def _by_the_clock(site: Site, time_zone: str) -> Site:
    return site._replace(time_zone=clock_at(site.arrival, time_zone)) if time_zone and site.arrival else site


def _belongs(site: Site, segment: Segment, alerts_shown: list[Segment], bulletin: Bulletin) -> bool:
    """A site in no segment is set beside one only if no other names its state."""
    if site.segment:
        return site.segment == segment.position
    return [other for other in alerts_shown if region_of_site(site, bulletin) in named_by(other)] == [segment]


def coasts_by_level(answer: Answer) -> dict[CoastLevel, list[str]]:
    """Each coast under the worst level that reaches it, and whether that certainly does. Most severe first."""
    levels = {
        (CoastLevel(part.segment.level, spot.is_certain), spot.coast) for part in answer.parts for spot in part.spots
    }
    worst: dict[str, CoastLevel] = {}
    for level, coast in sorted(levels, key=lambda each: (each[0].level.rank, not each[0].certain, each[1])):
        if coast:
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
