"""Whatever has happened, "nothing owed" means that the target equals the site."""

import random
import shutil
import sqlite3
from contextlib import closing

import pytest

from tests.ledger.test_ledger import ledger_of, restore
from tests.support.bulletins import at, segment, statement, tex
from tests.support.machine import files_in
from tsunami_feed.delivery.targets import folder


def differences(station):
    target = files_in(station.folder / "mirror")
    return [path for path, data in files_in(station.site).items() if target.get(path) != data]


class Troubles:
    def __init__(self, station, chance):
        self.station = station
        self.chance = chance
        self.state = station.folder / "state"
        self.copy = station.folder / "copy"
        self.uploads_left = None
        self.minute = 0

    def bulletin(self):
        level = self.chance.choice([segment(), segment("Cancellation"), statement()])
        self.station.deliver(tex(level, number=self.minute + 1, issued=at(self.minute)))

    def lose_the_site(self):
        shutil.rmtree(self.station.site, ignore_errors=True)

    def lose_some_files(self):
        paths = sorted(files_in(self.station.site))
        for path in [*paths[-1:], "status.json", *self.chance.sample(paths, min(len(paths), 20))]:
            (self.station.site / path).unlink(missing_ok=True)

    def fail_an_upload(self):
        self.uploads_left = self.chance.randrange(12)

    def restore(self):
        """From a plain copy, which unlike a backup still believes that it knows what the target has."""
        if self.copy.exists():
            shutil.rmtree(self.state)
            self.copy.rename(self.state)
        else:
            shutil.copytree(self.state, self.copy)

    def build(self):
        self.minute += 1
        self.station.run("build", "--now", at(self.minute).isoformat())
        self.uploads_left = None


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_after_any_mix_of_troubles(station, monkeypatch, seed):
    station.configure(deploy=["mirror"], mode="exercise")
    troubles = Troubles(station, random.Random(seed))
    replace = folder.replace_whole

    def replace_or_fail(*arguments):
        replace(*arguments)  # The worst case: it has landed, and we do not know.
        if troubles.uploads_left is not None:
            troubles.uploads_left -= 1
            if troubles.uploads_left < 0:
                raise OSError("cut off")

    monkeypatch.setattr(folder, "replace_whole", replace_or_fail)
    kinds = [troubles.lose_the_site, troubles.lose_some_files, troubles.fail_an_upload, troubles.restore]
    troubles.build()
    for _ in range(7):
        for trouble in troubles.chance.sample([*kinds, troubles.bulletin, troubles.bulletin], 3):
            trouble()
        troubles.build()
        assert station.health()["deploy"][0]["files_owed"] or differences(station) == []
    troubles.build()
    assert differences(station) == []


@pytest.mark.parametrize("lost", ["", "status.json"])
def test_a_warning_after_lost_files_reaches_the_target(station, lost):
    station.configure(deploy=["mirror"])
    station.build(tex(statement(), event="small"))
    (station.site / lost).unlink() if lost else shutil.rmtree(station.site)
    station.build(tex())
    assert differences(station) == []


def test_a_lost_list_is_sent_again_even_if_the_ledger_believes_that_the_target_has_it(station):
    station.configure(deploy=["mirror"])
    station.build()
    shutil.copytree(station.folder / "state", station.folder / "copy")
    station.build(tex())
    shutil.rmtree(station.site)
    shutil.copytree(station.folder / "copy", station.folder / "state", dirs_exist_ok=True)
    station.build(tex(segment("Cancellation"), number=2, issued=at(30)))
    assert differences(station) == []


def test_an_installation_that_had_skipped_files_heals_at_the_upgrade(station):
    restore(station, "format-2.sqlite3.gz")
    with closing(sqlite3.connect(ledger_of(station))) as database, database:
        database.execute("INSERT INTO targets (target, through) VALUES (?, 1000000)", [str(station.folder / "mirror")])
    station.configure(deploy=["mirror"])
    station.build()
    assert differences(station) == []
