"""The centres' own texts, from the reference material."""

import csv
import random
import shutil
import subprocess
import sys
from datetime import UTC, datetime

import pytest
from capvalidator import validate_cap_message

from tests.support.direct import publishing
from tests.support.machine import SHARED, needs_shared
from tests.support.station import BASE_URL
from tests.support.values import Held
from tsunami_feed.reading import read_bulletin

pytestmark = needs_shared
TEXTS = SHARED / "samples/texts"
BANDS = {
    "greater than 3 meters": ">3",
    "1-3 meters": "1-3",
    "0.3-1 meters": "0.3-1",
    "less than 0.3 meters": "<0.3",
    "Potential Threat": "possible",
}


def time_of(path):
    return datetime.strptime(path.stem[-12:], "%Y%m%d%H%M").replace(tzinfo=UTC)


def as_a_row(bulletin):
    lat, lon = bulletin.origin.point or (None, None)
    return {
        "product": bulletin.product,
        "number": bulletin.number,
        "test": "yes" if bulletin.test_signs else "no",
        "level": bulletin.level,
        "zones": len({zone for each in bulletin.segments if each.has_zone_list for zone in each.zones}),
        "magnitude": bulletin.origin.magnitude,
        "lat": lat,
        "lon": lon,
        "places": " ".join(f"{BANDS.get(each.threat)}:{len(each.zone_names)}" for each in bulletin.segments),
        # The list leaves out Hawaii's table of harbours, whose rows have no date.
        "arrivals": sum(bool(site.predicted_arrival) and bulletin.product != "WEHW40" for site in bulletin.sites),
        "gauges": sum(bool(site.point and site.observed_peak_time) for site in bulletin.sites),
    }


