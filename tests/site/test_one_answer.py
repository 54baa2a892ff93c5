"""The feeds, the bar and the scripts' files say of a coast what its heading does."""

from tests.support.bulletins import OAHU, OREGON, at, segment, site, statement, tex, threat
from tests.support.coasts import COUNTY
from tests.support.direct import publishing

SECOND = {"event": "second", "origin": ("2026-02-03T10:40:00Z", 40.4, -125.0)}


def for_oregon(level="Warning", **more):
    return tex(segment(level, OREGON, "Oregon"), **more)


def test_a_threat_that_the_states_own_alert_replaces_is_not_given_as_its_state(station):
    station.configure(coast={"name": "Hawaii", "covers": ["HI"]})
    with publishing(station, at(0)) as publish:
        publish(at(1), tex(threat("HAWAII", "FIJI"), product="WEPA40"))
        assert station.titles("feeds/coast.xml") == ["Tsunami Threat (waves of 1-3 meters): HAWAII"]
        with_hawaii = station.json("places/in-effect-en.json")["alerts"][0]["outlines"]

        publish(at(11), tex(segment("Watch", OAHU, "Oahu"), product="WEHW40", issued=at(10)))
        assert station.titles("feeds/coast.xml") == ["Tsunami Watch: Oahu"]
        assert len(station.entries("feeds/areas.xml")) == 2
        _, for_fiji = station.json("places/in-effect-en.json")["alerts"]
        assert for_fiji["coasts"] == ["country/FJ"] and set() < set(for_fiji["outlines"]) < set(with_hawaii)

        publish(at(31), tex(threat("HAWAII", "FIJI"), product="WEPA40", number=2))
    assert station.titles("feeds/region/HI.xml")[:2] == [
        "Tsunami Watch still in effect. Hawaii: Tsunami Threat (waves of 1-3 meters)",
        "Hawaii: Tsunami Watch",
    ]


def test_calmer_news_of_another_earthquake_opens_with_the_alert_that_stands(station):
    station.configure(coast=COUNTY)
    with publishing(station, at(0)) as publish:
        publish(at(1), for_oregon())
        publish(at(46), for_oregon(issued=at(45), **SECOND))
        publish(at(61), for_oregon("Cancellation", number=2, issued=at(60)))
        alert, ending = station.titles("feeds/coast.xml")
        assert alert == "Tsunami Warning: Oregon"
        assert ending.startswith("Tsunami Warning still in effect. Tsunami Cancellation: Oregon")
        assert station.titles("feeds/region/OR.xml") == [
            "Tsunami Warning still in effect. Oregon: Tsunami Cancellation",
            "Oregon: Tsunami Warning",
            "Oregon: Tsunami Warning",
        ]

        publish(at(76), for_oregon("Cancellation", number=2, issued=at(75), **SECOND))
    assert not any("still" in title for feed in ("coast", "region/OR") for title in station.titles(f"feeds/{feed}.xml"))


def test_an_alert_that_has_run_out_no_longer_opens_a_title(station):
    small = tex(statement(), product="WEAK53", issued=at(45), **SECOND)
    with publishing(station, at(0)) as publish:
        publish(at(46), for_oregon(), small)
        assert station.titles("feeds/region/OR.xml")[0].startswith("Tsunami Warning still in effect. Oregon")
        publish(at(24 * 60 + 1))
    assert station.titles("feeds/region/OR.xml")[0].startswith("Oregon: Tsunami Information")


def test_an_alert_that_only_may_include_the_coast_says_so_in_the_bar_and_the_feed(station):
    station.configure(coast=COUNTY)
    station.build(tex(segment(zones=None, area="From here to there")))
    may_include = "Tsunami Warning may include this coast"
    for page in ("index.html", "regions/OR/index.html"):
        assert station.page(page).find_class("bar")[0].text_content().strip() == may_include
    assert station.titles("feeds/coast.xml") == [f"{may_include}. Tsunami Warning: From here to there"]


def test_a_gauges_reading_is_no_first_wave_in_a_regions_feed(station):
    gauge = site("Port Orford, Oregon", 1, "PST", (42.74, -124.5), predictedArrivalTime=None)
    gauge += "<observedArrivalTime>2026-02-03T10:10:00Z</observedArrivalTime>"
    station.build(for_oregon(sites=[gauge, site("Brookings, Oregon", 1, "PST", (42.04, -124.28))]))
    summary = station.entries("feeds/region/OR.xml")[0].findtext("summary")
    assert "First wave: 2:45 am PST, Feb 3 (Brookings, Oregon)" in summary.replace("\u00a0", " ")


def test_the_publisher_tells_the_scripts_whether_every_coast_is_in_doubt(station):
    station.build(for_oregon())
    station.build(now=at(25 * 60))
    status = station.json("status.json")
    assert status["doubts"] and not status["doubt_everywhere"]
    station.deliver(tex(None, issued=at(25 * 60), **SECOND))
    station.run("build", "--now", at(25 * 60 + 1).isoformat())
    assert station.json("status.json")["doubt_everywhere"]
