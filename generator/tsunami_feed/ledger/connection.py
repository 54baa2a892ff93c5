"""The ledger's tables, over one connection."""

from datetime import datetime
from pathlib import Path
from typing import Self

from tsunami_feed.ledger.authority import AuthorityMessages
from tsunami_feed.ledger.bulletins import Bulletins
from tsunami_feed.ledger.copies import Copies
from tsunami_feed.ledger.database import Database, connect, open_checked
from tsunami_feed.ledger.intake import Intake
from tsunami_feed.ledger.manifest import Manifest
from tsunami_feed.ledger.notices import Notices
from tsunami_feed.ledger.settings import Settings
from tsunami_feed.ledger.tree import LedgerTree
from tsunami_feed.ledger.uploads import Uploads
from tsunami_feed.model import LAPSE, Clock


class Ledger:
    """One connection, for one thread."""

    def __init__(self, database: Database) -> None:
        self.tidy = database.tidy
        self.back_up = database.back_up
        self.close = database.close
        self.bulletins = Bulletins(database)
        self.authority = AuthorityMessages(database)
        self.notices = Notices(database)
        self.copies = Copies(database)
        self.live = LedgerTree(database, self.bulletins, self.authority, test=False)
        self.tests = LedgerTree(database, self.bulletins, self.authority, test=True)
        self.settings = Settings(database)
        self.intake = Intake(database)
        self.manifest = Manifest(database)
        self.uploads = Uploads(database)

    def trees(self, *, exercise: bool) -> list[LedgerTree]:
        """In exercise mode tests appear with the rest, so there is no test tree."""
        return [self.live] if exercise else [self.live, self.tests]

    def alert_time(self, clock: Clock, *, exercise: bool) -> datetime:
        return clock.for_alerts(self.live.newest_time() if exercise else None)

    def speaking_time(self, clock: Clock, *, exercise: bool) -> datetime:
        """When the authority speaks. An exercise's own time counts, unless the real time is just after it."""
        alert_time = self.alert_time(clock, exercise=exercise)
        now = clock.now()
        return (now if alert_time <= now < alert_time + LAPSE else alert_time).replace(microsecond=0)

    @classmethod
    def open(cls, state: Path, mode: str, *, read_only: bool = False) -> Self:
        """Checks the ledger first. Unless it is only to be read, it is made or migrated as needed."""
        return cls(open_checked(state, mode, read_only=read_only))

    @classmethod
    def join(cls, state: Path, *, read_only: bool = False) -> Self:
        """Another connection to a ledger that this publisher has opened already. Another process may only read."""
        return cls(connect(state, read_only=read_only))
