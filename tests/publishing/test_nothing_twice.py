"""A build renders only what has changed, and still leaves the site as `build --full` would."""

import random
from datetime import timedelta

import pytest

from tests.support.bulletins import ALEUTIANS, KODIAK, OAHU, OREGON, at, segment, site, statement, tex, threat
from tests.support.coasts import AUTHORITY, CURRY
from tests.support.machine import files_in
from tests.support.seeds import seeds
from tests.support.texts import EVALUATING, earliest_impacts, part, threat_text, zoned_text

LEVELS = ["Warning", "Warning", "Advisory", "Watch", "Cancellation", "Cancellation"]
MINUTES = [1, 10, 25, 50, 70, 130, 400, 1000, 1500]
SETTINGS = [{}, {"coast": {"name": "Kodiak", "covers": ["AK"]}}, {"mode": "exercise"}]


class Happenings:
    """Each method is one thing that can happen to a station between two builds."""

    def __init__(self, station, chance):
        self.station = station
        self.chance = chance
        self.now = at(0)
        self._numbers = {}

    def one_more(self):
        weights = {
            self.an_alert: 7, self.a_threat: 3, self.a_text: 2, self.a_statement: 2, self.a_broken_file: 1,
            self.a_notice: 1, self.a_withdrawal: 1, self.a_lost_file: 2, self.time_passes: 10,
        }  # fmt: skip
        weights |= {self.a_word_of_its_own: 8} if "authority" in self.station.settings else {}
        (happening,) = self.chance.choices(list(weights), list(weights.values()))
        happening()
        return happening.__name__

    def an_alert(self):
        chance = self.chance
        product, coasts = chance.choice([("WEAK51", [KODIAK, ALEUTIANS, OREGON])] * 2 + [("WEHW40", [OAHU])])
        named = chance.sample(coasts, chance.randint(1, len(coasts)))
        parts = [segment(chance.choice(LEVELS), zones, f"Coast {zones}") for zones in named]
        self._deliver(parts, product, sites=[self._forecast("Seward, Alaska"), self._forecast("Hilo, Hawaii")])

    def a_threat(self):
        in_fiji = "LAU GROUP" if self.now.minute % 2 else "FIJI"  # The first is a name that we do not know.
        named = self.chance.sample(["MEXICO", "CHILE", in_fiji, "HAWAII"], self.chance.randint(0, 2))
        self._deliver([threat(*named) if named else statement()], "WEPA40", sites=[self._forecast("Arica, Chile")])

    def a_statement(self):
        text = self.chance.choice(["All is well.", f"{EVALUATING} {earliest_impacts(self.now + timedelta(hours=1))}"])
        self._deliver([statement()], self.chance.choice(["WEAK53", "WEGM42"]), tsunamiBulletinBody=text)

    def a_text(self):
        header = {"number": self._number("text"), "issued": self.now}
        zoned = zoned_text(part(action=self.chance.choice(["NEW", "CON", "CAN"])), **header)
        self.station.deliver(self.chance.choice([zoned, threat_text(**header)]))

    def a_broken_file(self):
        broken = self.station.inbox / "brokenTEX.xml"
        if broken.exists():
            broken.unlink()
        else:
            broken.write_bytes(tex(segment("Wrning"), event="broken", issued=self.now))

    def a_notice(self):
        self._run("notice", *self.chance.choice([["Stay clear."], ["The pier is shut.", "--hours", 1], ["--clear"]]))

    def a_word_of_its_own(self):
        chance = self.chance
        covers = chance.choice([[], [], ["--covers", "ORZ022"]])
        alert = ["alert", chance.choice(["warning", "watch"]), "Go.", "--hours", chance.choice([1, 24]), *covers]
        own = self.station.identifiers("feeds/authority.xml") if self.station.site.exists() else []
        withdrawals = [["withdraw", each, "--reason", "A slip."] for each in own[:1]]
        self._run(*chance.choice([alert, ["all-clear", "Go home.", *covers], *withdrawals]), "--yes")

    def a_withdrawal(self):
        if (self.station.site / "feeds/all.xml").exists() and (published := self.station.identifiers()):
            self._run("withdraw", self.chance.choice(published), "--reason", "Sent in error.", "--yes")

    def a_lost_file(self):
        folder = self.station.site / self.chance.choice(["", "events", "feeds", "archive"])
        if files := sorted(path for path in folder.rglob("*") if path.is_file()):
            path = self.chance.choice(files)
            if self.chance.random() < 0.5:
                path.unlink()
            else:
                path.write_bytes(b"")

    def time_passes(self):
        self.now += timedelta(minutes=self.chance.choice(MINUTES))

    def build(self, station, *options):
        assert station.run("build", "--now", self.now.isoformat(), *options).exit_code in (0, 1)

    def _run(self, *arguments):
        self.station.run(*arguments, "--now", self.now.isoformat())

    def _number(self, series):
        """Mostly the next. Sometimes one is missed, corrected or late."""
        self._numbers[series] = max(self._numbers.get(series, 0) + self.chance.choice([1, 1, 1, 1, 2, 0, -1]), 1)
        return self._numbers[series]

    def _forecast(self, name):
        arrival = self.now + timedelta(minutes=self.chance.choice(MINUTES[:6]))
        return site(name, predictedArrivalTime=f"{arrival:%Y-%m-%dT%H:%M:%SZ}")

    def _deliver(self, parts, product, **more):
        chance = self.chance
        event = chance.choice(["one", "one", "two"])
        origin = (f"{at(-5 if chance.random() < 0.5 else -300):%Y-%m-%dT%H:%M:%SZ}", 56.1, -149.9)
        issued = self.now + timedelta(minutes=chance.choice([0] * 8 + [-90, 1600]))
        header = {"event": event, "product": product, "number": self._number((event, product)), "issued": issued}
        is_a_test = "true" if chance.random() < 0.1 else None
        self.station.deliver(tex(*parts, **header, origin=origin, testMessage=is_a_test, **more))


