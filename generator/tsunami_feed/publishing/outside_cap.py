"""Takes in the CAP that the authority issues with a tool of its own, from its feed or from the inbox."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tsunami_feed import reading
from tsunami_feed.config import Config
from tsunami_feed.errors import TexError
from tsunami_feed.inbox import Arrival, Outcomes
from tsunami_feed.ledger import Ledger, Spoken
from tsunami_feed.model import LAPSE, AuthorityMessage, Channel, Clock, Purpose
from tsunami_feed.publishing.authority_record import record
from tsunami_feed.rules.coast import Authority

log = logging.getLogger(__name__)

NO_ALL_CLEAR = "it is an all-clear, and none is taken from the inbox. Give it with `tsunami-feed all-clear`"


@dataclass
class OutsideCap:
    """The way into the ledger for CAP that is not signed here."""

    authority: Authority
    config: Config
    ledger: Ledger
    outcomes: Outcomes
    clock: Clock

    def is_for_it(self, arrival: Arrival) -> bool:
        """Whether a file is the authority's CAP, or CAP about a tsunami from anybody else but a centre."""
        if arrival.route == self.config.authority_feed:
            return True
        if self._is_the_authority(reading.sender_of(arrival.data)):
            return True
        return reading.format_of(arrival.data) is reading.Format.CAP and not reading.is_a_centres(arrival.data)

    def take(self, arrivals: Sequence[Arrival]) -> bool:
        """Returns whether the authority has said anything new. After a failure it can be given the same ones."""
        last_seq = self.ledger.authority.last_seq()
        readable = []
        for arrival in arrivals:
            try:
                readable.append((arrival, reading.read_cap(arrival.data)))
            except TexError as error:
                self.outcomes.finish([(arrival, error)])
        for arrival, cap in sorted(readable, key=lambda each: each[1].sent or self.clock.now()):
            try:
                self._take(arrival, cap)
            except TexError as error:
                self.outcomes.finish([(arrival, error)])
        return self.ledger.authority.last_seq() > last_seq

    def _take(self, arrival: Arrival, cap: reading.CapMessage) -> None:
        now = self.ledger.speaking_time(self.clock, exercise=self.config.exercise)
        channel = Channel.FEED if arrival.route == self.config.authority_feed else Channel.INBOX
        is_recent = not cap.sent or now < cap.sent + LAPSE
        refusal = None
        if not self._is_the_authority(cap.sender):
            refusal = f"it is CAP from {cap.sender[:100]!r}, which is not authority.sender, so it is not read"
            is_recent = is_recent and cap.is_about_a_tsunami
        elif cap.counts(exercise=self.config.exercise) and self._is_new(cap.identifier, channel):
            message = cap.as_the_authoritys(self.authority.coast, channel, now, self._is_held)
            is_an_all_clear = message and message.purpose in (Purpose.ALL_CLEAR, Purpose.PARTIAL_ALL_CLEAR)
            if is_an_all_clear and channel is Channel.INBOX:
                refusal = NO_ALL_CLEAR
            elif message:
                self._store(replace(message, url=arrival.public_url), arrival)
        if refusal and is_recent:
            self.outcomes.refuse(arrival, refusal)
        else:
            self.outcomes.clear(arrival.name, arrival.stamp if channel is Channel.INBOX else None)

    def _store(self, message: AuthorityMessage, arrival: Arrival) -> None:
        message = replace(message, seq=self.ledger.authority.last_seq() + 1)
        record([Spoken(message, arrival.data)], self.config, self.ledger, self.clock)
        log.info("%s  %s  from %s", message.identifier, message.level or message.purpose, arrival.name)

    def _is_the_authority(self, sender: str) -> bool:
        return sender.casefold() == self.authority.sender.casefold()

    def _is_new(self, identifier: str, channel: Channel) -> bool:
        """The feed's word counts even if the inbox has had a file under the same identifier."""
        held = {each.channel for each in self.ledger.authority.with_identifier(identifier)}
        return not held or (channel is Channel.FEED and held == {Channel.INBOX})

    def _is_held(self, identifier: str) -> bool:
        return bool(self.ledger.authority.with_identifier(identifier))
