"""Two machines share one target while they are killed and cut off, and while an officer speaks and withdraws.

No alert may be lost, revived or doubled, and no signed file may change.
Usage: python -m tools.standby_crash_test [ROUNDS] [SEED]
"""

import json
import os
import re
import sqlite3
import subprocess
import sys
import threading
import time
from collections import Counter
from contextlib import ExitStack, closing
from datetime import UTC, datetime, timedelta
from unittest.mock import patch

from tests.support.bulletins import segment, tex
from tests.support.coasts import AUTHORITY, CURRY
from tests.support.machine import eventually, files_in, free_port
from tests.support.messages import cap_link, parsed
from tests.support.servers import OpenSSH, Relay
from tests.support.station import BASE_URL, Station
from tests.support.texts import part, zoned_text
from tools.batches import run_in_batches
from tsunami_feed.signing.keys import create_key

ROUNDS_FOR_A_PAIR = 25  # then a new one, so that checking stays quick
ROUND_TRIP = 0.02
PATIENCE_SECONDS = 120
UNTIL_LATE_SECONDS = 100
UNTIL_A_HEARTBEAT_SECONDS = 31
TROUBLES = {"kill": 4, "kill and restart": 2, "long cut": 2, "short cut": 1, "kill the other": 1}
SIGNED = ("events/P*/**/*CAP.xml", "events/P*/**/area-*.xml", "events/P*/**/ipaws-*.xml", "authority/*/CAP.xml")
# Both machines' clocks are moved on by what a file says, so that nobody waits for a heartbeat to be late.
WATCH = """
import sys
from datetime import timedelta
from pathlib import Path
from tsunami_feed.cli import main
from tsunami_feed.model import Clock
skipped = lambda: int(Path(sys.argv[1]).read_text())
now, seconds = Clock.now, Clock.seconds
Clock.now = lambda clock: now(clock) + timedelta(seconds=skipped())
Clock.seconds = lambda clock: seconds(clock) + skipped()
main(["watch", "-c", sys.argv[2]])
"""


class SharedClock:
    def __init__(self, path):
        self.path = path
        self._skipped = 0
        self.skip(0)

    def skip(self, seconds):
        self._skipped += seconds
        self.path.with_suffix(".new").write_text(str(self._skipped))
        self.path.with_suffix(".new").replace(self.path)

    def now(self):
        return datetime.now(UTC).replace(microsecond=0) + timedelta(seconds=self._skipped)


class Machine:
    def __init__(self, folder, keys, server, clock, stack, **settings):
        self._clock = clock
        self._server = server
        self.link = stack.enter_context(Relay(server.port, ROUND_TRIP).up())
        with (server.ssh / "known_hosts").open("a") as known:
            known.write(f"[127.0.0.1]:{self.link.port} {(server.config.parent / 'host_key.pub').read_text()}")
        target = server.target.replace(f":{server.relay.port}/", f":{self.link.port}/")
        self.station = Station(folder, keys, coast=CURRY, authority=AUTHORITY, deploy=[target], **settings)
        self.log = folder / "watch.log"
        self._process = None
        self._starts_before = 0
        stack.callback(self.kill)

    def start(self):
        if not self._process:
            self._starts_before = self._starts()
            command = [sys.executable, "-c", WATCH, self._clock.path, self.station.config]
            with self.log.open("ab") as log:
                self._process = subprocess.Popen(
                    command, env=os.environ | self._server.environment, stdout=log, stderr=log
                )

    def is_watching(self):
        """Until then, an officer's command would publish by itself, and keep it from starting."""
        return self._starts() > self._starts_before

    def _starts(self):
        return self.log.read_text().count(" watching ") if self.log.exists() else 0

    def kill(self):
        if process := self._process:
            has_ended = process.poll() is not None
            process.kill()
            process.wait()
            self._process = None
            assert not has_ended, self.log.read_text()

    def set_link(self, *, is_up):
        self.link.to_port = self._server.port if is_up else free_port()
        self.link.cut()

    def say(self, *arguments):
        result = self.station.run(*arguments, "--now", self._clock.now().isoformat())
        assert result.exit_code == 0, result.output

    def query(self, sql):
        path = self.station.folder / "state/ledger.sqlite3"
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as ledger:
            return [row[0] for row in ledger.execute(sql)]

    @property
    def name(self):
        return json.loads(*self.query("SELECT value FROM settings WHERE key = 'publisher'"))


