"""zip, which EMWIN calls `.ZIS` too, gzip and tar. What is left of a cut one is still read."""

import io
import re
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.reading.wrappers.members import Allowance, Member

ZIP_MEMBER = b"PK\x03\x04"
ZIP_HEADER = struct.Struct("<6xHH4xII4xHH")  # flags, method, checksum, packed size, lengths of the name and extras
ENCRYPTED = 1
CHECKSUM_FOLLOWS = 8
# The other methods cannot be stopped at a limit.
METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
NAMED_AS_AN_ALERT = re.compile(r"(?:^|[^A-Z])TSU[A-Z0-9]{3}|WE[A-Z]{2}\d\d\W?P(?:AAQ|HEB)", re.IGNORECASE)
STRAY = b"\xff"
PIECE = 256


class Unpacked(NamedTuple):
    """As much of a broken member as can be had."""

    content: bytes = b""
    is_cut: bool = True  # Its data only stops short, so what it has is sound.


def is_zip(data: bytes) -> bool:
    return data.startswith(ZIP_MEMBER)


def is_gzip(data: bytes) -> bool:
    return data.startswith(b"\x1f\x8b\x08")


def is_tar(data: bytes) -> bool:
    return data[257:262] == b"ustar"


def from_zip(data: bytes, allowance: Allowance) -> Iterator[Member]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, ValueError, NotImplementedError):  # It has lost its table of contents.
        yield from (_salvaged(data, start.start(), allowance) for start in re.finditer(ZIP_MEMBER, data))
        return
    for member in archive.infolist():
        if member.flag_bits & ENCRYPTED or member.compress_type not in METHODS:
            raise TexError("the zip file is encrypted, or packed by another method than deflate")
        try:
            with archive.open(member) as file:
                content = file.read(allowance.bytes_to_read)
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError):
            yield _salvaged(data, max(member.header_offset, 0), allowance, member)
        else:
            yield allowance.take(member.filename, content)


def from_gzip(data: bytes, allowance: Allowance) -> Iterator[Member]:
    """Appending to a gzip file adds a stream."""
    while is_gzip(data):
        stream = zlib.decompressobj(wbits=31)
        try:
            content = stream.decompress(data, allowance.bytes_to_read)
        except zlib.error:
            yield allowance.take("", _inflated(data, 31, allowance).content)._replace(is_altered=True)
            return
        yield allowance.take("", content)
        data = stream.unused_data if stream.eof else b""


def from_tar(data: bytes, allowance: Allowance) -> Iterator[Member]:
    try:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
            for member in archive:
                file = archive.extractfile(member) if member.isreg() else None
                yield allowance.take(member.name, file.read(allowance.bytes_to_read) if file else b"")
    except tarfile.TarError:
        raise IncompleteTexError("the tar file is cut or damaged") from None


def _salvaged(data: bytes, start: int, allowance: Allowance, listed: zipfile.ZipInfo | None = None) -> Member:
    """A member that zipfile cannot read. `listed` is its row in the table of contents, if the zip still has that."""
    name = listed.filename if listed else ""
    unpacked = Unpacked()
    checksum = None
    with suppress(struct.error):
        flags, method, checksum, size, name_length, extras = ZIP_HEADER.unpack_from(data, start)
        checksum = listed.CRC if listed else None if flags & CHECKSUM_FOLLOWS else checksum
        start += ZIP_HEADER.size
        name = name or data[start : start + name_length].decode("latin-1")
        packed = memoryview(data)[start + name_length + extras :]
        if method == zipfile.ZIP_STORED:
            unpacked = Unpacked(bytes(packed[: min(size, allowance.bytes_to_read)]), is_cut=len(packed) < size)
        else:
            unpacked = _inflated(packed, -15, allowance)
    content = unpacked.content
    if NAMED_AS_AN_ALERT.search(name) and b"PAAQ" not in content and b"PHEB" not in content:
        raise IncompleteTexError("the zip file is cut or damaged, and names a tsunami product")
    if checksum == zlib.crc32(content):
        return allowance.take(name, content)
    is_only_cut = not listed and (unpacked.is_cut or checksum is None)
    return allowance.take(name, _marked_as_damaged(content))._replace(is_altered=not is_only_cut)


def _inflated(packed: bytes | memoryview, wbits: int, allowance: Allowance) -> Unpacked:
    """As far as the first fault."""
    stream = zlib.decompressobj(wbits)
    content = bytearray()
    try:
        for start in range(0, len(packed), PIECE):
            content += stream.decompress(packed[start : start + PIECE])
            if stream.eof or len(content) >= allowance.bytes_to_read:
                break
    except zlib.error:
        return Unpacked(bytes(content), is_cut=False)
    return Unpacked(bytes(content), is_cut=not stream.eof)


def _marked_as_damaged(content: bytes) -> bytes:
    """Its checksum failed or is lost, so a text in it must not pass for whole."""
    return content.replace(b"$$", STRAY + b"$$")
