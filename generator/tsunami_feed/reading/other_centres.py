"""Notices the tsunami bulletins of centres whose products are not read, such as Japan's for the north-west Pacific."""

import re

from tsunami_feed.reading.wrappers import unwrap

# WMO gives the designator WE to tsunami messages. K, P, NSTU and TJSJ are the US centres and forecast offices.
HEADING = re.compile(rb"(?<![A-Z0-9])WE[A-Z]{2}\d\d +(?![KP]|NSTU|TJSJ)[A-Z]{4} +\d{6}")
NAMES_A_TSUNAMI = re.compile(rb"TSUNAMI", re.IGNORECASE)
OPENING_BYTES = 1000


def from_other_centres(data: bytes) -> list[str]:
    """The WMO heading of each such bulletin in a file."""
    return [
        " ".join(heading[0].decode().split())
        for member in unwrap(data).files
        for heading in HEADING.finditer(member.data)
        if NAMES_A_TSUNAMI.search(member.data, heading.end(), heading.end() + OPENING_BYTES)
    ]
