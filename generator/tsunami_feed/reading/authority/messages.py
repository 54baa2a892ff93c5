"""Reads one CAP message as a word of the authority's."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.errors import TexError
from tsunami_feed.geo import Coast
from tsunami_feed.model import (
    LAPSE,
    LONGEST_AUTHORITY_ALERT,
    AuthorityMessage,
    AuthorityText,
    Channel,
    Level,
    Purpose,
    Reference,
)
from tsunami_feed.reading.authority.areas import Coverage, coverage_of
from tsunami_feed.reading.authority.documents import children, name_of, pairs_of, parse, text_of, texts_of
from tsunami_feed.reading.tex.document import Element
from tsunami_feed.reading.tex.times import read_time

TSUNAMI = re.compile(r"sunami|maremoto|津波|\bOET-203\b|^TS[WAY]$", re.IGNORECASE)
LEVELS = {"extreme": Level.WARNING, "severe": Level.WARNING, "moderate": Level.ADVISORY}
MOST_PRESSING_FIRST = [Purpose.ALERT, Purpose.UNRANKED, Purpose.ALL_CLEAR, Purpose.INFORMATION]
LONGEST_IDENTIFIER = 300
LONGEST_HEADLINE = 160
LONGEST_INSTRUCTION = 600
MOST_OF_A_KIND = 100


class RankedInfo(NamedTuple):
    """What one info block says to the coast."""

    purpose: Purpose
    level: Level | None
    coverage: Coverage
    info: Element

    @property
    def order(self) -> tuple[int, int]:
        return MOST_PRESSING_FIRST.index(self.purpose), self.level.rank if self.level else 0


@dataclass(frozen=True)
class CapMessage:
    """A CAP message from outside, which may be about anything and from anybody."""

    root: Element

    @property
    def sender(self) -> str:
        return text_of(self.root, "sender")

    @property
    def identifier(self) -> str:
        return text_of(self.root, "identifier")

    @property
    def sent(self) -> datetime | None:
        return _time(text_of(self.root, "sent"))

    @property
    def is_about_a_tsunami(self) -> bool:
        return any(map(_is_about_a_tsunami, children(self.root, "info")))

    def counts(self, *, exercise: bool) -> bool:
        """Whether it is for the public. An exercise takes tests too, but no draft."""
        statuses = ("actual", "exercise", "test") if exercise else ("actual",)
        is_news = self._word("msgType") not in ("ack", "error")
        return self._word("status") in statuses and self._word("scope") == "public" and is_news

    def as_the_authoritys(
        self, coast: Coast, channel: Channel, now: datetime, is_held: Callable[[str], bool]
    ) -> AuthorityMessage | None:
        """What it tells that coast, if anything. `is_held` knows the identifiers of the authority's earlier ones."""
        sent = self.sent
        if not (sent and 0 < len(self.identifier) <= LONGEST_IDENTIFIER):
            raise TexError("the CAP message lacks its identifier, or the time when it was sent")
        at = min(sent, now)
        message = AuthorityMessage(
            purpose=Purpose.CANCELLATION,
            sent=sent,
            expires=at + LAPSE,
            channel=channel,
            identifier=self.identifier,
            sender=self.sender,
            references=tuple(self._references()),
            arrived_early=now if sent > now else None,
        )
        is_a_sequel = any(is_held(each.identifier) for each in message.references)
        is_ours = self.is_about_a_tsunami or is_a_sequel
        # A Cancel need not say what it is about, and can come before the message that it ends.
        if self._word("msgType") == "cancel":
            return message if message.references and (is_ours or not text_of(self.root, "info")) else None
        if not is_ours:
            return None
        blocks = [each for each in self._blocks(coast) if each.coverage.touched or not each.coverage.is_known]
        if blocks:
            return _with_its_blocks(message, sorted(blocks, key=lambda each: each.order), coast)
        return message if message.references else None  # It ends an earlier one here, and goes on elsewhere.

    def _blocks(self, coast: Coast) -> Iterator[RankedInfo]:
        """Those about a tsunami, and their translations, in which we may not know the word."""
        infos = list(children(self.root, "info"))[:MOST_OF_A_KIND]
        languages = {_language(info) for info in infos if _is_about_a_tsunami(info)}
        for info in infos:
            if _is_about_a_tsunami(info) or _language(info) not in languages:
                yield RankedInfo(*_ranked(info), coverage_of(list(children(info, "area")), coast), info)

    def _references(self) -> Iterator[Reference]:
        for written in text_of(self.root, "references").split()[-MOST_OF_A_KIND:]:
            sender, identifier, sent = (*written.split(","), "", "")[:3] if "," in written else ("", written, "")
            if time := _time(sent) or self.sent:
                yield Reference(sender[:LONGEST_IDENTIFIER], identifier[:LONGEST_IDENTIFIER], time, time)

    def _word(self, name: str) -> str:
        return text_of(self.root, name).lower()


