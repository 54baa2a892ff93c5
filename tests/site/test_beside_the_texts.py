"""Pages, read beside the centres' own texts."""

import re
from datetime import UTC, datetime, timedelta
from urllib.parse import urljoin

import pytest
from lxml import html

from tests.support.direct import publishing
from tests.support.machine import SHARED, needs_shared
from tests.support.station import BASE_URL, Station

pytestmark = needs_shared
SAMPLES = SHARED / "samples"
HOURS_WEST = {
    "HST": 10,
    "AKST": 9,
    "AKDT": 8,
    "PST": 8,
    "PDT": 7,
    "CDT": 5,
    "EST": 5,
    "EDT": 4,
    "AST": 4,
    "ADT": 3,
    "SST": 11,
}
POSITION = r"\s+\d+\.\d+ ?[NS]\s+\d+\.\d+ ?[EW]\s+"
GAUGE = re.compile(rf"^ *(\S.*?){POSITION}(\d\d)(\d\d)Z?\s+([\d.]+) ?M ?/\s*([\d.]+) ?FT", re.MULTILINE)
ARRIVAL = re.compile(rf"^ *(\S+).*?{POSITION}(\d\d)(\d\d) \d\d/\d\d *$", re.MULTILINE)
BY_THE_LOCAL_CLOCK = re.compile(
    r"^ *([A-Za-z]+)[A-Za-z .]*? {2,}(\d\d?)(\d\d) ?([AP]M)? ?([A-Z]{1,2}[SD]T)\b", re.MULTILINE
)


def time_of(path):
    return datetime.strptime(path.stem[-12:], "%Y%m%d%H%M").replace(tzinfo=UTC)


def texts(*patterns):
    return sorted({path for each in patterns for path in SAMPLES.glob(f"*texts/{each}.txt")}, key=time_of)


def published(station, paths, later=timedelta(minutes=1)):
    station.build(*(path.read_bytes() for path in paths), now=time_of(paths[-1]) + later)
    return station


def plain(element):
    return " ".join(element.text_content().split())


def pages_by_their_text(station):
    pages = (html.fromstring(path.read_text()) for path in station.site.glob("**/events/P*/*/*/*/*/*/W*/**/index.html"))
    return {"".join(plain(page.find(".//pre")).split()): page for page in pages}


def page_of(pages, path):
    whole = "".join(path.read_text().split())
    return next((page for text, page in pages.items() if text[:1500] in whole and text[-900:] in whole), None)


def rows_in(text):
    """Each as the words that one row of the page must have."""
    for name, hour, minute, meters, feet in GAUGE.findall(text):
        time = f"{hour}:{minute}" if minute < "60" else "Not given"  # One text has 1360Z.
        yield " ".join(name.split()), time, f"{meters.removesuffix('0')} m", f"{float(feet):.1f} ft"
    for name, hour, minute in ARRIVAL.findall(text):
        yield name, f"{hour}:{minute}"
    for name, hour, minute, half, zone in BY_THE_LOCAL_CLOCK.findall(text):
        if name.upper() not in ("ORIGIN", "TIME") and zone in HOURS_WEST:
            local = int(hour) % 12 + 12 * (half == "PM") if half else int(hour)
            yield name, f"{(local + HOURS_WEST[zone]) % 24:02}:{minute} UTC"


@pytest.mark.slow
def test_every_row_of_every_table_is_on_its_page(station):
    with_tables = {path: rows for path in texts("T*") if (rows := list(rows_in(path.read_text())))}
    with publishing(station, time_of(min(with_tables, key=time_of))) as publish:
        publish(max(map(time_of, with_tables)), *(path.read_bytes() for path in with_tables))
    pages = pages_by_their_text(station)
    missing = []
    for path, rows in with_tables.items():
        shown = [plain(row) for row in page_of(pages, path).xpath("//table[@class='sites']//tr")]
        missing += [(path.name, row) for row in rows if not any(all(each in line for each in row) for line in shown)]
    assert sum(map(len, with_tables.values())) > 3000
    assert not missing, missing


