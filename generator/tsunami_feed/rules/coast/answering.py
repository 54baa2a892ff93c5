"""Works out the answer for a coast. Nothing else decides how a coast stands."""

from collections.abc import Iterator, Sequence

from tsunami_feed import geo
from tsunami_feed.geo import WHOLE_OCEAN, Coast, Spot, Spots
from tsunami_feed.model import Level, Segment
from tsunami_feed.rules.coast import waves
from tsunami_feed.rules.coast.answer import Answer, End, Evaluation, Part
from tsunami_feed.rules.coast.earthquake import Earthquake
from tsunami_feed.rules.coast.endings import How
from tsunami_feed.rules.coast.facts import Facts
from tsunami_feed.rules.effect import Alert, Board, Standing
from tsunami_feed.rules.trust import Doubt, Kind


def answer_for(coast: Coast, facts: Facts, language: str = "en") -> Answer:
    """How a coast stands. The language chooses only whose words an area has, where a bulletin has a twin in it."""
    centres = _from_the_centres(coast, facts, language)
    if not facts.authority:
        return centres
    from tsunami_feed.rules.coast.with_the_authority import with_the_authority  # Other sites' builds do without it.

    return with_the_authority(centres, coast, facts.authority, facts)


def _from_the_centres(coast: Coast, facts: Facts, language: str) -> Answer:
    board = facts.board
    alerts = [(standing, alert) for standing in board.active for alert in standing.alerts(language)]
    touching = [part for standing, alert in alerts if (part := _part(coast, standing, alert, facts))]
    parts, replaced = _with_own_alerts_for_threats(touching, keeps_every_part=coast == WHOLE_OCEAN)
    parts.sort(key=lambda part: (part.segment.severity, not part.is_certain))
    cancelled_here = (_part(coast, each, alert, facts) for each in board.standings for alert in each.set_aside)
    ends = sorted(_ends(coast, facts), key=lambda end: (end.time, end.source), reverse=True)
    return Answer(
        parts=tuple(parts),
        doubts=tuple(_doubts(coast, facts, parts, ends)),
        evaluations=tuple(_evaluations(coast, facts)),
        ended=tuple(_ended_lately(ends, parts, facts)),
        ends=tuple(ends),
        withdrawn=frozenset(identifier for notice in facts.withdrawals for identifier in notice.withdraws),
        withdrawals=tuple(notice.seq for notice in facts.withdrawals if coast.is_concerned_by(notice.bulletin)),
        set_aside=(*replaced, *filter(None, cancelled_here)),
        has_alerts_elsewhere=len(touching) < len(alerts),
        is_for_the_whole_ocean=coast == WHOLE_OCEAN,
    )


def unknown_place_doubts(board: Board) -> Iterator[tuple[Segment, Doubt]]:
    """Each threat that names a place we do not know, with its doubt. That place could be in any country it serves."""
    for segment, source, _ in board.alerts:
        if names := geo.unknown_names_in(segment, source.bulletin):
            yield segment, Doubt(Kind.UNKNOWN_PLACE, source.at, geo.countries_served_by(source.bulletin), names)


def _part(coast: Coast, standing: Standing, alert: Alert, facts: Facts) -> Part | None:
    segment, source, _ = alert
    if not (spots := coast.share_of(segment, source.bulletin)):
        return None
    on = {spot.coast for spot in spots}
    sites = waves.sites_in(standing.bulletins, facts.sites_of)
    return Part(
        segment=segment,
        spots=spots,
        earthquake=Earthquake.of(standing.entry, standing.entries),
        source=source.seq,
        identifier=source.identifier,
        first_wave=waves.first_wave(coast, on, sites, standing.earliest_arrival),
        highest_wave=waves.highest_wave(coast, on, sites),
    )


def _with_own_alerts_for_threats(parts: Sequence[Part], *, keeps_every_part: bool) -> tuple[list[Part], list[Part]]:
    """The parts that stand, and the threats that a state's own alert for the same earthquake replaces."""
    standing = []
    replaced = []
    for part in parts:
        spots = part.spots
        if part.segment.level is Level.THREAT:
            own = (each for each in parts if each.segment.level is not Level.THREAT)
            alerted = {
                spot.coast
                for each in own
                if each.earthquake.is_surely(part.earthquake)
                for spot in each.spots
                if spot.is_certain
            }
            spots = frozenset(spot for spot in spots if spot.coast not in alerted)
        if spots or keeps_every_part:
            standing.append(part._replace(spots=spots))
        else:
            replaced.append(part)
    return standing, replaced


def _ends(coast: Coast, facts: Facts) -> Iterator[End]:
    for entry, segment, time, level in facts.endings:
        if spots := coast.share_of(segment, entry.bulletin):
            yield End(How.CANCELLED, level, segment, spots, Earthquake.of(entry), entry.seq, time)
    for notice in facts.withdrawals:
        for segment in (each for each in notice.own if each.level is Level.CANCELLATION):
            if spots := coast.share_of(segment, notice.bulletin):
                yield End(How.WITHDRAWN, None, segment, spots, Earthquake.of(notice), notice.seq, notice.at)
    for standing in facts.board.standings:
        for segment, source, _ in standing.expired:
            if segment.carried and (spots := coast.share_of(segment, source.bulletin)):
                earthquake = Earthquake.of(standing.entry, standing.entries)
                yield End(How.RAN_OUT, segment.level, segment, spots, earthquake, source.seq, segment.carried.expires)


def _ended_lately(ends: Sequence[End], parts: Sequence[Part], facts: Facts) -> Iterator[End]:
    """No place is told that an alert has ended while one stands there, whichever earthquake that is for."""
    alerted: Spots = frozenset().union(*(part.spots for part in parts))
    for end in ends:
        if end.how is How.RAN_OUT or not facts.is_lately(end.time):
            continue
        taken = geo.overlapping(end.spots, alerted)
        if free := end.spots - taken:
            yield end._replace(spots=free, segment=geo.cut_to_spots(end.segment, free)) if taken else end


def _doubts(coast: Coast, facts: Facts, parts: Sequence[Part], ends: Sequence[End]) -> Iterator[Doubt]:
    yield from (doubt for doubt in facts.doubts if doubt.coasts is None)
    if ran_out := [end for end in ends if end.how is How.RAN_OUT]:
        coasts = frozenset(spot.coast for end in ran_out for spot in end.spots)
        yield Doubt(Kind.UNCANCELLED, min(end.time for end in ran_out), coasts)
    # The whole ocean's page shows such a threat by the centre's own name for the place, and so misses nothing.
    for threat, doubt in unknown_place_doubts(facts.board) if coast != WHOLE_OCEAN else ():
        is_as_high_already = any(part.is_certain and part.segment.rank <= threat.rank for part in parts)
        if coast.lies_on & (doubt.coasts or frozenset()) and not is_as_high_already:
            yield doubt


def _evaluations(coast: Coast, facts: Facts) -> Iterator[Evaluation]:
    for entry in facts.evaluating:
        if coast.is_concerned_by(entry.bulletin):
            on = coast.lies_on & geo.concerned_by(entry.bulletin)
            sites = waves.sites_in((entry,), facts.sites_of)
            wave = waves.first_wave(coast, on, sites, entry.bulletin.earliest_arrival)
            yield Evaluation(Earthquake.of(entry), frozenset(map(Spot, on)), entry.seq, wave)
