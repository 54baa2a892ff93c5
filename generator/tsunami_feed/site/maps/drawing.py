"""Draws bulletins on a map, as SVG: land, outlines by level, sites and epicentres."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from tsunami_feed.geo import Detail, detail_for, land_within, outline_of, ring_as_path, rings
from tsunami_feed.model import Bulletin, Level, Point, Status
from tsunami_feed.site.maps.frame import HEIGHT, WIDTH, Frame, Spot
from tsunami_feed.site.maps.labels import Box, LabelPlacer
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
SEA = "#d3e5f1"
LAND = "#f7f4ea"
INK = "#111"
DARK = (
    "<style>@media(prefers-color-scheme:dark){.sea{fill:#142433}.land{fill:#48535b;stroke:#48535b}"
    ".edge,.lead{stroke:#fff}.name{fill:#fff;stroke:#142433}}</style>"
)
EMPTY = b'<svg xmlns="http://www.w3.org/2000/svg"/>'
NAMED_SITES = 7
MOST_LEVEL_LABELS = 12
CLOSE_UP_FROM = 2.5  # times as wide


class Patch(NamedTuple):
    severity: tuple[int, int]
    level: Level
    parts: tuple[str, ...]


class Scene(NamedTuple):
    """What a map shows. It is the same in every language, and often on the bulletin's page and the home page."""

    frame: Frame
    patches: tuple[Patch, ...]
    origins: tuple[Point, ...]
    sites: tuple[tuple[Point, str], ...]


def can_draw(bulletins: Sequence[Bulletin]) -> bool:
    has_points = any(each.origin.point or any(site.point for site in each.sites) for each in bulletins)
    return has_points or bool(_patches(bulletins))


def frames(bulletins: Sequence[Bulletin]) -> list[Frame]:
    """The frame for them all. Before it comes a close-up of the first one, if that would be too small to read."""
    if not can_draw(bulletins):
        return []
    whole = _frame(bulletins)
    close = _frame(bulletins[:1]) if len(bulletins) > 1 and _patches(bulletins[:1]) else whole
    return [close, whole] if whole.degrees_wide > CLOSE_UP_FROM * close.degrees_wide else [whole]


def draw(bulletins: Sequence[Bulletin], status: Status, say: Words, *, close_up: bool = False) -> bytes:
    if not can_draw(bulletins):
        return EMPTY
    sites = tuple((site.point, site.name) for each in bulletins for site in each.sites if site.point)
    frame = _frame(bulletins[:1] if close_up else bulletins)
    return _draw(Scene(frame, _patches(bulletins), _origins(bulletins), sites), status, say)


def _patches(bulletins: Sequence[Bulletin]) -> tuple[Patch, ...]:
    found = {Patch(s.severity, s.level, outline_of(s, each).parts) for each in bulletins for s in each.segments}
    return tuple(sorted(patch for patch in found if patch.parts))


def _origins(bulletins: Sequence[Bulletin]) -> tuple[Point, ...]:
    return tuple(dict.fromkeys(each.origin.point for each in bulletins if each.origin.point))


def _frame(bulletins: Sequence[Bulletin]) -> Frame:
    sites = tuple(site.point for each in bulletins for site in each.sites if site.point)
    return _fitted(_patches(bulletins), _origins(bulletins), sites)


@lru_cache(maxsize=8)
def _fitted(patches: tuple[Patch, ...], origins: tuple[Point, ...], sites: tuple[Point, ...]) -> Frame:
    """Far-off gauges are left outside when they would shrink the alerted coast to nothing."""
    subject = [*origins, *(point for patch in patches for point in _corners(patch.parts))]
    least = 5 if patches else 18
    everything = Frame.around([*subject, *sites], least)
    close = Frame.around(subject, least) if patches else everything
    return everything if everything.degrees_wide <= 2 * close.degrees_wide else close


