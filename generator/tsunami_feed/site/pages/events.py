"""The pages of a bulletin and of an event, each with the map that it shows."""

import logging
from collections.abc import Iterator
from functools import partial
from typing import Any

from tsunami_feed import urls
from tsunami_feed.geo import concerned_by
from tsunami_feed.model import Entry, Event, Status
from tsunami_feed.rules.effect import board_at, counted, latest_of, news_in
from tsunami_feed.rules.listing import fates_of, fullest_forms, later_versions
from tsunami_feed.site.maps import drawing as maps
from tsunami_feed.site.maps.scenes import Scene, close_ups, scene_of
from tsunami_feed.site.pages import cards, gauges, news
from tsunami_feed.site.pages.page import in_language, link_to, page
from tsunami_feed.site.staleness.subjects import EventPage
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import Words, page_words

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
    scene = scene_of([whole])
    pictures = list(_maps(scene, urls.bulletin_map(entry), entry.shown_as, say, entry.seq))
    yield from pictures
    previous, changes = news_in(entry, event) or (None, [])
    old_magnitude = previous and previous.bulletin.origin.magnitude
    context = context | {
        "previous": previous,
        "changes": changes,
        "revised_from": whole.origin.magnitude not in (None, old_magnitude) and old_magnitude,
        "sites": [site for site in whole.sites if site.arrival or site.predicted_height or site.observed_height],
        "forecast_sites": [site._replace(observed_height=None) for site in whole.sites if site.is_forecast],
        "measured": [site for site in whole.sites if site.observed_height],
        "new_times": news.new_times(view.bulletins.whole(previous), whole) if previous else [],
        "correction_notes": news.correction_notes(whole),
        "coasts": "" if whole.level.is_alert else " ".join(sorted(concerned_by(entry.bulletin))) or "*",
        "map": bool(scene) and urls.bulletin_map(entry),
        "maps": [(picture.path, ()) for picture in pictures],
        "undrawn": cards.undrawn([whole], say),
        "graphics": urls.graphics(whole.graphics, view.config.graphics_url),
    }
    yield page(view, "bulletin.html", urls.page(entry), entry.language, context, entry.seq)


def _maps(scene: Scene | None, path: str, status: Status, say: Words, owner: int) -> Iterator[Output]:
    """The close-ups, and then the whole."""
    for each, link in _scenes(scene, path):
        yield Output(link, maps.draw(each, status, say), owner)


def _scenes(scene: Scene | None, path: str) -> list[tuple[Scene, str]]:
    if not scene:
        return []
    return [*((each, urls.close_up_of(path, n)) for n, each in enumerate(close_ups(scene), start=1)), (scene, path)]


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
    fates = fates_of(entries)
    measuring = gauges.with_a_highest_wave([each for each in counted(entries) if each.identifier not in fates])
    bars = gauges.bars(site for each in measuring for site in view.bulletins.readings(each))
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
        "observed": len(bars),
        "fates": fates,
        "later_versions": later_versions(entries),
    }
    folders = dict.fromkeys(entry.event_folder for entry in entries)
    for folder in (each for each in folders if view.ledger.owner_of(each) == own):
        own_scene = scene_of([view.bulletins.whole(first.entry)]) if not has_own_map else None
        links = [link for _, link in _scenes(own_scene, urls.bulletin_map(first.entry))]
        if has_own_map:
            pictures = list(_maps(scene, urls.event_map(folder), view.status, page_words(), entries[0].seq))
            yield from pictures
            links = list(map(link_to, pictures))
        # A lapsed warning in full colour would look current.
        shared["maps"] = [(link, ()) for link in links if active or not first.lapsed]
        shared["map"] = bool(shared["maps"]) and links[-1]  # for operators' older templates
        for language in languages:
            say = view.theme.say(language)
            context = shared | {
                "origin": view.bulletins.whole(latest_of(entries, language)).origin,
                "cards": cards.of_an_event(view, active, say, surroundings.now),
                "undrawn": cards.undrawn(shown, say),
            }
            yield in_language(view, "event.html", partial(urls.event_page, folder), language, context, entries[0].seq)
