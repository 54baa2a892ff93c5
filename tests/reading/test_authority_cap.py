"""The CAP of an authority's own tool, as real feeds have it."""

import pytest

from tests.support.bulletins import OREGON, at, segment, tex
from tests.support.office import (
    AROUND_ALL_TONGA,
    AROUND_BROOKINGS,
    AROUND_SEASIDE,
    CURRY,
    TONGA,
    Office,
    area,
    atom,
    cap,
    info,
    rss,
)
from tests.support.officer import Officer
from tsunami_feed import geo
from tsunami_feed.errors import TexError
from tsunami_feed.model import Channel
from tsunami_feed.reading import read_cap, read_feed
from tsunami_feed.rules.coast import State

ALL_OF_IT = area("The kingdom", AROUND_ALL_TONGA)
FEED = "https://cap.example.org/feed.xml"


def after(*messages, coast=TONGA):
    office = Office(coast)
    for minute, message in enumerate(messages, 30):
        office.hear(minute, message)
    return office


@pytest.mark.parametrize(
    ("sign", "level"),
    [
        ({"event": "Tsunami Warning"}, "Warning"),
        ({"code": "OET-203"}, "Warning"),
        ({"headline": "TSUNAMI: go inland"}, "Warning"),
        ({"for_phones": "A tsunami is coming"}, "Warning"),
        ({"instruction": "There is no tsunami, but the wind is strong."}, None),
    ],
)
def test_the_word_tsunami_is_looked_for_in_four_places(sign, level):
    assert after(cap(info(**{"event": "Alert"} | sign))).told().level == level


@pytest.mark.parametrize(
    ("severity", "level"), [("Extreme", "Warning"), ("Severe", "Warning"), ("Moderate", "Advisory"), ("Minor", None)]
)
def test_it_is_ranked_by_its_severity_and_keeps_its_own_headline(severity, level):
    office = after(cap(info(severity=severity, headline="Tsunami Watch")))
    assert (office.told().level, len(office.told().authority.standing)) == (level, 1)
    assert not level or office.heading() == "Example Office: Tsunami Watch"


def test_a_translation_is_used_though_its_word_for_a_tsunami_is_not_known():
    office = after(cap(info(), info(language="fr-FR", event="Vague", headline="Alerte rouge")))
    assert office.heading(language="fr") == "Example Office: Alerte rouge"


@pytest.mark.parametrize(
    ("sign", "state"), [({"responseType": "AllClear"}, State.ALL_CLEAR), ({"urgency": "Past"}, State.CALM)]
)
def test_no_threat_is_never_an_alert(sign, state):
    assert after(cap(info(ALL_OF_IT, **sign))).told().state is state


def test_a_message_that_cannot_be_ranked_is_a_doubt_that_quotes_it_and_wakes_the_officer():
    office = after(cap(info(severity="Unknown", headline="Tsunami notice 4")))
    message = Officer(TONGA).look(office)
    assert office.told().state is State.CANNOT_TELL and message.is_urgent and "Tsunami notice 4" in message.body


@pytest.mark.parametrize(
    ("coast", "areas", "state"),
    [
        (CURRY, [area(polygon=AROUND_BROOKINGS)], State.ALERT),
        (CURRY, [area(polygon=AROUND_SEASIDE)], State.CALM),
        (CURRY, [area(polygon=None, circle="42.05,-124.3 20")], State.ALERT),
        (CURRY, [area(polygon=None, UGC="ORZ022")], State.ALERT),
        (CURRY, [area(polygon=None, SAME="041015")], State.ALERT),
        (CURRY, [area(polygon=None, SAME="041000")], State.ALERT),
        (CURRY, [area(polygon=None, SAME="041007")], State.CALM),
        (CURRY, [area("Low ground", polygon=None)], State.MAY_BE_INCLUDED),
        (CURRY, [area(polygon=None, EMMA_ID="XX001")], State.MAY_BE_INCLUDED),
        (CURRY, [area(polygon=None, circle="44,-128 0")], State.MAY_BE_INCLUDED),
        (CURRY, [area(polygon="-124.3,42 -124.2,42 -124.2,43 -124.3,42")], State.MAY_BE_INCLUDED),
        (CURRY, [area(polygon=AROUND_SEASIDE), area("Low ground", polygon="nan,1 2")], State.MAY_BE_INCLUDED),
        (TONGA, [area("Tonga", polygon=None)], State.ALERT),
        (TONGA, [area(polygon="-22,179 -22,-174 -20,-174 -20,179 -22,179")], State.ALERT),
        (TONGA, [area(polygon="-22,184 -22,186 -20,186 -20,184 -22,184")], State.ALERT),
        (TONGA, [area(polygon="-22,177 -22,-179 -16,-179 -16,177 -22,177")], State.CALM),
        (geo.coast_covering("country/FJ", name="Fiji"), [area(polygon=None, circle="-18.1,178.4 30")], State.ALERT),
        (geo.coast_covering("country/FJ", name="Fiji"), [area(polygon=None, circle="-18.2,-178.8 30")], State.ALERT),
    ],
)
def test_only_an_area_that_touches_the_coast_counts_and_an_unreadable_one_may(coast, areas, state):
    assert after(cap(info(*areas)), coast=coast).told().state is state


