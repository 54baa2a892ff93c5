"""Looks a file of zones over, for an operator who has yet to configure it."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed import geo
from tsunami_feed.config import ZoneKind
from tsunami_feed.evacuation.faults import Fault, FaultError
from tsunami_feed.evacuation.kinds import Kinds, doubtful_fields, known_kind, values_by_field
from tsunami_feed.evacuation.overview import overview_of
from tsunami_feed.evacuation.own_ground import OwnGround
from tsunami_feed.evacuation.plane import METERS_PER_DEGREE, Coordinates, Plane, joined, polygons_in
from tsunami_feed.evacuation.prepared import Overview
from tsunami_feed.evacuation.reading import Feature, ShapeFile, read_shapes
from tsunami_feed.evacuation.reading.features import LAYER
from tsunami_feed.evacuation.zones import CHECK_THE_PLACE, gaps_in, kinds_for, polygons_of, zones_of
from tsunami_feed.model import grouped

ON_A_SHORE_METERS = 10_000
EVERY_POLYGON = "every polygon"


class Share(NamedTuple):
    """The polygons that have one value in a field."""

    value: str
    polygons: int
    square_km: float


class Survey(NamedTuple):
    """What a file holds, and what the site would make of it."""

    format: str
    coordinates: str
    features: int
    whole: Share
    fields: dict[str, list[Share]]
    coasts: list[str]  # the regions and countries on whose shores it lies
    is_on_own_coast: bool
    field: str  # the one that seems to give the kinds, if any does
    kinds: dict[str, ZoneKind | None]  # None where only the operator can tell
    faults: list[Fault]
    overview: Overview


def survey_of(path: Path, coast: geo.Coast | None, field: str | None) -> Survey:
    """Raises FaultError if the file has no polygons to look at."""
    file = read_shapes(path)
    polygons = polygons_of(file)
    shapes = [each.shape for each in polygons if each.shape]
    plane = Plane(shapes)
    measured = [(each, plane.area_of(each.shape)) for each in polygons if each.shape]
    square_km = [_square_km(area, plane) for _, area in measured]
    field, kinds = _proposal(file, field)
    own = OwnGround(coast) if coast else None
    coasts = _coasts_beside(shapely.GeometryCollection([area for _, area in measured]), plane)
    # What is yet to be chosen is taken for danger here, so that the other faults still show.
    faults = _faults_of(file, Kinds(field, {value: kind or ZoneKind.EVACUATE for value, kind in kinds.items()}), own)
    if not (coasts or own):
        faults.append(Fault("it is far from every coast that the centres serve", CHECK_THE_PLACE))
    by_value = grouped(measured, lambda pair: pair[0].value_of(field) if field else EVERY_POLYGON)
    areas = {value: joined(area for _, area in pairs) for value, pairs in by_value.items()}
    return Survey(
        format=file.format,
        coordinates=file.coordinates,
        features=len(file.features),
        whole=Share("", len(polygons), sum(square_km)),
        fields={name: _shares(name, polygons, square_km) for name in values_by_field(polygons)},
        coasts=coasts,
        is_on_own_coast=any(own.outline.intersects(own.plane.area_of(each)) for each in shapes) if own else False,
        field=field,
        kinds=kinds,
        faults=faults,
        overview=overview_of(dict(sorted(areas.items(), key=lambda item: item[1].area)), None, plane, coasts),
    )


def _proposal(file: ShapeFile, asked_for: str | None) -> tuple[str, dict[str, ZoneKind | None]]:
    """The field that gives the kinds, and the kind of each value that is plain."""
    polygons = polygons_of(file)
    if asked_for:
        field = kinds_for(file, Kinds(asked_for, {})).field
    else:
        try:
            field = kinds_for(file, None).field
        except FaultError:
            fields = values_by_field(polygons)
            field = min(doubtful_fields(polygons), key=lambda name: len(fields[name]), default=LAYER)
            return field, {each.value_of(field): _unless_danger(known_kind(each.value_of(field))) for each in polygons}
    values = dict.fromkeys(each.value_of(field) for each in polygons) if field else {}
    return field, {value: known_kind(value) for value in values}


def _unless_danger(kind: ZoneKind | None) -> ZoneKind | None:
    """In a file that leaves a doubt, it is the operator who says what is to be left."""
    return None if kind is ZoneKind.EVACUATE else kind


def _faults_of(file: ShapeFile, kinds: Kinds, own: OwnGround | None) -> list[Fault]:
    try:
        return zones_of(file, kinds, own)[1] if own else list(gaps_in(file, kinds))
    except FaultError as error:
        return [*gaps_in(file, kinds), error.fault]


def _shares(field: str, polygons: Sequence[Feature], square_km: Sequence[float]) -> list[Share]:
    by_value = grouped(zip(polygons, square_km, strict=True), lambda pair: pair[0].values.get(field, ""))
    return [Share(value, len(pairs), sum(area for _, area in pairs)) for value, pairs in by_value.items()]


def _square_km(area: BaseGeometry, plane: Plane) -> float:
    def of_equal_area(meters: Coordinates) -> Coordinates:
        lons, lats = plane.in_degrees(meters).T
        return numpy.column_stack([lons, numpy.degrees(numpy.sin(numpy.radians(lats)))])

    return shapely.transform(area, of_equal_area).area * (METERS_PER_DEGREE / 1000) ** 2


def _coasts_beside(area: BaseGeometry, plane: Plane) -> list[str]:
    """The nearest coast of each polygon, if it is near at all."""
    shores = geo.shores_of(geo.COASTS)
    spots = [
        shapely.MultiPoint(shapely.get_coordinates(shapely.LineString(line).segmentize(0.05))) for _, line in shores
    ]
    tree = shapely.STRtree([plane.of(each) for each in spots])
    outlines = [each.envelope for each in polygons_in(area)]
    return sorted({shores[index][0] for index in tree.query_nearest(outlines, ON_A_SHORE_METERS)[1]})
