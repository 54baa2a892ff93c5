"""Fetches what another publisher has made public and this ledger lacks. Nothing counts unless our key signed it."""

from __future__ import annotations

import asyncio
import hashlib
import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from dataclasses import dataclass, field

from tsunami_feed import signing, urls
from tsunami_feed.ledger import BulletinCopy, Ledger, OperatorsWords, Spoken, adapter_for
from tsunami_feed.model import AuthorityMessage

log = logging.getLogger(__name__)

MOST_READ_AT_ONCE = 32

Read = Callable[[str], Awaitable[bytes | None]]  # takes a path in the site, and gives None if there is no such file


@dataclass
class Handover:
    """What was found on one copy of the site. The publisher's own thread takes it into the ledger."""

    source: str
    words: OperatorsWords
    messages: list[Spoken]  # the authority's, in the other's order. Each has its CAP if the ledger lacked that
    in_common: int  # the seq of the last bulletin that both have alike
    copies: list[bytes]  # of the bulletins after that, still packed
    is_a_take_over: bool = False  # from another publisher, and not from our own earlier self
    is_taken: bool = False


@dataclass
class OtherSite:
    """Another publisher's site, or our own as it was before a restore."""

    source: str
    read: Read
    ledger: Ledger
    site_name: str
    untrusted: list[str] = field(default_factory=list)  # the paths whose signatures failed

    async def handover(self) -> Handover | None:
        """None if it has no list that can be trusted, as the site of an earlier release has not."""
        data = await self._signed(urls.OPERATORS_WORDS)
        try:
            if not data or (words := OperatorsWords.unpacked(data)).site != self.site_name:
                return None
            in_common, copies = await self._bulletins()
            return Handover(self.source, words, await self._messages(words), in_common, copies)
        except (ValueError, TypeError, LookupError):  # That must not stop a take-over.
            log.error("%s: its files for a standby cannot be read. Give both machines one version", self.source)
            return None

    async def _bulletins(self) -> tuple[int, list[bytes]]:
        ours = self.ledger.copies.fingerprint
        in_common = min(self.ledger.uploads.shared(self.source).in_common, self.ledger.bulletins.last_seq())
        while in_common and (found := await self._copy(in_common)) and found[0].fingerprint != ours(in_common):
            in_common -= 1
        copies: list[bytes] = []
        last = ours(in_common)
        async for copy, data in self._copies_from(in_common + 1):
            if copy.follows != last:
                break  # It was left by a publisher that died before it had uploaded the one before.
            last = copy.fingerprint
            if not copies and last == ours(copy.seq):
                in_common = copy.seq
            else:
                copies.append(data)
        return in_common, copies

    async def _copies_from(self, seq: int) -> AsyncIterator[tuple[BulletinCopy, bytes]]:
        """As far as the first that is missing. The longer the run, the more are asked for at once."""
        count = 1
        while True:
            for found in await asyncio.gather(*map(self._copy, range(seq, seq + count))):
                if not found:
                    return
                yield found
            seq += count
            count = min(2 * count, MOST_READ_AT_ONCE)

    async def _copy(self, seq: int) -> tuple[BulletinCopy, bytes] | None:
        if not (data := await self._signed(urls.bulletin_copy(seq))):
            return None
        copy = BulletinCopy.unpacked(data)
        return (copy, data) if (copy.site, copy.seq) == (self.site_name, seq) else None

    async def _messages(self, words: OperatorsWords) -> list[Spoken]:
        """As far as the first whose CAP is not there. That was in no feed, and neither were the later ones."""
        found = []
        for row in words.messages:
            message = adapter_for(AuthorityMessage).validate_python(row["message"])
            cap: bytes | None = b""
            if row["cap"] and not self.ledger.authority.holds(message):
                if (cap := await self.read(urls.authority_cap(message))) is None:
                    break
                if hashlib.sha256(cap).hexdigest() != row["cap"]:
                    self.untrusted.append(urls.authority_cap(message))
                    break
            found.append(Spoken(message, cap or b""))
        return found

    async def _signed(self, path: str) -> bytes | None:
        if (data := await self.read(path)) is None:
            return None
        if (content := signing.unsealed(data, self.ledger.settings.certificates().values())) is None:
            self.untrusted.append(path)
        return content
