"""Composes one segment as a message for FEMA's IPAWS, in the form that the NWS uses."""

import hashlib
from collections.abc import Iterator

from tsunami_feed.cap import phones
from tsunami_feed.cap.elements import (
    Element,
    Links,
    Pair,
    add,
    add_pairs,
    message_type,
    reference,
    start_alert,
    start_info,
)
from tsunami_feed.cap.languages import in_language
from tsunami_feed.cap.profiles import IPAWS_CODE
from tsunami_feed.geo import is_in_the_us, may_overlap, places_in, places_of, zone
from tsunami_feed.model import AWIPS_IDS, VTEC_LEVELS, Entry, Level, Segment
from tsunami_feed.rules.outgoing import Draft
from tsunami_feed.wording import words

EVENT_CODES = {Level.WARNING: ("TSW", "TSW"), Level.WATCH: ("TSA", "TSA"), Level.ADVISORY: ("NWS", "TSY")}
Earlier = list[tuple[Entry, Segment]]


def compose_ipaws(draft: Draft, position: int, links: Links) -> Element:
    entry = draft.entry
    segment = next(segment for segment in entry.bulletin.segments if segment.position == position)
    zones = _us_zones(segment)
    earlier = [
        (old, part)
        for old in draft.replaces
        for part in old.bulletin.segments
        if part.position in old.ipaws and may_overlap(segment, part)
    ]
    subject = _subject(segment, earlier)
    if segment.level is Level.CANCELLATION:
        # A reference ends a whole message. One with zones that go on is left to the message that continues them.
        going_on = places_in(
            each for each in entry.bulletin.segments if each.level.is_alert and each.position in entry.ipaws
        )
        earlier = [(old, part) for old, part in earlier if going_on.isdisjoint(places_of(part))]
    active, expired = _references(entry, earlier)
    msg_type = message_type(is_an_ending=segment.level is Level.CANCELLATION, refers=bool(earlier))
    alert = start_alert(
        entry,
        _identifier(entry, position),
        msg_type,
        IPAWS_CODE,
        active,
        sent=entry.bulletin.issued,
        issued_by=entry.bulletin.issued_by,
    )

    codes = list(zip(("SAME", "NationalWeatherService"), EVENT_CODES[subject], strict=True))
    sounds = (
        segment.level is Level.WARNING and not segment.carried and not draft.newly_warned.isdisjoint(places_of(segment))
    )
    for language in phones.SHORT if sounds else [entry.language]:
        say = words(language)
        worded, part = in_language(entry, segment, language)
        info = start_info(alert, worded, part, links, language=language, event=say.name(subject), codes=codes)
        add_pairs(info, "parameter", _parameters(worded, part, language, sounds))
        add_pairs(info, "parameter", [("expiredReferences", " ".join(expired))])
        area = add(info, "area")
        add(area, "areaDesc", say.area(part, worded.bulletin))
        same_codes = dict.fromkeys(same for code in zones for same in zone(code).same_codes)
        add_pairs(area, "geocode", [*(("SAME", code) for code in same_codes), *(("UGC", code) for code in zones)])
    return alert


def _us_zones(segment: Segment) -> list[str]:
    return list(filter(is_in_the_us, segment.zones))


def _identifier(entry: Entry, position: int) -> str:
    """The NWS allows 30 letters, digits and full stops. No CAP-TSU identifier has a full stop."""
    return f"{entry.bulletin.centre}.{hashlib.sha256(entry.identifier.encode()).hexdigest()[:20]}.{position}"


def _references(entry: Entry, earlier: Earlier) -> tuple[list[str], list[str]]:
    active: list[str] = []
    expired: list[str] = []
    for old, part in earlier:
        is_active = old.expiry(part) > entry.at
        (active if is_active else expired).append(reference(old, _identifier(old, part.position)))
    return active, expired


def _subject(segment: Segment, earlier: Earlier) -> Level:
    """A cancellation is named after the alert that it ends."""
    if segment.level is not Level.CANCELLATION:
        return segment.level
    by_vtec = (VTEC_LEVELS.get(code.level) for code in segment.codes)
    by_history = (part.level for _, part in reversed(earlier))
    return next((level for level in (*by_vtec, *by_history) if level and level in EVENT_CODES), Level.WARNING)


def _parameters(entry: Entry, segment: Segment, language: str, sounds: bool) -> Iterator[Pair]:
    bulletin = entry.bulletin
    yield "AWIPSidentifier", bulletin.awips_id or AWIPS_IDS.get(bulletin.product, "TSU")
    yield "WMOidentifier", f"{bulletin.product} {bulletin.centre} {bulletin.wmo_time}"
    yield "NWSheadline", segment.headline or words(language).headline(segment, entry)
    yield from (("VTEC", line) for line in segment.vtec)
    yield "TsunamiCarriedFrom", segment.carried.identifier if segment.carried else ""
    yield "EAS-ORG", "WXR"
    yield from (("BLOCKCHANNEL", channel) for channel in (["NWEM"] if sounds else ["NWEM", "EAS", "CMAS"]))
    if sounds:
        yield "WEAHandling", "Imminent Threat"
        yield "CMAMtext", phones.SHORT[language]
        yield "CMAMlongtext", phones.LONG[language]
