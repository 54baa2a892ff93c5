"""Alert levels and PTWC's threat bands, each listed most severe first."""

from enum import StrEnum


class Level(StrEnum):
    WARNING = "Warning"
    ADVISORY = "Advisory"
    WATCH = "Watch"
    THREAT = "Threat"
    INFORMATION = "Information"
    CANCELLATION = "Cancellation"

    @property
    def rank(self) -> int:
        """0 is the most severe."""
        return _LEVEL_RANKS[self]

    @property
    def is_alert(self) -> bool:
        return self.rank <= _LEVEL_RANKS[Level.THREAT]


class Threat(StrEnum):
    ABOVE_3_METERS = "greater than 3 meters"
    UP_TO_3_METERS = "1-3 meters"
    UP_TO_1_METER = "0.3-1 meters"
    POTENTIAL = "Potential Threat"
    UNDETERMINED = "Undetermined"
    BELOW_30_CM = "less than 0.3 meters"  # a forecast, but no threat: its level is information

    @property
    def rank(self) -> int:
        return list(Threat).index(self)

    @property
    def meters(self) -> tuple[float, ...]:
        """The band's ends, or its lower end alone. None if it gives no height."""
        bands = {Threat.ABOVE_3_METERS: (3,), Threat.UP_TO_3_METERS: (1, 3), Threat.UP_TO_1_METER: (0.3, 1)}
        return bands.get(self, ())


_LEVEL_RANKS = {level: rank for rank, level in enumerate(Level)}

# A threat lasts only while each bulletin repeats it. These outlast an information statement.
UNTIL_CANCELLED = frozenset({Level.WARNING, Level.ADVISORY, Level.WATCH})
VTEC_LEVELS = {"W": Level.WARNING, "Y": Level.ADVISORY, "A": Level.WATCH}
