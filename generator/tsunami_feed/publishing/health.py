"""What `status` reports. It only reads, so it works beside a running publisher."""

import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import Any

from tsunami_feed import signing, urls
from tsunami_feed.backups import last_backup
from tsunami_feed.config import Config
from tsunami_feed.delivery import (
    STANDING_BY,
    Trouble,
    hub_notices,
    labels_in_use,
    last_test_of_the_centre,
    pushes_of,
    stored_knowledge,
)
from tsunami_feed.errors import StartError
from tsunami_feed.inbox import configured_routes
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import LAPSE, Clock
from tsunami_feed.publishing.log_lines import faults_on
from tsunami_feed.publishing.reserve import is_full
from tsunami_feed.publishing.situations import situation_in
from tsunami_feed.rules.trust import Concern, Kind, Reach, Route, can_stand_in, why_down
from tsunami_feed.site import describe_authority, describe_doubt, iso, summary

TOLERATED_LAG_SECONDS = 60
BULLETINS_WITH_WARNINGS = 10
MAY_PASS_IN = timedelta(seconds=60)

CHECK_THE_LINK = "Check this machine's network and that service. It is tried again by itself."
ABOUT_A_DOUBT = {
    Kind.SOURCE: "Listen to the radio or call the warning centre. Then check the routes and this machine's network.",
    Kind.INBOX: "Listen to the radio or call the warning centre. Then check the receiver that fills the inbox.",
    Kind.UNREADABLE: "Read the bulletin at its source. Put a whole copy in the inbox, or post a notice.",
    Kind.UNCANCELLED: "Ask the warning centre whether the alert is over. Put its cancellation in the inbox.",
    Kind.UNKNOWN_PLACE: "Read the threat message, and see whether the place that it names is on your coast.",
    Kind.RAN_OUT: "Give your alert again with `tsunami-feed alert`, or end it with `tsunami-feed all-clear`.",
    Kind.UNRANKED: "Send that message again with a severity, or say what holds with `tsunami-feed alert`.",
}


def health_report(config: Config, ledger: Ledger, clock: Clock) -> dict[str, Any]:
    """The keys are a promise to whoever monitors `status --json`."""
    troubles: list[Trouble] = []
    details = _details(config, ledger, clock, troubles)
    details["notify"] = list(_addresses(config, ledger))
    backup = last_backup(config.state)
    details["last_backup"] = backup and {"at": iso(backup.at), "file": backup.file, "whole": backup.is_whole}
    details["not_read"] = [
        {"heading": each.heading, "file": each.name, "at": iso(each.at)}
        for each in ledger.intake.unread_bulletins(since=clock.now() - LAPSE)
    ]
    test = last_test_of_the_centre(ledger, config.area, since=datetime.fromtimestamp(0, UTC))
    details["last_test"] = test and iso(test.at)
    attention = [trouble.what for trouble in troubles]
    return {"ok": not troubles, "attention": attention, "what_to_do": [each.to_do for each in troubles], **details}


def troubles_in(config: Config, ledger: Ledger, clock: Clock, failure: str | None) -> list[Trouble]:
    """Those that people are told of as troubles. `failure` is why the publisher cannot write, if it cannot."""
    troubles: list[Trouble] = []
    _details(config, ledger, clock, troubles)
    if failure:  # The late heartbeat would only say the same again.
        troubles = [_cannot_publish(failure), *(trouble for trouble in troubles if trouble.subject != "heartbeat")]
    return [trouble for trouble in troubles if not trouble.is_news_of_the_sea]


def _cannot_publish(cause: str) -> Trouble:
    """The trouble of a site or a ledger that cannot be written."""
    return Trouble("failure", f"cannot publish: {cause}", "Make room on the disk, or mend the folder that it names.")


