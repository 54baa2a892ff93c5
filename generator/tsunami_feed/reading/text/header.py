"""Which bulletin a text is: its product, number, time and author."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.reading.grammar.parts import NUMBER, Heading, heading_time
from tsunami_feed.reading.notes import Notes
from tsunami_feed.reading.text.dates import MOMENT, read_moment
from tsunami_feed.reading.text.layout import Line
from tsunami_feed.reading.text.unwrapping import OFFICE, OPENING_LINES

STAND_IN = re.compile(r"ISSUED BY .*(?:(?P<PHEB>PACIFIC)|(?P<PAAQ>NATIONAL|ALASKA)) TSUNAMI")
LINES_TO_THE_DATE = 4


class Header(NamedTuple):
    name: str
    number: int | None
    issued: datetime
    issued_by: str
    length: int  # in lines, as far as the date


def read_header(heading: Heading, lines: Sequence[Line], notes: Notes) -> Header:
    office = next((index for index, line in enumerate(lines[:OPENING_LINES]) if OFFICE.match(line.plain)), None)
    if office is None:
        raise IncompleteTexError("the text is cut: it ends before the centre's name")
    below = lines[office : office + LINES_TO_THE_DATE]
    dates = ((office + index, read_moment(MOMENT.search(line.plain), None)) for index, line in enumerate(below))
    date_line, moment = next(((index, moment) for index, moment in dates if moment), (0, None))
    if not moment and not any(line.plain == "$$" for line in lines):
        raise IncompleteTexError("the text is cut: it has no date, and no $$")
    if not moment:
        raise TexError("the text has no readable date under the centre's name")
    issued = heading_time(heading.time, moment.time)
    if not issued:
        notes.add(1, "", heading.time, "does not fit the text's date; the time under the centre's name is used")

    name = next((line.written for line in lines[:office] if NUMBER.search(line.plain)), "")
    number = NUMBER.search(name)
    stand_in = next(filter(None, (STAND_IN.match(line.plain) for line in below)), None)
    return Header(
        name=name or lines[office - 1].written,
        number=int(number[1]) if number else None,
        issued=issued or moment.time,
        issued_by=(stand_in and stand_in.lastgroup) or heading.centre,
        length=date_line + 1,
    )
