"""Where things are: regions, zone outlines and land."""

from tsunami_feed.geo.countries import (
    COUNTRIES,
    country_of,
    names_in,
    ocean_of,
    place_named,
    place_starting,
    split_places,
)
from tsunami_feed.geo.gazetteer import SHARDS, as_steps, shoreline, town_shards
from tsunami_feed.geo.land import DETAILS, Detail, detail_for, paths_within, ring_as_path, tiles
from tsunami_feed.geo.outlines import as_geojson, outline_of, polygons_of, rings
from tsunami_feed.geo.regions import (
    COASTS,
    COUNTRY_COASTS,
    REGIONS,
    concerned_by,
    named_by,
    reached_by,
    region_of_site,
    regions_of_zones,
    segments_for,
    served_by,
    unplaced_in,
)
from tsunami_feed.geo.zones import is_in_the_us, zone

__all__ = [
    "COASTS",
    "COUNTRIES",
    "COUNTRY_COASTS",
    "DETAILS",
    "REGIONS",
    "SHARDS",
    "Detail",
    "as_geojson",
    "as_steps",
    "concerned_by",
    "country_of",
    "detail_for",
    "is_in_the_us",
    "named_by",
    "names_in",
    "ocean_of",
    "outline_of",
    "paths_within",
    "place_named",
    "place_starting",
    "polygons_of",
    "reached_by",
    "region_of_site",
    "regions_of_zones",
    "ring_as_path",
    "rings",
    "segments_for",
    "served_by",
    "shoreline",
    "split_places",
    "tiles",
    "town_shards",
    "unplaced_in",
    "zone",
]
