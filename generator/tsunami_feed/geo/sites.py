"""What the gazetteer adds to a bulletin's forecast points and gauges: a coast, a position and a local clock."""

from tsunami_feed.geo.clocks import clock_at, time_zone_at
from tsunami_feed.geo.countries import country_of
from tsunami_feed.geo.gauges import coast_of_gauge
from tsunami_feed.geo.regions import region_of_site
from tsunami_feed.geo.towns import position_of
from tsunami_feed.model import Bulletin, Site


def coast_of_site(site: Site, bulletin: Bulletin) -> str | None:
    """The region or country that a site is on, if that is known. A buoy is on none."""
    if site.is_a_buoy:
        return None
    coast = region_of_site(site, bulletin)
    is_a_gauge = site.observed_height or site.observed_peak_time
    return coast_of_gauge(site.name, site.point) if is_a_gauge and not coast else coast


def with_its_place(site: Site, bulletin: Bulletin) -> Site:
    """A site with a position and a local clock, where a text gave only a name or only UTC."""
    has_a_clock = site.time_zone and site.time_zone.minutes_east
    time = site.arrival or site.observed_peak_time
    if not time or (has_a_clock and (site.point or not site.arrival)) or not (coast := coast_of_site(site, bulletin)):
        return site
    point = site.point or (None if country_of(coast) else position_of(site.name, coast))
    clock = site.time_zone if has_a_clock else clock_at(time, time_zone_at(point, coast))
    return site._replace(point=point, time_zone=clock or site.time_zone)
