import gzip
import re
import shutil

import pytest
from babel.messages.extract import extract_from_dir
from lxml import etree

from benchmarks.archive import great_event
from tests.support.bulletins import ALEUTIANS, CANADA, KODIAK, OAHU, OREGON, START, at, segment, site, statement, tex
from tests.support.machine import CHECKOUT
from tsunami_feed.reading.tex.spellings import GRAPHIC_TITLES
from tsunami_feed.wording.catalogues import translations

PLACEHOLDER = re.compile(r"%\(\w+\)s|{\w+}")
EVENT = "events/PAAQ/2026/02/03/quake"
MARKUP = '<img src=x onerror="1">&amp; {{ 7*7 }}'


def changes(station, number):
    return [
        " ".join(item.text_content().split())
        for item in station.page(f"{EVENT}/{number}/WEAK51/index.html").find_class("changes")[0]
    ]


def weight(station, path):
    """Gzipped bytes of a page, and of the page with everything that it loads."""
    page = station.file(path)
    loaded = station.page(path).xpath("//@src | //link[@rel='stylesheet' or @rel='icon']/@href")
    sizes = [
        len(gzip.compress(file.read_bytes())) for file in [page, *(page.parent / link.split("?")[0] for link in loaded)]
    ]
    return sizes[0], sum(sizes)


def test_budgets(station):
    others = (
        tex(segment(zones=OAHU), product="WEHW40"),
        tex(segment("1-3 meters", None, None, names=["FIJI"]), product="WEPA40"),
    )
    station.build(great_event("quake", 1, START, at(10)).tex, *others)
    assert len(station.json("status.json")["alerts"]) == 3
    html, whole = weight(station, "index.html")
    assert html <= 14_000 and whole <= 100_000
    assert weight(station, f"{EVENT}/1/WEAK51/index.html")[1] <= 150_000


def test_a_calm_home_page_gives_the_time_of_the_last_bulletin(station):
    station.build(tex(statement()))
    assert station.words("index.html").startswith("No tsunami alerts in effect Last bulletin: 10:00 UTC, Feb 3, 2026")
    assert f"{EVENT}/index.html" in station.file("sitemap.xml").read_text()


def test_a_threat_is_never_shown_as_no_danger(station):
    station.build(tex(segment("greater than 3 meters", None, None, names=["TONGA"]), product="WEPA40"))
    assert station.words("index.html").startswith("Tsunami Threat") and "waves over 3 meters" in station.words(
        "index.html"
    )
    assert "Category:</strong> Threat" in station.file("events/xml/PHEBAtom.xml").read_text()


def test_what_changed_even_when_the_bulletin_before_comes_late(station):
    first = segment("Advisory"), segment("Watch", OREGON, "Oregon"), segment("Watch", CANADA, "Canada")
    second = segment(zones=f"{KODIAK}-{ALEUTIANS}", area="Alaska"), segment("Cancellation", OREGON, "Oregon")
    station.build(tex(*first), tex(segment("Watch", f"{KODIAK}-{ALEUTIANS}", "Alaska"), number=3, magnitude=8.2))
    station.build(tex(*second, number=2, magnitude=8.2))
    assert changes(station, 2) == [
        "Upgraded: from Tsunami Advisory to Tsunami Warning Coastal areas in Alaska",
        "Added: Tsunami Warning Coastal areas in Alaska",
        "Cancelled: Oregon",
        "Not mentioned, so not cancelled: Tsunami Watch Canada",
        "Magnitude revised: from 7.9 to 8.2",
    ]
    assert changes(station, 3) == [
        "Downgraded: from Tsunami Warning to Tsunami Watch Alaska",
        "Not mentioned, so not cancelled: Tsunami Watch Canada",
    ]


