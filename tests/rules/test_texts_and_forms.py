"""A text finds its event, and one bulletin in several forms is one alert."""

import random
from contextlib import suppress
from itertools import permutations

import pytest

from tests.support.bulletins import ALEUTIANS, KODIAK, OREGON, at, segment, site, tex
from tests.support.centre_site import area, gov_json
from tests.support.texts import WARNED_IN_WORDS, WRAPPINGS, part, threat_text, worded_text, zoned_text
from tests.support.values import Held
from tsunami_feed import TexError, geo

WARNINGS = {
    "text": zoned_text(),
    "words": worded_text(WARNED_IN_WORDS),
    "tex": tex(product="WEPA41"),
}
CANCELLATIONS = {
    "text": zoned_text(part(action="CAN"), number=2),
    "words": worded_text("...THE TSUNAMI WARNING IS CANCELLED...", number=2),
    "tex": tex(segment("Cancellation"), number=2),
    "json": gov_json([area("Cancellation")], number=2),
}


WRONG_ORIGIN = [
    zoned_text(origin=at(-125)),
    zoned_text(part(action="CON"), number=2),
    zoned_text(part("Advisory", was="Warning"), number=3),
    zoned_text(part("Advisory", action="CAN"), number=4, issued=at(65)),
]


def in_each_form(number, *levels):
    """Takes each segment's level, its zones, and the level that a cancellation ends."""
    parts = [part(ended or level, zones, "CAN" if ended else "NEW") for level, zones, ended in levels]
    return [
        zoned_text(*parts, number=number),
        tex(*(segment(level, zones) for level, zones, _ in levels), number=number, product="WEPA41"),
        gov_json(
            [area(level, zones, n) for n, (level, zones, _) in enumerate(levels, 1)], number=number, product="WEPA41"
        ),
    ]


@pytest.mark.parametrize("cancellation", CANCELLATIONS)
@pytest.mark.parametrize("warning", WARNINGS)
def test_any_form_cancels_any_other(warning, cancellation):
    held = Held(WARNINGS[warning], CANCELLATIONS[cancellation])
    first, ending = held.identifiers
    assert (held.levels(), held.replaced_by(ending)) == ({}, [first])


def test_one_earthquakes_cancellation_leaves_anothers_warning():
    second = zoned_text(part(tracking=2), issued=at(20), origin=at(15))
    held = Held(zoned_text(), second, zoned_text(part(action="CAN"), number=2))
    assert [alert.source.event.id for alert in held.board().alerts] == ["ntwc202602031015"]


def test_a_reused_tracking_number_joins_nothing_that_has_ended():
    later = zoned_text(part(action="CON"), number=5, issued=at(65), origin=at(40))
    assert len(Held(zoned_text(), zoned_text(part(action="CAN"), number=2), later).events) == 2


@pytest.mark.parametrize(
    ("origin", "place", "count"),
    [
        (at(-4), "20.0 SOUTH 71.0 WEST", 1),
        (at(-5 - 24 * 60), "10.5 NORTH 104.2 WEST", 1),
        (at(-60), "11.0 NORTH 104.0 WEST", 2),
    ],
    ids=["far out", "a day out", "another time"],
)
def test_the_next_number_joins_by_its_origin_time(origin, place, count):
    assert len(Held(threat_text(), threat_text(number=2, origin=origin, place=place)).events) == count


def test_two_ids_that_the_centre_gave_one_audience_stay_apart():
    other = tex(segment("Cancellation"), event="other", number=3, product="WEPA41")
    held = Held(zoned_text(), tex(number=2, product="WEPA41"), other)
    assert held.levels() == {"AKZ771": "Warning", "AKZ772": "Warning"}


@pytest.mark.parametrize("order", list(permutations(range(4))), ids=str)
def test_a_late_bulletin_joins_the_events_that_it_links(order):
    held = Held(*(WRONG_ORIGIN[index] for index in order), now=at(70))
    assert held.levels() == {} and all(message.is_ending for message in held.listed())


def test_a_form_that_adds_nothing_or_another_wrapping_makes_no_message():
    with_its_time = tex(product="WEPA41", sites=[site("Old Harbor", point=(57.2, -153.3))])
    held = Held(with_its_time, zoned_text(), *(wrap(threat_text()) for wrap in WRAPPINGS.values()))
    assert len(held.entries) == 2


@pytest.mark.parametrize("step", [1, -1])
def test_where_forms_disagree_the_higher_stands(step):
    as_text = zoned_text(part(), part("Watch", OREGON))
    as_tex = tex(segment("Advisory", f"{KODIAK}-{OREGON}"), product="WEPA41")
    held = Held(*[as_text, as_tex][::step])
    assert "the higher, " in "".join(held.warnings)
    assert held.levels() == {"AKZ771": "Warning", "AKZ772": "Warning", "ORZ021": "Advisory", "ORZ022": "Advisory"}


