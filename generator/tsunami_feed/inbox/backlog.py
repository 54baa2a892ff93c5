"""The order in which waiting files are published: a new warning never queues behind an archive."""

from datetime import UTC, datetime
from typing import NamedTuple

from tsunami_feed import reading
from tsunami_feed.inbox.arrival import Arrival
from tsunami_feed.model import LAPSE, SAME_ISSUE, product
from tsunami_feed.reading import Format, Peek

# A batch takes a few tenths of a second, which is as long as a new file can be kept waiting.
BATCH_FILES = 76
BATCH_BYTES = 1_050_000
PEEK_BYTES = 16_384
UNDATED = datetime.min.replace(tzinfo=UTC)
AFTER_ALL_ELSE = datetime.max.replace(tzinfo=UTC)


class Waiting(NamedTuple):
    name: str
    noticed: float
    size: int
    modified: int
    event_id: str
    issued: datetime
    is_statement: bool
    fetched: Arrival | None = None  # a file is read only when its turn comes


def in_line(name: str, noticed: float, start: bytes, size: int, modified: int) -> Waiting:
    """A file's first bytes decide only its place in the queue."""
    pieces = (
        [piece.data for piece in reading.pieces_of(start)]
        if reading.format_of(start) in (Format.TEXT, Format.WRAPPED)
        else []
    )
    places = (_place(name, data) for data in pieces or [start])
    event_id, issued, is_statement = max(places, key=lambda place: (not place[2], place[1]))
    return Waiting(name, noticed, size, modified, event_id, issued, is_statement)


def _place(name: str, start: bytes) -> tuple[str, datetime, bool]:
    """Its event, its time, and whether it is only a statement."""
    match reading.format_of(start):
        case Format.TEXT:
            seen = reading.peek(start)
            # A text has no event ID, so a centre's day stays together. Fuller forms of it go first.
            event_id = f"{seen.centre} {(seen.issued or UNDATED).date()}"
            return event_id, seen.issued + SAME_ISSUE if seen.issued else UNDATED, not _may_alert(seen)
        case Format.CAP:
            return name, AFTER_ALL_ELSE, reading.is_a_centres(start)  # Any other may be the authority's own alert.
        case _:
            seen = reading.peek(start[:PEEK_BYTES])
            return seen.event_id or name, seen.issued or UNDATED, not _may_alert(seen)


def _may_alert(seen: Peek) -> bool:
    return seen.level not in ("information", "") or product(seen.product).carries_alerts


class Backlog:
    """Recent alerts go first, then whatever came last. An event's files stay together, in the order issued."""

    def __init__(self) -> None:
        self._waiting: dict[object, Waiting] = {}
        self._waves: dict[str, int] = {}  # for each event, when its last file came
        self._wave = 0
        self._queue: list[tuple[tuple[bool, int], object]] = []  # the next one is at the end
        self.is_between_groups = True

    def __len__(self) -> int:
        return len(self._waiting)

    def add(self, wave: list[Waiting]) -> None:
        if not wave:
            return
        self._wave += 1
        self._queue = []
        for each in wave:
            # Two versions fetched from one URL are two bulletins; two hints about one file are one.
            key = (each.name, each.noticed) if each.fetched else each.name
            known = self._waiting.get(key)
            self._waiting[key] = each._replace(noticed=known.noticed) if known else each
            self._waves[each.event_id] = self._wave

    def take(self, now: datetime) -> list[Waiting]:
        self._queue = self._queue or self._ordered(now)
        group = self._queue[-1][0]
        batch: list[Waiting] = []
        size = 0
        while self._queue and self._queue[-1][0] == group and len(batch) < BATCH_FILES and size < BATCH_BYTES:
            batch.append(self._waiting.pop(self._queue.pop()[1]))
            size += batch[-1].size
        self.is_between_groups = not self._queue or self._queue[-1][0] != group
        if not self._waiting:
            self._waves.clear()
        return batch

    def take_recent(self, now: datetime) -> list[Waiting]:
        """All that may bear on what is in effect, oldest first."""
        recent = {key: each for key, each in self._waiting.items() if not UNDATED < each.issued < now - 2 * LAPSE}
        self._waiting = {key: each for key, each in self._waiting.items() if key not in recent}
        self._queue = []
        return sorted(recent.values(), key=_age)

    def _ordered(self, now: datetime) -> list[tuple[tuple[bool, int], object]]:
        since = now - LAPSE
        urgent = {each.event_id for each in self._waiting.values() if each.issued > since and not each.is_statement}

        def group(each: Waiting) -> tuple[bool, int]:
            return each.event_id not in urgent, -self._waves[each.event_id]

        ordered = sorted(self._waiting.items(), key=lambda item: (group(item[1]), *_age(item[1])), reverse=True)
        return [(group(each), key) for key, each in ordered]


def _age(each: Waiting) -> tuple[datetime, int, str]:
    return each.issued, each.modified, each.name
