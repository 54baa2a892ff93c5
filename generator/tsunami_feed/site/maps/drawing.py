"""Draws bulletins on a map, as SVG: land, outlines by level, sites and epicentres."""

from collections.abc import Iterator
from functools import lru_cache
from html import escape

from tsunami_feed.geo import Detail, detail_for, paths_within, ring_as_path, shape_of
from tsunami_feed.model import Status
from tsunami_feed.site.maps.colours import BORDER, DARK, INK, LAND, SEA, Paint, hatching, paint_of
from tsunami_feed.site.maps.frame import HEIGHT, WIDTH, Frame, Spot, is_inside
from tsunami_feed.site.maps.labels import Box, Cell, LabelPlacer, cells_under
from tsunami_feed.site.maps.scenes import Patch, Scene, corners
from tsunami_feed.wording import MARKERS, Words, shortened

EMPTY = b'<svg xmlns="http://www.w3.org/2000/svg"/>'
NAMED_SITES = 7
MOST_LEVEL_LABELS = 12
LABEL_GAPS = (12, 28, 50, 80, 120)


@lru_cache(maxsize=16)
def draw(scene: Scene | None, status: Status, say: Words) -> bytes:
    if not scene:
        return EMPTY
    frame = scene.frame
    ground, coloured, sites = _ground(scene)
    placer = LabelPlacer(coloured, sites)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="Arial,sans-serif" '
        f'text-anchor="middle" stroke-linejoin="round">{DARK}',
        f'<rect class="sea" width="{WIDTH}" height="{HEIGHT}" fill="{SEA}"/>{ground}',
        *(_epicentre(*spot, placer) for spot in filter(is_inside, map(frame.place, scene.origins))),
        *_marker(status, say, placer),
        *(_level_label(patch, frame, placer, say) for patch in scene.patches[:MOST_LEVEL_LABELS]),
        *_site_names(sites, placer),
        "</svg>",
    ]
    return "".join(parts).encode()


@lru_cache(maxsize=6)
def _ground(scene: Scene) -> tuple[str, set[Cell], dict[Spot, str]]:
    """All that has no words, the cells that labels must not hide, and the sites in view."""
    frame = scene.frame
    detail = detail_for(frame.degrees_wide)
    sites = {spot: name for point, name in scene.sites if is_inside(spot := frame.place(point))}
    parts = list(land_in(frame, detail))
    for number, patch in reversed(list(enumerate(scene.patches))):  # The most severe goes on top.
        parts += _coloured(number, patch, frame, detail)
    if scene.outlined:
        dashes = f'stroke-dasharray="{6 * detail.units / frame.pixels_per_lat:.2f}"'
        paint = f'class="edge" fill="none" stroke="{INK}" {dashes} {_stroke(2, frame, detail)}'
        for shift, data in _paths_in_view(scene.outlined, frame, detail).items():
            parts.append(f'<path {paint} transform="{frame.transform(detail.units, shift)}" d="{data}"/>')
    coloured = cells_under((code for patch in scene.patches for code in patch.parts), frame)
    return "".join([*parts, *_site_dots(sites)]), coloured, sites


def land_in(frame: Frame, detail: Detail) -> Iterator[str]:
    # The stroke hides the seams between tiles, and keeps small islands visible.
    paints = {
        "land": f'class="land" fill="{LAND}" stroke="{LAND}" {_stroke(1.5, frame, detail)}',
        "borders": f'class="border" fill="none" stroke="{BORDER}" {_stroke(0.8, frame, detail)}',
    }
    for layer, paint in paints.items():
        for shift, data in paths_within(layer, detail, *frame.box).items():
            yield f'<path {paint} transform="{frame.transform(detail.units, shift)}" d="{data}"/>'


def _coloured(number: int, patch: Patch, frame: Frame, detail: Detail) -> Iterator[str]:
    """Thickened and edged, so that a thin coast shows on a map of a whole ocean."""
    paint = paint_of(patch.level, patch.threat)
    colour = f"url(#h{number})" if paint.hatching else paint.fill
    if paint.hatching:
        yield hatching(f"h{number}", paint, frame.pixels_per_lat / detail.units)
    width = 5 if patch.threat else 3
    edge = f'class="edge" stroke="{INK}" {_stroke(width + 2, frame, detail)}'
    fill = f'class="{patch.level.lower()}" fill="{colour}" stroke="{colour}" {_stroke(width, frame, detail)}'
    for shift, data in _paths_in_view(patch.parts, frame, detail).items():
        name = f"z{number}_{shift}"
        transform = frame.transform(detail.units, shift)
        yield f'<defs><path id="{name}" transform="{transform}" d="{data}"/></defs>'
        yield f'<use href="#{name}" {edge}/><use href="#{name}" {fill}/>'


