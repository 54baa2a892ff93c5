"""Makes the files for readers' phones from the operator's zones, basemap and assembly areas."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tsunami_feed import urls
from tsunami_feed.config import OwnCoast
from tsunami_feed.evacuation.assembly import Gathering, assembly_areas_of
from tsunami_feed.evacuation.basemap import Basemap, read_basemap
from tsunami_feed.evacuation.basemap.packing import packed
from tsunami_feed.evacuation.faults import Fault, FaultError
from tsunami_feed.evacuation.ground import ground_of
from tsunami_feed.evacuation.kinds import Kinds
from tsunami_feed.evacuation.overview import overview_of
from tsunami_feed.evacuation.own_ground import OwnGround
from tsunami_feed.evacuation.plane import joined
from tsunami_feed.evacuation.prepared import Prepared
from tsunami_feed.evacuation.reading import read_shapes
from tsunami_feed.evacuation.simplifying import for_a_phone
from tsunami_feed.evacuation.zones import NO_ZONES, zones_of


def prepare(coast: OwnCoast) -> Prepared:
    own = OwnGround(coast.area)
    faults: list[Fault] = []
    zones = NO_ZONES
    assembly_areas: list[Gathering] = []
    basemap: Basemap | None = None
    if given := coast.evacuation_zones:
        with _reported("evacuation_zones", given.file, faults) as found:
            kinds = Kinds(given.field, given.kinds) if given.field else None
            zones, found[:] = zones_of(read_shapes(given.file), kinds, own)
    if coast.assembly_areas:
        with _reported("assembly_areas", coast.assembly_areas.file, faults) as found:
            assembly_areas, found[:] = assembly_areas_of(coast.assembly_areas, own)
    if coast.basemap:
        with _reported("basemap", coast.basemap, faults):
            basemap = read_basemap(coast.basemap, own)

    shore = basemap.shore if basemap else None
    first, exact = for_a_phone(zones, ground_of(zones, shore, own), own.plane)
    streets = packed(basemap, joined(zones.danger.values()), own.plane) if basemap else []
    documents: dict[str, Any] = {
        urls.EVACUATION_ZONES: first | {"assemblyAreas": assembly_areas},
        urls.EXACT_EVACUATION_ZONES: exact,
        **{urls.basemap(number): part for number, part in enumerate(streets, start=1)},
    }
    files = {path: _as_json(document) for path, document in documents.items() if document}
    on_own_coast = {str(kind): area & own.surroundings for kind, area in zones.danger.items()}
    overview = overview_of(on_own_coast, basemap, own.plane, coast.area.lies_on)
    return Prepared(files, overview._replace(is_whole=zones.is_whole), faults)


def _as_json(document: dict[str, Any]) -> str:
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"))


@contextmanager
def _reported(key: str, path: Path | None, faults: list[Fault]) -> Iterator[list[Fault]]:
    """Gathers one file's faults, each with the key and the file's name. The other files are still used."""
    found: list[Fault] = []
    try:
        yield found
    except FaultError as error:
        found.append(error.fault)
    source = f"coast.{key}: {path}" if path else f"coast.{key}"
    faults += (Fault(f"{source}: {what}", to_do) for what, to_do in found)
