"""A zone keeps its level until it is named, in every output."""

import pytest

from tests.support.bulletins import KODIAK, OAHU, OREGON, at, segment, statement, tex
from tests.support.direct import publishing
from tests.support.messages import level, parameters, references, triple, zones

EVENT = "events/PAAQ/2026/02/03/quake"
BOTH = tex(segment(), segment("Advisory", OREGON, "Oregon"))
OREGON_ENDS = tex(segment("Cancellation", OREGON, "Oregon"), number=2, recommendedActionsFull="Go back.")
THREAT = tex(segment("1-3 meters", None, None, names=["TONGA"]), product="WEPA40")


def text_only(headline, **header):
    return tex(None, tsunamiBulletinBody=f"...{headline}...", **{"number": 2} | header)


def in_effect(station, event="quake"):
    alerts = [alert for alert in station.json("status.json")["alerts"] if alert["event"] == event]
    return sorted(f"{a['level']} {' '.join(a['zones']) or a['area'][:6]}" for each in alerts for a in each["areas"])


def test_a_carried_zone_is_in_every_output(station):
    station.build(BOTH, OREGON_ENDS)
    (message,) = station.messages("feeds/active.xml")
    warning, cancellation = message.findall("info")
    assert (message.findtext("msgType"), level(warning), level(cancellation)) == ("Update", "Warning", "Cancellation")
    assert (parameters(warning)["TsunamiCarriedFrom"], warning.findtext("expires")[11:16]) == ("PAAQ-1-quake", "12:00")
    assert "CMAMtext" not in parameters(warning) and "Go back" not in warning.findtext("instruction")
    kept = station.xml(f"{EVENT}/2/WEAK51/ipaws-2.xml")
    old = station.xml(f"{EVENT}/1/WEAK51/ipaws-1.xml")
    assert (references(kept), "WEAHandling" in parameters(kept.find("info"))) == ([triple(old)], False)
    assert station.titles("feeds/region/AK.xml")[0] == "Alaska: Tsunami Warning"
    assert station.titles("feeds/all.xml")[0] == "Tsunami Warning: Kodiak Island"
    assert "Category:</strong> Warning" in station.file("events/xml/PAAQAtom.xml").read_text()
    assert station.json("events/json/PAAQWEAK51.json")["segments"][0]["NWSZones"] == "AKZ771-AKZ772-"
    assert station.json("feeds/active.geojson")["features"][0]["properties"]["carried_from"] == "PAAQ-1-quake"
    assert 'class="warning"' in station.file("map.svg").read_text()
    for page in ("index.html", "regions/AK/index.html", f"{EVENT}/index.html"):
        assert "does not mention this area" in station.words(page)
    assert "Not mentioned, so not cancelled: Tsunami Warning Kodiak" in station.words(f"{EVENT}/2/WEAK51/index.html")
    assert "carried from PAAQ-1-quake" in station.run("status", "--now", at(45).isoformat()).stdout
    assert "alerts are in effect for other coasts" in station.words("regions/OR/index.html")


@pytest.mark.parametrize(
    ("minute", "active", "noted"), [(119, True, False), (120, False, True), (1559, False, True), (1560, False, False)]
)
def test_it_lasts_until_its_message_expires_and_is_noted_for_a_day(station, minute, active, noted):
    station.build(BOTH, OREGON_ENDS)
    station.build(now=at(minute))
    assert bool(station.entries("feeds/active.xml")) == active
    for page in ("index.html", "regions/AK/index.html", f"{EVENT}/index.html"):
        assert ("No cancellation was received" in station.words(page)) == noted


def test_when_the_earlier_bulletin_comes_last_both_are_listed(station):
    station.build(OREGON_ENDS)
    station.build(BOTH)
    assert station.identifiers("feeds/active.xml") == ["PAAQ-1-quake", "PAAQ-2-quake"]
    assert in_effect(station) == ["Warning AKZ771 AKZ772"]


def test_an_ipaws_cancellation_ends_no_zone_that_it_does_not_name(station):
    station.build(tex(), tex(segment("Cancellation", "AKZ771"), number=2), tex(segment(zones="AKZ772"), number=3))
    cancellation, rest = (station.xml(f"{EVENT}/2/WEAK51/ipaws-{n}.xml") for n in (1, 2))
    assert (references(cancellation), len(references(rest)), zones(rest.find("info"))) == ([], 1, ["AKZ772"])
    assert "WEAHandling" not in parameters(station.xml(f"{EVENT}/3/WEAK51/ipaws-1.xml").find("info"))


KODIAK_WARNING = "Warning AKZ771 AKZ772"
CASES = {
    "a garbled list ends nothing": ([tex(), tex(segment("Cancellation", "A?Z77", None), number=2)], [KODIAK_WARNING]),
    "no list replaces all": ([BOTH, tex(segment("Watch", None, "Attu"), number=2)], ["Watch Attu"]),
    "no list, though it comes first": (
        [tex(), tex(segment("Cancellation", None, None), number=3), tex(segment(zones=OREGON), number=2)],
        [],
    ),
    "a statement's zone list ends nothing": ([tex(), tex(segment("Information", KODIAK), number=2)], [KODIAK_WARNING]),
    "a coast in words is carried too": ([tex(segment(zones=None, area="Attu")), OREGON_ENDS], ["Warning Attu"]),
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


def test_what_is_carried(station, subtests):
    with publishing(station, at(0)) as publish:
        for number, (name, (bulletins, expected)) in enumerate(CASES.items()):
            for bulletin in bulletins:
                publish(at(65), bulletin.replace(b">quake<", f">case{number}<".encode()))
            with subtests.test(name):
                assert in_effect(station, f"case{number}") == expected


def test_a_final_threat_message_cancels_the_places_by_name(station):
    station.build(THREAT, text_only("PTWC FINAL TSUNAMI THREAT MESSAGE", product="WEPA40"))
    final = station.messages()[0]
    assert (final.findtext("msgType"), final.findtext("info/area/areaDesc")) == ("Cancel", "TONGA")
    assert final.findtext("info/headline") == "Tsunami Cancellation for the Pacific: The threat to TONGA has passed"


@pytest.mark.parametrize(
    "part", [statement(), segment("Cancellation", OAHU, "Oahu")], ids=["statement", "cancellation"]
)
def test_good_news_says_whom_it_is_for_and_that_others_are_in_danger(station, part):
    hawaii = "events/PHEB/2026/02/03/other"
    pages = f"{hawaii}/index.html", "regions/HI/index.html"
    station.build(tex(part, product="WEHW40", event="other"))
    heading = station.page(f"{hawaii}/1/WEHW40/index.html").find(".//h1").text_content()
    for text in (heading, station.titles("feeds/all.xml")[0], station.messages()[0].findtext("info/headline")):
        assert "for Hawaii" in text
    for bulletin, is_said in ((tex(), True), (tex(segment("Cancellation"), number=2), False)):
        station.build(bulletin)
        assert ["in effect for other coasts" in station.words(page) for page in pages] == [is_said] * 2
