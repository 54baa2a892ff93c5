"""The one answer for a coast, as values."""

import pytest

from tests.support.bulletins import OAHU, OREGON, at, segment, site, statement, tex, threat
from tests.support.officer import CURRY
from tests.support.texts import EVALUATING, earliest_impacts
from tests.support.values import Held
from tsunami_feed import geo
from tsunami_feed.model import Level, Point
from tsunami_feed.rules.coast import Basis, State
from tsunami_feed.rules.trust import Doubt, Kind
from tsunami_feed.wording import AnswerWords, page_words

GUAM, HAWAII = map(geo.coast_covering, ("GU", "HI"))
LATER = {"event": "second", "origin": ("2026-02-03T10:40:00Z", 40.4, -125.0), "issued": at(45)}
OUTAGE = [Doubt(Kind.SOURCE, at(0))]
SOMEWHERE = segment(zones=None, area="From here to there")
POINTS = {
    "Fort Bragg, California": ((39.44, -123.82), 20),
    "Crescent City, California": ((41.75, -124.18), 30),
    "Port Orford, Oregon": ((42.74, -124.5), 35),
    "Charleston, Oregon": ((43.35, -124.32), 50),
    "San Francisco, California": ((37.81, -122.47), 80),
}


def warned(zones=OREGON, level="Warning", **more):
    return tex(segment(level, zones, "Oregon"), **more)


def evaluation(product="WEGM42", **more):
    return tex(statement(), product=product, tsunamiBulletinBody=f"{EVALUATING} {earliest_impacts(at(130))}", **more)


def heading(coast, answer):
    words = AnswerWords(page_words(), coast)
    return " / ".join([words.heading(answer), *words.beside_the_heading(answer)]).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("files", "doubts", "state"),
    [
        ([warned()], OUTAGE, State.ALERT),
        ([tex(SOMEWHERE)], OUTAGE, State.MAY_BE_INCLUDED),
        ([evaluation("WEAK53")], OUTAGE, State.CANNOT_TELL),
        ([warned(), warned(level="Cancellation", number=2), evaluation("WEAK53", **LATER)], [], State.EVALUATING),
        ([warned(), warned(level="Cancellation", number=2)], [], State.ENDED),
        ([warned("ORZ103")], [], State.CALM),
    ],
)
def test_the_first_state_that_fits_wins(files, doubts, state):
    assert Held(*files).answer(CURRY, doubts=doubts).state is state


def test_an_ending_is_the_heading_for_six_hours():
    held = Held(warned(), warned(level="Cancellation", number=2))
    assert heading(CURRY, held.answer(CURRY, at(30 + 359))).startswith("Tsunami Warning cancelled")
    assert held.answer(CURRY, at(30 + 360)).state is State.CALM


def test_a_withdrawal_is_not_called_a_cancellation():
    held = Held(warned())
    assert heading(CURRY, held.withdraw(held.identifiers[0]).answer(CURRY)).startswith("Tsunami alert withdrawn")


def test_no_place_is_called_cancelled_under_another_earthquakes_alert():
    held = Held(warned(), warned(level="Cancellation", number=2), warned("ORZ022", **LATER))
    assert [{spot.place for spot in end.spots} for end in held.answer(CURRY).ended] == [{"ORZ021"}]
    assert held.answer(geo.coast_covering("ORZ022")).ended == ()


def test_another_coasts_doubt_is_not_among_its_own():
    held = Held(warned("ORZ103"))
    assert held.answer(CURRY, at(25 * 60)).state is State.CALM
    assert held.answer(geo.coast_covering("ORZ103"), at(25 * 60)).state is State.CANNOT_TELL


def test_a_higher_level_that_may_include_it_stands_beside_its_alert():
    answer = Held(warned(level="Advisory"), tex(SOMEWHERE, **LATER)).answer(CURRY)
    assert (answer.state, answer.level) == (State.ALERT, Level.WARNING)
    assert heading(CURRY, answer) == "Tsunami Warning may include this coast / Also in effect: Tsunami Advisory"


def test_an_evaluation_is_the_heading_with_its_time_or_stands_beside_another_earthquakes_alert():
    held = Held(evaluation(**LATER))
    expected = "The warning center is still evaluating the threat / Earliest arrival: 10:10 pm ChST, Feb 3"
    assert heading(GUAM, held.answer(GUAM)) == expected
    held.take(tex(segment("Watch", "GUZ001"), product="WEGM40"))
    assert heading(GUAM, held.answer(GUAM)) == "Tsunami Watch / Another earthquake is still being evaluated"


def test_a_states_own_alert_replaces_only_its_own_earthquakes_threat():
    watch = tex(segment("Watch", OAHU), product="WEHW40")
    over_3_meters = threat("HAWAII", band="greater than 3 meters")
    own = Held(watch, tex(over_3_meters, product="WEPA40")).answer(HAWAII)
    other = Held(watch, tex(over_3_meters, product="WEPA40", **LATER)).answer(HAWAII)
    assert (heading(HAWAII, own), len(own.set_aside)) == ("Tsunami Watch", 1)
    assert heading(HAWAII, other) == "Tsunami Watch / Also in effect: Tsunami Threat (over 3 m, 10 ft)"


