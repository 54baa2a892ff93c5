"""The Atom feeds of one tree, and the copies of the newest messages."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from functools import lru_cache

from tsunami_feed import rules, urls
from tsunami_feed.geo import REGIONS
from tsunami_feed.ledger import Phase
from tsunami_feed.model import CENTRES, Entry
from tsunami_feed.rules import Standing
from tsunami_feed.site import feed_entries, gov_json
from tsunami_feed.site.atom import Link, feed_xml
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import shortened, words

NEWEST = 50
LISTED = 40
NEWEST_FOR_A_REGION = 30
# Archive n holds arrivals 25(n-1)+1 to 25n. Its URL is a promise, so this never changes.
ARCHIVE_SIZE = 25


class Feeds:
    def __init__(self, view: View) -> None:
        self._view, self._tree, self._bulletins = view, view.tree, view.ledger.bulletins
        self._item = lru_cache(maxsize=2000)(self._serialise)
        self._row = lru_cache(maxsize=2 * LISTED)(gov_json.list_row)

    def everything(self, active: Sequence[Standing]) -> Output:
        """The newest, with any late arrival and any alert in effect that they would crowd out."""
        count = self._bulletins.count(self._tree.test)
        wanted = _holding(active)[:ARCHIVE_SIZE]
        wanted += self._bulletins.arrived(self._tree.test, count - ARCHIVE_SIZE, count)
        wanted += self._bulletins.newest(self._tree.test, NEWEST)
        entries = _newest_first(list({entry.seq: entry for entry in wanted}.values())[: NEWEST + 10])
        links = self._previous_archive(count // ARCHIVE_SIZE)
        return self._listing(urls.ALL_FEED, "all bulletins", entries, links)

    def archive(self, number: int) -> Output:
        entries = self._bulletins.arrived(self._tree.test, (number - 1) * ARCHIVE_SIZE, number * ARCHIVE_SIZE)
        path = urls.archive_feed(number)
        data = feed_xml(
            url=self._tree.url(path),
            title=self._title(f"archive {number}"),
            author=self._view.publisher_name,
            updated=max(entry.at for entry in entries),
            links=[Link("current", self._tree.url(urls.ALL_FEED)), *self._previous_archive(number - 1)],
            entries=(feed_entries.plain_item(entry, self._tree) for entry in _newest_first(entries)),
            is_archive=True,
        )
        return Output(self._tree.path(path), data, Phase.ARCHIVE_FEED, owner=entries[0].seq)

    def active(self, active: Sequence[Standing]) -> Output:
        entries = (feed_entries.active_item(*each, self._tree) for each in rules.messages_in_effect(active).items())
        return self._feed(urls.ACTIVE_FEED, self._title("alerts in effect"), self._view.updated, entries)

    def product(self, product: str) -> Output:
        entries = self._bulletins.newest_of_product(self._tree.test, product, NEWEST)
        return self._listing(urls.product_feed(product), product, entries)

    def region(self, region: str) -> Output:
        entries = self._view.for_region(region, NEWEST_FOR_A_REGION, "en")
        return self._listing(urls.region_feed(region), REGIONS[region], entries, region=region)

    def centre(self, centre: str, active: Sequence[Standing]) -> Output:
        """Common clients read one entry, so the worst alert in effect comes first."""
        shown = {e: parts for e, parts in rules.messages_in_effect(active).items() if e.bulletin.centre == centre}
        newest = self._bulletins.newest_of_centre(self._tree.test, centre, 1)
        for entry in newest:
            event = rules.newest_revisions(self._bulletins.of_event(entry.event))
            head = rules.head_of_series(entry, event)
            twins = [head, *(other for other in event if rules.are_twins(head, other))]
            if not {twin.seq for twin in twins} & {alert.seq for alert in shown}:
                latest = rules.preferred(twins, "en")
                shown[latest] = latest.own
        name = shortened(next(iter(shown)).bulletin.name, 200) if shown else ""
        title = words().marked(self._view.status, name or f"{CENTRES[centre].short_name} tsunami bulletins")
        entries = (feed_entries.compatible_item(entry, parts[0], self._tree) for entry, parts in shown.items())
        return self._feed(urls.centre_feed(centre), title, newest[0].at if newest else None, entries)

    def copies(self, centres: Iterable[str], products: Iterable[str]) -> Iterator[Output]:
        test = self._tree.test
        for centre in centres:
            for entry in self._bulletins.newest_of_centre(test, centre, 1):
                yield from self._copy(entry, {urls.centre_cap(centre): "cap", urls.centre_tex(centre): "tex"})
        # After a change of profile the old URL stays up to date, or it would show its last warning for ever.
        profiles = self._view.ledger.settings.get("profiles")
        for product in products:
            for entry in self._bulletins.newest_of_product(test, product, 1):
                yield from self._copy(entry, {urls.product_cap(profile, product): "cap" for profile in profiles})

    def json_copies(self, products: Iterable[str]) -> Iterator[Output]:
        for product, centre in itertools.product(products, CENTRES):
            for newest in self._bulletins.newest_of_series(self._tree.test, centre, product):
                head = rules.head_of_series(newest, self._bulletins.of_event(newest.event))
                document = self._view.as_json(head)
                script = gov_json.as_script(head.bulletin, document)
                yield Output(self._tree.path(urls.product_json(centre, product)), document, Phase.PAGE)
                yield Output(self._tree.path(urls.product_script(centre, product)), script, Phase.PAGE)

    def bulletin_list(self, active: Sequence[Standing]) -> Output:
        """The newest, but a mirror must also find each alert in effect and each new correction, however old."""
        count = self._bulletins.count(self._tree.test)
        arrived = self._bulletins.arrived(self._tree.test, count - ARCHIVE_SIZE, count)
        wanted = _holding(active) + [e for e in arrived if e.revision > 1]
        wanted += self._bulletins.newest(self._tree.test, 2 * LISTED)
        rows = list(rules.grouped(wanted, lambda entry: (entry.event, rules.number_in_series(entry))).values())
        last = (max(versions, key=lambda entry: entry.revision) for versions in rows[:LISTED])
        script = gov_json.list_script(map(self._row, _newest_first(last)))
        return Output(self._tree.path(urls.BULLETIN_LIST), script, Phase.FEED)

    def _copy(self, newest: Entry, documents: dict[str, str]) -> Iterator[Output]:
        # A correction to an old bulletin is the newest by its time, but displaces nothing.
        head = rules.head_of_series(newest, self._bulletins.of_event(newest.event))
        for path, name in documents.items():
            yield Output(self._tree.path(path), self._bulletins.document(head.seq, name), Phase.CAP)

    def _listing(
        self, path: str, name: str, entries: list[Entry], links: Sequence[Link] = (), region: str = ""
    ) -> Output:
        serialised = (self._item(entry.seq, region) for entry in entries)
        page = urls.region_page(region) if region else urls.home()
        return self._feed(path, self._title(name), entries[0].at if entries else None, serialised, links, page)

    def _feed(
        self,
        path: str,
        title: str,
        updated: datetime | None,
        entries: Iterable[bytes],
        links: Sequence[Link] = (),
        page: str = urls.home(),
    ) -> Output:
        hub = [Link("hub", self._view.config.websub_hub)] if self._view.config.websub_hub else []
        data = feed_xml(
            url=self._tree.url(path),
            title=title,
            author=self._view.publisher_name,
            updated=updated or self._view.began,
            links=[Link("alternate", self._tree.url(page), "text/html"), *hub, *links],
            entries=entries,
        )
        return Output(self._tree.path(path), data, Phase.FEED)

    def _title(self, name: str) -> str:
        return words().marked(self._view.status, f"{self._view.config.title}: {name}")

    def _previous_archive(self, number: int) -> list[Link]:
        return [Link("prev-archive", self._tree.url(urls.archive_feed(number)))] if number else []

    def _serialise(self, seq: int, region: str) -> bytes:
        entry = self._bulletins.entry(seq)
        return (
            feed_entries.region_item(entry, self._tree, region)
            if region
            else feed_entries.plain_item(entry, self._tree)
        )


def _holding(active: Iterable[Standing]) -> list[Entry]:
    """Every message that an alert in effect comes from."""
    return [entry for each in active for entry in (*each.twins, *(alert.source for alert in each.carried))]


def _newest_first(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: (entry.at, entry.seq), reverse=True)
