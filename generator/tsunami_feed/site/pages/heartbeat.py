"""The two small pages that every heartbeat rewrites: the time of the last check, and a coast's banner."""

from collections.abc import Iterator

from tsunami_feed import urls, wording
from tsunami_feed.site.pages.page import page
from tsunami_feed.site.staleness.subjects import Heartbeat
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output


def checked(view: View, heartbeat: Heartbeat) -> Iterator[Output]:
    """Each all-clear frames this page. The test tree's pages frame the site's."""
    for language in () if view.tree.test else view.theme.languages:
        yield page(view, "checked.html", urls.checked(language), language, {"checked": heartbeat.generated})


def banner(view: CurrentView, heartbeat: Heartbeat) -> Iterator[Output]:
    """The page for another site to frame. It has the heartbeat's own times, so it can tell when it is stale."""
    if not (own := view.own_coast):
        return
    from tsunami_feed.site.pages.answered import about_a_coast, notices_in  # Other sites' builds do without it.

    situation = view.situation
    answer = situation.answer(own.area)
    for language in view.theme.languages:
        words = wording.AnswerWords(view.theme.say(language), own.area, own.time_zone or "")
        wave = answer.soonest_wave(situation.now) if answer.level else None
        context = about_a_coast(view, own.area, language, (), own.time_zone or "") | {
            "own": own,
            "heading": words.title(answer, with_height=True),
            "wave": wave and words.first_wave(wave, situation.now, briefly=True).sentence,
            **notices_in(situation),
            "heartbeat": heartbeat,
            "mode": view.config.mode,
        }
        yield page(view, "banner.html", urls.banner(language), language, context)
