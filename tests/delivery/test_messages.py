"""What people are told of the sea, as values."""

import pytest

from tests.support.bulletins import KODIAK, OAHU, OREGON, at, segment, site, statement, tex, threat
from tests.support.officer import Officer
from tests.support.texts import EVALUATING, earliest_impacts
from tests.support.values import Held
from tsunami_feed import geo
from tsunami_feed.delivery.people.earlier_releases import told_by_an_earlier_release
from tsunami_feed.model import Threat
from tsunami_feed.rules.trust import Doubt, Kind

OFF_EUREKA = {"event": "second", "origin": ("2026-02-03T10:40:00Z", 40.4, -125.0), "magnitude": 7.3}
A_DAY = 24 * 60


def bulletin(level, number=1, zones=OREGON, **more):
    return tex(segment(level, zones, "Oregon"), number=number, **more)


def brookings(minute=45, meters=None):
    values = {"predictedArrivalTime": f"{at(minute):%FT%TZ}", "observedPosAmplitude": meters}
    return [site("Brookings, Oregon", 1, "PST", (42.04, -124.28), **values)]


def said(text="There is NO tsunami danger from this earthquake.", product="WEAK53", **more):
    return tex(statement(), product=product, tsunamiBulletinBody=f"EVALUATION\n----------\n * {text}\n", **more)


def in_an_sms(message):
    return message.body_that(lambda body: len(f"{message.title}\r\n{body}") <= 160)


def titles(*levels, **settings):
    officer = Officer(**settings).follow(Held(), *(bulletin(level, n) for n, level in enumerate(levels, start=1)))
    return [title.removesuffix(" for Curry County") for title in officer.titles]


def test_each_change_is_one_message_and_a_repeat_is_none():
    assert titles("Watch", "Warning", "Warning", "Advisory", "Advisory", "Cancellation", "Cancellation") == [
        "Tsunami Watch",
        "Tsunami Warning",
        "Lowered to Tsunami Advisory",
        "Tsunami Advisory cancelled",
    ]


def test_whoever_was_told_of_a_warning_follows_it_to_its_end():
    assert titles("Watch", "Advisory", "Cancellation", **{"from": "warning"}) == []
    assert titles("Watch", "Warning", "Advisory", "Cancellation", **{"from": "warning"}) == [
        "Tsunami Warning",
        "Lowered to Tsunami Advisory",
        "Tsunami Advisory cancelled",
    ]


@pytest.mark.parametrize("band", [each for each in Threat if each is not Threat.BELOW_30_CM])
def test_only_the_lowest_threat_lets_a_sleeper_sleep(band):
    officer = Officer(geo.coast_covering("country/FJ", name="Fiji"), **{"from": "warning"})
    officer.follow(Held(), tex(threat("FIJI", band=band.value), product="WEPA40"))
    assert len(officer.titles) == (0 if band is Threat.UP_TO_1_METER else 1)


def test_a_threat_is_told_behind_another_earthquakes_watch():
    officer = Officer(geo.coast_covering("HI", name="Hawaii"), **{"from": "warning"})
    over_3_meters = tex(threat("HAWAII", band="greater than 3 meters"), product="WEPA40", issued=at(45), **OFF_EUREKA)
    officer.follow(Held(), tex(segment("Watch", OAHU), product="WEHW40"), over_3_meters)
    assert officer.titles == ["Tsunami Threat (over 3 m) for Hawaii"]
    assert "Tsunami Watch for" in officer.messages[0].body


def test_a_withdrawal_is_called_one_also_when_a_lower_alert_comes_back():
    officer = Officer().follow(held := Held(), bulletin("Advisory"), bulletin("Warning", 2))
    first, second = held.identifiers
    assert "Tsunami Warning withdrawn for Curry County" in officer.look(held.withdraw(second)).body
    officer.look(held.withdraw(first))
    assert officer.titles[2:] == [
        "Tsunami Advisory still in effect for Curry County",
        "Tsunami Advisory withdrawn for Curry County",
    ]


def test_a_warning_that_runs_out_under_another_earthquakes_advisory_was_not_lowered():
    officer = Officer().follow(
        held := Held(), bulletin("Warning"), bulletin("Advisory", issued=at(A_DAY - 30), **OFF_EUREKA)
    )
    message = officer.look(held, at(A_DAY + 1))
    assert message.title == "Tsunami Warning ran out; Tsunami Advisory still in effect for Curry County"
    assert "no all-clear" in message.body


@pytest.mark.parametrize("hours", [25, 50], ids=["during its doubt", "after its doubt"])
def test_a_cancellation_is_told_after_its_alert_has_run_out(hours):
    officer = Officer().follow(held := Held(), bulletin("Warning"))
    for minute in (A_DAY + 1, hours * 60 - 1):
        officer.look(held, at(minute))
    officer.follow(held, bulletin("Cancellation", 2, issued=at(hours * 60)))
    assert officer.titles[1] == "Tsunami Warning ran out for Curry County"
    assert officer.titles[-1] == "Tsunami Warning cancelled for Curry County"


