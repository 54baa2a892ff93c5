"""Searches a file that is over the limits, piece by piece, for the one thing that matters: a current alert."""

import gzip
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from datetime import datetime
from typing import IO

from tsunami_feed.model import LAPSE, product
from tsunami_feed.reading import limits
from tsunami_feed.reading.decoding import wide_encoding
from tsunami_feed.reading.formats import pieces_of
from tsunami_feed.reading.peeked import Format
from tsunami_feed.reading.peeking import format_of, peek
from tsunami_feed.reading.tex.signs import seems_a_test
from tsunami_feed.reading.wrappers import archives, mails

CHUNK_BYTES = 1024 * 1024
MOST_SEARCHED_BYTES = 200 * 1024 * 1024  # Other bulletins wait meanwhile.
MOST_MEMBERS = 50_000
START_OF_A_PRODUCT = re.compile(rb"\n[A-Z]{4}\d\d [A-Z]{4} \d{6}|<tsunamiEvent\b")
BEFORE_A_HEADING = re.compile(rb"\n(?=[A-Z]{4}\d\d [A-Z]{4} \d{6})")
UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile, tarfile.TarError)


def may_hold_a_current_alert(file: IO[bytes], now: datetime) -> bool:
    """False only if all of the file has been searched, and each alert in it is a test or over a day old."""
    searched = 0
    try:
        for count, part in enumerate(_parts_of(file, depth=0)):
            searched += len(part)
            if searched > MOST_SEARCHED_BYTES or count > MOST_MEMBERS or _may_hold_one(part, now):
                return True
    except UNREADABLE:
        return True
    return False


def _parts_of(file: IO[bytes], depth: int) -> Iterator[bytes]:
    """All that it unpacks to, cut between products. Raises one of UNREADABLE if some cannot be seen."""
    start = file.read(mails.OPENING_BYTES)
    file.seek(0)
    if depth > limits.MAX_WRAPPINGS or mails.is_mail(start) or wide_encoding(start):
        raise ValueError("it cannot be searched in pieces")
    if archives.is_gzip(start) or archives.is_zip(start) or archives.is_tar(start):
        for member in _members_of(file, start):
            yield from _parts_of(member, depth + 1)
        return
    pending = b""
    while chunk := file.read(CHUNK_BYTES):
        pending += chunk
        cut = max((each.start() for each in START_OF_A_PRODUCT.finditer(pending)), default=0) or len(pending)
        yield pending[:cut]
        pending = pending[cut:]
    yield pending


def _members_of(file: IO[bytes], start: bytes) -> Iterator[IO[bytes]]:
    if archives.is_gzip(start):
        yield gzip.GzipFile(fileobj=file)  # type: ignore[misc]
    elif archives.is_zip(start):
        with zipfile.ZipFile(file) as archive:
            if any(each.compress_type not in archives.METHODS for each in archive.infolist()):
                raise ValueError("it cannot be unpacked in pieces")
            yield from map(archive.open, archive.infolist())
    else:
        with tarfile.open(fileobj=file, mode="r:") as bundle:
            yield from filter(None, (bundle.extractfile(member) for member in bundle if member.isreg()))


def _products_with_a_sign(part: bytes) -> list[bytes]:
    """Reading all the other offices' products would take many times as long."""
    if not _has_a_sign(part):
        return []
    return [part] if format_of(part) is not Format.TEXT else list(filter(_has_a_sign, BEFORE_A_HEADING.split(part)))


def _has_a_sign(data: bytes) -> bool:
    lower = data.lower()
    return b"tsu" in lower or b"paaq" in lower or b"pheb" in lower


def _may_hold_one(part: bytes, now: datetime) -> bool:
    if b"<tsunamiEvent" in part and format_of(part) is not Format.TEX:
        return True  # TEX among other things has no date that can be trusted.
    for piece in (piece for each in _products_with_a_sign(part) for piece in pieces_of(each)):
        seen = peek(piece.data)
        is_harmless = product(seen.product).is_statement or (seen.issued and now - seen.issued > LAPSE)
        if not (is_harmless or seems_a_test(piece.data, piece.text)):
            return True
    return False
