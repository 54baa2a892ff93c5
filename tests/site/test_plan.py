"""What is rendered next, as a table."""

from dataclasses import replace

import pytest

from tests.support.bulletins import at, tex
from tests.support.values import Held
from tsunami_feed.rules.trust import Doubt
from tsunami_feed.site import (
    ChangedEvent,
    OnDisk,
    Situation,
    Subject,
    Topic,
    changed_events,
    event_keys,
    is_behind,
    list_keys,
    plan,
)

HELD = Held(tex())
(WARNING,) = HELD.entries
QUIET = Situation(at(40))
WARNED = Situation(at(40), HELD.board(at(40)))
OVERDUE = Situation(at(300), HELD.board(at(300)))
DOUBTFUL = replace(QUIET, doubts=(Doubt("unreadable", at(30)),))
ALERTS = Subject(Topic.ALERTS)
YEAR = Subject(Topic.YEAR, "2026")
SETUP = Subject(Topic.SETUP)
OF_THE_WARNING = {Topic.EVENT, Topic.EVENT_DETAILS, Topic.ALERTS, Topic.CENTRE, Topic.REGION}
EVERY_LIST = {Topic.CENTRE, Topic.PRODUCT, Topic.REGION, Topic.AUDIENCE, Topic.COUNTRY}


def showing(situation, *, urgent=(), deferred=()):
    return OnDisk(list_keys(situation), event_keys(situation), frozenset(urgent), frozenset(deferred))


def planned(on_disk, now, *, everything=True):
    changed = [ChangedEvent(event, [WARNING], []) for event in changed_events(on_disk, now)]
    return plan(on_disk, now, changed, [], everything=everything)


def topics(subjects):
    return {subject.topic for subject in subjects}


@pytest.mark.parametrize(
    ("on_disk", "now", "first", "then"),
    [
        pytest.param(showing(QUIET), QUIET, set(), set(), id="a quiet day"),
        pytest.param(showing(WARNED), WARNED, set(), set(), id="an alert that stands"),
        pytest.param(showing(QUIET), WARNED, OF_THE_WARNING | {Topic.AUDIENCE}, set(), id="an alert begins"),
        pytest.param(showing(WARNED), OVERDUE, OF_THE_WARNING, set(), id="its update is overdue"),
        pytest.param(showing(WARNED), QUIET, OF_THE_WARNING, {Topic.AUDIENCE}, id="it ends"),
        pytest.param(showing(QUIET), DOUBTFUL, {Topic.ALERTS}, EVERY_LIST, id="a doubt begins"),
        pytest.param(showing(DOUBTFUL), QUIET, {Topic.ALERTS}, EVERY_LIST, id="a doubt ends"),
        pytest.param(showing(QUIET, urgent=[YEAR]), QUIET, {Topic.YEAR}, set(), id="an urgent list"),
        pytest.param(showing(QUIET, deferred=[YEAR]), QUIET, set(), {Topic.YEAR}, id="a deferred list"),
        pytest.param(showing(QUIET, deferred=[YEAR, ALERTS]), QUIET, {Topic.ALERTS}, {Topic.YEAR}, id="home is first"),
        pytest.param(showing(QUIET), replace(QUIET, recent_regions={"CA"}), set(), {Topic.REGION}, id="a recent coast"),
    ],
)
def test_the_plan(on_disk, now, first, then):
    result = planned(on_disk, now)
    assert (topics(result.first), topics(result.then)) == (first, then)
    assert is_behind(on_disk, now) == bool(first or then)
    assert not is_behind(result.after, now)


def test_a_warning_does_not_wait_for_what_is_deferred():
    result = planned(showing(QUIET, urgent=[ALERTS], deferred=[YEAR]), WARNED, everything=False)
    assert YEAR not in result.first + result.then
    assert result.after.deferred == {YEAR}


def test_a_page_whose_writing_failed_is_written_again():
    assert changed_events(OnDisk(list_keys(QUIET), {WARNING.event: None}), QUIET) == [WARNING.event]


def test_only_in_a_new_site_do_the_feeds_wait_for_the_pages():
    assert planned(OnDisk(deferred=frozenset([SETUP, ALERTS])), QUIET).feeds_last
    assert not planned(showing(QUIET), WARNED).feeds_last
