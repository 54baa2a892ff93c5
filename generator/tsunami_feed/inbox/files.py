"""Reads the inbox's files: tells bulletins from all else by their content, and waits for what belongs with them."""

import os
import re
from pathlib import Path

from tsunami_feed import reading
from tsunami_feed.inbox.arrival import Arrival
from tsunami_feed.inbox.backlog import PEEK_BYTES, Waiting, in_line
from tsunami_feed.inbox.folder import has_json_beside, has_tex_beside, json_for_text, read_file, text_beside
from tsunami_feed.inbox.outcomes import Outcomes, is_named_as_a_bulletin
from tsunami_feed.inbox.scanner import Scanner, stamp_of
from tsunami_feed.inbox.tails import LONG_FILE_BYTES, Tail
from tsunami_feed.reading import Format, wide_encoding

BEGINS_AS_XML = re.compile(rb"[\s\0\xef\xbb\xbf]*+(?:<|\Z)")
CAN_HOLD_MORE = (Format.OTHER, Format.TEXT, Format.WRAPPED)


class InboxFiles:
    def __init__(self, scanner: Scanner, outcomes: Outcomes) -> None:
        self._scanner = scanner
        self._outcomes = outcomes
        self._contents: dict[str, int] = {}  # a hash of each bulletin's file, since one write sets off several hints
        self._held_back: dict[str, float] = {}  # when each was noticed
        self._tails: dict[str, Tail] = {}
        self._newest_time = 0.0

    def take_newest_time(self) -> float:
        """When the newest of the products since the last call was modified, or 0 if none has come."""
        newest = self._newest_time
        self._newest_time = 0.0
        return newest

    def in_line(self, hints: dict[str, float]) -> list[Waiting]:
        """Takes each path with when it was noticed. Other files than bulletins never get into the queue."""
        waiting = []
        for path, noticed in hints.items():
            if sifted := self._sift(path, noticed):
                waiting.append(sifted)
        related = {path: each.noticed for each in waiting for path in _related_to(each.name)}
        has_text = any(path.lower().endswith(".txt") for path in hints)
        related |= {
            path: noticed
            for path, noticed in self._held_back.items()
            if has_text or not self._outcomes.can_wait(noticed)
        }
        more = (self._sift(path, noticed) for path, noticed in related.items() if path not in hints)
        return [*waiting, *filter(None, more)]

    def read(self, waiting: Waiting) -> Arrival | None:
        """None for a file that has gone, has not changed, or is not to be read yet."""
        path = waiting.name
        noticed = self._held_back.pop(path, waiting.noticed)
        if tail := self._tails.get(path):
            return self._read_what_is_new(tail, path, noticed)
        try:
            data, status = read_file(path)
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
            self._forget(path, stamp=None)
            return None
        except OSError as error:
            self._contents.pop(path, None)
            self._scanner.stamps[path] = "to be tried at every scan"
            self._outcomes.fail(Arrival(path, b"", noticed), f"cannot be read: {error.strerror}")
            return None
        self._scanner.stamps[path] = stamp_of(status)
        arrival = self._with_what_belongs(Arrival(path, data, noticed, stamp_of(status)))
        if not arrival:
            return None
        content = hash((data, arrival.text, arrival.is_beside_its_json))
        if self._contents.get(path) == content:
            return None
        self._contents[path] = content
        return arrival

    def _sift(self, path: str, noticed: float) -> Waiting | None:
        try:
            data, status = read_file(path, PEEK_BYTES)
            if status.st_size > LONG_FILE_BYTES and _is_a_run_of_products(data):
                return self._sift_what_is_new(path, noticed)
            self._tails.pop(path, None)
            if (
                status.st_size > PEEK_BYTES
                and reading.format_of(data) in CAN_HOLD_MORE
                and not reading.is_picture(data)
            ):
                data, status = read_file(path)  # A centre's text can follow other offices'.
        except (FileNotFoundError, NotADirectoryError):
            self._forget(path, stamp=None)
            return None
        except OSError:
            return in_line(path, noticed, b"", 0, 0)  # Reading it reports the cause.
        if reading.holds_a_product(data):
            self._note_a_product(status)
        self._outcomes.not_read(path, reading.from_other_centres(data))
        # A text without its heading can still be the one that a JSON file is waiting for.
        if not reading.pieces_of(data) and not _may_be_broken_tex(path, data) and not _related_to(path):
            self._scanner.stamps[path] = stamp_of(status)
            self._forget(path, stamp_of(status))
            return None
        return in_line(path, noticed, data, status.st_size, status.st_mtime_ns)

    def _sift_what_is_new(self, path: str, noticed: float) -> Waiting | None:
        tail = self._tails.setdefault(path, Tail(path))
        status, has_a_product, from_other_centres = tail.read_on()
        self._outcomes.not_read(path, from_other_centres)
        self._scanner.stamps[path] = stamp_of(status)
        if has_a_product:
            self._note_a_product(status)
        texts = tail.new_texts()
        return in_line(path, noticed, texts, len(texts), status.st_mtime_ns) if texts else None

    def _read_what_is_new(self, tail: Tail, path: str, noticed: float) -> Arrival | None:
        if not (texts := tail.new_texts()):
            return None
        if not _is_whole(texts) and self._outcomes.can_wait(noticed):
            self._held_back[path] = noticed
            texts = b""
        data = tail.hand_over(with_the_last_again=self._outcomes.has_a_problem(path), whole_only=not texts)
        return Arrival(path, data, noticed, self._scanner.stamps.get(path)) if data else None

    def _note_a_product(self, status: os.stat_result) -> None:
        self._newest_time = max(self._newest_time, status.st_mtime, 1)

    def _forget(self, path: str, stamp: str | None) -> None:
        self._contents.pop(path, None)
        self._held_back.pop(path, None)
        self._tails.pop(path, None)
        if not stamp:
            self._scanner.stamps.pop(path, None)
        self._outcomes.clear(path, stamp)

    def _with_what_belongs(self, arrival: Arrival) -> Arrival | None:
        path = Path(arrival.name)
        top = Path(self._scanner.root)
        match reading.format_of(arrival.data):
            case Format.JSON if (seen := reading.peek(arrival.data)).event_id:
                if has_tex_beside(path, seen, top):
                    self._outcomes.clear(arrival.name, arrival.stamp)
                    return None
                text = text_beside(path, seen, top)
                is_ready = _is_whole(text or b"")
                arrival = arrival._replace(text=text)
            case Format.TEXT:
                is_ready = all(_is_whole(piece.data) for piece in reading.pieces_of(arrival.data)[-1:])
                arrival = arrival._replace(is_beside_its_json=has_json_beside(arrival.name, reading.peek(arrival.data)))
            case Format.WRAPPED:
                is_ready = not any(
                    reading.format_of(each.data) is Format.TEXT and not _is_whole(each.data)
                    for each in reading.pieces_of(arrival.data)
                )
            case Format.CAP:
                is_ready = not reading.is_a_centres(arrival.data)  # A centre's bulletin may be just behind its CAP.
            case Format.OTHER if not _may_be_broken_tex(arrival.name, arrival.data):
                self._outcomes.clear(arrival.name, arrival.stamp)
                return None
            case _:
                is_ready = True
        if not is_ready and self._outcomes.can_wait(arrival.noticed):
            self._held_back[arrival.name] = arrival.noticed
            return None
        return arrival


