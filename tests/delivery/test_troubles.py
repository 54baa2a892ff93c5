"""Which of the publisher's troubles people are told of, as values."""

from datetime import timedelta

from tests.support.bulletins import at
from tsunami_feed.delivery import Trouble, followed_on
from tsunami_feed.delivery.people.troubles import health_message


def health_titles(is_down, minutes, patience=timedelta(0)):
    trouble = Trouble("route", "the route is down", "Check the network.", patience)
    followed, told, sent = {}, {}, []
    for seconds in range(0, minutes * 60, 5):
        followed = followed_on(followed, [trouble] if is_down(seconds) else [], at(seconds / 60))
        announced = [each.trouble for each in followed.values() if each.is_announced]
        if message := health_message(told, announced, "Site"):
            assert not message.is_urgent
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
