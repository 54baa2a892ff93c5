"""Gathers hints and fetched bulletins from the other threads, and hands the publisher one batch at a time."""

import logging
import os
import queue
import stat
import threading
import time
from collections.abc import Iterator
from datetime import datetime
from typing import TYPE_CHECKING

from tsunami_feed.config import Config
from tsunami_feed.inbox.arrival import Arrival, Hint, SourceFailure
from tsunami_feed.inbox.backlog import PEEK_BYTES, Backlog, Waiting, glance
from tsunami_feed.inbox.outcomes import Outcomes
from tsunami_feed.inbox.scanner import Scanner, stamp_of
from tsunami_feed.tex import MAX_BYTES

if TYPE_CHECKING:
    from tsunami_feed.inbox.watcher import Watcher

log = logging.getLogger(__name__)

News = list[Hint] | Arrival | SourceFailure


class Inbox:
    def __init__(self, config: Config, stamps: dict[str, str], outcomes: Outcomes) -> None:
        self._config, self._outcomes = config, outcomes
        self._scanner = Scanner(str(config.inbox), stamps)
        self._news: queue.SimpleQueue[News] = queue.SimpleQueue()
        self._contents: dict[str, int] = {}
        self._watcher: Watcher | None = None
        self._closed = threading.Event()
        self.backlog = Backlog()

    def scan(self) -> None:
        if not self._config.inbox.is_dir():
            log.warning("%s: the inbox is missing", self._config.inbox)
        self._hint(self._scanner.changed_under(self._scanner.root))
        self.collect()

    def watch(self) -> None:
        from tsunami_feed.inbox.watcher import Watcher

        self._watcher = Watcher(self._scanner, self._config.inbox_poll_seconds, self._hint)

    def poll_sources(self) -> None:
        self._start_pollers(self._config.source_poll_seconds)

    def fetch_sources_once(self) -> None:
        for thread in self._start_pollers(None):
            thread.join()

    def collect(self, wait_seconds: float = 0) -> None:
        """Moves what has been noticed into the backlog, waiting a while if there is nothing."""
        hints: dict[str, float] = {}
        wave = []
        for news in self._drain(wait_seconds):
            if isinstance(news, SourceFailure):
                self._outcomes.fail(news.name, news.problem)
            elif isinstance(news, Arrival):
                wave.append(glance(news.name, news.noticed, news.data, len(news.data), 0)._replace(fetched=news))
            else:
                hints = {hint.path: hint.noticed for hint in news} | hints
        self.backlog.add([*wave, *map(_glance_at_file, hints, hints.values())])

    def take(self, now: datetime) -> list[Arrival]:
        arrivals = (waiting.fetched or self._read(waiting) for waiting in self.backlog.take(now))
        return [arrival for arrival in arrivals if arrival]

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
            yield self._news.get(timeout=wait_seconds)
            for _ in range(self._news.qsize()):
                yield self._news.get()
        except queue.Empty:
            return

    def _read(self, waiting: Waiting) -> Arrival | None:
        path = waiting.name
        try:
            data, status = _read_file(path, MAX_BYTES + 1)
        except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
            self._contents.pop(path, None)
            self._outcomes.forget(path)
            return None
        except OSError as error:
            self._contents.pop(path, None)
            self._scanner.stamps[path] = "to be tried at every scan"
            self._outcomes.fail(path, f"cannot be read: {error.strerror}")
            return None
        stamp = self._scanner.stamps[path] = stamp_of(status)
        # One write sets off several hints.
        if self._contents.get(path) == (content := hash(data)):
            return None
        self._contents[path] = content
        return Arrival(path, data, waiting.noticed, stamp)

    def _start_pollers(self, every_seconds: float | None) -> list[threading.Thread]:
        if not self._config.sources:
            return []
        from tsunami_feed.inbox.sources import Source

        arguments = self._news.put, every_seconds, self._closed
        threads = [
            threading.Thread(target=Source(url).poll, args=arguments, daemon=True) for url in self._config.sources
        ]
        for thread in threads:
            thread.start()
        return threads


def _read_file(path: str, most: int) -> tuple[bytes, os.stat_result]:
    """The status is from before the reading, so that a change during it is seen as one."""
    with open(path, "rb", opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK)) as file:
        status = os.fstat(file.fileno())
        if not stat.S_ISREG(status.st_mode):
            raise OSError(0, "not a regular file")  # A pipe or a device might never end.
        return file.read(min(most, status.st_size + 1)), status


def _glance_at_file(path: str, noticed: float) -> Waiting:
    try:
        start, status = _read_file(path, PEEK_BYTES)
    except OSError:
        return glance(path, noticed, b"", 0, 0)
    return glance(path, noticed, start, status.st_size, status.st_mtime_ns)
