"""One bulletin in several forms, and a text that finds its event, from the inbox to the site."""

import pytest

from tests.support.bulletins import at, segment, site, tex, threat
from tests.support.direct import publishing
from tests.support.machine import files_in
from tests.support.messages import referred_to
from tests.support.station import Station
from tests.support.texts import WARNED_IN_WORDS, part, threat_text, worded_text, zoned_text

EVENT = "ntwc202602030955"


def one_by_one(station, *bulletins, now=None):
    with publishing(station, at(0)) as publish:
        for bulletin in bulletins:
            publish(now or at(70), bulletin)


def zones_in_effect(station):
    areas = [area for alert in station.json("status.json")["alerts"] for area in alert["areas"]]
    return {zone: area["level"] for area in reversed(areas) for zone in area["zones"] or [area["area"]]}


def events(station):
    return {alert.findtext("incidents").split()[0] for alert in station.messages()}


def times_phones_rang(station):
    return sum(b"WEAHandling" in data for path, data in files_in(station.site).items() if "ipaws" in path)


def test_the_event_keeps_its_first_id_and_gives_the_centres_too(station):
    same_as_text = tex(threat("MEXICO"), product="WEPA40", origin=("2026-02-03T09:55:20Z", 10.5, -104.2))
    one_by_one(station, threat_text(), same_as_text, threat_text(number=2))
    assert station.identifiers() == ["PHEB-2-ptwc202602030955", "PHEB-1-ptwc202602030955"]
    assert station.messages()[0].findtext("incidents") == "ptwc202602030955 quake"


def test_a_fuller_form_is_the_next_revision_and_no_news(station):
    one_by_one(station, zoned_text())
    (before,) = station.entries("feeds/all.xml")
    one_by_one(station, tex(product="WEPA41", sites=[site()], issued="2026-02-03T09:59:30Z"))
    (after,) = station.entries("feeds/all.xml")
    assert after.findtext("id") == before.findtext("id") and "corrected" not in after.findtext("summary")
    (message,) = station.messages("feeds/active.xml")
    assert referred_to(message) == [f"PAAQ-1-{EVENT}"] and "CMAMtext" not in message.itertext()
    assert times_phones_rang(station) == 1
    assert "Seward" in station.words("regions/AK/index.html")
    rows = station.page(f"events/PAAQ/2026/02/03/{EVENT}/index.html").xpath("//li[@data-bulletin]")
    assert [row.get("data-state") for row in rows] == ["overdue", "overdue"]


@pytest.mark.parametrize("step", [1, -1])
def test_twins_give_the_zones_of_one_and_the_tables_of_the_other(station, step):
    second = [zoned_text(part(action="CON"), number=2), worded_text(WARNED_IN_WORDS, number=2)]
    one_by_one(station, zoned_text(), *second[::step])
    assert zones_in_effect(station) == {"AKZ771": "Warning", "AKZ772": "Warning"}
    assert "Sand Point" in station.words("regions/AK/index.html")
    assert times_phones_rang(station) == 1


def test_a_mirrors_copy_of_a_derived_tex_finds_its_event_too(station, tmp_path, keys):
    station.build(zoned_text())
    mirror = Station(tmp_path / "mirror", keys)
    mirror.build(station.file("events/xml/PAAQTEX.xml").read_bytes(), tex(segment("Cancellation"), number=2))
    assert zones_in_effect(mirror) == {} and events(mirror) == {EVENT}


@pytest.mark.parametrize("order", [(0, 3, 1, 2), (3, 0, 2, 1)], ids=str)
def test_the_pages_follow_a_bulletin_that_moves_to_another_event(station, order):
    texts = [
        zoned_text(origin=at(-125)),
        zoned_text(part(action="CON"), number=2),
        zoned_text(part("Advisory", was="Warning"), number=3),
        zoned_text(part("Advisory", action="CAN"), number=4, issued=at(65)),
    ]
    one_by_one(station, *(texts[index] for index in order))
    assert zones_in_effect(station) == {}
    before = files_in(station.site)
    station.build(now=at(70), options=["--full"])
    after = files_in(station.site)
    assert [path for path, data in after.items() if data != before[path] and "status" not in path] == []


def test_a_cut_text_is_a_doubt_until_the_whole_one_comes(station):
    whole = zoned_text(part(action="CAN"), number=2)
    with publishing(station, at(0)) as publish:
        publish(at(35), zoned_text())
        for length in (8, 30, 120, 300, len(whole) - 10):
            publish(at(35), whole[:length])
            assert [doubt["kind"] for doubt in station.json("status.json")["doubts"]] == ["unreadable"], length
        publish(at(35), whole)
    assert (zones_in_effect(station), station.json("status.json")["doubts"]) == ({}, [])


def test_setting_a_clock_that_was_days_behind_ends_no_warning(station):
    station.build(tex(), now=at(-3 * 24 * 60))
    station.build(now=at(10))
    assert zones_in_effect(station) == {"AKZ771": "Warning", "AKZ772": "Warning"}
    assert station.identifiers("feeds/areas.xml") and station.identifiers("feeds/active.xml") == ["PAAQ-1-quake"]


def test_a_test_that_went_out_unmarked_is_taken_back(station):
    marked = worded_text(WARNED_IN_WORDS).replace(b"Public Tsunami", b"TEST...Public Tsunami")
    one_by_one(station, zoned_text(), marked, now=at(2))
    assert zones_in_effect(station) == {}
    assert [each.findtext("msgType") for each in station.messages()] == ["Cancel", "Alert"]
    assert "marked this bulletin as a test" in station.words("index.html")
