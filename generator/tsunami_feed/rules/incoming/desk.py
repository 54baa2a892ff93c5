"""What a decision is given, and what it gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import chain, count
from typing import NamedTuple

from tsunami_feed.model import Bulletin, Entry
from tsunami_feed.rules.incoming.terms import Terms
from tsunami_feed.rules.listing import number_in_product
from tsunami_feed.rules.outgoing import Draft


@dataclass(frozen=True)
class Desk:
    """All that is known when a bulletin arrives."""

    terms: Terms
    now: datetime
    held: Sequence[Entry] = ()  # the whole of each event near it, live or test, in order of arrival
    next_seq: int = 1
    last_published: int = 0  # the seq of the last that consumers may have
    last_before_texts: int = 0  # of those published by a release that did not read texts
    whole: Callable[[Entry], Bulletin] = lambda entry: entry.bulletin  # with its sites and texts
    is_taken: Callable[[str], bool] = lambda identifier: False

    def unused(self, *choices: str) -> str:
        """The first identifier that is free. An event ID may itself end like a product or a correction."""
        numbered = (f"{choices[-1]}-{number}" for number in count(2))
        return next(choice for choice in chain(choices, numbered) if not self.is_taken(choice))


class Decision(NamedTuple):
    drafts: Sequence[Draft] = ()
    amended: Sequence[Entry] = ()  # held entries of which we now know more, such as their event
    tests_gone_out: Sequence[Entry] = ()  # live bulletins that have turned out to be tests, and must be withdrawn
    why_nothing: str = ""
    warnings: Sequence[str] = ()  # that no draft has


def next_revision(entry: Entry, held: Sequence[Entry]) -> int:
    """Its folder may hold a bulletin that has since moved to another event."""
    beside = (each for each in held if each.event == entry.event or each.event_folder == entry.event_folder)
    return 1 + max((each.revision for each in beside if number_in_product(each) == number_in_product(entry)), default=0)