def test_another_earthquake_is_told_at_the_same_level_and_its_cancellation_is_no_all_clear():
    second = bulletin("Warning", issued=at(45), **OFF_EUREKA)
    officer = Officer().follow(Held(), bulletin("Warning"), second, bulletin("Cancellation", 2, issued=at(50)))
    assert officer.titles[1:] == [
        "Tsunami Warning for Curry County: another earthquake",
        "Tsunami Warning still in effect for Curry County",
    ]
    assert "Magnitude 7.3" in officer.messages[1].body
    assert "cancelled for Curry County (Magnitude 7.9" in officer.messages[2].body


def test_a_split_coast_is_told_each_level_with_its_part():
    split = tex(segment("Warning", "ORZ022"), segment("Advisory", "ORZ021"))
    first, wider = Officer().follow(Held(), split, bulletin("Warning", 2)).messages
    assert "Tsunami Warning for Curry County Coast (Brookings" in first.body
    assert "Tsunami Advisory for South Central Oregon Coast (Port Orford)" in first.body
    assert "now also takes in South Central Oregon Coast" in wider.body


def test_an_alert_that_may_include_the_coast_is_told_again_when_that_is_known():
    somewhere = tex(segment(zones=None, area="From here to there"))
    for zones, title in [(OREGON, "for"), (KODIAK, "no longer names")]:
        officer = Officer().follow(Held(), somewhere, bulletin("Warning", zones=zones, product="WEPA41"))
        assert officer.titles == ["Tsunami Warning may include Curry County", f"Tsunami Warning {title} Curry County"]


def test_a_first_wave_is_told_again_when_it_is_ten_minutes_sooner_than_last_told():
    bulletins = [
        bulletin("Warning", n, sites=brookings(minute)) for n, minute in enumerate([300, 294, 290, 281, 320], 1)
    ]
    first, sooner = Officer().follow(Held(), *bulletins).messages
    assert "7:00 am PST" in first.body and "6:50 am PST" in sooner.body and sooner.title.endswith("sooner")


def test_the_first_wave_measured_is_told_and_then_one_twice_as_high():
    heights = [None, 0.2, 0.3, 0.4, 0.7]
    bulletins = [bulletin("Warning", n, sites=brookings(meters=height)) for n, height in enumerate(heights, 1)]
    _, first, higher = Officer().follow(Held(), *bulletins).messages
    assert "0.2 m (0.7 ft) at Brookings" in first.body and "0.4 m" in higher.body
    assert "0.4 m" in in_an_sms(higher)


def test_an_sms_never_has_the_advice_after_an_ending_without_the_ending():
    officer = Officer(geo.WHOLE_OCEAN).follow(
        Held(),
        tex(segment("Advisory", f"{KODIAK}-{OREGON}")),
        tex(segment("Warning", OREGON), segment("Cancellation", KODIAK), number=2, sites=brookings()),
    )
    message = officer.messages[1]
    assert "cancelled for Alaska. Currents can stay dangerous." in message.body
    for room in range(160):
        body = message.body_that(lambda body, room=room: len(body) <= room)
        assert "cancelled" in body or "Currents" not in body


def test_an_evaluation_is_told_once_with_its_time_and_so_is_its_end():
    evaluating = f"{EVALUATING} {earliest_impacts(at(130))}"
    officer = Officer(geo.coast_covering("GU", name="Guam"), "Pacific/Guam")
    texts = evaluating, evaluating, "There is no threat."
    officer.follow(Held(), *(said(text, "WEGM42", number=number) for number, text in enumerate(texts, start=1)))
    assert officer.titles == [
        "The warning center is still evaluating the threat to Guam",
        "The evaluation is over for Guam, with no alert from it",
    ]
    assert "10:10 pm ChST, in 2 h 10 min" in officer.messages[0].body and officer.messages[0].is_urgent


def test_whoever_was_told_of_an_evaluation_follows_it_to_its_end():
    evaluating = tex(statement(), product="WEAK53", issued=at(45), tsunamiBulletinBody=EVALUATING, **OFF_EUREKA)
    officer = Officer(**{"from": "warning"})
    officer.follow(held := Held(), bulletin("Warning"), evaluating, bulletin("Cancellation", 2, issued=at(50)))
    assert officer.look(held, at(55)) is None
    officer.follow(held, bulletin("Watch", 2, issued=at(60), **OFF_EUREKA))
    assert officer.titles[1:] == [
        "Tsunami Warning still in effect for Curry County: another earthquake is being evaluated",
        "Tsunami Warning cancelled for Curry County",
        "Tsunami Watch for Curry County",
    ]


