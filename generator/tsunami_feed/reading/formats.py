"""The door: whatever format a bulletin comes in, it goes on as TEX."""

import json
import re
from dataclasses import replace
from typing import NamedTuple

from tsunami_feed.errors import IncompleteTexError, NotTexError, TexError
from tsunami_feed.model import Bulletin, BulletinRef, Derivation
from tsunami_feed.reading import limits
from tsunami_feed.reading.centre_cap import alert_in_cap
from tsunami_feed.reading.decoding import decode
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.peeked import Format
from tsunami_feed.reading.peeking import format_of, has_a_wmo_heading, is_json, peek
from tsunami_feed.reading.tex.document import opening_text
from tsunami_feed.reading.tex.reader import read_tex
from tsunami_feed.reading.text.finding import texts_in
from tsunami_feed.reading.wrappers import unwrap
from tsunami_feed.reading.wrappers.members import Member

NO_TEXT = "its text is missing; published without it, so a test could be told only by its product and headlines"


class Reading(NamedTuple):
    tex: bytes
    bulletin: Bulletin


class CapOnlyError(TexError):
    """The file is a centre's CAP for an alert, which shows only that there is a bulletin to be had."""

    def __init__(self, bulletin: BulletinRef) -> None:
        super().__init__(bulletin)
        self.bulletin = bulletin

    def __str__(self) -> str:
        return "it is a centre's CAP for an alert, and only that bulletin's TEX, JSON or text can be published"


class Piece(NamedTuple):
    """What may be one bulletin."""

    data: bytes
    text: bytes | None = None  # goes with JSON
    refusal: TexError | None = None  # why some of its file could not be unwrapped


def pieces_of(data: bytes) -> list[Piece]:
    """Whatever a file holds that may be a bulletin. Other offices' products, pictures and the like are left out."""
    contents = unwrap(data)
    formats = [(member, format_of(member.data)) for member in contents.files]
    texts = [member for member, kind in formats if kind is Format.TEXT]
    pieces = [Piece(data, refusal=refusal) for refusal in contents.refusals[:1]]
    for member, kind in formats:
        if kind is Format.JSON:
            pieces.append(Piece(member.data, _text_for(member, texts)))
        elif kind is Format.TEXT:
            pieces += map(Piece, _split(member.data))
        elif kind is not Format.OTHER:
            pieces.append(Piece(member.data))
    return pieces


def holds_a_product(data: bytes) -> bool:
    """Of any office. Only that shows that a receiver could bring a warning."""
    return any(has_a_wmo_heading(member.data) for member in unwrap(data).files)


def read_bulletin(data: bytes, text: bytes | None = None) -> Reading:
    """Reads TEX, a text, or a centre's JSON with its text. Raises TexError, with the cause, if it cannot be used."""
    notes = Notes()
    match format_of(data):
        case Format.WRAPPED:
            if not (pieces := pieces_of(data)):
                raise NotTexError("not TEX, and there is no bulletin inside it")
            if pieces[0].refusal:
                raise pieces[0].refusal
            return read_bulletin(pieces[0].data, pieces[0].text)
        case Format.JSON:
            from tsunami_feed.reading.gov.as_tex import tex_from_json  # slow to load

            return _read_derived(tex_from_json(data, text, notes), notes)
        case Format.TEXT:
            from tsunami_feed.reading.text.as_tex import tex_from_text  # slow to load

            if not (texts := _texts(data, notes)):
                raise NotTexError("not a bulletin: it names a centre, but is no centre's text")
            return _read_derived(tex_from_text(texts[0], notes), notes)
        case Format.CAP if bulletin := alert_in_cap(opening_text(data, len(data))):
            raise CapOnlyError(bulletin)
    if is_json(data):
        raise NotTexError("not a bulletin: the JSON has no twcEventID")
    return Reading(data, read_tex(data))


def _split(data: bytes) -> list[bytes]:
    try:
        return [text.encode(errors="replace") for text in _texts(data, Notes(), limits.MAX_UNPACKED_BYTES)]
    except TexError:
        return [data]  # Reading it reports the cause.


def _text_for(json_file: Member, texts: list[Member]) -> bytes | None:
    """One with its product and number, and in its own folder if there is such a one."""
    seen = peek(json_file.data)
    fitting = (
        each
        for each in texts
        if peek(each.data).product == seen.product and peek(each.data).number in (seen.number, "")
    )
    folder = json_file.name.rpartition("/")[0]
    nearest = max(fitting, key=lambda each: each.name.rpartition("/")[0] == folder, default=None)
    return nearest.data if nearest else None


def _texts(data: bytes, notes: Notes, most_bytes: int = limits.MAX_BYTES) -> list[str]:
    if len(data) > most_bytes:
        limits.check_size(len(data))
    content = decode(data.replace(b"\r\r\n", b"\n"), notes)
    if is_json(data) and '"productText"' in content:
        try:
            content = str(json.loads(content, strict=False)["productText"]).replace("\r", "")
        except (ValueError, LookupError, TypeError, RecursionError):
            raise IncompleteTexError("the reply of the NWS API is cut or damaged") from None
    return texts_in(content)


def _read_derived(tex: bytes, notes: Notes) -> Reading:
    try:
        bulletin = read_tex(tex)
    except TexError as error:
        raise TexError(_without_line(str(error))) from None
    no_text = [NO_TEXT] if bulletin.derived_from is Derivation.JSON else []
    return Reading(tex, replace(bulletin, warnings=(*notes.all(), *map(_without_line, bulletin.warnings), *no_text)))


def _without_line(message: str) -> str:
    """A line of the derived TEX would send the reader to the wrong place in the original."""
    return re.sub(r"^line \d+: ", "", message)
