"""Limits that keep one file from holding up the others."""

from tsunami_feed.errors import OverLimitError, TexError

MAX_BYTES = 10 * 1024 * 1024
MAX_SITES = 10_000
MAX_SEGMENTS = 256
MAX_ZONES = 5_000
MAX_UNPACKED_BYTES = 40 * 1024 * 1024
MAX_MEMBERS = 5_000
MAX_WRAPPINGS = 5
MAX_DEPTH = 64
MAX_ELEMENTS = 500_000
MAX_WARNINGS = 100


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise OverLimitError("the file is over the limit of 10 MB")


def check_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise OverLimitError(f"the file is over the limit of {limit:,} {things}")


def too_deep() -> TexError:
    return TexError(f"the file's nesting is deeper than the limit of {MAX_DEPTH}")