class Subscriber:
    """Reads the target's feeds without a pause. Each must go through the true states in order, and never back."""

    def __init__(self, root):
        self._root = root
        self.truth = {"bulletin": [()], "authority": [()], "notice": [()]}
        self._reached = dict.fromkeys(self.truth, 0)
        self._lock = threading.Lock()
        self._signed = {}
        self.caps_seen = set()
        self.faults = []

    def look(self):
        with self._lock:
            for subject, state in self._states().items():
                to_come = self.truth[subject][self._reached[subject] :]
                if state in to_come:
                    self._reached[subject] += to_come.index(state)
                else:
                    self.faults.append(f"the {subject} shown is {state}, and not one of {to_come}")

    def has_seen_the_last(self, subject):
        self.look()
        assert not self.faults, self.faults[0]
        return self.truth[subject][self._reached[subject]] == self.truth[subject][-1]

    def check_the_signed_files(self):
        signed = {path: path.read_bytes() for pattern in SIGNED for path in self._root.glob(pattern)}
        changed = [path for path, data in self._signed.items() if signed.get(path) != data]
        assert not changed, f"{changed[0]} has changed"
        self._signed = signed

    def _states(self):
        in_effect = [cap_link(entry) for entry in self._entries("active")]
        own = self._entries("authority")
        self.caps_seen.update(in_effect, map(cap_link, (*self._entries("all"), *own)))
        return {
            "bulletin": tuple(int(re.search(r"/(\d+)/WEPA41/", link)[1]) for link in in_effect),
            "authority": tuple(re.search(r"Word \d+", entry.findtext("summary"))[0] for entry in own[:1]),
            "notice": tuple(entry.findtext("summary") for entry in self._entries("notices")),
        }

    def _entries(self, feed):
        path = self._root / f"feeds/{feed}.xml"
        return parsed(path.read_bytes()).findall("entry") if path.exists() else []


class Story:
    """What the centre and the officer say. Each happening returns what to do if it never became public."""

    def __init__(self, clock, truth, chance):
        self._clock = clock
        self._truth = truth
        self._chance = chance
        self._origin = clock.now() - timedelta(minutes=1)
        self._event = 0
        self._number = 0
        self._standing = []  # the number of each of the event's bulletins, and what it leaves in effect
        self._words = 0
        self._has_an_alert = False

    def bulletin(self, uploader, other, tally):
        """Each machine gets it in a form of its own, and the standby's routes may miss it."""
        if self._standing and not self._standing[-1][1]:
            self._event, self._number, self._standing = self._event + 1, 0, []
            self._origin -= timedelta(minutes=10)
        self._number += 1
        ends = bool(self._standing) and self._chance.random() < 0.4
        self._standing.append((self._number, () if ends else (self._number,)))
        self._truth["bulletin"].append(self._standing[-1][1])
        forms = self._forms(ends)
        for machine in self._chance.sample([uploader, other], 2) if self._chance.random() < 0.7 else [uploader]:
            machine.station.deliver(self._chance.choice(forms))
        tally["bulletins"] += 1
        return lambda survivor: survivor.station.deliver(self._chance.choice(forms))

    def withdrawal(self, uploader, other, tally):
        if not self._standing:
            return self.bulletin(uploader, other, tally)
        number, _ = self._standing.pop()
        self._truth["bulletin"].append(self._standing[-1][1] if self._standing else ())
        event_ids = f"e{self._event}", f"ntwc{self._origin:%Y%m%d%H%M}"
        query = f"""SELECT identifier FROM bulletins WHERE event_id IN {event_ids} AND NOT is_withdrawal
                    AND identifier LIKE 'PAAQ-{number}-%' AND identifier NOT LIKE '%-restated%' ORDER BY seq"""
        tally["withdrawals"] += 1
        return self._said(uploader, "withdraw", uploader.query(query)[-1], "--reason", "It was a drill.", "--yes")

    def notice(self, uploader, other, tally):
        self._words += 1
        self._truth["notice"].append((f"Notice {self._words}.",))
        tally["notices"] += 1
        return self._said(uploader, "notice", f"Notice {self._words}.")

    def authority(self, uploader, other, tally):
        self._words += 1
        self._has_an_alert = not self._has_an_alert or self._chance.random() < 0.5
        self._truth["authority"].append((f"Word {self._words}",))
        command = ["alert", self._chance.choice(["warning", "advisory"])] if self._has_an_alert else ["all-clear"]
        tally["words of the authority"] += 1
        return self._said(uploader, *command, f"Word {self._words}.", "--yes")

    def _said(self, machine, *arguments):
        machine.say(*arguments)
        return lambda survivor: survivor.say(*arguments)

    def _forms(self, ends):
        facts = {"number": self._number, "issued": self._clock.now().replace(second=0), "product": "WEPA41"}
        origin = self._origin.replace(second=0)
        action = "CAN" if ends else "CON" if self._number > 1 else "NEW"
        return [
            zoned_text(part(action=action, tracking=self._event + 1), origin=origin, **facts),
            tex(
                segment("Cancellation" if ends else "Warning"),
                event=f"e{self._event}",
                origin=(origin.isoformat(), 56.1, -149.9),
                **facts,
            ),
        ]


