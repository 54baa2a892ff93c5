"""One bulletin as frozen values, whichever layout it came in.

The ledger stores these as JSON, so a new field needs a default and an old one keeps its name.
"""

import math
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from tsunami_feed.model.levels import Level, Threat

EARTH_RADIUS_KM = 6371
METERS_PER_FOOT = 0.3048
KILOMETERS_PER_MILE = 1.609344
PLACEHOLDER_MAGNITUDE = 1  # The centres' software wants a magnitude even for a volcano.


class Point(NamedTuple):
    lat: float
    lon: float

    def kilometers_to(self, other: "Point") -> float:
        """Along a great circle."""
        north = math.sin(math.radians(other.lat - self.lat) / 2) ** 2
        east = math.sin(math.radians(other.lon - self.lon) / 2) ** 2
        haversine = north + east * math.cos(math.radians(self.lat)) * math.cos(math.radians(other.lat))
        return 2 * EARTH_RADIUS_KM * math.asin(math.sqrt(min(haversine, 1)))

    def moved(self, kilometers: float, bearing: float) -> "Point":
        """Its longitude can be beyond 180°, so that a ring of such points is unbroken."""
        arc, turn, lat = kilometers / EARTH_RADIUS_KM, math.radians(bearing), math.radians(self.lat)
        north = math.asin(math.sin(lat) * math.cos(arc) + math.cos(lat) * math.sin(arc) * math.cos(turn))
        east = math.atan2(
            math.sin(turn) * math.sin(arc) * math.cos(lat), math.cos(arc) - math.sin(lat) * math.sin(north)
        )
        return Point(math.degrees(north), self.lon + math.degrees(east))


class Height(NamedTuple):
    meters: float
    from_meters: float | None = None  # the lower end, if this is a range
    given_feet: float | None = None  # the centre's own figure, which only a page looks for

    @property
    def feet(self) -> float:
        return self.meters / METERS_PER_FOOT if self.given_feet is None else self.given_feet


class TimeZone(NamedTuple):
    name: str
    minutes_east: int

    def local(self, time: datetime) -> datetime:
        return time.astimezone(timezone(timedelta(minutes=self.minutes_east)))


class LocalTime(NamedTuple):
    time: datetime
    zone: TimeZone


class Graphic(NamedTuple):
    title: str
    link: str  # a URL, or a path under the centres' graphics folder


class Stretch(NamedTuple):
    """The coast between two break points."""

    start: str
    end: str
    start_point: Point | None = None
    end_point: Point | None = None


class Site(NamedTuple):
    """A place with a forecast or an observation."""

    name: str  # unique within its bulletin
    country: str = ""
    state_code: str = ""
    segment: int = 0  # a segment's position; 0 says nothing about the site's level
    point: Point | None = None
    time_zone: TimeZone | None = None
    predicted_arrival: datetime | None = None
    observed_arrival: datetime | None = None
    observed_peak_time: datetime | None = None
    predicted_height: Height | None = None
    observed_height: Height | None = None
    graphics: tuple[Graphic, ...] = ()
    danger_minutes: int | None = None  # for how long its waves and currents are forecast to be dangerous
    period_minutes: int | None = None  # between two of the waves that were measured

    @property
    def arrival(self) -> datetime | None:
        return self.observed_arrival or self.predicted_arrival

    @property
    def is_forecast(self) -> bool:
        return bool(self.arrival or self.predicted_height)

    @property
    def is_a_buoy(self) -> bool:
        return self.name.upper().startswith("DART")

    @property
    def is_forecast_point(self) -> bool:
        """On a coast, unlike the deep-sea buoys."""
        return bool(self.point and self.predicted_arrival) and not self.is_a_buoy


class Cause(StrEnum):
    EARTHQUAKE = "earthquake"
    VOLCANO = "volcano"
    LANDSLIDE = "landslide"
    OTHER = "other"


@dataclass(frozen=True)
class Origin:
    """What may have set the sea moving."""

    cause: Cause = Cause.EARTHQUAKE
    name: str = ""  # a volcano's or landslide's
    places: tuple[str, ...] = ()
    time: datetime | None = None
    time_zones: tuple[TimeZone, ...] = ()
    point: Point | None = None
    magnitude: float | None = None
    magnitude_type: str = ""
    depth_km: float | None = None
    given_miles: int | None = None  # the centre's own figure for the depth, which only a page looks for

    def __post_init__(self) -> None:
        """A placeholder is no earthquake. It is dropped here, so that it goes from the ledger's old readings too."""
        if self.magnitude and self.magnitude <= PLACEHOLDER_MAGNITUDE:
            cause = Cause.OTHER if self.cause is Cause.EARTHQUAKE else self.cause
            for name, value in {"cause": cause, "magnitude": None, "magnitude_type": "", "depth_km": None}.items():
                object.__setattr__(self, name, value)

    @property
    def place(self) -> str:
        return self.places[0] if self.places else self.name


class Carried(NamedTuple):
    """Marks an alert that later bulletins have not mentioned."""

    identifier: str  # of the last message that did
    expires: datetime
    whole: bool  # false if the rest of its area has been named since


class Vtec(NamedTuple):
    """What one VTEC line does to which alert."""

    action: str
    office: str
    level: str
    tracking: str

    @property
    def is_ending(self) -> bool:
        return self.action in ("CAN", "UPG", "EXP")

    @property
    def alert(self) -> tuple[str, str, str]:
        return self.office, self.level, self.tracking


