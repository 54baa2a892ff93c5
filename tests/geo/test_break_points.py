"""The table of break points, held against the centre's own pairs of words and zones."""

import pytest

from tests.support.bulletins import segment, tex
from tests.support.machine import SHARED, needs_shared
from tsunami_feed import geo
from tsunami_feed.geo.break_points import placed
from tsunami_feed.geo.sections import ATLANTIC, PACIFIC, SECTION_OF
from tsunami_feed.reading import read_bulletin


@pytest.mark.parametrize(
    ("words", "zones"),
    [
        ("The coast from Cape Mendocino, California to The Oregon/Cal. Border", {"CAZ101", "CAZ103"}),
        ("Areas costeras desde Unimak Pass, Alaska (80 millas NE de Unalaska) hasta Samalga Pass", {"AKZ785"}),
        ("from Samalga Pass to Unimak Pass", {"AKZ785"}),
        ("from Nowhere Point to Unimak Pass", set()),
        ("from Brownsville, Texas to Attu, Alaska", set()),
    ],
)
def test_words_are_placed_exactly_or_not_at_all(words, zones):
    assert set(placed(words).zones) == zones


SOUTH = "CAZ040-041-552-087-549-550"
MIDDLE = "CAZ039-034-035-529-530"
BAY = "PZZ530-531-CAZ006-505-506-508-509"
CALIFORNIA = f"{SOUTH}-{MIDDLE}-{BAY}-109-104-103-101"
NORTHWEST = "ORZ021-022-002-001-WAZ001-021-510-514>517"
VANCOUVER = "BCZ160-142-141-150-121"
NORTH = "BCZ220-210-922-912-921-911-110-122-AKZ027>029-023-024-026-018>022-025-017-131-135-125-121-171"
FAR_WEST = "AKZ181-185-187-195-191"


@pytest.mark.parametrize(
    ("start", "end", "zone_list"),
    [
        ("The Cal./Mexico Border", "Attu", f"CAZ043-{CALIFORNIA}-{NORTHWEST}-{VANCOUVER}-{NORTH}-{FAR_WEST}"),
        ("The Cal./Mexico Border", "North Vancouver Island", f"CAZ043-{CALIFORNIA}-{NORTHWEST}-{VANCOUVER}"),
        ("Orange/San Diego Line", "North Vancouver Island", f"{CALIFORNIA}-{NORTHWEST}-{VANCOUVER}"),
        ("Orange/San Diego Line", "The Wash./BC Border", f"{CALIFORNIA}-{NORTHWEST}"),
        ("Orange/San Diego Line", "The Oregon/Cal. Border", CALIFORNIA),
        ("Orange/San Diego Line", "Gualala River", f"{SOUTH}-{MIDDLE}-{BAY}"),
        ("Rincon Point", "Davenport", MIDDLE),
        ("Rincon Point", "Ragged Point", "CAZ039-034-035"),
        ("Point Conception", "Ragged Point", "CAZ034-035"),
        ("Ragged Point", "Davenport", "CAZ529-530"),
        ("Davenport", "Gualala River", BAY),
        ("Humboldt/Del Norte Line", "The Oregon/Cal. Border", "CAZ101"),
        ("The Oregon/Cal. Border", "The Wash./BC Border", NORTHWEST),
        ("The Wash./BC Border", "North Vancouver Island", VANCOUVER),
        ("Chignik Bay", "Attu", FAR_WEST),
    ],
)
def test_the_table_agrees_with_every_area_of_the_tonga_eruptions_messages(start, end, zone_list):
    """These are all the stretches in the Alaska centre's 21 messages of January 2022, with its zones for each."""
    theirs = geo.places_of(read_bulletin(tex(segment(zones=zone_list))).bulletin.segments[0])
    ours = placed(f"from {start} to {end}")
    assert theirs <= set(ours.zones)
    assert all(section.sure_zones <= theirs for section in ours.sections)
    assert set(ours.zones) - theirs <= {"WAZ310", "WAZ311", "AKZ729"}  # inner waters, which it did not alert


def test_every_us_zone_in_the_table_has_an_outline():
    codes = [code for row in (*PACIFIC, *ATLANTIC) for code in f"{row.zones} {row.also}".split()]
    assert [
        code
        for code in codes
        if not geo.zone(code).states
        and code[:2] in geo.REGIONS
        and code[:2] not in ("BC", "NB", "NS", "NL", "PE", "QC")
    ] == []


@needs_shared
def test_each_list_of_the_centres_agrees_with_its_words():
    patterns = "texts/TSU[WA][CT]?-*.txt", "sequences/*/*WEPA41.txt", "rebuilt/*.xml", "**/PAAQ*.json"
    paths = [path for pattern in patterns for path in SHARED.glob(f"samples/{pattern}")]
    bulletins = [read_bulletin(path.read_bytes()).bulletin for path in paths]
    checked = 0
    for listed in (each for bulletin in bulletins for each in bulletin.segments if each.has_zone_list):
        ours = placed(listed.area)
        theirs = geo.places_of(listed)
        if ours.sections:
            checked += 1
            assert {zone for zone in theirs if zone in SECTION_OF} <= set(ours.zones), listed.area
            assert all(not theirs.isdisjoint(section.zones) for section in ours.sections), listed.area
    assert checked >= 20
