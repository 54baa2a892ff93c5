"""Every path in the site. These are promises to subscribers: add to them, and change none.

Paths are relative to a tree's root: the site itself, or `test/` for test messages.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from tsunami_feed.model import AreaMessage, AuthorityMessage, Bulletin, Entry, Graphic

TEST_TREE = "test/"
LATER_REVISIONS_OF_TEX = "events/P???/*/*/*/*/*/*/r*/*TEX.xml"  # as a pattern
STATUS = "status.json"
SERVICE_WORKER = "service-worker.js"  # at the top, since it can serve only what is below it
SITEMAP = "sitemap.xml"
NOT_FOUND = "404.html"
CERTIFICATE = "cap/certificate.cer"
ALL_FEED = "feeds/all.xml"
ACTIVE_FEED = "feeds/active.xml"
AREAS_FEED = "feeds/areas.xml"
OWN_FEED = "feeds/coast.xml"
AUTHORITY_FEED = "feeds/authority.xml"
AUTHORITY_MESSAGES = "authority/*/CAP.xml"  # as a pattern
OPERATORS_WORDS = "standby/words.bin"
NOTICES_FEED = "feeds/notices.xml"
EVACUATION_ZONES = "places/evacuation.txt"
EXACT_EVACUATION_ZONES = "places/evacuation-exact.txt"
EVACUATION_MAP = "evacuation.svg"
AREAS_GEOJSON = "feeds/areas.geojson"
ACTIVE_GEOJSON = "feeds/active.geojson"
BULLETIN_LIST = "events/js/previous.js"
FEEDS_PAGE = "feeds/index.html"
ARCHIVE_PAGE = "archive/index.html"


@dataclass(frozen=True)
class Tree:
    """The site itself, or its copy for test messages."""

    base_url: str
    test: bool

    def path(self, path: str) -> str:
        """From the site's root."""
        return TEST_TREE + path if self.test else path

    def url(self, path: str) -> str:
        return self.base_url + self.path(path)

    def url_of(self, message: AuthorityMessage) -> str:
        """Where the CAP of one of the authority's messages is. One from the inbox has no address."""
        return self.url(authority_cap(message)) if message.is_signed_here else message.url


def way_up(page: str) -> str:
    """The relative link from a page to the root that its path starts at."""
    return "../" * page.count("/")


def in_language(path: str, language: str) -> str:
    return path if language == "en" else f"{language}/{path}"


def home(language: str = "en") -> str:
    return in_language("index.html", language)


def every_coast(language: str = "en") -> str:
    """The whole ocean's home page, on a site whose own is about one coast."""
    return in_language("coasts/index.html", language)


def coast_map(language: str) -> str:
    return in_language("coast.svg", language)


def evacuation_map(language: str) -> str:
    return in_language(EVACUATION_MAP, language)


def basemap(number: int | str) -> str:
    return places(f"basemap-{number}.txt")


def banner(language: str = "en") -> str:
    return in_language("banner.html", language)


def home_map(language: str) -> str:
    return in_language("map.svg", language)


def close_up(language: str, number: int = 1) -> str:
    return in_language("close-up.svg" if number == 1 else f"close-up-{number}.svg", language)


def checked(language: str) -> str:
    return in_language("checked.html", language)


def places(name: str) -> str:
    """What "My place" reads. Only the site's own script may rely on these."""
    return f"places/{name}"


def levels_page(language: str) -> str:
    return in_language("levels/index.html", language)


def coast_page(coast: str, language: str = "en") -> str:
    """For a region, `CA`, or a country, `country/MX`."""
    kind, _, code = coast.rpartition("/")
    return in_language(f"{'countries' if kind else 'regions'}/{code}/index.html", language)


def coast_year(coast: str, year: int | str) -> str:
    """Its events of one year."""
    return coast_page(coast).replace("index.html", f"{year}.html")


def archive_page(period: str, number: int = 1) -> str:
    """For a year, `2025`, or a month, `2025/07`. A very busy month has further pages."""
    return f"archive/{period}/{'index' if number == 1 else number}.html"


def asset(name: str) -> str:
    return f"assets/{name}"


def certificate(fingerprint: str) -> str:
    return f"cap/certificate-{fingerprint[:16]}.cer"


