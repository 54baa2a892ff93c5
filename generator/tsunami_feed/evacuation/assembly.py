"""The places where people gather, from the configuration or from a file."""

from typing import NamedTuple

import shapely

from tsunami_feed.config import AssemblyAreas
from tsunami_feed.evacuation.faults import Fault, FaultError, listed
from tsunami_feed.evacuation.own_ground import OwnGround
from tsunami_feed.evacuation.reading import read_shapes

CHECK_THE_POINTS = "Check their latitudes, and that their longitudes have the right sign."


class Gathering(NamedTuple):
    """An assembly area as a phone gets it."""

    name: str
    lon: float
    lat: float


def assembly_areas_of(given: AssemblyAreas, own: OwnGround) -> tuple[list[Gathering], list[Fault]]:
    """Those on the operator's coast. A state's file may have others, but a point in config.yaml may not."""

    def is_near(area: Gathering) -> bool:
        return bool(own.surroundings.intersects(own.plane.of(shapely.Point(area.lon, area.lat))))

    written = [Gathering(each.name, each.lon, each.lat) for each in given.points]
    faults = []
    if far := [each.name for each in written if not is_near(each)]:
        faults.append(Fault(f"{listed(far)}: far from the coast", CHECK_THE_POINTS))
    if not given.file:
        return list(filter(is_near, written)), faults
    file = read_shapes(given.file)
    faults += filter(None, [file.cut_short])
    usable = [each for each in file.features if each.shape and each.names()]
    if lost := [each.label for each in file.features if not (each.shape and each.names())]:
        faults.append(
            Fault(f"no name or no position for {listed(lost)}", "Give each a point, and a field called name.")
        )
    points = shapely.get_coordinates(shapely.point_on_surface([each.shape for each in usable])).round(5).tolist()
    read = [Gathering(each.label, lon, lat) for each, (lon, lat) in zip(usable, points, strict=True)]
    if not any(map(is_near, read)):
        raise FaultError("it has no named point on the coast", f"Give each a field called name. {CHECK_THE_POINTS}")
    return list(filter(is_near, [*written, *read])), faults
