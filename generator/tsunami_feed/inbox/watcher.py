"""Watches the inbox. The system's events are only hints: scans on a timer find whatever they miss."""

import logging
import os
import queue
import threading
import time
from contextlib import suppress

from watchdog import events
from watchdog.observers import Observer
from watchdog.observers.api import BaseObserver

from tsunami_feed.errors import cause_of
from tsunami_feed.inbox.arrival import WATCHER, Hint, Tell, Working
from tsunami_feed.inbox.scanner import Scanner, is_wanted

log = logging.getLogger(__name__)

# Not opened or read, which our own reading would set off.
WANTED_EVENTS: list[type[events.FileSystemEvent]] = [
    events.FileCreatedEvent,
    events.FileModifiedEvent,
    events.FileClosedEvent,
    events.FileMovedEvent,
    events.FileDeletedEvent,
    events.DirCreatedEvent,
    events.DirMovedEvent,
    events.EventsLostEvent,
]
CHECK_SECONDS = 1
RESCAN_SECONDS = 5
SHARE_OF_A_CORE = 0.003  # what rescans may cost, however large the inbox


class Watcher(events.FileSystemEventHandler):
    def __init__(self, scanner: Scanner, poll_seconds: float | None, tell: Tell) -> None:
        self._scanner = scanner
        self._poll_seconds = poll_seconds
        self._tell = tell
        self._folders: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._observer: BaseObserver | None = None
        self._watched: tuple[int, int] | None = None

    def run(self, stop: threading.Event) -> None:
        try:
            next_scan = self._scan_if_due(0)
            self._tell([Working(WATCHER)])
            while not stop.is_set():
                with suppress(queue.Empty):
                    folder = self._folders.get(timeout=max(min(next_scan - time.monotonic(), CHECK_SECONDS), 0))
                    self._hint(self._scanner.changed_under(folder))
                next_scan = self._scan_if_due(next_scan)
        finally:
            self._stop_observing()

    def on_any_event(self, event: events.FileSystemEvent) -> None:
        for path in map(os.fsdecode, filter(None, (event.src_path, event.dest_path))):
            if self._scanner.is_hidden(path):
                continue
            if event.is_directory:
                self._folders.put(path)  # Files can land in a new folder before it is watched.
            elif is_wanted(os.path.basename(path)):
                self._hint([path])

    def _hint(self, paths: list[str]) -> None:
        if paths:
            now = time.monotonic()
            self._tell([Hint(path, now) for path in paths])

    def _scan_if_due(self, due: float) -> float:
        """Returns when the next one is."""
        if not self._follow_the_root() and time.monotonic() < due:
            return due
        started = time.thread_time()
        self._hint(self._scanner.changed_under(self._scanner.root))
        return time.monotonic() + self._pause_after(time.thread_time() - started)

    def _pause_after(self, scan_seconds: float) -> float:
        if self._poll_seconds:
            return self._poll_seconds
        return max(RESCAN_SECONDS, scan_seconds / SHARE_OF_A_CORE) if self._observer else CHECK_SECONDS

    def _follow_the_root(self) -> bool:
        """A deleted or replaced inbox ends a watch in silence. Returns whether a new one began."""
        try:
            status = os.stat(self._scanner.root)
            root = status.st_dev, status.st_ino
        except OSError:
            root = None
        # A new folder can get the old one's inode, so the watch itself is checked too.
        has_died = self._observer and not all(each.is_alive() for each in (self._observer, *self._observer.emitters))
        if root == self._watched and not has_died:
            return False
        self._stop_observing()
        self._watched = root
        if not root:
            log.warning("%s: the inbox is missing; waiting for it to come back", self._scanner.root)
        elif not self._poll_seconds:
            self._observe()
        return True

    def _observe(self) -> None:
        observer = Observer()
        try:
            observer.schedule(self, self._scanner.root, recursive=True, event_filter=WANTED_EVENTS)
            observer.start()
            self._observer = observer
        except OSError as error:
            log.warning("%s: cannot be watched (%s); scanning it every second", self._scanner.root, cause_of(error))

    def _stop_observing(self) -> None:
        if self._observer:
            self._observer.stop()
            self._observer = None
