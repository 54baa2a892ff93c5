"""Times that were lost, and which version stands, on the centres' own texts."""

import subprocess
import sys
from datetime import UTC, datetime, timedelta
from urllib.parse import urljoin

import pytest

from tests.support.direct import publishing
from tests.support.links import dead_links
from tests.support.machine import SHARED, needs_shared, program
from tests.support.officer import Officer
from tests.support.station import BASE_URL, Station
from tests.support.values import Held
from tsunami_feed.geo import coast_covering

pytestmark = needs_shared
SAMPLES = SHARED / "samples"


def time_of(path):
    return datetime.strptime(path.stem[-12:], "%Y%m%d%H%M").replace(tzinfo=UTC)


def published(station, pattern, through="9"):
    paths = sorted((each for each in SAMPLES.glob(f"texts/{pattern}.txt") if each.stem[-12:] <= through), key=time_of)
    station.build(*(path.read_bytes() for path in paths), now=time_of(paths[-1]) + timedelta(minutes=3))
    return station


def plain(element):
    return " ".join(element.text_content().split())


def arrivals(page):
    return {plain(name): plain(name.getnext()) for name in page.xpath("//dl[@class='arrivals']/dt")}


def bulletin_page(station, pattern):
    (path,) = station.site.glob(f"events/P*/*/*/*/*/{pattern}/index.html")
    return path.relative_to(station.site).as_posix()


def rows(station, path):
    return {plain(row[0]): plain(row) for row in station.page(path).xpath("//table[@class='sites']/tbody/tr")}


def summary(station, feed):
    return " ".join(station.entries(f"feeds/{feed}.xml")[0].findtext("summary").split())


def test_two_areas_in_alaska_each_have_their_times(station):
    published(station, "TSUAK1-201607081819")
    page = station.page("regions/AK/index.html")
    times = {"Shemya": "11:30 am", "Adak": "12:30 pm", "Unalaska": "1:35 pm", "Saint Paul": "1:45 pm"}
    for name, time in times.items():
        assert f"{time} AKDT" in arrivals(page)[f"{name}, Alaska"]
    (eastern,) = (card for card in page.find_class("card") if "Unimak" in plain(card))
    assert "Unalaska, Alaska" in plain(eastern) and "Adak" not in plain(eastern)


def test_durations_and_less_than_are_the_centres(station):
    published(station, "TSUAK1-201607081819")
    path = bulletin_page(station, "2/WEAK51")
    table = {plain(row[0]): plain(row) for row in station.page(path).xpath("(//table[@class='sites'])[1]/tbody/tr")}
    assert "20 hours" in table["Shemya, Alaska"] and "9 hours" in table["Crescent City, California"]
    assert "less than 1 ft" in table["Adak, Alaska"] and "hours" not in table["Adak, Alaska"]
    assert "20 hours" in arrivals(station.page("regions/AK/index.html"))["Shemya, Alaska"]
    assert "menos de 1 ft" in station.words("es/regions/AK/index.html")
    assert "less than 1\u00a0ft" in station.file("places/in-effect-en.json").read_text()
    sites = station.json(path.replace("index.html", "PAAQ.json"))["observations"]
    assert [each["predictedDurationMinutes"] for each in sites if "predictedDurationMinutes" in each] == [1200, 540]


def test_a_time_in_a_sentence_is_for_all_of_puerto_rico_and_the_virgin_islands(station):
    published(station, "TSUCA1-201801100258")
    for coast in ("PR", "VI"):
        assert "1:24 am AST" in plain(station.page(f"regions/{coast}/index.html").find_class("hero")[0])
        assert "1:24 am AST" in summary(station, f"region/{coast}")
    assert station.json("status.json")["alerts"][0]["earliest_arrival"] == "2018-01-10T05:24:00Z"


def test_guam_is_not_given_saipans_time(station):
    published(station, "TSUGUM-202507292335")
    for coast, time in {"GU": "2:51 pm", "MP": "2:37 pm"}.items():
        assert time in plain(station.page(f"regions/{coast}/index.html").find_class("wave")[0])
        assert time in summary(station, f"region/{coast}")
    assert "2:37" not in station.words("regions/GU/index.html") + summary(station, "region/GU")
    (forecast,) = station.json("places/in-effect-en.json")["forecasts"]
    assert forecast["earliestOn"]["GU"]["time"] == datetime(2025, 7, 30, 4, 51, tzinfo=UTC).timestamp()


@pytest.fixture(scope="module")
def chile(tmp_path_factory, keys):
    """At its 22nd message."""
    return published(Station(tmp_path_factory.mktemp("chile"), keys), "TSU???-2015091[67]*", through="201509171735")


def test_each_point_and_gauge_has_its_own_clock(chile):
    third = rows(chile, bulletin_page(chile, "3/WEPA40"))
    assert "2:42 am" in third["KANTON ISLAND Kiribati"] and "3:56 am" in third["TARAWA ISLAND Kiribati"]
    assert "4:34 am" in third["PUNTA ABREOJOS Mexico"]
    valparaiso = rows(chile, bulletin_page(chile, "4/WEPA40"))["VALPARAISO CL"]
    assert "8:50 pm" in valparaiso and "23:50 UTC" in valparaiso and "Wave period: 40 minutes" in valparaiso


