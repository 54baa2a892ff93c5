"""What a coast is told when its own authority has spoken. The right values are those of docs/authority.md's table."""

import pytest

from tests.support.bulletins import OREGON, at, segment, statement, tex, threat
from tests.support.office import CURRY, TONGA, Office
from tests.support.officer import Officer
from tests.support.texts import EVALUATING
from tsunami_feed import geo
from tsunami_feed.errors import RequestRefusedError
from tsunami_feed.model import Notice
from tsunami_feed.rules.coast import State, is_outdated_by_a_centre, outdates_the_notices
from tsunami_feed.rules.trust import Doubt, Kind

HOUR = 60
OWN_WARNING = "Tsunami Warning from Example Office"
ALL_CLEAR = "All-clear from Example Office"
WAIT = "The warning center has cancelled. Wait for the all-clear from Example Office"


def centre(minute, level="Warning", zones=OREGON, number=None, **more):
    return tex(segment(level, zones), number=number or minute + 1, issued=at(minute), **more)


def threat_at(minute, band="1-3 meters", place="TONGA", **more):
    part = segment("Cancellation", None, None, names=[place]) if band == "over" else threat(place, band=band)
    return tex(part, product="WEPA40", number=minute + 1, issued=at(minute), **more)


def test_a_felt_earthquake_comes_before_any_bulletin():
    office = Office(TONGA).alert(0, evacuate=True)
    assert (office.heading(), office.told().state) == (f"{OWN_WARNING} | Evacuate now", State.ALERT)
    assert office.heading(language="es") == "Aviso de tsunami, de Example Office | Evacúe ya"


@pytest.mark.parametrize(
    ("centres", "own", "heading"),
    [
        ("Advisory", "Warning", f"{OWN_WARNING} | Also in effect: Tsunami Advisory from the warning center"),
        ("Warning", "Warning", f"{OWN_WARNING} | Also in effect: Tsunami Warning from the warning center"),
        (
            "Warning",
            "Watch",
            "Tsunami Warning | From the warning center | Also in effect: Tsunami Watch from Example Office",
        ),
    ],
)
def test_the_worse_of_two_alerts_leads_and_each_has_its_author(centres, own, heading):
    assert Office().take(centre(0, centres)).alert(5, own).heading() == heading


def test_its_alert_leads_over_a_threat_that_it_knew_of_however_often_that_is_repeated():
    office = Office(TONGA).take(threat_at(0)).alert(5, "Watch").take(threat_at(30), threat_at(60, "0.3-1 meters"))
    assert office.heading().startswith("Tsunami Watch from Example Office | Also in effect: Tsunami Threat (0.3–1 m")


@pytest.mark.parametrize(
    ("known", "own", "later", "leader"),
    [
        ([], "Advisory", ["1-3 meters"], "Tsunami Threat"),
        ([], "Advisory", ["Potential Threat"], "Tsunami Threat"),
        ([], "Advisory", ["0.3-1 meters"], "Tsunami Advisory from"),
        ([], "Watch", ["0.3-1 meters"], "Tsunami Threat"),
        ([], "Warning", ["greater than 3 meters"], "Tsunami Warning from"),
        (["1-3 meters"], "Advisory", ["greater than 3 meters"], "Tsunami Threat"),
        (["1-3 meters"], "Advisory", ["0.3-1 meters", "1-3 meters"], "Tsunami Threat"),
        (["1-3 meters"], "Advisory", ["over", "1-3 meters"], "Tsunami Threat"),
    ],
)
def test_the_worse_leads_if_the_threat_began_or_rose_after_it_spoke(known, own, later, leader):
    office = Office(TONGA).take(*(threat_at(0, band) for band in known)).alert(5, own)
    office.take(*(threat_at(10 * n, band) for n, band in enumerate(later, 1)))
    assert office.heading().startswith(leader)


def test_a_new_threat_leads_over_a_higher_one_that_it_has_answered():
    other = {"event": "two", "origin": ("2026-02-03T10:08:00Z", -20, -173)}
    office = Office(TONGA).take(threat_at(0, "greater than 3 meters")).alert(5, "Watch")
    answer = office.take(threat_at(10, "0.3-1 meters", **other)).told()
    assert [(part.earthquake.event_id, part.is_answered) for part in answer.parts] == [("two", False), ("quake", True)]


