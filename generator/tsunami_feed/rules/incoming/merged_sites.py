"""The sites of two forms of one bulletin, as one list. Each form can have places and figures that the other lacks."""

import re
from collections.abc import Iterator, Sequence

from tsunami_feed import geo
from tsunami_feed.model import Bulletin, Site, grouped

FIGURES = (
    "predicted_arrival",
    "observed_arrival",
    "observed_peak_time",
    "predicted_height",
    "observed_height",
    "danger_minutes",
)
WHEREABOUTS = ("point", "time_zone", "state_code")
AFTER_THE_NAME = re.compile(r",.*| \(\d+\)$|(?<=\w) [A-Z]{2}$")  # a state, a namesake's number or a country's code
LETTERS_IN_A_COLUMN = 13  # A table cuts a name to 15 characters, with its spaces.
NAMESAKES_APART_KM = 100


def merged_sites(fuller: Sequence[Site], lesser: Sequence[Site]) -> tuple[Site, ...]:
    """Where both give a figure for one place, the fuller form's stands."""
    sites = list(fuller)
    by_name = grouped(range(len(fuller)), lambda index: _name_of(fuller[index]))
    for site in lesser:
        same = [index for index in by_name.get(_name_of(site), ()) if not _are_namesakes(sites[index], site)]
        if not same:
            sites.append(site._replace(name=_unused(site.name, sites)))
            continue
        lacking = (name for name in (*FIGURES, *WHEREABOUTS) if not any(getattr(sites[each], name) for each in same))
        sites[same[0]] = sites[same[0]]._replace(**{name: getattr(site, name) for name in lacking})
    return tuple(sites)


def facts_in(sites: Sequence[Site]) -> Iterator[object]:
    """What these sites tell a reader. The forms round differently, so only an arrival counts by its value."""
    for site in sites:
        place = _name_of(site)
        yield from ((place, name) for name in FIGURES if getattr(site, name))
        if site.predicted_arrival:
            yield place, site.predicted_arrival.replace(second=0)
        if site.is_forecast_point:
            yield place, "point"


def in_the_segments_of(areas: Bulletin, form: Bulletin) -> list[Site]:
    """A form's sites, each in the segment that is its own in another form. The forms number them differently."""
    if form is areas:
        return list(form.sites)
    positions = {(each.rank, geo.places_of(each)): each.position for each in areas.segments if geo.places_of(each)}
    same = {each.position: positions.get((each.rank, geo.places_of(each)), 0) for each in form.segments}
    return [site._replace(segment=same.get(site.segment, 0)) for site in form.sites]


def _name_of(site: Site) -> str:
    """The centres write `SAINT PAUL`, `St. Paul, Alaska` and `SAINT PAUL AK`."""
    return geo.letters_of(AFTER_THE_NAME.sub("", site.name))[:LETTERS_IN_A_COLUMN]


def _are_namesakes(one: Site, other: Site) -> bool:
    if one.point and other.point:
        return one.point.kilometers_to(other.point) > NAMESAKES_APART_KM
    return bool(one.state_code and other.state_code) and one.state_code != other.state_code


def _unused(name: str, sites: Sequence[Site]) -> str:
    """CAP ties a site's time to its height by name alone."""
    taken = {site.name for site in sites}
    return next(each for each in (name, *(f"{name} ({n})" for n in range(2, len(taken) + 2))) if each not in taken)
