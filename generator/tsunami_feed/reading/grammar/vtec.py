"""Valid Time Event Codes, such as `/O.NEW.PAAQ.TS.W.0016.250730T0019Z-000000T0000Z/`."""

import re
from collections.abc import Iterable

from tsunami_feed.model import VTEC_LEVELS, Level

LINE = re.compile(r"[OTEX]\.[A-Z]{3}\.[A-Z]{4}\.[A-Z]{2}\.[A-Z]\.\d{4}\.\d{6}T\d{4}Z-\d{6}T\d{4}Z", re.ASCII)
# Looser than LINE: a test must show as one even when the rest of its code is garbled.
TEST_CLASS = re.compile(r"(?:^|/)T\.")
TEST_LINE_IN_TEXT = re.compile(r"(?i:/T\.[A-Z]{3}\.[A-Z]{4}\.)")
ENDINGS = ("CAN", "UPG", "EXP")


def read_vtec(written: str) -> tuple[list[str], list[str]]:
    """The readable lines, each between slashes, and the unreadable ones."""
    parts = [part for part in "".join(written.upper().split()).split("/") if part]
    return [f"/{part}/" for part in parts if LINE.fullmatch(part)], [part for part in parts if not LINE.fullmatch(part)]


def level_in_force(lines: Iterable[str]) -> Level | None:
    """The highest that these lines start or continue."""
    fields = (line.split(".") for line in lines)
    levels = (VTEC_LEVELS.get(each[4]) for each in fields if each[3] == "TS" and each[1] not in ENDINGS)
    return min(filter(None, levels), key=lambda level: level.rank, default=None)


def has_test_class(written: str) -> bool:
    return any(TEST_CLASS.search(word) for word in written.upper().split())


def is_an_ending(lines: Iterable[str]) -> bool:
    """Whether these lines end an alert, and neither start one nor promise a higher one."""
    actions = {line.split(".")[1] for line in lines}
    return bool(actions) and actions <= {"CAN", "EXP"}
