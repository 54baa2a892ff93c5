"""A file that a receiver appends to all day."""

import pytest

from tests.support.bulletins import at, just_now
from tests.support.machine import eventually
from tests.support.texts import FORECAST, WRAPPINGS, part, zoned_text
from tsunami_feed.inbox.tails import Tail

framed = WRAPPINGS["satellite"]
A_DAY = FORECAST.replace(b"Fog.", b"Fog.\r\r\n" * 200) * 8000


def append(path, data):
    with path.open("ab") as file:
        file.write(data)


def test_only_what_is_new_is_handed_over(tmp_path):
    path = tmp_path / "day"
    tail = Tail(str(path))

    def numbers_after(data):
        append(path, data)
        tail.read_on()
        return tail.hand_over(with_the_last_again=False, whole_only=False).count(b"Message Number")

    assert numbers_after(FORECAST * 5000 + framed(zoned_text()) + FORECAST * 5000 + framed(zoned_text(number=2))) == 2
    assert [numbers_after(FORECAST), numbers_after(framed(zoned_text(number=3))), numbers_after(b"")] == [0, 1, 0]
    path.write_bytes(b"")
    assert numbers_after(framed(zoned_text(number=4)) + FORECAST * 20_000) == 1


def test_build_reads_past_the_size_limit(station):
    assert len(A_DAY) > 10 * 1024 * 1024
    station.build(A_DAY + framed(zoned_text()))
    assert station.json("status.json")["level"] == "Warning"


@pytest.mark.slow
def test_watch_follows_it_and_keeps_the_doubt_of_a_rejected_text(station):
    path = station.inbox / "day.wmo"
    path.write_bytes(A_DAY)
    now = just_now()
    with station.watching():
        append(path, framed(zoned_text(issued=now, origin=now)))
        eventually(lambda: station.json("status.json")["level"] == "Warning")
        append(path, FORECAST + framed(zoned_text(issued=now, product="WEXX20").replace(b"Number 1", b"")))
        eventually(lambda: station.json("status.json")["doubts"])
        append(path, FORECAST + framed(zoned_text(part(action="CAN"), number=2, issued=now, origin=now)))
        eventually(lambda: station.json("status.json")["level"] is None)
        assert station.json("status.json")["doubts"]


def test_pictures_are_no_sign_of_life(station):
    station.configure(inbox_silence_seconds=300)
    station.build(FORECAST, now=at(0))
    station.deliver(b"\x89PNG", name="disk.png")
    station.deliver(b"Signal is good.", name="receiver.log")
    station.build(now=at(6), expect=1)
    assert [doubt["kind"] for doubt in station.json("status.json")["doubts"]] == ["inbox"]
