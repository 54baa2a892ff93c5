"""What one coast is told. Pages, feeds, status.json and messages only put these values into words.

facts ──> answer_for(coast) ──> an answer
          two answers ──> changes_between ──> changes, each with its cause
"""

from tsunami_feed.rules.coast.answer import Answer, End, Evaluation, How, Part, State, Statement, gravity
from tsunami_feed.rules.coast.answering import answer_for, unknown_place_doubts
from tsunami_feed.rules.coast.changes import Change, ChangeCause, changes_between
from tsunami_feed.rules.coast.earthquake import Earthquake
from tsunami_feed.rules.coast.facts import (
    Facts,
    being_evaluated,
    is_remembered,
    no_sites,
    recent_endings,
    sites_on_coasts,
)
from tsunami_feed.rules.coast.memory import with_awaited_cancellations, with_the_waves_last_told
from tsunami_feed.rules.coast.statements import statements_to
from tsunami_feed.rules.coast.waves import (
    Basis,
    FirstWave,
    Reading,
    SeriesSites,
    SiteOnCoast,
    WaveTime,
    first_wave,
    last_times,
)

__all__ = [
    "Answer",
    "Basis",
    "Change",
    "ChangeCause",
    "Earthquake",
    "End",
    "Evaluation",
    "Facts",
    "FirstWave",
    "How",
    "Part",
    "Reading",
    "SeriesSites",
    "SiteOnCoast",
    "State",
    "Statement",
    "WaveTime",
    "answer_for",
    "being_evaluated",
    "changes_between",
    "first_wave",
    "gravity",
    "is_remembered",
    "last_times",
    "no_sites",
    "recent_endings",
    "sites_on_coasts",
    "statements_to",
    "unknown_place_doubts",
    "with_awaited_cancellations",
    "with_the_waves_last_told",
]
