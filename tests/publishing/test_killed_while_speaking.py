"""A publisher that dies at each step of an authority's word. The next start must finish it, and only once."""

import itertools
import shutil
import signal
import subprocess

import pytest

from tests.support.bulletins import at
from tests.support.coasts import AUTHORITY, CURRY
from tests.support.machine import files_in
from tests.support.station import COMMAND, Station

# It dies just before its Nth step that can last: a commit, a rename or the removal of a file.
DYING_AT_A_STEP = """
import itertools, os, signal, sys
from tsunami_feed.cli import main
from tsunami_feed.ledger.database import Database

steps = itertools.count()

def step():
    if next(steps) == int(sys.argv[1]):
        os.kill(os.getpid(), signal.SIGKILL)

def commit(database):
    step()
    super(Database, database).commit()

Database.commit = commit
sys.addaudithook(lambda event, _: event in ("os.rename", "os.remove") and step())
main(sys.argv[2:])
"""
WORD = "alert", "warning", "Go up.", "--yes", "--now", at(1).isoformat()
STRIDE = 4  # Each of so many tests takes every fourth step.


@pytest.mark.slow
@pytest.mark.parametrize("first", range(STRIDE))
def test_a_kill_at_any_step_keeps_the_word_with_the_same_bytes(tmp_path, keys, first):
    built = Station(tmp_path / "built", keys, coast=CURRY, authority=AUTHORITY)
    built.build(now=at(0))
    untroubled = copy_of(built, tmp_path / "untroubled", keys)
    untroubled.run(*WORD)
    untroubled.build(now=at(2))
    for step in itertools.count(first, STRIDE):
        station = copy_of(built, tmp_path / "killed", keys)
        ended = subprocess.run(
            [COMMAND[0], "-c", DYING_AT_A_STEP, str(step), *WORD, "-c", station.config], capture_output=True
        )
        if ended.returncode != -signal.SIGKILL:
            break
        was_handed_over = step >= 2  # Its first two steps put the request in place.
        station.build(now=at(2))
        assert len(station.entries("feeds/authority.xml")) == was_handed_over, step
        assert not was_handed_over or files_in(station.site) == files_in(untroubled.site), step
    assert (ended.returncode, step > 30) == (0, True)


def copy_of(station, folder, keys):
    shutil.rmtree(folder, ignore_errors=True)
    copy = Station(folder, keys, **station.settings)
    for name in ("site", "state"):
        shutil.copytree(station.folder / name, folder / name)
    return copy