def test_sites_are_soonest_first_in_both_times_and_units(station):
    station.configure(graphics_url="https://maps.example.org/centre")
    seen = {
        "observedArrivalTime": "2026-02-03T10:20:00Z",
        "observedPosAmplitude": 2,
        "siteURL": "https://example.org/g",
    }
    station.build(
        tex(sites=[site("Later", predictedPosAmplitude="0.5-1.5"), site("Sooner", **seen)], energyMap="a/b.jpg")
    )
    page = station.page(f"{EVENT}/1/WEAK51/index.html")
    assert [" ".join(row.text_content().split()) for row in page.xpath("//tbody/tr")] == [
        "Sooner Tide gauge Observed 1:20 am AKST, Feb 3 10:20 UTC, Feb 3 "
        "Forecast 1:45 am AKST, Feb 3 10:45 UTC, Feb 3 –",
        "Later Forecast 1:45 am AKST, Feb 3 10:45 UTC, Feb 3 Forecast 0.5–1.5 m 1.6–4.9 ft",
        "Sooner Tide gauge 1:20 am AKST, Feb 3 10:20 UTC, Feb 3 2.0 m 6.6 ft",
    ]
    assert {"https://example.org/g", "https://maps.example.org/centre/a/b.jpg"} < set(page.xpath("//a/@href"))
    assert station.messages()[0].findall("info/resource/uri")[1].text == "https://maps.example.org/centre/a/b.jpg"
    assert "Sooner2.0 m 6.6 ft" in station.words(f"{EVENT}/index.html")


def test_a_site_in_no_segment_is_not_set_under_another_coasts_warning(station):
    station.build(tex(sites=[site("Tofino, British Columbia", 0), site("Seward, Alaska", 0)]))
    assert "Seward" in station.words("index.html") and "Tofino" not in station.words("index.html")


def test_a_map_across_180_is_framed_on_the_event_and_names_what_it_cannot_draw(station):
    sites = [site("Attu", point=(52.9, 173.2)), site("Adak", point=(51.9, -176.6))]
    bulletin = tex(segment(zones=f"{ALEUTIANS}-{CANADA}"), segment("Watch", None, "Far Island"), sites=sites)
    station.build(bulletin.replace(b"-149.9", b"179.5").replace(b"56.1", b"51.0"))
    picture = etree.parse(station.file("map.svg"))
    attu, adak = sorted(map(int, re.findall(r"M(\d+) ", picture.find("{*}path[@class='site']").get("d"))))
    epicentre = int(re.match(r"M(\d+)", picture.find("{*}path[@class='epicentre']").get("d"))[1])
    assert 0 < attu < epicentre < adak < 480 and adak - attu > 150
    assert len(picture.findall("{*}use[@class='warning']")) == len(picture.findall("{*}path[@class='land']")) == 2
    assert "Warning" in [text.text for text in picture.findall("{*}text")]
    assert "not colored on this map: Warning British Columbia (BCZ098, BCZ099) Watch Far Island" in station.words(
        "index.html"
    )


def test_text_from_a_bulletin_stays_text_on_every_page(station):
    part = segment(area=MARKUP, headline=MARKUP, segmentText=MARKUP, productDefinition=MARKUP)
    bulletin = tex(
        part, sites=[site(MARKUP, observedPosAmplitude=1)], tsunamiBulletinBody=MARKUP, messageUpdates=MARKUP
    )
    station.build(bulletin.replace(b"170 miles SE of Kodiak", b"&lt;img src=x onerror=1&gt;"))
    for path in [*station.site.rglob("*.html"), *station.site.rglob("*.svg")]:
        assert b"<img src=x" not in path.read_bytes()
    for page in ("index.html", "es/regions/AK/index.html", f"{EVENT}/index.html", f"{EVENT}/1/WEAK51/index.html"):
        assert MARKUP in station.words(page)


def test_every_test_page_says_so(station):
    station.build(tex(testMessage="true"), tex(testMessage="true", product="WEAK61"))
    assert station.words("index.html").startswith("No tsunami alerts") and station.json("status.json")["level"] is None
    for path in station.site.glob("test/**/*.html"):
        page = station.page(str(path))
        previews = page.xpath("//meta[@property='og:title' or @property='og:description']/@content")
        for text in (page.findtext(".//title"), page.find_class("banner")[0].text_content(), *previews):
            assert re.match("TEST|PRUEBA|ESSAI", text), path
        assert page.xpath("//meta[@name='robots']/@content") == ["noindex"]
    assert station.file(f"test/{EVENT}/1/WEAK51/WEAK51.txt").read_text().startswith("TEST: This is not a real alert.")
    assert EVENT not in station.file("sitemap.xml").read_text()
    assert "../test/index.html" in station.page("feeds/index.html").xpath("//a/@href")