class Pair:
    def __init__(self, folder, stack, chance):
        self._chance = chance
        self._server = stack.enter_context(OpenSSH(folder).up())
        self._clock = SharedClock(folder / "skipped")
        (keys := folder / "keys").mkdir()
        create_key(keys / "signing.key", keys / "signing.cer")
        self.uploader = Machine(folder / "first", keys, self._server, self._clock, stack)
        self.other = Machine(folder / "standby", keys, self._server, self._clock, stack, standby=True)
        self._subscriber = Subscriber(self._server.root)
        self._story = Story(self._clock, self._subscriber.truth, chance)
        stopped = threading.Event()
        reading = threading.Thread(target=self._read_until, args=[stopped])
        reading.start()
        stack.callback(lambda: (stopped.set(), reading.join()))
        self.uploader.start()
        self._wait_for_an_uploader()
        self.other.start()

    def play_a_round(self, tally):
        chance, story = self._chance, self._story
        happenings = {
            "bulletin": chance.choice([story.bulletin, story.bulletin, story.withdrawal]),
            "notice": story.notice,
            "authority": story.authority,
        }
        subjects = chance.sample(list(happenings), chance.randint(1, 3))
        trouble = chance.choices(list(TROUBLES), list(TROUBLES.values()))[0]
        if trouble in ("kill", "long cut") and chance.random() < 0.25:  # It then signs what nobody will see.
            self.uploader.set_link(is_up=False)
        if_unheard = {subject: happenings[subject](self.uploader, self.other, tally) for subject in subjects}
        time.sleep(chance.choice([0.1, 0.3, 1]) * chance.random())
        before = self.uploader
        self._cause(trouble)
        self._subscriber.check_the_signed_files()
        self._wait_for_an_uploader()
        for subject in (each for each in subjects if self.uploader is not before):
            if not self._subscriber.has_seen_the_last(subject):  # What has been public is never given again.
                if_unheard[subject](self.uploader)
                tally["given again, since they were never public"] += 1
        eventually(lambda: all(map(self._subscriber.has_seen_the_last, happenings)), seconds=PATIENCE_SECONDS)
        self.other.set_link(is_up=True)
        self.other.start()
        self._check()
        tally.update({"rounds": 1, trouble: 1, "take-overs": self.uploader is not before})

    def finish(self):
        """Whatever a machine has learnt or given up, its site must be what a clean rendering of its ledger gives."""
        for machine in (self.uploader, self.other):
            machine.kill()
            machine.set_link(is_up=False)
            build = "build", "--now", self._clock.now().isoformat()
            with patch.dict(os.environ, self._server.environment):
                machine.station.run(*build)
                as_it_was = files_in(machine.station.site)
                machine.station.run(*build, "--full")
            stale = [path for path, data in files_in(machine.station.site).items() if as_it_was.get(path) != data]
            assert not stale, f"{stale[0]} was stale"

    def _cause(self, trouble):
        if trouble == "kill the other":
            self.other.kill()
        elif trouble == "short cut":
            self.uploader.link.cut()
        else:
            self.uploader.set_link(is_up=False) if trouble == "long cut" else self.uploader.kill()
            time.sleep(10 * ROUND_TRIP)  # What was on its way lands.
            if trouble != "kill and restart" or self._chance.random() < 0.5:
                self._clock.skip(UNTIL_LATE_SECONDS)
            if trouble == "kill and restart":
                time.sleep(self._chance.uniform(0, 1.5))
                self.uploader.start()

    def _wait_for_an_uploader(self):
        """Until one of the two has a fresh heartbeat on the target, and owes it nothing."""

        def has_caught_up():
            status = json.loads(self._server.read("status.json") or "{}")
            if "claimed" in status or status.get("heartbeat_due", "") <= f"{self._clock.now():%FT%TZ}":
                return False
            if status["publisher"] != self.uploader.name:
                self.uploader, self.other = self.other, self.uploader
            owed = """SELECT count(*) FROM files
                      WHERE NOT EXISTS (SELECT 1 FROM uploads WHERE path = files.path AND digest = files.digest)"""
            return self.uploader.is_watching() and self.uploader.query(owed) == [0]

        eventually(has_caught_up, seconds=PATIENCE_SECONDS)

    def _check(self):
        if self._chance.random() < 0.5:  # The standby then looks at the site. Otherwise it is behind at a take-over.
            self._clock.skip(UNTIL_A_HEARTBEAT_SECONDS)
            fresh = f"{self._clock.now():%FT%TZ}"
            eventually(lambda: json.loads(self._server.read("status.json"))["generated"] >= fresh, PATIENCE_SECONDS)
        self._wait_for_an_uploader()
        self._subscriber.check_the_signed_files()
        assert not self._subscriber.faults, self._subscriber.faults[0]
        for link in self._subscriber.caps_seen.copy():
            path = link.removeprefix(BASE_URL)
            ours = self.uploader.station.file(path)
            assert ours.exists() and ours.read_bytes() == self._server.read(path), f"the uploader has lost {path}"
        for machine in (self.uploader, self.other):
            assert not re.search("Traceback|a fault in tsunami-feed", machine.log.read_text()), machine.log.read_text()

    def _read_until(self, stopped):
        while not stopped.wait(0.03):
            self._subscriber.look()


def standby_crash_test(folder, rounds, chance):
    tally = Counter()
    with ExitStack() as stack:
        pair = Pair(folder, stack, chance)
        for _ in range(rounds):
            pair.play_a_round(tally)
        pair.finish()
    return tally


def main(rounds=300, seed=1):
    run_in_batches(standby_crash_test, "rounds", rounds, ROUNDS_FOR_A_PAIR, seed)
    print("No alert was lost, revived or doubled, and no signed file changed.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
