"""The operator's notices. Each stays on record when it has been replaced."""

from collections.abc import Iterable
from datetime import UTC, datetime

from tsunami_feed.ledger.database import Database
from tsunami_feed.model import Notice


class Notices:
    def __init__(self, database: Database) -> None:
        self._database = database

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
               INDEXED BY notices_not_replaced WHERE replaced_at IS NULL ORDER BY seq DESC"""
        )
        return [
            Notice(text, _time(at), until and _time(until), seq, last_bulletin, outdated_at and _time(outdated_at))
            for text, at, until, seq, last_bulletin, outdated_at in rows
        ]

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