def _details(config: Config, ledger: Ledger, clock: Clock, troubles: list[Trouble]) -> dict[str, Any]:
    concerns = list(ledger.intake.concerns().values())
    routes = list(configured_routes(config, ledger.intake.routes()).values())
    situation = situation_in(config, ledger, clock)
    for fault in dict.fromkeys(faults_on(situation.board)):
        troubles.append(Trouble("board", fault, "Read the bulletins that it names, and trust those over the site."))
    for doubt in situation.without_waves.answer(config.area).doubts:
        what = f"the site says that it may be missing an alert ({doubt.kind}, since {iso(doubt.since)})"
        to_do = ABOUT_A_DOUBT[doubt.kind]
        troubles.append(Trouble(f"doubt {doubt.kind}", what, to_do, is_news_of_the_sea=not doubt.is_an_outage))
    if config.area.is_inland:
        what = "coast.covers has no zone that tsunami alerts list, so the site would stay calm in a warning"
        troubles.append(Trouble("coast", what, "Give the zones by the sea. `tsunami-feed init --coast` finds them."))
    for what, to_do in ledger.settings.get("evacuation_faults", []):
        troubles.append(Trouble(what, what, f"{to_do} Then restart the publisher."))
    troubles += _of_the_folders(config, ledger)
    details = {
        "mode": config.mode,
        "bulletins": ledger.bulletins.last_seq(),
        "alerts": [summary(each, urls.Tree(config.base_url, test=False)) for each in situation.active],
        "doubts": list(map(describe_doubt, situation.doubts)),
        "rejected": [{"file": name, "reason": reason} for name, reason in ledger.intake.problems().items()],
        "warnings": [
            {"file": name, "identifier": entry.identifier, "warning": warning}
            for name, entry in ledger.bulletins.with_warnings(BULLETINS_WITH_WARNINGS)
            for warning in entry.bulletin.warnings
        ],
        "routes": [_route(route, concerns, clock.now(), troubles) for route in routes],
        "heartbeat": _heartbeat(ledger, clock.now(), troubles),
        "deploy": _targets(config, ledger, troubles),
        "pushes": _pushes(config, ledger, clock, troubles),
    }
    if config.authority:
        details["authority"] = describe_authority(situation.authority_says, urls.Tree(config.base_url, test=False))
    troubles += _of_people(config, ledger)
    return details | {"certificate": _certificate(config, clock.now(), troubles)}


def _of_the_folders(config: Config, ledger: Ledger) -> Iterator[Trouble]:
    if not config.inbox.is_dir():
        yield Trouble("inbox", f"{config.inbox}: the inbox is missing", "Make that folder again, or mount it.")
    for name, reason in ledger.intake.problems().items():
        if name.startswith("/"):
            yield Trouble(
                "rejected", f"{name}: {reason}", "Read the file, which may be an alert. Then mend or remove it."
            )
        else:
            yield Trouble(name, f"{name}: {reason}", CHECK_THE_LINK, MAY_PASS_IN)
    if failure := ledger.settings.get("failure"):
        yield _cannot_publish(failure)
    elif is_full(config.state):  # The publisher may have had no room to say so.
        yield Trouble("failure", f"{config.state}: the disk is full", "Make room on it now.")
    for path, obstacle in ledger.manifest.obstacles().items():
        what = f"{config.site / path}: cannot be written: {obstacle.cause}"
        yield Trouble("obstacle", what, "Remove what is in its way, or give the publisher's user that folder.")


def _route(route: Route, concerns: list[Concern], now: datetime, troubles: list[Trouble]) -> dict[str, Any]:
    reason = why_down(route.name, concerns, now)
    if reason and not any(each.what.endswith(f": {reason}") for each in troubles):
        troubles.append(Trouble(route.name, f"{route.name}: {reason}", "Check that route, and this machine's network."))
    return {
        "route": route.name,
        "alive": not reason,
        "why_not": reason,
        "whole": route.reach in (Reach.LIST, Reach.STREAM),
        "can_stand_in": not reason and can_stand_in(route, now),
        "last_bulletin": route.last_bulletin,
        "last_bulletin_at": route.last_bulletin_at and iso(route.last_bulletin_at),
        "times_first": route.times_first,
    }


def _heartbeat(ledger: Ledger, now: datetime, troubles: list[Trouble]) -> dict[str, str | None]:
    generated, due = ledger.settings.get("heartbeat", [None, None])
    if due and now > datetime.fromisoformat(due):
        what = f"the heartbeat was due at {due}: `watch` has stopped, or cannot write"
        troubles.append(Trouble("heartbeat", what, "Check that the disk has room, and start the publisher again."))
    elif not due and (unwritten := ledger.bulletins.last_seq() - ledger.settings.get("settled", 0)):
        what = f"{unwritten} bulletins may not be on the site yet"
        troubles.append(Trouble("heartbeat", what, "Run `tsunami-feed build`.", MAY_PASS_IN))
    return {"generated": generated, "due": due}