@pytest.mark.parametrize("seed", range(40))
def test_any_order_and_mix_of_forms_gives_the_same_alerts(seed):
    chance = random.Random(seed)
    bulletins = [
        in_each_form(1, ("Warning", KODIAK, None), ("Watch", OREGON, None)),
        in_each_form(2, ("Warning", ALEUTIANS, None), ("Advisory", KODIAK, None), ("Watch", OREGON, None)),
        in_each_form(3, ("Advisory", KODIAK, None), ("Cancellation", OREGON, "Watch")),
    ]
    files = [form for forms in bulletins for form in chance.sample(forms, chance.randint(1, 3))]
    chance.shuffle(files)
    held = Held(*files, now=at(70))
    assert held.levels() == {"AKZ787": "Warning", "AKZ791": "Warning", "AKZ771": "Advisory", "AKZ772": "Advisory"}
    assert len(held.events) == 1 and len([entry for entry in held.entries if not entry.completes]) == 3


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (zoned_text(), zoned_text(part("Advisory", was="Warning"), number=2)),
        (zoned_text(), zoned_text(part(action="CAN"), number=2)),
        (zoned_text(), worded_text("...THE TSUNAMI WARNING IS CANCELLED...", number=2)),
        (threat_text(), threat_text(number=2, final=True)),
        (threat_text(), threat_text("* WAVES OF LESS THAN 0.3 METERS FOR THE COASTS OF\nMEXICO.", number=2)),
    ],
    ids=["downgrade", "cancellation", "words", "final", "small waves"],
)
def test_a_text_cut_at_any_line_never_lowers_a_place(first, second):
    lines = [line for line in second.splitlines(keepends=True) if line.strip()]
    held = Held(first, now=at(35))
    before = held.levels()
    for length in range(1, len(lines)):
        with suppress(TexError):
            held.take(b"".join(lines[:length]))
        assert held.levels().items() >= before.items(), length
    assert not held.take(second).levels().items() & before.items()


MARKED = worded_text(WARNED_IN_WORDS).replace(b"Public Tsunami", b"TEST...Public Tsunami")


@pytest.mark.parametrize("step", [1, -1])
def test_a_mark_on_one_twin_makes_both_a_test(step):
    held = Held(*[MARKED, zoned_text()][::step])
    assert held.levels() == {} and all(message.is_ending for message in held.listed())


@pytest.mark.parametrize("step", [1, -1])
def test_an_old_test_beside_a_new_warning_changes_nothing(step):
    held = Held(*[MARKED, zoned_text(issued=at(200), origin=at(195))][::step])
    assert set(held.levels().values()) == {"Warning"}


def in_words(level, *stretches, number=1):
    bullets = "".join(f" * The coast from {each}\n" for each in stretches)
    return worded_text(f"Tsunami {level} in Effect for;\n\n{bullets}", number=number)


CHIGNIK = "Kennedy Entrance, Alaska to Chignik Bay, Alaska"
SOUTH_OREGON = "The Oregon/Cal. Border to Douglas/Lane Line, Oregon"


def test_a_cancellation_for_oregon_leaves_kodiak_warned():
    ending = worded_text(" * The Tsunami Warning is canceled for the coastal areas of Oregon", number=2)
    levels = Held(in_words("Warning", CHIGNIK, SOUTH_OREGON), ending).levels()
    assert levels["AKZ771"] == "Warning" and "ORZ021" not in levels


@pytest.mark.parametrize("zones", ["AKZ171", "AKZ771>773"])
def test_words_and_zones_of_either_year_end_each_other(zones):
    assert Held(in_words("Warning", CHIGNIK), zoned_text(part(zones=zones, action="CAN"), number=2)).levels() == {}
    held = Held(zoned_text(part(zones=zones)), in_words("Advisory", CHIGNIK, number=2))
    assert set(held.levels().values()) == {"Advisory"}


def test_a_break_point_that_we_lack_makes_the_area_unknown_and_not_empty():
    (alert,) = Held(in_words("Warning", CHIGNIK + " and from Nome, Alaska to Attu, Alaska")).board().alerts
    assert not alert.segment.zones and "AK" in geo.reached_by(alert.segment, alert.source.bulletin)


def test_phones_sound_once_for_words_and_then_zones():
    held = Held(in_words("Warning", SOUTH_OREGON), zoned_text(part(zones=OREGON)))
    assert held.take(in_words("Warning", SOUTH_OREGON, number=2)).rung() == ["ORZ021", "ORZ022"]


def test_words_that_come_first_ring_no_phone_in_a_section_that_was_listed():
    held = Held(zoned_text(part(zones="AKZ771>773")), in_words("Warning", CHIGNIK, number=2))
    assert held.rung() == ["AKZ771", "AKZ772", "AKZ773"]
