"""zip, which EMWIN calls `.ZIS` too, gzip and tar. What is left of a broken one is still read."""

import io
import re
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.reading.wrappers.members import Allowance, Member

ZIP_MEMBER = b"PK\x03\x04"
ZIP_HEADER = struct.Struct("<6xHH8xI4xHH")  # flags, method, packed size, and the lengths of the name and the extras
ENCRYPTED = 1
# The other methods cannot be stopped at a limit.
METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
NAMED_AS_AN_ALERT = re.compile(r"(?:^|[^A-Z])TSU[A-Z0-9]{3}|WE[A-Z]{2}\d\d\W?P(?:AAQ|HEB)", re.IGNORECASE)
STRAY = b"\xff"
PIECE = 256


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
            yield _salvaged(data, max(member.header_offset, 0), allowance, member.filename)
        else:
            yield allowance.take(member.filename, content)


def from_gzip(data: bytes, allowance: Allowance) -> Iterator[Member]:
    """Appending to a gzip file adds a stream."""
    while is_gzip(data):
        stream = zlib.decompressobj(wbits=31)
        try:
            content = stream.decompress(data, allowance.bytes_to_read)
        except zlib.error:
            content = _marked_as_damaged(_inflated(data, 31, allowance))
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


def _salvaged(data: bytes, start: int, allowance: Allowance, name: str = "") -> Member:
    content = b""
    with suppress(struct.error):
        _, method, size, name_length, extras = ZIP_HEADER.unpack_from(data, start)
        start += ZIP_HEADER.size
        name = name or data[start : start + name_length].decode("latin-1")
        packed = memoryview(data)[start + name_length + extras :]
        is_stored = method == zipfile.ZIP_STORED
        content = (
            bytes(packed[: min(size, allowance.bytes_to_read)]) if is_stored else _inflated(packed, -15, allowance)
        )
    if NAMED_AS_AN_ALERT.search(name) and b"PAAQ" not in content and b"PHEB" not in content:
        raise IncompleteTexError("the zip file is cut or damaged, and names a tsunami product")
    return allowance.take(name, _marked_as_damaged(content))


def _inflated(packed: bytes | memoryview, wbits: int, allowance: Allowance) -> bytes:
    """As far as the first fault."""
    stream = zlib.decompressobj(wbits)
    content = bytearray()
    with suppress(zlib.error):
        for start in range(0, len(packed), PIECE):
            content += stream.decompress(packed[start : start + PIECE])
            if stream.eof or len(content) >= allowance.bytes_to_read:
                break
    return bytes(content)


def _marked_as_damaged(content: bytes) -> bytes:
    """Its checksum failed or is lost, so a text in it must not pass for whole."""
    return content.replace(b"$$", STRAY + b"$$")
