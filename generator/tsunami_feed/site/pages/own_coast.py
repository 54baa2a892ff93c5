"""What a site with a `coast` has besides: its own home page, that page's map, and a banner for another site."""

from collections.abc import Iterator
from typing import Any

from tsunami_feed import urls
from tsunami_feed.config import OwnCoast
from tsunami_feed.site.data.my_place import settings_for_script
from tsunami_feed.site.maps import drawing as maps, scenes
from tsunami_feed.site.pages import cards
from tsunami_feed.site.pages.page import in_language, link_to, page
from tsunami_feed.site.staleness.subjects import Heartbeat
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output

RECENT = 5


def home(view: CurrentView, _: str) -> Iterator[Output]:
    if not (own := view.own_coast):
        return
    situation = view.situation
    shown = [view.bulletins.as_it_stands(standing) for standing in situation.active]
    scene = scenes.of_a_coast(own.area, shown)
    for language in view.theme.languages:
        say = view.theme.say(language)
        picture = Output(urls.coast_map(language), maps.draw(scene, view.status, say))
        yield picture
        context = _standing(view, own, language) | {
            "maps": [(link_to(picture), scene.frame.box)] if scene else [],
            "edition": situation.edition,
            "my_place": settings_for_script(say, tuple(view.config.evacuation_maps.items())),
            "evacuation_zones": view.theme.evacuation_link,
            "recent": view.recent_on(own.area, RECENT, language),
            "lies_on": sorted(own.area.lies_on),
        }
        yield in_language(view, "coast.html", urls.home, language, context)


def banner(view: CurrentView, heartbeat: Heartbeat) -> Iterator[Output]:
    """It has the heartbeat's own times, so that it can tell by itself when it is stale."""
    if not (own := view.own_coast):
        return
    for language in view.theme.languages:
        context = _standing(view, own, language) | {"heartbeat": heartbeat, "mode": view.config.mode}
        yield page(view, "banner.html", urls.banner(language), language, context)


def _standing(view: CurrentView, own: OwnCoast, language: str) -> dict[str, Any]:
    context = cards.about_a_coast(view, own.area, view.theme.say(language), own.local_time)
    level = context["cards"][0].segment.level if context["cards"] else None
    advice, advice_language = own.advice_for(level, language)
    return context | {
        "own": own,
        "advice": advice,
        "advice_language": advice_language,
        "notice": view.situation.notice,
        "alerts_elsewhere": any(
            not own.area.may_be_in(s, source.bulletin) for s, source, _ in view.situation.board.alerts
        ),
    }
