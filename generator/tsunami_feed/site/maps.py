"""Draws bulletins on a map, as SVG: land, zones by level, sites and epicentres."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from tsunami_feed.geo import Detail, detail_for, land_within, ring_as_path, rings, zone
from tsunami_feed.model import Bulletin, Level, Point, Segment, Status
from tsunami_feed.site.frame import HEIGHT, WIDTH, Frame, Spot
from tsunami_feed.site.labels import Box, LabelPlacer
from tsunami_feed.wording import MARKERS, Words, shortened

# Fill and text colours, as in critical.css.
COLOURS = {
    Level.WARNING: ("#b3101b", "#fff"),
    Level.ADVISORY: ("#f79a2e", "#111"),
    Level.WATCH: ("#ffdd33", "#111"),
    Level.THREAT: ("#6b2d90", "#fff"),
    Level.INFORMATION: ("#1a5a99", "#fff"),
    Level.CANCELLATION: ("#505a61", "#fff"),
}
SEA, LAND, INK = "#d3e5f1", "#f7f4ea", "#111"
DARK = (
    "<style>@media(prefers-color-scheme:dark){.sea{fill:#142433}.land{fill:#48535b;stroke:#48535b}"
    ".edge,.lead{stroke:#fff}.name{fill:#fff;stroke:#142433}}</style>"
)
EMPTY = b'<svg xmlns="http://www.w3.org/2000/svg"/>'
NAMED_SITES = 7
MOST_LEVEL_LABELS = 12


def can_draw(bulletins: Sequence[Bulletin]) -> bool:
    return any(
        bulletin.origin.point or any(site.point for site in bulletin.sites) or any(map(_outlined, bulletin.segments))
        for bulletin in bulletins
    )


def undrawn_zones(segment: Segment) -> tuple[str, ...]:
    return tuple(code for code in segment.zones if not zone(code).polygons)


class Scene(NamedTuple):
    """What a map shows. It is the same in every language, and often on the bulletin's page and the home page."""

    segments: tuple[Segment, ...]
    origins: tuple[Point, ...]
    sites: tuple[tuple[Point, str], ...]


def draw(bulletins: Sequence[Bulletin], status: Status, say: Words) -> bytes:
    if not can_draw(bulletins):
        return EMPTY
    segments = {(s.severity, s.zones): s for each in bulletins for s in each.segments if _outlined(s)}
    scene = Scene(
        tuple(segments[key] for key in sorted(segments)),
        tuple(dict.fromkeys(each.origin.point for each in bulletins if each.origin.point)),
        tuple((site.point, site.name) for each in bulletins for site in each.sites if site.point),
    )
    return _draw(scene, status, say)


@lru_cache(maxsize=8)
def _draw(scene: Scene, status: Status, say: Words) -> bytes:
    frame, ground, marks, sites = _ground(scene)
    placer = LabelPlacer(marks)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="Arial,sans-serif" '
        f'text-anchor="middle" stroke-linejoin="round">{DARK}',
        f'<rect class="sea" width="{WIDTH}" height="{HEIGHT}" fill="{SEA}"/>{ground}',
        *(_epicentre(*frame.place(point), placer) for point in scene.origins),
        *_marker(status, say, placer),
        *(_level_label(segment, frame, placer, say) for segment in scene.segments[:MOST_LEVEL_LABELS]),
        *_site_names(sites, placer),
        "</svg>",
    ]
    return "".join(parts).encode()


@lru_cache(maxsize=2)
def _ground(scene: Scene) -> tuple[Frame, str, list[Spot], dict[Spot, str]]:
    """The frame, all that has no words, the spots that labels should not hide, and the sites in view."""
    corners = [point for segment in scene.segments for point in _corners(segment.zones)]
    frame = _frame([*scene.origins, *corners], [point for point, _ in scene.sites], has_zones=bool(corners))
    detail = detail_for(frame.degrees_wide)
    sites = {spot: name for point, name in scene.sites if _is_inside(spot := frame.place(point))}
    parts = list(_land(frame, detail))
    for number, segment in reversed(list(enumerate(scene.segments))):  # The most severe goes on top.
        parts += _zones(number, segment, frame, detail)
    return frame, "".join([*parts, *_site_dots(sites)]), [*map(frame.place, corners), *sites], sites


def _outlined(segment: Segment) -> bool:
    return any(zone(code).polygons for code in segment.zones)


def _frame(subject: list[Point], sites: list[Point], has_zones: bool) -> Frame:
    """Far-off gauges are left outside when they would shrink the alerted coast to nothing."""
    least = 5 if has_zones else 18
    everything = Frame.around(subject + sites, least)
    close = Frame.around(subject, least) if has_zones else everything
    return everything if everything.degrees_wide <= 2 * close.degrees_wide else close


def _is_inside(spot: Spot) -> bool:
    return 0 <= spot[0] <= WIDTH and 0 <= spot[1] <= HEIGHT


def _land(frame: Frame, detail: Detail) -> Iterator[str]:
    # The stroke hides the seams between tiles, and keeps small islands visible.
    paint = f'class="land" fill="{LAND}" stroke="{LAND}" {_stroke(1.5, frame, detail)}'
    for shift, data in land_within(detail, *frame.box).items():
        yield f'<path {paint} transform="{frame.transform(detail.units, shift)}" d="{data}"/>'


