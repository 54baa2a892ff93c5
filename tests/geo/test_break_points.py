"""The table of break points, held against the centre's own pairs of words and zones."""

import pytest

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
    for segment in (each for bulletin in bulletins for each in bulletin.segments if each.has_zone_list):
        ours = placed(segment.area)
        theirs = geo.places_of(segment)
        if ours.sections:
            checked += 1
            assert {zone for zone in theirs if zone in SECTION_OF} <= set(ours.zones), segment.area
            assert all(not theirs.isdisjoint(section.zones) for section in ours.sections), segment.area
    assert checked >= 20
