"""People are told of a warning, and of the trouble, when nothing can be written."""

import errno
import os
import resource
from unittest.mock import patch

import psutil
import pytest

from tests.support.bulletins import at, just_now, segment, site, tex
from tests.support.machine import eventually
from tests.support.people import phone
from tests.support.station import web_server
from tsunami_feed.ledger import LedgerError

KODIAK = {"name": "Kodiak", "covers": ["AK"]}
WARNING = "Tsunami Warning for Kodiak"
ATTENTION = "Kodiak: the publisher needs attention"
ALL_IS_WELL = "Kodiak: all is well again with the publisher"


@pytest.fixture
def duty(station):
    with phone() as receiver:
        station.configure(coast=KODIAK, notify=[receiver.url])
        yield receiver


def bulletin(level, number):
    return tex(segment(level), number=number, issued=just_now(600 - 60 * number), sites=[site()])


def set_room(process, limit):
    """At 0 every write to a file fails, the ledger's and the log's too."""
    psutil.Process(process.pid).rlimit(resource.RLIMIT_FSIZE, (limit, resource.RLIM_INFINITY))


def of_the_sea(duty):
    return [title for title in duty.titles() if not title.startswith("Kodiak:")]


@pytest.mark.parametrize("route", ["inbox", "source"])
def test_a_build_tells_of_both_when_the_sites_disk_is_full(station, duty, route):
    station.build(now=at(0))
    replace = os.replace

    def refuse_the_site(source, target):
        if "/site/" in str(target):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        replace(source, target)

    with web_server(lambda _: (200, {}, tex())) as url:
        station.configure(sources=[f"{url}warningTEX.xml"] * (route == "source"))
        station.deliver(*[tex()] * (route == "inbox"))
        with patch("os.replace", refuse_the_site):
            for minute in (1, 2):
                station.build(now=at(minute), expect=1)
        assert sorted(duty.titles()) == [ATTENTION, WARNING]
        station.build(now=at(3))
    assert of_the_sea(duty) == [WARNING] and duty.titles()[-1] == ALL_IS_WELL
    bodies = {each["title"]: each["message"] for each in duty.messages}
    assert "No space left on device" in bodies[ATTENTION]
    assert "The site cannot be written" in bodies[WARNING] and "https://" not in bodies[WARNING]


def test_a_start_on_a_full_disk_spends_its_reserve_and_status_gives_no_all_clear(station, duty):
    reserve = station.folder / "state/reserve"
    station.build(now=at(0))
    assert reserve.stat().st_size == 2_000_000
    with patch("tsunami_feed.publishing.reserve._free_bytes", return_value=0):
        status = station.run("status")
        station.build(tex())
    assert not reserve.exists() and duty.titles() == [WARNING, ATTENTION]
    assert status.exit_code == 1 and "the disk is full" in status.output and "in effect: none known" in status.output
    station.build()
    assert reserve.exists()


def test_a_start_without_any_room_ends_with_the_cause(station):
    station.build()
    with patch("tsunami_feed.ledger.settings.Settings.set", side_effect=LedgerError("database or disk is full")):
        assert "state: cannot use the ledger: database or disk is full" in station.build(expect=2).output


@pytest.mark.slow
def test_every_change_is_told_once_while_not_even_the_ledger_can_be_written(station, duty):
    with station.watching() as watch:
        set_room(watch, 0)
        for number, level in enumerate(["Watch", "Warning", "Advisory"], start=1):
            station.deliver(bulletin(level, number))
            eventually(lambda count=number: len(of_the_sea(duty)) == count)
        eventually(lambda: ATTENTION in duty.titles())
        assert station.identifiers() == []
        set_room(watch, resource.RLIM_INFINITY)
        eventually(lambda: len(station.identifiers()) == 3)
        station.deliver(bulletin("Cancellation", 4))
        eventually(lambda: "cancelled" in of_the_sea(duty)[-1])
    assert of_the_sea(duty) == [
        "Tsunami Watch for Kodiak",
        WARNING,
        "Lowered to Tsunami Advisory for Kodiak",
        "Tsunami Advisory cancelled for Kodiak",
    ]
    assert "1:45 am AKST" in next(each["message"] for each in duty.messages if each["title"] == WARNING)


@pytest.mark.slow
def test_a_bulletin_that_cannot_be_read_is_told_on_a_full_disk_too(station, duty):
    with station.watching() as watch:
        set_room(watch, 0)
        station.deliver(
            bulletin("Warning", 1).replace(b"<bulletinNumber>1", b"<bulletinNumber>one").replace(b"</TWCB", b"</")
        )
        eventually(lambda: of_the_sea(duty))
        set_room(watch, resource.RLIM_INFINITY)
    assert of_the_sea(duty) == ["This site may be missing an alert for Kodiak"]


@pytest.mark.slow
def test_a_warning_that_a_restart_has_lost_is_not_told_as_over(station, duty):
    """The ledger has room for a few words, and none for a bulletin."""
    too_little_room = station.folder / "sitecustomize.py"
    too_little_room.write_text(
        "from tsunami_feed.ledger import LedgerError, bulletins\n"
        "def refuse(*_): raise LedgerError('database or disk is full')\n"
        "bulletins.Bulletins._insert = refuse\n"
    )
    with station.watching(env=os.environ | {"PYTHONPATH": str(station.folder)}) as watch:
        station.deliver(bulletin("Warning", 1), name="warningTEX.xml")
        eventually(lambda: f"sent: {WARNING}" in watch.log())
    (station.inbox / "warningTEX.xml").unlink()
    station.build(now=just_now())
    assert of_the_sea(duty) == [WARNING]
    station.build(bulletin("Advisory", 2), now=just_now())
    assert of_the_sea(duty) == [WARNING, "Tsunami Advisory for Kodiak"]
