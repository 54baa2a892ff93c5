"""The requests that tell a monitor that the publisher is alive."""

import asyncio
from contextlib import closing, suppress

import pytest

from tests.support.bulletins import just_now, tex
from tests.support.clocks import SteppedClock
from tests.support.machine import eventually
from tests.support.people import phone
from tests.support.station import web_server
from tsunami_feed.delivery.ping import Ping
from tsunami_feed.ledger import Ledger


def pings_in_a_minute(folder, status=200, failing=()):
    """With a heartbeat every 3 seconds, as in a busy event."""
    clock, times = SteppedClock(), []
    with (
        web_server(lambda _: times.append(clock.passed) or (status, {}, b"")) as url,
        closing(Ledger.open(folder, "live")) as ledger,
    ):
        ping = Ping(url, ["a target"], ["a phone", "a mailbox"], clock)
        for key in failing:
            ledger.uploads.failed(key, "no answer")
        for clock.passed in range(0, 61, 3):
            ping.note_a_heartbeat()
            with suppress(OSError):
                assert asyncio.run(ping.run(ledger, None)) and status == 200
    return len(times)


@pytest.mark.parametrize("status", [200, 429])
def test_a_monitor_gets_at_most_five_a_minute(tmp_path, status):
    assert pings_in_a_minute(tmp_path, status) == 5


@pytest.mark.parametrize(("failing", "count"), [(["a phone"], 5), (["a phone", "a mailbox"], 0), (["a target"], 0)])
def test_it_stops_when_every_receiver_or_every_target_fails(tmp_path, failing, count):
    assert pings_in_a_minute(tmp_path, failing=failing) == count


@pytest.mark.parametrize("command", ["watch", "build"])
@pytest.mark.slow
def test_only_a_watching_publisher_pings(station, command):
    paths = []
    with web_server(lambda request: paths.append(request.path) or (200, {}, b"")) as monitor:
        station.configure(ping_url=f"{monitor}ping/1")
        if command == "build":
            station.build()
        else:
            with station.watching():
                eventually(lambda: paths)
    assert set(paths) == ({"/ping/1"} if command == "watch" else set())


@pytest.mark.slow
def test_a_publisher_that_can_tell_nobody_falls_silent_until_it_can(station):
    told_at_each_ping = []
    with phone() as duty, web_server(lambda _: told_at_each_ping.append(len(duty.messages)) or (200, {}, b"")) as url:
        duty.is_on = False
        station.configure(ping_url=url, notify=[{"url": duty.url, "health": False}])
        station.build(tex(issued=just_now(60)), now=just_now(), expect=1)
        with station.watching():
            eventually(lambda: duty.refused >= 5)
            duty.is_on = True
            eventually(lambda: duty.messages and not station.health()["notify"][0]["error"])
            station.deliver(tex(number=2, issued=just_now()))
            eventually(lambda: told_at_each_ping)
    assert set(told_at_each_ping) == {1}