def test_a_threat_that_was_issued_earlier_and_came_later_was_not_known():
    office = Office(TONGA).alert(5, "Watch").take(threat_at(0), now=at(6))
    assert office.heading().startswith("Tsunami Threat")


def test_an_all_clear_leads_with_the_threat_under_it():
    office = Office(TONGA).take(threat_at(0)).all_clear(5).take(threat_at(30))
    assert office.heading() == f"{ALL_CLEAR} | Also in effect: Tsunami Threat (1–3 m, 3–10 ft) from the warning center"
    assert (office.told().level, office.told().state) == (None, State.ALL_CLEAR)


@pytest.mark.parametrize("level", ["Warning", "Advisory", "Watch"])
@pytest.mark.parametrize("zones", [OREGON, "ORZ022", None], ids=["all", "part", "may include"])
def test_an_authority_cannot_lower_a_centres_alert(level, zones):
    with pytest.raises(RequestRefusedError, match=f"the centre's {level.lower()} is in effect"):
        Office().take(centre(0, level, zones)).all_clear(5)


def test_an_all_clear_for_a_part_leaves_the_rest_as_it_is():
    office = Office().take(centre(0), centre(30, "Cancellation", "ORZ022")).all_clear(35, ["ORZ022"])
    office.take(centre(50, zones="ORZ021"))
    assert office.heading().startswith("Tsunami Warning") and office.told().authority.cleared == {"ORZ022"}
    assert office.take(centre(60, "Cancellation", "ORZ021")).heading() == WAIT
    assert office.all_clear(65, ["ORZ021"]).heading() == ALL_CLEAR
    assert Office().all_clear(0, ["ORZ022"]).heading() == f"{ALL_CLEAR}, for part of this coast"


def test_its_alert_stands_after_the_centres_has_ended_until_it_ends_it():
    office = Office().take(centre(0)).alert(5).take(centre(30, "Cancellation"))
    assert office.heading(20 * HOUR) == OWN_WARNING
    assert office.all_clear(21 * HOUR).heading() == ALL_CLEAR


@pytest.mark.parametrize(("level", "is_awaited"), [("Warning", True), ("Advisory", True), ("Watch", False)])
def test_after_a_cancellation_people_wait_for_the_all_clear_for_twelve_hours(level, is_awaited):
    office = Office().take(centre(0, level), centre(30, "Cancellation"))
    cancelled = f"Tsunami {level} cancelled"
    assert office.heading(31) == (WAIT if is_awaited else cancelled)
    if is_awaited:
        assert [office.heading(30 + 12 * HOUR + step) for step in (-1, 0)] == [WAIT, cancelled]


def test_an_authority_that_gives_no_all_clear_is_not_waited_for():
    office = Office(gives_all_clear=False).take(centre(0), centre(30, "Cancellation"))
    assert office.heading() == "Tsunami Warning cancelled"


LATER_NEWS = {
    "a new alert": lambda: [centre(60, "Watch", event="two"), centre(70, "Cancellation", event="two")],
    "one that may include it": lambda: [
        centre(60, zones=None, event="two"),
        centre(70, "Cancellation", None, event="two"),
    ],
    "one for another part": lambda: [centre(60, zones="ORZ021"), centre(70, "Cancellation")],
    "the end of one that was missed": lambda: [centre(70, "Cancellation", event="two")],
    "an evaluation": lambda: [
        tex(statement(), product="WEAK53", event="two", number=number, issued=at(60 + number), tsunamiBulletinBody=text)
        for number, text in enumerate([EVALUATING, "There is no danger."], 1)
    ],
}


@pytest.mark.parametrize("news", LATER_NEWS)
def test_an_all_clear_is_gone_for_good_at_later_news_also_if_that_is_over_when_it_is_seen(news):
    office = Office().take(centre(0), centre(30, "Cancellation")).all_clear(40, ["ORZ022"])
    assert office.told().authority.all_clears
    assert not office.take(*LATER_NEWS[news]()).told().authority.all_clears


def test_a_threat_to_an_unknown_place_may_include_the_coast_and_ends_its_all_clear():
    office = Office(TONGA).all_clear(0).take(threat_at(10, place="HUNGA REEF"), threat_at(20, "over", "HUNGA REEF"))
    assert office.told().state is State.CALM