def test_an_unreadable_bulletin_is_news_and_an_outage_is_left_to_the_troubles():
    officer = Officer()
    for kinds in ([Kind.SOURCE], [Kind.SOURCE, Kind.UNREADABLE], [Kind.UNREADABLE], []):
        officer.look(Held(), at(0), [Doubt(kind, at(0)) for kind in kinds])
    assert officer.titles == [
        "This site may be missing an alert for Curry County",
        "The doubt about missing an alert is over for Curry County",
    ]


def test_the_whole_ocean_is_told_by_the_names_of_coasts():
    officer = Officer(geo.WHOLE_OCEAN).follow(
        Held(),
        tex(threat("MALDIVES"), product="WEPA40", **OFF_EUREKA),
        tex(segment(zones=f"{KODIAK}-{OREGON}")),
        tex(segment(zones=f"{KODIAK}-ORZ021"), segment("Cancellation", "ORZ022"), number=2),
    )
    assert officer.titles == [
        "Tsunami Threat (1-3 m) for Maldives",
        "Tsunami Warning for Alaska, Oregon: another earthquake",
        "Tsunami Warning cancelled for parts of Oregon",
    ]


def test_the_whole_oceans_title_gives_no_coast_another_coasts_level():
    bands = threat("CHILE", band="greater than 3 meters"), threat("FIJI", band="0.3-1 meters")
    officer = Officer(geo.WHOLE_OCEAN).follow(
        Held(), tex(*bands, product="WEPA40"), tex(statement(), product="WEPA40", number=2)
    )
    assert officer.titles == ["Tsunami Threat (over 3 m) for Chile", "Tsunami Threat (over 3 m) cancelled for Chile"]
    assert all("(0.3-1 m)" in message.body and "Fiji" in message.body for message in officer.messages)


def test_the_first_160_characters_stand_alone_however_long_the_name():
    officer = Officer(geo.coast_covering("ORZ022", name="Prince of Wales " * 20))
    (message,) = officer.follow(Held(), bulletin("Warning", sites=brookings(70))).messages
    start = f"{message.title} {message.body}"[:160]
    assert all(words in start for words in ("Tsunami Warning", "Prince of Wales", "3:10 am PST")) and start.isascii()


@pytest.mark.parametrize(
    ("doubts", "last", "title"),
    [
        ([], "Cancellation", "No tsunami alert is in effect for Curry County"),
        ([Doubt(Kind.SOURCE, at(0))], "Cancellation", "This site may be missing an alert for Curry County"),
        ([], "Watch", "Tsunami Watch still in effect for Curry County"),
    ],
)
def test_after_an_outage_the_present_state_is_sent_with_a_word_on_the_rest(doubts, last, title):
    officer = Officer(**{"from": "advisory"})
    officer.look(held := Held(), at(0))
    for number, level in enumerate(["Warning", "Advisory"], start=1):
        officer.look(held.take(bulletin(level, number)), is_in_reach=False)
    message = officer.look(held.take(bulletin(last, 3)), doubts=doubts)
    assert message.title == title
    assert "out of reach: 2. The worst: Tsunami Warning" in message.body


def test_a_new_receiver_hears_nothing_of_what_is_over():
    officer = Officer()
    officer.look(held := Held(bulletin("Warning")), is_in_reach=False)
    assert officer.look(held.take(bulletin("Cancellation", 2))) is None


@pytest.mark.parametrize(
    ("level", "expected"),
    [("Warning", []), ("Watch", ["Lowered to Tsunami Watch"]), ("Cancellation", ["Tsunami Warning cancelled"])],
)
def test_a_receiver_follows_an_alert_across_an_upgrade_of_the_program(level, expected):
    officer = Officer()
    officer.told = told_by_an_earlier_release({"OR ORZ021": ["Warning", None, True]})
    officer.follow(Held(bulletin("Warning")), bulletin(level, 2))
    assert [title.removesuffix(" for Curry County") for title in officer.titles] == expected


def urgent_titles(officer):
    return [message.title.removesuffix(" for Curry County") for message in officer.messages if message.is_urgent]


def test_only_more_danger_is_urgent():
    officer = Officer().follow(
        held := Held(),
        bulletin("Watch", sites=brookings(300)),
        bulletin("Warning", 2, zones="ORZ022", sites=brookings(300)),
        bulletin("Warning", 3, sites=brookings(300)),
        bulletin("Warning", 4, sites=brookings(280)),
        bulletin("Warning", 5, sites=brookings(280, meters=0.4)),
        bulletin("Advisory", 6),
        bulletin("Watch", issued=at(160), **OFF_EUREKA),
        bulletin("Cancellation", 7),
    )
    officer.look(held, at(160 + A_DAY + 1))
    assert [message.is_urgent for message in officer.messages] == [
        *(True, True, True, True),  # a watch, a warning, more of the coast, and a sooner wave
        *(False, False),  # measured, and lowered
        True,  # another earthquake
        *(False, False),  # cancelled, and ran out
    ]


