"""What is in effect depends neither on the order of arrival nor on the form that a bulletin came in."""

import random
from itertools import permutations, product

import pytest

from tests.support.bulletins import KODIAK, OREGON, at, segment, tex
from tests.support.centre_site import area, gov_json
from tests.support.seeds import seeds
from tests.support.texts import part, zoned_text
from tests.support.values import Held

ZONES = {KODIAK: ("AKZ771", "AKZ772"), OREGON: ("ORZ021", "ORZ022")}
CANCELLED = "Cancellation"


def as_tex(levels, number, issued):
    return tex(
        *(segment(level, zones) for zones, level in levels.items()), number=number, issued=issued, product="WEPA41"
    )


def as_json(levels, number, issued):
    areas = [area(level, zones, n) for n, (zones, level) in enumerate(levels.items(), start=1)]
    return gov_json(areas, number=number, issued=issued, product="WEPA41")


def as_text(levels, number, issued):
    parts = (
        part("Warning", zones, "CAN") if level == CANCELLED else part(level, zones) for zones, level in levels.items()
    )
    return zoned_text(*parts, number=number, issued=issued).replace(
        b"Cape Chiniak, Alaska to\nSitkinak, Alaska", b"A to\nB"
    )


FORMS = as_tex, as_json, as_text


def by_zone(levels):
    return {zone: level for zones, level in levels.items() if level != CANCELLED for zone in ZONES[zones]}


def outcome(files):
    held = Held(*files, now=at(50))
    assert not held.board().faults
    alerts = (message.segment for message in held.listed() if not message.is_ending)
    lowest_first = sorted(alerts, key=lambda each: each.rank, reverse=True)
    listed = {zone: each.level.value for each in lowest_first for zone in each.zones}
    assert listed == held.levels(), "the feed of areas differs from the board"
    return held.levels()


# The levels, number and minute of each bulletin, and then what is in effect.
STORIES = {
    "one number and time": ([({KODIAK: "Warning"}, 1, 0), ({KODIAK: "Advisory"}, 1, 0)], {KODIAK: "Warning"}),
    "each is higher somewhere": (
        [({KODIAK: "Warning", OREGON: "Watch"}, 1, 0), ({KODIAK: "Advisory", OREGON: "Advisory"}, 1, 0)],
        {KODIAK: "Warning", OREGON: "Advisory"},
    ),
    "a cancellation with the warning's number and time": (
        [({KODIAK: "Warning"}, 1, 0), ({KODIAK: CANCELLED}, 1, 0)],
        {KODIAK: "Warning"},
    ),
    "a later time lowers": ([({KODIAK: "Warning"}, 1, 0), ({KODIAK: "Advisory"}, 1, 5)], {KODIAK: "Advisory"}),
    "a warning under an old number": (
        [({KODIAK: "Advisory"}, 1, 0), ({KODIAK: "Advisory"}, 2, 30), ({KODIAK: "Warning"}, 1, 45)],
        {KODIAK: "Warning"},
    ),
    "the same, when the first was missed": (
        [({KODIAK: "Advisory"}, 2, 30), ({KODIAK: "Warning"}, 1, 45)],
        {KODIAK: "Warning"},
    ),
    "an old number raises one coast and lowers no other": (
        [({KODIAK: "Watch", OREGON: "Warning"}, 2, 30), ({KODIAK: "Warning", OREGON: "Watch"}, 1, 45)],
        {KODIAK: "Warning", OREGON: "Warning"},
    ),
    "the next number ends it": (
        [({KODIAK: "Advisory"}, 2, 30), ({KODIAK: "Warning"}, 1, 45), ({KODIAK: CANCELLED}, 3, 48)],
        {},
    ),
    "an old warning that is only sent again": (
        [({KODIAK: "Warning"}, 1, 0), ({KODIAK: CANCELLED}, 2, 30), ({KODIAK: "Warning"}, 1, 45)],
        {},
    ),
}


@pytest.mark.parametrize(("bulletins", "expected"), STORIES.values(), ids=STORIES)
def test_in_every_form_and_order(bulletins, expected):
    for forms in product(FORMS, repeat=len(bulletins)):
        files = [
            form(levels, number, at(minute)) for form, (levels, number, minute) in zip(forms, bulletins, strict=True)
        ]
        for order in permutations(range(len(files))):
            assert outcome([files[n] for n in order]) == by_zone(expected), ([each.__name__ for each in forms], order)


@pytest.mark.parametrize("seed", seeds(range(60), quick=8))
def test_one_bulletin_in_all_its_forms_gives_one_board_among_any_others(seed):
    chance = random.Random(seed)

    def invented():
        coasts = chance.sample(list(ZONES), chance.randint(1, 2))
        levels = {zones: chance.choice(["Warning", "Advisory", "Watch", CANCELLED]) for zones in coasts}
        return levels, chance.randint(1, 3), at(chance.choice([0, 15, 30, 45]))

    others = [chance.choice(FORMS)(*invented()) for _ in range(2)]
    bulletin = invented()
    forms = [form(*bulletin) for form in FORMS]
    alone = [outcome([*others, form]) for form in forms]
    together = [outcome(order) for order in permutations([*others, *forms])]
    assert all(each == alone[0] for each in alone + together)


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_letters_of_corrections_give_their_order(order):
    def version(level, mark):
        return tex(segment(level), tsunamiBulletinBody=f"WEAK51 PAAQ 031000{mark}\nTSUAK1\n\nIN FULL")

    versions = version("Advisory", ""), version("Warning", " CCA"), version("Watch", " CCB")
    assert outcome([versions[n] for n in order]) == by_zone({KODIAK: "Watch"})


def test_the_copy_of_the_newest_cap_is_the_warning_under_an_old_number(station):
    station.build(tex(segment("Advisory")), tex(segment("Advisory"), number=2))
    station.build(tex(issued=at(44)))
    assert station.identifiers("feeds/active.xml") == ["PAAQ-1-quake-r2"]
    assert station.xml("events/xml/PAAQCAP.xml").findtext("identifier") == "PAAQ-1-quake-r2"
