import re

from tests.support.bulletins import ALEUTIANS, CANADA, KODIAK, at, segment, tex
from tests.support.direct import publishing
from tests.support.messages import pairs, parameters, references, triple, values
from tests.support.values import TERMS
from tsunami_feed import read_tex
from tsunami_feed.rules.incoming import Desk, decide

EVENT = "events/PAAQ/2026/02/03/quake"


def sounds(alert):
    return any("WEAHandling" in parameters(info) for info in alert.findall("info"))


def test_each_us_segment_has_a_message_numbered_by_its_position(station):
    parts = [segment("Advisory", "PZZ530"), segment("Watch", CANADA), segment(zones=f"{KODIAK}-{CANADA}")]
    station.build(tex(*parts, segment("Information", ALEUTIANS), segment("Watch", "HIZ029")))
    folder = f"{EVENT}/1/WEAK51"
    assert sorted(path.name for path in station.file(folder).glob("ipaws*")) == [f"ipaws-{n}.xml" for n in (1, 3, 5)]
    advisory, warning, watch = (station.xml(f"{folder}/ipaws-{n}.xml") for n in (1, 3, 5))
    assert [[value for _, value in pairs(each.find("info"), "eventCode")] for each in (advisory, warning, watch)] == [
        ["NWS", "TSY"], ["TSW", "TSW"], ["TSA", "TSA"]
    ]  # fmt: skip
    assert pairs(advisory, "info/area/geocode") == [("SAME", "057530"), ("UGC", "PZZ530")]
    assert values(watch, "SAME", "info/area/geocode") == ["015007"]
    assert pairs(warning.find("info"), "area/geocode") == [("SAME", "002150"), ("UGC", "AKZ771"), ("UGC", "AKZ772")]
    assert re.fullmatch(r"[A-Za-z0-9.]{1,30}", warning.findtext("identifier"))
    assert (warning.findtext("code"), warning.findtext("info/event")) == ("IPAWSv1.0", "Tsunami Warning")
    assert warning.find(".//polygon") is None
    english, spanish = warning.findall("info")
    assert (english.findtext("language"), spanish.findtext("language")) == ("en-US", "es-US")
    assert "AVISO" in parameters(spanish)["CMAMlongtext"]
    assert parameters(english)["WMOidentifier"] == "WEAK51 PAAQ 031000"
    assert values(english, "BLOCKCHANNEL") == ["NWEM"]
    assert values(advisory.find("info"), "BLOCKCHANNEL") == ["NWEM", "EAS", "CMAS"]


def test_phones_sound_only_for_a_zone_newly_under_a_live_warning(station):
    wider = segment(zones=f"{KODIAK}-{ALEUTIANS}")
    steps = [
        ("1/WEAK51", tex(), True),
        ("1/WEPA41", tex(product="WEPA41"), False),
        ("1/WEAK51/r2", tex(magnitude=8), False),
        ("2/WEAK51", tex(number=2), False),
        ("4/WEAK51", tex(wider, number=4), True),
        ("3/WEAK51", tex(segment(zones="ORZ021"), number=3), False),
        ("5/WEAK51", tex(segment("Advisory"), number=5), False),
        ("6/WEAK51", tex(number=6), True),
    ]
    with publishing(station, at(0)) as publish:
        for folder, bulletin, expected in steps:
            publish(at(200), bulletin)
            assert sounds(station.xml(f"{EVENT}/{folder}/ipaws-1.xml")) == expected, folder
        publish(at(200), tex(testMessage="true"))
    assert not sounds(station.xml(f"test/{EVENT}/1/WEAK51/ipaws-1.xml"))


def test_an_exercise_sounds_no_phone(station):
    station.configure(mode="exercise")
    station.build(tex())
    assert not sounds(station.xml(f"{EVENT}/1/WEAK51/ipaws-1.xml"))


def test_references_follow_the_zones_and_are_split_by_expiry(station):
    both = segment("Advisory"), segment(zones=ALEUTIANS)
    station.build(tex(*both), tex(*both, number=2), tex(segment("Cancellation"), both[1], number=3, issued=at(130)))
    first, second, third = (station.xml(f"{EVENT}/{n}/WEAK51/ipaws-1.xml") for n in (1, 2, 3))
    assert (references(second), second.findtext("msgType")) == ([triple(first)], "Update")
    assert (references(third), third.findtext("msgType")) == ([triple(second)], "Cancel")
    assert parameters(third.find("info"))["expiredReferences"] == triple(first)
    assert third.findtext("info/event") == "Tsunami Advisory"


def test_a_warning_that_is_admitted_again_after_a_failed_commit_still_sounds():
    drafts = [decide(read_tex(tex()), Desk(TERMS, at(0))).drafts[0] for _ in range(2)]
    assert [draft.newly_warned for draft in drafts] == [{"AKZ771", "AKZ772"}] * 2
