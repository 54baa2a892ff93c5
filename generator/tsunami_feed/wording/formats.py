"""Times, heights and distances as people read them."""

from datetime import datetime
from functools import cache, lru_cache

from tsunami_feed.geo import clock_at, coast_covering, time_zone_of
from tsunami_feed.model import KILOMETERS_PER_MILE, METERS_PER_FOOT, Height, Point, TimeZone
from tsunami_feed.wording.months import months_in, own_months
from tsunami_feed.wording.on_pages import PageWords


@lru_cache(maxsize=1024)
def meters(height: Height) -> str:
    ends = (f"{end:.2f}".removesuffix("0") for end in (height.from_meters, height.meters) if end is not None)
    return "–".join(ends) + "\u00a0m"


@lru_cache(maxsize=1024)
def feet(height: Height) -> str:
    if height.given_feet is not None:
        return f"{height.given_feet:.1f}\u00a0ft"
    ends = (f"{end / METERS_PER_FOOT:.1f}" for end in (height.from_meters, height.meters) if end is not None)
    return "–".join(ends) + "\u00a0ft"


def kilometers_and_miles(kilometers: float, given_miles: int | None = None) -> str:
    miles = kilometers / KILOMETERS_PER_MILE if given_miles is None else given_miles
    return f"{kilometers:.0f}\u00a0km ({miles:.0f}\u00a0mi)"


class Formats:
    """What differs by language. Babel's own formatting is too slow for tables of 300 sites."""

    def __init__(self, say: PageWords) -> None:
        self.say = say
        self.language = language = say.language
        self._short_months, self._months, self._english = months_in(language)
        if own_months(say):
            self._short_months = self._months = dict(enumerate(own_months(say), start=1))
            self._english = False
        self._french = language == "fr"
        self.arrival = lru_cache(maxsize=1024)(self._arrival)

    def month(self, period: str) -> str:
        year, month = period.split("/")
        return f"{self._months[int(month)]} {year}"

    def day(self, time: datetime) -> str:
        month = self._short_months[time.month]
        return f"{month}\u00a0{time.day}" if self._english else f"{time.day}\u00a0{month}"

    def date(self, time: datetime) -> str:
        return f"{self.day(time)}{',' if self._english else ''} {time.year}"

    def utc(self, time: datetime) -> str:
        return f"{time.hour:02}:{time.minute:02}\u00a0UTC, {self.date(time)}"

    def local(self, time: datetime, zone: TimeZone) -> str:
        return f"{self.time_of_day(time, zone)}, {self.day(zone.local(time))}"

    def time_of_day(self, time: datetime, zone: TimeZone) -> str:
        local = zone.local(time)
        name = zone.name if zone.name.isalpha() else f"{self.say.gettext('local time')} (UTC{zone.name})"
        if self._french:
            return f"{local.hour:02}:{local.minute:02}\u00a0{name}"
        half = ("am", "pm") if self._english else ("a.m.", "p.m.")
        return f"{local.hour % 12 or 12}:{local.minute:02}\u00a0{half[local.hour // 12]} {name}"

    def by_the_clock_of(self, iana_name: str, time: datetime) -> str:
        zone = clock_at(time, iana_name) if iana_name else None
        return self.local(time, zone) if zone else self.utc(time)

    def clock_on(self, coast: str | None, time: datetime) -> tuple[TimeZone, ...]:
        """The zone that most of its towns keep, if that is known."""
        zone = clock_at(time, time_zone_of(coast_covering(coast))) if coast else None
        return (zone,) if zone else ()

    def meters(self, height: Height) -> str:
        """A range from zero is how a text's "less than" is kept."""
        if height.from_meters != 0:
            return meters(height)
        return self._less_than(f"{round(height.meters, 1) or height.meters:g}\u00a0m")

    def feet(self, height: Height) -> str:
        return self._less_than(f"{round(height.feet, 1):g}\u00a0ft") if height.from_meters == 0 else feet(height)

    def duration(self, minutes: int) -> str:
        _ = self.say.gettext
        if minutes == 60:
            return _("1 hour")
        if minutes < 60 or minutes % 30:
            return _("%(count)s minutes") % {"count": minutes}
        return _("%(count)s hours") % {"count": f"{minutes / 60:g}"}

    def position(self, point: Point) -> str:
        west = "W" if self._english else "O"
        return f"{abs(point.lat):.2f}°{'NS'[point.lat < 0]}, {abs(point.lon):.2f}°{west if point.lon < 0 else 'E'}"

    def _less_than(self, height: str) -> str:
        return self.say.gettext("less than %(height)s") % {"height": height}

    def _arrival(self, time: datetime, zone: TimeZone | None) -> tuple[str, str]:
        """The local time and then UTC, or UTC alone for a site without a zone."""
        utc = f"{time.hour:02}:{time.minute:02}\u00a0UTC, {self.day(time)}"
        return (self.local(time, zone), utc) if zone and zone.minutes_east else (utc, "")


@cache
def formats_in(say: PageWords) -> Formats:
    return Formats(say)
