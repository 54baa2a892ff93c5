"""One bulletin comes as text, JSON and TEX, in any order. A later form is published only if it adds something."""

import hashlib
from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

from tsunami_feed import geo
from tsunami_feed.model import Bulletin, Derivation, Entry, Level
from tsunami_feed.rules.effect import message_of
from tsunami_feed.rules.incoming.merged_sites import facts_in, in_the_segments_of, merged_sites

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
    "is_being_evaluated",
    "public_text",
    "other_centre",
    "graphics",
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
    if old.own_digest and old.own_digest == digest_of(new):
        return True
    # An earlier release noted no digest, though it filled a bulletin in from another form.
    sites = [tuple(site._replace(segment=0) for site in each.sites) for each in (whole, new)]
    pairs = [sites, *([getattr(whole, name), getattr(new, name)] for name in LONG_PARTS)]
    return all(not theirs or _squeezed(ours) == _squeezed(theirs) for ours, theirs in pairs)


def digest_of(bulletin: Bulletin) -> str:
    """Of the parts that an entry leaves out."""
    parts = bulletin.sites, *(getattr(bulletin, name) for name in LONG_PARTS)
    return hashlib.sha256(repr(_squeezed(parts)).encode()).hexdigest()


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


def adds_detail(new: Entry, together: Bulletin, forms: Sequence[Entry], held: Bulletin) -> bool:
    """Whether a form is worth publishing. `held` is the newest that was published, and `together` has both."""
    given = new.said
    adds_a_fact = not _facts(together) <= _facts(held)
    if given.is_cut:
        return held.is_cut and adds_a_fact and len(together.text) > len(held.text)
    if held.is_cut or _levels(forms) != _levels([*forms, new]):
        return True
    if given.origin.time and not held.origin.time:
        return True
    if given.number == 1 and any(code.is_ending for code in given.codes) and not any(e.said.codes for e in forms):
        return True  # Only its VTEC shows that it takes over from another event.
    # Two routes can garble one text differently.
    return adds_a_fact and not any(each.said.derived_from == given.derived_from for each in forms)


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
    """Nothing that either form gives is lost. Its areas are the clearer form's, as the board will take them."""
    lesser, fuller = sorted((held, new), key=fullness)
    if lesser.is_cut:
        return replace(new, issued=max(held.issued, new.issued))
    areas = max(new, held, key=lambda form: (form.has_zone_list, bool(form.zone_levels)))
    gains_a_text = fuller.derived_from is Derivation.JSON and lesser.text
    return replace(
        fuller,
        issued=max(held.issued, new.issued),  # An update is never dated before what it replaces.
        segments=areas.segments,
        sites=merged_sites(in_the_segments_of(areas, fuller), in_the_segments_of(areas, lesser)),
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
        earliest = entry.bulletin.earliest_arrival or said.earliest_arrival
        published = replace(entry.bulletin, test_signs=said.test_signs, earliest_arrival=earliest)
        return replace(entry, bulletin=published, as_given=said)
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


def _facts(bulletin: Bulletin) -> set[object]:
    """What a whole bulletin tells a reader besides its levels."""
    origin = bulletin.origin
    given = {
        "text": bool(bulletin.text),
        "epicentre": bool(origin.point),
        "magnitude": origin.magnitude and round(origin.magnitude, 1),
        "earliest arrival": bulletin.earliest_arrival,
        "evaluation": bulletin.is_being_evaluated,
    }
    return {*(fact for fact in given.items() if fact[1]), *facts_in(bulletin.sites)}


def _squeezed(value: Any) -> Any:
    """Without its white space, which editors change."""
    if is_dataclass(value):
        return [_squeezed(getattr(value, field.name)) for field in fields(value) if field.compare]
    if isinstance(value, tuple):
        return list(map(_squeezed, value))
    return "".join(value.split()) if isinstance(value, str) else value
