"""Mails, with their attachments, and texts that a forward has quoted."""

import email
import re
from collections.abc import Iterator
from contextlib import suppress
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.message import Message

from tsunami_feed.model import OutsideMark
from tsunami_feed.reading import limits
from tsunami_feed.reading.outside_marks import has_a_mark
from tsunami_feed.reading.wrappers.members import Allowance, Member

HEADERS = re.compile(rb"(?:\xef\xbb\xbf)?(?:From [^\n]*+\n)?((?>[!-9;-~]++:[^\n]*+\n(?>[ \t][^\n]*+\n)*+)++)")
OF_A_MAIL = re.compile(rb"^(?:From|Received|Subject|MIME-Version|Content-Type):", re.IGNORECASE | re.MULTILINE)
NEXT_MAIL = re.compile(rb"(?<=\n)(?=From \S++ ++\w{3} \w{3} )")
QUOTED_HEADING = re.compile(rb"^(?>>[ \t]*+)++[A-Z]{4}\d\d[ \t]++P(?:AAQ|HEB) ", re.IGNORECASE | re.MULTILINE)
QUOTATION_MARKS = re.compile(rb"^(?>>[ \t]?)++", re.MULTILINE)
OPENING_BYTES = 64_000
OPENING_LINES = 2
LONGEST_SUBJECT = 1000


def is_mail(data: bytes) -> bool:
    headers = HEADERS.match(data, 0, OPENING_BYTES)
    return bool(headers and OF_A_MAIL.search(headers[1]))


def is_quoted(data: bytes) -> bool:
    return (data.startswith(b">") or b"\n>" in data) and bool(QUOTED_HEADING.search(data))


def from_mail(data: bytes, allowance: Allowance) -> Iterator[Member]:
    for mail in NEXT_MAIL.split(data.removeprefix(b"\xef\xbb\xbf")):
        limits.check_count(mail.count(b"\n--"), 2 * limits.MAX_MEMBERS, "members")
        try:
            parts = list(_parts_of(email.message_from_bytes(mail), is_marked=False))
        except RecursionError:
            raise limits.too_deep() from None
        has_a_marked_note = False
        for number, (part, is_marked) in enumerate(parts):
            content = part.get_payload(decode=True)
            content = _in_utf_8(content, part.get_content_charset()) if isinstance(content, bytes) else b""
            is_html = part.get_content_subtype() == "html"
            member = allowance.take(str(part.get_filename("")), b"<html>" + content if is_html else content)
            yield member._replace(test_mark=OutsideMark.IN_THE_MAIL if is_marked or has_a_marked_note else None)
            if number == 0 and not is_html:
                has_a_marked_note = _opens_with_a_mark(content)


def from_quotation(data: bytes, allowance: Allowance) -> Iterator[Member]:
    yield allowance.take("", QUOTATION_MARKS.sub(b"", data))


def _parts_of(message: Message, *, is_marked: bool) -> Iterator[tuple[Message, bool]]:
    """Each part, and whether the subject of any mail that it is in marks it as a test."""
    is_marked = is_marked or has_a_mark([_subject_of(message)])
    inner = message.get_payload()
    if isinstance(inner, list):
        for part in inner:
            yield from _parts_of(part, is_marked=is_marked) if isinstance(part, Message) else ()
    else:
        yield message, is_marked


def _opens_with_a_mark(note: bytes) -> bool:
    """Whether a mail's own words mark its attachments as tests. Its footer is further down."""
    lines = filter(str.strip, note[:LONGEST_SUBJECT].decode(errors="replace").splitlines())
    return has_a_mark(list(lines)[:OPENING_LINES])


def _subject_of(message: Message) -> str:
    written = str(message.get("Subject", ""))[:LONGEST_SUBJECT]
    with suppress(HeaderParseError, LookupError, ValueError):
        return str(make_header(decode_header(written)))
    return written


def _in_utf_8(content: bytes, charset: str | None) -> bytes:
    with suppress(LookupError, ValueError):
        return content.decode(charset).encode() if charset else content
    return content
