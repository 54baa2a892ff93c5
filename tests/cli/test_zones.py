"""`tsunami-feed zones`."""

import re

import pytest
from lxml import etree

from tests.support.coasts import COUNTY
from tests.support.machine import CHECKOUT
from tests.support.station import run
from tests.support.zones import HILL, OREGON_SOUTH_IN_FEET, SHORE, THREE_KINDS, as_geojson, strip, written
from tsunami_feed.config import load_config
from tsunami_feed.evacuation.preparing import prepare

START = "base_url: https://example.org/\ncoast:\n  name: Curry County\n  covers: [ORZ022]\n"


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pasted(result, folder):
    (folder / "config.yaml").write_text(START + result.stdout.partition("under `coast`:\n")[2])
    return folder / "config.yaml"


def test_it_prints_what_the_manual_shows_and_its_lines_work(tmp_path):
    manual = (CHECKOUT / "docs/evacuation.md").read_text()
    command, shown = re.search(r"```console\n\$ tsunami-feed (.*?)\n(.*?)```", manual, re.DOTALL).groups()
    written(tmp_path / "zones.zip", THREE_KINDS, OREGON_SOUTH_IN_FEET)
    (tmp_path / "config.yaml").write_text(START)
    result = run(*command.split())
    assert (result.exit_code, result.stdout) == (0, shown)
    assert not prepare(load_config(pasted(result, tmp_path)).coast).faults
    assert {"Tsunami Safe Zone", "Gold Beach"} <= set(etree.parse("zones-picture.svg").getroot().itertext())


def test_the_area_is_that_on_the_globe(tmp_path):
    (tmp_path / "zones.geojson").write_text(as_geojson([({}, strip(-125, -124, 42, 43))]))
    square_km = re.search(r"of ([\d,.]+) km²", run("zones", "zones.geojson").stdout)[1]
    assert float(square_km.replace(",", "")) == pytest.approx(111.08 * 82.2, rel=0.003)  # a degree each way, at 42.5°


def test_it_leaves_a_doubtful_choice_to_the_operator(tmp_path):
    rows = [({"id": 1, "use": 'Low "ground": #1'}, SHORE), ({"id": 2, "use": "Refuge"}, HILL)]
    (tmp_path / "zones.geojson").write_text(as_geojson(rows))
    result = run("zones", "zones.geojson")
    assert result.exit_code == 1 and "On the coast of: Oregon" in result.stdout
    config = pasted(result, tmp_path)
    config.write_text(config.read_text().replace(": CHOOSE", ": evacuate", 1).replace(": CHOOSE", ": safe"))
    assert load_config(config).coast.evacuation_zones.kinds == {'Low "ground": #1': "evacuate", "Refuge": "safe"}
    assert '"2": CHOOSE' in run("zones", "zones.geojson", "--field", "id").stdout


@pytest.mark.parametrize("is_configured", [False, True])
@pytest.mark.parametrize(
    ("content", "words"),
    [
        (as_geojson([({}, strip(124.42, 124.43))]), "far from"),
        (as_geojson([({}, SHORE), ({"name": "Harbor"}, None)]), 'no polygon for "Harbor"'),
        (as_geojson(THREE_KINDS)[:-9], "zones.geojson: it is cut short"),
    ],
)
def test_a_fault_is_named(tmp_path, is_configured, content, words):
    (tmp_path / "zones.geojson").write_text(content)
    if is_configured:
        (tmp_path / "config.yaml").write_text(START)
    result = run("zones", "zones.geojson")
    assert result.exit_code == 1 and words in result.output and result.output.count("Fault:") <= 1


def test_without_a_file_it_does_the_next_starts_work(station):
    (station.folder / "zones.geojson").write_text(as_geojson(THREE_KINDS))
    assert station.run("zones").exit_code == 2
    station.configure(coast=COUNTY | {"evacuation_zones": "zones.geojson"})
    assert "is ready" in station.run("zones").stdout
    assert "preparing" not in station.build().stdout
