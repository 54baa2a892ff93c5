"""The operator's notices. Each stays on record when it has been replaced."""

import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.settings import Settings
from tsunami_feed.model import Notice

FROM_ANOTHER_PUBLISHER = "learnt "  # in place of the name of a request


class Notices:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._settings = Settings(database)

    def post(self, notice: Notice, request: str, given_by: str = "", *, replaces: bool = True) -> None:
        """Does nothing if that request has been carried out already."""
        if self._database.value("SELECT 1 FROM notices WHERE request = ?", [request]):
            return
        at = notice.at.timestamp()
        with self._database.transaction(durable=True):
            if replaces:
                self._database.execute("UPDATE notices SET replaced_at = ? WHERE replaced_at IS NULL", [at])
            self._database.execute(
                "INSERT INTO notices (text, at, until, last_bulletin, request, given_by) VALUES (?, ?, ?, ?, ?, ?)",
                [notice.text, at, notice.until and notice.until.timestamp(), notice.last_bulletin, request, given_by],
            )

    def not_replaced(self) -> list[Notice]:
        """Newest first, with those whose time has run out."""
        rows = self._database.execute(
            """SELECT text, at, until, seq, last_bulletin, outdated_at FROM notices
               INDEXED BY notices_not_replaced WHERE replaced_at IS NULL ORDER BY at DESC, seq DESC"""
        )
        return [
            Notice(text, _time(at), until and _time(until), seq, last_bulletin, outdated_at and _time(outdated_at))
            for text, at, until, seq, last_bulletin, outdated_at in rows
        ]

    def merge(self, theirs: Sequence[Mapping[str, Any]], replaced_at: float) -> None:
        """Takes in the notices that stand on another publisher, and when it last replaced any."""
        execute = self._database.execute
        own_replaced_at = self.last_replaced_at()
        with self._database.transaction(durable=True):
            standing = []
            for notice in theirs:
                seq = self._database.value(
                    "SELECT seq FROM notices WHERE at = ? AND text = ?", [notice["at"], notice["text"]]
                )
                if not seq and notice["at"] >= own_replaced_at:
                    seq = execute(
                        """INSERT INTO notices (text, at, until, last_bulletin, request, given_by)
                           VALUES (:text, :at, :until, :last_bulletin, :from || :at || ' ' || :text, '')""",
                        {**notice, "from": FROM_ANOTHER_PUBLISHER},
                    ).lastrowid
                execute(
                    "UPDATE notices SET outdated_at = coalesce(outdated_at, ?) WHERE seq = ?",
                    [notice["outdated_at"], seq],
                )
                standing.append(seq or 0)
            execute(
                """UPDATE notices SET replaced_at = ?1
                   WHERE replaced_at IS NULL AND at <= ?1 AND seq NOT IN (SELECT value FROM json_each(?2))""",
                [replaced_at, json.dumps(standing)],
            )
        self._settings.set(notices_replaced_at=max(replaced_at, own_replaced_at))

    def last_replaced_at(self) -> float:
        """When any was last replaced, here or on another publisher, in seconds since 1970."""
        here = self._database.value("SELECT max(replaced_at) FROM notices") or 0
        return float(max(here, self._settings.get("notices_replaced_at", 0)))

    def given_here(self) -> list[Notice]:
        """Those of `not_replaced` that this machine's own commands gave."""
        query = "SELECT seq FROM notices WHERE replaced_at IS NULL AND instr(request, ?) != 1"
        seqs = self._database.column(query, [FROM_ANOTHER_PUBLISHER])
        return [notice for notice in self.not_replaced() if notice.seq in seqs]

    def remove(self, notice: Notice) -> None:
        """For one that never became public. Those that it replaced stand again."""
        with self._database.transaction(durable=True):
            self._database.execute(
                "UPDATE notices SET replaced_at = NULL WHERE replaced_at = ?", [notice.at.timestamp()]
            )
            self._database.execute("DELETE FROM notices WHERE seq = ?", [notice.seq])

    def mark_as_outdated(self, notices: Iterable[Notice], now: datetime) -> None:
        with self._database.transaction():
            rows = [(now.timestamp(), notice.seq) for notice in notices]
            self._database.executemany("UPDATE notices SET outdated_at = ? WHERE seq = ?", rows)


def mark_all_as_outdated(database: Database, now: datetime) -> None:
    """Call it within the transaction that raises the coast's level."""
    query = """UPDATE notices SET outdated_at = ?1
               WHERE replaced_at IS NULL AND outdated_at IS NULL AND coalesce(until > ?1, true)"""
    database.execute(query, [now.timestamp()])


def _time(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)