def _paths_in_view(parts: tuple[str, ...], frame: Frame, detail: Detail) -> dict[int, str]:
    """By the whole turns that bring them there."""
    by_shift: dict[int, str] = {}
    for (west, east), data in _paths(parts, detail.units):
        shift = frame.shift((west + east) / 2)
        if west + shift <= frame.box[2] and east + shift >= frame.box[0]:
            by_shift[shift] = by_shift.get(shift, "") + data
    return by_shift


def _stroke(pixels: float, frame: Frame, detail: Detail) -> str:
    return f'stroke-width="{pixels * detail.units / frame.pixels_per_lat:.2f}"'


@lru_cache(maxsize=128)
def _paths(parts: tuple[str, ...], units: int) -> list[tuple[tuple[float, float], str]]:
    """The western and eastern ends of each polygon, and its path data. Parts that overlap are one shape."""
    polygons = (
        [[(lon, lat) for lon, lat, *_ in ring.coords] for ring in (each.exterior, *each.interiors)]
        for each in shape_of(parts).geoms
    )
    return [
        ((min(rings[0])[0], max(rings[0])[0]), "".join(ring_as_path(tuple(ring), units) for ring in rings))
        for rings in polygons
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
        yield _tag(box, text, Paint(INK, "#fff"))


def _level_label(patch: Patch, frame: Frame, placer: LabelPlacer, say: Words) -> str:
    """Names the level beside its coast, for readers who cannot tell the colours apart."""
    spots = sorted(filter(is_inside, map(frame.place, corners(patch.parts))))
    if not spots:
        return ""
    text = say.short_name(patch.level)
    if ends := patch.threat.meters if patch.threat else ():
        text = f"{'>' if len(ends) == 1 else ''}{'–'.join(map(str, ends))} m"
    paint = paint_of(patch.level, patch.threat)
    anchors = [spots[len(spots) * eighths // 8] for eighths in (4, 2, 6, 0, 7)]
    for gap in LABEL_GAPS:
        for x, y in anchors:
            if box := placer.place(x, y, 16 + 10 * len(text), 26, gap):
                middle = f"{box.left + box.width // 2} {box.top + box.height // 2}"
                lead = f'<path class="lead" stroke="{INK}" stroke-width="1.5" d="M{x} {y}L{middle}"/>'
                return lead + _tag(box, text, paint)
    return ""


def _tag(box: Box, text: str, paint: Paint) -> str:
    return (
        f'<rect class="edge" x="{box.left}" y="{box.top}" width="{box.width}" height="{box.height}" '
        f'fill="{paint.fill}" stroke="{INK}"/><text x="{box.left + box.width // 2}" y="{box.top + 19}" '
        f'font-size="17" font-weight="bold" fill="{paint.ink}">{escape(text)}</text>'
    )


def _site_names(sites: dict[Spot, str], placer: LabelPlacer) -> Iterator[str]:
    """A few, spread from west to east, to get one's bearings by. A line ties each to its dot."""
    spots = sorted(sites)
    for x, y in spots[:: -(-len(spots) // NAMED_SITES) or 1]:
        name = shortened(sites[x, y].partition(",")[0], 18)
        if box := placer.place(x, y, 4 + 8 * len(name), 18, 10) or placer.place(x, y, 4 + 8 * len(name), 18, 20):
            end = f"{min(max(x, box.left + 6), box.left + box.width - 6)} {min(max(y, box.top), box.top + box.height)}"
            yield f'<path class="lead" stroke="{INK}" d="M{x} {y}L{end}"/>'
            yield (
                f'<text class="name" x="{box.left + box.width // 2}" y="{box.top + 14}" font-size="15" fill="{INK}" '
                f'stroke="#fff" stroke-width="3" paint-order="stroke">{escape(name)}</text>'
            )