def differences(station, happenings):
    """The files that `build --full` changes or adds."""
    before = files_in(station.site)
    happenings.build(station, "--full")
    return sorted(name for name, data in files_in(station.site).items() if before.get(name) != data)


def play(station, seed, *, steps, compare_every, settings=None):
    station.configure(**settings or SETTINGS[seed % len(SETTINGS)])
    happenings = Happenings(station, random.Random(seed))
    told = []
    signed = {}
    for step in range(1, steps + 1):
        told.append(happenings.one_more())
        happenings.build(station)
        for path in (*station.site.glob("events/P*/**/*.xml"), *station.site.glob("authority/*/CAP.xml")):
            assert signed.setdefault(path, path.read_bytes()) == path.read_bytes(), f"{path} changed after {told}"
        if step % compare_every == 0:
            found = differences(station, happenings)
            assert not found, f"{found} after {told}"


@pytest.mark.parametrize("seed", seeds(range(3), quick=1))
def test_after_anything_the_site_is_that_of_a_full_build(station, seed):
    play(station, seed, steps=18, compare_every=3)


@pytest.mark.parametrize("seed", seeds(range(2), quick=0))
def test_with_an_authority_too(station, seed):
    coast = {"name": "Two coasts", "covers": ["ORZ021", "ORZ022", "country/MX"]} if seed % 2 else CURRY
    play(station, seed, steps=18, compare_every=3, settings={"coast": coast, "authority": AUTHORITY})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "steps"),
    [
        pytest.param(110, 23, id="an ID comes back after its bulletins have moved to another event"),
        pytest.param(119, 11, id="a late twin changes what a statement is compared with"),
        pytest.param(211, 42, id="the other centre's bulletins go on for days"),
        pytest.param(224, 30, id="an old event decides which series a text is in"),
        pytest.param(228, 36, id="two events have bulletins in one folder"),
    ],
)
def test_after_rare_turns_too(station, seed, steps):
    play(station, seed, steps=steps, compare_every=steps)
