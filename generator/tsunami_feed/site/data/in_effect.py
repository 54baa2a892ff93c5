"""All that "My place" needs to know of the alerts, in one small file for each language: a request can take seconds."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from tsunami_feed import urls
from tsunami_feed.geo import (
    COASTS,
    as_steps,
    coast_covering,
    countries_named_whole,
    cut_to_spots,
    outline_of,
    rings,
    unplaced_in,
    zone,
)
from tsunami_feed.model import Entry, Site
from tsunami_feed.rules.coast import Answer, How, Part, State
from tsunami_feed.rules.effect import Standing
from tsunami_feed.rules.trust import Doubt
from tsunami_feed.site.data.my_place import TEXTS
from tsunami_feed.site.theme.formats import compact_json
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.view.situation import Situation
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import AnswerWords, PageWords, feet, meters

AREA_LENGTH = 160
UNITS = 200  # to a degree. An outline's own margin is wider than the rounding.
UNITS_OF_A_STRIP = 40  # It is far rougher than a zone, and every byte delays the answer.


def in_effect(view: CurrentView, _: str) -> Iterator[Output]:
    situation = view.situation
    parts = [part for part in situation.without_waves.answer().parts if part.spots]
    sources = list(dict.fromkeys(part.source for part in parts))
    entries = {source: view.ledger.entry(source) for source in sources}
    answers = _answers_with_more_than_alerts(situation)
    shared = {
        "edition": situation.edition,
        "forecasts": [_forecast(view, entry, situation.board.of(entry)) for entry in entries.values()],
        "exerciseTime": 1000 * situation.now.timestamp() if view.config.exercise and parts else None,
        # Only an operator's copy of an earlier place.js reads these three.
        "uncancelled": [code for code, answer in answers.items() if _own_doubts(answer)],
        "cancelled": [code for code, answer in answers.items() if answer.ended],
        "evaluating": [code for code, answer in answers.items() if answer.evaluations],
    }
    for language in view.theme.languages:
        say = view.theme.say(language)
        alerts = [
            _describe(part, entries[part.source], say) | {"forecast": sources.index(part.source)} for part in parts
        ]
        outside = {
            code: _outside_its_alerts(answer, AnswerWords(say, coast_covering(code)))
            for code, answer in answers.items()
        }
        document = shared | {"alerts": alerts, "outside": outside}
        yield Output(urls.places(f"in-effect-{language}.json"), compact_json(document).encode())


def _answers_with_more_than_alerts(situation: Situation) -> dict[str, Answer]:
    ocean = situation.without_waves.answer()
    areas = [*(end.spots for end in ocean.ends), *(each.spots for each in ocean.evaluations)]
    touched = {spot.coast for spots in areas for spot in spots}
    codes = sorted(touched.union(situation.in_doubt.coasts).intersection(COASTS))
    answers = {code: situation.without_waves.answer(coast_covering(code)) for code in codes}
    return {code: each for code, each in answers.items() if _own_doubts(each) or each.evaluations or each.ended}


def _own_doubts(answer: Answer) -> list[Doubt]:
    """A doubt about every coast reaches the script sooner, through status.json."""
    return [doubt for doubt in answer.doubts if doubt.coasts is not None]


def _outside_its_alerts(answer: Answer, words: AnswerWords) -> dict[str, Any]:
    """What a place on this coast is told if no alert covers it."""
    notes = list(map(words.doubt, _own_doubts(answer)))
    if answer.evaluations:
        notes.append(words.say.gettext(TEXTS["evaluating"]))
    if any(end.how is How.CANCELLED for end in answer.ended):
        notes.append(words.say.gettext(TEXTS["cancelled"]))
    return {"isUnsure": answer.state_outside_its_alerts in (State.CANNOT_TELL, State.EVALUATING), "notes": notes}


def _describe(part: Part, entry: Entry, say: PageWords) -> dict[str, Any]:
    segment = part.segment
    bulletin = entry.bulletin
    # A threat has no outline where a state's own alert replaces it.
    counting = cut_to_spots(segment, part.spots) if segment.threat else segment
    unplaced = unplaced_in(segment, bulletin)
    source = bulletin.origin.point
    units = UNITS if segment.zones else UNITS_OF_A_STRIP
    return {
        "level": segment.level.value,
        "name": say.with_height(segment),
        "short": say.short_name(segment.level),
        "area": say.short_area(segment, bulletin, AREA_LENGTH),
        "named": sorted({spot.coast for spot in part.spots if spot.is_certain} - {""}),
        "coasts": sorted(part.coasts - {""}),
        "unplaced": ["*"] if unplaced is None else sorted(unplaced),
        "whole": sorted(countries_named_whole(segment, bulletin)),
        "counties": sorted({code for each in segment.zones for code in zone(each).same_codes}),
        "within": source._asdict() | {"km": segment.within_km} if source and segment.within_km else None,
        "radius": say.radius(segment),
        "units": units,
        "outlines": [steps for each in outline_of(counting, bulletin).parts for steps in _outlines(each, units)],
    }


@lru_cache(maxsize=1024)
def _outlines(part: str, units: int) -> list[str]:
    return [as_steps(ring, units) for ring in rings(part)]


def _forecast(view: CurrentView, entry: Entry, standing: Standing) -> dict[str, Any]:
    """With the times of its earlier bulletins, since each drops those that have passed."""
    source = view.bulletins.with_its_twins(entry, standing.twins).origin.point
    earliest = standing.earliest_arrival
    points = [
        _point(site, coast or "")
        for coast, sites in view.bulletins.arrivals_by_coast(entry, standing).items()
        for site in sites
        if (site.predicted_arrival or site.predicted_height) and not site.is_a_buoy
    ]
    return {
        "source": source and source._asdict(),
        "points": points,
        "earliest": earliest and {"time": int(earliest.time.timestamp()), "clock": earliest.zone},
    }


def _point(site: Site, coast: str) -> dict[str, Any]:
    times = filter(None, (site.observed_arrival, site.predicted_arrival))
    height = site.predicted_height
    return {
        "name": site.name,
        "coast": coast,
        **(site.point._asdict() if site.point else {}),
        "time": int(min((time.timestamp() for time in times), default=0)),
        "clock": site.time_zone if site.time_zone and site.time_zone.minutes_east else None,
        "height": f"{meters(height)} ({feet(height)})" if height else "",
    }
