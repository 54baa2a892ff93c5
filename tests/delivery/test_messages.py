"""What people are told, as values."""

from datetime import timedelta

import pytest

from tests.support.bulletins import at
from tsunami_feed.delivery import Trouble, followed_on
from tsunami_feed.delivery.people.messages import Told, next_message
from tsunami_feed.delivery.people.outlook import About, Danger, Ended, Outlook
from tsunami_feed.delivery.people.troubles import health_message
from tsunami_feed.model import Level, Threat

WARNING, ADVISORY, WATCH = (Danger(level, None, True) for level in (Level.WARNING, Level.ADVISORY, Level.WATCH))


def outlook(number, danger, ended=Ended.CANCELLED):
    about = {"OR": About("First wave: 3:10 AM PDT", "M8.1 earthquake, off Oregon")}
    dangers = {"OR south": danger} if danger else {}
    return Outlook(number, at(number), dangers, [f"NTWC {number}"], about, {"OR": ended}, "https://example.org/")


def titles(*dangers, least=Level.WATCH, ended=Ended.CANCELLED):
    told = Told()
    sent = []
    for number, danger in enumerate(dangers, start=1):
        message, told = next_message(told, outlook(number, danger, ended), least, "Curry County")
        sent += [message.title.removesuffix(" for Curry County")] if message else []
    return sent


def test_each_change_is_one_message_and_a_repeat_is_none():
    assert titles(None, WATCH, WARNING, WARNING, ADVISORY, ADVISORY, None, None) == [
        "Tsunami Watch",
        "Tsunami Warning",
        "Lowered to Tsunami Advisory",
        "Tsunami Advisory cancelled",
    ]


def test_whoever_was_told_of_a_warning_follows_it_to_its_end():
    assert titles(WATCH, ADVISORY, None, least=Level.WARNING) == []
    assert titles(WATCH, WARNING, ADVISORY, None, least=Level.WARNING) == [
        "Tsunami Warning",
        "Lowered to Tsunami Advisory",
        "Tsunami Advisory cancelled",
    ]


@pytest.mark.parametrize("threat", Threat)
def test_only_the_lowest_threat_lets_a_sleeper_sleep(threat):
    sent = titles(Danger(Level.THREAT, threat, True), least=Level.WARNING)
    assert len(sent) == (0 if threat is Threat.UP_TO_1_METER else 1)


@pytest.mark.parametrize(("ended", "word"), [(Ended.WITHDRAWN, "withdrawn"), (Ended.RAN_OUT, "ran out")])
def test_only_a_cancellation_is_called_one(ended, word):
    assert titles(WARNING, None, ended=ended)[-1] == f"Tsunami Warning {word}"


def test_the_first_160_characters_stand_alone_however_long_the_name():
    message, _ = next_message(Told(), outlook(1, WARNING), Level.WATCH, "Prince of Wales " * 20)
    start = f"{message.title} {message.body}"[:160]
    assert all(words in start for words in ("Tsunami Warning", "Prince of Wales", "3:10 AM PDT"))


def test_after_an_outage_the_present_state_is_sent_with_a_word_on_the_rest():
    missed = [outlook(2, WARNING), outlook(3, ADVISORY)]
    message, _ = next_message(Told(1, {}), outlook(4, None), Level.WATCH, "Curry County", missed)
    assert message.title == "No tsunami alert is in effect for Curry County"
    assert "out of reach: 2. The worst: Tsunami Warning" in message.body


def test_a_new_receiver_hears_nothing_of_what_is_over():
    assert next_message(Told(), outlook(4, None), Level.WATCH, "", [outlook(2, WARNING)])[0] is None


def health_titles(is_down, minutes, patience=timedelta(0)):
    trouble = Trouble("route", "the route is down", "Check the network.", patience)
    followed, told, sent = {}, {}, []
    for seconds in range(0, minutes * 60, 5):
        followed = followed_on(followed, [trouble] if is_down(seconds) else [], at(seconds / 60))
        announced = [each.trouble for each in followed.values() if each.is_announced]
        if message := health_message(told, announced, "Site"):
            sent.append("attention" if "needs attention" in message.title else "over")
            told = {each.subject: each.what for each in announced}
    return sent


def test_a_trouble_is_told_when_it_begins_and_when_it_is_over():
    assert health_titles(lambda seconds: seconds < 600, minutes=20) == ["attention", "over"]


def test_a_route_that_flaps_for_three_hours_floods_nobody():
    sent = health_titles(lambda seconds: seconds < 3 * 3600 and seconds % 120 < 60, minutes=240)
    assert sent == ["attention", "over", "attention", "over"]


def test_a_hiccup_wakes_nobody():
    assert health_titles(lambda seconds: seconds < 30, minutes=5, patience=timedelta(seconds=60)) == []
