"""The zones of one coast: a file's polygons by kind and by name, with whatever may be missing from them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed.config import ZoneKind
from tsunami_feed.evacuation.faults import Fault, FaultError, listed
from tsunami_feed.evacuation.kinds import (
    GIVE_THE_KINDS,
    Kinds,
    evident_kinds,
    known_kind,
    names_another_kind,
    values_by_field,
)
from tsunami_feed.evacuation.own_ground import OwnGround
from tsunami_feed.evacuation.plane import joined, polygons_in
from tsunami_feed.evacuation.reading import Feature, ShapeFile
from tsunami_feed.evacuation.reading.features import LAYER
from tsunami_feed.model import grouped

FURTHEST_KM = 4000  # A state's file reaches this far along its coast. Anything further is a slip.
MOST_POINTS_KEPT_WHOLE = 20_000  # A larger file is cut down to the coast's surroundings.
NO_ZONE = re.compile(r"(?i)assembl|route|siren|shelter|refug|safe|encuentro|ruta")  # said of a point or a line
CHECK_THE_PLACE = "Check that it is your own coast's file, and that its longitudes have the right sign."


class Zones(NamedTuple):
    """Areas on the coast's plane."""

    by_kind: dict[ZoneKind, BaseGeometry]  # in the order of ZoneKind
    by_name: dict[str, BaseGeometry]  # those that are to be left. The unnamed ones have an empty name
    is_whole: bool  # False if the file may lack a zone

    @property
    def danger(self) -> dict[ZoneKind, BaseGeometry]:
        """The kinds that are to be left, with the worst first."""
        return {kind: area for kind, area in self.by_kind.items() if kind is not ZoneKind.SAFE}


NO_ZONES = Zones({}, {}, is_whole=False)


def zones_of(file: ShapeFile, given: Kinds | None, own: OwnGround) -> tuple[Zones, list[Fault]]:
    """Raises FaultError if nothing in the file can be relied on."""
    polygons = polygons_of(file)
    kinds = kinds_for(file, given)
    # A scrap in another county's part of a state's file is no concern of this coast's.
    concerning = [each for each in file.features if _has_an_area(each) or not _lies_elsewhere(each, own)]
    faults = list(gaps_in(file._replace(features=concerning), kinds))
    far = [each for each in polygons if each.shape and own.kilometers_to(each.shape) > FURTHEST_KM]
    if far:
        faults.append(Fault(f"{listed([each.label for each in far])}: far from the coast", CHECK_THE_PLACE))
    near = [each for each in polygons if each not in far] if far else polygons
    placed = [(each, kind, own.plane.area_of(each.shape)) for each in near if each.shape and (kind := kinds.of(each))]
    if not any(kind is not ZoneKind.SAFE and own.outline.intersects(area) for _, kind, area in placed):
        raise _why_none_is_here(polygons, kinds, own)
    if sum(shapely.count_coordinates(area) for _, _, area in placed) > MOST_POINTS_KEPT_WHOLE:
        around = own.surroundings
        placed = [(each, kind, area & around) for each, kind, area in placed if around.intersects(area)]
    if faults:  # A missing zone could lie over any lesser one.
        placed = [(each, kind, area) for each, kind, area in placed if kind is ZoneKind.EVACUATE]
    by_kind = grouped(placed, lambda row: row[1])
    by_name = grouped((row for row in placed if row[1] is not ZoneKind.SAFE), lambda row: _name_of(row[0], kinds))
    zones = Zones(
        {kind: joined(area for _, _, area in by_kind[kind]) for kind in ZoneKind if kind in by_kind},
        {name: joined(area for _, _, area in rows) for name, rows in by_name.items()},
        is_whole=not faults,
    )
    return zones, faults


def polygons_of(file: ShapeFile) -> list[Feature]:
    if polygons := list(filter(_has_an_area, file.features)):
        return polygons
    if file.cut_short:
        raise FaultError(*file.cut_short)
    raise FaultError("it has no polygons", "Export the zones' areas, and not their lines or points.")


