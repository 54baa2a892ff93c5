import os
import re
import shutil
import signal
import time
from datetime import timedelta

import pytest

from tests.support.bulletins import at, just_now, segment, statement, tex
from tests.support.direct import watching
from tests.support.machine import eventually
from tsunami_feed.inbox.backlog import Backlog, in_line


def published(station, event):
    eventually(lambda: f"PAAQ-1-{event}" in station.identifiers())


@pytest.mark.parametrize("poll_seconds", [None, 0.1], ids=["events", "polling"])
def test_however_a_file_arrives_it_is_published_once_and_whole(station, tmp_path, poll_seconds):
    station.configure(inbox_poll_seconds=poll_seconds)
    arrived = {}

    def bulletin(event):
        return arrived.setdefault(event, tex(event=event).rstrip())

    with station.watching() as watch:
        (station.inbox / "copied.xml").write_bytes(bulletin("copied"))
        (tmp_path / "moved.xml").write_bytes(bulletin("moved"))
        (tmp_path / "moved.xml").rename(station.inbox / "moved.xml")
        (station.inbox / ".part").write_bytes(bulletin("renamed"))
        (station.inbox / ".part").rename(station.inbox / "renamed.xml")
        (station.inbox / "a/b/c").mkdir(parents=True)
        (station.inbox / "a/b/c/nested.xml").write_bytes(bulletin("nested"))
        (tmp_path / "tree/1").mkdir(parents=True)
        (tmp_path / "tree/1/tree.xml").write_bytes(bulletin("tree"))
        (tmp_path / "tree").rename(station.inbox / "tree")
        for start in range(0, len(bulletin("slow")), 150):
            with (station.inbox / "slow.xml").open("ab") as file:
                file.write(bulletin("slow")[start : start + 150])
            time.sleep(0.15)
        for event in ("first", "again"):
            (station.inbox / "PAAQTEX.xml").write_bytes(bulletin(event))
            os.utime(station.inbox / "PAAQTEX.xml", (0, 0))
            published(station, event)
        eventually(lambda: len(station.identifiers()) == len(arrived))
    assert "error" not in watch.log()
    for event, data in arrived.items():
        assert watch.log().count(f"PAAQ-1-{event} ") == 1
        assert station.file(f"events/PAAQ/2026/02/03/{event}/1/WEAK51/PAAQTEX.xml").read_bytes() == data


@pytest.mark.slow
def test_a_missing_recreated_or_replaced_inbox(station):
    station.inbox.rmdir()
    with station.watching():
        assert "inbox is missing" in station.run("status").stdout
        for event in ("made", "remade", "replaced"):
            station.inbox.mkdir()
            station.deliver(tex(event=event))
            published(station, event)
            station.deliver(tex(event=f"{event}-next"))
            published(station, f"{event}-next")
            shutil.rmtree(station.inbox) if event == "made" else station.inbox.rename(station.folder / event)


@pytest.mark.slow
def test_a_thousand_files_at_once_even_if_the_event_queue_overflows(station):
    with station.watching() as watch:
        watch.send_signal(signal.SIGSTOP)
        for number in range(9000):  # enough events to overflow the kernel's usual queue
            (station.inbox / f"{number % 2}.tmp").write_bytes(b"x")
        station.deliver(*(tex(statement(), event=f"e{n}", issued=at(n)) for n in range(1000)))
        watch.send_signal(signal.SIGCONT)
        eventually(lambda: watch.log().count("  Information  ") == 1000, seconds=180)
    assert len(set(re.findall(r"PAAQ-1-e\d+", watch.log()))) == 1000


def test_a_file_that_stays_cut_short_is_reported_in_the_end_and_forgotten_when_removed(station):
    with watching(station) as (clock, log):
        station.deliver(tex()[:400], name="cut.xml")
        eventually(lambda: clock.skip(1) or "cut.xml: rejected" in log())
        eventually(lambda: station.health()["rejected"])
        (station.inbox / "cut.xml").unlink()
        eventually(lambda: station.health()["ok"])


def test_time_alone_brings_overdue_and_the_lapse(station):
    with watching(station) as (clock, _):
        station.deliver(tex(event="late", issued=just_now(3600 - 300)), tex(event="old", issued=just_now(86400 - 300)))
        eventually(lambda: len(station.json("status.json")["alerts"]) == 2)
        clock.skip(301)
        eventually(
            lambda: [(a["event"], a["overdue"]) for a in station.json("status.json")["alerts"]] == [("late", True)]
        )
    assert "No cancellation was received" in station.words("events/PAAQ/2026/02/03/old/index.html")


@pytest.mark.slow
def test_a_deleted_site_comes_back_and_a_dead_watch_shows_in_status(station):
    station.build(tex())
    assert station.json("status.json")["heartbeat_due"] is None
    with station.watching():
        eventually(lambda: station.json("status.json")["heartbeat_due"])
        station.site.rename(station.folder / "gone")
        eventually((station.site / "status.json").exists)
        assert station.identifiers() == ["PAAQ-1-quake"]
    later = station.run("status", "--now", (just_now() + timedelta(minutes=5)).isoformat())
    assert (later.exit_code, "heartbeat" in later.stdout) == (1, True)


def test_a_recent_alert_goes_before_an_archive_with_its_event_in_order():
    def waiting(name, *parts, **header):
        return in_line(name, 0, tex(*parts, **header), 1000, 0)

    backlog = Backlog()
    backlog.add([waiting(f"old{n}", event=f"old{n}", issued=at(-9000 - n)) for n in range(300)])
    backlog.add([waiting("second", segment("Cancellation"), number=2), waiting("first")])
    backlog.add([waiting("statement", statement(), event="small", product="SEAK71")])
    batches = [[each.name for each in backlog.take(at(45))] for _ in range(3)]
    assert (batches[0], batches[1], batches[2][0]) == (["first", "second"], ["statement"], "old299")
