"""A message whose fate is not known: it is never lost, it is repeated slowly, and a repeat says that it is one."""

import asyncio
import socket
import threading
from contextlib import closing, suppress

import pytest

from tests.support.bulletins import OREGON, just_now, segment, tex
from tests.support.clocks import SteppedClock
from tests.support.machine import eventually
from tests.support.officer import CURRY
from tests.support.people import after, hang_up, phone, services_at
from tests.support.station import web_server
from tests.support.values import Held
from tsunami_feed.config import Config
from tsunami_feed.delivery import Trouble
from tsunami_feed.delivery.configured import messages_to_people
from tsunami_feed.delivery.people.message import Line, Message
from tsunami_feed.delivery.people.service import UnansweredError
from tsunami_feed.ledger import Ledger

COAST = {"name": "Curry County", "covers": ["ORZ021", "ORZ022"]}
WARNING = "Tsunami Warning for Curry County"
HELLO = Message("Hello", (Line("Hello."),))


class Publisher:
    """One receiver's real delivery, without a site or a thread."""

    def __init__(self, folder, ledger, url):
        self._config = Config.model_validate(
            {"base_url": "https://example.org/", "coast": COAST, "notify": url}, context={"folder": folder}
        )
        self._ledger = ledger
        self._held = Held()
        self.clock = SteppedClock()
        self.troubles = []
        self.start()
        self.look()

    def start(self):
        self._answers, (self._telling,) = messages_to_people(
            self._config, self._ledger, self.clock, lambda: self.troubles
        )

    def issue(self, level):
        now = self.clock.now()
        self._held.take(tex(segment(level, OREGON), number=len(self._held.entries) + 1, issued=now))
        self.look()

    def look(self):
        now = self.clock.now()
        self._answers.note(self._held.answer(CURRY, now), "https://example.org/", now, now)
        self.wait(1)

    def wait(self, seconds):
        """It tries every 10 seconds."""
        for _ in range(0, seconds, 10):
            with suppress(OSError):
                asyncio.run(self._telling.run(self._ledger, lambda _=0: None))
            self.clock.passed += 10


@pytest.fixture
def duty():
    with phone() as receiver:
        yield receiver


@pytest.fixture
def publisher(tmp_path, duty):
    with closing(Ledger.open(tmp_path, "live")) as ledger:
        yield Publisher(tmp_path, ledger, duty.url)


def test_it_is_repeated_ever_more_slowly_until_an_answer_comes(publisher, duty):
    times = []
    duty.before_answering = lambda: (times.append(publisher.clock.passed), len(times) < 5 and hang_up())
    publisher.issue("Warning")
    publisher.wait(1200)
    assert [time - times[0] for time in times] == [0, 30, 90, 210, 450]
    assert duty.titles() == [WARNING, *[f"REPEAT: {WARNING}"] * 4]


def test_a_refused_message_is_tried_again_at_once_and_is_no_repeat(publisher, duty):
    duty.is_on = False
    publisher.issue("Warning")
    duty.is_on = True
    publisher.wait(1)
    assert duty.titles() == [WARNING]


@pytest.mark.parametrize(
    ("answered", "unanswered", "then", "title"),
    [
        ([], ["Watch"], "Warning", WARNING),
        ([], ["Warning"], "Cancellation", "Tsunami Warning cancelled for Curry County"),
        (["Advisory"], ["Warning"], "Advisory", "Lowered to Tsunami Advisory for Curry County"),
        (["Warning"], ["Cancellation"], "Warning", WARNING),
    ],
)
def test_news_does_not_wait_and_is_right_whether_or_not_the_last_one_arrived(
    publisher, duty, answered, unanswered, then, title
):
    for levels, before_answering in ((answered, after(0)), (unanswered, hang_up), ([then], after(0))):
        duty.before_answering = before_answering
        for level in levels:
            publisher.issue(level)
    assert duty.titles()[len(answered) + len(unanswered) :] == [title]
    publisher.wait(120)
    assert duty.titles()[-1] == title


