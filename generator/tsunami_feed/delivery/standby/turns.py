"""One publisher for each target. Whoever's heartbeat is fresh there has the turn, and any other stands by.

Before a publisher takes the turn from another, its ledger takes in all that the other has made public.
"""

import asyncio
import hashlib
import json
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from math import inf
from typing import NoReturn

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.delivery.sender import Alive
from tsunami_feed.delivery.standby.following import Follower
from tsunami_feed.delivery.standby.handover import Handover, OtherSite
from tsunami_feed.delivery.standby.heartbeats import Heartbeat, alerts_in_the_feed, claimed, heartbeat_in
from tsunami_feed.delivery.standby.read_back import ReadBack, UnreadableError
from tsunami_feed.delivery.standby.states import CATCHING_UP, STANDING_BY
from tsunami_feed.delivery.targets.target import File, Progress, Stage, Target, all_of
from tsunami_feed.errors import NotYetError
from tsunami_feed.ledger import Ledger, TakeOver
from tsunami_feed.model import Clock
from tsunami_feed.rules.trust import Awaited, is_answered
from tsunami_feed.site import is_never_rewritten, iso

log = logging.getLogger(__name__)

# No other publisher takes over while our heartbeat there is younger than this, so a warning need not wait for a look.
SURE_FOR_SECONDS = 75
LOOK_EVERY_SECONDS = 20
SHORTEST_WAIT_SECONDS = 0.25  # after a claim
LONGEST_WAIT_SECONDS = 2
CLOCKS_DIFFER_BY = timedelta(minutes=5)


