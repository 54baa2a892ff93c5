"""Runs the whole: the wiring, the schedule, a bulletin's way to its readers, and health."""

from tsunami_feed.publishing.health import health_report
from tsunami_feed.publishing.loop import Service
from tsunami_feed.publishing.startup import keep_certificates, prepare, sole_use_of_ledger

__all__ = ["Service", "health_report", "keep_certificates", "prepare", "sole_use_of_ledger"]
