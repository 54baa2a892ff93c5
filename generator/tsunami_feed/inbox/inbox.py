"""Gathers hints and fetched bulletins from the other threads, and hands the publisher one batch at a time."""

import logging
import queue
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from tsunami_feed.config import Config
from tsunami_feed.inbox.arrival import TEXT_WAIT_SECONDS, Arrival, Hint, Settled, SourceFailure, is_url
from tsunami_feed.inbox.backlog import PEEK_BYTES, Backlog, Waiting, in_line
from tsunami_feed.inbox.folder import has_tex_beside, json_for_text, read_file, text_beside
from tsunami_feed.inbox.outcomes import Outcomes
from tsunami_feed.inbox.scanner import Scanner, stamp_of
from tsunami_feed.model import Clock
from tsunami_feed.reading import glance, is_json

if TYPE_CHECKING:
    from tsunami_feed.inbox.watcher import Watcher

log = logging.getLogger(__name__)

News = Hint | Arrival | SourceFailure | Settled


class Inbox:
    def __init__(self, config: Config, stamps: dict[str, str], outcomes: Outcomes, clock: Clock) -> None:
        self._config, self._outcomes, self._clock = config, outcomes, clock
        self._scanner = Scanner(str(config.inbox), {name: stamp for name, stamp in stamps.items() if not is_url(name)})
        self._news: queue.SimpleQueue[Sequence[News]] = queue.SimpleQueue()
        self._contents: dict[str, int] = {}
        self._awaiting_text: dict[str, float] = {}  # when each JSON file was noticed
        self._watcher: Watcher | None = None
        self._closed = threading.Event()
        self._backlog = Backlog()
        self._in_hand: list[Arrival] = []

    @property
    def waiting(self) -> int:
        return len(self._backlog) + len(self._in_hand)

    def scan(self) -> None:
        if not self._config.inbox.is_dir():
            log.warning("%s: the inbox is missing", self._config.inbox)
        self._hint(self._scanner.changed_under(self._scanner.root))
        self.collect()

    def watch(self) -> None:
        from tsunami_feed.inbox.watcher import Watcher

        self._watcher = Watcher(self._scanner, self._config.inbox_poll_seconds, self._hint)

    def follow(self) -> None:
        self.watch()
        self._start_pollers(self._config.source_poll_seconds)
        log.info("watching %s", self._config.inbox)

    def fetch_sources_once(self) -> None:
        for thread in self._start_pollers(None):
            thread.join()

    def collect(self, wait_seconds: float = 0) -> None:
        """Moves what has been noticed into the backlog, waiting a while if there is nothing."""
        hints: dict[str, float] = {}
        wave = []
        for news in self._drain(wait_seconds):
            match news:
                case SourceFailure():
                    self._outcomes.source_failed(news)
                case Settled():
                    self._outcomes.clear(news.name, news.stamp)
                case Arrival():
                    wave.append(in_line(news.name, news.noticed, news.data, len(news.data), 0)._replace(fetched=news))
                case Hint(path, noticed):
                    hints.setdefault(path, noticed)
                    if path.lower().endswith(".txt"):
                        hints |= dict.fromkeys(json_for_text(path), noticed) | self._awaiting_text
        hints |= {path: noticed for path, noticed in self._awaiting_text.items() if not _can_wait(noticed)}
        self._backlog.add([*wave, *map(_file_in_line, hints, hints.values())])

    @contextmanager
    def next_batch(self) -> Iterator[tuple[list[Arrival], bool]]:
        """Some bulletins, and whether they end their group. After a failure the same ones are offered again."""
        if not self._in_hand:
            arrivals = (waiting.fetched or self._read(waiting) for waiting in self._backlog.take(self._clock.now()))
            self._in_hand = list(filter(None, arrivals))
        yield self._in_hand, self._backlog.is_between_groups
        self._in_hand = []

    def wake(self) -> None:
        self._news.put([])

    def close(self) -> None:
        self._closed.set()
        if self._watcher:
            self._watcher.stop()

    def _hint(self, paths: list[str]) -> None:
        if paths:
            now = time.monotonic()
            self._news.put([Hint(path, now) for path in paths])

    def _drain(self, wait_seconds: float) -> Iterator[News]:
        try:
            yield from self._news.get(timeout=wait_seconds)
            for _ in range(self._news.qsize()):
                yield from self._news.get()
        except queue.Empty:
            return

    def _read(self, waiting: Waiting) -> Arrival | None:
        path = waiting.name
        noticed = self._awaiting_text.pop(path, waiting.noticed)
        try:
            data, status = read_file(path)
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
            self._contents.pop(path, None)
            self._outcomes.clear(path, None)
            return None
        except OSError as error:
            self._contents.pop(path, None)
            self._scanner.stamps[path] = "to be tried at every scan"
            self._outcomes.fail(Arrival(path, b"", noticed), f"cannot be read: {error.strerror}")
            return None
        self._scanner.stamps[path] = stamp_of(status)
        arrival = self._with_its_text(Arrival(path, data, noticed, stamp_of(status)))
        # One write sets off several hints.
        if not arrival or self._contents.get(path) == (content := hash((data, arrival.text))):
            return None
        self._contents[path] = content
        return arrival

    def _with_its_text(self, arrival: Arrival) -> Arrival | None:
        """None for a file that is not to be read by itself, or not yet."""
        path, top = Path(arrival.name), self._config.inbox
        seen = glance(arrival.data) if is_json(arrival.data) else None
        if path.suffix.lower() == ".txt" or (seen and seen.event_id and has_tex_beside(path, seen, top)):
            self._outcomes.clear(arrival.name, arrival.stamp)
            return None
        if not seen or not seen.event_id:
            return arrival
        text = text_beside(path, seen, top)
        if b"$$" not in (text or b"") and self._outcomes.patient and _can_wait(arrival.noticed):  # A whole text has it.
            self._awaiting_text[arrival.name] = arrival.noticed
            return None
        return arrival._replace(text=text)

    def _start_pollers(self, every_seconds: float | None) -> list[threading.Thread]:
        if not self._config.sources:
            return []
        from tsunami_feed.inbox.sources import poll

        arguments = self._config.state, self._news.put, every_seconds, self._closed
        threads = [threading.Thread(target=poll, args=(url, *arguments), daemon=True) for url in self._config.sources]
        for thread in threads:
            thread.start()
        return threads


def _can_wait(noticed: float) -> bool:
    return time.monotonic() < noticed + TEXT_WAIT_SECONDS


def _file_in_line(path: str, noticed: float) -> Waiting:
    try:
        start, status = read_file(path, PEEK_BYTES)
    except OSError:
        return in_line(path, noticed, b"", 0, 0)
    return in_line(path, noticed, start, status.st_size, status.st_mtime_ns)
