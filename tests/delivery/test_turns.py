"""A standby can be left running."""

from contextlib import nullcontext

import pytest

from tests.support.bulletins import at, just_now, segment, tex
from tests.support.machine import eventually, files_in
from tests.support.station import Station
from tsunami_feed.signing.keys import create_key

CAP = "events/PAAQ/2026/02/03/quake/1/WEAK51/PAAQCAP.xml"


class Disk:
    def __init__(self, folder):
        self.target = str(folder)
        self.up = nullcontext
        self.read = lambda path: (folder / path).read_bytes()
        self.files = lambda: files_in(folder)


@pytest.fixture
def disk(tmp_path):
    return Disk(tmp_path / "public")


@pytest.fixture
def standby(tmp_path):
    (keys := tmp_path / "other keys").mkdir()
    create_key(keys / "signing.key", keys / "signing.cer")
    return Station(tmp_path / "standby", keys)


@pytest.mark.parametrize("kind", ["disk", "openssh", "s3"])
def test_it_waits_then_takes_over_with_a_doubt_and_keeps_what_was_signed(station, standby, request, kind):
    remote = request.getfixturevalue(kind)
    for each in (station, standby):
        each.configure(deploy=[remote.target])
    with remote.up():
        station.build(tex(), now=at(1))
        status, signed = remote.read("status.json"), remote.read(CAP)
        standby.build(now=at(2), expect=1)
        assert remote.read("status.json") == status and b"Tsunami Warning" in remote.read("index.html")
        assert "another publisher's heartbeat is fresh" in standby.run("status").stdout

        standby.build(now=at(62), expect=1)
        assert b'"kind":"source"' in remote.read("status.json")
        standby.build(tex(), tex(segment("Cancellation"), number=2), now=at(63))
        assert b'"doubts":[]' in remote.read("status.json")
        assert remote.read(CAP) == signed != standby.file(CAP).read_bytes()

        station.build(now=at(64), expect=1)
        assert remote.read("status.json") == standby.file("status.json").read_bytes()


@pytest.mark.slow
def test_a_restart_is_not_held_up_and_a_running_standby_leaves_it_alone(station, standby, disk):
    for each in (station, standby):
        each.configure(deploy=[disk.target])
    for number in (1, 2):
        with station.watching(), standby.watching() if number == 2 else nullcontext():
            station.deliver(tex(number=number, issued=just_now()))
            eventually(lambda n=number: f"PAAQ-{n}-quake".encode() in disk.files().get("status.json", b""))
            assert not station.health()["deploy"][0]["error"]
    assert b"Tsunami Warning" in disk.read("index.html")
