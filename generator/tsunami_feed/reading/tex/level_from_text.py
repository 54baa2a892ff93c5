"""Takes the level from a bulletin's text when its segments give no alert. One sign of danger is enough."""

from dataclasses import replace

from tsunami_feed.model import THREATS, Level, Product, Segment, Threat
from tsunami_feed.reading import limits
from tsunami_feed.reading.grammar.headlines import NO_AREAS, announced_level
from tsunami_feed.reading.grammar.parts import Part, parts_of
from tsunami_feed.reading.grammar.ugc import read_zone_list
from tsunami_feed.reading.grammar.vtec import level_in_force
from tsunami_feed.reading.notes import Notes

STATEMENT = Segment(1, Level.INFORMATION)


def with_the_texts_level(
    segments: tuple[Segment, ...], text: str, kind: Product, notes: Notes, *, is_cut: bool
) -> tuple[Segment, ...]:
    """Most severe first, and never empty."""
    if kind.is_statement or any(each.level is not Level.INFORMATION for each in segments):
        return segments or (STATEMENT,)
    parts = [*parts_of(text), *(Part(each.ugc, [], [each.headline]) for each in segments)]
    in_text = list(filter(None, map(_as_segment, parts)))
    if is_cut and kind.language == "es":
        # The NWS's next formatter swaps "aviso" and "advertencia" in headlines, so only a list can tell them apart.
        in_text = [each for each in in_text if each.vtec or each.level not in (Level.WARNING, Level.ADVISORY)]
    # Every forecast of small waves is headed "threat message", the last one too.
    if any(each.threat for each in segments):
        in_text = [each for each in in_text if each.level.rank < Level.THREAT.rank]
    if alerts := _without_repeats([each for each in in_text if each.level.is_alert]):
        limits.check_count(len(segments) + len(alerts), limits.MAX_SEGMENTS, "segments")
        limits.check_count(sum(len(each.zones) for each in alerts), limits.MAX_ZONES, "zones")
        notes.add(
            None, "", alerts[0].headline or alerts[0].vtec[0], f"is in the text only; published as {alerts[0].level}"
        )
        return (*(replace(each, position=len(segments) + n) for n, each in enumerate(alerts, start=1)), *segments)
    if in_text and kind.kind == THREATS and not is_cut:
        return (in_text[0],)
    if kind.carries_alerts and not segments:
        notes.add(None, "", "", "no level can be read from this alert product; published, and it ends nothing")
        return (replace(STATEMENT, level_unknown=True),)
    return segments or (STATEMENT,)


def with_no_place_yet(segments: tuple[Segment, ...], text: str) -> tuple[Segment, ...]:
    """A first threat message can have a sentence where its places would be."""
    (first, *others) = segments
    names_others = first.zone_names and not NO_AREAS.match(first.zone_names[0])
    if others or names_others or first.level is not Level.THREAT or not NO_AREAS.search(text):
        return segments
    return (Segment(first.position, Level.THREAT, Threat.POTENTIAL, first.headline, names_no_place=True),)


def _as_segment(part: Part) -> Segment | None:
    signs = [(announced_level(headline), headline) for headline in part.headlines] + [(level_in_force(part.vtec), "")]
    if not (found := [(level, headline) for level, headline in signs if level]):
        return None
    level, headline = min(found, key=lambda sign: sign[0].rank)
    zones = read_zone_list(part.ugc).zones if level.is_alert else ()
    threat = Threat.UNDETERMINED if level is Level.THREAT else None
    ugc = part.ugc if zones else ""
    return Segment(1, level, threat, headline, zones=zones, ugc=ugc, vtec=tuple(part.vtec), from_text=True)


def _without_repeats(alerts: list[Segment]) -> list[Segment]:
    """A headline above the zone lists sums them up. It is an area of its own only if none of them is as severe."""
    zoned = {(each.severity, each.zones): each for each in reversed(alerts) if each.zones}
    worst = min(alerts, key=lambda each: (each.severity, not each.zones), default=None)
    return sorted([*zoned.values(), *([worst] if worst and not worst.zones else [])], key=lambda each: each.severity)
