import pytest

from tsunami_feed.delivery.owed import Role, Step, next_batch
from tsunami_feed.ledger import OwedFile

THIN_LINK = 16_000
GOOD_LINK = 1_000_000
LINKED, FIRST_LISTS, FEEDS, DETAILS, STATUS = Role.LINKED, Role.FIRST_LISTS, Role.FEEDS, Role.DETAILS, Role.STATUS


@pytest.mark.parametrize(
    ("owed", "most_bytes", "sent"),
    [
        ({LINKED: 50, FIRST_LISTS: 30, FEEDS: 100, DETAILS: 1}, THIN_LINK, [LINKED, FIRST_LISTS, FEEDS]),
        ({LINKED: 50, FIRST_LISTS: 30, FEEDS: 200, DETAILS: 1}, THIN_LINK, [LINKED, FIRST_LISTS]),
        ({LINKED: 50, FIRST_LISTS: 30, FEEDS: 200, DETAILS: 1}, GOOD_LINK, [LINKED, FIRST_LISTS, FEEDS]),
        ({LINKED: 50, DETAILS: 1, STATUS: 1}, GOOD_LINK, [LINKED]),
        ({FEEDS: 100, DETAILS: 100, STATUS: 1}, GOOD_LINK, [FEEDS, DETAILS, STATUS]),
        ({FEEDS: 100, DETAILS: 100, STATUS: 1}, THIN_LINK, [FEEDS]),
    ],
)
def test_what_goes_in_one_batch(owed, most_bytes, sent):
    steps = [
        Step(role, [OwedFile(role.name, b"", 1000 * kilobytes, urgency=0, change=0, owner=None, at=0)])
        for role, kilobytes in owed.items()
    ]
    assert [step.role for step in next_batch(steps, most_bytes)] == sent
