"""Which bulletins each coast has had, and the forecast points that they gave."""

import json
from datetime import MAXYEAR, UTC, datetime
from typing import NamedTuple

from tsunami_feed.geo import REGIONS, concerned_by, country_of, region_of_site, served_by
from tsunami_feed.ledger.database import Database
from tsunami_feed.ledger.earthquakes import LISTED_COLUMNS, EarthquakeListed, listed
from tsunami_feed.model import Bulletin, Entry

MOST_POINTS = 3000


class ForecastPoint(NamedTuple):
    name: str
    coast: str
    lat: float
    lon: float


def _start_of(year: int) -> int:
    return int(datetime(year, 1, 1, tzinfo=UTC).timestamp())


class Coasts:
    def __init__(self, database: Database) -> None:
        self._database = database

    def index(self, entry: Entry, whole: Bulletin) -> None:
        concerned = concerned_by(entry.bulletin)
        self._add(entry, {coast: coast in concerned for coast in served_by(entry.bulletin)})
        sites = {site.name: site for site in whole.sites if site.is_forecast_point}
        query = """SELECT value FROM json_each(?)
                   WHERE NOT EXISTS (SELECT 1 FROM forecast_points WHERE test = ? AND name = value)"""
        new = (
            [sites[name] for name in self._database.column(query, [json.dumps(list(sites)), entry.test])]
            if sites
            else []
        )
        rows = [(entry.test, site.name, region_of_site(site, whole) or "", *site.point) for site in new if site.point]
        self._database.executemany("INSERT INTO forecast_points VALUES (?, ?, ?, ?, ?)", rows)

    def follow_up(self, earlier: Entry, later: Entry) -> None:
        """A threat ends by not being repeated, so a country is also sent the message after one that concerns it."""
        self._add(later, dict.fromkeys(filter(country_of, concerned_by(earlier.bulletin)), True))

    def redate(self, entry: Entry) -> None:
        query = "UPDATE regions SET at = ? WHERE test = ? AND region IN (SELECT value FROM json_each(?)) AND seq = ?"
        coasts = json.dumps(list(served_by(entry.bulletin)))
        self._database.execute(query, [int(entry.at.timestamp()), entry.test, coasts, entry.seq])

    def newest(self, test: bool, coast: str, limit: int, *, concerned: bool) -> list[int]:
        """The seqs of those sent to its audience, or only of those that concern it."""
        query = f"""SELECT seq FROM regions WHERE test = ? AND region = ? {"AND concerned = 1" * concerned}
                    ORDER BY at DESC, seq DESC LIMIT ?"""
        return self._database.column(query, [test, coast, limit])

    def years(self, test: bool, coast: str) -> list[int]:
        """Those in which a bulletin concerned it, newest first."""
        query = (
            "SELECT at FROM regions WHERE test = ? AND region = ? AND concerned = 1 AND at < ? ORDER BY at DESC LIMIT 1"
        )
        years = [MAXYEAR]
        while (at := self._database.value(query, [test, coast, _start_of(years[-1])])) is not None:
            years.append(datetime.fromtimestamp(at, UTC).year)
        return years[1:]

    def events(self, test: bool, coast: str, year: int) -> list[EarthquakeListed]:
        """Each earthquake with the bulletins that concerned it, newest first."""
        query = f"""SELECT {LISTED_COLUMNS} FROM regions CROSS JOIN bulletins ON bulletins.seq = regions.seq
                    LEFT JOIN stories ON stories.test = regions.test AND stories.event_id = bulletins.event_id
                    WHERE regions.test = ? AND region = ? AND concerned = 1 AND regions.at >= ? AND regions.at < ?
                    GROUP BY coalesce(story, bulletins.event_id) ORDER BY max(regions.at) DESC, max(regions.seq) DESC"""
        return listed(self._database.execute(query, [test, coast, _start_of(year), _start_of(year + 1)]))

    def regions_with_bulletins(self, test: bool, since: datetime) -> frozenset[str]:
        query = """SELECT value FROM json_each(?) WHERE EXISTS
                   (SELECT 1 FROM regions WHERE test = ? AND region = value AND concerned = 1 AND at >= ?)"""
        return frozenset(self._database.column(query, [json.dumps(list(REGIONS)), test, int(since.timestamp())]))

    def forecast_points(self, test: bool) -> list[ForecastPoint]:
        query = (
            "SELECT name, coast, lat, lon FROM forecast_points NOT INDEXED WHERE test = ? ORDER BY rowid DESC LIMIT ?"
        )
        return sorted(ForecastPoint(*row) for row in self._database.execute(query, [test, MOST_POINTS]))

    def _add(self, entry: Entry, coasts: dict[str, bool]) -> None:
        rows = [(entry.test, coast, int(entry.at.timestamp()), entry.seq, each) for coast, each in coasts.items()]
        self._database.executemany("INSERT OR REPLACE INTO regions VALUES (?, ?, ?, ?, ?)", rows)
