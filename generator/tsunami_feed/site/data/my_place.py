"""What place.js needs to answer on the reader's own device."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from markupsafe import escape

from tsunami_feed import urls
from tsunami_feed.geo import COUNTRIES, REGIONS, SHARDS, country_names_table, shoreline, town_shards
from tsunami_feed.model import N_, Level
from tsunami_feed.site.theme.formats import compact_json
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import PageWords

# The page holds these in an attribute, so that none is in its text until it is true.
TEXTS = {
    "heading": N_("My place"),
    "town": N_("Town, state, island or ZIP code"),
    "locate": N_("Use my location"),
    "remember": N_("Remember this place on this device"),
    "private": N_("Your position stays on this device."),
    "credit": N_("Towns and ZIP codes:"),
    "here": N_("your location"),
    "working": N_("Checking…"),
    "noMatch": N_("No town matches. Try a larger one nearby, or choose a coast below."),
    "refused": N_("Your location was not shared. Type a town instead."),
    "notFound": N_("Your location could not be found closely enough. Type a town instead."),
    "failed": N_("This site cannot tell: its files could not be loaded. Check local radio or your local officials."),
    "inside": N_("{level} for {place}"),
    "outside": N_("No alert names this place ({place})"),
    "unknown": N_("This site cannot tell whether an alert covers {place}"),
    "check": N_("Check local radio or your local officials."),
    "signs": N_("If the ground shakes long or hard, go to high ground."),
    "arrival": N_("The first wave is forecast for {time} at {site}, {distance} away."),
    "noArrival": N_("No arrival time can be given for this place."),
    "arrivalHere": N_("The first wave is forecast for {time} at {site}."),
    "earliest": N_("The earliest arrival for this coast is {time}."),
    "earliestOnItsStretch": N_(
        "No time is given for this place, and waves may reach it sooner than the earliest on this stretch of coast: "
        "{time} at {site}."
    ),
    "passed": N_("That time has passed, but waves go on for hours."),
    "beyond": N_(
        "A threat message is for coasts within {radius} of the epicenter. This place is about {distance} from it."
    ),
    "countryUnknown": N_("This site cannot tell which country this place is in. A threat message may name yours."),
    "evaluating": N_("The warning center is still evaluating the threat."),
    "forTheTown": N_("This answer is for {place} as a whole, not for the address."),
    "lastSure": N_("This site could last tell at {time}."),
    "lastKnown": N_("This is how it stood at {time}. It may have changed."),
    "mayBeMissing": N_("If your place is not listed, use your location or choose your coast:"),
    "everyCoast": N_("See every coast"),
    "sea": N_("This place is about {distance} from the sea."),
    "shore": N_("This place is at or very near the sea."),
    "inland": N_("Alert zones reach inland. Local evacuation maps decide who must leave."),
    "maps": N_("Evacuation maps"),
    "unplaced": N_("An alert has no exact outline and may include this place: {alert}."),
    "doubt": N_("This site may be missing an alert"),
    "uncancelled": N_("An earlier alert on this coast ran out without a cancellation."),
    "national": N_("A threat message informs national authorities. They decide on alerts and evacuations."),
    "abroad": N_("This site has only the US warning centers' messages. Your own authorities may have issued an alert."),
    "uncovered": N_("The warning centers' bulletins do not cover this coast."),
    "within": N_("{level} in {place}"),
    "near": N_("{level} about {distance} from {place}"),
    "nearAdvice": N_("An alert's edge is not exact. Keep away from the water, and follow local officials."),
    "alsoNear": N_("Also about {distance} away: {level}."),
    "maybe": N_("{level} nearby or possible"),
    "chooseOne": N_("Choose a place from the list."),
    "askForATown": N_("Type a town for its own level and arrival time."),
    "doNotWait": N_("Do not wait for an arrival time: waves can come sooner."),
    "arrived": N_(
        "The first wave was due {time} at {site}, {distance} away. That time has passed, but waves go on for hours."
    ),
    "height": N_("Forecast height at {site}: {height}."),
    "maybeBoat": N_("If you are on a boat:"),
    "boat": N_(
        "At sea, keep your boat in deep water, well away from the coast, until harbor officials say to return. "
        "In a harbor, leave the boat and go to high ground."
    ),
    "offshore": N_("You seem to be about {distance} off the shore."),
    "cancelled": N_(
        "An alert on this coast was cancelled in the last hours. Currents can stay dangerous. Wait for local officials."
    ),
    "page": N_("Page for this coast"),
    "whereYouWere": N_("where you were at {time}"),
    "whereYouWereOnce": N_("where you were earlier"),
    "locateAgain": N_("This may not be where you are now. Use your location again."),
    "townNotFound": N_("“{place}” was not found"),
    "tryAnother": N_("Use your location, or try a larger town nearby."),
    "forTheState": N_("This is for {place} as a whole, and not for the place that you typed:"),
}


def settings_for_script(view: View, language: str, evacuation: dict[str, Any] | None = None) -> str:
    """What the page tells place.js, for an attribute."""
    settings = _settings(view.theme.say(language)) | {"evacuationMaps": view.config.evacuation_maps}
    if evacuation:
        own = dict(evacuation)
        settings |= {"texts": settings["texts"] | own.pop("texts"), "evacuation": own}
    return escape(compact_json(settings))


@lru_cache(maxsize=8)
def _settings(say: PageWords) -> dict[str, Any]:
    return {
        "texts": {key: say.gettext(text) for key, text in TEXTS.items()},
        "levels": {level: [say.name(level), say.action(level)] for level in Level if level.is_alert},
        "regions": {code: say.region(code) for code in REGIONS},
        "countries": " ".join(COUNTRIES),
        "shards": SHARDS,
    }


def gazetteer(view: View, _: str) -> Iterator[Output]:
    """The test tree uses the site's."""
    if not view.tree.test:
        yield Output(urls.places("shores.txt"), shoreline(rough=False).encode())
        yield Output(urls.places("shores-rough.txt"), shoreline(rough=True).encode())
        yield Output(urls.places("countries.txt"), country_names_table().encode())  # for phones that have none
        for number, shard in enumerate(town_shards()):
            yield Output(urls.places(f"towns-{number}.txt"), shard.encode())


def forecast_points(view: View, _: str) -> Iterator[Output]:
    yield Output(urls.places("points.json"), compact_json(view.ledger.forecast_points()).encode())


def arrivals(view: CurrentView, _: str) -> Iterator[Output]:
    """Only an operator's copy of an earlier place.js reads this."""
    sources = {alert.source: standing.twins for standing in view.situation.active for alert in standing.alerts()}
    found = {
        entry.identifier: [
            (site.name, *site.point, site.predicted_arrival.timestamp(), *(site.time_zone or ("UTC", 0)))
            for site in view.bulletins.with_its_twins(entry, twins).sites
            if site.is_forecast_point and site.point and site.predicted_arrival
        ]
        for entry, twins in sources.items()
    }
    yield Output(urls.places("arrivals.json"), compact_json(found).encode())