def test_chile_keeps_the_last_times_that_were_given_for_it(chile):
    page = chile.page("countries/CL/index.html")
    assert "bulletin 22" in plain(page)
    assert "8:16 pm" in arrivals(page)["VALPARAISO"] and "PUERTO MONTT" in arrivals(page)
    assert not page.xpath("//a[contains(@href, '#waves')]")


@pytest.mark.slow
def test_no_link_is_dead_and_the_independent_check_passes(chile):
    program("xmlsec1")
    assert dead_links(chile) == []
    check = [sys.executable, SHARED / "tools/check-site", chile.site, BASE_URL]
    assert (done := subprocess.run(check, capture_output=True, text=True)).returncode == 0, done.stdout


def test_a_coast_that_is_not_named_yet_has_its_times_until_the_next_message(station):
    first, second = (SAMPLES / f"texts/TSUPAC-20141014{time}.txt" for time in ("0413", "0439"))
    with publishing(station, time_of(first)) as publish:
        publish(time_of(first), first.read_bytes())
        page = station.page("countries/EC/index.html")
        assert "No tsunami threat message" in plain(page.find(".//h1")) and "ESMERELDAS" in arrivals(page)
        assert "does not name this coast as threatened" in plain(page)
        publish(time_of(second), second.read_bytes())
    assert arrivals(station.page("countries/EC/index.html")) == {}


@pytest.mark.parametrize("step", [1, -1])
def test_a_text_adds_its_times_to_a_json(station, step):
    for path in sorted((SAMPLES / "versions/text-after-json").iterdir())[::step]:
        station.deliver(path.read_bytes(), name=path.name)
        station.build(now=datetime(2026, 5, 7, 10, 3, tzinfo=UTC))
    page = station.page("regions/AK/index.html")
    assert "2:55 am AKDT" in plain(page.find_class("wave")[0]) and "2:55 am AKDT" in summary(station, "region/AK")
    assert "2:55 am AKDT" in arrivals(station.page("index.html"))["Sand Point, Alaska"]
    (link,) = page.xpath("//article//a[@class='more']/@href")
    assert "Move to high ground" in plain(station.page(urljoin(f"{BASE_URL}regions/AK/", link)).find(".//pre"))


@pytest.mark.parametrize("step", [1, -1])
def test_a_cut_correction_leaves_the_whole_version_standing_with_its_sooner_time(station, step):
    for path in sorted((SAMPLES / "versions/cut-correction").iterdir())[::step]:
        station.deliver(path.read_bytes(), name=path.name)
        station.run("build", "--now", "2024-12-05T18:55:00Z")
    whole, cut = (bulletin_page(station, each) for each in ("1/WEPA41", "1/WEPA41/r2")[::step])
    assert "This version stands" in station.words(whole) and not station.page(whole).xpath("//p[@data-later]/a/text()")
    assert "11:05 am" in rows(station, whole)["Fort Bragg, California"]
    (link,) = station.page(cut).xpath("//p[@data-later][not(@hidden)]/a/@href")
    assert urljoin(BASE_URL + cut, link) == BASE_URL + whole
    event = station.page(whole.partition("1/WEPA41")[0] + "index.html")
    assert sorted(event.xpath("//li[@data-bulletin]/@data-state")) == ["current", "partial"]
    for path in ("regions/CA/index.html", "index.html"):
        assert "11:05 am" in arrivals(station.page(path))["Fort Bragg, California"]
    feed = [" ".join(each.findtext("summary").split()) for each in station.entries("feeds/region/CA.xml")]
    assert all("11:05 am" in each for each in feed) and "Replaced" not in station.words("regions/CA/index.html")


@pytest.mark.parametrize("step", [1, -1])
def test_sand_point_is_in_the_archive_once(station, step):
    paths = sorted(SAMPLES.glob("texts/*-202010*.txt"), key=time_of)
    with publishing(station, time_of(paths[0])) as publish:
        for path in paths[::step]:
            publish(time_of(paths[-1]), path.read_bytes())
    (row,) = station.page("archive/2020/10/index.html").xpath("//main//li")
    assert "Highest level reached: Warning" in plain(row)
    assert len(list(station.site.glob("events/P*/2020/10/19/*/index.html"))) == 2


@pytest.mark.parametrize(
    ("pattern", "coast", "time"),
    [
        ("texts/TSUAK1-201607081819.txt", "AK", "11:30 am AKDT"),
        ("texts/TSUCA1-201801100258.txt", "VI", "1:24 am AST"),
        ("texts/TSUGUM-202507292335.txt", "GU", "2:51 pm ChST"),
        ("versions/text-after-json/*", "AK", "2:55 am AKDT"),
        ("versions/cut-correction/*", "CA", "11:05 am PST"),
    ],
)
def test_an_officer_is_told_the_same_time(pattern, coast, time):
    officer = Officer(coast_covering(coast, name="Our coast"), time_zone="")
    officer.look(Held(*(path.read_bytes() for path in sorted(SAMPLES.glob(pattern)))))
    assert time in " ".join(officer.messages[-1].body.split())