def test_a_cancel_without_an_info_ends_that_message_and_is_no_all_clear_in_either_order():
    cancel = cap("", identifier="two", sent=at(9), msgType="Cancel", refers_to=["one"])
    for order in ([cap(), cancel], [cancel, cap()]):
        assert after(*order).heading() == "Example Office has ended its alert"


def test_an_update_replaces_what_it_references_and_another_alert_does_not():
    lower = {"identifier": "two", "sent": at(9)}
    assert after(cap(), cap(info(severity="Moderate"), **lower)).told().level == "Warning"
    assert after(cap(), cap(info(severity="Moderate"), **lower, refers_to=["one"])).told().level == "Advisory"
    assert after(cap(), cap(info(severity="Unknown"), **lower, refers_to=["one"])).told().level == "Warning"
    moved = cap(info(area(polygon=AROUND_SEASIDE)), **lower, refers_to=["one"])
    assert after(cap(), moved).told().state is State.ENDED


def test_an_all_clear_for_one_island_ends_that_islands_alert_and_clears_no_country():
    vavau = cap(info(area("Vava'u", None, "-18.65,-174 30")), identifier="north")
    all_clear = cap(info(responseType="AllClear"), identifier="two", sent=at(9))
    assert [part.message.identifier for part in after(cap(), vavau, all_clear).told().authority.alerts] == ["north"]
    assert after(cap(), all_clear).told().state is State.ENDED
    everywhere = cap(
        info(ALL_OF_IT, event="Notice", responseType="AllClear"), identifier="three", sent=at(9), refers_to=["one"]
    )
    assert after(cap(), vavau, everywhere).told().state is State.ALL_CLEAR


def test_its_all_clear_lowers_no_centres_alert_and_does_not_answer_one_issued_since():
    all_clear = cap(info(area("Curry County", None), responseType="AllClear"), sent=at(10))
    office = Office().take(tex(segment(zones=OREGON))).hear(11, all_clear)
    assert office.told().level == "Warning"
    assert office.take(tex(segment("Cancellation", OREGON), number=2)).told().state is State.AWAITING_ALL_CLEAR


def test_it_stands_until_it_expires_and_is_then_a_doubt():
    office = after(cap(info(expires=at(90))))
    assert [office.told(minute).state for minute in (89, 90)] == [State.ALERT, State.CANNOT_TELL]


def test_an_all_clear_from_the_future_does_not_end_a_later_alert():
    early = cap(info(ALL_OF_IT, responseType="AllClear"), identifier="early", sent=at(5000))
    assert after(early, cap(sent=at(31))).told().level == "Warning"


def test_a_file_in_the_inbox_ends_nothing_that_came_by_the_feed():
    cancel = cap("", identifier="two", sent=at(9), msgType="Cancel", refers_to=["one"])
    assert after(cap()).hear(40, cancel, Channel.INBOX).told().level == "Warning"


@pytest.mark.parametrize(
    ("header", "on_a_live_site", "in_an_exercise"),
    [
        ({}, True, True),
        ({"status": "Test"}, False, True),
        ({"status": "Exercise"}, False, True),
        ({"status": "Draft"}, False, False),
        ({"status": ""}, False, False),
        ({"scope": "Restricted"}, False, False),
        ({"msgType": "Ack"}, False, False),
    ],
)
def test_only_actual_and_public_count_on_a_live_site(header, on_a_live_site, in_an_exercise):
    message = read_cap(cap(**header))
    assert (message.counts(exercise=False), message.counts(exercise=True)) == (on_a_live_site, in_an_exercise)


def test_the_three_kinds_of_feed_are_read():
    link = "https://cap.example.org/1.xml"
    assert [[each.link for each in read_feed(feed)] for feed in (rss(link), atom(FEED, link), atom(FEED))] == [
        [link],
        [link],
        [],
    ]
    (entry,) = read_feed(atom(FEED, messages=[cap()]))
    assert read_cap(entry.cap).identifier == "one"


@pytest.mark.parametrize("read", [read_feed, read_cap])
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'<!DOCTYPE x [<!ENTITY a "b">]><alert>&a;</alert>', "entities"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><alert>&a;</alert>'.encode("utf-16"), "entities"),
        (b"<alert>" + b" " * 10_500_000 + b"</alert>", "limit of 10 MB"),
        (b"<a>" * 70 + b"</a>" * 70, "nesting"),
        (b"<html><body>Sorry</body></html>", "root element is <html>"),
        (cap()[:200], "not well-formed"),
    ],
    ids=["entity", "wide entity", "size", "depth", "a page", "cut"],
)
def test_outside_input_keeps_to_the_limits(read, data, cause):
    with pytest.raises(TexError, match=cause):
        read(data)
