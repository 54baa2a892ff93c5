"""The pages of a bulletin and of an event, each with the map that it shows."""

import logging
from collections.abc import Iterator
from functools import partial
from typing import Any

from tsunami_feed import urls
from tsunami_feed.model import Entry, Event
from tsunami_feed.rules.effect import board_at, counted, latest_of, news_in
from tsunami_feed.rules.listing import fullest_forms
from tsunami_feed.site.maps import drawing as maps
from tsunami_feed.site.maps.scenes import scene_of
from tsunami_feed.site.pages import cards
from tsunami_feed.site.pages.page import in_language, link_to, page
from tsunami_feed.site.staleness.subjects import EventPage
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import page_words

log = logging.getLogger(__name__)


def bulletin(view: View, entry: Entry) -> Iterator[Output]:
    event = view.ledger.of_event(entry.event)
    context: dict[str, Any] = {"entry": entry, "bulletin": view.bulletins.whole(entry), "status": entry.shown_as}
    notices = (each for each in event if entry.identifier in each.withdraws)
    context["withdrawal"] = next(notices, entry).bulletin.withdrawal
    try:
        yield from _bulletin(view, entry, event, context)
    except Exception:
        # The row is committed, so a fault here would otherwise stop every later bulletin too.
        log.exception("%s: the page failed, so a plain one stands in", entry.identifier)
        yield page(view, "plain.html", urls.page(entry), entry.language, context, entry.seq)


def _bulletin(view: View, entry: Entry, event: list[Entry], context: dict[str, Any]) -> Iterator[Output]:
    """Says nothing of what is in effect, so it stays true however old it gets."""
    whole = view.bulletins.whole(entry)
    say = page_words(entry.language)
    if scene := scene_of([whole]):
        yield Output(urls.bulletin_map(entry), maps.draw(scene, entry.shown_as, say), entry.seq)
    previous, changes = news_in(entry, event) or (None, [])
    old_magnitude = previous and previous.bulletin.origin.magnitude
    context = context | {
        "previous": previous,
        "changes": changes,
        "revised_from": whole.origin.magnitude not in (None, old_magnitude) and old_magnitude,
        "sites": [site for site in whole.sites if site.arrival or site.predicted_height or site.observed_height],
        "map": bool(scene) and urls.bulletin_map(entry),
        "undrawn": cards.undrawn([whole], say),
        "graphics": urls.graphics(whole.graphics, view.config.graphics_url),
    }
    yield page(view, "bulletin.html", urls.page(entry), entry.language, context, entry.seq)


def in_every_language(view: CurrentView, key: Event) -> Iterator[Output]:
    return event(view, EventPage(key, view.situation.surroundings(key), tuple(view.theme.languages)))


def event(view: View, key: EventPage) -> Iterator[Output]:
    """Shows how its earthquake stands under every ID. The timeline is its own."""
    own, surroundings, languages = key
    entries = view.ledger.of_event(own)
    siblings = list(filter(None, map(view.ledger.of_event, view.ledger.same_earthquake(own))))
    if not entries:  # It has turned out to be part of another, which now writes its pages.
        return
    events = [own, *(each[0].event for each in siblings)]
    around = {entry.seq: entry for each in events for entry in view.ledger.around(each)}
    board = board_at(surroundings.now, around.values())
    standings = [each for each in board.standings if any(entry.event in events for entry in each.entries)]
    active = [each for each in standings if each.in_effect]
    mine = [each for each in standings if any(entry.event == own for entry in each.entries)]
    first = (active or mine)[0]
    shown = list(map(view.bulletins.as_it_stands, active or [first]))
    scene = scene_of(shown)
    # One bulletin's map would leave out another audience's alert, or get a carried one wrong.
    has_own_map = len(active) > 1 or len(mine) > 1 or first.segments != first.entry.bulletin.segments
    timeline = cards.timeline(entries, board)
    fullest = set(fullest_forms(entries))
    bars, observed = cards.bars(counted(entries))
    shared: dict[str, Any] = {
        "standings": standings,
        "surroundings": surroundings,
        "backdrop": surroundings,  # the name that operators' older templates know it by
        "timeline": [row for row in timeline if row.entry in fullest],
        "lesser_forms": [row for row in timeline if row.entry not in fullest],
        "siblings": [(each[0], list(dict.fromkeys(entry.audience.name for entry in each))) for each in siblings],
        "withdrawals": [entry for entry in entries if entry.bulletin.withdrawal],
        "unmatched": cards.unmatched(board, active),
        "bars": bars,
        "observed": observed,
    }
    # A bulletin that has moved to another event stays in its folder, whose page is that of the first one there.
    openers = {entry.event_folder: entry for _, entry in sorted(around.items(), reverse=True)}
    for folder in dict.fromkeys(entry.event_folder for entry in entries if openers[entry.event_folder].event == own):
        link = urls.bulletin_map(first.entry)
        if has_own_map:
            picture = Output(urls.event_map(folder), maps.draw(scene, view.status, page_words()), entries[0].seq)
            yield picture
            link = link_to(picture)
        # A lapsed warning in full colour would look current.
        shared["map"] = bool(scene) and (active or not first.lapsed) and link
        for language in languages:
            say = view.theme.say(language)
            context = shared | {
                "origin": latest_of(entries, language).bulletin.origin,
                "cards": cards.cards(view, active, say, surroundings.now),
                "undrawn": cards.undrawn(shown, say),
            }
            yield in_language(view, "event.html", partial(urls.event_page, folder), language, context, entries[0].seq)
