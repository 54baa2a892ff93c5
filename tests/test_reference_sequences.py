"""The sequences in the reference material, each in several orders."""

import random
import shutil

import pytest

from tests.support.machine import SHARED, needs_shared
from tests.support.values import Held
from tsunami_feed.reading import read_bulletin

pytestmark = needs_shared
SEQUENCES = SHARED / "samples/sequences"
every_order = pytest.mark.parametrize("seed", range(8))


def told(name, seed, pattern="*"):
    """Seed 0 is the order of issue."""
    bulletins = [read_bulletin(path.read_bytes()).bulletin for path in sorted((SEQUENCES / name).glob(pattern))]
    if seed:
        random.Random(seed).shuffle(bulletins)
    held = Held()
    for bulletin in bulletins:
        held.admit(bulletin)
    assert not held.board().faults
    return held


@every_order
@pytest.mark.parametrize("name", ["second-earthquake", "next-day"])
def test_a_second_earthquake_is_warned_in_an_event_of_its_own(name, seed):
    held = told(name, seed)
    assert {alert.segment.level for alert in held.board().alerts} == {"Warning"}
    assert {each.segment.level for each in held.listed() if not each.is_ending} == {"Warning"}
    assert len(held.events) == 2


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("second", ["WEAK51", "WEPA41"])
@pytest.mark.parametrize("first", ["WEAK51", "WEPA41"])
def test_a_cancellation_without_an_origin_finds_its_warning(first, second, seed):
    folder = SEQUENCES / "cancelled-without-origin"
    files = [(folder / name).read_bytes() for name in (f"1-{first}.txt", f"2-{second}-cancel.txt")]
    held = Held(*(files[::-1] if seed else files))
    assert (held.levels(), len(held.events)) == ({}, 1)


@every_order
def test_a_cut_twin_takes_no_state_away(seed):
    levels = told("cut-twin", seed).levels()
    assert {zone[:2] for zone, level in levels.items() if level == "Warning"} == {"AK", "CA", "OR"}


@every_order
def test_the_next_formatters_areas_do_not_run_on(seed):
    levels = told("next-formatter", seed).levels()
    assert {zone for zone, level in levels.items() if zone[:2] == "CA" and level == "Warning"} == {"CAZ101", "CAZ103"}


def test_an_old_test_beside_a_new_json_is_not_its_text(station):
    shutil.copy(SEQUENCES / "old-test-text/1-test.txt", station.inbox / "WEAK51.txt")
    shutil.copy(SEQUENCES / "old-test-text/2-PAAQ.json", station.inbox / "PAAQ.json")
    station.build(now=read_bulletin((station.inbox / "PAAQ.json").read_bytes()).bulletin.issued)
    assert [(each["level"], each["status"]) for each in station.json("status.json")["alerts"]] == [
        ("Warning", "Actual")
    ]


def test_ipaws_is_told_of_what_is_lowered_in_words(station):
    for path in sorted((SEQUENCES / "lowered-in-words").iterdir()):
        station.build(path.read_bytes(), now=read_bulletin(path.read_bytes()).bulletin.issued)
    kinds = [
        {station.xml(str(path)).findtext("msgType") for path in station.site.glob(f"events/PAAQ/*/*/*/*/{n}/*/ipaws-*")}
        for n in (1, 2, 3)
    ]
    assert kinds == [{"Alert"}, {"Update"}, {"Cancel"}]
