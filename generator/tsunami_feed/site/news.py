"""What has happened, in terms of the subjects that the site's files show."""

from collections.abc import Callable, Iterable
from enum import IntEnum, auto
from typing import Any

from tsunami_feed.geo import COASTS, REGIONS, concerned_by, country_of, served_by
from tsunami_feed.model import CENTRES, PRODUCTS, TEST_PRODUCTS, Entry
from tsunami_feed.site.situation import Situation


class Topic(IntEnum):
    """Each comment says what the topic's key is."""

    SETUP = auto()  # nothing: the configuration, templates and certificates
    BULLETIN = auto()  # an entry, and the one before it
    EVENT = auto()  # an event, its backdrop, and the languages to write its page in
    STORY = auto()  # an event whose pages can wait for the feeds: in other languages, or on news under another ID
    ARCHIVE = auto()  # the number of a complete archive feed
    ALERTS = auto()  # nothing: any bulletin, or any change in what is in effect
    CENTRE = auto()  # its code
    PRODUCT = auto()  # its code
    REGION = auto()  # the code of one that a bulletin concerns
    AUDIENCE = auto()  # the code of a region that a bulletin is sent to
    COUNTRY = auto()  # one that a bulletin concerns, as country/MX
    SHEET = auto()  # a month, and which of its archive pages
    YEAR = auto()  # as 2025
    HEARTBEAT = auto()  # what status.json says of the publisher


News = set[tuple[Topic, Any]]


def about(topic: Topic, keys: Iterable[Any]) -> News:
    return {(topic, key) for key in keys}


def _about_coasts(topic: Topic, coasts: Iterable[str]) -> News:
    return {(Topic.COUNTRY if country_of(coast) else topic, coast) for coast in coasts}


def of_a_start(products: Iterable[str], months: Iterable[str]) -> News:
    """Every list that no bulletin owns."""
    coasts = _about_coasts(Topic.REGION, COASTS) | about(Topic.AUDIENCE, REGIONS)
    news = about(Topic.CENTRE, CENTRES) | about(Topic.PRODUCT, [*PRODUCTS, *TEST_PRODUCTS, *products]) | coasts
    return news | about(Topic.YEAR, (month[:4] for month in months)) | {(Topic.SETUP, ""), (Topic.ALERTS, "")}


def of_a_bulletin(entry: Entry, month: str, sheet: int) -> News:
    code, sheets = entry.bulletin.product, [(month, sheet), (month, 1)]  # The first sheet links to the others.
    news = _about_coasts(Topic.AUDIENCE, served_by(entry.bulletin)) | about(Topic.SHEET, sheets)
    news |= {(Topic.PRODUCT, code), (Topic.YEAR, month[:4])}
    return news if code in PRODUCTS else news | {(Topic.SETUP, "")}  # The page of feeds lists it.


def of_an_event(entries: list[Entry]) -> News:
    regions = (region for entry in entries for region in concerned_by(entry.bulletin))
    return (
        about(Topic.CENTRE, (e.bulletin.centre for e in entries))
        | _about_coasts(Topic.REGION, regions)
        | {(Topic.ALERTS, "")}
    )


def of_what_is_in_effect(situation: Situation) -> News:
    bulletins = [entry.bulletin for entry in situation.messages]
    news = _about_coasts(Topic.AUDIENCE, (region for each in bulletins for region in served_by(each)))
    return news | about(Topic.PRODUCT, (each.product for each in bulletins)) | of_an_event(situation.messages)


def between(old: Situation, new: Situation, products: Callable[[], list[str]]) -> News:
    """Apart from the events whose state has changed."""
    if old.doubts != new.doubts:
        return of_a_start(products(), ()) - {(Topic.SETUP, "")}
    return about(Topic.REGION, old.recent_regions ^ new.recent_regions)
