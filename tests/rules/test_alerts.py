"""What is in effect, case by case, as the published feeds and pages show it."""

import pytest

from tests.support.bulletins import ALEUTIANS, OAHU, OREGON, at, segment, statement, tex
from tests.support.direct import publishing
from tests.support.messages import level, referred_to, zones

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
    "a correction stands": ([tex(), tex(segment("Watch"))], ["PAAQ-1-quake-r2"]),
    "an original after its correction does not": ([tex(segment("Watch"), issued=at(5)), tex()], ["PAAQ-1-quake"]),
    "a corrected twin is not hidden by the other": (
        [tex(product="WEPA41"), tex(), tex(segment(zones=OREGON))],
        ["PAAQ-1-quake-WEAK51-r2"],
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


def test_what_is_in_effect(station, subtests):
    with publishing(station, at(0)) as publish:
        for number, (name, (bulletins, expected)) in enumerate(CASES.items()):
            tag = f"case{number}x"
            for bulletin in bulletins:
                publish(at(45), bulletin.replace(b"<TWCEventID>", f"<TWCEventID>{tag}".encode()))
            with subtests.test(name):
                active = station.identifiers("feeds/active.xml")
                assert [each.replace(tag, "") for each in active if tag in each] == expected


@pytest.mark.parametrize(("minutes", "overdue"), [(60, [False]), (61, [True]), (1439, [True]), (1440, [])])
def test_an_alert_is_overdue_and_then_lapses(station, minutes, overdue):
    station.build(tex(), now=at(1))
    station.build(now=at(minutes))
    assert [alert["overdue"] for alert in station.json("status.json")["alerts"]] == overdue
    event = station.words("events/PAAQ/2026/02/03/quake/index.html")
    for words in (event, station.words("index.html"), station.words("regions/AK/index.html")):
        assert ("Update overdue" in words) == (overdue == [True])
    assert ("No cancellation was received" in event) == (not overdue)


def test_references(station):
    with publishing(station, at(0)) as publish:
        for bulletin in [
            tex(),
            tex(product="WEPA41"),
            tex(statement(), number=2),
            tex(number=4),
            tex(number=3),
            tex(number=4, magnitude=8),
            tex(product="WEHW40", centre="PAAQ"),
            tex(CANCEL, number=5),
        ]:
            publish(at(150), bulletin)
    found = {
        alert.findtext("identifier").replace("-quake", ""): (
            alert.findtext("msgType"),
            " ".join(sorted(each.replace("PAAQ-", "").replace("-quake", "") for each in referred_to(alert))),
        )
        for alert in station.messages()
    }
    assert found == {
        "PAAQ-1": ("Alert", ""),
        "PAAQ-1-WEPA41": ("Alert", ""),
        "PAAQ-1-WEHW40": ("Alert", ""),
        "PAAQ-2": ("Alert", ""),
        "PAAQ-3": ("Update", "1 1-WEPA41 2"),
        "PAAQ-4": ("Update", "1 1-WEPA41 2"),
        "PAAQ-4-r2": ("Update", "1 1-WEPA41 2 3 4"),
        "PAAQ-5": ("Cancel", "1 1-WEPA41 2 3 4 4-r2"),
    }


def test_no_event_id_can_take_another_messages_identifier(station):
    station.build(tex(event="quake-WEPA41"), tex(event="quake-r2"), tex())
    station.build(tex(product="WEPA41"), tex(magnitude=8), tex(testMessage="true"))
    assert len({*station.identifiers(), *station.identifiers("test/feeds/all.xml")}) == 6


def test_a_repeat_changes_nothing_however_it_is_saved(station):
    station.build(tex())
    result = station.build(tex().decode().encode("utf-16"), tex().replace(b"\n", b"\r\n\t "), tex())
    assert station.identifiers() == ["PAAQ-1-quake"]
    assert "a repeat of PAAQ-1-quake" in result.stdout


def test_a_cancellation_that_names_no_area_carries_the_one_that_it_ends(station):
    station.build(tex(), tex(segment("Cancellation", None, None), number=2))
    info = station.messages()[0].find("info")
    assert (level(info), zones(info), info.findtext("area/areaDesc")) == (
        "Cancellation",
        ["AKZ771", "AKZ772"],
        "Kodiak Island",
    )
