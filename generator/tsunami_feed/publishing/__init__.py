"""Runs the whole: the wiring, the schedule, a bulletin's way to its readers, and health."""

from tsunami_feed.publishing.drill import EXAMPLES, cues_in, drill_config, play
from tsunami_feed.publishing.health import health_report
from tsunami_feed.publishing.loop import Publisher
from tsunami_feed.publishing.notice_board import NoticeBoard
from tsunami_feed.publishing.public_check import public_faults
from tsunami_feed.publishing.startup import keep_certificates, sole_use_of_ledger
from tsunami_feed.publishing.wiring import open_publisher
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals

__all__ = [
    "EXAMPLES",
    "NoticeBoard",
    "Publisher",
    "WaitingWithdrawals",
    "cues_in",
    "drill_config",
    "health_report",
    "keep_certificates",
    "open_publisher",
    "play",
    "public_faults",
    "sole_use_of_ledger",
]