def _related_to(path: str) -> list[str]:
    """A JSON file and its text are each read in the light of the other."""
    stem, extension = os.path.splitext(path)
    if extension.lower() == ".txt":
        return json_for_text(path)
    if extension.lower() != ".json" or not is_named_as_a_bulletin(path):
        return [f"{stem}.txt"] if extension.lower() == ".json" and os.path.isfile(f"{stem}.txt") else []
    return [str(text) for text in Path(path).parent.glob("[SW]E[A-Z][A-Z][0-9][0-9].txt")]


def _may_be_broken_tex(path: str, data: bytes) -> bool:
    """One that is cut before its first tag shows nothing but its name."""
    if reading.is_picture(data) or reading.has_a_wmo_heading(data):
        return False
    begins_as_xml = BEGINS_AS_XML.match(data) or wide_encoding(data)
    return is_named_as_a_bulletin(path) or (path.lower().endswith(".xml") and bool(begins_as_xml))


def _is_a_run_of_products(start: bytes) -> bool:
    is_plain = (
        reading.format_of(start) in (Format.OTHER, Format.TEXT)
        and not reading.is_json(start)
        and not BEGINS_AS_XML.match(start)
    )
    if not is_plain or reading.is_picture(start) or wide_encoding(start):
        return False
    return not any(piece.test_mark for piece in reading.pieces_of(start))  # A drill's mark is for all that follows.


def _is_whole(text: bytes) -> bool:
    """A damaged one will get no better, but a cut one may."""
    return b"$$" in text.rpartition(b"\x01")[2][-2000:]
