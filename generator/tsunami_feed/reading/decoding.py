"""Bytes to text, however the file was saved."""

import codecs
import re

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.reading.notes import Notes, surroundings

# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
# Without a mark, UTF-16 shows in the zero beside each of the first characters.
UNMARKED: dict[tuple[bool, ...], str] = {(True, False) * 2: "utf-16-le", (False, True) * 2: "utf-16-be"}
DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", re.IGNORECASE)
WINDOWS_OR_UNICODE = re.compile(r"utf.*|(us-)?ascii|iso.?8859.?1|latin.?1|(windows|cp).?1252", re.IGNORECASE)
STRAY_BYTE = re.compile("[\udc80-\udcff]")
STRAY_AS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}


def wide_encoding(data: bytes) -> str | None:
    marked = (encoding for marks, encoding in MARKS if data.startswith(marks))
    return next(marked, None) or UNMARKED.get(tuple(map(bool, data[:4])))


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
        line = text.count("\n", 0, stray.start()) + 1
        text = text.translate(STRAY_AS_1252)
        notes.add(line, *surroundings(text, stray.start()), "is not UTF-8; read as Windows-1252")
        return text
    return data.decode("cp1252", "replace")
