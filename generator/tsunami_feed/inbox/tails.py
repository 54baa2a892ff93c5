"""Follows a file that a receiver appends products to all day. Only what is new is read."""

import os
import re
from typing import BinaryIO, NamedTuple

from tsunami_feed import reading
from tsunami_feed.inbox.folder import open_regular
from tsunami_feed.reading import Format

LONG_FILE_BYTES = 128 * 1024
CHUNK_BYTES = 256 * 1024
LONGEST_PRODUCT_BYTES = 1024 * 1024
SAMPLE_BYTES = 1024
HEADING = re.compile(rb"\n[A-Z]{4}\d\d [A-Z]{4} \d{6}")
BETWEEN_TEXTS = b"\n\x03\x01\n"


class News(NamedTuple):
    status: os.stat_result
    has_a_product: bool  # of any office
    from_other_centres: list[str]  # the headings of their tsunami bulletins


class Tail:
    def __init__(self, path: str) -> None:
        self._path = path
        self._offset = 0  # of the last product, which may not be whole yet
        self._size = 0
        self._sample = b""
        self._earlier: list[bytes] = []  # the centres' texts before the offset that have not been handed over
        self._last: list[bytes] = []
        self._handed_over: list[bytes] = []

    def read_on(self) -> News:
        """From the start, if the file has been replaced."""
        with open_regular(self._path) as file:
            status = os.fstat(file.fileno())
            if self._sample_of(file) != self._sample:
                self._offset = self._size = 0
            has_a_product = False
            headings = []
            file.seek(self._offset)
            pending = b""
            while chunk := file.read(CHUNK_BYTES):
                pending += chunk
                headings += reading.from_other_centres(pending)
                start = max((heading.start() for heading in HEADING.finditer(pending)), default=0)
                has_a_product |= bool(start) and self._offset + start >= self._size - len(b"\nWEAK51 PAAQ 000000")
                start = start or (len(pending) if len(pending) > LONGEST_PRODUCT_BYTES else 0)
                self._earlier += _texts_in(pending[:start])
                self._offset += start
                pending = pending[start:]
            self._last = _texts_in(pending)
            self._size = self._offset + len(pending)
            self._sample = self._sample_of(file)
        return News(status, has_a_product, headings)

    def new_texts(self) -> bytes:
        """The centres', as one file."""
        return BETWEEN_TEXTS.join(text for text in (*self._earlier, *self._last) if text not in self._handed_over)

    def hand_over(self, *, with_the_last_again: bool, whole_only: bool) -> bytes:
        """A text that was rejected must be offered with the next, or those would clear its doubt."""
        texts = self._earlier if whole_only else [*self._earlier, *self._last]
        self._earlier = []
        if not (new := [text for text in texts if text not in self._handed_over]):
            return b""
        self._handed_over = [*(self._handed_over if with_the_last_again else []), *new]
        return BETWEEN_TEXTS.join(self._handed_over)

    def _sample_of(self, file: BinaryIO) -> bytes:
        """Of both ends of what has been read."""
        length = min(SAMPLE_BYTES, self._size)
        return os.pread(file.fileno(), length, 0) + os.pread(file.fileno(), length, self._size - length)


def _texts_in(products: bytes) -> list[bytes]:
    return [piece.data for piece in reading.pieces_of(products)] if reading.format_of(products) is Format.TEXT else []