def test_an_alert_that_may_include_the_coast_and_a_bulletin_that_cannot_be_read_are_urgent():
    officer = Officer()
    for kinds in ([Kind.UNREADABLE], []):
        officer.look(Held(), at(0), [Doubt(kind, at(0)) for kind in kinds])
    officer.follow(held := Held(), tex(segment(zones=None, area="From here to there")))
    officer.look(held.withdraw(held.identifiers[0]))
    assert len(officer.messages) == 4
    assert urgent_titles(officer) == ["This site may be missing an alert", "Tsunami Warning may include Curry County"]


@pytest.mark.parametrize(
    ("seconds", "line"),
    [
        (0, "First wave: 5:05 am PST, in 3 h 5 min (Brookings, Oregon)."),
        (65 * 60, "First wave: 5:05 am PST, in 2 h (Brookings, Oregon)."),
        (149 * 60 + 1, "First wave: 5:05 am PST, in 35 min (Brookings, Oregon)."),
        (185 * 60 - 30, "First wave: 5:05 am PST, in under 1 min (Brookings, Oregon)."),
        (197 * 60, "The first wave was due: 5:05 am PST, 12 min ago (Brookings, Oregon). Waves go on for hours."),
    ],
)
def test_a_message_says_how_long_there_is(seconds, line):
    message = Officer().look(Held(bulletin("Warning", sites=brookings(185))), at(seconds / 60))
    assert message.body.splitlines()[0] == line


def test_a_coast_without_a_time_is_told_so_with_the_time_left_at_the_nearest_point():
    crescent_city = site("Crescent City, California", 1, "PST", (41.75, -124.18))
    (message,) = Officer().follow(Held(), bulletin("Warning", sites=[crescent_city])).messages
    assert message.body.startswith("The bulletin gives no time for this coast. Waves may come sooner than at")
    assert all("Crescent City, 2:45 am PST, in 45 min." in each for each in (message.body, in_an_sms(message)))


def test_a_statement_is_one_heads_up_for_each_earthquake_and_wakes_nobody():
    statements = said(), said(product="WEAK63"), said(number=2, magnitude=7.7), said(issued=at(45), **OFF_EUREKA)
    first, second = Officer(**{"from": "information"}).follow(Held(), *statements).messages
    assert first.title == "Tsunami information statement: Magnitude 7.9 earthquake, 170 miles SE of Kodiak"
    assert first.body.startswith('"There is NO tsunami danger from this earthquake."')
    assert "Magnitude 7.3" in second.title and not first.is_urgent and not second.is_urgent
    assert Officer().follow(Held(), *statements).messages == []


@pytest.mark.parametrize(
    ("coast", "products"),
    [("OR", ["WEAK53"]), ("HI", ["WEHW42"]), ("country/FJ", ["WEPA42"]), ("country/JM", ["WECA43"])],
)
def test_a_statement_goes_only_to_its_audience(coast, products):
    def is_told(product):
        officer = Officer(geo.coast_covering(coast, name="Ours"), **{"from": "information"})
        return officer.follow(Held(), said(product=product)).messages

    assert list(filter(is_told, ["WEAK53", "WEXX32", "WEHW42", "WEPA42", "WECA43"])) == products


def test_a_statement_never_reads_as_the_end_of_an_alert():
    officer = Officer(**{"from": "information"})
    officer.follow(Held(), bulletin("Warning"), said(issued=at(5)), said(issued=at(45), **OFF_EUREKA))
    _, heads_up = officer.messages
    assert heads_up.title == "Tsunami Warning still in effect for Curry County: an information statement has come"
    assert "A statement on this event alone, Magnitude 7.3" in heads_up.body and not heads_up.is_urgent


def test_a_statement_is_no_news_when_it_is_old_withdrawn_or_ends_an_evaluation():
    assert Officer(**{"from": "information"}).look(Held(said()), at(4 * 60)) is None
    assert Officer(**{"from": "information"}).look(Held(said()).withdraw("PAAQ-1-quake")) is None
    officer = Officer(**{"from": "information"}).follow(Held(), said(EVALUATING), said(number=2))
    assert [title.split()[1] for title in officer.titles] == ["warning", "evaluation"]


@pytest.mark.parametrize(("least", "count"), [("information", 1), ("watch", 1), ("advisory", 0), ("warning", 0)])
def test_an_evaluation_counts_as_a_watch(least, count):
    assert len(urgent_titles(Officer(**{"from": least}).follow(Held(), said(EVALUATING)))) == count
