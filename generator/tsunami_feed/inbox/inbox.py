"""Gathers what the other threads report, and hands the publisher one batch of bulletins at a time."""

import logging
import queue
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime

from tsunami_feed.config import Config, check_installed, without_secrets
from tsunami_feed.inbox.arrival import (
    INBOX,
    WATCHER,
    Arrival,
    Hint,
    Joined,
    Listed,
    Missed,
    NotRead,
    Report,
    SourceFailure,
    Working,
)
from tsunami_feed.inbox.backlog import Backlog, Waiting, in_line
from tsunami_feed.inbox.files import InboxFiles
from tsunami_feed.inbox.outcomes import Outcomes
from tsunami_feed.inbox.routes import Routes
from tsunami_feed.inbox.scanner import Scanner
from tsunami_feed.model import Clock
from tsunami_feed.threads import keep_running

log = logging.getLogger(__name__)


class Inbox:
    def __init__(self, config: Config, stamps: dict[str, str], outcomes: Outcomes, routes: Routes, clock: Clock):
        for url in config.sources:
            check_installed("nwws" if url.startswith("xmpp://") else "", f"sources: {without_secrets(url)}")
        self._config = config
        self._outcomes = outcomes
        self._routes = routes
        self._clock = clock
        self._scanner = Scanner(str(config.inbox), stamps)
        self._files = InboxFiles(self._scanner, outcomes)
        self._reports: queue.SimpleQueue[Sequence[Report]] = queue.SimpleQueue()
        self._watcher: threading.Thread | None = None
        self._closed = threading.Event()
        self._backlog = Backlog()
        self.in_hand: list[Arrival] = []  # taken from the backlog, and not yet in the ledger

    @property
    def waiting(self) -> int:
        return len(self._backlog) + len(self.in_hand)

    def scan(self) -> None:
        if not self._config.inbox.is_dir():
            log.warning("%s: the inbox is missing", self._config.inbox)
        hints = dict.fromkeys(self._scanner.changed_under(self._scanner.root), time.monotonic())
        self._backlog.add(self._files.in_line(hints))
        if modified := self._files.take_newest_time():
            self._routes.file_came(datetime.fromtimestamp(modified, UTC))

    def watch(self) -> None:
        from tsunami_feed.inbox.watcher import Watcher  # slow to load, and most builds do without it

        def run() -> None:
            Watcher(self._scanner, self._config.inbox_poll_seconds, self._reports.put).run(self._closed)

        def report(cause: str) -> None:
            self._reports.put([SourceFailure(WATCHER, f"it has stopped: {cause}", is_certain=True)])

        self._watcher = keep_running(WATCHER, run, report, self._closed)

    def follow(self) -> None:
        self.watch()
        self._start_sources(self._closed)
        log.info("watching %s", self._config.inbox)

    def fetch_sources_once(self) -> None:
        stopped = threading.Event()
        stopped.set()
        for thread in self._start_sources(stopped):
            thread.join()

    def collect(self, wait_seconds: float = 0) -> None:
        """Moves what has been noticed into the backlog, waiting a while if there is nothing."""
        hints: dict[str, float] = {}
        fetched = []
        for report in self._drain(wait_seconds):
            match report:
                case SourceFailure(name):
                    self._outcomes.source_failed(report, INBOX if name == WATCHER else name)
                case Working(name, stamp):
                    self._outcomes.clear(name, stamp)
                case Listed(route, listing):
                    self._routes.listed(route, listing)
                case Joined(route):
                    self._routes.listening(route)
                case Missed(route, count):
                    self._outcomes.missed(route, count)
                case NotRead(name, headings):
                    self._outcomes.not_read(name, headings)
                case Arrival(name, data, noticed):
                    fetched.append(in_line(name, noticed, data, len(data), 0)._replace(fetched=report))
                case Hint(path, noticed):
                    hints.setdefault(path, noticed)
        self._backlog.add([*fetched, *self._files.in_line(hints)])
        if self._files.take_newest_time():
            self._routes.file_came(self._clock.now())

    @contextmanager
    def next_batch(self) -> Iterator[tuple[list[Arrival], bool]]:
        """Some bulletins, and whether they end their group. After a failure the same ones are offered again."""
        if not self.in_hand:
            self.in_hand = self._read(self._backlog.take(self._clock.now()))
        yield self.in_hand, self._backlog.is_between_groups
        self.in_hand = []

    @contextmanager
    def all_recent(self) -> Iterator[list[Arrival]]:
        """The batch in hand together with every recent bulletin that waits. After a failure they all stay in hand."""
        new = self._read(self._backlog.take_recent(self._clock.now()))
        self.in_hand = [old for old in self.in_hand if not any(each.is_more_of(old) for each in new)] + new
        yield self.in_hand
        self.in_hand = []

    def deliver(self, arrival: Arrival) -> None:
        """From any thread."""
        self._reports.put([arrival])

    def wake(self) -> None:
        self._reports.put([])

    def close(self) -> None:
        self._closed.set()
        if self._watcher:
            self._watcher.join(timeout=2)

    def _read(self, batch: Sequence[Waiting]) -> list[Arrival]:
        return list(filter(None, (waiting.fetched or self._files.read(waiting) for waiting in batch)))

    def _drain(self, wait_seconds: float) -> Iterator[Report]:
        try:
            yield from self._reports.get(timeout=wait_seconds)
            for _ in range(self._reports.qsize()):
                yield from self._reports.get()
        except queue.Empty:
            return

    def _start_sources(self, stop: threading.Event) -> list[threading.Thread]:
        config = self._config
        if not (routes := [*config.routes, *([[config.authority_feed]] if config.authority_feed else [])]):
            return []
        from tsunami_feed.inbox.sources import start_source  # slow to load

        return [start_source(urls, config, self._reports.put, stop) for urls in routes]
