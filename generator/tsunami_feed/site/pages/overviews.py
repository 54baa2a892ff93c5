"""The pages that no bulletin owns."""

from collections.abc import Iterator
from functools import partial
from itertools import zip_longest

from tsunami_feed import urls
from tsunami_feed.geo import COUNTRY_COASTS, REGIONS, WHOLE_OCEAN, coast_covering
from tsunami_feed.model import PRODUCTS, product
from tsunami_feed.site.data.my_place import settings_for_script
from tsunami_feed.site.maps import drawing as maps, scenes
from tsunami_feed.site.maps.scenes import Scene
from tsunami_feed.site.pages import cards
from tsunami_feed.site.pages.answered import about_a_coast, notices_in
from tsunami_feed.site.pages.page import in_english_and_own_languages, in_language, link_to, page
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import page_words

RECENT = 4
RECENT_FOR_A_COAST = 5


def home(view: CurrentView, _: str) -> Iterator[Output]:
    situation = view.situation
    shown = list(map(view.bulletins.as_it_stands, situation.active))
    levels = cards.coasts_by_level(situation.without_waves.answer())
    whole = scenes.scene_of(shown)
    close_ups = scenes.close_ups(whole) if whole else []
    for language in view.theme.languages:
        say = view.theme.say(language)
        pictures = dict(_home_maps(whole, close_ups, view, language))
        yield from pictures
        if 1 < len(close_ups) <= scenes.MOST_CLOSE_UPS:
            pictures.popitem()  # The close-ups show it all.
        context = about_a_coast(view, WHOLE_OCEAN, language, view.recent(RECENT, language)) | {
            "maps": [(link_to(picture), scene.frame.box) for picture, scene in pictures.items() if scene],
            "map_marks": scenes.marks_in(pictures.values()),
            "edition": situation.edition,
            "undrawn": cards.undrawn(shown, say),
            "regions": tuple(say.in_order(REGIONS)),
            "countries": tuple(say.in_order(() if view.tree.test else COUNTRY_COASTS)),
            **notices_in(situation),
            "coasts_by_level": levels,
            "my_place": settings_for_script(view, language),
        }
        yield in_language(view, "home.html", urls.every_coast if view.own_coast else urls.home, language, context)


def _home_maps(
    whole: Scene | None, close_ups: list[Scene], view: View, language: str
) -> Iterator[tuple[Output, Scene | None]]:
    """Each file is always written, so that none goes on showing an old alert."""
    paths = [urls.close_up(language, number + 1) for number in range(scenes.MOST_CLOSE_UPS)]
    for path, scene in [*zip_longest(paths, close_ups[: len(paths)]), (urls.home_map(language), whole)]:
        yield Output(path, maps.draw(scene, view.status, view.theme.say(language))), scene


def coast(view: CurrentView, code: str) -> Iterator[Output]:
    situation = view.situation
    for language in view.theme.languages if view.shows(code) else ():
        recent = view.for_coast(code, RECENT_FOR_A_COAST, language, concerned=True)
        context = about_a_coast(view, coast_covering(code), language, recent) | {
            "region": code,
            "alerts_elsewhere": code in situation.recent_regions and not situation.answer(coast_covering(code)).parts,
            "years": view.years_on(coast_covering(code)),
            "evacuation_maps": view.config.evacuation_maps.get(code),
        }
        yield in_language(view, "region.html", partial(urls.coast_page, code), language, context)


def guides(view: View, _: str) -> Iterator[Output]:
    for language in view.theme.languages:
        yield in_language(view, "levels.html", urls.levels_page, language, {})
    # A server shows this one at any depth, so its links alone are absolute.
    yield page(view, "404.html", urls.NOT_FOUND, "en", {"root": view.tree.url(""), "site_root": view.tree.base_url})


def feeds(view: View, _: str) -> Iterator[Output]:
    context = {
        "regions": page_words().in_order(REGIONS),
        "countries": page_words().in_order(() if view.tree.test else COUNTRY_COASTS),
        "products": {code: product(code) for code in sorted({*PRODUCTS, *view.ledger.products()})},
        "own": view.own_coast,
        "certificates": list(view.installation.certificates),
    }
    return in_english_and_own_languages(view, "feeds.html", urls.FEEDS_PAGE, context)
