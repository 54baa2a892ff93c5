"""Commits the authority's messages, whichever way they came."""

from collections.abc import Sequence

from tsunami_feed.config import Config
from tsunami_feed.ledger import Ledger, Spoken
from tsunami_feed.model import Clock
from tsunami_feed.publishing.situations import situation_in
from tsunami_feed.rules import coast


def record(spoken: Sequence[Spoken], config: Config, ledger: Ledger, clock: Clock) -> None:
    """If they raise the coast's level, the notices are marked in the same step, so that no crash leaves one on top."""
    before = situation_in(config, ledger, clock).without_waves
    in_effect = (each.message for each in spoken if before.now < each.message.expires)
    raises_the_level = any(coast.outdates_the_notices(message, before.answer(config.area)) for message in in_effect)
    ledger.authority.add(spoken, outdates_notices_at=clock.now().replace(microsecond=0) if raises_the_level else None)