def test_a_trouble_is_repeated_in_the_same_way_and_holds_no_warning_back(publisher, duty):
    duty.before_answering = hang_up
    publisher.troubles = [Trouble("route", "the route is down", "Check the network.")]
    publisher.wait(1)
    duty.before_answering = after(0)
    publisher.issue("Warning")
    publisher.wait(120)
    attention = "Curry County: the publisher needs attention"
    assert duty.titles() == [attention, WARNING, f"REPEAT: {attention}"]


def test_a_receiver_that_has_failed_is_tried_until_it_takes_a_message(publisher, duty):
    duty.is_on = False
    publisher.troubles = [Trouble("route", "the route is down", "Check the network.")]
    publisher.wait(1)
    publisher.troubles = []
    duty.is_on = True
    publisher.wait(120)
    assert duty.titles() == ["Curry County: all is well again with the publisher"]


def test_a_restart_remembers_that_no_answer_came(publisher, duty):
    duty.before_answering = hang_up
    publisher.issue("Warning")
    duty.before_answering = after(0)
    publisher.start()
    publisher.look()
    publisher.wait(120)
    assert duty.titles() == [WARNING, f"REPEAT: {WARNING}"]


def test_a_restart_sends_no_warning_that_has_grown_old_meanwhile(publisher, duty):
    duty.is_on = False
    publisher.issue("Warning")
    duty.is_on = True
    publisher.clock.passed += 3 * 24 * 3600
    publisher.start()
    publisher.wait(20)
    publisher.look()
    assert duty.titles() == ["No tsunami alert is in effect for Curry County"]


def outcome_at(url):
    (service,) = services_at(url)
    with pytest.raises(OSError) as raised:
        service.send(HELLO)
    return "unknown" if raised.type is UnansweredError else "refused"


@pytest.mark.parametrize(
    ("status", "outcome"), [(400, "refused"), (429, "refused"), (502, "refused"), (504, "unknown")]
)
def test_what_an_answer_means(status, outcome):
    with web_server(lambda _: (status, {}, b"")) as url:
        assert outcome_at(url.replace("http", "json")) == outcome


@pytest.mark.parametrize(
    ("url", "outcome"),
    [
        ("json://127.0.0.1:{}/?rto=0.1", "unknown"),
        ("jsons://127.0.0.1:{}/?cto=0.1&rto=0.1", "refused"),  # Nothing is sent before the handshake has ended.
        ("mailto://127.0.0.1:{}?from=feed@example.org&cto=0.1", "refused"),  # Nor before the greeting.
    ],
)
def test_what_silence_means(url, outcome):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        assert outcome_at(url.format(silent.getsockname()[1])) == outcome


@pytest.mark.slow
def test_a_slow_service_gets_a_warning_once_and_holds_up_nobody(station, duty):
    others_turn = threading.Event()
    duty.before_answering = lambda: (others_turn.wait(40), after(6)())
    with phone() as other:
        other.before_answering = others_turn.set
        station.configure(coast=COAST, notify=[duty.url, other.url])
        with station.watching() as watch:
            station.deliver(tex(segment(zones=OREGON), issued=just_now(60)))
            eventually(lambda: "notify 1 (json): sent" in watch.log())
    assert duty.titles() == other.titles() == [WARNING]
    assert watch.log().index("notify 2 (json): sent") < watch.log().index("notify 1 (json): sent")


@pytest.mark.slow
def test_a_publisher_that_is_killed_while_it_sends_repeats_the_warning_once(station, duty):
    station.configure(coast=COAST, notify=[{"url": duty.url, "health": False}])
    with station.watching() as watch:
        duty.before_answering = lambda: (watch.kill(), watch.wait())
        station.deliver(tex(segment(zones=OREGON), issued=just_now(60)))
        eventually(lambda: watch.returncode)
    duty.before_answering = after(0)
    for _ in range(2):
        station.build(now=just_now())
    assert duty.titles() == [WARNING, f"REPEAT: {WARNING}"]
