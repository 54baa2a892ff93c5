"""What to do next. It is a pure decision, so its whole behaviour is the table in its test."""

from enum import Enum, auto
from typing import NamedTuple

HEARTBEAT_SECONDS = 30
HEARTBEAT_SECONDS_OF_A_BUILD = 600  # It promises none, and each renders many lists that will be stale again.
AUDIT_SECONDS = 3600
RETRY_AUDIT_SECONDS = 15


class Job(Enum):
    WITHDRAW = auto()
    SPEAK = auto()  # an officer's requests
    CATCH_UP = auto()  # with what another publisher has made public
    PUBLISH = auto()  # one batch of waiting bulletins, as far as their own files
    LIST_URGENT = auto()  # only the lists that the last batch made stale
    LIST_ALL = auto()
    REPAIR = auto()  # one batch of owed files
    AUDIT = auto()
    WAIT = auto()
    STOP = auto()


class State(NamedTuple):
    waiting: int = 0  # bulletins
    owed: int = 0  # files
    lists_urgent: bool = False  # a group of bulletins, such as a recent alert's, is published but not listed
    lists_stale: bool = False  # for any reason, even time alone
    last_job: Job = Job.AUDIT
    seconds_since_listed: float = 0
    seconds_since_audit: float = 0
    for_ever: bool = True
    stopping: bool = False
    withdrawals: bool = False
    requests: bool = False
    handovers: bool = False
    has_obstacles: bool = False  # some file could not be written


def next_job(state: State) -> Job:
    """New bulletins go before repairs. In a long job, all lists wait for the first batch, a heartbeat or the end."""
    if state.withdrawals:
        return Job.WITHDRAW
    if state.handovers and not state.stopping:
        return Job.CATCH_UP
    if state.requests:
        return Job.SPEAK
    is_busy = bool(state.waiting or state.owed) and not state.stopping
    is_heartbeat_due = state.seconds_since_listed > (
        HEARTBEAT_SECONDS if state.for_ever else HEARTBEAT_SECONDS_OF_A_BUILD
    )
    if is_busy:
        if is_heartbeat_due and state.last_job in (Job.PUBLISH, Job.REPAIR):
            return Job.LIST_ALL
        if state.lists_urgent:
            return Job.LIST_URGENT
        return Job.PUBLISH if state.waiting else Job.REPAIR
    if state.lists_stale or is_heartbeat_due:
        return Job.LIST_ALL
    if state.stopping or not state.for_ever:
        return Job.STOP
    between_audits = RETRY_AUDIT_SECONDS if state.has_obstacles else AUDIT_SECONDS
    return Job.AUDIT if state.seconds_since_audit > between_audits else Job.WAIT
