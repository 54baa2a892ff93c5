"""What `status` reports. It only reads, so it works beside a running publisher."""

import time
from datetime import datetime
from typing import Any

from tsunami_feed import signing, urls
from tsunami_feed.config import Config
from tsunami_feed.delivery import hub_notices, pushes_of
from tsunami_feed.errors import StartError
from tsunami_feed.inbox import configured_routes
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock
from tsunami_feed.publishing.log_lines import faults_on
from tsunami_feed.rules.trust import Concern, Reach, Route, can_stand_in, doubts_at, why_down
from tsunami_feed.site import SituationTracker, describe_doubt, iso, summary

TOLERATED_LAG_SECONDS = 60
BULLETINS_WITH_WARNINGS = 10


def health_report(config: Config, ledger: Ledger, clock: Clock) -> dict[str, Any]:
    """The keys are a promise to whoever monitors `status --json`."""
    now = ledger.alert_time(clock, exercise=config.exercise)
    attention = [] if config.inbox.is_dir() else [f"{config.inbox}: the inbox is missing"]
    rejected = [{"file": name, "reason": reason} for name, reason in ledger.intake.problems().items()]
    attention += [f"{each['file']}: {each['reason']}" for each in rejected]
    if failure := ledger.settings.get("failure"):
        attention.append(f"cannot publish: {failure}")
    for path, obstacle in ledger.manifest.obstacles().items():
        attention.append(f"{config.site / path}: cannot be written: {obstacle.cause}")
    concerns = list(ledger.intake.concerns().values())
    routes = list(configured_routes(config, ledger.intake.routes()).values())
    situation = SituationTracker(ledger.live).situation(now, doubts_at(clock.now(), concerns, routes))
    doubts = situation.doubts
    attention += dict.fromkeys(faults_on(situation.board))
    attention += [
        f"the site says that it may be missing an alert ({kind}, since {iso(since)})" for kind, since, _ in doubts
    ]
    report = {
        "mode": config.mode,
        "bulletins": ledger.bulletins.last_seq(),
        "alerts": [summary(each, urls.Tree(config.base_url, test=False)) for each in situation.active],
        "doubts": list(map(describe_doubt, doubts)),
        "rejected": rejected,
        "warnings": [
            {"file": name, "identifier": entry.identifier, "warning": warning}
            for name, entry in ledger.bulletins.with_warnings(BULLETINS_WITH_WARNINGS)
            for warning in entry.bulletin.warnings
        ],
        "routes": [_route(route, concerns, clock.now(), attention) for route in routes],
        "heartbeat": _heartbeat(ledger, clock.now(), attention),
        "deploy": _targets(config, ledger, attention),
        "pushes": _pushes(config, ledger, clock, attention),
        "certificate": _certificate(config, clock.now(), attention),
    }
    return {"ok": not attention, "attention": attention, **report}


def _route(route: Route, concerns: list[Concern], now: datetime, attention: list[str]) -> dict[str, Any]:
    reason = why_down(route.name, concerns, now)
    if reason and not any(line.endswith(f": {reason}") for line in attention):
        attention.append(f"{route.name}: {reason}")
    return {
        "route": route.name,
        "alive": not reason,
        "why_not": reason,
        "whole": route.reach is not Reach.PART,
        "can_stand_in": not reason and can_stand_in(route, now),
        "last_bulletin": route.last_bulletin,
        "last_bulletin_at": route.last_bulletin_at and iso(route.last_bulletin_at),
        "times_first": route.times_first,
    }


def _heartbeat(ledger: Ledger, now: datetime, attention: list[str]) -> dict[str, str | None]:
    generated, due = ledger.settings.get("heartbeat", [None, None])
    if due and now > datetime.fromisoformat(due):
        attention.append(f"the heartbeat was due at {due}: `watch` has stopped, or cannot write")
    elif not due and (unwritten := ledger.bulletins.last_seq() - ledger.settings.get("settled", 0)):
        attention.append(f"{unwritten} bulletins may not be on the site yet: run `build`")
    return {"generated": generated, "due": due}


def _targets(config: Config, ledger: Ledger, attention: list[str]) -> list[dict[str, Any]]:
    targets = []
    for target in config.deploy:
        lag = ledger.uploads.lag(target)
        seconds = max(int(time.time()) - lag.since, 0) if lag.since else 0
        targets.append(
            {
                "target": target,
                "files_owed": lag.files,
                "lag_seconds": seconds,
                "error": lag.error,
                "last_public": lag.last_public,
                "time_to_public_ms": lag.milliseconds_to_public,
            }
        )
        if lag.error or seconds > TOLERATED_LAG_SECONDS:
            attention.append(f"{target}: {lag.files} files owed for {seconds} s" + f": {lag.error}" * bool(lag.error))
    for notice in hub_notices(config):
        if error := ledger.uploads.error(notice.key):
            attention.append(f"{notice.name}: {error}")
    return targets


def _pushes(config: Config, ledger: Ledger, clock: Clock, attention: list[str]) -> list[dict[str, Any]]:
    receivers = []
    for push in pushes_of(config, clock):
        owed = len(list(push.owed(ledger)))
        error = ledger.uploads.error(push.key)
        refused = push.recent_refusals(ledger)
        receivers.append({"receiver": push.name, "messages_owed": owed, "error": error, "refused": refused})
        attention += [f"{push.name}: refused {each['identifier']}: {each['reason']}" for each in refused]
        attention += [f"{push.name}: {owed} messages owed: {error}"] if error else []
    return receivers


def _certificate(config: Config, now: datetime, attention: list[str]) -> dict[str, Any] | None:
    try:
        certificate = min(signing.read_certificates(config.signing.certificate), key=lambda c: c.not_valid_after_utc)
    except StartError as error:
        attention.append(str(error))
        return None
    if notice := signing.expiry_notice(certificate, now):
        attention.append(notice)
    return {"expires": iso(certificate.not_valid_after_utc), "days_left": signing.days_left(certificate, now)}
