"""Reads `previous.js`, a site's list of its newest bulletins."""

from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple

from tsunami_feed.errors import TexError
from tsunami_feed.model import BulletinRef
from tsunami_feed.reading import limits
from tsunami_feed.reading.decoding import decode
from tsunami_feed.reading.gov import loose_json
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.peeking import FOLDER
from tsunami_feed.reading.tex import values
from tsunami_feed.reading.tex.times import read_time

MOST_ROWS = 1000
MOST_REVISIONS = 50


class Row(NamedTuple):
    centre: str
    event_id: str
    product: str
    number: int
    path: str  # of the number's folder, from the site's root
    issued: datetime | None
    stored: str  # changes when the site replaces the bulletin
    revision: int = 1  # this and the rest are only in another tsunami-feed's list
    test: bool = False
    is_a_withdrawal: bool = False

    @property
    def reference(self) -> BulletinRef:
        return BulletinRef(self.centre, self.product, self.number, self.issued, self.event_id)

    @property
    def folder(self) -> str:
        return f"{self.path}/{self.product}/" + (f"r{self.revision}/" if self.revision > 1 else "")


class Fault(NamedTuple):
    """A row that cannot be followed."""

    problem: str
    product: str
    issued: datetime | None


class Listing(NamedTuple):
    rows: list[Row]
    faults: list[Fault]


def read_listing(data: bytes) -> Listing:
    limits.check_size(len(data))
    document = loose_json.parse(decode(data, Notes()))
    if not isinstance(document, dict) or not isinstance(document.get("event"), list):
        raise TexError("not a list of bulletins: it has no 'event'")
    limits.check_count(len(document["event"]), MOST_ROWS, "rows")
    listing = Listing([], [])
    for position, written in enumerate(document["event"], start=1):
        record = written if isinstance(written, dict) else {}
        try:
            listing.rows.append(_row(record))
        except ValueError as error:
            listing.faults.append(
                Fault(f"row {position} is not followed: {error}", _value(record, "WMOID"), _issued(record))
            )
    return listing


def _value(record: dict[str, Any], key: str) -> str:
    return str(record.get(key.lower()) or "").strip()


def _issued(record: dict[str, Any]) -> datetime | None:
    with suppress(ValueError):
        return read_time(_value(record, "issueTime"))
    return None


def _row(record: dict[str, Any]) -> Row:
    value = partial(_value, record)
    if not FOLDER.fullmatch(value("URL")):
        raise ValueError(f"its URL, {value('URL')[:60]!r}, is not a path under /events/")
    try:
        return Row(
            centre=values.read_centre(value("TWCID")),
            event_id=value("id"),
            product=values.read_product(value("WMOID")),
            number=values.read_bulletin_number(value("bulletinNumber")),
            path=value("URL").strip("/"),
            issued=_issued(record),
            stored=f"{value('issueTime')} {value('createdDB')}",
            revision=min(values.read_bulletin_number(value("revision") or "1"), MOST_REVISIONS) or 1,
            test=bool(value("testMessage")),
            is_a_withdrawal=bool(value("withdrawal")),
        )
    except ValueError as error:
        raise ValueError(f"one of its values {error}") from None
