"""Takes files out of what they came in: archives, mails and saved pages. No member's name ever becomes a path."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from tsunami_feed.errors import TexError
from tsunami_feed.reading import limits
from tsunami_feed.reading.wrappers import archives, mails, pages
from tsunami_feed.reading.wrappers.members import Allowance, Member

Opener = Callable[[bytes, Allowance], Iterator[Member]]

OPENERS: list[tuple[Callable[[bytes], bool], Opener]] = [
    (archives.is_zip, archives.from_zip),
    (archives.is_gzip, archives.from_gzip),
    (archives.is_tar, archives.from_tar),
    (mails.is_mail, mails.from_mail),
    (pages.is_page, pages.from_page),
    (mails.is_quoted, mails.from_quotation),
]


@dataclass
class Contents:
    files: list[Member] = field(default_factory=list)
    refusals: list[TexError] = field(default_factory=list)


def is_wrapped(data: bytes) -> bool:
    return any(fits(data) for fits, _ in OPENERS)


def unwrap(data: bytes) -> Contents:
    """All that can be had, however deep it lies. A file that is not wrapped is its own content."""
    contents = Contents()
    _add(Member("", data), contents, Allowance(), depth=0)
    return contents


def _add(member: Member, contents: Contents, allowance: Allowance, depth: int) -> None:
    opener = next((each for fits, each in OPENERS if fits(member.data)), None)
    if not opener:
        contents.files.append(member)
        return
    try:
        limits.check_size(len(member.data))
        limits.check_count(depth + 1, limits.MAX_WRAPPINGS, "wrappings, one inside another")
        for inner in opener(member.data, allowance):
            _add(_within(member, inner), contents, allowance, depth + 1)
    except TexError as error:
        contents.refusals.append(error)


def _within(outer: Member, inner: Member) -> Member:
    """What holds for a wrapping holds for all that is in it."""
    return Member(
        inner.name or outer.name, inner.data, inner.test_mark or outer.test_mark, inner.is_altered or outer.is_altered
    )
