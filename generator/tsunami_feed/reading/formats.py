"""The door: whatever format a bulletin comes in, it goes on as TEX."""

import json
import re
from dataclasses import replace
from typing import NamedTuple

from tsunami_feed.errors import IncompleteTexError, NotTexError, TexError
from tsunami_feed.model import Bulletin, BulletinRef, Derivation, OutsideMark
from tsunami_feed.reading import limits
from tsunami_feed.reading.centre_cap import alert_in_cap
from tsunami_feed.reading.decoding import decode
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.peeked import Format
from tsunami_feed.reading.peeking import format_of, has_a_wmo_heading, is_json, peek
from tsunami_feed.reading.tex.document import opening_text
from tsunami_feed.reading.tex.reader import read_tex
from tsunami_feed.reading.tex.signs import marked_as_a_test
from tsunami_feed.reading.text.finding import FoundText, texts_in
from tsunami_feed.reading.wrappers import unwrap
from tsunami_feed.reading.wrappers.members import Member

ALTERED = "it fails the checksum of its zip or gzip file, so its places and levels may be wrong"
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
    refusal: TexError | None = None  # why it, or some of its file, could not be unwrapped
    test_mark: OutsideMark | None = None


def pieces_of(data: bytes) -> list[Piece]:
    """Whatever a file holds that may be a bulletin. Other offices' products, pictures and the like are left out."""
    contents = unwrap(data)
    formats = [(member, format_of(member.data)) for member in contents.files]
    texts = [member for member, kind in formats if kind is Format.TEXT and not member.is_altered]
    pieces = [Piece(data, refusal=refusal) for refusal in contents.refusals[:1]]
    for member, kind in formats:
        found = []
        if kind is Format.JSON:
            found = [_with_its_text(member, texts)]
        elif kind is Format.TEXT:
            found = _split(member.data)
        elif kind is not Format.OTHER:
            found = [Piece(member.data)]
        refusal = IncompleteTexError(ALTERED) if member.is_altered else None
        pieces += (each._replace(refusal=refusal, test_mark=member.test_mark or each.test_mark) for each in found)
    return pieces


def holds_a_product(data: bytes) -> bool:
    """Of any office. Only that shows that a receiver could bring a warning."""
    return any(has_a_wmo_heading(member.data) for member in unwrap(data).files)


def read_bulletin(data: bytes, text: bytes | None = None) -> Reading:
    """Reads TEX, a text, or a centre's JSON with its text. Raises TexError, with the cause, if it cannot be used."""
    return read_piece(Piece(data, text))


def read_piece(piece: Piece) -> Reading:
    """Reads one of `pieces_of`, or else a file's first bulletin. Raises TexError if it cannot be used."""
    if piece.refusal:
        raise piece.refusal
    return _marked(_read(piece.data, piece.text), piece.test_mark)


def _read(data: bytes, text: bytes | None) -> Reading:
    notes = Notes()
    match format_of(data):
        case Format.WRAPPED:
            if not (pieces := pieces_of(data)):
                raise NotTexError("not TEX, and there is no bulletin inside it")
            return read_piece(pieces[0])
        case Format.JSON:
            from tsunami_feed.reading.gov.as_tex import tex_from_json  # slow to load

            return _marked(_read_derived(tex_from_json(data, text, notes), notes), _mark_above(text))
        case Format.TEXT:
            from tsunami_feed.reading.text.as_tex import tex_from_text  # slow to load

            if not (texts := _texts(data, notes)):
                raise NotTexError("not a bulletin: it names a centre, but is no centre's text")
            return _marked(_read_derived(tex_from_text(texts[0].text, notes), notes), texts[0].test_mark)
        case Format.CAP if bulletin := alert_in_cap(opening_text(data, len(data))):
            raise CapOnlyError(bulletin)
    if is_json(data):
        raise NotTexError("not a bulletin: the JSON has no twcEventID")
    return Reading(data, read_tex(data))


def _marked(read: Reading, mark: OutsideMark | None) -> Reading:
    """The bulletin as a test, if it has a mark outside it and none of its own."""
    if not mark or read.bulletin.test_signs:
        return read
    tex = marked_as_a_test(read.tex, mark)
    marked = read_tex(tex)
    why = (each for each in marked.warnings if mark in each)
    return Reading(tex, replace(marked, warnings=(*why, *read.bulletin.warnings)))


def _mark_above(text: bytes | None) -> OutsideMark | None:
    return next((piece.test_mark for piece in _split(text)), None) if text else None


def _split(data: bytes) -> list[Piece]:
    try:
        texts = _texts(data, Notes(), limits.MAX_UNPACKED_BYTES)
    except TexError:
        return [Piece(data)]  # Reading it reports the cause.
    return [Piece(text.encode(errors="replace"), test_mark=mark) for text, mark in texts]


def _with_its_text(json_file: Member, texts: list[Member]) -> Piece:
    """A JSON file, with a text of its product and number. One in its own folder is preferred."""
    seen = peek(json_file.data)
    fitting = (
        each
        for each in texts
        if peek(each.data).product == seen.product and peek(each.data).number in (seen.number, "")
    )
    folder = json_file.name.rpartition("/")[0]
    nearest = max(fitting, key=lambda each: each.name.rpartition("/")[0] == folder, default=None)
    return Piece(json_file.data, nearest.data if nearest else None)


def _texts(data: bytes, notes: Notes, most_bytes: int = limits.MAX_BYTES) -> list[FoundText]:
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
