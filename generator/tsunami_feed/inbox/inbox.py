"""Gathers hints and fetched bulletins from the other threads, and hands the publisher one batch at a time."""

import logging
import queue
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from tsunami_feed.config import Config
from tsunami_feed.inbox.arrival import Arrival, Hint, Settled, SourceFailure, is_url
from tsunami_feed.inbox.backlog import Backlog, in_line
from tsunami_feed.inbox.files import InboxFiles
from tsunami_feed.inbox.outcomes import Outcomes
from tsunami_feed.inbox.scanner import Scanner
from tsunami_feed.model import Clock

if TYPE_CHECKING:
    from tsunami_feed.inbox.watcher import Watcher

log = logging.getLogger(__name__)

News = Hint | Arrival | SourceFailure | Settled


class Inbox:
    def __init__(self, config: Config, stamps: dict[str, str], outcomes: Outcomes, clock: Clock) -> None:
        self._config, self._outcomes, self._clock = config, outcomes, clock
        self._scanner = Scanner(str(config.inbox), {name: stamp for name, stamp in stamps.items() if not is_url(name)})
        self._news: queue.SimpleQueue[Sequence[News]] = queue.SimpleQueue()
        self._files = InboxFiles(self._scanner, outcomes)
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
        self._backlog.add([*wave, *self._files.in_line(hints)])

    @contextmanager
    def next_batch(self) -> Iterator[tuple[list[Arrival], bool]]:
        """Some bulletins, and whether they end their group. After a failure the same ones are offered again."""
        if not self._in_hand:
            arrivals = (
                waiting.fetched or self._files.read(waiting) for waiting in self._backlog.take(self._clock.now())
            )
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

    def _start_pollers(self, every_seconds: float | None) -> list[threading.Thread]:
        if not self._config.sources:
            return []
        from tsunami_feed.inbox.sources import poll

        arguments = self._config.state, self._news.put, every_seconds, self._closed
        threads = [threading.Thread(target=poll, args=(url, *arguments), daemon=True) for url in self._config.sources]
        for thread in threads:
            thread.start()
        return threads
