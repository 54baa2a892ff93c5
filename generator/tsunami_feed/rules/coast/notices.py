"""When a notice is from before the alert, so that last month's "all clear" never stands beside today's warning."""

from collections.abc import Sequence

from tsunami_feed.geo import Coast
from tsunami_feed.model import AuthorityMessage, Entry, Notice, Purpose
from tsunami_feed.rules.coast.answer import Answer, gravity
from tsunami_feed.rules.coast.later_news import later_mentions


def is_outdated_by_a_centre(notice: Notice, coast: Coast, history: Sequence[Entry], answer: Answer) -> bool:
    """Whether a bulletin has raised the coast's level since a notice, or has brought that level to more of it."""
    return any(
        each.is_a_rise and each.is_the_gravest and gravity(each.segment).rank < answer.authority.rank
        for each in later_mentions(coast, history, notice.knew_of)
    )


def outdates_the_notices(message: AuthorityMessage, before: Answer) -> bool:
    """Whether a new message of the authority's raises the coast's level."""
    if message.purpose is not Purpose.ALERT or not (message.level and message.pieces):
        return False
    standing = [gravity(part.segment) for part in before.unanswered]
    standing += (part.level for part in before.authority.alerts)
    return all(message.level.rank < level.rank for level in standing)