def _targets(config: Config, ledger: Ledger, troubles: list[Trouble]) -> list[dict[str, Any]]:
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
                "standing_by": lag.error == STANDING_BY,
                "last_public": lag.last_public,
                "time_to_public_ms": lag.milliseconds_to_public,
            }
        )
        if lag.error == STANDING_BY:
            troubles += _troubles_of_standing_by(config, ledger, target)
        elif lag.error or seconds > TOLERATED_LAG_SECONDS:
            what = f"{target}: {lag.files} files owed for {seconds} s" + f": {lag.error}" * bool(lag.error)
            troubles.append(Trouble(target, what, f"The public site is out of date. {CHECK_THE_LINK}", MAY_PASS_IN))
    for notice in hub_notices(config):
        if error := ledger.uploads.error(notice.key):
            troubles.append(Trouble(notice.name, f"{notice.name}: {error}", CHECK_THE_LINK, MAY_PASS_IN))
    return targets


def _troubles_of_standing_by(config: Config, ledger: Ledger, target: str) -> list[Trouble]:
    troubles = []
    if path := ledger.uploads.shared(target).untrusted:
        what = f"{target}: {path} is not signed with our key, so a take-over would lose what it says"
        troubles.append(Trouble(f"untrusted on {target}", what, "Copy the other machine's keys here, and restart."))
    if not config.standby:
        to_do = "Set `standby: true`, if this is the standby. Otherwise stop the other publisher, or leave it to work."
        troubles.append(Trouble(f"standing by for {target}", f"{target}: {STANDING_BY}", to_do))
    return troubles


def _pushes(config: Config, ledger: Ledger, clock: Clock, troubles: list[Trouble]) -> list[dict[str, Any]]:
    receivers = []
    for push in pushes_of(config, clock):
        owed = len(list(push.owed(ledger)))
        error = ledger.uploads.error(push.key)
        refused = push.recent_refusals(ledger)
        receivers.append({"receiver": push.name, "messages_owed": owed, "error": error, "refused": refused})
        for each in refused:
            what = f"{push.name}: refused {each['identifier']}: {each['reason']}"
            troubles.append(Trouble(f"refused by {push.name}", what, "Tell its owner. The message is not sent again."))
        if error:
            troubles.append(
                Trouble(push.name, f"{push.name}: {owed} messages owed: {error}", CHECK_THE_LINK, MAY_PASS_IN)
            )
    return receivers


def _of_people(config: Config, ledger: Ledger) -> Iterator[Trouble]:
    for label in labels_in_use(config, ledger.settings):
        if error := ledger.uploads.error(label.key):
            to_do = "Someone is not being told. Check its URL, and run `tsunami-feed notify --test`."
            yield Trouble(label.name, f"{label.name}: {error}", to_do, MAY_PASS_IN)
    if config.own_ping_url and (error := ledger.uploads.error("ping_url")):
        yield Trouble("ping_url", f"ping_url: {error}", CHECK_THE_LINK, MAY_PASS_IN)


def _addresses(config: Config, ledger: Ledger) -> Iterator[dict[str, Any]]:
    """Only for the report, since it decodes all that each address has been told."""
    for label in labels_in_use(config, ledger.settings):
        test = stored_knowledge(ledger.settings, label).last_test
        yield {"receiver": label.name, "error": ledger.uploads.error(label.key), "last_test": test and iso(test)}


def _certificate(config: Config, now: datetime, troubles: list[Trouble]) -> dict[str, Any] | None:
    to_do = "Stop the publisher, run `tsunami-feed keys rotate`, and start it again."
    try:
        expires = min(each.not_valid_after_utc for each in signing.read_certificates(config.signing.certificate))
    except StartError as error:
        troubles.append(Trouble("certificate", str(error), "Restore the keys from a backup."))
        return None
    if notice := signing.expiry_notice(expires, now):
        troubles.append(Trouble("certificate", notice, to_do))
    return {"expires": iso(expires), "days_left": signing.days_left(expires, now)}
