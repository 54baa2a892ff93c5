"""Every output shows what the board holds."""

import pytest

from tests.support.bulletins import OAHU, OREGON, at, segment, statement, tex
from tests.support.direct import publishing
from tests.support.messages import level, parameters, references, referred_to, triple, zones
from tests.support.texts import part, zoned_text

EVENT = "events/PAAQ/2026/02/03/quake"
CANCEL = segment("Cancellation")
BOTH = tex(segment(), segment("Advisory", OREGON, "Oregon"))
OREGON_ENDS = tex(segment("Cancellation", OREGON, "Oregon"), number=2, recommendedActionsFull="Go back.")
THREAT = tex(segment("1-3 meters", None, None, names=["TONGA"]), product="WEPA40")


def in_effect(station, event="quake"):
    alerts = [alert for alert in station.json("status.json")["alerts"] if alert["event"] == event]
    return sorted(f"{a['level']} {' '.join(a['zones']) or a['area'][:6]}" for each in alerts for a in each["areas"])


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


def test_a_cancellation_that_names_no_area_carries_the_one_that_it_ends(station):
    station.build(tex(), tex(segment("Cancellation", None, None), number=2))
    info = station.messages()[0].find("info")
    assert (level(info), zones(info), info.findtext("area/areaDesc")) == (
        "Cancellation",
        ["AKZ771", "AKZ772"],
        "Kodiak Island",
    )


def test_a_repeat_changes_nothing_however_it_is_saved(station):
    station.build(tex())
    result = station.build(tex().decode().encode("utf-16"), tex().replace(b"\n", b"\r\n\t "), tex())
    assert station.identifiers() == ["PAAQ-1-quake"]
    assert "a repeat of PAAQ-1-quake" in result.stdout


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


def test_a_final_threat_message_cancels_the_places_by_name(station):
    station.build(
        THREAT, tex(None, number=2, product="WEPA40", tsunamiBulletinBody="...FINAL TSUNAMI THREAT MESSAGE...")
    )
    final = station.messages()[0]
    assert (final.findtext("msgType"), final.findtext("info/area/areaDesc")) == ("Cancel", "TONGA")
    assert final.findtext("info/headline") == "Tsunami Cancellation for the Pacific: The threat to TONGA has passed"


@pytest.mark.parametrize(
    "news", [statement(), segment("Cancellation", OAHU, "Oahu")], ids=["statement", "cancellation"]
)
def test_good_news_says_whom_it_is_for_and_that_others_are_in_danger(station, news):
    hawaii = "events/PHEB/2026/02/03/other"
    pages = f"{hawaii}/index.html", "regions/HI/index.html"
    station.build(tex(news, product="WEHW40", event="other"))
    heading = station.page(f"{hawaii}/1/WEHW40/index.html").find(".//h1").text_content()
    for text in (heading, station.titles("feeds/all.xml")[0], station.messages()[0].findtext("info/headline")):
        assert "for Hawaii" in text
    for bulletin, is_said in ((tex(), True), (tex(segment("Cancellation"), number=2), False)):
        station.build(bulletin)
        assert ["in effect for other coasts" in station.words(page) for page in pages] == [is_said] * 2


def test_a_cancellation_that_ended_nothing_is_said_beside_the_alert(station):
    unrelated = zoned_text(part(action="CAN", tracking=7), number=5, issued=at(40), origin=at(35))
    station.build(zoned_text(), unrelated)
    assert station.json("status.json")["level"] == "Warning"
    for page in ("index.html", "regions/AK/index.html"):
        assert "could not match to this alert" in station.words(page)
    assert station.run("status", "--now", at(45).isoformat()).exit_code == 1
