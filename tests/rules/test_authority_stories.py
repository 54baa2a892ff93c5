"""Invented days on which the centres' alerts and threats are mixed with an authority's words.

The truth is kept here, from what was done and in what order. It shares no code with the product.
"""

import random
from collections import Counter
from dataclasses import dataclass, field, replace

import pytest

from tests.support.bulletins import at, tex
from tests.support.office import CURRY, TONGA, Office
from tests.support.officer import Officer
from tests.support.seeds import seeds
from tsunami_feed import read_tex
from tsunami_feed.errors import RequestRefusedError
from tsunami_feed.model import Level, Origin, Point, Segment, Threat
from tsunami_feed.rules.coast import State

BLANK = read_tex(tex())
WEIGHTS = {None: 0, "Watch": 1, "Advisory": 2, "Warning": 3}
HEIGHTS = {None: 0, Threat.UP_TO_1_METER: 1, Threat.UP_TO_3_METERS: 2, Threat.ABOVE_3_METERS: 3}
ZONES = sorted(CURRY.pieces)


def weight_of(threat):
    return 2 if threat is Threat.UP_TO_1_METER else 3


@dataclass
class Day:
    """What has really happened. Every step is a few minutes, so nothing lasts long enough to run out."""

    chance: random.Random
    office: Office
    minute: int = 0
    levels: dict = field(default_factory=dict)  # by earthquake and zone
    threats: dict = field(default_factory=dict)  # by earthquake
    unanswered: set = field(default_factory=set)  # the earthquakes whose threat began or rose after it last spoke
    own: dict = field(default_factory=dict)  # its own level, by piece
    cleared: set = field(default_factory=set)

    def a_bulletin(self):
        name = self.chance.choice(["first", "first", "second"])
        segments = self._threats(name) if self.office.authority.coast is TONGA else self._alerts(name)
        origin = Origin(time=at(-5 if name == "first" else -200), point=Point(-20, -173), magnitude=8, places=(name,))
        product = (
            {"product": "WEPA40", "centre": "PHEB", "issued_by": "PHEB"} if self.office.authority.coast is TONGA else {}
        )
        header = {"event_id": name, "number": self.minute, "issued": at(self.minute), "origin": origin}
        self.office.admit(replace(BLANK, **header, **product, segments=segments), at(self.minute))

    def an_alert(self):
        level, pieces = self.chance.choice(["Warning", "Advisory", "Watch"]), self._some_pieces()
        self.office.alert(self.minute, level, pieces)
        self.own |= dict.fromkeys(pieces, level)
        self.cleared -= {*pieces}
        self.unanswered.clear()

    def an_all_clear(self):
        pieces = self._some_pieces()
        if any(level and zone in pieces for (_, zone), level in self.levels.items()):
            with pytest.raises(RequestRefusedError):
                self.office.all_clear(self.minute, pieces)
            return
        self.office.all_clear(self.minute, pieces)
        self.own |= dict.fromkeys(pieces)
        self.cleared |= {*pieces}
        self.unanswered.clear()

    def an_unreadable_bulletin(self):
        self.office.last_unreadable = at(self.minute)
        self.cleared.clear()

    def least_weight(self):
        threats = (weight_of(band) for name, band in self.threats.items() if band and name in self.unanswered)
        return max([0, *threats, *(WEIGHTS[level] for level in (*self.levels.values(), *self.own.values()))])

    def _some_pieces(self):
        pieces = sorted(self.office.authority.coast.pieces)
        return self.chance.sample(pieces, self.chance.randint(1, len(pieces)))

    def _alerts(self, name):
        """Each bulletin names both zones."""
        said = {zone: self.chance.choice([*WEIGHTS, None, None]) for zone in ZONES}
        for zone, level in said.items():
            if WEIGHTS[level] > WEIGHTS[self.levels.get((name, zone))]:
                self.cleared.clear()
            elif not level and (name, zone) not in self.levels:  # It ends an alert that was never seen.
                self.cleared.discard(zone)
            self.levels[name, zone] = level
        by_level = {Level(level or "Cancellation"): [z for z in ZONES if said[z] == level] for level in said.values()}
        ordered = sorted(by_level.items(), key=lambda each: each[0].rank)
        return tuple(
            Segment(n, level, zones=tuple(zones), has_zone_list=True) for n, (level, zones) in enumerate(ordered, 1)
        )

    def _threats(self, name):
        band = self.chance.choice([*HEIGHTS, self.threats.get(name)])
        if HEIGHTS[band] > HEIGHTS[self.threats.get(name)]:
            self.unanswered.add(name)
            self.cleared.clear()
        self.threats[name] = band
        return (Segment(1, Level.THREAT if band else Level.CANCELLATION, band, zone_names=("TONGA",)),)


def weight_of_the_heading(answer):
    if answer.level is Level.THREAT:
        return weight_of(answer.parts[0].segment.threat)
    return WEIGHTS[answer.level]


def play(seed):
    coast = [CURRY, TONGA][seed % 2]
    day, officer, states = Day(random.Random(seed), Office(coast)), Officer(coast), Counter()
    steps = {day.a_bulletin: 8, day.an_alert: 3, day.an_all_clear: 5, day.an_unreadable_bulletin: 1}
    for _ in range(14):
        day.minute += day.chance.randint(1, 6)
        (step,) = day.chance.choices(list(steps), list(steps.values()))
        step()
        if day.chance.random() < 0.25:
            continue  # It comes in one batch with the next.
        message = officer.look(day.office, at(day.minute))
        answer, where = officer.answer, f"story {seed} at minute {day.minute}"
        assert answer.authority.cleared <= day.cleared, where
        assert {piece: part.level for part in answer.authority.alerts for piece in part.pieces} == {
            piece: level for piece, level in day.own.items() if level
        }, where
        assert weight_of_the_heading(answer) >= day.least_weight(), where
        if day.cleared == coast.pieces and coast is TONGA:
            assert answer.state is State.ALL_CLEAR, where
        if message and answer.level:
            assert message.title.startswith(("Tsunami", "Lowered to")) and f"Tsunami {answer.level}" in message.title, (
                where
            )
        states[answer.state] += 1
    return states


@pytest.mark.parametrize("first", seeds(range(0, 1000, 100), quick=2))
def test_no_all_clear_outlives_later_danger_and_no_heading_is_too_low(first):
    states = sum(map(play, range(first, first + 100)), Counter())
    assert {State.ALERT, State.ALL_CLEAR, State.AWAITING_ALL_CLEAR, State.CALM} <= set(states)
