"""One bulletin comes as text, JSON and TEX, in any order. A later form is published only if it adds something."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

from tsunami_feed import geo
from tsunami_feed.model import Bulletin, Derivation, Entry, Level
from tsunami_feed.rules.effect import message_of

FULLNESS = (*Derivation, None)
PROSE = (
    "name",
    "awips_id",
    "applies_to",
    "updates",
    "instruction",
    "impacts",
    "next_update",
    "text",
    "earliest_arrival",
)
LONG_PARTS = ("text", "public_text", "impacts", "other_centre")
NOT_NAMED = len(Level), 0  # less severe than any segment


def fullness(bulletin: Bulletin) -> int:
    return FULLNESS.index(bulletin.derived_from)


def lean(bulletin: Bulletin) -> Bulletin:
    """As an entry holds it."""
    return replace(bulletin, sites=(), text="", public_text="", impacts="", other_centre="")


def is_repeat(new: Bulletin, old: Entry, whole: Bulletin) -> bool:
    """Whether it is the same file, however it was encoded, spaced or wrapped."""
    if old.said.is_text and new.is_text and _squeezed(whole.text.upper()) == _squeezed(new.text.upper()):
        return True
    if _squeezed(old.said) != _squeezed(replace(lean(new), event_id=old.said.event_id)):
        return False
    # What was published may have been filled in from another form.
    sites = [tuple(site._replace(segment=0) for site in each.sites) for each in (whole, new)]
    pairs = [sites, *([getattr(whole, name), getattr(new, name)] for name in LONG_PARTS)]
    return all(not theirs or _squeezed(ours) == _squeezed(theirs) for ours, theirs in pairs)


def raises_a_level(new: Entry, forms: Sequence[Entry]) -> bool:
    """Whether its product's readers are told of a higher level than the earlier forms gave."""
    before = _levels(forms)
    after = _levels([*forms, new])
    if all(each.said.is_cut for each in forms) and not new.said.is_cut and set(before.values()) != set(after.values()):
        return True
    if not any(each.said.zone_levels or each.said.segments[0].threat for each in forms):
        return min(after.values()) < min(before.values())  # Its places may only be those that the words meant.
    is_spelt_out = new.said.has_zone_list and not any(each.said.has_zone_list for each in forms)
    alerts = {place: rank for place, rank in after.items() if rank[0] <= Level.THREAT.rank}
    return any(
        rank < before.get(place, min(before.values()) if is_spelt_out else NOT_NAMED) for place, rank in alerts.items()
    )


def adds_detail(new: Entry, given: Bulletin, forms: Sequence[Entry], held: Bulletin) -> bool:
    """`given` and `held` are whole: the new form, and the newest that was published."""
    if given.is_cut:
        return False
    if held.is_cut or _levels(forms) != _levels([*forms, new]):
        return True
    if given.origin.time and not held.origin.time:
        return True
    if given.number == 1 and any(code.is_ending for code in given.codes) and not any(e.said.codes for e in forms):
        return True  # Only its VTEC shows that it takes over from another event.
    magnitudes = {round(each.origin.magnitude, 1) for each in (held, given) if each.origin.magnitude}
    return fullness(given) > fullness(held) and (
        bool(given.origin.point and not held.origin.point)
        or _forecast_points(given) > _forecast_points(held)
        or len(magnitudes) > 1
    )


def disagreement(new: Entry, forms: Sequence[Entry]) -> list[str]:
    """The warning for two whole forms that give a place different levels, if they do."""
    whole = [each for each in forms if not each.said.is_cut]
    if new.said.is_cut or not whole:
        return []
    ours = _levels([new])
    theirs = _levels(whole)
    differing = sorted(place for place in ours.keys() & theirs.keys() if ours[place] != theirs[place])
    highest = min((min(ours[place], theirs[place]) for place in differing), default=NOT_NAMED)
    if highest[0] > Level.THREAT.rank:
        return []
    where = ", ".join(differing)[:100]
    return [f"another form of this bulletin gives {where} another level; the higher, {list(Level)[highest[0]]}, stands"]


def filled_in(held: Bulletin, new: Bulletin) -> Bulletin:
    """Nothing that either form gives is lost. Its areas are the board's business."""
    lesser, fuller = sorted((held, new), key=fullness)
    if lesser.is_cut:
        return replace(new, issued=max(held.issued, new.issued))
    with_sites, other = (fuller, lesser) if fuller.sites else (lesser, fuller)
    has_its_areas = with_sites.has_zone_list or not other.has_zone_list
    gains_a_text = fuller.derived_from is Derivation.JSON and lesser.text
    return replace(
        fuller,
        issued=max(held.issued, new.issued),  # An update is never dated before what it replaces.
        sites=tuple(site if has_its_areas else site._replace(segment=0) for site in with_sites.sites),
        origin=replace(
            fuller.origin,
            time=fuller.origin.time or lesser.origin.time,
            point=fuller.origin.point or lesser.origin.point,
            time_zones=fuller.origin.time_zones or lesser.origin.time_zones,
        ),
        derived_from=Derivation.JSON_AND_TEXT if gains_a_text else fuller.derived_from,
        warnings=new.warnings,
        **{name: getattr(fuller, name) or getattr(lesser, name) for name in PROSE},
    )


def reread(entry: Entry, bulletin: Bulletin) -> Entry:
    """A published entry with today's reading of it. What it carried, cancelled or took from other forms stays."""
    said = replace(
        lean(bulletin), warnings=entry.bulletin.warnings, test_signs=bulletin.test_signs or entry.bulletin.test_signs
    )
    if entry.revision > 1:
        return replace(entry, bulletin=replace(entry.bulletin, test_signs=said.test_signs), as_given=said)
    cancelled = {each.position: each for each in entry.own if each.level is Level.CANCELLATION}
    segments = [
        replace(each, zones=was.zones, zone_names=was.zone_names, region_name=was.region_name)
        if (was := cancelled.get(each.position)) and each.level is was.level
        else each
        for each in said.segments
    ]
    segments += (each for each in entry.bulletin.segments if each.carried)
    segments.sort(key=lambda segment: segment.severity)
    return replace(entry, bulletin=replace(said, event_id=entry.event.id, segments=tuple(segments)), as_given=said)


def _levels(forms: Sequence[Entry]) -> dict[str, tuple[int, int]]:
    """Each place that these forms name together, with its level. A forecast under 0.3 m is left out by some."""
    segments = [segment for _, segment in message_of(tuple(forms)).areas]
    deciding = [each for each in segments if each.level is not Level.INFORMATION]
    if not deciding:
        return {"its area": NOT_NAMED if segments[0].level_unknown else (Level.INFORMATION.rank, 0)}
    return {place: each.rank for each in reversed(deciding) for place in geo.places_of(each) or ["its area"]}


def _forecast_points(bulletin: Bulletin) -> int:
    return sum(site.is_forecast_point for site in bulletin.sites)


def _squeezed(value: Any) -> Any:
    """Without its white space, which editors change."""
    if is_dataclass(value):
        return [_squeezed(getattr(value, field.name)) for field in fields(value) if field.compare]
    if isinstance(value, tuple):
        return list(map(_squeezed, value))
    return "".join(value.split()) if isinstance(value, str) else value