def product_feed(product: str) -> str:
    return f"feeds/product/{product}.xml"


def coast_feed(coast: str) -> str:
    return f"feeds/{coast}.xml" if "/" in coast else f"feeds/region/{coast}.xml"


def archive_feed(number: int | str) -> str:
    return f"feeds/archive/{number}.xml"


def centre_feed(centre: str) -> str:
    return f"events/xml/{centre}Atom.xml"


def centre_cap(centre: str) -> str:
    return f"events/xml/{centre}CAP.xml"


def centre_tex(centre: str) -> str:
    return f"events/xml/{centre}TEX.xml"


def product_cap(profile: str, product: str) -> str:
    return f"cap/v{profile}/{product}CAP.xml"


def product_json(centre: str, product: str) -> str:
    return f"events/json/{centre}{product}.json"


def product_script(centre: str, product: str) -> str:
    return f"events/js/{centre}{product}.js"


def new_event_folder(bulletin: Bulletin) -> str:
    return f"events/{bulletin.centre}/{bulletin.origin.time or bulletin.issued:%Y/%m/%d}/{bulletin.event_id}/"


def month_of(event_folder: str) -> str:
    """As `2025/07`."""
    return "/".join(event_folder.split("/")[2:4])


def event_page(event_folder: str, language: str = "en") -> str:
    return in_language(event_folder + "index.html", language)


def event_map(event_folder: str) -> str:
    return event_folder + "map.svg"


def close_up_of(whole_map: str, number: int) -> str:
    """For a bulletin's or an event's map."""
    return whole_map.replace("map.svg", f"map-{number}.svg")


def folder(entry: Entry) -> str:
    correction = f"r{entry.revision}/" if entry.revision > 1 else ""
    return f"{entry.event_folder}{entry.bulletin.number}/{entry.bulletin.product}/{correction}"


def bulletin_at(cap_url: str) -> tuple[str, int, str]:
    """The centre, number and product in the URL of a bulletin's CAP. Raises ValueError for any other."""
    centre, _, _, _, _, number, code, *_ = cap_url.rpartition("/events/P")[2].split("/")
    return f"P{centre}", int(number), code


def page(entry: Entry) -> str:
    return folder(entry) + "index.html"


def bulletin_map(entry: Entry) -> str:
    return folder(entry) + "map.svg"


def cap(entry: Entry) -> str:
    return f"{folder(entry)}{entry.bulletin.centre}CAP.xml"


def tex(entry: Entry) -> str:
    return f"{folder(entry)}{entry.bulletin.centre}TEX.xml"


def text(entry: Entry) -> str:
    return f"{folder(entry)}{entry.bulletin.product}.txt"


def json(entry: Entry) -> str:
    return f"{folder(entry)}{entry.bulletin.centre}.json"


def ipaws(entry: Entry, position: int) -> str:
    return f"{folder(entry)}ipaws-{position}.xml"


def area(entry: Entry, message: AreaMessage) -> str:
    return f"{folder(entry)}{message.name}.xml"


def bulletin_copy(seq: int) -> str:
    """For a standby. It is from the site's root, also for a test."""
    return f"standby/{seq // 1000}/{seq}.bin"


def authority_cap(message: AuthorityMessage) -> str:
    """For a message that is signed here. Its time keeps a restored ledger from giving a path out twice."""
    return f"authority/{message.sent:%Y%m%dT%H%M%SZ}-{message.signed_as or message.seq}/CAP.xml"


def messages(entry: Entry) -> dict[str, str]:
    """The path of each of its signed messages, by the name that the ledger keeps it under."""
    for_ipaws = {f"ipaws-{position}": ipaws(entry, position) for position in entry.ipaws}
    return {"cap": cap(entry)} | for_ipaws | {each.name: area(entry, each) for each in entry.areas}


def graphics(listed: Iterable[Graphic], graphics_url: str | None) -> list[tuple[str, str]]:
    """The title and URL of each graphic that has one: from the bulletin, or under the configured folder."""
    return [
        (title, link if is_url else f"{graphics_url}{link}")
        for title, link in listed
        if (is_url := link.startswith(("http://", "https://"))) or graphics_url
    ]