@lru_cache(maxsize=12)
def _draw(scene: Scene, status: Status, say: Words) -> bytes:
    frame, ground, worth_seeing, sites = _ground(scene)
    placer = LabelPlacer(worth_seeing)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="Arial,sans-serif" '
        f'text-anchor="middle" stroke-linejoin="round">{DARK}',
        f'<rect class="sea" width="{WIDTH}" height="{HEIGHT}" fill="{SEA}"/>{ground}',
        *(_epicentre(*frame.place(point), placer) for point in scene.origins),
        *_marker(status, say, placer),
        *(_level_label(patch, frame, placer, say) for patch in scene.patches[:MOST_LEVEL_LABELS]),
        *_site_names(sites, placer),
        "</svg>",
    ]
    return "".join(parts).encode()


@lru_cache(maxsize=4)
def _ground(scene: Scene) -> tuple[Frame, str, list[Spot], dict[Spot, str]]:
    """The frame, all that has no words, the spots that labels should not hide, and the sites in view."""
    frame = scene.frame
    corners = [point for patch in scene.patches for point in _corners(patch.parts)]
    detail = detail_for(frame.degrees_wide)
    sites = {spot: name for point, name in scene.sites if _is_inside(spot := frame.place(point))}
    parts = list(_land(frame, detail))
    for number, patch in reversed(list(enumerate(scene.patches))):  # The most severe goes on top.
        parts += _coloured(number, patch, frame, detail)
    return frame, "".join([*parts, *_site_dots(sites)]), [*map(frame.place, corners), *sites], sites


def _is_inside(spot: Spot) -> bool:
    return 0 <= spot[0] <= WIDTH and 0 <= spot[1] <= HEIGHT


def _land(frame: Frame, detail: Detail) -> Iterator[str]:
    # The stroke hides the seams between tiles, and keeps small islands visible.
    paint = f'class="land" fill="{LAND}" stroke="{LAND}" {_stroke(1.5, frame, detail)}'
    for shift, data in land_within(detail, *frame.box).items():
        yield f'<path {paint} transform="{frame.transform(detail.units, shift)}" d="{data}"/>'


def _coloured(number: int, patch: Patch, frame: Frame, detail: Detail) -> Iterator[str]:
    """Thickened and edged, so that a thin coast shows on a map of a whole ocean."""
    colour = COLOURS[patch.level][0]
    edge = f'class="edge" stroke="{INK}" {_stroke(5, frame, detail)}'
    fill = f'class="{patch.level.lower()}" fill="{colour}" stroke="{colour}" {_stroke(3, frame, detail)}'
    by_shift: dict[int, list[str]] = {}
    for code in patch.parts:
        for (west, east), data in _paths(code, detail.units):
            shift = frame.shift((west + east) / 2)
            if west + shift <= frame.box[2] and east + shift >= frame.box[0]:
                by_shift.setdefault(shift, []).append(data)
    for shift, paths in by_shift.items():
        name = f"z{number}_{shift}"
        transform = frame.transform(detail.units, shift)
        yield f'<defs><path id="{name}" transform="{transform}" d="{"".join(paths)}"/></defs>'
        yield f'<use href="#{name}" {edge}/><use href="#{name}" {fill}/>'


def _stroke(pixels: float, frame: Frame, detail: Detail) -> str:
    return f'stroke-width="{pixels * detail.units / frame.pixels_per_lat:.2f}"'


@lru_cache(maxsize=1024)
def _paths(code: str, units: int) -> list[tuple[tuple[float, float], str]]:
    """Each polygon's western and eastern ends, and its path data."""
    return [((min(ring)[0], max(ring)[0]), ring_as_path(ring, units)) for ring in rings(code)]


def _corners(codes: tuple[str, ...]) -> list[Point]:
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


def _level_label(patch: Patch, frame: Frame, placer: LabelPlacer, say: Words) -> str:
    """Names the level beside its coast, for readers who cannot tell the colours apart."""
    spots = sorted(filter(_is_inside, map(frame.place, _corners(patch.parts))))
    text = say.short_name(patch.level)
    for gap in (16, 40, 70) if spots else ():
        x, y = spots[len(spots) // 2]
        if box := placer.place(x, y, 16 + 10 * len(text), 26, gap):
            to_x = box.left + box.width // 2
            to_y = box.top + box.height // 2
            lead = f'<path class="lead" stroke="{INK}" stroke-width="1.5" d="M{x} {y}L{to_x} {to_y}"/>'
            return lead + _tag(box, text, *COLOURS[patch.level])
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
