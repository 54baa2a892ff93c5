"""Bytes to text, however the file was saved."""

import codecs
import re

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.tex.notes import Notes

# UTF-32's little-endian mark begins with UTF-16's, so it goes first. The last two need no mark.
WIDE_STARTS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((b"<\0", b"\r\0", b"\n\0", b" \0"), "utf-16-le"),
    ((b"\0<", b"\0\r", b"\0\n", b"\0 "), "utf-16-be"),
)
DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", re.IGNORECASE)
WINDOWS_OR_UNICODE = re.compile(r"utf.*|(us-)?ascii|iso.?8859.?1|latin.?1|(windows|cp).?1252", re.IGNORECASE)
STRAY_BYTE = re.compile("[\udc80-\udcff]")
STRAY_AS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}


def wide_encoding(data: bytes) -> str | None:
    return next((encoding for starts, encoding in WIDE_STARTS if data.startswith(starts)), None)


def decode(data: bytes, notes: Notes) -> str:
    """The text, with LF line ends. The bytes outrank the declaration, which editors leave as it was."""
    if encoding := wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            kind = IncompleteTexError if error.end >= len(data) else TexError
            raise kind(f"the file is incomplete or damaged: byte {error.start} is not {encoding}") from None
    else:
        text = _decode_narrow(data, notes)
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _decode_narrow(data: bytes, notes: Notes) -> str:
    text = data.decode("utf-8", "surrogateescape")
    stray = None if text.isascii() else STRAY_BYTE.search(text)
    if not stray:
        return text
    match = DECLARED.match(data[:500].removeprefix(codecs.BOM_UTF8))
    declared = match[1].decode() if match else "UTF-8"
    if not WINDOWS_OR_UNICODE.fullmatch(declared):
        try:
            return data.decode(declared).encode().decode()
        except (LookupError, ValueError):
            raise TexError(f"the file is not in the encoding that it declares, {declared}") from None
    if declared.upper().startswith(("UTF", "US", "ASCII")):
        around = text[max(stray.start() - 15, 0) : stray.end() + 15].translate(STRAY_AS_1252)
        notes.add(text.count("\n", 0, stray.start()) + 1, "", around, "is not UTF-8; read as Windows-1252")
        return text.translate(STRAY_AS_1252)
    return data.decode("cp1252", "replace")
