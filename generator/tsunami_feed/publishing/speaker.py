"""Carries out the officer's requests: it checks each against what is in effect now, signs it and commits it."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.errors import RequestRefusedError
from tsunami_feed.ledger import Ledger, LedgerError, Spoken
from tsunami_feed.model import AuthorityMessage, Clock, Purpose
from tsunami_feed.publishing.authority_record import record
from tsunami_feed.publishing.costly_steps import CostlySteps
from tsunami_feed.publishing.requests import Request, Requests
from tsunami_feed.publishing.situations import situation_in
from tsunami_feed.rules.coast import Answer

log = logging.getLogger(__name__)


@dataclass
class Speaker:
    """The publisher's side of the commands `alert`, `all-clear` and `notice`."""

    config: Config
    ledger: Ledger
    steps: CostlySteps
    requests: Requests
    clock: Clock

    def has_an_all_clear(self) -> bool:
        """Whether one waits."""
        for name in self.requests.names():
            try:
                if (draft := self.requests.read(name).draft) and draft.purpose is Purpose.ALL_CLEAR:
                    return True
            except RequestRefusedError:
                continue
        return False

    def carry_out(self, names: Sequence[str]) -> None:
        """After a failure of the disk it can be called again with the same ones. Any other stops no later request."""
        for name in names:
            try:
                self._carry_out(name, self.requests.read(name))
            except (OSError, LedgerError):
                raise
            except RequestRefusedError as refusal:
                log.warning("a request was refused: %s", refusal)
                self.requests.refuse(name, str(refusal))
            except Exception as error:
                log.exception("request %s: this is a fault in tsunami-feed; please report it", name)
                self.requests.refuse(name, f"tsunami-feed failed on it: {error!r}")

    def _carry_out(self, name: str, request: Request) -> None:
        if request.mode != self.config.mode:
            raise RequestRefusedError(
                f"it was given for a site in {request.mode} mode, and this one is in {self.config.mode}"
            )
        if request.notice:
            notice = request.notice._replace(last_bulletin=self.ledger.bulletins.last_seq())
            self.ledger.notices.post(notice, name, request.given_by, replaces=not request.keeps_other_notices)
        elif request.draft and not self.ledger.authority.made_by(name):
            self._issue(request.draft, name, request.given_by)

    def _issue(self, draft: AuthorityMessage, name: str, given_by: str) -> None:
        outcome = outcome_of(draft, self.config, self.ledger, self.clock)
        assert self.config.own_authority
        signed = self.steps.sign_for_the_authority(outcome.messages, self.config.own_authority)
        spoken = [Spoken(*each, name, given_by) for each in zip(outcome.messages, signed, strict=True)]
        record(spoken, self.config, self.ledger, self.clock)
        for message in outcome.messages:
            what = message.level or message.purpose
            log.info("%s  %s  %s", message.identifier, what, self.config.base_url + urls.authority_cap(message))


class Outcome(NamedTuple):
    """What a draft becomes, and what the coast is told without it and with it."""

    messages: list[AuthorityMessage]
    before: Answer
    after: Answer


def outcome_of(draft: AuthorityMessage, config: Config, ledger: Ledger, clock: Clock) -> Outcome:
    """It only reads, so a command's preview is made just as the publisher's decision is. Raises RequestRefusedError."""
    from tsunami_feed.rules.speaking import messages_for  # Most builds do without it.

    if not (authority := config.own_authority):
        raise RequestRefusedError("the running publisher has no `authority` in its configuration. Restart it")
    now = situation_in(config, ledger, clock, spoken_at=draft.sent).without_waves
    messages = messages_for(draft, authority, now, ledger.authority.last_seq() + 1)
    after = replace(now, authority_messages=(*now.authority_messages, *messages))
    return Outcome(messages, now.answer(authority.coast), after.answer(authority.coast))
