"""The ways in which an alert can end, be it a centre's or the authority's."""

from enum import StrEnum


class How(StrEnum):
    """How an alert came to its end."""

    CANCELLED = "cancelled"
    WITHDRAWN = "withdrawn"
    RAN_OUT = "ran out"
