"""Reads a bulletin in either layout. What publishing needs is required; any other fault costs one detail."""

import re
from dataclasses import replace
from datetime import datetime

from tsunami_feed.errors import TexError
from tsunami_feed.geo import with_our_zones
from tsunami_feed.model import EAST, WEST, Bulletin, Derivation, Level, Segment, product
from tsunami_feed.reading import limits
from tsunami_feed.reading.grammar import sentences
from tsunami_feed.reading.grammar.parts import STRAY, heading_of
from tsunami_feed.reading.grammar.ugc import minutes_to_purge
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex import spellings, values
from tsunami_feed.reading.tex.document import parse
from tsunami_feed.reading.tex.fields import Fields, Layout, attribute, refusal
from tsunami_feed.reading.tex.level_from_text import with_no_place_yet, with_the_texts_level
from tsunami_feed.reading.tex.places import read_graphics, read_origin, read_sites, warn_if_no_zone
from tsunami_feed.reading.tex.segments import SEGMENT, read_segments
from tsunami_feed.reading.tex.signs import signs_of_a_test
from tsunami_feed.reading.tex.times import read_time
from tsunami_feed.reading.tex.withdrawal import read_withdrawal

BULLETIN = Layout(spellings.BULLETIN, spellings.PARTS)
USUAL_VALID_MINUTES = 60


def read_tex(data: bytes) -> Bulletin:
    """Reads a TEX file's bytes. Raises TexError, with the cause, if the bulletin cannot be published."""
    notes = Notes()
    fields = BULLETIN.gather(parse(data, notes), notes)
    limits.check_count(len(fields.all("site")), limits.MAX_SITES, "sites")
    limits.check_count(len(fields.all("segment")), limits.MAX_SEGMENTS, "segments")
    for element in fields.all("stray_level"):
        raise refusal(element, "stands outside any <segment> or <area>")

    centre = fields.required("centre", values.read_centre)
    code = fields.required("product", values.read_product)
    issued = fields.required("issued", _read_issue_time)
    warn_if_no_zone(fields, "issued")
    segment_fields = [SEGMENT.gather(element, notes) for element in fields.all("segment")]
    text, public_text = _texts(fields, code)
    bare = text.replace(STRAY, "")
    heading = heading_of(bare)
    words = sentences.in_one_line(bare)
    derived_from = fields.optional("derived_from", Derivation)
    is_cut = derived_from is Derivation.CUT_TEXT
    segments: tuple[Segment, ...] = (Segment(1, Level.INFORMATION),)
    if not (withdrawal := read_withdrawal(fields)):
        segments = with_the_texts_level(read_segments(segment_fields), bare, product(code), notes, is_cut=is_cut)
        segments = with_no_place_yet(segments, bare)
    if product(code).audience in (WEST, EAST):
        segments = tuple(map(with_our_zones, segments))
    if radius := sentences.radius_of_the_threat(words):
        segments = tuple(replace(each, within_km=radius) if _is_a_first_guess(each) else each for each in segments)
    is_statement = not withdrawal and all(each.level is Level.INFORMATION for each in segments)
    bulletin = Bulletin(
        centre=centre,
        issued_by=_issued_by(fields, centre),
        product=code,
        event_id=fields.required("event_id", values.read_event_id),
        number=fields.required("number", values.read_bulletin_number),
        issued=issued,
        valid_minutes=fields.measure("valid", values.read_minutes) or _minutes_without_valid_time(segments, issued),
        segments=segments,
        origin=read_origin(fields, words),
        name=fields.line("name"),
        awips_id=fields.optional("awips_id", _read_awips_id) or "",
        wmo_time=fields.optional("wmo_time", _read_wmo_time) or f"{issued:%d%H%M}",
        test_signs=tuple(signs_of_a_test(fields, segment_fields, code)),
        tsunami_recorded=bool(fields.optional("recorded", values.read_boolean)),
        applies_to=fields.prose("applies_to"),
        updates=fields.prose("updates"),
        instruction=fields.prose("instruction"),
        impacts=fields.prose("impacts"),
        other_centre=fields.prose("other_centre"),
        next_update=fields.prose("next_update"),
        text=text,
        public_text=public_text,
        graphics=read_graphics(fields),
        sites=read_sites(fields, segment_fields),
        derived_from=derived_from,
        withdrawal=withdrawal,
        is_marked_corrected=heading.is_correction or sentences.says_it_is_a_correction(words),
        correction_letter=heading.correction_letter,
        is_being_evaluated=is_statement and sentences.is_still_being_evaluated(words),
        earliest_arrival=sentences.earliest_arrival(words, issued),
        warnings=notes.all(),
    )
    _check_repeated_text(bulletin)
    return bulletin


def _is_a_first_guess(segment: Segment) -> bool:
    """A forecast of heights is for a country's coasts wherever they lie."""
    return segment.level is Level.THREAT and not (segment.threat and segment.threat.meters)


def _read_issue_time(text: str) -> datetime:
    if time := read_time(text):
        return time
    raise ValueError("means no time")


def _read_awips_id(text: str) -> str:
    if not re.fullmatch("[A-Za-z0-9]{4,6}", text):
        raise ValueError("is not an AWIPS identifier")
    return text.upper()


def _read_wmo_time(text: str) -> str:
    if not re.fullmatch("[0-9]{6}", text):
        raise ValueError("is not a day, hour and minute")
    return text


def _issued_by(fields: Fields, centre: str) -> str:
    element = fields.all("product")[0]
    source = attribute(element, "source") or centre
    try:
        return values.read_centre(source)
    except ValueError as error:
        fields.warn(element, f"as its source {error}; {centre} is used", source)
        return centre


def _minutes_without_valid_time(segments: tuple[Segment, ...], issued: datetime) -> int:
    return min(
        filter(None, (minutes_to_purge(segment.ugc, issued) for segment in segments)), default=USUAL_VALID_MINUTES
    )


def _texts(fields: Fields, code: str) -> tuple[str, str]:
    """The product's text, and the version for the public if that is another."""
    spanish = fields.prose("spanish_text")
    if spanish and product(code).language == "es":
        return spanish, ""
    full = fields.prose("text")
    public = fields.prose("public_text")
    text = full or public or spanish or fields.prose("short_text")
    return text, "" if public == text else public


def _check_repeated_text(bulletin: Bulletin) -> None:
    """CAP repeats these in every block, which could make a small file into a huge message."""
    texts = (bulletin.instruction, bulletin.updates, bulletin.applies_to, bulletin.next_update, bulletin.origin.place)
    shared = sum(map(len, texts)) + len(bulletin.origin.name) + sum(200 + len(link) for _, link in bulletin.graphics)
    if shared * (len(bulletin.segments) - 1) > limits.MAX_BYTES:
        raise TexError("the text that every segment shares, counted once for each, is over the limit of 10 MB")
