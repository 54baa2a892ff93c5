"""A text finds its event, and one bulletin in several forms is one alert."""

import random
from itertools import permutations

import pytest

from tests.support.bulletins import ALEUTIANS, KODIAK, OREGON, at, segment, site, tex, threat
from tests.support.centre_site import area, gov_json
from tests.support.direct import publishing
from tests.support.machine import files_in
from tests.support.messages import referred_to
from tests.support.station import Station
from tests.support.texts import WARNED_IN_WORDS, WRAPPINGS, part, threat_text, worded_text, zoned_text

EVENT = "ntwc202602030955"


def one_by_one(station, *bulletins, now=None):
    with publishing(station, at(0)) as publish:
        for bulletin in bulletins:
            publish(now or at(70), bulletin)


def zones_in_effect(station):
    areas = [area for alert in station.json("status.json")["alerts"] for area in alert["areas"]]
    return {zone: area["level"] for area in reversed(areas) for zone in area["zones"] or [area["area"]]}


def events(station):
    return {alert.findtext("incidents").split()[0] for alert in station.messages()}


def times_phones_rang(station):
    return sum(b"WEAHandling" in data for path, data in files_in(station.site).items() if "ipaws" in path)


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


@pytest.mark.parametrize("cancellation", CANCELLATIONS)
@pytest.mark.parametrize("warning", WARNINGS)
def test_any_form_cancels_any_other(station, warning, cancellation):
    one_by_one(station, WARNINGS[warning], CANCELLATIONS[cancellation])
    assert zones_in_effect(station) == {}
    ending, first = station.messages()
    assert (ending.findtext("msgType"), referred_to(ending)) == ("Cancel", [first.findtext("identifier")])


def test_the_event_keeps_its_first_id_and_gives_the_centres_too(station):
    same_as_text = tex(threat("MEXICO"), product="WEPA40", origin=("2026-02-03T09:55:20Z", 10.5, -104.2))
    one_by_one(station, threat_text(), same_as_text, threat_text(number=2))
    assert station.identifiers() == ["PHEB-2-ptwc202602030955", "PHEB-1-ptwc202602030955"]
    assert station.messages()[0].findtext("incidents") == "ptwc202602030955 quake"


def test_one_earthquakes_cancellation_leaves_anothers_warning(station):
    second = zoned_text(part(tracking=2), issued=at(20), origin=at(15))
    one_by_one(station, zoned_text(), second, zoned_text(part(action="CAN"), number=2))
    assert [alert["event"] for alert in station.json("status.json")["alerts"]] == ["ntwc202602031015"]


def test_a_reused_tracking_number_joins_nothing_that_has_ended(station):
    later = zoned_text(part(action="CON"), number=5, issued=at(65), origin=at(40))
    one_by_one(station, zoned_text(), zoned_text(part(action="CAN"), number=2), later)
    assert len(events(station)) == 2


@pytest.mark.parametrize(("place", "count"), [("11.0 NORTH 104.0 WEST", 1), ("20.0 SOUTH 71.0 WEST", 2)])
def test_the_next_number_joins_only_near_the_epicentre(station, place, count):
    one_by_one(station, threat_text(), threat_text(number=2, origin=at(-60), place=place))
    assert len(events(station)) == count


def test_two_ids_that_the_centre_gave_one_audience_stay_apart(station):
    other = tex(segment("Cancellation"), event="other", number=3, product="WEPA41")
    one_by_one(station, zoned_text(), tex(number=2, product="WEPA41"), other)
    assert zones_in_effect(station) == {"AKZ771": "Warning", "AKZ772": "Warning"}


WRONG_ORIGIN = [
    zoned_text(origin=at(-125)),
    zoned_text(part(action="CON"), number=2),
    zoned_text(part("Advisory", was="Warning"), number=3),
    zoned_text(part("Advisory", action="CAN"), number=4, issued=at(65)),
]


@pytest.mark.parametrize("order", list(permutations(range(4)))[::3], ids=str)
def test_a_late_bulletin_joins_the_events_that_it_links(station, order):
    one_by_one(station, *(WRONG_ORIGIN[index] for index in order))
    assert zones_in_effect(station) == {}
    before = files_in(station.site)
    station.build(now=at(70), options=["--full"])
    assert [
        path for path, data in files_in(station.site).items() if data != before[path] and "status" not in path
    ] == []


