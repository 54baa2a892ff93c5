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
from tsunami_feed.reading.gov.as_tex import tex_from_json
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.peeking import Format, format_of, is_json
from tsunami_feed.reading.tex.document import opening_text
from tsunami_feed.reading.tex.reader import read_tex
from tsunami_feed.reading.text.as_tex import tex_from_text
from tsunami_feed.reading.text.unwrapping import texts_in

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


def bulletins_in(data: bytes) -> list[bytes]:
    """A file of texts as one piece for each bulletin. Any other file is one piece."""
    if format_of(data) is not Format.TEXT:
        return [data]
    try:
        return [text.encode(errors="replace") for text in _texts(data, Notes())] or [data]
    except TexError:
        return [data]  # Reading it reports the cause.


def read_bulletin(data: bytes, text: bytes | None = None) -> Reading:
    """Reads TEX, a text, or a centre's JSON with its text. Raises TexError, with the cause, if it cannot be used."""
    notes = Notes()
    match format_of(data):
        case Format.JSON:
            return _read_derived(tex_from_json(data, text, notes), notes)
        case Format.TEXT:
            if not (texts := _texts(data, notes)):
                raise NotTexError("not a bulletin: it has a centre's heading, but not the centre's name")
            return _read_derived(tex_from_text(texts[0], notes), notes)
        case Format.CAP if bulletin := alert_in_cap(opening_text(data, len(data))):
            raise CapOnlyError(bulletin)
    if is_json(data):
        raise NotTexError("not a bulletin: the JSON has no twcEventID")
    return Reading(data, read_tex(data))


def _texts(data: bytes, notes: Notes) -> list[str]:
    limits.check_size(len(data))
    content = decode(data.replace(b"\r\r\n", b"\n"), notes)
    if is_json(data):
        try:
            content = str(json.loads(content, strict=False)["productText"]).replace("\r", "")
        except (ValueError, LookupError, TypeError, RecursionError):
            raise IncompleteTexError("the reply of the NWS API is cut or damaged") from None
    texts = texts_in(content)
    limits.check_count(len(texts), limits.MAX_TEXTS, "bulletins")
    return texts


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
