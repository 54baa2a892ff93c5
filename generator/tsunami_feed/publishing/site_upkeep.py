"""Keeps the site in step with the ledger, doing no more than each change needs.

Two marks in the ledger make a crash harmless. Bulletins up to `written` have their own files on disk, so a list may
link to them. Those up to `settled` are also listed and flushed; any later one is rendered again at the next start.
"""

import hashlib
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from datetime import datetime
from itertools import chain

from tsunami_feed import site
from tsunami_feed.disk import FLUSH_EVERYTHING_FROM, flush
from tsunami_feed.geo import REGIONS
from tsunami_feed.inbox import BATCH_BYTES, BATCH_FILES
from tsunami_feed.ledger import Ledger, SiteFile
from tsunami_feed.model import Entry, Event
from tsunami_feed.publishing.costly_steps import Archive, EventJob, Workshop
from tsunami_feed.publishing.worker_pool import Helpers
from tsunami_feed.rules import Doubt, grouped, predecessors
from tsunami_feed.site import ARCHIVE_SIZE, EventState, Situation, Stale, iso, size_on_disk, write_all

Shown = dict[Event, EventState | None]  # None for a page that an earlier run left in an unknown state


class Updater:
    def __init__(
        self, ledger: Ledger, workshop: Workshop, helpers: Helpers, doubts: Callable[[], tuple[Doubt, ...]]
    ) -> None:
        self._doubts = doubts
        self._listed: dict[bool, Situation] = {}
        self._ledger, self._helpers, self._renderers = ledger, helpers, workshop.renderers
        self._workshop, self._site, self._look = workshop, workshop.config.site, workshop.theme.fingerprint()
        self._shown: Shown = {Event(*event): None for event, _ in ledger.settings.get("shown", [])}
        self._stale = {test: Stale() for test in self._renderers}
        self._put_off = {test: Stale() for test in self._renderers}
        self._unflushed: set[str] = set()
        self._flusher = ThreadPoolExecutor(1)
        self._flushing: tuple[Future[None], int] | None = None
        self._settled = -1
        self._owed: list[int] = []  # bulletins to render again, oldest first
        self._owed_archives: set[Archive] = set()

    @property
    def owed(self) -> int:
        return len(self._owed) + len(self._owed_archives)

    def audit(self, *, full: bool = False) -> None:
        """Finds what is missing from the site, or out of date in it."""
        settings = self._ledger.settings
        for test, stale in self._stale.items():
            stale.add_everything(self._ledger.bulletins.products(test))
        if full or settings.get("look", self._look) != self._look:
            settings.set(settled=0)
        settings.set(look=self._look)
        unsettled = range(settings.get("settled", 0) + 1, settings.get("written", 0) + 1)
        folder, files = f"{self._site}/", self._ledger.manifest.files()
        trusted = ((path, size, owner) for path, size, owner in files if (owner or 0) not in unsettled)
        lost = {path: owner for path, size, owner in trusted if size_on_disk(folder + path) != size}
        self._owed = sorted({*unsettled, *filter(None, lost.values())})
        # The rest come back with the lists. One that is no longer made, such as an old logo, must not stay owed.
        self._ledger.manifest.forget([path for path, owner in lost.items() if not owner])
        self._settled = -1

    def write_new(self, now: datetime) -> None:
        """Writes the own files of each bulletin that has none yet."""
        written, last = self._ledger.settings.get("written", 0), self._ledger.bulletins.last_seq()
        if written < last:
            self._write_archives(self._write_bulletins(range(written + 1, last + 1), now))
            self._ledger.settings.set(written=last)

    def write_some_owed(self, now: datetime) -> int:
        """Newest first, and few enough that a new bulletin does not wait long. Returns how many."""
        self.write_new(now)
        batch: list[int] = []
        size = 0
        while len(batch) < min(len(self._owed), 3 * BATCH_FILES) and size < 2 * BATCH_BYTES:
            batch.append(self._owed[-1 - len(batch)])
            size += self._ledger.bulletins.filing(batch[-1]).tex_size
        self._owed_archives.update(self._write_bulletins(batch[::-1], now))
        del self._owed[len(self._owed) - len(batch) :]
        archives = [] if self._owed else sorted(self._owed_archives)[:BATCH_FILES]
        self._write_archives(archives)
        self._owed_archives.difference_update(archives)
        return len(batch) + len(archives)

    def put_off_lists(self) -> None:
        """Keeps what an import has made stale out of the way of a warning that interrupts it."""
        for test in self._stale:
            self._put_off[test].absorb(self._stale[test])
            self._stale[test] = Stale()

    def take_up_lists(self) -> None:
        for test in self._stale:
            self._stale[test].absorb(self._put_off[test])
            self._put_off[test] = Stale()

    def write_lists(self, now: datetime) -> dict[bool, Situation]:
        """Brings the home page, feeds and other lists up to date."""
        situations = self._situations(now)
        shown = _shown(situations)
        changed = [event for event in shown | self._shown if shown.get(event, ()) != self._shown.get(event, ())]
        self._remember(self._shown | dict.fromkeys(changed))
        for event in changed:
            self._mark_alerts(event)
            self._record(self._workshop.write_event(EventJob(event, [], situations[event.test].backdrop(event))))
        for test, stale in self._stale.items():
            old, new = self._listed.get(test, situations[test]), situations[test]
            stale.region_pages |= (
                set(REGIONS) if bool(old.doubts) != bool(new.doubts) else old.recent_regions ^ new.recent_regions
            )
            if stale.home or stale.region_pages:
                self._record(write_all(self._site, self._renderers[test].lists(stale, new)))
                self._stale[test] = Stale()
        self._remember(shown)
        self._listed = situations
        return situations

    def write_status(self, situations: dict[bool, Situation], generated: datetime, due: datetime | None) -> None:
        """The heartbeat is in the main tree's file alone, and pages in both trees watch that one."""
        state = (
            self._look,
            self._ledger.bulletins.last_seq(),
            sorted(_shown(situations).items()),
            situations[False].doubts,
        )
        revision = hashlib.sha256(repr(state).encode()).hexdigest()[:12]
        outputs = [site.status(self._renderers[False].view, situations[False], generated, due, revision)]
        if True in self._renderers:
            view = self._renderers[True].view
            outputs.insert(0, site.status(view, situations[True], view.updated, None, revision))
        self._record(write_all(self._site, outputs))
        self._ledger.settings.set(heartbeat=[iso(generated), due and iso(due)])

    def is_behind(self, now: datetime) -> bool:
        """Whether a list is stale, or time or a doubt has changed what the pages should say."""
        if any(stale.home for stale in self._stale.values()):
            return True
        new = self._situations(now)
        moved = (
            (old.doubts, old.recent_regions) != (new[t].doubts, new[t].recent_regions)
            for t, old in self._listed.items()
        )
        return _shown(new) != self._shown or any(moved)

    def settle(self, *, wait: bool) -> None:
        """Flushes in the background, since readers need not wait for the disk. Call it when nothing is stale."""
        if self._flushing and (wait or self._flushing[0].done()):
            (flushed, through), self._flushing = self._flushing, None
            flushed.result()
            if not self.owed:
                self._ledger.settings.set(settled=through)
                self._ledger.database.tidy()
                self._settled = through
        written = self._ledger.settings.get("written", 0)
        if not self._flushing and not self.owed and (self._unflushed or self._settled < written):
            paths, self._unflushed = self._unflushed, set()
            self._flushing = self._flusher.submit(flush, paths), written
            if wait:
                self.settle(wait=True)

    def close(self) -> None:
        self._flusher.shutdown()

    def _write_bulletins(self, seqs: Iterable[int], now: datetime) -> list[Archive]:
        """Writes their own files and their events' pages. Returns the complete archive feeds that they are in."""
        bulletins = self._ledger.bulletins
        events = grouped(map(bulletins.entry, seqs), lambda entry: entry.event)
        complete = {test: bulletins.count(test) // ARCHIVE_SIZE for test in self._renderers}
        first, last, archives, situations = [], [], set(), self._situations(now)
        for event, entries in events.items():
            pairs = _with_predecessors(entries, self._mark_alerts(event))
            # A long event is shared out, and its page waits for all of its bulletins.
            first += [EventJob(event, [pair], None) for pair in pairs[:-1]]
            last.append(EventJob(event, pairs[-1:], situations[event.test].backdrop(event)))
            for entry in entries:
                filing = bulletins.filing(entry.seq)
                self._stale[event.test].add_bulletin(entry, filing.month, filing.sheet)
                if (number := -(-filing.serial // ARCHIVE_SIZE)) <= complete[event.test]:
                    archives.add((event.test, number))
        written = self._helpers.run(Workshop.write_event, first) + self._helpers.run(Workshop.write_event, last)
        self._record(chain(*written))
        drawn = {event: state for event, state in _shown(situations).items() if event in events}
        self._remember({event: state for event, state in self._shown.items() if event not in events} | drawn)
        return sorted(archives)

    def _write_archives(self, archives: list[Archive]) -> None:
        """In order, since each links to the one before."""
        if archives:
            self._record(write_all(self._site, self._helpers.run(Workshop.archive_feed, archives)))

    def _mark_alerts(self, event: Event) -> list[Entry]:
        """Marks the lists that show an event's alerts as stale, and returns its entries."""
        entries = self._ledger.bulletins.of_event(event)
        for entry in entries:
            self._stale[event.test].add_alert(entry)
        return entries

    def _situations(self, now: datetime) -> dict[bool, Situation]:
        doubts = self._doubts()
        return {test: renderer.view.situation(now, doubts) for test, renderer in self._renderers.items()}

    def _remember(self, shown: Shown) -> None:
        if shown.keys() != self._shown.keys():
            self._ledger.settings.set(shown=[(event, "") for event in shown])
        self._shown = shown

    def _record(self, written: Iterable[SiteFile]) -> None:
        files = list(written)
        self._ledger.manifest.record(files)
        # A file without an owner is checked against its content at every start, so it needs no flush.
        if len(self._unflushed) < FLUSH_EVERYTHING_FROM:
            self._unflushed.update(f"{self._site}/{file.path}" for file in files if file.owner)


def _with_predecessors(entries: list[Entry], event: list[Entry]) -> list[tuple[int, int | None]]:
    """The bulletins to render. A late one also changes what the page after it is compared with."""
    wanted = {entry.seq for entry in entries}
    previous = predecessors(event)
    earlier = [entry for entry in event if entry.seq < entries[0].seq]
    before = predecessors(earlier)
    wanted.update(entry.seq for entry in earlier if previous.get(entry.seq) is not before.get(entry.seq))
    return [(seq, previous[seq].seq if seq in previous else None) for seq in sorted(wanted)]


def _shown(situations: dict[bool, Situation]) -> Shown:
    return {event: state for each in situations.values() for event, state in each.events.items()}
