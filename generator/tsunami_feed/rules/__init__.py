"""The decisions, as pure functions: what a bulletin becomes, what is in effect, what changed, and doubts."""

from tsunami_feed.rules.admission import FULLNESS, Terms, admit, earlier_versions, is_repeat, misdating, reread
from tsunami_feed.rules.alerts import LAPSE, Alert, Standing, messages_in_effect, standings
from tsunami_feed.rules.changes import changes_between, predecessors, revised_magnitude
from tsunami_feed.rules.doubts import Concern, Doubt, Kind, doubts_at, of_missing, of_outage, of_unreadable
from tsunami_feed.rules.draft import Draft
from tsunami_feed.rules.pushing import LONGEST_LIFE, is_worth_pushing
from tsunami_feed.rules.sequence import (
    are_twins,
    grouped,
    head_of_series,
    is_statement,
    latest_of,
    newest_revisions,
    number_in_series,
    preferred,
    twins_once,
)
from tsunami_feed.rules.stories import DAY, SAME_TIME, Sighting, are_one_earthquake

__all__ = [
    "DAY", "FULLNESS", "LAPSE", "LONGEST_LIFE", "SAME_TIME", "Alert", "Concern", "Doubt", "Draft", "Kind", "Sighting",
    "Standing", "Terms", "admit", "are_one_earthquake", "are_twins", "changes_between", "doubts_at", "earlier_versions",
    "grouped", "head_of_series", "is_repeat", "is_statement", "is_worth_pushing", "latest_of", "messages_in_effect",
    "misdating", "newest_revisions", "number_in_series", "of_missing", "of_outage", "of_unreadable", "predecessors",
    "preferred", "reread", "revised_magnitude", "standings", "twins_once",
]  # fmt: skip
