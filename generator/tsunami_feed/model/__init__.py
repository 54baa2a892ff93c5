"""The values and tables that all else shares: bulletins, levels, products and the clock."""

from tsunami_feed.model.bulletin import (
    KILOMETERS_PER_MILE,
    METERS_PER_FOOT,
    Bulletin,
    Carried,
    Cause,
    Derivation,
    Graphic,
    Height,
    Origin,
    Point,
    Segment,
    Site,
    Stretch,
    TimeZone,
)
from tsunami_feed.model.clock import Clock
from tsunami_feed.model.languages import LANGUAGES, N_
from tsunami_feed.model.ledger_entry import GRACE, Entry, Event, Status
from tsunami_feed.model.levels import UNTIL_CANCELLED, VTEC_LEVELS, Level, Threat
from tsunami_feed.model.products import (
    CARIBBEAN,
    CENTRES,
    PACIFIC,
    PRODUCTS,
    PUERTO_RICO,
    TEST_PRODUCTS,
    THREATS,
    Product,
    product,
)

__all__ = [
    "CARIBBEAN", "CENTRES", "GRACE", "KILOMETERS_PER_MILE", "LANGUAGES", "METERS_PER_FOOT", "N_", "PACIFIC", "PRODUCTS",
    "PUERTO_RICO", "TEST_PRODUCTS", "THREATS", "UNTIL_CANCELLED", "VTEC_LEVELS", "Bulletin", "Carried", "Cause",
    "Clock", "Derivation", "Entry", "Event", "Graphic", "Height", "Level", "Origin", "Point", "Product", "Segment",
    "Site", "Status", "Stretch", "Threat", "TimeZone", "product",
]  # fmt: skip
