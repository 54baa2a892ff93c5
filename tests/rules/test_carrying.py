"""A zone keeps its level until it is named."""

import pytest

from tests.support.bulletins import KODIAK, OREGON, at, segment, tex
from tests.support.values import Held
from tsunami_feed.wording import words

BOTH = tex(segment(), segment("Advisory", OREGON, "Oregon"))
OREGON_ENDS = tex(segment("Cancellation", OREGON, "Oregon"), number=2, recommendedActionsFull="Go back.")
THREAT = tex(segment("1-3 meters", None, None, names=["TONGA"]), product="WEPA40")


def text_only(headline, **header):
    return tex(None, tsunamiBulletinBody=f"...{headline}...", **{"number": 2} | header)


KODIAK_WARNING = "Warning AKZ771 AKZ772"
CASES = {
    "a garbled list ends nothing": ([tex(), tex(segment("Cancellation", "A?Z77", None), number=2)], [KODIAK_WARNING]),
    "an unknown area lowers nothing": (
        [tex(), tex(segment("Watch", None, "Attu"), number=2)],
        [KODIAK_WARNING, "Watch Attu"],
    ),
    "no list, though it comes first": (
        [tex(), tex(segment("Cancellation", None, None), number=3), tex(segment(zones=OREGON), number=2)],
        [],
    ),
    "a statement's zone list ends nothing": ([tex(), tex(segment("Information", KODIAK), number=2)], [KODIAK_WARNING]),
    "an unknown area in another state is carried too": (
        [tex(segment(zones=None, area="Alaska")), OREGON_ENDS],
        ["Warning Alaska"],
    ),
    "one that could be anywhere is replaced": ([tex(segment(zones=None, area="Attu")), OREGON_ENDS], []),
    "and is ended by its name": ([tex(segment(zones=None)), tex(segment("Cancellation"), number=2)], []),
    "prose lowers nothing": (
        [tex(), text_only("A TSUNAMI ADVISORY IS IN EFFECT")],
        ["Advisory Alaska", KODIAK_WARNING],
    ),
    "nor for a zone that it lists": (
        [tex(), tex(None, number=2, tsunamiBulletinBody="AKZ771-031100-\n\n...A TSUNAMI WATCH IS IN EFFECT...")],
        [KODIAK_WARNING, "Watch AKZ771"],
    ),
    "prose cancels nothing": ([tex(), text_only("THE TSUNAMI WARNING IS CANCELLED")], [KODIAK_WARNING]),
    "segments replace prose": ([text_only("A TSUNAMI WARNING IS IN EFFECT", number=1), OREGON_ENDS], []),
    "an unreadable message ends no threat": ([THREAT, text_only("NEWS", product="WEPA40")], ["Threat TONGA"]),
    "a threat in prose keeps the places": (
        [THREAT, text_only("TSUNAMI THREAT MESSAGE", product="WEPA40")],
        ["Threat TONGA", "Threat The Pa"],
    ),
    "small waves end a threat": ([THREAT, tex(segment("less than 0.3 meters", None), product="WEPA40", number=2)], []),
    "a final message ends no warning": (
        [tex(product="WEPA40"), text_only("FINAL TSUNAMI THREAT MESSAGE", product="WEPA40")],
        [KODIAK_WARNING],
    ),
    "a correction ends only what it names": (
        [BOTH, tex(segment("Watch", OREGON), issued=at(5))],
        [KODIAK_WARNING, "Watch ORZ021 ORZ022"],
    ),
    "a twin without zones drops none": (
        [BOTH, OREGON_ENDS, tex(segment("Cancellation", None), number=2, product="WEAK61", issued=at(31))],
        [KODIAK_WARNING],
    ),
}


@pytest.mark.parametrize(("bulletins", "expected"), CASES.values(), ids=CASES)
def test_what_is_carried(bulletins, expected):
    found = [
        f"{each.level} {' '.join(each.zones) or words().area(each, source.bulletin)[:6]}"
        for each, source, _ in Held(*bulletins, now=at(65)).board().alerts
    ]
    assert sorted(found) == expected
