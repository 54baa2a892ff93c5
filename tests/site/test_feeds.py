import re

import feedparser
import pytest
import shapely.geometry
from georss_generic_client import GenericFeed

from tests.support.bulletins import CANADA, OAHU, OREGON, at, just_now, segment, statement, tex
from tests.support.machine import eventually, free_port
from tests.support.messages import cap_link
from tests.support.station import BASE_URL

MARKUP = '<b>A & B</b> {{ 7*7 }} ]]> "</script>'


def every_feed(station):
    return [path for path in station.site.rglob("*.xml") if b"<feed " in path.read_bytes()[:200]]


def test_every_fixed_feed_is_valid_and_empty_before_the_first_bulletin(station):
    station.build()
    names = {path.relative_to(station.site).as_posix() for path in every_feed(station)}
    assert {
        "feeds/active.xml",
        "feeds/region/NL.xml",
        "test/feeds/product/NTXX98.xml",
        "events/xml/PHEBAtom.xml",
    } < names
    for path in every_feed(station):
        feed = feedparser.parse(path.read_bytes())
        assert (feed.bozo, feed.version, feed.entries) == (False, "atom10", [])
    assert station.json("feeds/active.geojson") == {"type": "FeatureCollection", "doubts": [], "features": []}
    assert station.json("status.json")["level"] is None


def test_the_compatible_entry_has_the_shape_that_clients_scrape(station):
    station.build(tex(segment(productDefinition="Floods & currents.")))
    raw = station.file("events/xml/PAAQAtom.xml").read_text()
    folder = f"{BASE_URL}events/PAAQ/2026/02/03/quake/1/WEAK51"
    assert station.xml("events/xml/PAAQAtom.xml").findtext("title") == "Tsunami Message Number 1"
    assert re.search(r"<id>urn:uuid:[-0-9a-f]{36}</id><title>170 miles SE of Kodiak</title><updated>\S+:00Z<", raw)
    assert (
        f'<link rel="related" title="CapXML document" type="application/cap+xml" href="{folder}/PAAQCAP.xml"/>'
        f'<link rel="alternate" title="Bulletin" type="text/plain" href="{folder}/WEAK51.txt"/>'
    ) in raw
    assert (
        "<strong>Category:</strong> Warning<br/><strong>Bulletin Issue Time: </strong> 2026.02.03 10:00:00 UTC<br/>"
        "<strong>Preliminary Magnitude: </strong>7.9(Mwp)<br/><strong>Lat/Lon: </strong>56.100 / -149.900<br/>"
        "<strong>Affected Region: </strong>170 miles SE of Kodiak<br/><b>Note:</b> Tsunami Warning: Kodiak Island<br/>"
        "<strong>Definition: </strong>Floods &amp; currents. <a href="
    ) in raw
    assert "<geo:lat>56.100</geo:lat><geo:long>-149.900</geo:long>" in raw


def test_a_centres_feed_puts_alerts_before_its_newest_bulletin(station):
    station.build(tex(segment("Watch"), event="a"), tex(event="b"), tex(statement(), event="c", issued=at(9)))
    assert station.identifiers("events/xml/PAAQAtom.xml") == ["PAAQ-1-b", "PAAQ-1-a", "PAAQ-1-c"]
    assert [entry.findtext("id") for entry in station.entries("feeds/active.xml")] == list(
        map(cap_link, station.entries("events/xml/PAAQAtom.xml")[:2])
    )


def test_the_newest_copies_ignore_late_bulletins_and_old_corrections(station):
    station.build(tex(), tex(number=3))
    station.build(tex(number=2), tex(magnitude=8, issued=at(99)))
    for path in ("events/xml/PAAQCAP.xml", "cap/v1.1/WEAK51CAP.xml"):
        assert station.xml(path).findtext("identifier") == "PAAQ-3-quake"
    assert station.file("events/xml/PAAQTEX.xml").read_bytes() == tex(number=3)


