"""What a map shows, and how many maps it takes."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.geo import Coast, parts_shown, rings
from tsunami_feed.model import Bulletin, Level, Point, Threat
from tsunami_feed.rules.coast import AuthorityPart
from tsunami_feed.site.maps.frame import Frame

WIDEST_SHARED_MAP = 45  # degrees of longitude. Alerts further apart than that would each be a speck.
MOST_CLOSE_UPS = 3
SPECK = 4  # times narrower than its map
LEAST_DEGREES_OF_A_COAST = 1.2


class Patch(NamedTuple):
    severity: tuple[int, int]
    parts: tuple[str, ...]
    level: Level
    threat: Threat | None


class Scene(NamedTuple):
    """It is the same in every language, and often on the bulletin's page and the home page."""

    frame: Frame
    patches: tuple[Patch, ...]
    origins: tuple[Point, ...]
    sites: tuple[tuple[Point, str], ...]
    outlined: tuple[str, ...] = ()  # the parts of the operator's own coast


class Marks(NamedTuple):
    """Whether a map shows a source, and whether it shows sites."""

    star: bool
    dots: bool


def scene_of(bulletins: Sequence[Bulletin]) -> Scene | None:
    found = {Patch(s.severity, parts_shown(s, each), s.level, s.threat) for each in bulletins for s in each.segments}
    patches = tuple(sorted((patch for patch in found if patch.parts), key=lambda patch: patch[:2]))
    origins = tuple(dict.fromkeys(each.origin.point for each in bulletins if each.origin.point))
    sites = tuple((site.point, site.name) for each in bulletins for site in each.sites if site.point)
    if not (patches or origins or sites):
        return None
    return Scene(_fitted(patches, origins, tuple(point for point, _ in sites)), patches, origins, sites)


def of_a_coast(coast: Coast, bulletins: Sequence[Bulletin], own_alerts: Sequence[AuthorityPart] = ()) -> Scene | None:
    """An authority's alert is drawn only if it is for whole pieces of the coast. Its own tool's can be for less."""
    if not coast.outline:
        return None
    frame = Frame.around(corners(coast.outline), LEAST_DEGREES_OF_A_COAST)
    scene = scene_of(bulletins) or Scene(frame, (), (), ())
    drawn = (each for each in own_alerts if each.message.is_signed_here)
    own = (Patch((each.level.rank, 0), coast.cut_to(each.pieces).outline, each.level, None) for each in drawn)
    patches = tuple(sorted((*scene.patches, *own), key=lambda patch: patch[:2]))
    return scene._replace(frame=frame, patches=patches, outlined=coast.outline)


def close_ups(scene: Scene) -> list[Scene]:
    """One for each group of alerts that lies an ocean from the others, most severe first. None if one map will do."""
    groups: list[list[Patch]] = []
    for patch in (each for each in scene.patches if each.level.is_alert):
        group = next((each for each in groups if _belong_together(each, patch)), None)
        if group:
            group.append(patch)
        else:
            groups.append([patch])
    is_a_speck = any(SPECK * _around(group).degrees_wide < scene.frame.degrees_wide for group in groups)
    return [scene._replace(frame=_around(group)) for group in groups] if len(groups) > 1 or is_a_speck else []


def marks_in(scenes: Iterable[Scene | None]) -> Marks:
    """What these maps draw besides their colours, so that their caption explains nothing that is not there."""
    shown = list(filter(None, scenes))
    return Marks(
        star=any(scene.frame.shows(point) for scene in shown for point in scene.origins),
        dots=any(scene.frame.shows(point) for scene in shown for point, _ in scene.sites),
    )


def _belong_together(group: list[Patch], patch: Patch) -> bool:
    widths = _around(group).degrees_wide, _around([patch]).degrees_wide
    are_threats = group[0].level is patch.level is Level.THREAT
    return are_threats or _around([*group, patch]).degrees_wide <= max(WIDEST_SHARED_MAP, 1.3 * min(widths))


def _around(patches: Sequence[Patch]) -> Frame:
    return _fitted(tuple(patches), (), ())


@lru_cache(maxsize=32)
def _fitted(patches: tuple[Patch, ...], origins: tuple[Point, ...], sites: tuple[Point, ...]) -> Frame:
    """Far-off gauges are left outside when they would shrink the alerted coast to nothing."""
    subject = [*origins, *(point for patch in patches for point in corners(patch.parts))]
    least = 5 if patches else 18
    everything = Frame.around([*subject, *sites], least)
    close = Frame.around(subject, least) if patches else everything
    return everything if everything.degrees_wide <= 2 * close.degrees_wide else close


def corners(codes: tuple[str, ...]) -> list[Point]:
    return [point for code in codes for point in _extremes(code)]


@lru_cache(maxsize=1024)
def _extremes(code: str) -> list[Point]:
    """The outermost points on each side of 180°."""
    points = [point for ring in rings(code) for point in ring]
    sides = filter(None, ([point for point in points if point[0] < 0], [point for point in points if point[0] >= 0]))
    return [
        Point(lat, lon)
        for side in sides
        for lon, lat in (min(side), max(side), min(side, key=lambda p: p[1]), max(side, key=lambda p: p[1]))
    ]
