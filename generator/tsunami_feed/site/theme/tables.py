"""The rows of a table of forecasts and observations, ready for the template."""

from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.model import Site
from tsunami_feed.wording import Formats


class Value(NamedTuple):
    is_observed: bool
    first: str
    second: str  # the same, said in another way


class Row(NamedTuple):
    name: str
    country: str
    links: list[tuple[str, str]]
    times: list[Value]
    heights: list[Value]


def row_of(site: Site, show: Formats, graphics_url: str | None) -> Row:
    times = (True, site.observed_arrival), (False, site.predicted_arrival)
    heights = (True, site.observed_height), (False, site.predicted_height)
    return Row(
        name=site.name,
        country="" if "," in site.name or site.country == site.name else show.say.place(site.country),
        links=urls.graphics(site.graphics, graphics_url),
        times=[Value(seen, *show.arrival(time, site.time_zone)) for seen, time in times if time],
        heights=[Value(seen, show.meters(height), show.feet(height)) for seen, height in heights if height],
    )
