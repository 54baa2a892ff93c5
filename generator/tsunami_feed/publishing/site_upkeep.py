"""Keeps the site in step with the ledger. What is stale is decided in `site.plan`; this carries it out."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import chain
from math import inf

from tsunami_feed import site, urls
from tsunami_feed.inbox import BATCH_BYTES, BATCH_FILES
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock, Event
from tsunami_feed.publishing.costly_steps import CostlySteps, PastList
from tsunami_feed.publishing.own_files import own_files
from tsunami_feed.publishing.site_files import SiteFiles
from tsunami_feed.publishing.situations import Situations
from tsunami_feed.publishing.stored_keys import StoredKeys
from tsunami_feed.publishing.worker_pool import WorkerPool
from tsunami_feed.site import ChangedEvent, Heartbeat, OnDisk, Situation, Subject, Topic, Urgency, View, iso, render


@dataclass
class Tree:
    """One tree of the site, with what its files on disk show."""

    view: View
    on_disk: OnDisk
    listed: Situation | None = None  # as the lists on disk show it


class SiteUpkeep:
    def __init__(
        self,
        ledger: Ledger,
        views: Sequence[View],
        situations: Situations,
        files: SiteFiles,
        workers: WorkerPool,
        clock: Clock,
    ) -> None:
        self._bulletins = ledger.bulletins
        self._settings = ledger.settings
        self._situations = situations
        self._files = files
        self._workers = workers
        self._clock = clock
        self._keys = StoredKeys(self._settings, setup=site.digest_of((files.look, views[0].installation)))
        self._trees = [Tree(view, self._keys.on_disk(test=view.tree.test)) for view in views]
        self._owed: list[int] = []  # bulletins to render again, oldest first
        self._owed_lists: set[PastList] = set()
        self.listed_at = -inf
        self.audited_at = -inf

    @property
    def owed(self) -> int:
        return len(self._owed) + len(self._owed_lists)

    @property
    def has_urgent_lists(self) -> bool:
        return any(tree.on_disk.urgent for tree in self._trees)

    def is_behind(self) -> bool:
        return self.has_urgent_lists or any(site.is_behind(tree.on_disk, now) for tree, now in self._now())

    def audit(self, *, full: bool = False) -> None:
        self.audited_at = self._clock.seconds()
        self._owed, lost = self._files.audit(full=full)
        for tree in self._trees:
            if full or lost or not tree.on_disk.lists:
                every_list = site.of_a_start(tree.view.ledger.products(), tree.view.ledger.months())
                unknown = replace(tree.on_disk, pages=dict.fromkeys(tree.on_disk.pages))
                tree.on_disk = unknown.with_stale(every_list, is_urgent=False)
        self._keep_keys()
        self._files.forget(lost)
        self.listed_at = -inf
        with suppress(OSError):  # They stay owed.
            self._restore_alerts()

    def warm_up(self) -> None:
        """Has the main lists rendered once when there is time, so that the first warning finds their parts made."""
        live = self._trees[0]
        live.on_disk = live.on_disk.with_stale(site.of_a_first_warning(), is_urgent=False)

    def note_the_operators_word(self) -> None:
        """Has the main lists written next, also in the middle of a long job."""
        live = self._trees[0]
        live.on_disk = live.on_disk.with_stale(frozenset({Subject(Topic.ALERTS)}), is_urgent=True)

    def forget_bulletins_after(self, seq: int) -> None:
        """Removes their files, before other bulletins take their seqs. Any list may have shown them."""
        self._workers.stop()
        self._owed = [each for each in self._owed if each <= seq]
        self._owed_lists = set()
        for tree in self._trees:
            self._note(tree, OnDisk(None, dict.fromkeys(tree.on_disk.pages)))
        self._files.remove_after(seq)

    def write_new(self, *, is_urgent: bool) -> None:
        """Writes the own files of each bulletin that has none yet."""
        written = self._settings.get("written", 0)
        last = self._bulletins.last_seq()
        if written < last:
            self._write_past_lists(self._write_bulletins(range(written + 1, last + 1), is_urgent=is_urgent))
            self._settings.set(written=last)

    def follow_the_clock(self) -> None:
        """A bulletin that gets another time can move in any list, and changes its event's pages."""
        events = {entry.event for entry in self._situations.follow_the_clock()}
        if seqs := {entry.seq for event in events for entry in self._bulletins.of_event(event)}:
            self._owed = sorted({*self._owed, *seqs})

    def write_again(self, events: Iterable[Event]) -> None:
        """For an event with a withdrawn bulletin, or one that has gained or lost a bulletin."""
        if seqs := sorted(entry.seq for event in set(events) for entry in self._bulletins.of_event(event)):
            self._write_bulletins(seqs, is_urgent=True)

    def write_some_owed(self) -> int:
        """Newest first, and few enough that a new bulletin does not wait long. Returns how many."""
        self.write_new(is_urgent=True)
        batch: list[int] = []
        size = 0
        while len(batch) < min(len(self._owed), 3 * BATCH_FILES) and size < 2 * BATCH_BYTES:
            batch.append(self._owed[-1 - len(batch)])
            size += self._bulletins.filing(batch[-1]).tex_size
        self._files.read_ahead(sorted(batch))
        self._write_owed(set(batch))
        past_lists = set() if self._owed else set(sorted(self._owed_lists)[:BATCH_FILES])
        self._write_past_lists(past_lists)
        self._owed_lists -= past_lists
        return len(batch) + len(past_lists)

    def write_lists(self, generated: datetime, due: datetime | None, *, everything: bool) -> None:
        """Brings the home page, the feeds and the other lists up to date, and last of all status.json."""
        self.write_new(is_urgent=True)  # any that a crash or a failed write left behind
        trees = self._now()
        in_effect = self._bulletins_in_effect(trees[0][1])
        # Until the lists are written, those on disk link to what was in effect before.
        self._tell_uploads([*in_effect, *self._settings.get("in_effect", [])])
        self._note_the_coasts_files(trees[0][0].view, trees[0][1])
        for tree, now in trees:
            self._write_stale(tree, now, everything=everything)
        self._tell_uploads(in_effect)
        self._tell_pushes(trees[0][1])
        heartbeat = Subject(Topic.HEARTBEAT, Heartbeat(generated, due, self._revision([now for _, now in trees])))
        self._files.write(chain(*(render(tree.view.at(now), [heartbeat]) for tree, now in reversed(trees))))
        self._settings.set(heartbeat=[iso(generated), due and iso(due)])
        self.listed_at = self._clock.seconds()

    def listed_situation(self) -> Situation | None:
        """The live tree's, as the lists on disk show it."""
        return self._trees[0].listed

    def _restore_alerts(self) -> None:
        """The lists link to the files of an alert in effect, so any that are lost come back before an upload."""
        if not self._owed:
            return
        in_effect = {*self._settings.get("in_effect", []), *(entry.seq for entry in self._now()[0][1].messages)}
        if lost := in_effect.intersection(self._owed):
            self._write_owed(lost)

    def _write_owed(self, seqs: set[int]) -> None:
        self._owed_lists |= self._write_bulletins(sorted(seqs), is_urgent=False, is_repair=True)
        self._owed = [seq for seq in self._owed if seq not in seqs]

    def _write_stale(self, tree: Tree, now: Situation, *, everything: bool) -> None:
        ledger = tree.view.ledger
        events = site.changed_events(tree.on_disk, now)
        changed = [ChangedEvent(event, ledger.of_event(event), ledger.same_earthquake(event)) for event in events]
        plan = site.plan(tree.on_disk, now, changed, ledger.products(), everything=everything)
        self._note(tree, plan.meanwhile)

        view = tree.view.at(now)
        first = render(view, plan.first, Urgency.ROUTINE if ledger.test else Urgency.OWN)
        files = chain(first, render(view, plan.then, Urgency.ROUTINE))
        self._files.write(sorted(files, key=lambda file: file.path.endswith(".xml")) if plan.feeds_last else files)
        self._note(tree, plan.after)
        tree.listed = now

    def _write_bulletins(self, seqs: Iterable[int], *, is_urgent: bool, is_repair: bool = False) -> set[PastList]:
        """Writes their own files and their events' pages. Returns the lists of the past that are still to write."""
        entries = list(map(self._bulletins.entry, seqs))
        past_lists: set[PastList] = set()
        for tree, now in self._now():
            if not (ours := [entry for entry in entries if entry.test == tree.view.tree.test]):
                continue
            needed = own_files(ours, tree.view, self._bulletins, now, is_urgent=is_urgent)
            if is_repair:
                needed = needed.for_a_repair(test=tree.view.tree.test)
            tree.on_disk = tree.on_disk.with_stale(needed.stale, is_urgent=is_urgent)
            written = self._workers.run(CostlySteps.write_bulletin, needed.jobs)
            written += self._workers.run(CostlySteps.write_bulletin, needed.jobs_with_event_pages)
            self._files.record(list(chain(*written)))

            pages = {event: state for event, state in tree.on_disk.pages.items() if event not in needed.events}
            pages |= {event: state for event, state in site.event_keys(now).items() if event in needed.events}
            self._note(tree, replace(tree.on_disk, pages=pages))
            past_lists |= needed.past_lists
        return past_lists

    def _write_past_lists(self, past_lists: set[PastList]) -> None:
        """In order, since each archive feed links to the one before."""
        if past_lists:
            self._files.write(chain(*self._workers.run(CostlySteps.render_past_list, sorted(past_lists))))

    def _now(self) -> list[tuple[Tree, Situation]]:
        self.follow_the_clock()
        return list(zip(self._trees, self._situations.now(), strict=True))

    def _revision(self, situations: list[Situation]) -> str:
        events = sorted(each for situation in situations for each in site.event_keys(situation).items())
        state = self._files.look, self._bulletins.last_seq(), events, situations[0].in_doubt, situations[0].passing
        return site.digest_of(state)[:12]

    def _note(self, tree: Tree, on_disk: OnDisk) -> None:
        tree.on_disk = on_disk
        self._keep_keys()

    def _keep_keys(self) -> None:
        self._keys.keep({each.view.tree.test: each.on_disk for each in self._trees})

    def _bulletins_in_effect(self, situation: Situation) -> list[int]:
        """An event's page is owned by its first."""
        entries = (
            entry
            for standing in situation.active
            for entry in (*standing.messages, self._bulletins.of_event(standing.entry.event)[0])
        )
        return [entry.seq for entry in chain(entries, (area.entry for area in situation.areas))]

    def _note_the_coasts_files(self, view: View, now: Situation) -> None:
        """What its own feed links to goes up before all else."""
        own = view.own_coast
        paths = [urls.area(*area) for area in now.areas_on(own.area)] if own else None
        if paths != self._settings.get("for_the_coast"):
            self._settings.set(for_the_coast=paths)

    def _tell_pushes(self, now: Situation) -> None:
        """Of the authority's messages, only those that its feed lists are worth a push."""
        seqs = sorted(part.message.seq for part in now.authority_listed if part.message.is_signed_here)
        if seqs != self._settings.get("authority_listed", []):
            self._settings.set(authority_listed=seqs)

    def _tell_uploads(self, must_go_first: list[int]) -> None:
        seqs = list(dict.fromkeys(must_go_first))
        if seqs != self._settings.get("in_effect"):
            self._settings.set(in_effect=seqs)