def test_every_text_agrees_with_the_table():
    with (TEXTS / "EXPECTED.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) == 232
    for row in rows:
        path = TEXTS / row.pop("file")
        bulletin = read_bulletin(path.read_bytes()).bulletin
        expected = {name: value for name, value in row.items() if value}
        assert {name: str(as_a_row(bulletin)[name]) for name in expected} == expected, path.name
        assert bulletin.issued == time_of(path)


@pytest.mark.parametrize(
    ("patterns", "events", "level"),
    [
        (["texts/TSUHWX-201509*"], 1, None),
        (["texts/TSUPAC-2015091[67]*"], 1, None),
        (["texts/TSU???-20150916*", "texts/TSU???-201509170[01]*"], 1, "Advisory"),
        (["texts/TSUPAC-20261009*", "rebuilt/messageTEX-26282000-02-WEPA40.xml"], 1, None),
        (["texts/TSUWCA-202010*"], 1, "Advisory"),
        (["texts/TSUPAC-202103041859*", "texts/TSUPPG-20210304*"], 2, "Advisory"),
    ],
    ids=["Hawaii", "Chile", "both", "Panama", "Sand Point", "Kermadec"],
)
@pytest.mark.slow
def test_each_sequence_in_any_order(station, patterns, events, level):
    paths = sorted(path for pattern in patterns for path in SHARED.glob(f"samples/{pattern}"))
    now = max(time_of(path) for path in paths if path.suffix == ".txt")
    random.Random(1).shuffle(paths)
    with publishing(station, now) as publish:
        for path in paths:
            publish(now, path.read_bytes())
    assert station.json("status.json")["level"] == level
    listed = station.file("events/js/previous.js").read_text().splitlines()
    assert len({line for line in listed if line.startswith("'id'")}) == events


@pytest.mark.parametrize(
    ("name", "now", "level", "is_a_doubt"),
    [
        ("acknowledgement.txt", "2026-01-22T14:35Z", None, False),
        ("cut-TSUPPG-202201150548.txt", "2022-01-15T05:50Z", "Advisory", True),
        ("cut-TSUPAC-201801231020.txt", "2018-01-23T10:25Z", None, True),
        ("cut-WEPA42.txt", "2026-01-03T00:35Z", None, True),
        ("no-blank-lines-TSUWCA-202507300820.txt", "2025-07-30T08:25Z", "Warning", False),
        ("retired-layout-TSUPAC-201404012355.txt", "2014-04-02T00:00Z", "Warning", True),
    ],
)
def test_the_odd_ones(station, name, now, level, is_a_doubt):
    shutil.copy(TEXTS / "odd" / name, station.inbox)
    station.build(now=datetime.fromisoformat(now), expect=int(is_a_doubt))
    status = station.json("status.json")
    assert (status["level"], bool(status["doubts"])) == (level, is_a_doubt)


@pytest.mark.slow
def test_the_whole_folder_builds_a_sound_site(station):
    shutil.copytree(TEXTS, station.inbox, dirs_exist_ok=True, copy_function=shutil.copyfile)
    result = station.build(now=datetime(2026, 12, 1, tzinfo=UTC), expect=1)
    assert [line for line in result.stderr.splitlines() if "rejected" in line and "cut-WEPA42" not in line] == []
    check = subprocess.run([sys.executable, SHARED / "tools/check-site", station.site, BASE_URL], capture_output=True)
    assert check.returncode == 0, check.stdout.decode()
    areas = {path: validate_cap_message(path.read_bytes()) for path in station.site.rglob("area-*.xml")}
    assert len(areas) > 100
    assert {path: result.message for path, result in areas.items() if not result.passed} == {}


@pytest.mark.parametrize(
    ("name", "coast", "may_be_a_doubt"),
    [
        ("TSUWCAAK.ZIS", "regions/AK", False),
        ("saved-page.html", "regions/AK", False),
        ("quoted-printable.eml", "countries/CL", False),
        ("no-title.txt", "regions/OR", True),
        ("bytes-in-heading.txt", "regions/OR", True),
        ("bytes-in-zones.txt", "regions/OR", True),
        ("unknown-time-zone.txt", "regions/OR", False),
    ],
)
def test_the_damaged_ones(station, name, coast, may_be_a_doubt):
    shutil.copy(SHARED / "samples/damaged" / name, station.inbox)
    now = datetime.fromisoformat("2024-12-05T18:50Z" if name.endswith(".txt") else "2026-05-06T10:01Z")
    station.build(now=now, expect=int(may_be_a_doubt))
    expected = (
        "may be missing an alert"
        if name == "no-title.txt"
        else "Tsunami Threat"
        if "eml" in name
        else "Tsunami Warning"
    )
    assert expected in station.page(f"{coast}/index.html").find(".//h1").text_content()


def more(pattern):
    return [path.read_bytes() for path in sorted(SHARED.glob(f"samples/more-texts/{pattern}*"))]


def one_more(pattern):
    return read_bulletin(*more(pattern)).bulletin


def test_more_texts():
    levels = Held(*more("TSUAK1-2020")).levels()
    assert [levels[zone] for zone in ("AKZ771", "AKZ785", "AKZ787")] == ["Warning", "Warning", "Advisory"]
    assert ("Crescent City, California", "CA") in [
        (each.name, each.state_code) for each in one_more("TSUAK1-2025").sites
    ]
    for pattern in ("TSUHWX-20140402", "TIBCAX-20150213"):
        held = Held(*more(pattern))
        assert (len(held.events), held.levels(), [each for each in held.entries if each.said.is_cut]) == (1, {}, [])
    assert "VANUATU" in one_more("TSUPAC-201604").segments[0].zone_names
    assert one_more("TSUPAC-201504").test_signs
    exercise = one_more("TSUHWX-2013")
    assert (bool(exercise.test_signs), exercise.level, len(exercise.zone_levels)) == (True, "Warning", 21)
    unplaced = Held(*more("TSUPAC-2018"))
    assert [(a.segment.threat, a.segment.zone_names) for a in unplaced.board().alerts] == [("Potential Threat", ())]
    assert not unplaced.entries[0].areas
