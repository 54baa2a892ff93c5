"""Small facts that the publisher keeps between runs, and the certificates that it has signed under."""

import json
from typing import Any

from tsunami_feed.ledger.database import Database


class Settings:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, key: str, default: Any = None) -> Any:
        value = self._database.value("SELECT value FROM settings WHERE key = ?", [key])
        return default if value is None else json.loads(value)

    def set(self, **values: object) -> None:
        self._store(values, durable=False)

    def set_durably(self, **values: object) -> None:
        """For a fact that a power cut must not take back."""
        self._store(values, durable=True)

    def _store(self, values: dict[str, object], *, durable: bool) -> None:
        with self._database.transaction(durable=durable):
            rows = [(key, json.dumps(value)) for key, value in values.items()]
            self._database.executemany("INSERT OR REPLACE INTO settings VALUES (?, ?)", rows)

    def keep_certificates(self, pems: dict[str, bytes]) -> None:
        with self._database.transaction(durable=True):
            self._database.executemany("INSERT OR IGNORE INTO certificates VALUES (?, ?)", pems.items())

    def certificates(self) -> dict[str, bytes]:
        """By fingerprint, oldest first."""
        return dict(self._database.execute("SELECT fingerprint, pem FROM certificates ORDER BY rowid"))