def kinds_for(file: ShapeFile, given: Kinds | None) -> Kinds:
    """The operator's kinds if they fit the file, or without any the file's own."""
    polygons = polygons_of(file)
    if given and given.field:
        fields = list(values_by_field(polygons))
        if given.field.casefold() not in map(str.casefold, [*fields, LAYER]):
            raise FaultError(f'it has no field "{given.field}", but {listed(fields) or "none"}', GIVE_THE_KINDS)
        return given
    kinds = evident_kinds(polygons)
    layers = list(dict.fromkeys(each.layer for each in polygons))
    if not kinds.field and any(map(names_another_kind, layers)):
        raise FaultError(f"its own name suggests that it is not for every warning: {listed(layers)}", GIVE_THE_KINDS)
    # KML's layers are folders, which only sort its placemarks.
    if len(layers) > 1 and not kinds.field and not file.format.startswith("KM"):
        raise FaultError(f"it has several layers, which may not all be zones: {listed(layers)}", GIVE_THE_KINDS)
    return kinds


def gaps_in(file: ShapeFile, kinds: Kinds) -> Iterator[Fault]:
    """The signs that a zone is missing from what can be used."""
    if file.cut_short:
        yield file.cut_short
    polygons = polygons_of(file)
    if lost := [each.label for each in _zones_without_an_area(file, polygons)]:
        yield Fault(
            f"no polygon for {listed(lost)}", "Ask the agency for a whole file, or draw or remove each of those."
        )
    if unknown := [each.value_of(kinds.field) for each in polygons if not kinds.of(each)]:
        yield Fault(f'`kinds` lacks {listed(list(dict.fromkeys(unknown)))} of "{kinds.field}"', GIVE_THE_KINDS)


def _has_an_area(feature: Feature) -> bool:
    return feature.shape is not None and any(each.convex_hull.area for each in polygons_in(feature.shape))


def _lies_elsewhere(feature: Feature, own: OwnGround) -> bool:
    return feature.shape is not None and not own.surroundings.intersects(own.plane.of(feature.shape).envelope)


def _zones_without_an_area(file: ShapeFile, polygons: list[Feature]) -> Iterator[Feature]:
    """The features that may be zones, and lack a polygon. A label, a route and an assembly area are none."""
    layers = {each.layer for each in polygons}
    labels = {each.label for each in polygons}
    for feature in (each for each in file.features if not _has_an_area(each)):
        if not feature.shape or polygons_in(feature.shape):
            yield feature
            continue
        is_an_outline = shapely.is_closed(shapely.get_parts(feature.shape)).any()
        is_something_else = feature.label in labels or any(map(NO_ZONE.search, feature.values.values()))
        if (is_an_outline or feature.layer in layers) and not is_something_else:
            yield feature


def _name_of(feature: Feature, kinds: Kinds) -> str:
    """Never the words for its kind, which the answer gives itself."""
    is_sorted_by_it = kinds.field and len(set(kinds.by_value.values())) > 1
    kind = feature.value_of(kinds.field) if is_sorted_by_it else ""
    names = (name for name in feature.names() if name != kind and not known_kind(name) and not name.endswith("."))
    return next(names, "")


def _why_none_is_here(polygons: list[Feature], kinds: Kinds, own: OwnGround) -> FaultError:
    to_be_left = [each.shape for each in polygons if each.shape and kinds.of(each) not in (None, ZoneKind.SAFE)]
    if not to_be_left:
        return FaultError(
            "none of its polygons is a zone to be left", f"Get the evacuation zones too. {GIVE_THE_KINDS}"
        )
    km = min(map(own.kilometers_to, to_be_left))
    return FaultError(f"it is far from the coast: its nearest zone is about {km:,.0f} km away", CHECK_THE_PLACE)
