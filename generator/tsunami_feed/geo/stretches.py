"""Names a part of a coast as a local would: from one break point to another, or by its zones and their towns."""

from itertools import groupby

from tsunami_feed.geo.coast import Coast
from tsunami_feed.geo.local_names import zone_name
from tsunami_feed.geo.regions import coasts_of_zones
from tsunami_feed.geo.sections import SECTIONS, Section
from tsunami_feed.geo.spots import Spots
from tsunami_feed.model import Stretch


def names_of(spots: Spots, coast: Coast) -> list[Stretch | str]:
    """The names of these spots of a coast. There are none if they are all of it, or are not known."""
    places = {spot.place for spot in spots}
    if "" in places or (coast.zones and not coast.whole and places >= coast.zones):
        return []
    runs = [list(run) for is_in, run in groupby(SECTIONS, lambda each: _is_in(each, places, coast)) if is_in]
    rest = places.difference(zone for run in runs for section in run for zone in section.zones)
    return [
        *(Stretch(run[0].stretch.start, run[-1].stretch.end) for run in runs),
        *dict.fromkeys(zone_name(place, coast.counties) for place in sorted(rest)),
    ]


def _is_in(section: Section, places: set[str], coast: Coast) -> bool:
    """A section can run on beyond a county, so it names only a part of a whole region."""
    own = {code for code in section.sure_zones if not coasts_of_zones((code,)).isdisjoint(coast.whole)}
    return bool(own) and own <= places