@pytest.mark.parametrize(
    "bulletin",
    [centre(60, zones="ORZ103", event="two"), centre(15, number=16), tex(statement(), product="WEAK53", issued=at(60))],
    ids=["another coast's warning", "an old bulletin that comes late", "a statement"],
)
def test_other_bulletins_leave_it(bulletin):
    office = Office().take(centre(0), centre(30, "Cancellation")).all_clear(40).take(bulletin, now=at(61))
    assert office.heading() == ALL_CLEAR


def test_a_doubt_leads_over_an_all_clear_and_an_unreadable_bulletin_ends_it():
    office = Office().all_clear(0)
    assert office.heading(5, [Doubt(Kind.SOURCE, at(4))]) == "This site may be missing an alert"
    assert office.heading(6) == ALL_CLEAR
    office.last_unreadable = at(7)
    assert office.told(4 * HOUR).state is State.CALM


def test_an_all_clear_lapses_after_a_day():
    assert [Office().all_clear(0).told(24 * HOUR + step).state for step in (-1, 0)] == [State.ALL_CLEAR, State.CALM]


def test_an_alert_that_runs_out_is_a_doubt_and_no_all_clear():
    office = Office().alert(0, hours=2)
    assert [office.told(minute).state for minute in (119, 120, 25 * HOUR)] == [State.ALERT, *[State.CANNOT_TELL] * 2]
    assert office.all_clear(130).heading() == ALL_CLEAR


def test_a_later_word_takes_the_place_of_an_earlier_one_where_it_is_for():
    office = Office().alert(0).alert(5, "Advisory", ["ORZ021"])
    assert {part.level: part.pieces for part in office.told().authority.alerts} == {
        "Warning": {"ORZ022"},
        "Advisory": {"ORZ021"},
    }
    assert office.all_clear(10, ["ORZ022"]).heading() == "Tsunami Advisory from Example Office"


def test_a_message_references_those_of_which_it_leaves_nothing():
    office = Office().alert(0).all_clear(5, ["ORZ021"]).all_clear(10, ["ORZ022"]).alert(15, "Watch")
    numbers = {each.identifier: each.seq for each in office.said}
    assert [[numbers[each.identifier] for each in said.references] for said in office.said] == [[], [], [1], [1, 2, 3]]


def test_a_withdrawn_all_clear_brings_the_alert_back_in_a_message_of_its_own():
    office = Office().alert(0, evacuate=True).all_clear(5)
    office.take_back(6, office.said[1])
    assert [each.purpose for each in office.said] == ["alert", "all-clear", "withdrawal", "alert"]
    assert (office.heading(), office.said[3].expires) == (f"{OWN_WARNING} | Evacuate now", office.said[0].expires)
    assert office.take_back(7, office.said[3]).heading() == "Example Office has withdrawn its alert"
    with pytest.raises(RequestRefusedError, match="withdrawn already"):
        office.take_back(8, office.said[0])


def test_a_withdrawn_alert_brings_no_all_clear_back():
    office = Office().all_clear(0).alert(5)
    assert office.take_back(6, office.said[1]).told(7 * HOUR).state is State.CALM


def test_a_clock_that_ran_ahead_neither_reorders_its_words_nor_blocks_an_all_clear():
    next_year = 365 * 24 * HOUR
    assert Office().all_clear(10).alert(5).heading() == OWN_WARNING
    assert Office().all_clear(next_year).told(5).state is State.CALM
    office = Office().alert(next_year)
    office.last_unreadable = at(next_year)
    assert (office.all_clear(5).heading(), office.said[1].sent) == (ALL_CLEAR, at(5))


def test_a_wider_coast_is_told_its_alerts_and_never_its_all_clear():
    oregon, alaska = geo.coast_covering("OR"), geo.coast_covering("AK")
    office = Office().alert(0)
    assert [office.heading(coast=each) for each in (oregon, geo.WHOLE_OCEAN)] == [OWN_WARNING] * 2
    assert office.told(coast=alaska).state is office.all_clear(5).told(coast=oregon).state is State.CALM
    assert Office(TONGA).all_clear(0).heading(coast=geo.coast_covering("country/TO")) == ALL_CLEAR