@dataclass(frozen=True)
class Segment:
    """One level for one area."""

    position: int  # in the file, from 1
    level: Level
    threat: Threat | None = None
    headline: str = ""
    region_name: str = ""
    zone_names: tuple[str, ...] = ()
    stretches: tuple[Stretch, ...] = ()
    zones: tuple[str, ...] = ()  # UGC codes, with ranges expanded
    ugc: str = ""  # the zone list as the centre wrote it
    vtec: tuple[str, ...] = ()
    instruction: str = ""
    definition: str = ""
    has_zone_list: bool = False  # readable or not
    from_text: bool = False  # the level is only in the bulletin's prose
    level_unknown: bool = False  # an alert product gave none; it stands as information, and ends nothing
    carried: Carried | None = None
    zones_are_ours: bool = False  # the centre gave a stretch in words, and these lie between its break points
    names_no_place: bool = False  # a possible threat, in which the centre has found no coast threatened yet
    within_km: int | None = None  # of the epicentre, if the threat is only to those of its coasts

    @property
    def severity(self) -> tuple[int, int]:
        """Sorts the most severe first."""
        return self.level.rank, self.threat.rank if self.threat else 0

    @property
    def rank(self) -> tuple[int, int]:
        """Like `severity`, for comparing two forms: they have different words for a threat without a height."""
        return (self.level.rank, Threat.POTENTIAL.rank) if self.threat is Threat.UNDETERMINED else self.severity

    @property
    def codes(self) -> list[Vtec]:
        fields = (line.split(".") for line in self.vtec)
        return [Vtec(each[1], each[2], each[4], each[5]) for each in fields]

    @property
    def area(self) -> str:
        """The area in the centre's words, or nothing if it gave none."""
        stretches = (" to ".join(filter(None, (stretch.start, stretch.end))) for stretch in self.stretches)
        return self.region_name or ", ".join(self.zone_names) or "; ".join(stretches)


class Derivation(StrEnum):
    """What a TEX file was made from, if the centre did not write it. The fullest is last."""

    CUT_TEXT = "cut text"  # or damaged in any other way
    TEXT = "text"
    JSON = "JSON"
    JSON_AND_TEXT = "JSON and text"


class BulletinRef(NamedTuple):
    """As much as is known of a bulletin that we have heard of, and may not have."""

    centre: str
    product: str = ""
    number: int | None = None
    issued: datetime | None = None
    event_id: str = ""


class OutsideMark(StrEnum):
    """A sign of a test that is no part of the bulletin. It counts for that one copy."""

    IN_THE_MAIL = "the mail that it came in is marked as a test"
    ABOVE_IT = "a line above it marks it as a test"


class Withdrawal(NamedTuple):
    """An operator's reason, and the bulletin that it takes back."""

    reason: str
    identifier: str
    issued: datetime
    level: Level


@dataclass(frozen=True)
class Bulletin:
    """One numbered message of a centre's, with all that was read from it."""

    centre: str  # whose product it is
    issued_by: str  # differs from centre when one stands in for the other
    product: str
    event_id: str
    number: int
    issued: datetime
    valid_minutes: int
    segments: tuple[Segment, ...]  # never empty; most severe first
    origin: Origin = Origin()
    name: str = ""
    awips_id: str = ""
    wmo_time: str = ""
    test_signs: tuple[str, ...] = ()
    tsunami_recorded: bool = False
    applies_to: str = ""
    updates: str = ""
    instruction: str = ""
    impacts: str = ""
    other_centre: str = ""
    next_update: str = ""
    text: str = ""
    public_text: str = ""
    graphics: tuple[Graphic, ...] = ()
    sites: tuple[Site, ...] = ()
    derived_from: Derivation | None = None
    withdrawal: Withdrawal | None = None  # if this is an operator's notice, and no bulletin of a centre
    is_marked_corrected: bool = False  # by CCA or the like in its WMO heading, or by a note in its text
    correction_letter: str = field(default="", compare=False)  # the B of CCB. Earlier releases did not note it
    earliest_arrival: LocalTime | None = None  # one time for the whole coast, which its text gives in a sentence
    is_being_evaluated: bool = False  # a statement that says an alert may yet follow
    warnings: tuple[str, ...] = field(default=(), compare=False)

    @property
    def level(self) -> Level:
        """The most severe of its segments."""
        return self.segments[0].level

    @property
    def is_cut(self) -> bool:
        return self.derived_from is Derivation.CUT_TEXT

    @property
    def is_text(self) -> bool:
        """If so, the event ID is ours: no text has one."""
        return self.derived_from in (Derivation.TEXT, Derivation.CUT_TEXT)

    @property
    def is_statement(self) -> bool:
        """It gives only information, or no level that can be read."""
        return self.levels == {Level.INFORMATION}

    @property
    def has_zone_list(self) -> bool:
        return any(segment.has_zone_list and segment.zones for segment in self.segments)

    @cached_property
    def codes(self) -> list[Vtec]:
        return [code for segment in self.segments for code in segment.codes]

    @cached_property
    def levels(self) -> frozenset[Level]:
        return frozenset(segment.level for segment in self.segments)

    @cached_property
    def zone_levels(self) -> dict[str, Level]:
        """Each zone with its most severe level."""
        return {zone: segment.level for segment in reversed(self.segments) for zone in segment.zones}
