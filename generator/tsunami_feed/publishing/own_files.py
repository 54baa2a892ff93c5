"""Which files some bulletins need: their own, their events' pages and their archive feeds."""

from collections.abc import Iterable
from typing import NamedTuple

from tsunami_feed import site
from tsunami_feed.ledger import Bulletins
from tsunami_feed.model import Entry, Event, grouped
from tsunami_feed.publishing.costly_steps import BulletinJob, PastList
from tsunami_feed.rules.effect import cut_corrections, later_versions, news_in
from tsunami_feed.site import ArchivePage, EventPage, Situation, Subjects, Topic, View


class OwnFiles(NamedTuple):
    """A long event is shared out among the workers, and its page waits for all of its bulletins."""

    jobs: list[BulletinJob]
    jobs_with_event_pages: list[BulletinJob]
    past_lists: set[PastList]  # the complete archive feeds that they are in
    stale: Subjects  # the lists that show them
    events: set[Event]

    def for_a_repair(self, *, test: bool) -> "OwnFiles":
        """The same, with the pages of past events among the past lists. They wait for its end, and are shared out."""
        past = {each for each in self.stale if each.topic in (Topic.ARCHIVE_PAGE, Topic.COAST_YEAR)}
        past_lists = self.past_lists | {PastList(test, each) for each in past}
        return self._replace(past_lists=past_lists, stale=self.stale - past)


def own_files(
    entries: Iterable[Entry], view: View, bulletins: Bulletins, situation: Situation, *, is_urgent: bool
) -> OwnFiles:
    """If they are urgent, their events' pages in other languages wait for the feeds."""
    tree = view.ledger
    events = grouped(entries, lambda entry: entry.event)
    complete_archives = tree.count() // site.ARCHIVE_SIZE
    found = OwnFiles([], [], set(), frozenset(), set(events))
    stale: set[site.Subject] = set()
    for event, own in events.items():
        whole_event = tree.of_event(event)
        *others, last = _jobs(own, whole_event)
        page = EventPage(event, situation.surroundings(event), ("en",) if is_urgent else tuple(view.theme.languages))
        found.jobs.extend(others)
        found.jobs_with_event_pages.append(last._replace(page=page))

        stale |= site.of_an_event(whole_event) | site.of_past_years(whole_event)
        stale |= site.about(Topic.EVENT_DETAILS, [event] if is_urgent else [])
        stale |= site.about(Topic.EVENT_DETAILS, set(tree.same_earthquake(event)) - events.keys())
        for entry in own:
            filing = bulletins.filing(entry.seq)
            stale |= site.of_a_bulletin(entry, ArchivePage(filing.month, filing.archive_page))
            archive = (filing.serial - 1) // site.ARCHIVE_SIZE + 1
            if archive <= complete_archives:
                found.past_lists.add(PastList(tree.test, site.Subject(Topic.ARCHIVE, archive)))
    return found._replace(stale=frozenset(stale))


def _jobs(entries: list[Entry], event: list[Entry]) -> list[BulletinJob]:
    """A late bulletin also changes what the pages after it are compared with, and a new version the older ones'."""
    wanted = {entry.seq for entry in entries}
    earlier = [entry for entry in event if entry.seq < entries[0].seq]
    lowest = min(entry.said.number for entry in entries)
    since = min(entry.at for entry in event if entry.said.number >= lowest)  # They may correct one of those.
    for entry in earlier:
        if entry.at >= since and news_in(entry, earlier) != news_in(entry, event):
            wanted.add(entry.seq)
    for versions in (later_versions, cut_corrections):
        before, now = versions(earlier), versions(event)
        wanted.update(entry.seq for entry in earlier if before.get(entry) != now.get(entry))
    return [BulletinJob(entries[0].test, seq) for seq in sorted(wanted)]
