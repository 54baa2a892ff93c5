"""The door: whatever format a bulletin comes in, it goes on as TEX."""

import re
from dataclasses import replace
from typing import NamedTuple

from tsunami_feed.errors import NotTexError, TexError
from tsunami_feed.model import Bulletin, Derivation
from tsunami_feed.reading.first_look import is_json
from tsunami_feed.reading.gov.as_tex import OWN_KEYS, tex_from_json
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.tex.document import opening_text
from tsunami_feed.reading.tex.reader import read_tex

NO_TEXT = "its text is missing; published without it, so a test could be told only by its product and headlines"


class Reading(NamedTuple):
    tex: bytes
    bulletin: Bulletin


def read_bulletin(data: bytes, text: bytes | None = None) -> Reading:
    """Reads TEX, or a centre's JSON with its text. Raises TexError, with the cause, if it cannot be published."""
    if not is_json(data):
        return Reading(data, read_tex(data))
    # Other JSON is told apart first, so that its size and faults are no concern of ours.
    if not any(key in opening_text(data, len(data)).lower() for key in (*OWN_KEYS, "eventdir")):
        raise NotTexError("not a bulletin: the JSON has no twcEventID")
    notes = Notes()
    tex = tex_from_json(data, text, notes)
    try:
        bulletin = read_tex(tex)
    except TexError as error:
        raise TexError(_without_line(str(error))) from None
    no_text = [NO_TEXT] if bulletin.derived_from is Derivation.JSON else []
    return Reading(tex, replace(bulletin, warnings=(*notes.all(), *map(_without_line, bulletin.warnings), *no_text)))


def _without_line(message: str) -> str:
    """A line of the derived TEX would send the reader to the wrong place in the JSON."""
    return re.sub(r"^line \d+: ", "", message)
