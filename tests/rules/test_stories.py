"""Invented events whose truth is known, told through routes that lose, delay and damage their bulletins."""

import importlib
from dataclasses import replace

import pytest

from tests.support.machine import SHARED, needs_shared
from tests.support.seeds import seeds
from tests.support.values import Held, read_once
from tsunami_feed import TexError, geo
from tsunami_feed.reading import pieces_of
from tsunami_feed.rules import trust
from tsunami_feed.rules.coast import answer_for, no_sites

pytestmark = needs_shared


@pytest.fixture
def stories(monkeypatch):
    monkeypatch.syspath_prepend(SHARED / "tools")
    monkeypatch.setattr("sys.dont_write_bytecode", True)
    return importlib.import_module("stories")


class Listener:
    """Keeps the doubts too, as the inbox does."""

    def __init__(self):
        self.held = Held()
        self.concerns = []

    def hear(self, files, now):
        for name, data in files.items():
            is_beside_its_json = name.endswith(".txt") and name.replace(".txt", ".json") in files
            for piece in () if is_beside_its_json else pieces_of(data):
                self._read(
                    piece.data, files.get(name.replace(".json", ".txt")) if name.endswith(".json") else None, now
                )

    def _read(self, data, text, now):
        try:
            bulletin = read_once(data, text).bulletin
        except TexError:
            self.concerns.append(trust.of_unreadable(None, now, is_test=False))
            return
        self.held.admit(bulletin, now)
        if bulletin.is_cut:
            self.concerns.append(trust.of_cut_text(bulletin, now))

    def facts(self, now):
        unanswered = [c for c in self.concerns if not (c.awaited and trust.is_answered(c.awaited, self.held.entries))]
        return replace(self.held.facts(now, trust.doubts_at(now, unanswered)), sites_of=no_sites)


def coast_of(key, place):
    return geo.coast_covering(key if place.audience == "west" else place.coast, name="Our coast")


def shown_and_unplaced(facts, places):
    """Each place's level where an alert names it, and where one only may include it."""
    answers = {key: answer_for(coast_of(key, place), facts) for key, place in places.items()}
    levels = {True: {}, False: {}}
    for key, answer in answers.items():
        for part in reversed(answer.parts):
            levels[part.is_certain][key] = part.segment.level.value
    return levels[True], levels[False]


def tellings(stories, seed):
    """With texts that are cut, and again if garbling changes any."""
    cut, garbled = stories.story(seed), stories.story(seed, garbled=True)
    return {"cut": cut} if garbled == cut else {"cut": cut, "garbled": garbled}


def first_fault(stories, steps):
    listener = Listener()
    for step in steps:
        listener.hear(step.files, step.now)
        facts = listener.facts(step.now)
        shown, unplaced = shown_and_unplaced(facts, {key: stories.PLACES[key] for key in step.least})
        faults = list(step.faults(shown, bool(answer_for(geo.WHOLE_OCEAN, facts).doubts), unplaced))
        faults += (f"the second opinion had to raise {alert.source.identifier}" for alert in facts.board.faults)
        if faults:
            return f"at {step.now:%H:%M}, {faults[0]}"
    return None


@pytest.mark.parametrize("first", seeds(range(1, 1001, 50), quick=1))
def test_every_place_has_its_true_level_after_each_arrival(stories, first):
    faults = {
        (seed, damage): first_fault(stories, steps)
        for seed in range(first, first + 50)
        for damage, steps in tellings(stories, seed).items()
    }
    assert {story: fault for story, fault in faults.items() if fault} == {}
