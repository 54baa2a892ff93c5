"""Follows another publisher's site, and offers this publisher what it lacks."""

import logging
from collections.abc import Callable

from tsunami_feed.delivery.standby.handover import Handover, OtherSite

log = logging.getLogger(__name__)


class Follower:
    """Fetches one handover for each state of the other site, and offers it until it has been taken."""

    def __init__(self, offer: Callable[[Handover], None]) -> None:
        self._offer = offer
        self._fetched: tuple[object, Handover | None] | None = None

    async def follow(self, site: OtherSite, state: object, *, is_a_take_over: bool) -> Handover | None:
        """`state` changes whenever the site may have. Returns None if nothing can be learnt there."""
        if not self._fetched or self._fetched[0] != state:
            self._fetched = state, await site.handover()
            shared = site.ledger.uploads.shared(site.source)
            if (path := next(iter(site.untrusted), "")) and path != shared.untrusted:
                log.error("%s: %s is not signed with our key, so it is not used", site.source, path)
            shared.untrusted = path
        if (handover := self._fetched[1]) and not handover.is_taken:
            handover.is_a_take_over = is_a_take_over
            self._offer(handover)
        return handover

    def stop(self) -> None:
        self._fetched = None