@pytest.mark.parametrize(
    ("code", "state"), [("country/FJ", "cannot_tell"), ("country/WS", "alert"), ("country/JM", "calm"), ("MA", "calm")]
)
def test_a_place_that_we_do_not_know_may_be_in_any_country_of_its_ocean(code, state):
    answer = Held(tex(threat("SAMOA", "MAFANA REEF"), product="WEPA40")).answer(geo.coast_covering(code))
    assert answer.state == state
    assert [doubt.names for doubt in answer.doubts] == [("MAFANA REEF",)] * (state == "cannot_tell")


@pytest.mark.parametrize(
    ("covers", "zones", "state"),
    [
        ("ORC015", "ORZ022", State.ALERT),
        ("ORC015", "ORZ103", State.CALM),
        ("ORZ022", "ORC015", State.ALERT),
        ("MPZ002", "GUZ001>004", State.MAY_BE_INCLUDED),  # Saipan's zone was GUZ003.
        ("MPC120", "MPZ002", State.ALERT),
    ],
)
def test_a_county_and_its_zones_are_one_place_under_any_code(covers, zones, state):
    assert Held(warned(zones)).answer(geo.coast_covering(covers)).state is state


def test_each_part_of_a_split_coast_has_a_local_name():
    held = Held(tex(segment("Warning", "CAZ101-103-104-ORZ022"), segment("Advisory", "CAZ109-ORZ021")))

    def names(coast):
        return [AnswerWords(page_words(), coast).stretch(part.spots, 200) for part in held.answer(coast).parts]

    assert names(CURRY) == ["Curry County Coast (Brookings, Harbor)", "South Central Oregon Coast (Port Orford)"]
    assert names(geo.coast_covering("CA")) == [
        "Mendo/Hum County Line to The Oregon/Cal. Border",
        "Gualala River to Mendo/Hum County Line",
    ]


@pytest.mark.parametrize(
    ("name", "covers", "basis", "places"),
    [
        ("Del Norte County", ["CAZ101"], Basis.OWN_POINT, ["Crescent City"]),
        ("Coos County", ["ORZ021"], Basis.OWN_POINT, ["Charleston"]),
        ("Our district", ["ORC011"], Basis.OWN_POINT, ["Charleston"]),
        ("Our district", ["ORZ021"], Basis.OWN_POINT, ["Port Orford"]),
        ("Humboldt County", ["CAZ103", "CAZ104"], Basis.NEARBY, ["Fort Bragg", "Crescent City"]),
        ("Sonoma County", ["CAZ505", "CAZ506"], Basis.NEARBY, ["Fort Bragg", "San Francisco"]),
        ("San Diego County", ["CAZ043"], Basis.NOT_GIVEN, []),
    ],
)
def test_the_first_wave_says_what_it_is_taken_from(name, covers, basis, places):
    sites = [
        site(place, 1, "PST", point, predictedArrivalTime=f"{at(minutes):%FT%TZ}")
        for place, (point, minutes) in POINTS.items()
    ]
    held = Held(warned("CAZ043-505-506-109-104-103-101-006-ORZ021-022", sites=sites))
    wave = held.answer(geo.coast_covering(*covers, name=name)).parts[0].first_wave
    assert (wave.basis, [each.place.partition(",")[0] for each in wave.times]) == (basis, places)


def test_the_one_time_for_a_whole_coast_gives_way_only_if_it_is_another_places():
    def first_wave(saipans_minute):
        points = {"Agana, Guam": ((13.4, 144.7), 144), "Saipan, Saipan": ((15.2, 145.7), saipans_minute)}
        sites = [
            site(name, 1, "UTC", point, predictedArrivalTime=f"{at(n):%FT%TZ}") for name, (point, n) in points.items()
        ]
        text = earliest_impacts(at(130))
        held = Held(tex(segment(zones="GUZ001-MPZ002"), product="WEGM40", sites=sites, tsunamiBulletinBody=text))
        return held.answer(GUAM).parts[0].first_wave.due

    assert (first_wave(130), first_wave(140)) == (at(144), at(130))


def test_a_gauges_reading_is_measured_and_is_never_an_arrival_that_was_due():
    reading = {"predictedArrivalTime": None, "observedArrivalTime": "2026-02-03T09:59:00Z", "observedPosAmplitude": 0.4}
    sites = [site("PORT ORFORD OR", 0, "UTC", (42.7, -124.5), **reading)]
    (part,) = Held(warned(sites=sites)).answer(geo.coast_covering("OR")).parts
    assert (part.first_wave.basis, part.highest_wave.height.meters) == (Basis.NOT_GIVEN, 0.4)


@pytest.mark.parametrize(
    ("name", "point", "coast"),
    [
        ("ARICA CL", (-18.5, -70.3), "country/CL"),
        ("CALLAO PE", (-12.1, -77.2), "country/PE"),
        ("NAWILIWILI", (22, -159.4), "HI"),
        ("SHEMYA", (52.7, 174.1), "AK"),
    ],
)
def test_a_gauge_is_on_the_coast_of_its_code_or_else_the_nearest(name, point, coast):
    assert geo.coast_of_gauge(name, Point(*point)) == coast
