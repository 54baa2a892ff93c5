"""One SQLite database that is the truth behind the site. All SQL is here."""

from tsunami_feed.ledger.adapters import adapter_for
from tsunami_feed.ledger.authority import Spoken
from tsunami_feed.ledger.bulletins import Accepted, Bulletins, Documents
from tsunami_feed.ledger.connection import Ledger
from tsunami_feed.ledger.copies import BulletinCopy, OperatorsWords, packed
from tsunami_feed.ledger.database import FILE_NAME as LEDGER_FILE, LedgerError
from tsunami_feed.ledger.earthquakes import EarthquakeListed
from tsunami_feed.ledger.intake import Intake, UnreadBulletin
from tsunami_feed.ledger.lock import LockedError, hold_lock, is_locked
from tsunami_feed.ledger.manifest import Manifest, Obstacle, SiteFile
from tsunami_feed.ledger.settings import Settings
from tsunami_feed.ledger.tree import LedgerTree
from tsunami_feed.ledger.uploads import OwedFile, TakeOver, Uploads

__all__ = [
    "LEDGER_FILE",
    "Accepted",
    "BulletinCopy",
    "Bulletins",
    "Documents",
    "EarthquakeListed",
    "Intake",
    "Ledger",
    "LedgerError",
    "LedgerTree",
    "LockedError",
    "Manifest",
    "Obstacle",
    "OperatorsWords",
    "OwedFile",
    "Settings",
    "SiteFile",
    "Spoken",
    "TakeOver",
    "UnreadBulletin",
    "Uploads",
    "adapter_for",
    "hold_lock",
    "is_locked",
    "packed",
]