def test_a_fuller_form_is_the_next_revision_and_no_news(station):
    one_by_one(station, zoned_text())
    (before,) = station.entries("feeds/all.xml")
    one_by_one(station, tex(product="WEPA41", sites=[site()], issued="2026-02-03T09:59:30Z"))
    (after,) = station.entries("feeds/all.xml")
    assert after.findtext("id") == before.findtext("id") and "corrected" not in after.findtext("summary")
    (message,) = station.messages("feeds/active.xml")
    assert referred_to(message) == [f"PAAQ-1-{EVENT}"] and "CMAMtext" not in message.itertext()
    assert times_phones_rang(station) == 1
    assert "Seward" in station.words("regions/AK/index.html")
    rows = station.page(f"events/PAAQ/2026/02/03/{EVENT}/index.html").xpath("//li[@data-bulletin]")
    assert [row.get("data-state") for row in rows] == ["overdue", "overdue"]


def test_a_lesser_form_or_another_wrapping_makes_no_message(station):
    one_by_one(station, tex(product="WEPA41"), zoned_text())
    one_by_one(station, *(wrap(threat_text()) for wrap in WRAPPINGS.values()))
    assert len(station.identifiers()) == 2


@pytest.mark.parametrize("step", [1, -1])
def test_where_forms_disagree_the_higher_stands(station, step):
    as_text = zoned_text(part(), part("Watch", OREGON))
    as_tex = tex(segment("Advisory", f"{KODIAK}-{OREGON}"), product="WEPA41")
    output = "".join(station.build(each).stderr for each in [as_text, as_tex][::step])
    assert "the higher, " in output
    assert zones_in_effect(station) == {
        "AKZ771": "Warning",
        "AKZ772": "Warning",
        "ORZ021": "Advisory",
        "ORZ022": "Advisory",
    }


@pytest.mark.parametrize("step", [1, -1])
def test_twins_give_the_zones_of_one_and_the_tables_of_the_other(station, step):
    second = [zoned_text(part(action="CON"), number=2), worded_text(WARNED_IN_WORDS, number=2)]
    one_by_one(station, zoned_text(), *second[::step])
    assert zones_in_effect(station) == {"AKZ771": "Warning", "AKZ772": "Warning"}
    assert "Sand Point" in station.words("regions/AK/index.html")
    assert times_phones_rang(station) == 1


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


@pytest.mark.parametrize("seed", range(8))
def test_any_order_and_mix_of_forms_gives_the_same_alerts(station, seed):
    chance = random.Random(seed)
    bulletins = [
        in_each_form(1, ("Warning", KODIAK, None), ("Watch", OREGON, None)),
        in_each_form(2, ("Warning", ALEUTIANS, None), ("Advisory", KODIAK, None), ("Watch", OREGON, None)),
        in_each_form(3, ("Advisory", KODIAK, None), ("Cancellation", OREGON, "Watch")),
    ]
    files = [form for forms in bulletins for form in chance.sample(forms, chance.randint(1, 3))]
    chance.shuffle(files)
    one_by_one(station, *files)
    assert zones_in_effect(station) == {
        "AKZ787": "Warning",
        "AKZ791": "Warning",
        "AKZ771": "Advisory",
        "AKZ772": "Advisory",
    }
    assert len(events(station)) == 1 and len(station.identifiers()) == 3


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
def test_a_text_cut_at_any_line_never_lowers_a_zone(station, first, second):
    lines = [line for line in second.splitlines(keepends=True) if line.strip()]
    with publishing(station, at(0)) as publish:
        publish(at(35), first)
        before = zones_in_effect(station)
        for length in range(1, len(lines)):
            publish(at(35), b"".join(lines[:length]))
            assert zones_in_effect(station).items() >= before.items(), length
            assert [doubt["kind"] for doubt in station.json("status.json")["doubts"]] == ["unreadable"], length
        publish(at(35), second)
    assert not zones_in_effect(station).items() & before.items()
    assert station.json("status.json")["doubts"] == []


def test_a_mirrors_copy_of_a_derived_tex_finds_its_event_too(station, tmp_path, keys):
    station.build(zoned_text())
    mirror = Station(tmp_path / "mirror", keys)
    mirror.build(station.file("events/xml/PAAQTEX.xml").read_bytes(), tex(segment("Cancellation"), number=2))
    assert zones_in_effect(mirror) == {} and events(mirror) == {EVENT}
