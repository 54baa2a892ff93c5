import pytest

from tsunami_feed.publishing.schedule import Job, State, next_job

LATE = {"seconds_since_listed": 31}
TABLE = {
    "nothing to do": (State(), Job.WAIT),
    "a build ends": (State(for_ever=False), Job.STOP),
    "a handover before all that waits": (State(waiting=1, requests=True, handovers=True), Job.CATCH_UP),
    "bulletins before repairs": (State(waiting=1, owed=900), Job.PUBLISH),
    "repairs when nothing waits": (State(owed=900), Job.REPAIR),
    "a warning is listed at once during an import": (State(waiting=900, lists_urgent=True), Job.LIST_URGENT),
    "and during repairs": (State(owed=900, lists_urgent=True), Job.LIST_URGENT),
    "an import's own lists wait": (State(waiting=900, lists_stale=True, last_job=Job.PUBLISH), Job.PUBLISH),
    "but not past a heartbeat": (State(waiting=900, last_job=Job.PUBLISH, **LATE), Job.LIST_ALL),
    "nor do a repair's": (State(owed=900, last_job=Job.REPAIR, **LATE), Job.LIST_ALL),
    "a build has no heartbeat to keep": (State(waiting=900, last_job=Job.PUBLISH, for_ever=False, **LATE), Job.PUBLISH),
    "but a very long one lists": (
        State(waiting=9, last_job=Job.PUBLISH, for_ever=False, seconds_since_listed=601),
        Job.LIST_ALL,
    ),
    "a bulletin goes before a heartbeat": (State(waiting=1, last_job=Job.WAIT, **LATE), Job.PUBLISH),
    "and before the lists of a start": (State(waiting=1, lists_stale=True, **LATE), Job.PUBLISH),
    "stale lists when the work is done": (State(lists_stale=True, for_ever=False), Job.LIST_ALL),
    "an idle heartbeat": (State(**LATE), Job.LIST_ALL),
    "the hourly audit": (State(seconds_since_audit=3601), Job.AUDIT),
    "never before a bulletin": (State(waiting=1, seconds_since_audit=3601), Job.PUBLISH),
    "a stop leaves waiting files": (State(waiting=9, owed=9, stopping=True), Job.STOP),
    "but lists what is published": (State(waiting=9, lists_stale=True, stopping=True), Job.LIST_ALL),
}


@pytest.mark.parametrize(("state", "job"), TABLE.values(), ids=TABLE)
def test_the_next_job(state, job):
    assert next_job(state) is job
