"""The HTML pages of one tree, each with the map that it shows."""

from collections.abc import Iterator, Sequence
from typing import Any

from tsunami_feed import rules, urls
from tsunami_feed.geo import REGIONS
from tsunami_feed.ledger import Phase
from tsunami_feed.model import OTHER, PRODUCTS, Bulletin, Entry, Event, Status, product
from tsunami_feed.rules import changes_between, revised_magnitude
from tsunami_feed.site import cards, maps
from tsunami_feed.site.situation import Backdrop, Situation
from tsunami_feed.site.theme import Theme, short_digest
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import words

RECENT = 8
RECENT_FOR_A_REGION = 5


class Pages:
    def __init__(self, view: View, theme: Theme) -> None:
        self._view, self._theme, self._tree, self._bulletins = view, theme, view.tree, view.ledger.bulletins

    def bulletin(self, entry: Entry, bulletin: Bulletin, previous: Entry | None) -> Iterator[Output]:
        """Says nothing of what is in effect, so it stays true however old it gets."""
        say = words(entry.language)
        has_map = maps.can_draw([bulletin])
        if has_map:
            yield self._output(urls.bulletin_map(entry), maps.draw([bulletin], entry.shown_as, say), entry.seq)
        yield self._page(
            "bulletin.html",
            urls.page(entry),
            entry.language,
            entry.seq,
            entry=entry,
            bulletin=bulletin,
            status=entry.shown_as,
            real=entry.shown_as is Status.ACTUAL,
            previous=previous,
            changes=changes_between(previous.bulletin, bulletin) if previous else [],
            revised_from=previous and revised_magnitude(previous.bulletin, bulletin),
            sites=self._view.sites_by_region(entry)[None],
            map=has_map and urls.bulletin_map(entry),
            undrawn=cards.undrawn([bulletin], say),
            graphics=urls.graphics(bulletin.graphics, self._view.config.graphics_url),
        )

    def plain_bulletin(self, entry: Entry, bulletin: Bulletin) -> Output:
        return self._page("plain.html", urls.page(entry), entry.language, entry.seq, entry=entry, bulletin=bulletin)

    def event(self, event: Event, backdrop: Backdrop) -> Iterator[Output]:
        entries = self._bulletins.of_event(event)
        standings = rules.standings(entries, backdrop.now)
        active = [standing for standing in standings if standing.in_effect]
        newest = max(entries, key=lambda entry: entry.order)
        mapped = [standing.entry for standing in active or standings[:1]]
        shown = list(map(self._view.as_it_stands, active or standings[:1]))
        # One bulletin's map would leave out another audience's alert, or get a carried one wrong.
        is_more_than_one = (
            len(standings) > 1 or bool(standings[0].carried) or mapped[0].own != mapped[0].bulletin.segments
        )
        own_map = maps.draw(shown, self._view.status, words()) if is_more_than_one else None
        bars, observed = cards.bars(entries)
        context: dict[str, Any] = {
            "origin": rules.head_of_series(newest, entries).bulletin.origin,
            "standings": standings,
            "backdrop": backdrop,
            "cards": cards.cards(self._view, active, words()),
            "timeline": cards.timeline(entries, standings),
            "bars": bars,
            "observed": observed,
            "undrawn": cards.undrawn(shown, words()),
        }
        for folder in dict.fromkeys(entry.event_folder for entry in entries):
            link = urls.bulletin_map(mapped[0])
            if own_map:
                yield self._output(urls.event_map(folder), own_map, entries[0].seq)
                link = f"{urls.event_map(folder)}?v={short_digest(own_map)}"
            # A lapsed warning in full colour would look current.
            context["map"] = maps.can_draw(shown) and (active or not standings[0].lapsed) and link
            yield self._page("event.html", urls.event_page(folder), "en", entries[0].seq, **context)

    def home(self, situation: Situation, language: str) -> Iterator[Output]:
        say, active = words(language), situation.active
        shown = list(map(self._view.as_it_stands, active))
        picture = maps.draw(shown, self._view.status, say)
        yield self._output(urls.home_map(language), picture)
        yield self._page(
            "home.html",
            urls.home(language),
            language,
            cards=cards.cards(self._view, active, say),
            map=maps.can_draw(shown) and f"{urls.home_map(language)}?v={short_digest(picture)}",
            undrawn=cards.undrawn(shown, say),
            regions=sorted(REGIONS, key=say.region),
            translation=urls.home(OTHER[language]),
            doubtful=bool(situation.doubts),
            never_cancelled=situation.expired,
            region_levels=cards.region_levels(active),
            recent=self._view.recent(RECENT, language),
        )

    def region(self, region: str, situation: Situation, language: str) -> Output:
        say = words(language)
        recent = self._view.about_region(region, RECENT_FOR_A_REGION, language)
        return self._page(
            "region.html",
            urls.region_page(region, language),
            language,
            region=region,
            translation=urls.region_page(region, OTHER[language]),
            cards=cards.cards(self._view, situation.active, say, region),
            doubtful=bool(situation.doubts),
            never_cancelled=cards.never_cancelled(situation.expired, region),
            alerts_elsewhere=region in situation.recent_regions,
            recent=recent,
        )

    def levels(self, language: str) -> Output:
        return self._page(
            "levels.html", urls.levels_page(language), language, translation=urls.levels_page(OTHER[language])
        )

    def feeds(self) -> Output:
        codes = sorted({*PRODUCTS, *self._bulletins.products(self._tree.test)})
        return self._page(
            "feeds.html",
            urls.FEEDS_PAGE,
            regions=sorted(REGIONS, key=words().region),
            products={code: product(code) for code in codes},
            certificates=list(self._view.ledger.settings.certificates()),
        )

    def not_found(self) -> Output:
        """A server shows it at any depth, so its links alone are absolute."""
        return self._page("404.html", urls.NOT_FOUND, root=self._tree.url(""), site_root=self._tree.base_url)

    def archive(self, sheets: Sequence[tuple[str, int]]) -> Iterator[Output]:
        """The given sheets of months, their years and the list of years."""
        years: dict[str, list[str]] = {}
        for month in reversed(self._bulletins.months(self._tree.test)):
            years.setdefault(month[:4], []).append(month)
        owners = {}
        for month, sheet in reversed(sheets):
            events = self._bulletins.events_on_sheet(self._tree.test, month, sheet)
            owners[month[:4]] = owner = events[0].newest.seq
            others = range(2, self._bulletins.sheets(self._tree.test, month) + 1) if sheet == 1 else [1]
            yield self._page(
                "month.html", urls.archive_page(month, sheet), "en", owner, month=month, events=events, others=others
            )
        for year, owner in owners.items():
            yield self._page("archive.html", urls.archive_page(year), "en", owner, year=year, years={year: years[year]})
        yield self._page("archive.html", urls.ARCHIVE_PAGE, year=None, years=years)

    def _page(
        self, template: str, path: str, language: str = "en", owner: int | None = None, /, **context: Any
    ) -> Output:
        shared = {
            "root": urls.way_up(path),
            "site_root": urls.way_up(self._tree.path(path)),
            "tree": self._tree,
            "url": self._tree.url(path),
            "status": self._view.status,
            "real": self._view.status is Status.ACTUAL,
        }
        return self._output(path, self._theme.render(template, language, shared | context), owner)

    def _output(self, path: str, data: bytes, owner: int | None = None) -> Output:
        return Output(self._tree.path(path), data, Phase.PAGE, owner)
