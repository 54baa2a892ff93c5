from datetime import datetime, timedelta

import pytest
import shapely
from capvalidator import check_schema

from tests.support.bulletins import ALEUTIANS, KODIAK, OREGON, at, segment, site, statement, tex, threat
from tests.support.direct import publishing
from tests.support.messages import cap_link, parameters, referred_to, zones
from tests.support.station import run
from tests.support.texts import WARNED_IN_WORDS, worded_text

FEED = "feeds/areas.xml"


def listed(station, feed=FEED):
    return [
        (each.findtext("msgType"), each.findtext("info/severity"), " ".join(zones(each.find("info"))))
        for each in station.messages(feed)
    ]


def test_each_level_has_its_own_message_and_the_ending_is_last(station):
    station.build(tex(segment("Warning", f"{KODIAK}-{ALEUTIANS}-{OREGON}"), sites=[site()]), now=at(5))
    station.build(tex(segment("Cancellation", OREGON), segment("Advisory", ALEUTIANS), segment(), number=2))
    assert listed(station) == [
        ("Update", "Extreme", "AKZ771 AKZ772"),
        ("Update", "Moderate", "AKZ787 AKZ791"),
        ("Cancel", "Minor", "ORZ021 ORZ022"),
    ]
    for entry, alert in zip(station.entries(FEED), station.messages(FEED), strict=True):
        path = station.file(cap_link(entry))
        assert entry.findtext("id") == cap_link(entry) and check_schema(path.read_bytes()).passed
        assert alert.find("code") is None
        assert referred_to(alert) == ["PAAQ-1-quake-area-1"] and alert.find("info/area/polygon") is not None
        assert [info.findtext("language") for info in alert.findall("info")] == ["en-US", "es-US"]
        assert not parameters(alert.find("info"))
        life = datetime.fromisoformat(alert.findtext("info/expires")) - datetime.fromisoformat(alert.findtext("sent"))
        assert life == timedelta(hours=6)


def test_verify_accepts_them(station):
    station.build(tex(), tex(segment("Cancellation"), number=2))
    result = run("verify", *station.site.rglob("area-*.xml"), "--cert", station.site / "cap/certificate.cer")
    assert (result.exit_code, result.stdout.count("OK")) == (0, 2)


def test_an_ending_stays_for_an_hour_and_the_next_alert_is_an_alert(station):
    station.build(tex(), tex(segment("Cancellation"), number=2), now=at(89))
    assert [each.findtext("info/urgency") for each in station.messages(FEED)] == ["Past"]
    station.build(now=at(91))
    assert listed(station) == []
    station.build(tex(number=4), now=at(91))
    assert listed(station) == [("Alert", "Extreme", "AKZ771 AKZ772")]


def test_a_running_publisher_lets_each_ending_go_in_its_time(station):
    with publishing(station, at(0)) as publish:
        publish(at(31), tex(), tex(segment("Cancellation"), number=2))
        seen = []
        for minute in (89, 91, 389, 391):
            publish(at(minute))
            seen.append((len(listed(station)), "Currents can stay dangerous" in station.words("index.html")))
    assert seen == [(1, True), (0, True), (0, True), (0, False)]


def test_an_ending_that_comes_late_is_still_listed(station):
    station.build(tex(), now=at(5))
    station.build(tex(segment("Cancellation"), number=2), now=at(200))
    assert listed(station) == [("Cancel", "Minor", "AKZ771 AKZ772")]


@pytest.mark.parametrize(
    ("band", "expected"),
    [
        ("greater than 3 meters", [("Extreme", "Likely")]),
        ("1-3 meters", [("Severe", "Likely")]),
        ("0.3-1 meters", [("Moderate", "Likely")]),
        ("Potential Threat", [("Severe", "Possible")]),
        ("less than 0.3 meters", []),
    ],
)
def test_a_threats_severity(station, band, expected):
    station.build(tex(threat("PANAMA", band=band), product="WEPA40"))
    assert [(e.findtext("info/severity"), e.findtext("info/certainty")) for e in station.messages(FEED)] == expected


def test_a_threat_that_is_not_repeated_ends_for_that_place_alone(station):
    station.build(tex(threat("PANAMA", "CHILE"), product="WEPA40"))
    station.build(tex(threat("PANAMA"), threat("CHILE", band="less than 0.3 meters"), product="WEPA40", number=2))
    areas = [(each.findtext("msgType"), each.findtext("info/area/areaDesc")) for each in station.messages(FEED)]
    assert areas == [("Update", "PANAMA"), ("Cancel", "CHILE")]


def test_twins_statements_and_tests_add_nothing(station):
    station.build(tex(product="WEAK61"))
    station.build(tex(), tex(statement(), number=2), tex(event="drill", testMessage="true"))
    assert len(list(station.site.glob("events/**/area-*.xml"))) == len(listed(station)) == 1
    assert len(listed(station, f"test/{FEED}")) == 1


def test_a_warning_in_words_ends_no_zone(station):
    station.build(tex(), tex(segment(zones=None, area="From Hinchinbrook to Chignik"), number=2))
    assert listed(station) == [("Update", "Extreme", ""), ("Update", "Extreme", "AKZ771 AKZ772")]


def test_a_fuller_form_with_zones_ends_nothing(station):
    station.build(worded_text(WARNED_IN_WORDS))
    station.build(tex())
    station.build()
    assert {kind for kind, _, _ in listed(station)} == {"Update"}


def test_a_carried_zone_that_runs_out_gets_no_ending(station):
    station.build(tex(segment(zones=f"{KODIAK}-{OREGON}")), tex(segment("Cancellation"), number=2))
    assert listed(station) == [("Update", "Extreme", "ORZ021 ORZ022"), ("Cancel", "Minor", "AKZ771 AKZ772")]
    station.build(now=at(125))
    assert listed(station) == [] and station.xml(FEED).findtext("subtitle")


@pytest.mark.parametrize(
    ("zone", "lat", "lon"),
    [
        ("CAZ350", 34.408, -119.685),  # Stearns Wharf
        ("CAZ087", 33.344, -118.325),  # Avalon's harbour
        ("CAZ529", 36.957, -122.017),  # the end of Santa Cruz Wharf
        ("CAZ043", 32.750, -117.259),  # the end of Ocean Beach Pier
        ("CAZ101", 41.737, -124.192),  # Crescent City's breakwater
    ],
)
def test_a_pier_is_inside_its_zone(station, zone, lat, lon):
    station.build(tex(segment(zones=zone)))
    written = (each.text.split() for each in station.messages(FEED)[0].find("info").iter("polygon"))
    polygons = [shapely.Polygon([tuple(map(float, point.split(","))) for point in each]) for each in written]
    assert any(polygon.contains(shapely.Point(lat, lon)) for polygon in polygons)
