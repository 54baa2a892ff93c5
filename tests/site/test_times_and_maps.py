"""Where a coast's times stand on its page, and what the maps say."""

import re

from lxml import etree

from tests.support.bulletins import ALEUTIANS, OAHU, OREGON, at, segment, site, tex
from tests.support.centre_site import gov_json
from tests.support.links import dead_links
from tests.support.texts import WARNED_IN_WORDS, part, worded_text, zoned_text
from tsunami_feed.reading import read_bulletin

EVENT = "events/PAAQ/2026/02/03/quake"


def places(element):
    return [name.partition(",")[0] for name in element.xpath(".//dl[@class='arrivals']/dt/text()")]


def test_a_coasts_page_has_every_one_of_its_times(station):
    station.build(tex(sites=[site(f"Cove {number}, Alaska") for number in range(15)]))
    page = station.page("regions/AK/index.html")
    assert len(places(page)) == 15 and len(places(page.xpath("//article//details")[0])) == 3


def test_a_place_that_is_in_neither_area_is_under_neither_level(station):
    kodiak = site("Kodiak, Alaska", segment=None, point=(57.78, -152.4))
    sitka = site("Sitka, Alaska", segment=None, point=(57.05, -135.34))
    station.build(tex(segment(), segment("Watch", ALEUTIANS, "The Aleutians"), sites=[kodiak, sitka]))
    warning, watch = station.page("regions/AK/index.html").find_class("card")
    assert (places(warning), places(watch)) == (["Kodiak"], ["Sitka"])
    assert "may be under another level" in watch.xpath("string(.//dl/preceding-sibling::p[1])")


def test_no_link_leads_to_a_table_that_a_carried_alert_or_a_twin_lacks(station):
    station.build(
        tex(segment(), segment("Watch", OREGON)), tex(number=2, sites=[site("Brookings, Oregon", segment=None)])
    )
    without_times = re.sub(
        rb"Estimated.*February 3\.", b"", zoned_text(part(), issued=at(40), origin=at(35)), flags=re.S
    )
    twin = worded_text(WARNED_IN_WORDS, issued=at(40)).replace(b"0055 AKST", b"0135 AKST").replace(b"0955 ", b"1035 ")
    station.build(without_times, twin)
    assert "Brookings" in places(station.page("regions/OR/index.html"))
    assert dead_links(station) == []


def test_a_json_without_sites_has_those_of_its_text():
    bulletin = read_bulletin(gov_json(), worded_text(WARNED_IN_WORDS)).bulletin
    assert (bulletin.sites[0].name, bulletin.sites[0].predicted_arrival) == ("Old Harbor, Alaska", at(45))


def test_a_duration_in_tex(station):
    data = tex(sites=[site(predictedDuration=6.5)]).replace(b"<predictedDuration>", b'<predictedDuration unit="hours">')
    station.build(data)
    assert "Dangerous for about 6.5 hours" in station.words(f"{EVENT}/1/WEAK51/index.html")


def test_each_name_on_a_map_has_a_line_from_its_dot(station):
    station.build(tex(sites=[site("Kodiak", point=(57.78, -152.4)), site("Old Harbor", point=(57.2, -153.3))]))
    picture = etree.parse(station.file(f"{EVENT}/1/WEAK51/map.svg"))
    dots = picture.xpath("string(//*[@class='site']/@d)")
    names = picture.xpath("//*[@class='name']")
    assert names
    assert all(f"{name.getprevious().get('d').partition('L')[0]}h0" in dots for name in names)


def test_a_caption_explains_only_what_is_drawn(station):
    station.configure(coast={"name": "Curry", "covers": ["ORZ021"]})
    station.build(tex(segment("Watch", OREGON)))
    for page, picture in {"index.html": "coast.svg", f"{EVENT}/index.html": f"{EVENT}/1/WEAK51/map.svg"}.items():
        caption = station.page(page).find(".//figcaption").text_content()
        assert ("star" in caption) == (page != "index.html") == ("epicentre" in station.file(picture).read_text())
        assert "dots" not in caption.lower()


def test_a_page_has_three_maps_at_most(station):
    apart = [segment(), segment("Advisory", OAHU), segment("Watch", "GUZ001"), segment("Watch", "ASZ001")]
    station.build(tex(*apart))
    assert station.file(f"{EVENT}/1/WEAK51/map-4.svg").exists()
    for page in (f"{EVENT}/index.html", f"{EVENT}/1/WEAK51/index.html"):
        shown = [link.rpartition("/")[2] for link in station.page(page).xpath("//figure//img/@src")]
        assert shown == ["map-1.svg", "map-2.svg", "map.svg"]
