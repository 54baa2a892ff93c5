"""JSON has no test flag, and a text can lose its own. So a mark on one form counts for all of that issue."""

from collections.abc import Sequence

from tsunami_feed.model import Bulletin, Entry, OutsideMark, product
from tsunami_feed.rules.effect import counted, have_one_origin, is_same_issue

MARKED_ELSEWHERE = "another form of this bulletin is marked as a test"


def is_a_known_test(bulletin: Bulletin, held: Sequence[Entry]) -> bool:
    marked = (entry.said for entry in held if entry.test and MARKED_ELSEWHERE not in entry.said.test_signs)
    return any(_is_its_mark(test, bulletin) for test in marked)


def gone_out_as_real(test: Bulletin, held: Sequence[Entry]) -> list[Entry]:
    """One is enough, since a withdrawal takes every form and twin with it."""
    return [entry for entry in counted(held) if entry.is_real and _is_its_mark(test, entry.said)][:1]


def _is_its_mark(test: Bulletin, other: Bulletin) -> bool:
    """The centres test their lines under the live headings, and may do so in the very minute of a warning."""
    if not set(OutsideMark).isdisjoint(test.test_signs):  # Anyone may have written that, and on a real bulletin.
        return False
    if (product(test.product).audience, test.number) != (product(other.product).audience, other.number):
        return False
    if not is_same_issue(test, other) or product(test.product).kind != product(other.product).kind:
        return False
    if not (test.is_text or other.is_text) and test.event_id != other.event_id:
        return False
    if test.product == other.product and not other.derived_from:
        return test.is_text and have_one_origin(test.origin, other.origin)  # The centre's TEX has a flag of its own.
    if test.origin.time and other.origin.time:
        return have_one_origin(test.origin, other.origin)
    return test.level is other.level
