"""Which bulletin a text is: its product, number, time and author."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.model import CENTRES, EAST, PRODUCTS, WEST, product
from tsunami_feed.reading.grammar.dates import DATE, MOMENT, MONTHS, read_moment
from tsunami_feed.reading.grammar.parts import NUMBER, Heading, heading_of, heading_time
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.text.finding import OFFICE, OPENING_LINES, PRODUCT_OF
from tsunami_feed.reading.text.layout import Line

STAND_IN = re.compile(r"ISSUED BY .*(?:(?P<PHEB>PACIFIC)|(?P<PAAQ>NATIONAL|ALASKA)) TSUNAMI")
DATE_ALONE = re.compile(DATE)
LINES_TO_THE_DATE = 4


class Header(NamedTuple):
    name: str
    number: int | None
    issued: datetime
    issued_by: str
    length: int  # in lines, as far as the date


def heading_despite_damage(text: str) -> Heading:
    """The AWIPS identifier below a heading gives its product and centre too."""
    heading = heading_of(text)
    opening = text[:200].upper().split()
    awips_id = next((word for word in opening[:6] if word in PRODUCT_OF), "")
    if not awips_id or (heading.centre in CENTRES and heading.product in PRODUCTS):
        return heading
    code = PRODUCT_OF[awips_id]
    time = next((word for word in opening[: opening.index(awips_id)] if re.fullmatch("[0-9]{6}", word)), "")
    centre = "PAAQ" if product(code).audience in (WEST, EAST) else "PHEB"
    return Heading(code, centre, time, awips_id=awips_id)


def read_header(heading: Heading, lines: Sequence[Line], notes: Notes) -> Header:
    is_whole = any(line.plain == "$$" for line in lines)
    office = next((index for index, line in enumerate(lines[:OPENING_LINES]) if OFFICE.match(line.plain)), None)
    if not is_whole and office is None:
        raise IncompleteTexError("the text is cut: it ends before the centre's name")
    if not heading.product:
        raise TexError("it looks like a tsunami alert, but has neither a WMO heading nor an AWIPS identifier")
    title = next(
        (index for index, line in enumerate(lines[: office or OPENING_LINES]) if NUMBER.search(line.plain)), None
    )
    if office is None and title is None:
        raise TexError("it looks like a tsunami alert, but has neither its title nor the centre's name")
    start = office if office is not None else (title or 0) + 1
    below = lines[start : start + LINES_TO_THE_DATE]
    date_line = next((start + index for index, line in enumerate(below) if DATE_ALONE.search(line.plain)), start)
    if not (issued := _issue_time(heading, lines[date_line:], notes)):
        if not is_whole:
            raise IncompleteTexError("the text is cut: it has no date, and no $$")
        raise TexError("the text has no readable date under the centre's name")

    name = lines[start - 1 if title is None else title].written
    number = NUMBER.search(name)
    stand_in = next(filter(None, (STAND_IN.match(line.plain) for line in below)), None)
    return Header(
        name=name,
        number=int(number[1]) if number else None,
        issued=issued,
        issued_by=(stand_in and stand_in.lastgroup) or heading.centre,
        length=date_line + 1,
    )


def _issue_time(heading: Heading, from_the_date: Sequence[Line], notes: Notes) -> datetime | None:
    """The heading's day and time, in the month of the latest date that fits them. Damage must not make it seem old."""
    fitting = (heading_time(heading.time, date) for date in _dates(from_the_date) if heading.time)
    if issued := max(filter(None, fitting), default=None):
        return issued
    moment = read_moment(MOMENT.search(from_the_date[0].plain), None) if from_the_date else None
    if moment:
        notes.add(1, "", heading.time, "does not fit the text's date; the time under the centre's name is used")
    return moment.time if moment else None


def _dates(lines: Sequence[Line]) -> Iterator[datetime]:
    """No time zone is needed, since a heading may be a day away from its date."""
    for date in filter(None, (DATE_ALONE.search(line.plain) for line in lines[: 3 * OPENING_LINES])):
        with suppress(ValueError, TypeError):
            month = MONTHS[(date["month"] or date["month_last"])[:3]]
            yield datetime(int(date["year"]), month, int(date["day"] or date["day_first"]), tzinfo=UTC)
