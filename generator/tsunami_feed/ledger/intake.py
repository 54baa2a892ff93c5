"""Which inbox files and listed bulletins have been dealt with, and which files and sources have a problem."""

import os
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from tsunami_feed.ledger.adapters import adapter_for
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.settings import Settings
from tsunami_feed.rules.trust import Brought, Concern, Route

UNREAD_BULLETINS_KEPT = 10


class UnreadBulletin(NamedTuple):
    """A tsunami bulletin from a centre whose products are not read."""

    heading: str
    name: str  # of its file or route
    at: datetime  # when it came


class Intake:
    """Names are stored as bytes, since a file's name need not be valid text."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._settings = Settings(database)

    def stamps(self) -> dict[str, str]:
        return {os.fsdecode(path): stamp for path, stamp in self._database.execute("SELECT path, stamp FROM inbox")}

    def stamp(self, name: str) -> str | None:
        stamp: str | None = self._database.value("SELECT stamp FROM inbox WHERE path = ?", [os.fsencode(name)])
        return stamp

    def problems(self) -> dict[str, str]:
        rows = self._database.execute("SELECT name, cause FROM problems ORDER BY name")
        return {os.fsdecode(name): cause for name, cause in rows}

    def record(self, outcomes: Iterable[tuple[str, str | None, str | None]]) -> None:
        """Takes each name with its stamp and its problem. One with a problem is tried again at the next start."""
        with self._database.transaction():
            for name, stamp, problem in outcomes:
                key = os.fsencode(name)
                self._database.execute("DELETE FROM inbox WHERE path = ?", [key])
                self._database.execute("DELETE FROM problems WHERE name = ?", [key])
                if problem:
                    cause = problem.encode(errors="backslashreplace").decode()
                    self._database.execute("INSERT INTO problems VALUES (?, ?)", [key, cause])
                elif stamp:
                    self._database.execute("INSERT INTO inbox VALUES (?, ?)", [key, stamp])

    def concerns(self) -> dict[str, Concern]:
        rows = self._database.execute("SELECT name, json FROM concerns")
        return {os.fsdecode(name): adapter_for(Concern).validate_json(concern) for name, concern in rows}

    def keep_concerns(self, concerns: dict[str, Concern]) -> None:
        with self._database.transaction():
            self._database.execute("DELETE FROM concerns")
            rows = [(os.fsencode(name), adapter_for(Concern).dump_json(concern)) for name, concern in concerns.items()]
            self._database.executemany("INSERT INTO concerns VALUES (?, ?)", rows)

    def routes(self) -> dict[str, Route]:
        stored = self._database.value("SELECT value FROM settings WHERE key = 'routes'")
        return adapter_for(dict[str, Route]).validate_json(stored) if stored else {}

    def brought(self) -> list[Brought]:
        stored = self._database.value("SELECT value FROM settings WHERE key = 'brought'")
        return adapter_for(list[Brought]).validate_json(stored) if stored else []

    def keep_routes(self, routes: dict[str, Route], brought: list[Brought]) -> None:
        rows = [
            ("routes", adapter_for(dict[str, Route]).dump_json(routes).decode()),
            ("brought", adapter_for(list[Brought]).dump_json(brought).decode()),
        ]
        with self._database.transaction():
            self._database.executemany("INSERT OR REPLACE INTO settings VALUES (?, ?)", rows)

    def unread_bulletins(self, since: datetime) -> list[UnreadBulletin]:
        stored = self._settings.get("unread_bulletins", [])
        noted = (UnreadBulletin(heading, name, datetime.fromisoformat(at)) for heading, name, at in stored)
        return [each for each in noted if each.at > since]

    def keep_unread_bulletins(self, unread: list[UnreadBulletin]) -> None:
        rows = [(heading, name, at.isoformat()) for heading, name, at in unread[-UNREAD_BULLETINS_KEPT:]]
        self._settings.set(unread_bulletins=rows)

    def forget(self, names: Iterable[str]) -> None:
        self.record((name, None, None) for name in names)
