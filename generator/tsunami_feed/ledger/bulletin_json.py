"""Entries and bulletins as the ledger stores them.

An entry holds a bulletin, and an adapter for either is slow to make. So both go through the one for a pair.
"""

from typing import cast

from pydantic import TypeAdapter, ValidationError

from tsunami_feed.errors import StartError
from tsunami_feed.ledger.adapters import adapter_for
from tsunami_feed.model import Bulletin, Entry

Pair = tuple[Entry | None, Bulletin | None]


def _adapter() -> TypeAdapter[Pair]:
    return adapter_for(cast(type[Pair], Pair))


def entry_as_json(entry: Entry) -> bytes:
    return _adapter().dump_json((entry, None)).removeprefix(b"[").removesuffix(b",null]")


def bulletin_as_json(bulletin: Bulletin) -> bytes:
    return _adapter().dump_json((None, bulletin)).removeprefix(b"[null,").removesuffix(b"]")


def entry_in(data: bytes | None, seq: int) -> Entry:
    if not (entry := _pair_of(data, None)[0]):
        raise _damaged(seq)
    return entry


def bulletin_in(data: bytes | None, seq: int) -> Bulletin:
    if not (bulletin := _pair_of(None, data)[1]):
        raise _damaged(seq)
    return bulletin


def _pair_of(entry: bytes | None, bulletin: bytes | None) -> Pair:
    try:
        return _adapter().validate_json(b"[%b,%b]" % (entry or b"null", bulletin or b"null"))
    except (ValidationError, TypeError):
        return None, None


def _damaged(seq: int) -> StartError:
    return StartError(f"the ledger is damaged (bulletin {seq} is unreadable). Restore it from a backup")
