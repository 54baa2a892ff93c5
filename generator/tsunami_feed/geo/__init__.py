"""Where things are: regions, zone outlines and land."""

from tsunami_feed.geo.land import DETAILS, Detail, detail_for, land_within, ring_as_path, tiles
from tsunami_feed.geo.regions import (
    REGIONS,
    concerned_by,
    named_by,
    reached_by,
    region_of_site,
    regions_of_zones,
    segments_for,
    served_by,
)
from tsunami_feed.geo.zones import is_in_the_us, rings, table, zone

__all__ = [
    "DETAILS", "REGIONS", "Detail", "concerned_by", "detail_for", "is_in_the_us", "land_within", "named_by",
    "reached_by", "region_of_site", "regions_of_zones", "ring_as_path", "rings", "segments_for", "served_by", "table",
    "tiles", "zone",
]  # fmt: skip
