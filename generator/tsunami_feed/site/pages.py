"""The HTML pages, each with the map that it shows."""

import logging
from collections.abc import Iterator
from typing import Any

from tsunami_feed import rules, urls
from tsunami_feed.geo import REGIONS
from tsunami_feed.model import LANGUAGES, OTHER, PRODUCTS, Entry, Event, Status, product
from tsunami_feed.site import cards, maps
from tsunami_feed.site.situation import Backdrop
from tsunami_feed.site.theme import short_digest
from tsunami_feed.site.view import Pair, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import words

log = logging.getLogger(__name__)

RECENT = 8
RECENT_FOR_A_REGION = 5


def bulletin(view: View, pair: Pair) -> Iterator[Output]:
    entry, previous = pair
    context = {"entry": entry, "bulletin": view.whole(entry), "status": entry.shown_as}
    try:
        yield from _bulletin(view, entry, previous, context)
    except Exception:
        # The row is committed, so a fault here would otherwise stop every later bulletin too.
        log.exception("%s: the page failed, so a plain one stands in", entry.identifier)
        yield _page(view, "plain.html", urls.page(entry), entry.language, context, entry.seq)


def _bulletin(view: View, entry: Entry, previous: Entry | None, context: dict[str, Any]) -> Iterator[Output]:
    """Says nothing of what is in effect, so it stays true however old it gets."""
    whole, say = view.whole(entry), words(entry.language)
    if has_map := maps.can_draw([whole]):
        yield Output(urls.bulletin_map(entry), maps.draw([whole], entry.shown_as, say), entry.seq)
    context = context | {
        "previous": previous,
        "changes": rules.changes_between(previous.bulletin, whole) if previous else [],
        "revised_from": previous and rules.revised_magnitude(previous.bulletin, whole),
        "sites": view.sites_by_region(entry)[None],
        "map": has_map and urls.bulletin_map(entry),
        "undrawn": cards.undrawn([whole], say),
        "graphics": urls.graphics(whole.graphics, view.graphics_url),
    }
    yield _page(view, "bulletin.html", urls.page(entry), entry.language, context, entry.seq)


def event(view: View, key: tuple[Event, Backdrop]) -> Iterator[Output]:
    entries, backdrop = view.of_event(key[0]), key[1]
    standings = rules.standings(entries, backdrop.now)
    active, first = [standing for standing in standings if standing.in_effect], standings[0]
    shown = list(map(view.as_it_stands, active or [first]))
    # One bulletin's map would leave out another audience's alert, or get a carried one wrong.
    is_more_than_one = len(standings) > 1 or first.carried or first.entry.own != first.entry.bulletin.segments
    own_map = maps.draw(shown, view.status, words()) if is_more_than_one else None
    bars, observed = cards.bars(entries)
    context: dict[str, Any] = {
        "origin": rules.head_of_series(max(entries, key=lambda entry: entry.order), entries).bulletin.origin,
        "standings": standings,
        "backdrop": backdrop,
        "cards": cards.cards(view, active, words()),
        "timeline": cards.timeline(entries, standings),
        "bars": bars,
        "observed": observed,
        "undrawn": cards.undrawn(shown, words()),
    }
    for folder in dict.fromkeys(entry.event_folder for entry in entries):
        link = urls.bulletin_map(first.entry)
        if own_map:
            yield Output(urls.event_map(folder), own_map, entries[0].seq)
            link = f"{urls.event_map(folder)}?v={short_digest(own_map)}"
        # A lapsed warning in full colour would look current.
        context["map"] = maps.can_draw(shown) and (active or not first.lapsed) and link
        yield _page(view, "event.html", urls.event_page(folder), "en", context, entries[0].seq)


def home(view: View, _: str) -> Iterator[Output]:
    situation = view.situation
    shown = list(map(view.as_it_stands, situation.active))
    for language in LANGUAGES:
        say = words(language)
        yield Output(urls.home_map(language), picture := maps.draw(shown, view.status, say))
        context = {
            "cards": cards.cards(view, situation.active, say),
            "map": maps.can_draw(shown) and f"{urls.home_map(language)}?v={short_digest(picture)}",
            "undrawn": cards.undrawn(shown, say),
            "regions": sorted(REGIONS, key=say.region),
            "translation": urls.home(OTHER[language]),
            "doubtful": bool(situation.doubts),
            "never_cancelled": situation.expired,
            "region_levels": cards.region_levels(situation.active),
            "recent": view.recent(RECENT, language),
        }
        yield _page(view, "home.html", urls.home(language), language, context)


def region(view: View, code: str) -> Iterator[Output]:
    situation = view.situation
    for language in LANGUAGES:
        context = {
            "region": code,
            "translation": urls.region_page(code, OTHER[language]),
            "cards": cards.cards(view, situation.active, words(language), code),
            "doubtful": bool(situation.doubts),
            "never_cancelled": cards.never_cancelled(situation.expired, code),
            "alerts_elsewhere": code in situation.recent_regions,
            "recent": view.for_region(code, RECENT_FOR_A_REGION, language, concerned=True),
        }
        yield _page(view, "region.html", urls.region_page(code, language), language, context)


def guides(view: View, _: str) -> Iterator[Output]:
    for language in LANGUAGES:
        context = {"translation": urls.levels_page(OTHER[language])}
        yield _page(view, "levels.html", urls.levels_page(language), language, context)
    # A server shows this one at any depth, so its links alone are absolute.
    yield _page(view, "404.html", urls.NOT_FOUND, "en", {"root": view.url(""), "site_root": view.tree.base_url})


def feeds(view: View, _: str) -> Iterator[Output]:
    context = {
        "regions": sorted(REGIONS, key=words().region),
        "products": {code: product(code) for code in sorted({*PRODUCTS, *view.products()})},
        "certificates": list(view.certificates()),
    }
    yield _page(view, "feeds.html", urls.FEEDS_PAGE, "en", context)


def month(view: View, key: tuple[str, int]) -> Iterator[Output]:
    period, sheet = key
    events, others = view.events_on_sheet(*key), range(2, view.sheets(period) + 1) if sheet == 1 else [1]
    context = {"month": period, "events": events, "others": others}
    yield _page(view, "month.html", urls.archive_page(*key), "en", context, events[0].newest.seq)


def archive(view: View, year: str) -> Iterator[Output]:
    """One year's months, or every year's."""
    years = rules.grouped((each for each in reversed(view.months()) if each.startswith(year)), lambda each: each[:4])
    path = urls.archive_page(year) if year else urls.ARCHIVE_PAGE
    yield _page(view, "archive.html", path, "en", {"year": year, "years": years})


def _page(view: View, name: str, path: str, language: str, context: dict[str, Any], owner: int | None = None) -> Output:
    status = context.get("status", view.status)
    shared: dict[str, Any] = {
        "root": urls.way_up(path),
        "site_root": urls.way_up(view.path(path)),
        "url": view.url(path),
    }
    shared |= {"tree": view.tree, "status": status, "real": status is Status.ACTUAL}
    return Output(path, view.template(name, language, shared | context), owner)
