"""All that "My place" needs to know of the alerts, in one small file for each language: a request can take seconds."""

from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from typing import Any

from tsunami_feed import urls
from tsunami_feed.geo import (
    COASTS,
    Coast,
    as_steps,
    coast_covering,
    countries_named_whole,
    country_of,
    cut_to_spots,
    outline_of,
    rings,
    unplaced_in,
    zone,
)
from tsunami_feed.model import Entry, Height, Site, TimeZone
from tsunami_feed.rules.coast import Answer, How, Part, State
from tsunami_feed.rules.effect import Standing
from tsunami_feed.rules.trust import Doubt
from tsunami_feed.site.data.authority_stretches import stretches_of_the_authority
from tsunami_feed.site.data.my_place import TEXTS
from tsunami_feed.site.theme.formats import compact_json
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.view.situation import Situation
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import AnswerWords, Formats, PageWords

AREA_LENGTH = 160
UNITS = 200  # to a degree. An outline's own margin is wider than the rounding.
UNITS_OF_A_STRIP = 40  # It is far rougher than a zone, and every byte delays the answer.


def in_effect(view: CurrentView, _: str) -> Iterator[Output]:
    situation = view.situation
    parts = [part for part in situation.of_the_centres.answer().parts if part.spots]
    sources = list(dict.fromkeys(part.source for part in parts))
    entries = {source: view.ledger.entry(source) for source in sources}
    answers = _answers_with_more_than_alerts(situation)
    shared = {
        "edition": situation.edition,
        "exerciseTime": 1000 * situation.now.timestamp() if view.config.exercise and parts else None,
        # Only an operator's copy of an earlier place.js reads these three.
        "uncancelled": [code for code, answer in answers.items() if _own_doubts(answer)],
        "cancelled": [code for code, answer in answers.items() if answer.ended],
        "evaluating": [code for code, answer in answers.items() if answer.evaluations],
    }
    forecasts = [_forecast(view, entry, situation.board.of(entry)) for entry in entries.values()]
    for language in view.theme.languages:
        say = view.theme.say(language)
        show = view.theme.show(language)
        alerts = [
            _describe(part, entries[part.source], say) | {"forecast": sources.index(part.source)} for part in parts
        ]
        outside = {
            code: _outside_its_alerts(answer, AnswerWords(say, coast_covering(code)))
            for code, answer in answers.items()
        }
        document = shared | {
            "alerts": alerts,
            "outside": outside,
            "forecasts": [_in_words(each, show) for each in forecasts],
        }
        if stretches := list(stretches_of_the_authority(situation, parts, say)):
            document["authority"] = [_as_an_area(coast) | told for coast, told in stretches]
        yield Output(urls.places(f"in-effect-{language}.json"), compact_json(document).encode())


def _answers_with_more_than_alerts(situation: Situation) -> dict[str, Answer]:
    situation = situation.of_the_centres
    ocean = situation.answer()
    areas = [*(end.spots for end in ocean.ends), *(each.spots for each in ocean.evaluations)]
    touched = {spot.coast for spots in areas for spot in spots}
    codes = sorted(touched.union(situation.in_doubt.coasts).intersection(COASTS))
    answers = {code: situation.answer(coast_covering(code)) for code in codes}
    return {code: each for code, each in answers.items() if _own_doubts(each) or each.evaluations or each.ended}


def _own_doubts(answer: Answer) -> list[Doubt]:
    """A doubt about every coast reaches the script sooner, through status.json."""
    return [doubt for doubt in answer.doubts if doubt.coasts is not None]


def _outside_its_alerts(answer: Answer, words: AnswerWords) -> dict[str, Any]:
    """What a place on this coast is told if no alert covers it."""
    notes = [words.doubt(doubt, answer) for doubt in _own_doubts(answer)]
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


def _as_an_area(coast: Coast) -> dict[str, Any]:
    """A stretch of the authority's coast, in the fields by which the script judges whether an alert covers a place."""
    units = UNITS_OF_A_STRIP if any(map(country_of, coast.lies_on)) else UNITS
    return {
        "coasts": sorted(coast.lies_on),
        "whole": sorted(coast.whole),
        "counties": sorted({code for each in coast.counties or coast.pieces for code in zone(each).same_codes}),
        "units": units,
        "outlines": [steps for each in coast.outline for steps in _outlines(each, units)],
    }


@lru_cache(maxsize=1024)
def _outlines(part: str, units: int) -> list[str]:
    return [as_steps(ring, units) for ring in rings(part)]


def _forecast(view: CurrentView, source: Entry, standing: Standing) -> dict[str, Any]:
    """With the times of its earlier bulletins, since each drops those that have passed."""
    entry = standing.fullest_form_of(source)
    epicentre = view.bulletins.with_its_twins(entry, standing.twins).origin.point
    earliest = standing.earliest_arrival
    points = [
        _point(site, coast or "")
        for coast, sites in view.bulletins.arrivals_by_coast(entry, standing).items()
        for site in sites
        if (site.predicted_arrival or site.predicted_height) and not site.is_a_buoy
    ]
    return {
        "source": epicentre and epicentre._asdict(),
        "points": points,
        "earliest": earliest and _timed(*earliest),
        "earliestOn": _earliest_on_each_coast(view.situation, standing) if earliest else {},
    }


def _earliest_on_each_coast(situation: Situation, standing: Standing) -> dict[str, Any]:
    """The one time for a whole audience can be another island's."""
    answers = {code: situation.answer(coast_covering(code)) for code in standing.entry.audience.regions}
    own = {entry.seq for entry in standing.entries}
    waves = {code: part.first_wave for code, answer in answers.items() for part in answer.parts if part.source in own}
    return {code: _timed(wave.times[0].time, wave.times[0].clock) for code, wave in waves.items() if wave.times}


def _timed(time: datetime, clock: TimeZone | None) -> dict[str, Any]:
    return {"time": int(time.timestamp()), "clock": clock}


def _point(site: Site, coast: str) -> dict[str, Any]:
    times = filter(None, (site.observed_arrival, site.predicted_arrival))
    return {
        "name": site.name,
        "coast": coast,
        **(site.point._asdict() if site.point else {}),
        "time": int(min((time.timestamp() for time in times), default=0)),
        "clock": site.time_zone if site.time_zone and site.time_zone.minutes_east else None,
        "height": site.predicted_height,
    }


def _in_words(forecast: dict[str, Any], show: Formats) -> dict[str, Any]:
    """A forecast with its heights as text, which is all of it that differs by language."""

    def written(height: Height | None) -> str:
        return f"{show.meters(height)} ({show.feet(height)})" if height else ""

    return forecast | {"points": [point | {"height": written(point["height"])} for point in forecast["points"]]}
