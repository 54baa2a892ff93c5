"""Keeps the site in step with the ledger, rendering no more than each change needs."""

import hashlib
import json
import time
from collections.abc import Callable, Iterable
from datetime import datetime
from itertools import chain
from math import inf

from tsunami_feed import site
from tsunami_feed.inbox import BATCH_BYTES, BATCH_FILES
from tsunami_feed.ledger import Bulletins, Settings
from tsunami_feed.model import LANGUAGES, Entry, Event
from tsunami_feed.publishing.costly_steps import Archive, CostlySteps, EventJob
from tsunami_feed.publishing.site_files import SiteFiles
from tsunami_feed.publishing.worker_pool import WorkerPool
from tsunami_feed.rules import grouped, predecessors
from tsunami_feed.site import ARCHIVE_SIZE, EventState, News, Rendered, Situation, Topic, Urgency, View, iso, render

Situations = dict[bool, Situation]  # by whether it is the test tree
Shown = dict[Event, EventState | None]  # None for a page whose state is not known


class SiteUpkeep:
    def __init__(
        self, bulletins: Bulletins, settings: Settings, views: dict[bool, View], situations: Callable[[], Situations],
        files: SiteFiles, workers: WorkerPool,
    ) -> None:  # fmt: skip
        self._bulletins, self._settings, self._views, self._situations = bulletins, settings, views, situations
        self._files, self._workers = files, workers
        self._shown: Shown = {Event(*event): None for event, _ in settings.get("shown", [])}
        self._listed: Situations = {}
        self._pressing: dict[bool, News] = {test: set() for test in views}
        self._put_off: dict[bool, News] = {test: set() for test in views}  # kept out of the way of a warning
        self._owed: list[int] = []  # bulletins to render again, oldest first
        self._owed_archives: set[Archive] = set()
        self.listed_at = -inf

    @property
    def owed(self) -> int:
        return len(self._owed) + len(self._owed_archives)

    @property
    def has_pressing_news(self) -> bool:
        return any(self._pressing.values())

    def is_behind(self) -> bool:
        """Whether a list is stale, or time or a doubt has changed what the pages should say."""
        if self.has_pressing_news or any(self._put_off.values()):
            return True
        now = self._situations()
        return _shown(now) != self._shown or any(
            site.between(old, now[test], list) for test, old in self._listed.items()
        )

    def audit(self, *, full: bool = False) -> None:
        for test, news in self._put_off.items():
            news |= site.of_a_start(self._bulletins.products(test), self._bulletins.months(test))
        self._owed, self.listed_at = self._files.audit(full=full), -inf

    def write_new(self, *, is_pressing: bool) -> None:
        """Writes the own files of each bulletin that has none yet."""
        written, last = self._settings.get("written", 0), self._bulletins.last_seq()
        if written < last:
            news = self._pressing if is_pressing else self._put_off
            self._write_archives(self._write_bulletins(range(written + 1, last + 1), news))
            self._settings.set(written=last)

    def write_again(self, events: Iterable[Event]) -> None:
        """For events that others have turned out to be part of."""
        if seqs := sorted(entry.seq for event in set(events) for entry in self._bulletins.of_event(event)):
            self._write_bulletins(seqs, self._pressing)

    def write_some_owed(self) -> int:
        """Newest first, and few enough that a new bulletin does not wait long. Returns how many."""
        self.write_new(is_pressing=True)
        batch: list[int] = []
        size = 0
        while len(batch) < min(len(self._owed), 3 * BATCH_FILES) and size < 2 * BATCH_BYTES:
            batch.append(self._owed[-1 - len(batch)])
            size += self._bulletins.filing(batch[-1]).tex_size
        self._owed_archives.update(self._write_bulletins(batch[::-1], self._put_off))
        del self._owed[len(self._owed) - len(batch) :]
        archives = [] if self._owed else sorted(self._owed_archives)[:BATCH_FILES]
        self._write_archives(archives)
        self._owed_archives.difference_update(archives)
        return len(batch) + len(archives)

    def write_lists(self, generated: datetime, due: datetime | None, *, everything: bool) -> None:
        """Brings the home page, the feeds and the other lists up to date, and last of all status.json."""
        self.write_new(is_pressing=True)  # any that a crash or a failed write left behind
        situations = self._situations()
        shown = _shown(situations)
        changed = [event for event in shown | self._shown if shown.get(event, ()) != self._shown.get(event, ())]
        self._remember(self._shown | dict.fromkeys(changed))
        self._note_in_effect(situations[False])
        for test, view in self._views.items():
            view.situation = situations[test]
            self._files.write(self._stale_lists(view, [each for each in changed if each.test == test], everything))
            self._pressing[test], self._put_off[test] = set(), set() if everything else self._put_off[test]
        self._remember(shown)
        state = self._files.look, self._bulletins.last_seq(), sorted(shown.items()), situations[False].doubts
        heartbeat = generated, due, hashlib.sha256(json.dumps(state, default=iso).encode()).hexdigest()[:12]
        self._files.write(
            chain(*(render(view, [(Topic.HEARTBEAT, heartbeat)]) for view in reversed(self._views.values())))
        )
        self._settings.set(heartbeat=[iso(generated), due and iso(due)])
        self._listed, self.listed_at = situations, time.monotonic()

    def _stale_lists(self, view: View, changed: list[Event], everything: bool) -> Iterable[Rendered]:
        """Those that show news or an alert are urgent. The rest are routine, and so is all in the test tree."""
        situation, test = view.situation, view.test
        pages = {
            event: {(Topic.EVENT, (event, situation.backdrop(event), ("en",)))}
            | site.about(Topic.STORY, [event, *self._bulletins.stories.siblings(event)])
            for event in changed
        }
        alerted = [each for each in changed if self._has_marks(each, situation)]
        urgent = self._pressing[test].union(
            *(pages[e] | site.of_an_event(self._bulletins.of_event(e)) for e in alerted)
        )
        news = urgent.union(site.between(self._listed.get(test, situation), situation, view.products), *pages.values())
        news |= self._put_off[test] if everything else set()
        if news != urgent:
            urgent |= news & (site.of_what_is_in_effect(situation) | {(Topic.SETUP, "")})
        first = render(view, sorted(urgent), Urgency.ROUTINE if test else Urgency.OWN)
        files = chain(first, render(view, sorted(news - urgent), Urgency.ROUTINE))
        # In a new site, a feed must wait for the page that it links to.
        return sorted(files, key=lambda file: file[0].path.endswith(".xml")) if (Topic.SETUP, "") in news else files

    def _has_marks(self, event: Event, situation: Situation) -> bool:
        """Whether it has an alert to show, or may have had one."""
        old = self._listed.get(event.test)
        return not old or any(each.entry.event == event for each in (*situation.standings, *old.standings))

    def _note_in_effect(self, situation: Situation) -> None:
        """Tells the uploads which bulletins must go first. An event's page is owned by its first."""
        entries = (
            entry
            for standing in situation.active
            for entry in (*standing.messages, self._bulletins.of_event(standing.entry.event)[0])
        )
        seqs = list(dict.fromkeys(entry.seq for entry in entries))
        if seqs != self._settings.get("in_effect"):
            self._settings.set(in_effect=seqs)

    def _write_bulletins(self, seqs: Iterable[int], news: dict[bool, News]) -> list[Archive]:
        """Writes their own files and their events' pages. Returns the complete archive feeds that they are in."""
        bulletins, situations = self._bulletins, self._situations()
        events = grouped(map(bulletins.entry, seqs), lambda entry: entry.event)
        complete = {test: bulletins.count(test) // ARCHIVE_SIZE for test in self._views}
        first, last, archives = [], [], set()
        for event, entries in events.items():
            news[event.test] |= site.of_an_event(whole_event := bulletins.of_event(event))
            pairs = _with_predecessors(entries, whole_event)
            # A long event is shared out, and its page waits for all of its bulletins.
            first += [EventJob(event, pair, None) for pair in pairs[:-1]]
            languages = ("en",) if news is self._pressing else tuple(LANGUAGES)
            last.append(EventJob(event, pairs[-1], (situations[event.test].backdrop(event), languages)))
            later = [event] if news is self._pressing else []
            later += (other for other in bulletins.stories.siblings(event) if other not in events)
            news[event.test] |= site.about(Topic.STORY, later)
            for entry in entries:
                filing = bulletins.filing(entry.seq)
                news[event.test] |= site.of_a_bulletin(entry, filing.month, filing.sheet)
                if (number := -(-filing.serial // ARCHIVE_SIZE)) <= complete[event.test]:
                    archives.add((event.test, number))
        self._files.record(
            [
                file
                for jobs in (first, last)
                for files in self._workers.run(CostlySteps.write_event, jobs)
                for file in files
            ]
        )
        drawn = {event: state for event, state in _shown(situations).items() if event in events}
        self._remember({event: state for event, state in self._shown.items() if event not in events} | drawn)
        return sorted(archives)

    def _write_archives(self, archives: list[Archive]) -> None:
        """In order, since each links to the one before."""
        if archives:
            self._files.write(chain(*self._workers.run(CostlySteps.archive_feed, archives)))

    def _remember(self, shown: Shown) -> None:
        if shown.keys() != self._shown.keys():
            self._settings.set(shown=[(event, "") for event in shown])
        self._shown = shown


def _with_predecessors(entries: list[Entry], event: list[Entry]) -> list[tuple[int, int | None]]:
    """The bulletins to render. A late one also changes what the page after it is compared with."""
    wanted = {entry.seq for entry in entries}
    previous = predecessors(event)
    earlier = [entry for entry in event if entry.seq < entries[0].seq]
    before = predecessors(earlier)
    wanted.update(entry.seq for entry in earlier if previous.get(entry.seq) is not before.get(entry.seq))
    return [(seq, previous[seq].seq if seq in previous else None) for seq in sorted(wanted)]


def _shown(situations: Situations) -> Shown:
    return {event: state for each in situations.values() for event, state in each.events.items()}
