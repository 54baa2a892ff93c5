"""The pages of a bulletin and of an event, each with the map that it shows."""

import logging
from collections.abc import Iterator
from functools import partial
from typing import Any

from tsunami_feed import urls
from tsunami_feed.geo import concerned_by
from tsunami_feed.model import Entry, Event
from tsunami_feed.rules.effect import board_at, counted, cut_corrections, fates_of, later_versions, latest_of, news_in
from tsunami_feed.rules.listing import fullest_forms
from tsunami_feed.site.maps import drawing as maps
from tsunami_feed.site.maps.scenes import Scene, close_ups, marks_in, scene_of
from tsunami_feed.site.pages import cards, gauges, news
from tsunami_feed.site.pages.page import in_language, link_to, page
from tsunami_feed.site.staleness.subjects import EventPage
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import page_words

log = logging.getLogger(__name__)

CLOSE_UPS_SHOWN = 2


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
        for language in (entry.language, *view.theme.own_languages):
            yield page(view, "plain.html", view.theme.page_of(entry, language), language, context, entry.seq)


def _bulletin(view: View, entry: Entry, event: list[Entry], context: dict[str, Any]) -> Iterator[Output]:
    """Says nothing of what is in effect, so it stays true however old it gets."""
    whole = view.bulletins.whole(entry)
    scene = scene_of([whole])
    scenes = _scenes(scene, urls.bulletin_map(entry))
    for path, each in scenes.items():
        yield Output(path, maps.draw(each, entry.shown_as, page_words(entry.language)), entry.seq)
    shown = _few_of(scenes)
    previous, changes = news_in(entry, event) or (None, [])
    old_magnitude = previous and previous.bulletin.origin.magnitude
    cuts = cut_corrections(event).get(entry, [])
    as_corrected = view.bulletins.with_sooner_times(whole, entry, cuts)
    sites = as_corrected.sites
    context = context | {
        "previous": previous,
        "changes": changes,
        "revised_from": whole.origin.magnitude not in (None, old_magnitude) and old_magnitude,
        "stands_instead": later_versions(event).get(entry),
        "cut_corrections": cuts,
        "raised": [each for cut in cuts for each in news.raised_by(cut, entry)],
        "sooner_times": news.new_times(whole, as_corrected) if cuts else [],
        "sites": [site for site in sites if site.arrival or site.predicted_height or site.observed_height],
        "forecast_sites": [site._replace(observed_height=None) for site in sites if site.is_forecast],
        "measured": [site for site in sites if site.observed_height],
        "new_times": news.new_times(view.bulletins.whole(previous), whole) if previous else [],
        "correction_notes": news.correction_notes(whole),
        "coasts": "" if whole.level.is_alert else " ".join(sorted(concerned_by(entry.bulletin))) or "*",
        "map": bool(scene) and urls.bulletin_map(entry),
        "maps": [(path, ()) for path in shown],
        "map_marks": marks_in(shown.values()),
        "graphics": urls.graphics(whole.graphics, view.config.graphics_url),
    }
    for language in (entry.language, *view.theme.own_languages):
        context["undrawn"] = cards.undrawn([whole], view.theme.say(language))
        yield page(view, "bulletin.html", view.theme.page_of(entry, language), language, context, entry.seq)


def _scenes(scene: Scene | None, path: str) -> dict[str, Scene]:
    """The close-ups, and then the whole, by their paths."""
    if not scene:
        return {}
    return {urls.close_up_of(path, n): each for n, each in enumerate(close_ups(scene), start=1)} | {path: scene}


def _few_of(scenes: dict[str, Scene]) -> dict[str, Scene]:
    """The most severe close-ups, and the whole. The others are still written, since a page once linked to them."""
    paths = list(scenes)
    return {path: scenes[path] for path in (*paths[:-1][:CLOSE_UPS_SHOWN], *paths[-1:])}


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
        if has_own_map:
            scenes = _scenes(scene, urls.event_map(folder))
            drawn = {path: maps.draw(each, view.status, page_words()) for path, each in scenes.items()}
            pictures = [Output(path, data, entries[0].seq) for path, data in drawn.items()]
            yield from pictures
            scenes = {link_to(picture): scenes[picture.path] for picture in pictures}
        else:
            scenes = _scenes(scene_of([view.bulletins.whole(first.entry)]), urls.bulletin_map(first.entry))
        # A lapsed warning in full colour would look current.
        links = _few_of(scenes) if active or not first.lapsed else {}
        shared["maps"] = [(link, ()) for link in links]
        shared["map_marks"] = marks_in(links.values())
        shared["map"] = bool(links) and list(links)[-1]  # for operators' older templates
        for language in languages:
            say = view.theme.say(language)
            context = shared | {
                "origin": view.bulletins.whole(latest_of(entries, language)).origin,
                "cards": cards.of_an_event(view, active, say, surroundings.now),
                "undrawn": cards.undrawn(shown, say),
            }
            yield in_language(view, "event.html", partial(urls.event_page, folder), language, context, entries[0].seq)