def test_spanish_pages_prefer_the_spanish_twin_and_translate_none_of_the_centres_words(station):
    station.build(tex())
    assert station.words("es/index.html").startswith(
        "Aviso de tsunami Vaya ya a un lugar alto o tierra adentro. Kodiak Island"
    )
    station.build(tex(segment(area="Isla Kodiak"), product="WEAK61"))
    assert "Isla Kodiak" in station.words("es/regions/AK/index.html") and "Isla" not in station.words(
        "regions/AK/index.html"
    ).replace("Island", "")
    assert station.page(f"{EVENT}/1/WEAK61/index.html").get("lang") == "es"


@pytest.mark.parametrize("language", ["es", "fr"])
def test_every_text_is_translated_and_safe_to_put_in_a_page(language):
    found = extract_from_dir(CHECKOUT / "generator", [("**.py", "python")])
    found = [*found, *extract_from_dir(CHECKOUT / "templates", [("**.html", "jinja2.ext:babel_extract")])]
    messages = {message for _, _, message, _, _ in found} | set(GRAPHIC_TITLES.values())
    assert len(messages) > 100
    catalogue = translations(language)._texts
    for message in messages:
        assert not re.search(r'[<>&"]|{[{%#]', catalogue[message] + message)
        assert sorted(PLACEHOLDER.findall(catalogue[message])) == sorted(PLACEHOLDER.findall(message))
    assert sum(catalogue[message] == message for message in messages) < 4


def test_an_operators_name_logo_and_templates(station):
    shutil.copy(CHECKOUT / "templates/assets/icon.svg", station.folder / "crest.svg")
    (station.folder / "own").mkdir()
    (station.folder / "own/levels.html").write_text(
        '{% extends "default/levels.html" %}{% block main %}Ours{% endblock %}'
    )
    (station.folder / "own/home.html").write_text("{{ no_such_thing.at_all }}")
    station.configure(operator={"name": "Harbor Office", "logo": "crest.svg"}, templates="own")
    assert "home.html failed, so the built-in one is used" in station.build(tex()).stderr
    assert station.words("levels/index.html") == "Ours"
    assert station.words("index.html").startswith("Tsunami Warning")
    assert station.page("index.html").xpath("//header//img/@alt") == ["Harbor Office"]
    assert station.file("assets/logo.svg").exists()
    (station.folder / "own/home.html").write_text("\n{% if %}")
    assert "home.html: line 2" in station.build(expect=2).stderr


def test_a_page_that_fails_holds_no_warning_back(station, monkeypatch):
    monkeypatch.setattr("tsunami_feed.rules.effect.changes.level_changes", None)
    station.build(tex(), tex(number=2))
    assert "BULLETIN 2" in station.words(f"{EVENT}/2/WEAK51/index.html")
    assert station.identifiers("feeds/active.xml") == ["PAAQ-2-quake"]


def test_the_archive_reaches_every_event_of_a_very_busy_month(station, monkeypatch):
    monkeypatch.setattr("tsunami_feed.ledger.bulletins.EVENTS_ON_A_PAGE", 2)
    station.build(*(tex(statement(), event=f"e{n}", issued=at(n)) for n in range(4)))
    station.build(tex(statement(), event="e4", issued=at(4)), tex(event="e2", number=2))
    assert "../archive/2026/02/index.html" in station.page("archive/index.html").xpath("//a/@href")
    first = station.page("archive/2026/02/index.html")
    sheets = [
        first,
        *(station.page(f"archive/2026/02/{link}") for link in first.xpath("//a[starts-with(., 'Page')]/@href")),
    ]
    assert [[link.split("/")[-2] for link in sheet.xpath("//*[@class='list']//@href")] for sheet in sheets] == [
        ["e1", "e0"],
        ["e2", "e3"],
        ["e4"],
    ]
    assert "2 bulletins · Highest level reached: Warning" in station.words("archive/2026/02/2.html")
