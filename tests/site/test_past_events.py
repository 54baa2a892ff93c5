"""The archive, and a coast's year."""

import pytest

from tests.support.bulletins import KODIAK, OREGON, at, segment, statement, tex, threat
from tests.support.texts import part, threat_text, worded_text, zoned_text
from tests.support.values import Held
from tsunami_feed.geo import WHOLE_OCEAN, coast_covering
from tsunami_feed.rules.past_events import worst_of
from tsunami_feed.wording import page_words

LISTS = "archive/2026/02/index.html", "regions/AK/2026.html"
EVENT = "events/PAAQ/2026/02/03/quake/index.html"


def rows(station, path):
    return [" ".join(row.text_content().split()) for row in station.page(path).xpath("//main//li")]


def withdraw(station, identifier):
    assert station.run("withdraw", identifier, "--reason", "Wrong", "--yes", "--now", at(9).isoformat()).exit_code == 0


@pytest.mark.parametrize(("minutes", "is_withdrawn", "magnitude"), [(0, False, "8.2"), (5, True, "7.9")])
def test_the_lists_have_the_magnitude_of_the_events_page(station, minutes, is_withdrawn, magnitude):
    station.build(tex(), now=at(1))
    station.build(tex(issued=at(minutes), magnitude=8.2), now=at(6))
    if is_withdrawn:
        withdraw(station, "PAAQ-1-quake-r2")
    assert magnitude in station.page(EVENT).find(".//h1").text_content()
    for path in LISTS:
        (row,) = rows(station, path)
        assert magnitude in row and "Warning" in row
    assert magnitude in station.page("index.html").xpath("string(//details[@id='recent']//li)")


def test_a_coasts_year_has_its_own_level_and_the_events_last_magnitude(station):
    station.build(tex(segment(), segment("Watch", OREGON)), tex(number=2, magnitude=8.2))
    (row,) = rows(station, "regions/OR/2026.html")
    assert "8.2" in row and row.endswith("Highest level here: Watch")


@pytest.mark.parametrize("only", [segment(), statement()], ids=["warning", "statement"])
def test_an_event_whose_only_bulletin_is_withdrawn_is_marked(station, only):
    station.build(tex(only), now=at(1))
    withdraw(station, "PAAQ-1-quake")
    for path in LISTS:
        (row,) = rows(station, path)
        assert row.endswith("Withdrawn") and station.page(path).xpath("//main//li//s")


@pytest.mark.parametrize(
    ("files", "coast", "worst"),
    [
        ([zoned_text(part("Advisory", action="CAN"), number=4)], None, "Advisory"),
        ([zoned_text(part("Advisory", was="Warning"), number=4)], None, "Warning"),
        ([worded_text("...THE TSUNAMI WARNING IS CANCELLED...", number=4)], None, "Warning"),
        ([worded_text("...THE TSUNAMI WARNING IS CANCELLED...", number=4)], "OR", "possibly Warning"),
        ([threat_text(number=4, final=True)], None, "Threat"),
        ([tex(segment("Cancellation"), number=4)], None, "not known"),
        ([tex(statement()), tex(segment("Cancellation"), number=4)], "AK", "not known"),
        ([tex(segment("Watch", KODIAK), segment("Warning", OREGON))], "AK", "Watch"),
        (
            [tex(threat("PERU"), threat("CHILE", band="0.3-1 meters"), product="WEPA40")],
            "country/CL",
            "Threat (waves of 0.3-1 meters)",
        ),
    ],
)
def test_the_highest_level_reached(files, coast, worst):
    entries = Held(*files).entries
    assert page_words().worst(worst_of(entries, entries, coast_covering(coast) if coast else WHOLE_OCEAN)) == worst


@pytest.mark.parametrize(("magnitude", "count"), [(7.6, 1), (4.1, 2)])
def test_a_text_without_an_epicentre_joins_an_earthquake_of_its_minute_and_size(station, magnitude, count):
    station.build(zoned_text(), tex(statement(), product="WEHW42", event="other", magnitude=magnitude))
    assert len(rows(station, LISTS[0])) == count
