"""One publisher for each target. Whoever's heartbeat is fresh there has the turn, and any other stands by."""

import hashlib
import json
import logging
import time
from contextlib import suppress
from datetime import datetime, timedelta
from math import inf
from pathlib import Path
from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.delivery.targets.target import File, Stage, Target, all_of
from tsunami_feed.ledger import Ledger, TakeOver
from tsunami_feed.model import BulletinRef, Clock
from tsunami_feed.rules.trust import A_BUILD_IS_GOOD_FOR, Awaited, is_answered
from tsunami_feed.site import is_never_rewritten, iso

log = logging.getLogger(__name__)

# No other publisher takes over while our heartbeat there is younger than this, so a warning need not wait for a look.
SURE_FOR_SECONDS = 75
LOOK_EVERY_SECONDS = 20
STANDING_BY = "another publisher's heartbeat is fresh there. This one takes over if that is late"
HEARTBEATS_NOTED = 16
CLOCKS_DIFFER_BY = timedelta(minutes=5)


class StandingByError(Exception):
    pass


class Heartbeat(NamedTuple):
    due: datetime
    alerts: list[BulletinRef]


class Turn:
    def __init__(self, site: Path, target: str, clock: Clock) -> None:
        self._site = site
        self._target = target
        self._clock = clock
        self._looked_at = -inf
        self._sure_until = -inf
        # A restored ledger does not know what this installation last sent, and the site may be lost with it.
        self._note = site.with_name(f".{site.name}-heartbeats-{_digest(target.encode()).hex()[:8]}")
        self._last_sent = [_digest(_own_status(site)).hex()]
        with suppress(OSError, ValueError):
            self._last_sent[:0] = self._note.read_text().split()

    async def claim(self, target: Target, ledger: Ledger, *, has_news: bool) -> None:
        """Raises unless we may upload there now."""
        now = time.monotonic()
        if now > self._sure_until or (not has_news and now - self._looked_at > LOOK_EVERY_SECONDS):
            self._sure_until = -inf
            await self._look(target, ledger)
            self._looked_at = now
            self._sure_until = now + LOOK_EVERY_SECONDS
        if self._would_hide_an_alert(ledger):
            raise StandingByError("it shows an alert that this publisher lacks, so the pages must first say so")

    def sending(self, stages: list[Stage], ledger: Ledger) -> None:
        """Call it first, since a heartbeat can land though we never learn of that."""
        for file in (file for stage in stages for file in stage if file.path == urls.STATUS):
            ledger.uploads.note_own_heartbeat(self._target, file.digest)
            self._last_sent = [*self._last_sent[-HEARTBEATS_NOTED:], file.digest.hex()]
            with suppress(OSError):
                self._note.write_text("\n".join(self._last_sent))

    def landed(self, file: File) -> None:
        if file.path == urls.STATUS:
            self._sure_until = time.monotonic() + SURE_FOR_SECONDS - max(time.time() - file.modified, 0)

    async def without_theirs(self, stages: list[Stage], target: Target, ledger: Ledger) -> list[Stage]:
        """A signed file that an earlier publisher put there keeps its bytes."""
        if not (taken := ledger.uploads.take_overs().get(self._target)):
            return stages
        theirs: dict[str, bytes] = {}

        async def look_for(file: File) -> None:
            if await target.read(file.path) is not None:
                theirs[file.path] = file.digest

        signed = (file for stage in stages for file in stage if is_never_rewritten(file.path))
        await all_of(
            look_for(file) for file in signed if ledger.uploads.is_older(file.path, taken.at + CLOCKS_DIFFER_BY)
        )
        ledger.uploads.sent(self._target, theirs)
        return [[file for file in stage if file.path not in theirs] for stage in stages]

    async def _look(self, target: Target, ledger: Ledger) -> None:
        status = await target.read(urls.STATUS)
        digest = _digest(status)
        if not status or digest.hex() in self._last_sent or ledger.uploads.is_own_heartbeat(self._target, digest):
            return
        if not (theirs := _heartbeat_in(status)):
            return
        now = self._clock.now()
        if now <= theirs.due:
            raise StandingByError(STANDING_BY)
        log.warning(
            "%s: another publisher's heartbeat was due at %s, so this one takes over", self._target, iso(theirs.due)
        )
        ledger.uploads.take_over(self._target, TakeOver(now.replace(microsecond=0), theirs.alerts))
        ledger.uploads.note_own_heartbeat(self._target, digest)  # It has been dealt with.

    def _would_hide_an_alert(self, ledger: Ledger) -> bool:
        taken = ledger.uploads.take_overs().get(self._target)
        if not taken or not taken.alerts or self._clock.now() - taken.at > CLOCKS_DIFFER_BY:
            return False
        with suppress(ValueError, LookupError):
            if any(each["kind"] == "source" for each in json.loads(_own_status(self._site))["doubts"]):
                return False
        return not all(
            is_answered(
                Awaited(alert, twin_will_do=True), ledger.bulletins.near(alert.centre, alert.issued or taken.at)
            )
            for alert in taken.alerts
        )


def _heartbeat_in(status: bytes) -> Heartbeat | None:
    """None if it is not a tsunami-feed's."""
    try:
        document = json.loads(status)
        generated = datetime.fromisoformat(document["generated"])
        promised = document["heartbeat_due"]
        due = datetime.fromisoformat(promised) if promised else generated + A_BUILD_IS_GOOD_FOR
        return Heartbeat(due, [_bulletin_of(alert) for alert in document["alerts"]])
    except (ValueError, LookupError, TypeError):
        return None


def _bulletin_of(alert: dict[str, str]) -> BulletinRef:
    centre, number, code = urls.bulletin_at(alert["cap"])
    return BulletinRef(centre, code, number, datetime.fromisoformat(alert["issued"]), alert["event"])


def _own_status(site: Path) -> bytes:
    try:
        return (site / urls.STATUS).read_bytes()
    except OSError:
        return b""


def _digest(data: bytes | None) -> bytes:
    return hashlib.sha256(data or b"").digest()
