"""Every kind of file in the site: its paths, what makes it stale, how urgent it is, and how it is served."""

import re
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from fnmatch import fnmatchcase
from functools import cache
from pkgutil import resolve_name
from typing import Any, NamedTuple

from tsunami_feed import urls
from tsunami_feed.model import grouped
from tsunami_feed.site.feeds.atom import CAP_TYPE
from tsunami_feed.site.staleness.subjects import Subject, Topic
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output, Rendered
from tsunami_feed.wording import LANGUAGE_CODE

CONTENT_SECURITY_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'"
TYPES = {
    "html": "text/html; charset=utf-8", "txt": "text/plain; charset=utf-8", "css": "text/css; charset=utf-8",
    "js": "text/javascript; charset=utf-8", "xml": "application/xml", "json": "application/json",
    "geojson": "application/geo+json", "cer": "application/x-pem-file", "svg": "image/svg+xml", "png": "image/png",
    "jpg": "image/jpeg", "jpeg": "image/jpeg", "gif": "image/gif", "webp": "image/webp",
}  # fmt: skip
ATOM_TYPE = "application/atom+xml"
CACHE_SECONDS = 5  # long enough for a cache to absorb a crowd, and short enough for a warning
BRIEFLY = f"public, max-age={CACHE_SECONDS}"
FOR_AN_HOUR = "public, max-age=3600"
FOR_EVER = "public, max-age=31536000, immutable"
OWN = "events/P???/*"  # an event's or a bulletin's folder
HOME_PAGES = [urls.home(), urls.every_coast(), urls.home_map("en"), urls.coast_map("en"), "close-up*.svg"]
EVACUATION_FILES = [urls.EVACUATION_ZONES, urls.EXACT_EVACUATION_ZONES, urls.basemap("*"), urls.EVACUATION_MAP]
TREE_AND_LANGUAGE = re.compile(f"({urls.TEST_TREE})?({LANGUAGE_CODE.pattern}/)?")


class Urgency(IntEnum):
    """The order of uploads, so that nothing is linked before it is there. The ledger stores these."""

    OWN = 0  # what the lists link to: a bulletin's own files, its event's page, and the styles
    FEED = 1
    PAGE = 2
    ROUTINE = 3  # a list that shows no new bulletin or alert
    STATUS = 4


class Kind(NamedTuple):
    paths: list[str]  # as patterns, in any tree and language
    stale_on: Topic
    urgency: Urgency
    renderer: str  # a module of this package and its function
    content_type: str = ""  # if the extension does not tell it
    cache_control: str = BRIEFLY
    is_outside_the_trees: bool = False

    def render(self, view: View, key: Any) -> Iterable[Output]:
        """Given a CurrentView for a list, and the topic's key. A build loads only the renderers that it uses."""
        return _renderer(self.renderer)(view, key)


@cache
def _renderer(name: str) -> Callable[[Any, Any], Iterable[Output]]:
    function: Callable[[Any, Any], Iterable[Output]] = resolve_name(f"{__package__}.{name}")
    return function


