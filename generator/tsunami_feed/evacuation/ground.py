"""Decides what can be said of ground in no zone. "Outside" needs evidence: a safe polygon, or a true shoreline."""

from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from tsunami_feed.config import ZoneKind
from tsunami_feed.evacuation.basemap import Shore
from tsunami_feed.evacuation.own_ground import OwnGround
from tsunami_feed.evacuation.plane import NOWHERE, joined, polygons_in, widened
from tsunami_feed.evacuation.zones import Zones

BY_THE_WATER_METERS = 100
BESIDE_A_ZONE_METERS = 1_000
UP_A_RIVER_METERS = 3_000  # from the sea or the last zone
# The rough shoreline can be this far out, so a shore that is further from every zone has none.
SHORE_HAS_A_ZONE_METERS = 4_000
NEAR_A_SHORE_METERS = 3_000
NARROWEST_HINTERLAND_METERS = 1_000
SLIVER_METERS = 30
OUTLINES_ARE_GROWN_BY_METERS = 1_500


class Ground(NamedTuple):
    """Areas on the coast's plane. A zone counts before any of them."""

    covered: BaseGeometry  # where the operator's map has a say
    outside: BaseGeometry  # known to be dry land that need not be left
    water: BaseGeometry  # on or by water that a tsunami reaches
    shore_without_a_zone: BaseGeometry  # where the file may just have left the zone out


def ground_of(zones: Zones, shore: Shore | None, own: OwnGround) -> Ground:
    danger = joined(zones.danger.values())
    safe = zones.by_kind.get(ZoneKind.SAFE, NOWHERE)
    covered = own.outline | (widened(danger, BESIDE_A_ZONE_METERS) & widened(own.outline, BESIDE_A_ZONE_METERS))
    without_a_zone = widened(own.rough_shore() - widened(danger, SHORE_HAS_A_ZONE_METERS), NEAR_A_SHORE_METERS)
    if not shore:
        return Ground(covered, safe, NOWHERE, without_a_zone)
    wet = _reached_by_a_tsunami(shore, danger)
    # The agency knows a cliff top from a beach, so its safe ground counts right up to the water.
    water = joined([wet, widened(wet, BY_THE_WATER_METERS) - safe])
    if not zones.is_whole:
        return Ground(covered, NOWHERE, water, without_a_zone)
    # An agency that draws the safe ground has left any other ground out on purpose.
    dry = safe if not safe.is_empty else _own_land(shore, own) - without_a_zone - _hemmed_in(water, danger)
    return Ground(covered, joined([dry - water]), water, without_a_zone)


def _own_land(shore: Shore, own: OwnGround) -> BaseGeometry:
    """The next county's zones are not in the file, so the outline's margin is left out, except at the sea."""
    with_the_sea = joined([own.outline, widened(shore.sea, BESIDE_A_ZONE_METERS)])
    return shore.land & with_the_sea.buffer(-OUTLINES_ARE_GROWN_BY_METERS)


def _hemmed_in(water: BaseGeometry, danger: BaseGeometry) -> BaseGeometry:
    """Islets, spits, and the ground between a zone and the water. The agency's shoreline may have lacked them."""
    either = joined([water, danger])
    reach = NARROWEST_HINTERLAND_METERS / 2
    # Growing and shrinking fills the narrow gaps. A little more shrinking keeps the other edges free of slivers.
    filled = either.simplify(SLIVER_METERS / 3).buffer(reach, quad_segs=4).buffer(-reach - SLIVER_METERS, quad_segs=4)
    shapely.prepare(water)
    return widened(joined(gap for gap in polygons_in(filled - either) if water.dwithin(gap, 1)), SLIVER_METERS)


def _reached_by_a_tsunami(shore: Shore, danger: BaseGeometry) -> BaseGeometry:
    """The sea, with the beaches, lagoons and river mouths that touch it or a zone. A lake in the hills is not."""
    reached = widened(joined([shore.sea, danger]), BY_THE_WATER_METERS)
    shapely.prepare(reached)
    touching = joined(filter(reached.intersects, polygons_in(shore.wet_ground)))
    return joined([shore.sea, touching & widened(reached, UP_A_RIVER_METERS)])
