"""What a bulletin becomes when it arrives: its event, identifier and revision, or nothing if it is a repeat."""

from tsunami_feed.rules.incoming.dating import misdating, redated
from tsunami_feed.rules.incoming.deciding import decide
from tsunami_feed.rules.incoming.desk import Decision, Desk, Terms
from tsunami_feed.rules.incoming.earthquakes import DAY, SAME_TIME, ReportedOrigin, are_one_earthquake
from tsunami_feed.rules.incoming.forms import fullness, reread
from tsunami_feed.rules.incoming.withdrawal import board_without, withdrawn_with

__all__ = [
    "DAY",
    "SAME_TIME",
    "Decision",
    "Desk",
    "ReportedOrigin",
    "Terms",
    "are_one_earthquake",
    "board_without",
    "decide",
    "fullness",
    "misdating",
    "redated",
    "reread",
    "withdrawn_with",
]
