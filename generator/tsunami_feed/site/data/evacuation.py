"""The files and words of a coast's evacuation map."""

from __future__ import annotations

from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, Any

from tsunami_feed import urls
from tsunami_feed.config import ZoneKind
from tsunami_feed.model import N_
from tsunami_feed.site.maps.evacuation import Swatch, draw_overview, height_of
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output

if TYPE_CHECKING:
    from tsunami_feed.evacuation import Overview

# Only a page with an evacuation map holds these.
TEXTS = {
    "zoneInside": N_("You are inside the evacuation zone."),
    "zoneNamed": N_("You are inside the evacuation zone: {name}."),
    "zoneAdvice": N_("Leave it when there is a warning, or after a long or strong earthquake."),
    "zoneEdge": N_("You are too near the edge of the evacuation zone to tell."),
    "zoneEdgeAdvice": N_("Act as if you were in it, and go further inland or uphill."),
    "localInside": N_("You are inside the zone for a local tsunami."),
    "localNamed": N_("You are inside the zone for a local tsunami: {name}."),
    "localEdge": N_("You are too near the edge of the zone for a local tsunami to tell."),
    "localAdvice": N_(
        "Leave it after a long or strong earthquake, or when officials say so. If you are unsure, leave."
    ),
    "extremeInside": N_("You are inside the zone for an extreme tsunami."),
    "extremeNamed": N_("You are inside the zone for an extreme tsunami: {name}."),
    "extremeEdge": N_("You are too near the edge of the zone for an extreme tsunami to tell."),
    "extremeAdvice": N_(
        "Leave it when officials warn of an extreme tsunami, or after a long or strong earthquake. "
        "If you are unsure, leave."
    ),
    "actAsInside": N_("Act as if you were in it."),
    "onTheWater": N_("You are on or by the water, and in danger in any tsunami."),
    "onTheWaterAdvice": N_(
        "Leave the shore for high ground when there is an alert, or after a long or strong earthquake."
    ),
    "ifOnTheWater": N_("If you are on or by the water, you are in danger in any tsunami."),
    "inNoZone": N_("Away from the water, this place is in none of the evacuation zones on this map."),
    "shoreHasNoZone": N_("The map has no zone for the shore near here, so treat low ground by the sea as one."),
    "zoneOutside": N_("You are outside the evacuation zone."),
    "zoneOutsideAdvice": N_("Keep away from the water, and follow local officials."),
    "zoneUnmapped": N_("The evacuation map does not cover this place."),
    "zoneUnknown": N_("This site cannot tell whether this place is in an evacuation zone."),
    "zoneUnknownAdvice": N_("Follow the signs and local officials. If you are unsure, go inland or uphill."),
    "zoneForATown": N_("A town's name is not a position. The map shows the evacuation zone around its middle."),
    "zoneFailed": N_("The evacuation zones could not be loaded."),
    "formerZone": N_("For {place}, the map shows: {zone}."),
    "zoneMap": N_("Map of the evacuation zones"),
    "evacuateKey": N_("Evacuation zone"),
    "localKey": N_("Zone for a local tsunami"),
    "extremeKey": N_("Zone for an extreme tsunami"),
    "outsideKey": N_("Outside the zones"),
    "noZoneKey": N_("No zone is drawn"),
    "waterKey": N_("Water"),
    "beyondKey": N_("Beyond the street map"),
    "youKey": N_("Your position"),
    "formerKey": N_("Where you were"),
    "townKey": N_("Middle of the town"),
    "assemblyKey": N_("Assembly area"),
    "zoomIn": N_("Zoom in"),
    "zoomOut": N_("Zoom out"),
    "recentre": N_("Back to the first view"),
    "nearestStreet": N_("Nearest street: {name}"),
    "nearestAssembly": N_("Nearest assembly areas, in a straight line:"),
    "directions": N_("north, northeast, east, southeast, south, southwest, west, northwest"),
    "acrossWater": N_("across water"),
    "inTheZone": N_("inside the evacuation zone"),
    "openInMaps": N_("Open this position in your own maps app"),
    "noBasemap": N_("This map shows no streets or shore."),
    "noShore": N_("This map does not show the shore."),
    "streetsLoading": N_("The streets are loading…"),
    "streetsFailed": N_("Not all streets could be loaded."),
    "fewerStreets": N_("Smaller streets far from the zones are left out."),
    "zonesMissing": N_("Some evacuation zones may be missing from this map."),
    "mapFailed": N_("The map could not be loaded."),
    "osmCredit": N_("© OpenStreetMap contributors"),
}
# Stronger than the close-up's, since a zone is only a line here.
COLOURS = {ZoneKind.EVACUATE: "#d9480f", ZoneKind.LOCAL: "#e0b400", ZoneKind.EXTREME: "#9b6bd1"}


def files(view: View, _: str) -> Iterator[Output]:
    theme = view.theme
    if not (view.own_coast and theme.evacuation):
        return
    yield from (Output(path, text.encode()) for path, text in theme.evacuation.files.items())
    overview = theme.evacuation.overview
    for language in theme.languages:
        say = theme.say(language)
        swatches = {str(kind): Swatch(colour, say.gettext(TEXTS[f"{kind}Key"])) for kind, colour in COLOURS.items()}
        yield Output(urls.evacuation_map(language), draw_overview(overview, swatches, _notes(view, overview, language)))


def for_the_page(view: View, language: str) -> dict[str, Any]:
    """What the coast's home page is told of its evacuation map. The links are from the site's root."""
    theme = view.theme
    if not (view.own_coast and theme.evacuation):
        return {"evacuation_zones": "", "evacuation_files": [], "evacuation_overview": ""}
    links = dict(theme.evacuation_links)
    overview = theme.evacuation.overview
    return {
        "evacuation_zones": links.pop(urls.EVACUATION_ZONES),
        "evacuation_files": [theme.assets["map.js"], *links.values()],
        "evacuation_overview": overview.areas and urls.in_language(theme.assets["evacuation_map"], language),
        "evacuation_overview_height": height_of(overview, len(_notes(view, overview, language))),
    }


def for_the_script(view: View, language: str) -> dict[str, Any]:
    """What "My place" is told of the evacuation map."""
    theme = view.theme
    if not (view.own_coast and theme.evacuation):
        return {}
    zones = view.own_coast.evacuation_zones
    links = theme.evacuation_links
    return {
        "texts": {key: theme.say(language).gettext(text) for key, text in TEXTS.items()},
        "advice": zones.advice_in(language) if zones else {},
        "script": theme.assets["map.js"],
        "exact": links.get(urls.EXACT_EVACUATION_ZONES, ""),
        "basemap": [link for path, link in links.items() if fnmatchcase(path, urls.basemap("*"))],
    }


def _notes(view: View, overview: Overview, language: str) -> list[str]:
    """The lines under the overview's legend."""
    _ = view.theme.say(language).gettext
    notes = [] if overview.is_whole else [_(TEXTS["zonesMissing"])]
    notes.append(_("Evacuation zones: %(operator)s") % {"operator": view.config.speaker})
    notes.append(_(TEXTS["osmCredit"]) if overview.sea else _("The shore is drawn only roughly."))
    return notes
