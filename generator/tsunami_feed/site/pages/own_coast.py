"""What a site with a `coast` has besides: its own home page, and that page's map."""

from collections.abc import Iterator

from tsunami_feed import urls
from tsunami_feed.site.data import evacuation
from tsunami_feed.site.data.my_place import settings_for_script
from tsunami_feed.site.maps import drawing as maps, scenes
from tsunami_feed.site.pages.answered import about_a_coast, notices_in
from tsunami_feed.site.pages.page import in_language, link_to
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import AnswerWords

RECENT = 5


def home(view: CurrentView, _: str) -> Iterator[Output]:
    if not (own := view.own_coast):
        return
    situation = view.situation
    answer = situation.answer(own.area)
    shown = [view.bulletins.as_it_stands(standing) for standing in situation.active]
    scene = scenes.of_a_coast(own.area, shown, answer.authority.alerts)
    for language in view.theme.languages:
        say = view.theme.say(language)
        picture = Output(urls.coast_map(language), maps.draw(scene, view.status, say))
        yield picture
        advice, advice_language = own.advice_for(answer.level, language)
        recent = view.recent_on(own.area, RECENT, language)
        context = about_a_coast(view, own.area, language, recent, own.time_zone or "") | {
            "own": own,
            "advice_heading": AnswerWords(say, own.area).advice_heading(answer, view.config.speaker),
            "advice": advice,
            "advice_language": advice_language,
            **notices_in(situation),
            "alerts_elsewhere": answer.has_alerts_elsewhere,
            "maps": [(link_to(picture), scene.frame.box)] if scene else [],
            "map_marks": scenes.marks_in([scene]),
            "edition": situation.edition,
            "my_place": settings_for_script(view, language, evacuation.for_the_script(view, language)),
            **evacuation.for_the_page(view, language),
            "years": view.years_on(own.area),
            "lies_on": sorted(own.area.lies_on),
        }
        yield in_language(view, "coast.html", urls.home, language, context)
