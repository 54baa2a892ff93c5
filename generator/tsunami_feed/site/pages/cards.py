"""The details that pages give under their first screen: a card for each alert, and an event's timeline."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.geo import WHOLE_OCEAN, Coast, ocean_of, outline_of, regions_of_zones
from tsunami_feed.model import Bulletin, Entry, Level, Segment, Site, TimeZone, grouped
from tsunami_feed.rules.coast import Answer, Basis
from tsunami_feed.rules.effect import Alert, Board, Standing
from tsunami_feed.site.pages.arrival_times import ShownAlert, times_for
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.wording import AnswerWords, PageWords, shortened

AREA_LENGTH = 240


@dataclass(frozen=True)
class Card:
    """One segment that is in effect."""

    entry: Entry
    segment: Segment
    area: str
    language: str  # of the area's words
    overdue: bool
    sites: list[Site]  # with a time or a height, soonest first
    more_sites: list[Site]  # the rest of a coast's own, which are folded away
    other_sites: list[Site]  # the coast's places that are not known to be in any of the series' areas
    table: Entry | None  # a bulletin whose page has more times
    names_others: bool  # places that have been left out of the area
    first_wave: Site | None  # the one time for its whole coast
    now: datetime
    clock: tuple[TimeZone, ...]  # in which to give its time of issue
    certain: bool = True  # false on a coast's page if the segment only may include that coast

    @property
    def has_more_sites(self) -> bool:
        """Whether its own bulletin's page has more times. Operators' older templates ask this."""
        return self.table == self.entry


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
    sources = [view.ledger.entry(part.source) for part in answer.parts]
    found = {}
    for standing, numbers in grouped(range(len(sources)), lambda n: situation.board.of(sources[n])).items():
        alerts = [(answer.parts[number].segment, sources[number]) for number in numbers]
        for number, card in zip(numbers, _of_a_series(view, standing, alerts, words, situation.now), strict=True):
            part = answer.parts[number]
            is_for_all_of_it = answer.is_for_the_whole_ocean or part.first_wave.basis is Basis.WHOLE_COAST
            first_wave = card.first_wave if is_for_all_of_it else None
            found[number] = replace(card, certain=answer.is_sure_of(part), first_wave=first_wave)
    return [found[number] for number in sorted(found)]


def of_an_event(view: View, active: Iterable[Standing], say: PageWords, now: datetime) -> list[Card]:
    """A card for each of its alerts, most severe first."""
    words = AnswerWords(say, WHOLE_OCEAN)
    found: list[Card] = []
    for standing in active:
        alerts = [(alert.segment, alert.source) for alert in standing.alerts(say.language)]
        found += _of_a_series(view, standing, alerts, words, now)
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


def _of_a_series(
    view: View, standing: Standing, areas: Sequence[tuple[Segment, Entry]], words: AnswerWords, now: datetime
) -> Iterator[Card]:
    """The cards of all its alerts that are on one page."""
    alerts = [ShownAlert(segment, standing.fullest_form_of(source)) for segment, source in areas]
    earliest = standing.earliest_arrival
    for_all = earliest and Site("", predicted_arrival=earliest.time, time_zone=earliest.zone)
    for (segment, entry), times in zip(alerts, times_for(alerts, standing, words.coast, view.bulletins), strict=True):
        part = words.coast.own_part_of(segment)
        yield Card(
            entry=entry,
            segment=part,
            area=words.say.short_area(part, entry.bulletin, AREA_LENGTH),
            language=words.say.language if ocean_of(entry.bulletin) else entry.language,
            overdue=standing.overdue and not segment.carried,
            sites=[_by_the_clock(site, words) for site in times.first],
            more_sites=[_by_the_clock(site, words) for site in times.more],
            other_sites=[_by_the_clock(site, words) for site in times.other],
            table=times.table,
            names_others=part is not segment,
            first_wave=for_all and _by_the_clock(for_all, words),
            now=now,
            clock=words.clock_at(entry.at) or entry.bulletin.origin.time_zones,
        )


def _by_the_clock(site: Site, words: AnswerWords) -> Site:
    clock = words.clock_for(site.arrival, site.time_zone) if site.arrival else site.time_zone
    return site if clock == site.time_zone else site._replace(time_zone=clock)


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
    """No bulletin is superseded while one of its alerts is in effect."""

    def is_a_source_of(alerts: Iterable[Alert]) -> bool:
        return any(standing.fullest_form_of(alert.source).seq == entry.seq for alert in alerts)

    if is_a_source_of(standing.carried):
        return "carried"
    is_of_the_last_word = any(entry.said.number == twin.said.number for twin in standing.twins)
    if entry.said.is_cut and entry not in standing.twins and is_of_the_last_word and not standing.heir:
        return "lapsed" if standing.lapsed else "partial"
    if entry in standing.twins and not standing.heir:
        if any(alert.message != (standing.restated or standing.entry) for alert in standing.carried):
            return "alongside"
        return "lapsed" if standing.lapsed else "overdue" if standing.overdue else "current"
    if standing.in_effect and entry.said.is_statement and entry.order > standing.entry.order:
        return "alongside"
    return "carried" if is_a_source_of(standing.held) else "superseded"
