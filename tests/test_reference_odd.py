"""The reference folder's odd inputs, with the results that it gives for them."""

from datetime import UTC, datetime
from itertools import permutations

import pytest

from tests.support.machine import SHARED, needs_shared

pytestmark = needs_shared
ODD = SHARED / "samples/odd"
NOW = datetime(2026, 5, 6, 10, 46, tzinfo=UTC)


def after(station, *names, expect=0):
    """The public status and the operator's, once these files have come one by one."""
    for name in names:
        station.deliver((ODD / name).read_bytes(), name=name.rpartition("/")[2])
        station.build(now=NOW, expect=expect)
    return station.json("status.json"), station.run("status", "--now", NOW.isoformat()).stdout


@pytest.mark.parametrize(
    "names",
    [
        *permutations(["same-number/warning.xml", "same-number/advisory.xml"]),
        *permutations(f"old-number/{time}.xml" for time in ("061000", "061030", "061045")),
    ],
)
def test_the_warning_stands_in_any_order(station, names):
    public, said = after(station, *names)
    assert (public["level"], public["doubts"]) == ("Warning", []) and said.startswith("All is well")
    assert station.messages("feeds/areas.xml")[0].findtext("info/severity") == "Extreme"


@pytest.mark.parametrize("name", ["test-in-subject.eml", "test-above-heading.txt"])
def test_a_drill_is_a_test_and_a_copy_without_its_mark_is_live(station, name):
    public, said = after(station, name)
    assert (public["alerts"], public["doubts"]) == ([], []) and f"{name}: published as a test, since" in said
    station.build(b"".join((ODD / name).read_bytes().partition(b"WEPA41")[1:]), now=NOW)
    assert station.json("status.json")["level"] == "Warning"


def test_a_bad_checksum_is_a_doubt(station):
    public, said = after(station, "bad-checksum.zip", expect=1)
    assert public["alerts"] == [] and public["doubts"] and "bad-checksum.zip: rejected" in said


def test_another_centres_bulletin_is_named_and_is_no_doubt(station):
    public, said = after(station, "another-centre.txt")
    assert public["doubts"] == [] and "Another centre's tsunami bulletin came" in said
