"""The subjects that the site's files show, and which of them each kind of change makes stale."""

from collections.abc import Iterable
from datetime import datetime
from enum import IntEnum, auto
from functools import lru_cache
from typing import Any, NamedTuple

from tsunami_feed.geo import COASTS, REGIONS, concerned_by, country_of, served_by
from tsunami_feed.model import CENTRES, PRODUCTS, TEST_PRODUCTS, Entry, Event
from tsunami_feed.site.view.situation import Situation, Surroundings


class Topic(IntEnum):
    """Each comment says what the topic's key is."""

    SETUP = auto()  # nothing: the configuration, templates and certificates
    BULLETIN = auto()  # an Entry
    EVENT = auto()  # an EventPage
    EVENT_DETAILS = auto()  # an event whose pages can wait for the feeds: in other languages, or under another ID
    ARCHIVE = auto()  # the number of a complete archive feed
    ALERTS = auto()  # nothing: any bulletin, or any change in what is in effect
    CENTRE = auto()  # its code
    PRODUCT = auto()  # its code
    REGION = auto()  # the code of one that a bulletin concerns
    AUDIENCE = auto()  # the code of a region that a bulletin is sent to
    COUNTRY = auto()  # one that a bulletin concerns, as country/MX
    ARCHIVE_PAGE = auto()  # an ArchivePage
    COAST_YEAR = auto()  # a CoastYear
    YEAR = auto()  # as 2025
    HEARTBEAT = auto()  # a Heartbeat


class Subject(NamedTuple):
    topic: Topic
    key: Any = ""


class EventPage(NamedTuple):
    event: Event
    surroundings: Surroundings
    languages: tuple[str, ...]


class ArchivePage(NamedTuple):
    month: str
    number: int


class CoastYear(NamedTuple):
    year: int  # first, so that the coasts of one year are rendered together, from the same bulletins
    coast: str


class Heartbeat(NamedTuple):
    generated: datetime
    due: datetime | None
    revision: str  # changes whenever a page may have


Subjects = frozenset[Subject]
SETUP = Subject(Topic.SETUP)
ALERTS = Subject(Topic.ALERTS)


def about(topic: Topic, keys: Iterable[Any]) -> Subjects:
    return frozenset(Subject(topic, key) for key in keys)


def of_a_start(products: Iterable[str], months: Iterable[str]) -> Subjects:
    """Every list that no bulletin owns."""
    return of_a_doubt(products) | about(Topic.YEAR, (month[:4] for month in months)) | {SETUP}


def of_a_doubt(products: Iterable[str]) -> Subjects:
    """Every current feed, and every page that could give an all-clear."""
    coasts = _about_coasts(Topic.REGION, COASTS) | about(Topic.AUDIENCE, REGIONS)
    feeds = about(Topic.CENTRE, CENTRES) | about(Topic.PRODUCT, [*PRODUCTS, *TEST_PRODUCTS, *products])
    return coasts | feeds | {ALERTS}


def of_a_first_warning() -> Subjects:
    """The lists that a warning from either centre may have to wait for."""
    return frozenset(each for each in of_a_doubt(()) if each.topic is not Topic.COUNTRY)


def of_a_bulletin(entry: Entry, page: ArchivePage) -> Subjects:
    code = entry.bulletin.product
    stale = _of_a_place_in_the_archive(page) | _about_coasts(Topic.AUDIENCE, served_by(entry.bulletin))
    stale |= {Subject(Topic.PRODUCT, code)}
    return stale if code in PRODUCTS else stale | {SETUP}  # The page of feeds lists it.


def of_past_years(entries: list[Entry]) -> Subjects:
    """The pages of past events that list this one. A country also lists the message that ended its threat."""
    coasts = frozenset(coast for entry in entries for coast in concerned_by(entry.bulletin))
    return _of_years(coasts, frozenset(entry.at.year for entry in entries))


def of_an_event(entries: list[Entry]) -> Subjects:
    coasts = _about_coasts(Topic.REGION, (coast for entry in entries for coast in concerned_by(entry.bulletin)))
    return coasts | about(Topic.CENTRE, (entry.bulletin.centre for entry in entries)) | {ALERTS}


def of_what_is_in_effect(situation: Situation) -> Subjects:
    bulletins = [entry.bulletin for entry in situation.messages]
    audiences = _about_coasts(Topic.AUDIENCE, (region for each in bulletins for region in served_by(each)))
    return audiences | about(Topic.PRODUCT, (each.product for each in bulletins)) | of_an_event(situation.messages)


def of_coasts(coasts: Iterable[str]) -> Subjects:
    return _about_coasts(Topic.REGION, coasts)


def of_their_feeds(coasts: Iterable[str]) -> Subjects:
    return _about_coasts(Topic.AUDIENCE, coasts)


def _about_coasts(topic: Topic, coasts: Iterable[str]) -> Subjects:
    return _about_these_coasts(topic, frozenset(coasts))


# An archive asks for the same few sets thousands of times.
@lru_cache(maxsize=64)
def _of_a_place_in_the_archive(page: ArchivePage) -> Subjects:
    pages = about(Topic.ARCHIVE_PAGE, [page, page._replace(number=1)])  # The first links to the others.
    return pages | {Subject(Topic.YEAR, page.month[:4])}


@lru_cache(maxsize=64)
def _of_years(coasts: frozenset[str], years: frozenset[int]) -> Subjects:
    return about(Topic.COAST_YEAR, (CoastYear(year, coast) for coast in coasts for year in years))


@lru_cache(maxsize=256)
def _about_these_coasts(topic: Topic, coasts: frozenset[str]) -> Subjects:
    return frozenset(Subject(Topic.COUNTRY if country_of(coast) else topic, coast) for coast in coasts)