@pytest.fixture(scope="module")
def chile(tmp_path_factory, keys):
    """At 04:54 UTC, when Hawaii has just been given its harbours' times."""
    paths = [path for path in texts("TSU???-2015091[67]*") if path.stem[-8:] <= "09170453"]
    return published(Station(tmp_path_factory.mktemp("chile"), keys), paths)


def test_hawaii_has_its_time_on_the_first_screen_and_in_its_feed(chile):
    for path in ("index.html", "regions/HI/index.html"):
        assert "3:11 am HST" in plain(chile.page(path).find_class("hero")[0])
    assert "3:11\u00a0am HST" in chile.entries("feeds/region/HI.xml")[0].findtext("summary")
    assert chile.json("status.json")["alerts"][0]["earliest_arrival"] == "2015-09-17T13:11:00Z"
    assert "bulletin 7 for Hawaii" in chile.words("regions/HI/index.html")


def test_tongas_page_and_feed_are_about_tonga(chile):
    words = chile.words("countries/TO/index.html")
    summary = chile.entries("feeds/country/TO.xml")[0].findtext("summary")
    assert "MEXICO" not in (words + summary).upper()
    assert "TONGA" in summary and "(UTC+13)" in words and "The other coasts in this message" in words


def test_the_two_first_bulletins_for_hawaii_are_one_earthquake(chile):
    (year,) = chile.page("regions/HI/index.html").xpath("//a[text()='2015']/@href")
    assert len(chile.page(urljoin(f"{BASE_URL}regions/HI/", year)).xpath("//main//li")) == 1
    assert len(chile.page("archive/2015/09/index.html").xpath("//main//li")) == 1
    page = page_of(pages_by_their_text(chile), texts("TSUHWX-201509162309")[0])
    assert "REFLECTS A CORRECTION TO THE ORIGIN TIME" in plain(page.find_class("split")[0])


def test_the_archive_has_the_worst_of_each_kind(chile):
    assert "Advisory; Threat (waves over 3 meters)" in chile.words("archive/2015/09/index.html")


def test_an_event_keeps_each_gauges_highest_reading_once(chile):
    (link,) = chile.page("archive/2015/09/index.html").xpath("//main//li/a/@href")
    page = chile.page(urljoin(f"{BASE_URL}archive/2015/09/", link))
    rows = [plain(row) for row in page.xpath("//table[@class='chart']//tr") if "VALPARAISO" in plain(row)]
    readings = [
        row for path in chile.inbox.iterdir() for row in GAUGE.findall(path.read_text()) if "VALPARAISO" in row[0]
    ]
    *_, meters, feet = max(readings, key=lambda row: float(row[3]))
    assert len(rows) == 1 and f"{meters.removesuffix('0')} m {feet} ft" in rows[0]
    assert len(page.xpath("//figure//img")) > 1, "Hawaii has no map of its own"


def test_a_time_that_passes_reads_as_passed_with_no_new_bulletin(station):
    (path,) = texts("TSUWCA-202412051849")
    with publishing(station, time_of(path)) as publish:
        publish(time_of(path), path.read_bytes())
        assert "Was due" not in station.words("regions/CA/index.html")
        publish(time_of(path) + timedelta(minutes=22))
        assert "Was due 11:10 am PST" in station.words("regions/CA/index.html")


def test_a_threat_that_is_still_being_evaluated_is_said_and_is_no_alert(station):
    published(station, texts("TIBGUM-202312021451"))
    words = station.words("regions/GU/index.html")
    assert "still evaluating" in words and "3:11 am ChST" in words
    assert station.json("status.json")["alerts"] == []


def test_panamas_pages_have_the_centres_figures_and_true_changes(station):
    paths = texts("TSUPAC-20261009*")
    pages = pages_by_their_text(published(station, paths))
    kilometers, miles = re.search(r"(\d+) KM / (\d+) MILES", paths[0].read_text()).groups()
    assert f"{kilometers} km ({miles} mi)" in plain(page_of(pages, paths[0]).find_class("facts")[0])
    changes = [plain(each) for each in page_of(pages, paths[2]).find_class("changes")[0]]
    (ecuador,) = (each for each in changes if "Ecuador" in each)
    assert "Downgraded" in ecuador and "under 0.3" in ecuador
