"""Invented days on one coast, told as values through the product's own answer, changes and messages.

The truth comes from `tests/support/model.py`, which shares no code with the product.
"""

import random
import re
from collections import Counter
from dataclasses import replace

import pytest

from tests.support.bulletins import at, tex
from tests.support.model import RANKS, Issued, level_of
from tests.support.officer import Officer
from tests.support.seeds import seeds
from tests.support.values import Held
from tsunami_feed import read_tex
from tsunami_feed.model import Level, Origin, Point, Segment
from tsunami_feed.rules.coast import ChangeCause, State

OWN = ("ORZ021", "ORZ022")
ZONES = (*OWN, "ORZ103")
A_DAY = 24 * 60
BLANK = read_tex(tex())
OF_ALERTS = {each for each in list(ChangeCause)[: list(ChangeCause).index(ChangeCause.SOONER)] if "own " not in each}


class Earthquake:
    """One event's bulletins, and those of them that have arrived. Its first has an alert for the coast."""

    def __init__(self, chance, name, minute):
        self.name = name
        self.origin = Origin(time=at(minute - 5), point=Point(50, -150), magnitude=8, places=(name,))
        self.arrived = []
        self.issued = []
        levels = {chance.choice(OWN): chance.choice(list(RANKS))}
        last = chance.randint(1, 5)
        for number in range(1, last + 1):
            if number == 1 or chance.random() < 0.85:  # The others are lost.
                self.issued.append(Issued(number, minute, "zones", levels, {}))
            levels = self._next(chance, levels, is_the_last=number == last - 1)
            minute += chance.choice([10, 30, 60, 60, 200])

    @staticmethod
    def _next(chance, before, *, is_the_last):
        alerted = {zone: level for zone, level in before.items() if level in RANKS}
        if is_the_last and chance.random() < 0.7:
            return dict.fromkeys(ZONES, "Cancellation")
        levels = alerted | {zone: chance.choice([*RANKS, "Cancellation", None]) for zone in chance.sample(ZONES, 2)}
        return {zone: level for zone, level in levels.items() if level} or {"ORZ103": "Watch"}

    def as_bulletin(self, issued):
        by_level = {level: [z for z in ZONES if issued.categories.get(z) == level] for level in Level}
        parts = [(level, zones) for level, zones in by_level.items() if zones]
        segments = tuple(
            Segment(n, level, zones=tuple(zones), has_zone_list=True) for n, (level, zones) in enumerate(parts, 1)
        )
        header = {"event_id": self.name, "number": issued.number, "issued": at(issued.minute)}
        return replace(BLANK, **header, origin=self.origin, segments=segments)

    def levels(self, minute):
        has_lapsed = not self.arrived or minute >= self.arrived[-1].minute + A_DAY
        levels = {zone: None if has_lapsed else level_of(zone, self.arrived, minute) for zone in OWN}
        return {zone: level for zone, level in levels.items() if level}


def true_causes(before, now, arrival, ran_out):
    """Each change as its cause, its earthquake and its zone. `ran_out` has the zones that await a cancellation."""
    for name in now:
        is_another = not before[name] and any(before.values())
        said = arrival[1].categories if arrival and arrival[0].name == name else {}
        for zone in OWN:
            old, new = (RANKS.get(levels[name].get(zone), 0) for levels in (before, now))
            if new > old:
                ran_out.discard((name, zone))
                yield ChangeCause.ANOTHER_EARTHQUAKE if is_another else ChangeCause.RAISED, name, zone
            elif said.get(zone) == "Cancellation" and (old or (name, zone) in ran_out):
                ran_out.discard((name, zone))
                yield ChangeCause.CANCELLED, name, zone
            elif new < old and zone in said:
                yield ChangeCause.LOWERED, name, zone
            elif new < old:
                ran_out.add((name, zone))
                yield ChangeCause.RAN_OUT, name, zone


def level_in(title):
    """The level that a title leaves its reader with."""
    found = re.search(r"Tsunami (\w+) (?:for|still in effect for)", title)
    return found and found[1]


def play(seed):
    """Checks every moment of one story, and returns the causes that it had."""
    chance = random.Random(seed)
    earthquakes = [Earthquake(chance, "first", 0)]
    if seed % 4 == 0:
        earthquakes.append(Earthquake(chance, "second", chance.choice([7, 43, 97])))
    arrivals = sorted(
        ((each, issued) for each in earthquakes for issued in each.issued), key=lambda each: each[1].minute
    )
    end = arrivals[-1][1].minute
    moments = [moment for each in arrivals for moment in ((each[1].minute, None), (each[1].minute, each))]
    moments += [(end + wait, None) for wait in (61, 125, A_DAY + 1)]

    held, officer, ran_out, causes = Held(), Officer(), set(), Counter()
    before = {each.name: {} for each in earthquakes}
    for minute, arrival in moments:
        if arrival:
            arrival[0].arrived.append(arrival[1])
            held.admit(arrival[0].as_bulletin(arrival[1]), at(minute))
        now = {each.name: each.levels(minute) for each in earthquakes}
        truth = set(true_causes(before, now, arrival, ran_out))
        highest = max((level for each in now.values() for level in each.values()), key=RANKS.get, default=None)

        message = officer.look(held, at(minute))
        answer = officer.answer
        changes = [each for each in officer.news.changes if each.cause in OF_ALERTS] if message else []
        where = f"story {seed} at minute {minute}"
        assert {
            (each.cause, each.earthquake.event_id, spot.place) for each in changes for spot in each.spots
        } == truth, where
        assert (answer.level, answer.state is State.ALERT) == (highest, bool(highest)), where
        assert not message or level_in(message.title) == highest, f"{where}: {message.title}"
        assert bool(message) == bool(truth) or officer.news.changes[0].cause is ChangeCause.DOUBT_OVER, where
        causes.update(cause for cause, _, _ in truth)
        before = now
    return causes


@pytest.mark.parametrize("first", seeds(range(0, 1000, 100), quick=2))
def test_each_change_has_its_true_cause_and_the_officer_is_left_with_the_true_level(first):
    causes = sum(map(play, range(first, first + 100)), Counter())
    assert set(causes) == OF_ALERTS - {ChangeCause.WITHDRAWN, ChangeCause.NARROWED}
