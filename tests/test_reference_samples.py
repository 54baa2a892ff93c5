"""The specification's samples, the centres' own values and an independent check, if they lie beside the checkout."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.support.machine import CHECKOUT, SHARED, needs_shared, program
from tests.support.messages import converted, level, parameters, zones
from tests.support.station import BASE_URL
from tsunami_feed import TexError, read_tex, to_cap

pytestmark = needs_shared
SAMPLES = SHARED / "samples"


def hard(name):
    return (SAMPLES / "hard" / f"{name}.xml").read_bytes()


def kodiak(name):
    return {
        key.split(":")[0]: value
        for key, value in parameters(converted(hard(name)).find("info")).items()
        if "Kodiak" in key
    }


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("rebuilt/*.json")), ids=lambda path: path.stem)
def test_cap_agrees_with_the_centres_own(path):
    official = json.loads(path.read_text())
    alert = converted(path.with_suffix(".xml").read_bytes())
    for info, expected in zip(alert.findall("info"), official.pop("infos"), strict=True):
        assert level(info) == expected.pop("level")
        assert sorted(zones(info)) == expected.pop("ugc", [])
        assert expected.pop("parameters").items() <= parameters(info).items()
        assert {name: info.findtext(name) for name in expected} == expected
    assert {name: alert.findtext(name) for name in official} == official


@pytest.mark.parametrize(("profile", "mode"), [("1.1", "live"), ("1.0", "live"), ("1.1", "exercise")])
@pytest.mark.slow
def test_check_site_finds_no_fault(station, profile, mode):
    program("xmlsec1")
    station.configure(profile=profile, mode=mode)
    for path in [*SAMPLES.glob("appendix-?.xml"), *SAMPLES.glob("re[bc]*/*"), *CHECKOUT.glob("examples/*/*.xml")]:
        shutil.copy(path, station.inbox)
    station.deliver(*map(hard, ["markup", "threat", "volcano", "no-segments", "range"]))
    assert station.run("build").exit_code == 0
    check = subprocess.run([sys.executable, SHARED / "tools/check-site", station.site, BASE_URL], capture_output=True)
    assert check.stdout == b"0 faults\n"


def test_the_same_bulletin_gives_the_same_cap():
    printed, mended = (read_tex((SAMPLES / f"appendix-a{end}.xml").read_bytes()) for end in ("-as-printed", ""))
    assert to_cap(printed) == to_cap(mended)
    assert to_cap(read_tex(hard("utf-16"))) == to_cap(read_tex(hard("clean")))


def test_hard_sites():
    arrival = {"predictedArrivalTime": "2026-03-04T04:10:00-0900"}
    assert kodiak("clean") == arrival
    assert kodiak("version-2") == {"predictedArrivalTime": "2026-03-04T13:10:00-0000"}
    assert kodiak("no-value") == arrival | {"predictedWaveHeight": "0.610m 2.000ft"}
    assert kodiak("range")["predictedWaveHeight"] == "1.500m 4.921ft"
    assert kodiak("bad-optional") == {}


@pytest.mark.parametrize(
    ("name", "path", "value", "warnings"),
    [
        ("clean", "info/expires", "2026-03-04T14:30:00-00:00", 0),
        ("version-2", "info/expires", "2026-03-04T14:30:00-00:00", 0),
        ("volcano", "info/parameter[2]/valueName", "EventOriginTime", 0),
        ("offset-and-z", "sent", "2026-03-04T12:30:00-00:00", 0),
        ("bad-optional", "status", "Actual", 2),
        ("bare-ampersand", "info/area/areaDesc", "Kodiak & Afognak", 2),
        ("windows-1252", "info/parameter/value", "30 miles S of Mayagüez", 1),
        ("threat", "info/area/areaDesc", "TONGA", 0),
        ("no-segments", "info/eventCode/value", "Cancellation", 0),
        ("test-by-name", "status", "Test", 0),
        ("markup", "info/area/areaDesc", "Kodiak <b>& {{ 7*7 }}</b> ]]> Island", 0),
    ],
)
def test_hard_files_that_publish(name, path, value, warnings):
    assert converted(hard(name)).findtext(path) == value
    assert len(read_tex(hard(name)).warnings) == warnings


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("test-flag-unreadable", "a test"),
        ("unknown-level", "Warnign"),
        ("path-in-id", "event ID"),
        ("truncated", "incomplete"),
    ],
)
def test_hard_files_that_are_rejected(name, cause):
    with pytest.raises(TexError, match=cause):
        read_tex(hard(name))


def test_the_real_bulletins_log_nothing():
    assert not [path for path in SAMPLES.glob("rebuilt/*.xml") if read_tex(path.read_bytes()).warnings]


@pytest.mark.parametrize(
    ("name", "heading", "newest", "logged"),
    [
        ("partial-cancellation", "Tsunami Warning", "Update Tsunami Warning: northern California", ""),
        ("omitted-zone", "Tsunami Warning", "Update Tsunami Warning", ""),
        ("downgrade-in-vtec", "Tsunami Advisory", "Alert Tsunami Advisory", "VTEC"),
        ("warning-in-text-only", "Tsunami Warning", "Alert Tsunami Warning: Alaska, British", "text only"),
        ("threat-in-text-only", "Tsunami Threat", "Alert Tsunami Threat", "text only"),
        (
            "final-threat",
            "Tsunami Threat cancelled. No tsunami",
            "Cancel Tsunami Cancellation for the Pacific: The threat to TONGA has",
            "",
        ),
        ("small-waves-only", "No tsunami", "Alert Tsunami Information (waves under 0.3 meters)", ""),
        ("test-in-words", "No tsunami", "", ""),
        ("rejected-warning", "This site may be missing an alert", "", "rejected"),
        ("good-news-elsewhere", "Tsunami Warning", "Alert Tsunami Information for Hawaii", ""),
    ],
)
def test_the_all_clear_samples(station, name, heading, newest, logged):
    shutil.copytree(SAMPLES / "all-clear" / name, station.inbox / name)
    errors = station.run("build", "--now", "2026-03-04T13:35:00Z").stderr
    assert logged in errors and bool(errors) == bool(logged)
    assert station.words("index.html").startswith(heading)
    found = "".join(f"{each.findtext('msgType')} {each.findtext('info/headline')}" for each in station.messages()[:1])
    assert found.startswith(newest) and bool(found) == bool(newest)
    if name == "omitted-zone":
        assert station.words("regions/OR/index.html").startswith("Oregon Tsunami Advisory")
        station.run("build", "--now", "2026-03-04T14:30:00Z")
        assert "No cancellation was received" in station.words("regions/OR/index.html")
