"""One SQLite database that is the truth behind the site. All SQL is here."""

from tsunami_feed.ledger.bulletins import Accepted, Documents
from tsunami_feed.ledger.connection import Ledger
from tsunami_feed.ledger.database import LedgerError
from tsunami_feed.ledger.lock import hold_lock
from tsunami_feed.ledger.manifest import Phase, SiteFile

__all__ = ["Accepted", "Documents", "Ledger", "LedgerError", "Phase", "SiteFile", "hold_lock"]