@pytest.mark.parametrize(
    ("before", "after", "is_outdated"),
    [
        ([], [centre(60)], True),
        ([centre(0, "Advisory")], [centre(60)], True),
        ([centre(0, zones="ORZ021")], [centre(60)], True),
        ([centre(0)], [centre(50, "Cancellation"), centre(60, event="two")], True),
        ([centre(0)], [centre(60)], False),
        ([centre(0)], [tex(statement(), product="WEAK53", issued=at(50), number=51), centre(60)], False),
        ([centre(0)], [centre(60, "Advisory")], False),
        ([centre(0)], [threat_at(60, place="OREGON")], False),
        ([], [centre(60, zones="ORZ103")], False),
    ],
)
def test_a_notice_is_from_before_the_alert_once_the_level_has_risen(before, after, is_outdated):
    office = Office().take(*before)
    notice = Notice("All clear.", at(10), last_bulletin=len(office.entries))
    office.take(*after)
    assert is_outdated_by_a_centre(notice, CURRY, office.entries, office.told()) is is_outdated


def test_its_own_alert_raises_the_level_once_and_the_centres_then_does_not():
    office = Office()
    calm = office.told(0)
    warned = office.alert(0).told()
    assert [outdates_the_notices(office.said[0], each) for each in (calm, warned)] == [True, False]
    office.take(centre(10))
    assert not is_outdated_by_a_centre(
        Notice("Go to the school.", at(5), last_bulletin=0), CURRY, office.entries, office.told()
    )


def test_the_officer_follows_tongas_day():
    office, officer = Office(TONGA), Officer(TONGA, "Pacific/Tongatapu")
    for step in (
        lambda: office.alert(0, "Advisory", hours=3),
        lambda: office.take(threat_at(10)),
        lambda: office.alert(15, evacuate=True, hours=3),
        lambda: office.take(threat_at(40)),
        lambda: office.take(threat_at(90, "over")),
    ):
        officer.look(step())
    for minute in (164, 165, 170, 195):
        officer.look(office, at(minute))
    officer.look(office.all_clear(200))
    officer.look(office.take_back(201, office.said[-1]))
    assert [(each.title, each.is_urgent) for each in officer.messages] == [
        ("Tsunami Advisory from Example Office for Tonga", True),
        ("Tsunami Threat (1-3 m) for Tonga", True),
        (f"{OWN_WARNING} for Tonga", True),
        (f"{OWN_WARNING} still in effect; the warning center: Tsunami Threat (1-3 m) cancelled for Tonga", False),
        (f"{OWN_WARNING} still in effect; your alert runs out soon", True),
        ("This site may be missing an alert for Tonga; your alert ran out", False),
        (f"{ALL_CLEAR} for Tonga", False),
        ("This site may be missing an alert for Tonga; your alert ran out", False),
    ]
    bodies = [each.body for each in officer.messages]
    assert "This threat came after Example Office spoke" in bodies[1] and bodies[2].startswith(
        "Evacuate now.\nLeave now."
    )
    assert "It runs out in 30 min." in bodies[4] and "The all-clear was withdrawn." in bodies[7]


def test_the_passing_of_its_doubt_is_not_told_as_an_all_clear():
    office, officer = Office().alert(0, hours=1), Officer()
    for minute in (0, HOUR, 25 * HOUR):
        officer.look(office, at(minute))
    assert officer.titles[2] == "The doubt about missing an alert is over for Curry County"
    assert "no all-clear" in officer.messages[2].body


def test_a_receiver_hears_of_its_alerts_by_their_level_and_of_every_all_clear():
    office, officer = Office(), Officer(**{"from": "warning"})
    for step in (lambda: office.alert(0, "Watch"), lambda: office.alert(5), lambda: office.alert(9, "Advisory")):
        officer.look(step())
    officer.look(office.all_clear(20))
    assert [title.split(" from ")[0] for title in officer.titles] == [
        "Tsunami Warning",
        "Tsunami Advisory",
        "All-clear",
    ]


def test_the_officer_is_told_that_people_wait_for_the_all_clear():
    officer = Officer().follow(Office(), centre(0), centre(30, "Cancellation"))
    assert "wait for the all-clear from Example Office" in officer.messages[1].body
