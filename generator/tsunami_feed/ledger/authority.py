"""The authority's own messages. A standby can put them in another order, but none that was public is ever changed."""

from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.ledger.adapters import adapter_for
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.notices import mark_all_as_outdated
from tsunami_feed.ledger.settings import Settings
from tsunami_feed.model import AuthorityMessage, Channel


class Spoken(NamedTuple):
    """A message of the authority's, with what is kept of it and is not shown."""

    message: AuthorityMessage
    cap: bytes  # as we signed it, or as it came
    request: str = ""  # the name of the command's request, so that none is carried out twice
    given_by: str = ""


class AuthorityMessages:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._settings = Settings(database)
        self.changes = 0  # grows whenever any is added or removed

    def add(
        self,
        spoken: Sequence[Spoken],
        *,
        outdates_notices_at: datetime | None = None,
        in_place_of: Sequence[AuthorityMessage] = (),
    ) -> None:
        """Commits all of them or none. `in_place_of` were never public, or are among them with other seqs."""
        self.changes += 1
        with self._database.transaction(durable=True):
            self._database.executemany(
                "DELETE FROM authority_messages WHERE seq = ?", [[old.seq] for old in in_place_of]
            )
            for message, cap, request, given_by in spoken:
                as_json = adapter_for(AuthorityMessage).dump_json(message)
                row = message.seq, message.identifier, message.channel, message.at.timestamp(), as_json, cap
                self._database.execute(
                    "INSERT INTO authority_messages VALUES (?, ?, ?, ?, ?, ?, ?, ?)", [*row, request, given_by]
                )
            if outdates_notices_at:
                mark_all_as_outdated(self._database, outdates_notices_at)

    def last_seq(self) -> int:
        return self._database.value("SELECT max(seq) FROM authority_messages") or 0

    def message(self, seq: int) -> AuthorityMessage:
        return _decoded(self._database.value("SELECT json FROM authority_messages WHERE seq = ?", [seq]))

    def as_spoken(self, message: AuthorityMessage) -> Spoken:
        query = "SELECT cap, request, given_by FROM authority_messages WHERE seq = ?"
        return Spoken(message, *self._database.execute(query, [message.seq]).fetchone())

    def since(self, time: datetime) -> list[AuthorityMessage]:
        return self._select("at >= ?", time.timestamp())

    def signed_here(self) -> list[AuthorityMessage]:
        return self._select("channel = ?", Channel.COMMAND)

    def given_here(self) -> list[AuthorityMessage]:
        """Those of this machine's own commands. The others that are signed with our key came from another's site."""
        return self._select("request != '' AND channel = ?", Channel.COMMAND)

    def with_identifier(self, identifier: str) -> list[AuthorityMessage]:
        """There is one for each channel that it came by."""
        return self._select("identifier = ?", identifier)

    def holds(self, message: AuthorityMessage) -> bool:
        return any(each.channel is message.channel for each in self.with_identifier(message.identifier))

    def made_by(self, request: str) -> list[AuthorityMessage]:
        return self._select("request = ?", request)

    def cap(self, message: AuthorityMessage) -> bytes:
        data: bytes = self._database.value("SELECT cap FROM authority_messages WHERE seq = ?", [message.seq])
        return data

    def last_unreadable(self) -> datetime | None:
        """When a bulletin last came that could not be read. That ends an all-clear for good."""
        stored = self._settings.get("last_unreadable")
        return datetime.fromisoformat(stored) if stored else None

    def note_unreadable(self, at: datetime, now: datetime) -> None:
        """It never goes back, unless it was noted by a clock that ran ahead."""
        if not (last := self.last_unreadable()) or at > last or last > now:
            self._settings.set_durably(last_unreadable=at.isoformat())

    def _select(self, condition: str, value: object) -> list[AuthorityMessage]:
        rows = self._database.execute(f"SELECT seq, json FROM authority_messages WHERE {condition}", [value])
        return [_decoded(as_json) for _, as_json in sorted(rows)]


@lru_cache(maxsize=256)
def _decoded(as_json: bytes) -> AuthorityMessage:
    return adapter_for(AuthorityMessage).validate_json(as_json)