def test_each_region_is_told_its_own_level_once(station):
    parts = segment(), segment("Advisory", "PZZ530"), segment("Watch", CANADA), segment("Cancellation", OREGON)
    station.build(tex(*parts, product="WEAK61"), tex(*parts), tex(*parts, product="WEPA41"))
    station.build(tex(segment("Watch", None, None, names=["HAWAII", "SOUTH GEORGIA"]), product="WEPA40"))
    assert {
        region: station.titles(f"feeds/region/{region}.xml") for region in ("AK", "CA", "BC", "OR", "WA", "HI", "GA")
    } == {
        "AK": ["Alaska: Tsunami Warning"],
        "CA": ["California: Tsunami Advisory"],
        "BC": ["British Columbia: Tsunami Watch"],
        "OR": ["Oregon: Tsunami Cancellation"],
        "WA": ["Washington: not named in this bulletin"],
        "HI": ["Hawaii: Tsunami Watch"],
        "GA": [],
    }


def test_a_coast_given_only_in_words_is_never_called_clear(station):
    station.build(tex(segment(zones=None, area="Cape Mendocino to Nowhere Point")))
    assert "Tsunami Warning" in station.titles("feeds/region/OR.xml")[0]
    assert "may or may not include yours" in station.words("regions/OR/index.html")


def test_geojson(station):
    station.build(
        tex(segment("Cancellation", OREGON), segment("Watch", CANADA)), tex(segment(zones=OAHU), product="WEHW40")
    )
    hawaii, canada = station.json("feeds/active.geojson")["features"]
    assert any(
        part.contains(shapely.Point(-157.86, 21.31)) for part in shapely.geometry.shape(hawaii["geometry"]).geoms
    )
    assert (canada["geometry"], canada["properties"]["zones"]) == (None, ["BCZ098", "BCZ099"])
    assert station.file(canada["properties"]["cap"]).exists() and station.file(canada["properties"]["page"]).exists()


def test_archives_reach_every_bulletin_and_never_change(station):
    long = segment(area="é" * 100), segment("Advisory", area="é" * 100), segment("Watch", area="é" * 100)
    station.build(*(tex(*long, event=f"e{n}", issued=at(-3000 + n)) for n in range(70)))
    first_archive = station.file("feeds/archive/1.xml").read_bytes()
    station.build(*(tex(statement(), event=f"late{n}", issued=at(-9000 - n)) for n in range(40)))
    assert "PAAQ-1-late0" in station.identifiers()
    assert station.file("feeds/archive/1.xml").read_bytes() == first_archive and b"<fh:archive" in first_archive
    reached = set()
    url = "feeds/all.xml"
    while url:
        reached.update(station.identifiers(url))
        url = next((link.get("href") for link in station.xml(url).findall("link[@rel='prev-archive']")), None)
    assert len(reached) == 110
    assert max(path.stat().st_size for path in every_feed(station)) < 100_000


def test_text_from_a_bulletin_stays_text(station):
    station.build(tex(segment(area=MARKUP, headline=MARKUP, productDefinition=MARKUP), bulletinName=MARKUP))
    assert not any(feedparser.parse(path.read_bytes()).bozo for path in every_feed(station))
    assert MARKUP in station.titles("feeds/all.xml")[0]
    assert MARKUP in "".join(station.entries("events/xml/PAAQAtom.xml")[0].find("summary").itertext())
    assert (
        station.messages()[0].findtext("info/area/areaDesc")
        == MARKUP
        == station.json("status.json")["alerts"][0]["area"]
    )


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.slow
def test_third_party_clients_follow_an_event_over_http(station):
    port = free_port()
    url = f"http://127.0.0.1:{port}/alerts/"
    station.configure(base_url=url)
    with station.watching("serve", "--port", str(port)):
        for number, level in enumerate(["Watch", "Warning", "Advisory", "Cancellation"], start=1):
            station.deliver(tex(segment(level), number=number, issued=just_now(10 - number)))
            eventually(lambda count=number: len(feedparser.parse(url + "feeds/all.xml").entries) == count)
            outcome, entries = GenericFeed((57.8, -152.4), url + "events/xml/PAAQAtom.xml", filter_radius=500).update()
            assert (outcome, entries[0].coordinates) == ("OK", (56.1, -149.9))
            assert feedparser.parse(url + "feeds/region/AK.xml").entries[0].title == f"Alaska: Tsunami {level}"
            assert len(feedparser.parse(url + "feeds/active.xml").entries) == (level != "Cancellation")