# In the order of writing. Whatever is not needed to show a warning in English waits for the main feeds.
KINDS = [
    Kind(["cap/certificate*"], Topic.SETUP, Urgency.OWN, "data.documents:certificates"),
    Kind([urls.asset("*")], Topic.SETUP, Urgency.OWN, "data.documents:assets", "", FOR_AN_HOUR),
    Kind(
        [f"{OWN}CAP.xml", f"{OWN}/ipaws-*", f"{OWN}/area-*.xml"],
        Topic.BULLETIN,
        Urgency.OWN,
        "data.documents:messages",
        CAP_TYPE,
        FOR_EVER,
    ),
    Kind(["standby/*/*.bin"], Topic.BULLETIN, Urgency.OWN, "data.standby:bulletin_copy", is_outside_the_trees=True),
    Kind([f"{OWN}TEX.xml", f"{OWN}.txt"], Topic.BULLETIN, Urgency.OWN, "data.documents:originals", "", FOR_EVER),
    Kind([f"{OWN}.json"], Topic.BULLETIN, Urgency.OWN, "data.documents:as_json"),
    Kind([f"{OWN}/index.html", f"{OWN}/map*.svg"], Topic.BULLETIN, Urgency.OWN, "pages.events:bulletin"),
    Kind([f"{OWN}/index.html", f"{OWN}/map*.svg"], Topic.EVENT, Urgency.OWN, "pages.events:event"),
    Kind([urls.archive_feed("*")], Topic.ARCHIVE, Urgency.OWN, "feeds.lists:archive", ATOM_TYPE),
    Kind([urls.AUTHORITY_MESSAGES], Topic.ALERTS, Urgency.OWN, "data.authority:recent_messages", CAP_TYPE, FOR_EVER),
    Kind([urls.AUTHORITY_MESSAGES], Topic.SETUP, Urgency.OWN, "data.authority:every_message", CAP_TYPE, FOR_EVER),
    Kind([urls.OPERATORS_WORDS], Topic.ALERTS, Urgency.OWN, "data.standby:operators_words"),
    Kind([urls.AUTHORITY_FEED], Topic.ALERTS, Urgency.FEED, "feeds.authority:authority", ATOM_TYPE),
    Kind([urls.OWN_FEED], Topic.ALERTS, Urgency.FEED, "feeds.lists:own_coast", ATOM_TYPE),
    Kind(HOME_PAGES, Topic.ALERTS, Urgency.PAGE, "pages.own_coast:home"),
    Kind([urls.ACTIVE_FEED], Topic.ALERTS, Urgency.FEED, "feeds.lists:active", ATOM_TYPE),
    Kind([urls.AREAS_FEED], Topic.ALERTS, Urgency.FEED, "feeds.lists:areas", ATOM_TYPE),
    Kind([urls.centre_feed("*")], Topic.CENTRE, Urgency.FEED, "feeds.lists:centre", ATOM_TYPE),
    Kind([urls.centre_cap("*")], Topic.CENTRE, Urgency.FEED, "data.documents:centre_cap", CAP_TYPE),
    Kind([urls.centre_tex("*")], Topic.CENTRE, Urgency.FEED, "data.documents:centre_tex"),
    Kind([urls.product_cap("*", "*")], Topic.PRODUCT, Urgency.FEED, "data.documents:product_cap", CAP_TYPE),
    Kind(["events/json/P*", "events/js/P*"], Topic.PRODUCT, Urgency.FEED, "data.documents:newest_json"),
    Kind([urls.ACTIVE_GEOJSON], Topic.ALERTS, Urgency.FEED, "data.geojson:active"),
    Kind([urls.AREAS_GEOJSON], Topic.ALERTS, Urgency.FEED, "data.geojson:areas"),
    Kind([urls.coast_feed("*")], Topic.AUDIENCE, Urgency.FEED, "feeds.lists:coast", ATOM_TYPE),
    Kind([urls.product_feed("*")], Topic.PRODUCT, Urgency.FEED, "feeds.lists:product", ATOM_TYPE),
    Kind([urls.BULLETIN_LIST], Topic.ALERTS, Urgency.FEED, "feeds.lists:bulletin_list"),
    Kind([urls.ALL_FEED], Topic.ALERTS, Urgency.FEED, "feeds.lists:everything", ATOM_TYPE),
    Kind(
        HOME_PAGES,
        Topic.ALERTS,
        Urgency.PAGE,
        "pages.overviews:home",
    ),
    Kind([urls.NOTICES_FEED], Topic.ALERTS, Urgency.FEED, "feeds.notices:notices", ATOM_TYPE),
    Kind([urls.places("in-effect-*")], Topic.ALERTS, Urgency.FEED, "data.in_effect:in_effect"),
    Kind([urls.places("arrivals.json")], Topic.ALERTS, Urgency.FEED, "data.my_place:arrivals"),
    Kind([f"{OWN}/index.html", f"{OWN}/map*.svg"], Topic.EVENT_DETAILS, Urgency.OWN, "pages.events:in_every_language"),
    Kind([urls.coast_feed("country/*")], Topic.COUNTRY, Urgency.FEED, "feeds.lists:coast", ATOM_TYPE),
    Kind([urls.coast_page("*")], Topic.REGION, Urgency.PAGE, "pages.overviews:coast"),
    Kind([urls.coast_page("country/*")], Topic.COUNTRY, Urgency.PAGE, "pages.overviews:coast"),
    Kind([urls.places("points.json")], Topic.ALERTS, Urgency.ROUTINE, "data.my_place:forecast_points"),
    Kind(EVACUATION_FILES, Topic.SETUP, Urgency.ROUTINE, "data.evacuation:files"),
    Kind([urls.places("*.txt")], Topic.SETUP, Urgency.ROUTINE, "data.my_place:gazetteer", "", FOR_AN_HOUR),
    Kind([urls.levels_page("en"), urls.NOT_FOUND], Topic.SETUP, Urgency.ROUTINE, "pages.overviews:guides"),
    Kind([urls.FEEDS_PAGE], Topic.SETUP, Urgency.ROUTINE, "pages.overviews:feeds"),
    Kind(["archive/????/??/*"], Topic.ARCHIVE_PAGE, Urgency.ROUTINE, "pages.archive:month"),
    Kind([urls.archive_page("????")], Topic.YEAR, Urgency.ROUTINE, "pages.archive:years"),
    Kind(
        [urls.coast_year(each, "????") for each in ("*", "country/*")],
        Topic.COAST_YEAR,
        Urgency.ROUTINE,
        "pages.archive:of_a_coast",
    ),
    Kind([urls.ARCHIVE_PAGE], Topic.ALERTS, Urgency.ROUTINE, "pages.archive:years"),
    Kind([urls.SITEMAP], Topic.ALERTS, Urgency.ROUTINE, "data.summaries:sitemap"),
    Kind([urls.SERVICE_WORKER], Topic.SETUP, Urgency.ROUTINE, "data.documents:service_worker"),
    Kind([urls.checked("en")], Topic.HEARTBEAT, Urgency.STATUS, "pages.heartbeat:checked"),
    Kind([urls.banner()], Topic.HEARTBEAT, Urgency.STATUS, "pages.heartbeat:banner"),
    Kind([urls.STATUS], Topic.HEARTBEAT, Urgency.STATUS, "data.summaries:status"),
]


def render(view: View, stale: Iterable[Subject], at_best: Urgency = Urgency.OWN) -> Iterator[Rendered]:
    """The files that show these subjects, in the order of KINDS."""
    by_topic = grouped(stale, lambda subject: subject.topic)
    for kind in KINDS:
        for subject in by_topic.get(kind.stale_on, ()):
            for path, data, owner in kind.render(view, subject.key):
                from_the_root = path if kind.is_outside_the_trees else view.tree.path(path)
                yield Rendered(from_the_root, data, owner, int(max(kind.urgency, at_best)))


def kind_of(path: str) -> Kind | None:
    plain = TREE_AND_LANGUAGE.sub("", path, count=1)
    return next((kind for kind in KINDS if any(fnmatchcase(plain, pattern) for pattern in kind.paths)), None)


def content_type(path: str) -> str:
    kind = kind_of(path)
    return (kind and kind.content_type) or TYPES.get(path.rpartition(".")[2], "application/octet-stream")


def cache_control(path: str) -> str:
    return kind.cache_control if (kind := kind_of(path)) else BRIEFLY


def is_never_rewritten(path: str) -> bool:
    return cache_control(path) == FOR_EVER
