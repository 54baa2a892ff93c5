"""Mails, with their attachments, and texts that a forward has quoted."""

import email
import re
from collections.abc import Iterator
from contextlib import suppress

from tsunami_feed.reading import limits
from tsunami_feed.reading.wrappers.members import Allowance, Member

HEADERS = re.compile(rb"(?:\xef\xbb\xbf)?(?:From [^\n]*+\n)?((?>[!-9;-~]++:[^\n]*+\n(?>[ \t][^\n]*+\n)*+)++)")
OF_A_MAIL = re.compile(rb"^(?:From|Received|Subject|MIME-Version|Content-Type):", re.IGNORECASE | re.MULTILINE)
NEXT_MAIL = re.compile(rb"(?<=\n)(?=From \S++ ++\w{3} \w{3} )")
QUOTED_HEADING = re.compile(rb"^(?>>[ \t]*+)++[A-Z]{4}\d\d[ \t]++P(?:AAQ|HEB) ", re.IGNORECASE | re.MULTILINE)
QUOTATION_MARKS = re.compile(rb"^(?>>[ \t]?)++", re.MULTILINE)
OPENING_BYTES = 64_000


def is_mail(data: bytes) -> bool:
    headers = HEADERS.match(data, 0, OPENING_BYTES)
    return bool(headers and OF_A_MAIL.search(headers[1]))


def is_quoted(data: bytes) -> bool:
    return (data.startswith(b">") or b"\n>" in data) and bool(QUOTED_HEADING.search(data))


def from_mail(data: bytes, allowance: Allowance) -> Iterator[Member]:
    for mail in NEXT_MAIL.split(data.removeprefix(b"\xef\xbb\xbf")):
        limits.check_count(mail.count(b"\n--"), 2 * limits.MAX_MEMBERS, "members")
        try:
            parts = [part for part in email.message_from_bytes(mail).walk() if not part.is_multipart()]
        except RecursionError:
            raise limits.too_deep() from None
        for part in parts:
            content = part.get_payload(decode=True)
            content = _in_utf_8(content, part.get_content_charset()) if isinstance(content, bytes) else b""
            is_html = part.get_content_subtype() == "html"
            yield allowance.take(str(part.get_filename("")), b"<html>" + content if is_html else content)


def from_quotation(data: bytes, allowance: Allowance) -> Iterator[Member]:
    yield allowance.take("", QUOTATION_MARKS.sub(b"", data))


def _in_utf_8(content: bytes, charset: str | None) -> bytes:
    with suppress(LookupError, ValueError):
        return content.decode(charset).encode() if charset else content
    return content