def read_cap(data: bytes) -> CapMessage:
    """Raises TexError if it is not CAP, or is over a limit."""
    root = parse(data)
    if name_of(root) != "alert":
        raise TexError(f"not CAP: the root element is <{name_of(root)[:60]}>")
    return CapMessage(root)


def _is_about_a_tsunami(info: Element) -> bool:
    for_phones = (value for name, value in pairs_of(info, "parameter") if name.upper().startswith("CMAM"))
    codes = (value for _, value in pairs_of(info, "eventCode"))
    return any(map(TSUNAMI.search, (text_of(info, "event"), text_of(info, "headline"), *codes, *for_phones)))


def _ranked(info: Element) -> tuple[Purpose, Level | None]:
    """Offices name their levels differently, so only CAP's own fields count."""
    severity = text_of(info, "severity").lower()
    if "allclear" in map(str.lower, texts_of(info, "responseType")):
        return Purpose.ALL_CLEAR, None
    if text_of(info, "urgency").lower() == "past" or severity == "minor":
        return Purpose.INFORMATION, None
    return (Purpose.ALERT, LEVELS[severity]) if severity in LEVELS else (Purpose.UNRANKED, None)


def _with_its_blocks(message: AuthorityMessage, blocks: Sequence[RankedInfo], coast: Coast) -> AuthorityMessage:
    """The most pressing block speaks for it, wherever a block of that kind reaches."""
    first = blocks[0]
    alike = [block for block in blocks if block.purpose is first.purpose]
    infos = [block.info for block in blocks if block.order == first.order]
    touched = frozenset(piece for block in alike for piece in block.coverage.touched)
    purpose, pieces = first.purpose, touched or coast.pieces
    if purpose is Purpose.ALL_CLEAR and (whole := frozenset().union(*(block.coverage.whole for block in alike))):
        pieces = whole
    elif purpose is Purpose.ALL_CLEAR:
        purpose = Purpose.PARTIAL_ALL_CLEAR
    ends = [_time(text_of(block.info, "expires")) or message.at + LAPSE for block in alike]
    areas = (text_of(area, "areaDesc")[:LONGEST_HEADLINE] for area in children(first.info, "area"))
    return replace(
        message,
        purpose=purpose,
        level=first.level,
        expires=message.expires
        if purpose is Purpose.ALL_CLEAR
        else min(max(ends), message.at + LONGEST_AUTHORITY_ALERT),
        texts=tuple({_language(info): _text(info) for info in reversed(infos)}.values()),
        pieces=pieces,
        evacuate="evacuate" in map(str.lower, texts_of(first.info, "responseType")),
        areas=tuple(dict.fromkeys(filter(None, areas)))[:MOST_OF_A_KIND],
        is_certain=bool(touched),
    )


def _text(info: Element) -> AuthorityText:
    given = {name.upper(): value for name, value in pairs_of(info, "parameter")}
    headline = text_of(info, "headline") or given.get("CMAMTEXT") or text_of(info, "event")
    instruction = text_of(info, "instruction") or given.get("CMAMLONGTEXT") or text_of(info, "description")
    return AuthorityText(_language(info), _cut(instruction, LONGEST_INSTRUCTION), _cut(headline, LONGEST_HEADLINE))


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"


def _language(info: Element) -> str:
    found = re.match(r"[a-z]{2,3}(?![a-z])", text_of(info, "language").lower())
    return found[0] if found else "en"


def _time(written: str) -> datetime | None:
    with suppress(ValueError):
        return read_time(written)
    return None
