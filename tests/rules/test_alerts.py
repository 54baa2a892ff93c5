"""Which messages are in effect, case by case."""

import pytest

from tests.support.bulletins import ALEUTIANS, OAHU, OREGON, at, segment, statement, tex
from tests.support.values import Held

CANCEL = segment("Cancellation")
THREAT = segment("1-3 meters", None, None, names=["FIJI"])
CASES = {
    "a cancellation ends a warning": ([tex(), tex(CANCEL, number=2)], []),
    "a late bulletin displaces nothing": ([tex(CANCEL, number=2), tex()], []),
    "a statement ends no warning": ([tex(), tex(statement(), number=2)], ["PAAQ-1-quake"]),
    "a statement ends a threat": (
        [tex(THREAT, product="WEPA40"), tex(statement(), product="WEPA42", number=2, centre="PHEB")],
        [],
    ),
    "another event hides nothing": ([tex(), tex(statement(), event="small", issued=at(9))], ["PAAQ-1-quake"]),
    "audiences end apart": (
        [
            tex(segment("Advisory", "GUZ001"), product="WEGM40"),
            tex(segment("Cancellation", OAHU), product="WEHW40", number=2),
        ],
        ["PHEB-1-quake"],
    ),
    "twins count once, in English": ([tex(product="WEAK61"), tex(), tex(product="WEPA41")], ["PAAQ-1-quake-WEAK51"]),
    "another product can cancel": ([tex(), tex(CANCEL, product="WEPA41", number=2)], []),
    "a partial cancellation": ([tex(), tex(CANCEL, segment(zones=ALEUTIANS), number=2)], ["PAAQ-2-quake"]),
    "a correction stands": ([tex(), tex(segment("Watch"), issued=at(1))], ["PAAQ-1-quake-r2"]),
    "an original after its correction does not": ([tex(segment("Watch"), issued=at(5)), tex()], ["PAAQ-1-quake"]),
    "a corrected twin is not hidden by the other": (
        [tex(product="WEPA41"), tex(), tex(segment(zones=OREGON))],
        ["PAAQ-1-quake", "PAAQ-1-quake-WEAK51-r2"],
    ),
    "correcting an old warning does not revive it": (
        [tex(), tex(CANCEL, number=2), tex(magnitude=8, issued=at(40))],
        [],
    ),
    "a test cancels nothing real": ([tex(), tex(CANCEL, number=2, testMessage="true")], ["PAAQ-1-quake"]),
    "a year too far ahead holds nothing back": ([tex(issued="2062-02-03T10:00:00Z")], ["PAAQ-1-quake"]),
    "nor does it stand for ever": (
        [tex(issued="2062-02-03T10:00:00Z"), tex(CANCEL, product="WEPA41", issued=at(46), number=2)],
        [],
    ),
    "a year behind does not end a live warning": (
        [tex(), tex(number=2, issued="2025-02-03T10:30:00Z")],
        ["PAAQ-2-quake"],
    ),
    "the most severe is first": (
        [tex(THREAT, product="WEPA40", event="c"), tex(event="a"), tex(segment("Watch"), event="b", issued=at(5))],
        ["PAAQ-1-a", "PAAQ-1-b", "PHEB-1-c"],
    ),
}


@pytest.mark.parametrize(("bulletins", "expected"), CASES.values(), ids=CASES)
def test_what_is_in_effect(bulletins, expected):
    held = Held(*bulletins, now=at(45))
    assert [entry.identifier for entry in held.board().messages] == expected
    assert held.board().faults == ()


def test_no_event_id_can_take_another_messages_identifier():
    held = Held(tex(event="quake-WEPA41"), tex(event="quake-r2"), tex(), tex(product="WEPA41"), tex(magnitude=8))
    held.take(tex(testMessage="true", issued=at(9)))
    assert len(set(held.identifiers)) == 6
