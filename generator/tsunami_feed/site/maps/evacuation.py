"""Draws a whole coast's evacuation zones as SVG, with its towns, a scale and a legend."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import TYPE_CHECKING, NamedTuple

from tsunami_feed.geo import detail_for
from tsunami_feed.model import KILOMETERS_PER_MILE, Point
from tsunami_feed.site.maps.colours import INK, LAND, SEA
from tsunami_feed.site.maps.drawing import EMPTY, land_in
from tsunami_feed.site.maps.frame import HEIGHT, WIDTH, Frame, Spot, is_inside
from tsunami_feed.site.maps.labels import CELL, Box, Cell, LabelPlacer
from tsunami_feed.wording import shortened

if TYPE_CHECKING:
    from tsunami_feed.evacuation import Overview

KM_PER_DEGREE = 111.2
LONGEST_SCALE_PIXELS = 110
MOST_TOWNS = 9
APART = 24  # pixels between two towns that are both named
ROW = 18  # pixels of a line of the legend


class Swatch(NamedTuple):
    """How one area is painted, and what the legend calls it."""

    colour: str
    label: str


def draw_overview(overview: Overview, swatches: Mapping[str, Swatch], notes: Sequence[str]) -> bytes:
    """Finely enough to be opened alone and enlarged."""
    if not overview.areas:
        return EMPTY
    corners = [_point(*corner) for rings in overview.areas.values() for ring in rings for corner in ring]
    frame = Frame.around(corners, least_degrees_high=0.03)
    # A scale needs the frame to be true to shape, however small it is.
    frame = replace(frame, pixels_per_lon=frame.pixels_per_lat * math.cos(math.radians(frame.middle.lat)))
    placer = LabelPlacer(_cells_of(corners, frame), ())
    rows = [*(swatches[name] for name in overview.areas), *(Swatch("", note) for note in notes)]
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height_of(overview, len(notes))}" '
        f'font-family="Arial,sans-serif" font-size="14" fill-rule="evenodd" stroke-linejoin="round">',
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="{SEA}"/>',
        *land_in(frame, detail_for(frame.degrees_wide)),
        f'<path d="{_path(overview.basemap, frame)}" fill="{LAND}"/>',
        f'<path d="{_path(overview.sea, frame)}" fill="{SEA}"/>',
        *(_area(rings, swatches[name].colour, frame) for name, rings in reversed(overview.areas.items())),
        _scale(frame, placer),
        *_towns(overview.towns, frame, placer),
        *_legend(rows),
        "</svg>",
    ]
    return "".join(parts).encode()


def height_of(overview: Overview, notes: int) -> int:
    """Of the picture with its legend, in pixels."""
    return HEIGHT + ROW * (len(overview.areas) + notes) + 8


def _point(lon: float, lat: float) -> Point:
    return Point(lat, (lon + 180) % 360 - 180)


def _cells_of(corners: list[Point], frame: Frame) -> set[Cell]:
    return {(x // CELL, y // CELL) for x, y in map(frame.place, corners)}


def _path(rings: Iterable[Iterable[tuple[float, float]]], frame: Frame) -> str:
    spots = ((frame.exactly(_point(*corner)) for corner in ring) for ring in rings)
    return "".join("M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in ring) + "z" for ring in spots)


def _area(rings: Iterable[Iterable[tuple[float, float]]], colour: str, frame: Frame) -> str:
    # The stroke keeps a narrow zone in sight.
    return f'<path d="{_path(rings, frame)}" fill="{colour}" stroke="{colour}" stroke-width=".8"/>'


def _scale(frame: Frame, placer: LabelPlacer) -> str:
    pixels_per_km = frame.pixels_per_lat / KM_PER_DEGREE
    longest = LONGEST_SCALE_PIXELS / pixels_per_km
    km = max(each for step in (1, 2, 5) if (each := step * 10 ** math.floor(math.log10(longest))) <= longest)
    placer.reserve(Box(0, HEIGHT - 36, 130, 36))
    bar = f'<path d="M10 {HEIGHT - 14}v5h{km * pixels_per_km:.1f}v-5" fill="none" stroke="{INK}" stroke-width="2"/>'
    return bar + _name(f"{km:g} km ({float(f'{km / KILOMETERS_PER_MILE:.2g}'):g} mi)", 10, HEIGHT - 19)


def _towns(towns: Iterable[tuple[str, float, float]], frame: Frame, placer: LabelPlacer) -> Iterator[str]:
    named: list[Spot] = []
    for whole_name, lon, lat in towns:
        x, y = spot = frame.place(_point(lon, lat))
        if len(named) == MOST_TOWNS or not is_inside(spot) or any(math.dist(spot, each) < APART for each in named):
            continue
        name = shortened(whole_name, 20)
        boxes = (placer.place(x, y, 4 + 8 * len(name), 18, gap) for gap in (8, 20, 36))
        if box := next(filter(None, boxes), None):
            named.append(spot)
            end = f"{min(max(x, box.left), box.left + box.width - 6)} {min(max(y, box.top), box.top + box.height)}"
            yield f'<path d="M{x} {y}L{end}" stroke="{INK}"/><circle cx="{x}" cy="{y}" r="2.5" fill="{INK}"/>'
            yield _name(name, box.left + 2, box.top + 14)


def _name(text: str, x: int, y: int) -> str:
    halo = 'stroke="#fff" stroke-width="3" paint-order="stroke"'
    return f'<text x="{x}" y="{y}" fill="{INK}" {halo}>{escape(text)}</text>'


def _legend(rows: list[Swatch]) -> Iterator[str]:
    yield f'<rect y="{HEIGHT}" width="{WIDTH}" height="{ROW * len(rows) + 8}" fill="#fff"/>'
    for number, (colour, label) in enumerate(rows):
        top = HEIGHT + 6 + ROW * number
        if colour:
            yield f'<rect x="10" y="{top}" width="20" height="13" fill="{colour}" stroke="{INK}"/>'
        yield _name(shortened(label, 62), 38 if colour else 10, top + 12)
