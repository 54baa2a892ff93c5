"""The publisher's own words for levels, places and events. The centre's words are never reworded or translated."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING

from tsunami_feed.geo import REGIONS, coast_covering, country_names_table, country_of, named_by
from tsunami_feed.model import (
    LANGUAGES,
    N_,
    Bulletin,
    Cause,
    Entry,
    Fate,
    Level,
    Origin,
    Segment,
    Status,
    Threat,
    Withdrawal,
    product,
)
from tsunami_feed.wording.catalogues import translations

if TYPE_CHECKING:
    from babel import Locale

HEADLINE_LENGTH = 140

NAMES = {
    Level.WARNING: N_("Tsunami Warning"),
    Level.ADVISORY: N_("Tsunami Advisory"),
    Level.WATCH: N_("Tsunami Watch"),
    Level.THREAT: N_("Tsunami Threat"),
    Level.INFORMATION: N_("Tsunami Information"),
    Level.CANCELLATION: N_("Tsunami Cancellation"),
}
SHORT_NAMES = {
    Level.WARNING: N_("Warning"),
    Level.ADVISORY: N_("Advisory"),
    Level.WATCH: N_("Watch"),
    Level.THREAT: N_("Threat"),
    Level.INFORMATION: N_("Information"),
    Level.CANCELLATION: N_("Cancellation"),
}
ACTIONS = {
    Level.WARNING: N_("Go to high ground or inland now."),
    Level.ADVISORY: N_("Stay out of the water. Keep away from beaches and harbors."),
    Level.WATCH: N_("Get ready to leave the coast. Keep checking for updates."),
    Level.THREAT: N_("Follow the instructions of your national and local authorities."),
    Level.INFORMATION: N_("Read the statement, and follow any local instructions."),
    Level.CANCELLATION: N_("Go back to the coast only when local officials say it is safe."),
}
MEANINGS = {
    Level.WARNING: N_("Waves that can flood the coast are expected or have begun. They can keep coming for hours."),
    Level.ADVISORY: N_("Strong currents and waves are a danger to anyone in or near the water."),
    Level.WATCH: N_("A tsunami could reach this coast later. A warning or advisory may follow."),
    Level.THREAT: N_("Dangerous waves are possible. Each country decides on its own alerts."),
    Level.INFORMATION: N_("The warning center is reporting on an event. A statement does not begin or end a warning."),
    Level.CANCELLATION: N_("The warning center has ended the alert for this area. Currents can stay strong."),
}
BANDS = {
    Threat.ABOVE_3_METERS: N_("waves over 3 meters"),
    Threat.UP_TO_3_METERS: N_("waves of 1-3 meters"),
    Threat.UP_TO_1_METER: N_("waves of 0.3-1 meters"),
    Threat.POTENTIAL: N_("potential"),
    Threat.UNDETERMINED: N_("undetermined"),
    Threat.BELOW_30_CM: N_("waves under 0.3 meters"),
}
CAUSES = {
    Cause.EARTHQUAKE: N_("Earthquake"),
    Cause.VOLCANO: N_("Volcanic activity"),
    Cause.LANDSLIDE: N_("Landslide"),
    Cause.OTHER: N_("Event"),
}
FATES = {Fate.WITHDRAWN: N_("Withdrawn"), Fate.CORRECTED: N_("Replaced by a correction")}
MARKERS = {Status.TEST: N_("TEST"), Status.EXERCISE: N_("EXERCISE")}

ASIDE = re.compile(r" ?\([^()]*+\)")
PREAMBLE = re.compile(r"^(the )?coastal areas (between and including|from) ", re.IGNORECASE)


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1].rsplit(" ", 1)[0] + "…"


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def magnitude(value: float) -> str:
    """One decimal, or two if the centre gave two."""
    return f"{value:.2f}".removesuffix("0")


def is_final_threat(segment: Segment) -> bool:
    return segment.from_text and segment.level is Level.CANCELLATION


class Words:
    """The wording in one language."""

    def __init__(self, language: str, operators_catalogue: str = "") -> None:
        self.language = language
        self.translations = translations(language, operators_catalogue)
        self.gettext = self.translations.gettext

    def name(self, level: Level) -> str:
        return self.gettext(NAMES[level])

    def short_name(self, level: Level) -> str:
        return self.gettext(SHORT_NAMES[level])

    def action(self, level: Level) -> str:
        return self.gettext(ACTIONS[level])

    def meaning(self, level: Level) -> str:
        return self.gettext(MEANINGS[level])

    def band(self, threat: Threat) -> str:
        return self.gettext(BANDS[threat])

    def fate(self, fate: Fate) -> str:
        return self.gettext(FATES[fate])

    def radius(self, segment: Segment) -> str:
        """Nothing, unless the threat is only to the coasts near the earthquake."""
        text = self.gettext("This message is for coasts within %(km)s km of the epicenter.")
        return text % {"km": segment.within_km} if segment.within_km else ""

    def level_of(self, segment: Segment) -> str:
        return self.name(segment.level) + (f" ({self.band(segment.threat)})" if segment.threat else "")

    def marked(self, status: Status, text: str) -> str:
        """Says at the front that a test or an exercise is one."""
        return f"{self.gettext(MARKERS[status])}: {text}" if status in MARKERS else text

    def region(self, code: str) -> str:
        """A region's name, or a country's."""
        return _territories(self.language)[country] if (country := country_of(code)) else self.gettext(REGIONS[code])

    def regions(self, codes: Iterable[str]) -> str:
        return ", ".join(sorted(map(self.region, codes)))

    def cause(self, origin: Origin) -> str:
        if origin.magnitude:
            return self.gettext("Magnitude %(magnitude)s earthquake") % {"magnitude": magnitude(origin.magnitude)}
        name = f" ({origin.name})" if origin.name and origin.name != origin.place else ""
        return self.gettext(CAUSES[origin.cause]) + name

    def event(self, origin: Origin) -> str:
        return f"{self.cause(origin)}, {origin.place}" if origin.place else self.cause(origin)

    def area(self, segment: Segment, bulletin: Bulletin) -> str:
        """Where a segment applies, in full. Never empty."""
        if segment.names_no_place:
            return self.gettext("no place is named yet")
        if segment.area:
            return self._as_part(segment, segment.area)
        if segment.zones:
            return self._parts_of(named_by(segment)) or ", ".join(segment.zones)
        if is_final_threat(segment):
            return self.audience(bulletin)
        if segment.from_text:
            return self.gettext("%(audience)s: see the bulletin") % {"audience": _capital(self.audience(bulletin))}
        if segment.level_unknown:
            return self.gettext("level unknown, see the bulletin")
        served = product(bulletin.product).audience.regions
        if segment.level is not Level.INFORMATION and served:
            return self._parts_of(served)
        return self.event(bulletin.origin)

    def short_area(self, segment: Segment, bulletin: Bulletin, length: int) -> str:
        """The fullest way to say where that fits. A stretch of coast cut short would name the wrong coast."""
        fitting = (place for place in self._ways_to_say_where(segment, bulletin) if 0 < len(place) <= length)
        return next(fitting, self.gettext("the areas named in this bulletin"))

    def audience(self, bulletin: Bulletin) -> str:
        return self.gettext(product(bulletin.product).audience.name)

    def heading(self, bulletin: Bulletin) -> str:
        """Good news says whom it is for, lest another coast take it for its own."""
        if bulletin.withdrawal:
            return self.withdrawn(bulletin)
        name = self.name(bulletin.level)
        return name if bulletin.level.is_alert else self._for(name, bulletin)

    def instruction(self, segment: Segment, bulletin: Bulletin) -> str:
        """The advice of a bulletin that does not mention an area is not for that area."""
        return segment.instruction or (self.action(segment.level) if segment.carried else bulletin.instruction)

    def carried_note(self) -> str:
        return self.gettext("The newest bulletin does not mention this area. The alert has not been cancelled.")

    def withdrawn(self, bulletin: Bulletin) -> str:
        text = self.gettext("Bulletin %(number)s for %(audience)s withdrawn by this site's operator")
        return text % {"number": bulletin.number, "audience": self.audience(bulletin)}

    def withdrawn_because(self, withdrawal: Withdrawal) -> str:
        text = self.gettext(
            "This site's operator, not the warning center, has withdrawn %(identifier)s. The reason: %(reason)s"
        )
        return text % {"identifier": withdrawal.identifier, "reason": withdrawal.reason}

    def restated_note(self) -> str:
        return self.gettext("This site's operator has withdrawn another bulletin. This one is in effect.")

    def threat_passed(self, places: str) -> str:
        return self.gettext("The threat to %(places)s has passed") % {"places": places}

    def headline(self, segment: Segment, entry: Entry) -> str:
        bulletin = entry.bulletin
        level = self.level_of(segment)
        if bulletin.withdrawal:
            return shortened(self.marked(entry.shown_as, self.withdrawn(bulletin)), HEADLINE_LENGTH)

        def worded(area: str) -> str:
            if is_final_threat(segment):
                return f"{self._for(level, bulletin)}: {self.threat_passed(area)}"
            if segment.level is Level.CANCELLATION:  # "Cancellation for the West Coast" would claim all of it.
                return f"{level}: {area} ({self._for(self.gettext('message'), bulletin)})"
            return f"{level if segment.level.is_alert else self._for(level, bulletin)}: {area}"

        room = HEADLINE_LENGTH - len(self.marked(entry.shown_as, worded("")))
        return shortened(self.marked(entry.shown_as, worded(self.short_area(segment, bulletin, room))), HEADLINE_LENGTH)

    def _for(self, what: str, bulletin: Bulletin) -> str:
        return self.gettext("%(what)s for %(audience)s") % {"what": what, "audience": self.audience(bulletin)}

    def title(self, entry: Entry) -> str:
        return self.headline(entry.bulletin.segments[0], entry)

    def region_title(self, entry: Entry, region: str) -> str:
        """Gives the level for that region, never another coast's."""
        name = self.region(region)
        segment = next(iter(coast_covering(region).segments_of(entry.bulletin)), None)
        if entry.bulletin.withdrawal:
            title = f"{name}: {self.withdrawn(entry.bulletin)}"
        elif not segment:
            title = self.gettext("%(region)s: not named in this bulletin") % {"region": name}
        elif region in named_by(segment):
            title = f"{name}: {self.level_of(segment)}"
        else:
            title = f"{name}: {self.level_of(segment)} – {self.short_area(segment, entry.bulletin, 100)}"
        return self.marked(entry.shown_as, title)

    def _ways_to_say_where(self, segment: Segment, bulletin: Bulletin) -> Iterator[str]:
        area = self.area(segment, bulletin)
        yield area
        if not segment.area and not segment.zones:
            yield shortened(area, 80)
        for shorter in (segment.area, ASIDE.sub("", segment.area)) if segment.area else ():
            yield self._as_part(segment, PREAMBLE.sub("", shorter))
        names = segment.zone_names
        for shown in range(min(len(names) - 1, 12), 0, -1):
            counts = {"places": ", ".join(names[:shown]), "count": len(names) - shown}
            yield self.gettext("%(places)s and %(count)s more") % counts
        yield self._parts_of(named_by(segment))
        if not is_final_threat(segment):
            yield self.event(bulletin.origin)

    def _as_part(self, segment: Segment, area: str) -> str:
        is_part = segment.carried and not segment.carried.whole
        return f"{self.gettext('Part of:')} {area}" if is_part else area

    def _parts_of(self, codes: Iterable[str]) -> str:
        names = self.regions(codes)
        return self.gettext("Coastal areas in %(regions)s") % {"regions": names} if names else ""


@cache
def _territories(language: str) -> Mapping[str, str]:
    """Babel is slow to load, so only an operator's own language asks it."""
    if language not in LANGUAGES:
        return {**_territories("en"), **locale_of(language).territories}
    rows = (line.split("\t") for line in country_names_table().split("\n"))
    return {code: names[list(LANGUAGES).index(language)] for code, *names in rows}


@cache
def locale_of(language: str) -> "Locale":
    """English, for a language that Babel does not know."""
    from babel import Locale, UnknownLocaleError

    try:
        return Locale(language)
    except UnknownLocaleError:
        return Locale("en")


@cache
def words(language: str = "en") -> Words:
    return Words(language)
