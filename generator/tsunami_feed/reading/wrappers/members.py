"""A file inside another, and how much one file may unpack to."""

from typing import NamedTuple

from tsunami_feed.errors import OverLimitError
from tsunami_feed.model import OutsideMark
from tsunami_feed.reading import limits


class Member(NamedTuple):
    name: str  # only to find the text that goes with a JSON file
    data: bytes
    test_mark: OutsideMark | None = None
    is_altered: bool = False  # Its checksum failed, so any of its bytes may be wrong.


class Allowance:
    def __init__(self) -> None:
        self._members = 0
        self._bytes = 0

    @property
    def bytes_to_read(self) -> int:
        """One more than is allowed, so that going over shows."""
        return max(limits.MAX_UNPACKED_BYTES - self._bytes, 0) + 1

    def take(self, name: str, data: bytes) -> Member:
        self._members += 1
        self._bytes += len(data)
        limits.check_count(self._members, limits.MAX_MEMBERS, "members")
        if self._bytes > limits.MAX_UNPACKED_BYTES:
            raise OverLimitError("the file unpacks to more than the limit of 40 MB")
        return Member(name, data)