class Turn:
    """Whether this publisher may upload to one target."""

    def __init__(self, config: Config, target: str, clock: Clock, on_handover: Callable[[Handover], None]) -> None:
        self._config = config
        self._name = target
        self._clock = clock
        self._files = ReadBack(config.base_url)
        self._follower = Follower(on_handover)
        self._looked_at = -inf
        self._sure_until = -inf
        self._has_been_ours = False
        self.is_ours = False

    async def claim(self, target: Target, ledger: Ledger, alive: Alive) -> None:
        """Raises unless we may upload there now."""
        now = self._clock.seconds()
        is_time_to_look = now - self._looked_at > LOOK_EVERY_SECONDS and not ledger.uploads.has_news_for(self._name)
        if now > self._sure_until or is_time_to_look:
            self._sure_until = -inf
            await self._look(target, ledger, alive)
            self.is_ours = self._has_been_ours = True
            self._looked_at = now
        if self._would_hide_an_alert(ledger):
            raise NotYetError("it shows an alert that this publisher lacks, so the pages must first say so")

    def sending(self, stages: list[Stage], ledger: Ledger) -> None:
        """Call it first, since a heartbeat can land though we never learn of that."""
        for file in (file for stage in stages for file in stage if file.path == urls.STATUS):
            if heartbeat := heartbeat_in(file.data):
                ledger.uploads.shared(self._name).note_heartbeat_sent(heartbeat.publisher, heartbeat.at)

    def landed(self, file: File) -> None:
        if file.path == urls.STATUS:
            self._sure_until = self._clock.seconds() + SURE_FOR_SECONDS - max(time.time() - file.modified, 0)

    async def without_theirs(self, stages: list[Stage], target: Target, ledger: Ledger) -> list[Stage]:
        """A signed file that an earlier publisher put there keeps its bytes."""
        if not (taken := ledger.uploads.take_overs().get(self._name)):
            return stages
        theirs: dict[str, bytes] = {}

        async def look_for(file: File) -> None:
            with suppress(UnreadableError):  # A warning must not wait for that.
                if await self._files.read(target, file.path) is not None:
                    theirs[file.path] = file.digest

        signed = (file for stage in stages for file in stage if is_never_rewritten(file.path))
        await all_of(
            look_for(file) for file in signed if ledger.uploads.is_older(file.path, taken.at + CLOCKS_DIFFER_BY)
        )
        ledger.uploads.sent(self._name, theirs)
        return [[file for file in stage if file.path not in theirs] for stage in stages]

    async def _look(self, target: Target, ledger: Ledger, alive: Alive) -> None:
        async def read(path: str) -> bytes | None:
            data = await self._files.read(target, path)
            alive()
            return data

        site = OtherSite(self._name, read, ledger, self._config.site_name)
        try:
            await self._settle_whose_it_is(site, target)
        except UnreadableError as error:
            if self._config.standby or ledger.uploads.shared(self._name).is_anothers:
                raise OSError(f"this machine cannot stand by: {error}") from None
            # The first machine goes on, since its warnings must not wait for that.
            self._sure_until = self._clock.seconds() + LOOK_EVERY_SECONDS

    async def _settle_whose_it_is(self, site: OtherSite, target: Target) -> None:
        ledger = site.ledger
        began = time.monotonic()
        status = await site.read(urls.STATUS)
        heartbeat = heartbeat_in(status)
        must_claim = bool(heartbeat and heartbeat.due < self._clock.now())
        if not self._is_as_we_left_it(heartbeat, ledger):
            self.is_ours = False
            if heartbeat and not must_claim and not self._is_from_before_a_restore(heartbeat, ledger):
                await self._stand_by(heartbeat, site)
            await self._take_over(heartbeat, site)
            must_claim = True
        elif must_claim and self._has_nothing_to_say(ledger):
            return  # No heartbeat of ours would follow a claim.
        if must_claim and status and heartbeat:
            await self._put_a_claim(status, heartbeat, target, ledger)
            await self._see_that_it_stands(site, time.monotonic() - began)
        ledger.uploads.shared(self._name).is_anothers = False
        self._follower.stop()
        self._sure_until = self._clock.seconds() + LOOK_EVERY_SECONDS

    def _is_as_we_left_it(self, heartbeat: Heartbeat | None, ledger: Ledger) -> bool:
        """Whether this ledger has sent that heartbeat."""
        if not heartbeat:
            return self.is_ours
        last_sent = ledger.uploads.shared(self._name).last_heartbeat_sent(heartbeat.publisher)
        return last_sent is not None and heartbeat.at <= last_sent

    def _has_nothing_to_say(self, ledger: Ledger) -> bool:
        return ledger.uploads.holds(self._name, urls.STATUS) and not ledger.uploads.has_news_for(self._name)

    def _is_from_before_a_restore(self, heartbeat: Heartbeat, ledger: Ledger) -> bool:
        """Once we have had the turn, a newer heartbeat with our name is that of a copy, which is running too."""
        return heartbeat.publisher == ledger.settings.get("publisher") and not self._has_been_ours

    async def _stand_by(self, theirs: Heartbeat, site: OtherSite) -> NoReturn:
        shared = site.ledger.uploads.shared(self._name)
        if not shared.is_anothers:
            site.ledger.uploads.forget(self._name)
            shared.is_anothers = True
        await self._follower.follow(site, theirs.revision, is_a_take_over=False)
        raise NotYetError(STANDING_BY)

    async def _take_over(self, theirs: Heartbeat | None, site: OtherSite) -> None:
        """Raises until the ledger has all that can be learnt there."""
        has_another_name = bool(theirs and theirs.publisher != site.ledger.settings.get("publisher"))
        was_anothers = has_another_name or site.ledger.uploads.shared(self._name).is_anothers
        handover = await self._follower.follow(site, theirs, is_a_take_over=was_anothers)
        if handover and not handover.is_taken:
            raise NotYetError(CATCHING_UP)
        if theirs and has_another_name:
            due = iso(theirs.due)
            log.warning("%s: another publisher's heartbeat was due at %s, so this one takes over", self._name, due)
        if theirs or handover:
            shown = [*(theirs.alerts if theirs else ()), *alerts_in_the_feed(await site.read(urls.ACTIVE_FEED))]
            site.ledger.uploads.take_over(self._name, TakeOver(self._clock.now().replace(microsecond=0), shown))

    async def _put_a_claim(self, status: bytes, old: Heartbeat, target: Target, ledger: Ledger) -> None:
        """Or a publisher that looks before our own heartbeat has landed would take the turn too."""
        data = claimed(status, ledger.settings.get("publisher"), self._clock.now())
        # It is dated as the old one, so that a web server cannot take ours for this.
        stages: list[Stage] = [[File(urls.STATUS, data, hashlib.sha256(data).digest(), int(old.at.timestamp()))]]
        ledger.uploads.unsure(self._name, [urls.STATUS])
        self.sending(stages, ledger)
        await target.put(stages, Progress(lambda file: None, lambda unseen: None))

    async def _see_that_it_stands(self, site: OtherSite, seconds_to_claim: float) -> None:
        """Of two that claim at once, the later wins. So each gives the other the time that it needed itself."""
        await asyncio.sleep(min(max(2 * seconds_to_claim, SHORTEST_WAIT_SECONDS), LONGEST_WAIT_SECONDS))
        found = heartbeat_in(await site.read(urls.STATUS))
        if found and found.publisher != site.ledger.settings.get("publisher") and self._clock.now() <= found.due:
            raise NotYetError(STANDING_BY)

    def _would_hide_an_alert(self, ledger: Ledger) -> bool:
        taken = ledger.uploads.take_overs().get(self._name)
        if not taken or not taken.alerts or self._clock.now() - taken.at > CLOCKS_DIFFER_BY:
            return False
        with suppress(OSError, ValueError, LookupError):
            own_status = json.loads((self._config.site / urls.STATUS).read_bytes())
            if any(each["kind"] == "source" for each in own_status["doubts"]):
                return False
        return not all(
            is_answered(
                Awaited(alert, twin_will_do=True), ledger.bulletins.near(alert.centre, alert.issued or taken.at)
            )
            for alert in taken.alerts
        )
