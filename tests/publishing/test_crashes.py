import errno
import os
import random
import shutil
import signal
import subprocess

import pytest

from tests.support.bulletins import at, just_now, segment, tex
from tests.support.machine import eventually, files_in
from tests.support.station import COMMAND, Station, web_server
from tools.crash_test import crash_test
from tools.standby_crash_test import standby_crash_test


@pytest.mark.slow
def test_kill_9_loses_doubles_and_tears_nothing(tmp_path):
    tally = crash_test(tmp_path, 10, random.Random(1))
    assert tally["kills"] == 10 and tally["bulletins"] >= 10 and tally["cuts"] and tally["kills just after a push"]


@pytest.mark.slow
def test_two_machines_lose_revive_and_double_nothing(tmp_path):
    tally = standby_crash_test(tmp_path, 6, random.Random(1))
    assert tally["take-overs"] and tally["withdrawals"] and tally["notices"] and tally["words of the authority"]


@pytest.mark.parametrize("files_that_fit", [0, 2, 6, 12, 150])
def test_the_next_run_finishes_after_a_full_disk(new_station, tmp_path, keys, monkeypatch, files_that_fit):
    station = new_station
    bulletins = tex(), tex(segment("Cancellation"), number=2)
    untroubled = Station(tmp_path / "untroubled", keys)
    untroubled.build(*bulletins)
    renames = iter(range(files_that_fit))
    replace = os.replace

    def replace_until_full(source, target):
        if "/site/" in str(target) and os.path.isdir(os.path.dirname(target)) and next(renames, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", replace_until_full)
        assert "No space left on device" in station.build(*bulletins, expect=1).stderr
    assert files_in(station.site).items() <= files_in(untroubled.site).items()
    station.build()
    assert files_in(station.site) == files_in(untroubled.site)


@pytest.mark.slow
def test_watch_waits_out_a_site_that_cannot_be_written(station):
    with station.watching() as watch:
        station.site.rename(station.folder / "away")
        station.site.write_text("in the way")
        station.deliver(tex(issued=just_now()))
        eventually(lambda: "cannot publish" in watch.log() and "cannot publish" in station.run("status").stdout)
        station.site.unlink()
        eventually(lambda: station.health()["ok"] and station.identifiers() == ["PAAQ-1-quake"])


@pytest.mark.parametrize("blocked", ["regions/AK", "events/PAAQ"])
def test_a_page_that_cannot_be_written_is_lost_alone(station, blocked):
    pushed = []
    with web_server(lambda request: (pushed.append(request.command), (204, {}, b""))[1]) as url:
        station.configure(deploy=["public"], webhooks=[url])
        station.build()
        shutil.rmtree(station.site / blocked, ignore_errors=True)
        (station.site / blocked).write_text("in the way")
        assert f"{blocked}/" in station.build(tex(), expect=1).stderr
        assert station.json("status.json")["level"] == "Warning" and "POST" in pushed
        assert b"Tsunami Warning" in (station.folder / "public/index.html").read_bytes()
        assert all(f"{blocked}/" in line for line in station.health()["attention"] if "cannot be written" in line)
        assert f"{blocked}/" in station.run("status").stdout
        (station.site / blocked).unlink()
        station.build()
    assert "cannot be written" not in station.run("status").stdout
    assert files_in(station.folder / "public") == files_in(station.site) and station.messages()


def test_a_second_publisher_is_refused_while_status_works_and_sigterm_ends_the_first(station):
    with station.watching() as watch:
        for command in (["build"], ["deploy"], ["keys", "rotate"]):
            second = station.run(*command)
            assert (second.exit_code, "already running" in second.stderr) == (2, True)
        assert station.run("status").exit_code == 0
        watch.send_signal(signal.SIGTERM)
        assert watch.wait(30) == 0
    station.build()


@pytest.mark.slow
def test_a_backup_taken_under_watch_restores_the_same_site(station, tmp_path):
    with station.watching():
        station.deliver(*(tex(number=number) for number in range(1, 30)))
        eventually(lambda: len(station.identifiers()) == 29)
        restored = Station(tmp_path / "restored", station.folder / "keys")
        assert station.run("backup", restored.folder / "state/ledger.sqlite3").exit_code == 0
    station.build(now=at(900))
    restored.build(now=at(900))
    assert files_in(restored.site) == files_in(station.site)


@pytest.mark.slow
def test_a_large_import_with_helpers_gives_what_one_process_gives(station, tmp_path, keys):
    bulletins = [tex(segment(zones="HIZ001"), event=f"e{n // 4}", number=n % 4 + 1, issued=at(n)) for n in range(400)]
    station.deliver(*bulletins)
    build = [*COMMAND, "build", "--now", at(9000).isoformat(), "-c", station.config]
    subprocess.run(build, check=True, stdout=subprocess.DEVNULL)
    imported = files_in(station.site)
    assert sum(name.endswith("/PAAQCAP.xml") for name in imported) == 400 + 1
    shutil.rmtree(station.site)
    one_core = {min(os.sched_getaffinity(0))}
    subprocess.run(build, check=True, preexec_fn=lambda: os.sched_setaffinity(0, one_core))
    assert files_in(station.site) == imported
