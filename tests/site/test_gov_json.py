"""The files that tsunami.gov's clients read."""

import json
import random
import re
import subprocess

from tests.support.bulletins import ALEUTIANS, CANADA, KODIAK, OREGON, at, segment, site, statement, tex
from tests.support.direct import publishing
from tests.support.machine import SHARED, needs_shared, program
from tests.support.station import BASE_URL
from tsunami_feed import read_tex
from tsunami_feed.reading import read_bulletin

FOLDER = "events/PAAQ/2026/02/03/quake/1/WEAK51"
AWKWARD = "O'ahu \"Bay\" \\ </script><!-- }, { 'WMOID' : 'X' é"


def evaluated(path, name):
    script = f"{path.read_text()}; console.log(JSON.stringify({name}))"
    return json.loads(
        subprocess.run([program("node")], input=script, capture_output=True, text=True, check=True).stdout
    )


def test_the_scripts_run_and_a_place_name_stays_text(station):
    station.build(tex().replace(b"170 miles SE of Kodiak", AWKWARD.replace("<", "&lt;").encode()))
    document = station.json(f"{FOLDER}/PAAQ.json")
    assert document["quakeLocation"] == AWKWARD
    assert document == station.json("events/json/PAAQWEAK51.json")
    assert document == evaluated(station.file("events/js/PAAQWEAK51.js"), "PAAQWEAK51")
    (row,) = evaluated(station.file("events/js/previous.js"), "prevEvents")["event"]
    assert (row["quakeLocation"], row["issueTime"]) == (AWKWARD, "2026-02-03 10:00:00.0")
    assert f"{row['URL']}/{row['WMOID']}/" == f"/{FOLDER}/" == document["eventDir"]
    listing = station.file("events/js/previous.js").read_text()
    assert re.findall(r"'WMOID' : '([^']*)'", listing) == ["WEAK51"] and listing.count("{") == 2
    assert "<" not in listing + station.file("events/js/PAAQWEAK51.js").read_text()
    resource = station.messages()[0].find("info/resource[mimeType='application/json']")
    assert resource.findtext("uri") == f"{BASE_URL}{FOLDER}/PAAQ.json"


def test_the_list_has_the_newest_forty_and_no_test(station):
    station.build(*(tex(statement(), event=f"e{n}", issued=at(-n)) for n in range(45)), tex(product="NTXX98"))
    station.build(tex(statement(), event="e3", issued=at(-3), magnitude=8))
    rows = evaluated(station.file("events/js/previous.js"), "prevEvents")["event"]
    assert [row["id"] for row in rows] == [f"e{n}" for n in range(40)]
    assert (rows[3]["magnitude"], rows[3]["revision"], "revision" in rows[0]) == (8, 2, False)
    assert [path.relative_to(station.site).as_posix() for path in station.site.rglob("PAAQNTXX98.js")] == [
        "test/events/js/PAAQNTXX98.js"
    ]


@needs_shared
def test_the_keys_and_types_are_the_recordings(station):
    def shape(value):
        if isinstance(value, dict):
            return {key: shape(each) for key, each in value.items() if key != "thisDoc"}
        if isinstance(value, list):
            return [shape(each) for each in value[:1]]
        return isinstance(value, str)

    recorded = SHARED / "samples/recorded/PAAQ-t06p1k-12-WEAK51.json"
    station.deliver(recorded.read_bytes(), name="PAAQ.json")
    station.build()
    assert shape(station.json("events/json/PAAQWEAK51.json")) == shape(json.loads(recorded.read_text()))
    lists = (station.file("events/js/previous.js"), recorded.with_name("previous.js"))
    assert shape(evaluated(lists[0], "prevEvents")) == shape(evaluated(lists[1], "prevEvents"))


def random_bulletin(chance, event):
    if chance.random() < 0.4:
        bands = ["1-3 meters", "0.3-1 meters", "Potential Threat", "less than 0.3 meters"]
        names = ["FIJI", AWKWARD]
        parts = [segment(band, None, None, names=[f"{name} {n}" for name in names]) for n, band in enumerate(bands)]
    else:
        levels = ["Warning", "Advisory", "Watch", "Cancellation", "Information"]
        parts = [segment(chance.choice(levels), zones) for zones in (KODIAK, ALEUTIANS, OREGON, CANADA)]
    parts = chance.sample(parts, chance.randint(1, 4))
    sites = [
        site(
            chance.choice(["Harbor", AWKWARD, "Mayagüez"]),
            chance.randint(0, len(parts)),
            point=(chance.uniform(-80, 80), chance.uniform(-180, 180)),
            predictedPosAmplitude=chance.choice([None, chance.randint(1, 999) / 100]),
            observedPosAmplitude=chance.choice([None, chance.randint(1, 999) / 100]),
        )
        for _ in range(chance.randint(0, 6))
    ]
    return tex(*parts, event=event, sites=sites)


def test_our_json_read_back_gives_the_same_levels_zones_and_sites(station):
    def facts(bulletin):
        segments = {
            each.position: (each.level, each.threat, each.zones or each.zone_names) for each in bulletin.segments
        }
        sites = [each._replace(time_zone=None, segment=segments.get(each.segment)) for each in bulletin.sites]
        return list(segments.values()), sites

    chance = random.Random(10)
    bulletins = {f"e{number}": random_bulletin(chance, f"e{number}") for number in range(60)}
    with publishing(station, at(0)) as publish:
        publish(at(9000), *bulletins.values())
    for event, data in bulletins.items():
        written = station.file(f"{FOLDER.replace('quake', event)}/PAAQ.json").read_bytes()
        assert facts(read_bulletin(written).bulletin) == facts(read_tex(data))
