"""The reference material's cases for one coast, from the inbox to the page, the banner and the officer's phone."""

from datetime import timedelta
from types import SimpleNamespace

import pytest

from tests.support.machine import SHARED, needs_shared
from tests.support.people import phone
from tsunami_feed import geo
from tsunami_feed.reading import read_bulletin

pytestmark = needs_shared
SAMPLES = SHARED / "samples"
DECEMBER_2024 = "texts/TSUWCA-202412051849.txt"


@pytest.fixture
def play(station):
    """Puts the files in the inbox one at a time, and builds a minute after each."""

    def words(path, where):
        return " ".join(station.page(path).xpath(f"string({where})").split())

    def play(sample, *covers, name="Our coast", least="watch"):
        path = SAMPLES / sample
        with phone() as duty:
            station.configure(notify=[{"url": duty.url, "from": least}])
            if covers:
                station.configure(coast={"name": name, "covers": list(covers)})
            for data in (each.read_bytes() for each in (sorted(path.iterdir()) if path.is_dir() else [path])):
                station.build(data, now=read_bulletin(data).bulletin.issued + timedelta(minutes=1))
        return SimpleNamespace(
            titles=duty.titles(),
            body=duty.messages[-1]["message"],
            first_screen=words("index.html", "//main/section"),
            heading=words("index.html", "//h1"),
            banner=words("banner.html", "//h1") if covers else "",
            coast=station.json("status.json").get("coast"),
        )

    return play


def test_a_warning_ran_out_and_another_earthquakes_advisory_stands(play):
    told = play("coast/ran-out-under-another", "ORZ022")
    assert told.titles[-1] == "Tsunami Warning ran out; Tsunami Advisory still in effect for Our coast"
    assert "No cancellation came" in told.body and not any("Lowered" in title for title in told.titles)
    assert (told.coast["level"], told.coast["doubt"]) == ("Advisory", True)


def test_a_second_earthquakes_warning_is_told(play):
    told = play("coast/second-earthquake", "ORZ022")
    assert told.titles == ["Tsunami Warning for Our coast", "Tsunami Warning for Our coast: another earthquake"]
    assert "45 miles SW of Eureka" in told.body and "45 miles SW of Eureka" in told.first_screen


def test_a_late_cancellation_is_told_and_ends_the_doubt(play):
    told = play("coast/cancelled-late", "ORZ022")
    assert told.titles[1:] == ["Tsunami Advisory ran out for Our coast", "Tsunami Advisory cancelled for Our coast"]
    assert (told.coast["state"], told.coast["doubt"]) == ("ended", False)


@pytest.mark.parametrize("covers", [("ORZ021", "ORZ022"), ("ORC015",)], ids=["by its zones", "by the county's code"])
def test_a_split_coast_has_both_levels_each_with_its_part(play, covers):
    told = play("coast/split", *covers, name="Curry County")
    assert "Tsunami Warning for Curry County Coast" in told.body
    assert "Tsunami Advisory for South Central Oregon Coast" in told.body
    assert told.heading == "Tsunami Warning" and "Tsunami Advisory: South Central Oregon Coast" in told.first_screen


def test_an_unknown_place_is_quoted_and_gives_no_all_clear(play, station):
    told = play("coast/unknown-place", "country/FJ")
    assert told.coast["state"] == "cannot_tell"
    assert all("may be missing an alert" in each for each in (told.heading, told.banner, *told.titles))
    assert "LAU GROUP" in told.first_screen and "LAU GROUP" in told.body
    assert "may be missing an alert" in station.xml("feeds/country/FJ.xml").findtext("subtitle")
    for_my_place = station.json("places/in-effect-en.json")["outside"]["country/FJ"]
    assert for_my_place["isUnsure"] and "LAU GROUP" in for_my_place["notes"][0]


def test_a_threat_behind_another_earthquakes_watch_is_told_and_shown(play):
    told = play("coast/threat-behind-a-watch", "HI", least="warning")
    assert told.titles == ["Tsunami Threat (over 3 m) for Our coast"]
    assert "Tsunami Threat (over 3 m" in told.heading and "Tsunami Threat (over 3 m" in told.banner


def test_the_maldives_are_not_massachusetts(play):
    assert play("coast/maldives").titles == ["Tsunami Threat (1-3 m) for Maldives"]


def test_guam_is_told_that_the_centre_is_still_evaluating(play, station):
    told = play("more-texts/TIBGUM-202312021451.txt", "GU")
    for words in (told.heading, told.banner, f"{told.titles} {told.body}"):
        assert "still evaluating" in words and "3:11 am ChST" in words
    assert told.coast["state"] == "evaluating"
    assert "still evaluating" in station.xml("feeds/coast.xml").findtext("subtitle")


@pytest.mark.parametrize(
    ("county", "other"), [("Humboldt County", "Crescent City, 11:20 am"), ("Sonoma County", "San Francisco, 12:10 pm")]
)
def test_a_county_without_a_point_is_told_so_with_its_neighbours(play, county, other):
    told = play(DECEMBER_2024, *geo.coasts_called(county)[0][0].covers, name=county)
    for words in (told.first_screen, told.body):
        assert "gives no time for this coast. Waves may come sooner" in words and "First wave" not in words
        assert words.index("Fort Bragg, 11:10 am") < words.index(other)


def test_coos_county_has_charlestons_time(play):
    told = play(DECEMBER_2024, *geo.coasts_called("Coos County")[0][0].covers, name="Coos County")
    assert "First wave: 11:40 am PST, Dec 5 (Charleston" in told.first_screen
    assert "First wave: 11:40 am PST, in 50 min (Charleston" in told.body  # It is sent at 10:50.
