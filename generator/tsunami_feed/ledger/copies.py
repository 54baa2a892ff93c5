"""What one publisher tells another through the site: a copy of each bulletin's rows, and the operator's words.

Releases of different ages read each other's files, so a new field needs a default and an old one keeps its name.
"""

import gzip
import hashlib
import json
from collections.abc import Mapping
from typing import Any, NamedTuple, Self

from tsunami_feed.ledger.bulletin_json import bulletin_in, entry_in
from tsunami_feed.ledger.bulletins import Accepted, Documents
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.notices import Notices
from tsunami_feed.ledger.settings import Settings
from tsunami_feed.model import LAPSE, LONGEST_AUTHORITY_ALERT

# Counted back from the newest of their kind, so that time alone never changes the list.
MESSAGES_LISTED_FOR = LONGEST_AUTHORITY_ALERT + 2 * LAPSE
WITHDRAWALS_LISTED_FOR = 2 * LAPSE
PACKING_LEVEL = 4  # A warning waits for it.


class BulletinCopy(NamedTuple):
    """All that the ledger keeps of one bulletin. Its documents are in Latin-1, which lets JSON hold any bytes."""

    site: str
    seq: int
    fingerprint: str
    follows: str  # the fingerprint of the bulletin before it
    entry: str
    documents: dict[str, str]

    def accepted(self, received_as: str) -> Accepted:
        documents = {name: text.encode("latin-1") for name, text in self.documents.items()}
        whole, tex = bulletin_in(documents.pop("bulletin"), self.seq), documents.pop("tex")
        return Accepted(entry_in(self.entry.encode(), self.seq), whole, Documents(tex, documents), received_as)

    @classmethod
    def unpacked(cls, data: bytes) -> Self:
        return cls(**_known_fields(data, cls._fields))


class OperatorsWords(NamedTuple):
    """The recent withdrawals and messages of the authority's, and the notices that stand. Nobody's name is in it."""

    site: str
    withdrawals: list[str]  # as TEX
    messages: list[dict[str, Any]]  # each with the digest of its CAP, if the publisher signed that
    notices: list[dict[str, Any]]
    notices_replaced_at: float
    last_unreadable: str | None

    @classmethod
    def unpacked(cls, data: bytes) -> Self:
        return cls(**_known_fields(data, cls._fields))


def packed(value: BulletinCopy | OperatorsWords) -> bytes:
    """JSON in gzip. The same value always gives the same bytes."""
    text = json.dumps(value._asdict(), ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    return gzip.compress(text.encode(), PACKING_LEVEL, mtime=0)


def _known_fields(data: bytes, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: value for name, value in json.loads(gzip.decompress(data)).items() if name in names}


class Copies:
    """Reads both kinds out of the ledger. `site` keeps another site's from being taken for ours."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def of_bulletin(self, seq: int, site: str) -> BulletinCopy:
        entry = self._database.value("SELECT json FROM entries WHERE seq = ?", [seq])
        rows = self._database.execute("SELECT name, data FROM documents WHERE seq = ?", [seq])
        documents = {name: data.decode("latin-1") for name, data in rows}
        return BulletinCopy(site, seq, self.fingerprint(seq), self.fingerprint(seq - 1), entry.decode(), documents)

    def fingerprint(self, seq: int) -> str:
        """A digest of a bulletin's signed messages. It is empty if the ledger has no such bulletin."""
        query = "SELECT data FROM documents WHERE seq = ? AND name NOT IN ('tex', 'bulletin') ORDER BY name"
        messages = self._database.column(query, [seq])
        return hashlib.sha256(b"".join(messages)).hexdigest() if messages else ""

    def of_the_words(self, site: str) -> OperatorsWords:
        replaced_at = Notices(self._database).last_replaced_at()
        unreadable = Settings(self._database).get("last_unreadable")
        return OperatorsWords(site, self._withdrawals(), self._messages(), self._notices(), replaced_at, unreadable)

    def _withdrawals(self) -> list[str]:
        query = """WITH own AS (SELECT seq, at FROM bulletins INDEXED BY withdrawals WHERE is_withdrawal AND test = 0)
                   SELECT data FROM own JOIN documents USING (seq)
                   WHERE name = 'tex' AND at >= (SELECT max(at) FROM own) - ? ORDER BY seq"""
        return [tex.decode("latin-1") for tex in self._database.column(query, [WITHDRAWALS_LISTED_FOR.total_seconds()])]

    def _messages(self) -> list[dict[str, Any]]:
        query = """SELECT json, iif(channel = 'command', cap, NULL) FROM authority_messages
                   WHERE at >= (SELECT max(at) FROM authority_messages) - ? ORDER BY seq"""
        rows = self._database.execute(query, [MESSAGES_LISTED_FOR.total_seconds()])
        return [
            {"message": _in_a_fixed_order(json.loads(message)), "cap": cap and hashlib.sha256(cap).hexdigest()}
            for message, cap in rows
        ]

    def _notices(self) -> list[dict[str, Any]]:
        columns = "text", "at", "until", "last_bulletin", "outdated_at"
        query = f"SELECT {', '.join(columns)} FROM notices WHERE replaced_at IS NULL ORDER BY at, seq"
        return [dict(zip(columns, row, strict=True)) for row in self._database.execute(query)]


def _in_a_fixed_order(message: Mapping[str, Any]) -> dict[str, Any]:
    return {**message, "pieces": sorted(message["pieces"])}
