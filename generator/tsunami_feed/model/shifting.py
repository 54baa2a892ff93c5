"""Moves a bulletin in time, for a drill. The centre's own words keep their dates."""

from dataclasses import replace
from datetime import datetime, timedelta

from tsunami_feed.model.bulletin import Bulletin


def shifted(bulletin: Bulletin, by: timedelta) -> Bulletin:
    def later(time: datetime | None) -> datetime | None:
        return time and time + by

    sites = (
        site._replace(
            predicted_arrival=later(site.predicted_arrival),
            observed_arrival=later(site.observed_arrival),
            observed_peak_time=later(site.observed_peak_time),
        )
        for site in bulletin.sites
    )
    earliest = bulletin.earliest_arrival
    return replace(
        bulletin,
        issued=bulletin.issued + by,
        origin=replace(bulletin.origin, time=later(bulletin.origin.time)),
        sites=tuple(sites),
        earliest_arrival=earliest and earliest._replace(time=earliest.time + by),
    )