def _zones(number: int, segment: Segment, frame: Frame, detail: Detail) -> Iterator[str]:
    """Thickened and edged, so that a thin coast shows on a map of a whole ocean."""
    colour = COLOURS[segment.level][0]
    edge = f'class="edge" stroke="{INK}" {_stroke(5, frame, detail)}'
    fill = f'class="{segment.level.lower()}" fill="{colour}" stroke="{colour}" {_stroke(3, frame, detail)}'
    by_shift: dict[int, list[str]] = {}
    for code in segment.zones:
        for lon, data in _paths(code, detail.units):
            by_shift.setdefault(frame.shift(lon), []).append(data)
    for shift, paths in by_shift.items():
        name, transform = f"z{number}_{shift}", frame.transform(detail.units, shift)
        yield f'<defs><path id="{name}" transform="{transform}" d="{"".join(paths)}"/></defs>'
        yield f'<use href="#{name}" {edge}/><use href="#{name}" {fill}/>'


def _stroke(pixels: float, frame: Frame, detail: Detail) -> str:
    return f'stroke-width="{pixels * detail.units / frame.pixels_per_lat:.2f}"'


@lru_cache(maxsize=1024)
def _paths(code: str, units: int) -> list[tuple[float, str]]:
    """Each polygon of a zone as path data, with one of its longitudes."""
    return [(ring[0][0], ring_as_path(ring, units)) for ring in rings(code)]


def _corners(codes: tuple[str, ...]) -> list[Point]:
    return [point for code in codes for point in _extremes(code)]


@lru_cache(maxsize=1024)
def _extremes(code: str) -> list[Point]:
    """A zone's outermost points on each side of 180°."""
    points = [point for ring in rings(code) for point in ring]
    sides = filter(None, ([point for point in points if point[0] < 0], [point for point in points if point[0] >= 0]))
    return [
        Point(lat, lon)
        for side in sides
        for lon, lat in (min(side), max(side), min(side, key=lambda p: p[1]), max(side, key=lambda p: p[1]))
    ]


def _site_dots(sites: dict[Spot, str]) -> Iterator[str]:
    dots = "".join(f"M{x} {y}h0" for x, y in sites)
    size = 8 if len(sites) < 40 else 5
    for colour, width in ((INK, size), ("#fff", size - 3)) if dots else ():
        yield f'<path class="site" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" d="{dots}"/>'


def _epicentre(x: int, y: int, placer: LabelPlacer) -> str:
    placer.reserve(Box(x - 11, y - 11, 22, 22))
    star = f"M{x} {y - 12}l3.5 8 8.5 1-6.5 5.5 2 8.5-7.5-4.5-7.5 4.5 2-8.5-6.5-5.5 8.5-1z"
    return f'<path class="epicentre" fill="{INK}" stroke="#fff" stroke-width="1.5" d="{star}"/>'


def _marker(status: Status, say: Words, placer: LabelPlacer) -> Iterator[str]:
    """A map gets shared without its page."""
    if status in MARKERS:
        text = say.gettext(MARKERS[status])
        placer.reserve(box := Box(0, 0, 20 + 12 * len(text), 26))
        yield _tag(box, text, INK, "#fff")


def _level_label(segment: Segment, frame: Frame, placer: LabelPlacer, say: Words) -> str:
    """Names the level beside its coast, for readers who cannot tell the colours apart."""
    spots = sorted(map(frame.place, _corners(segment.zones)))
    text = say.short_name(segment.level)
    for gap in (16, 40, 70):
        x, y = spots[len(spots) // 2]
        if box := placer.place(x, y, 16 + 10 * len(text), 26, gap):
            to_x, to_y = box.left + box.width // 2, box.top + box.height // 2
            lead = f'<path class="lead" stroke="{INK}" stroke-width="1.5" d="M{x} {y}L{to_x} {to_y}"/>'
            return lead + _tag(box, text, *COLOURS[segment.level])
    return ""


def _tag(box: Box, text: str, fill: str, ink: str) -> str:
    return (
        f'<rect class="edge" x="{box.left}" y="{box.top}" width="{box.width}" height="{box.height}" fill="{fill}" '
        f'stroke="{INK}"/><text x="{box.left + box.width // 2}" y="{box.top + 19}" font-size="17" font-weight="bold" '
        f'fill="{ink}">{escape(text)}</text>'
    )


def _site_names(sites: dict[Spot, str], placer: LabelPlacer) -> Iterator[str]:
    """A few, spread from west to east, to get one's bearings by."""
    spots = sorted(sites)
    for x, y in spots[:: -(-len(spots) // NAMED_SITES) or 1]:
        name = shortened(sites[x, y].partition(",")[0], 18)
        if box := placer.place(x, y, 4 + 8 * len(name), 18, 6):
            yield (
                f'<text class="name" x="{box.left + box.width // 2}" y="{box.top + 14}" font-size="15" fill="{INK}" '
                f'stroke="#fff" stroke-width="3" paint-order="stroke">{escape(name)}</text>'
            )
