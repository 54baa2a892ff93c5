"""The countries that threat messages serve, and the places that they name."""

import re
import unicodedata
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import NamedTuple

from tsunami_feed.geo.packed import packed_rows, packed_text
from tsunami_feed.model import CARIBBEAN, PACIFIC, Bulletin, Segment, product

# By ISO code. The US, its territories and Canada have regions instead.
OCEANS = {
    "Pacific": (
        "AQ", "AU", "BN", "CK", "CL", "CN", "CO", "CR", "EC", "FJ", "FM", "GT", "HK", "HN", "ID", "JP", "KH", "KI",
        "KP", "KR", "MH", "MO", "MX", "MY", "NC", "NF", "NI", "NR", "NU", "NZ", "PA", "PE", "PF", "PG", "PH", "PN",
        "PW", "RU", "SB", "SG", "SV", "TH", "TK", "TL", "TO", "TV", "TW", "UM", "VN", "VU", "WF", "WS",
    ),
    "Caribbean": (
        "AG", "AI", "AW", "BB", "BL", "BM", "BQ", "BR", "BS", "BZ", "CO", "CR", "CU", "CW", "DM", "DO", "GD", "GF",
        "GP", "GT", "GY", "HN", "HT", "JM", "KN", "KY", "LC", "MF", "MQ", "MS", "MX", "NI", "PA", "SR", "SX", "TC",
        "TT", "VC", "VE", "VG",
    ),
}  # fmt: skip
COUNTRIES = sorted({code for codes in OCEANS.values() for code in codes})
PREFIX = "country/"  # Colombia's code is not a state's, but Panama's is Pennsylvania's.
COLUMN_WIDTH = 15
SHORT_FORMS = {"ST": "SAINT", "NW": "NORTHWESTERN", "N": "NORTHERN"}
FILLER = {"THE", "OF", "AND", "ISLAND", "ISLANDS", "IS", "ATOLL"}


class KnownPlace(NamedTuple):
    """A country or island that the threat messages name."""

    name: str  # in English
    coast: str  # the region or country whose page shows it, if any
    is_country: bool


def coast_of(country: str) -> str:
    return PREFIX + country


def country_of(coast: str) -> str:
    """Nothing for a region."""
    return coast.partition(PREFIX)[2]


def country_names_table() -> str:
    """A line for every country: its ISO code, and its name in each built-in language."""
    return packed_text("country-names")


def ocean_of(bulletin: Bulletin) -> str:
    return {PACIFIC: "Pacific", CARIBBEAN: "Caribbean"}.get(product(bulletin.product).audience, "")


@lru_cache(maxsize=1024)
def place_named(name: str) -> KnownPlace | None:
    return _places().get(_plain(name))


def names_for(coast: str) -> list[str]:
    """The names by which a threat message would name all of a country: its own, or else those of its islands."""
    places = sorted({place for place in _places().values() if place.coast == coast})
    return [place.name for place in places if place.is_country][:1] or [place.name for place in places]


@lru_cache(maxsize=1024)
def place_starting(written: str) -> str:
    """The name of the place that a table means, though it may have been cut to fit its column. Nothing if unknown."""
    if written.upper().partition(" ")[0] in FILLER:
        return ""
    if place_named(written):
        return written
    cut = _plain(written) if len(written) >= COLUMN_WIDTH - 1 else ""
    return next(
        (place.name.upper().replace("&", "AND") for name, place in _places().items() if cut and name.startswith(cut)),
        "",
    )


def seems_garbled(name: str) -> bool:
    """Whether an unknown name is nearly a known one, or two run together. A place that is merely new is neither."""
    letters = _plain(name)
    known = _places()
    if not letters or re.search(r"[^\w .'()-]|\d", name) or get_close_matches(letters, known, n=1, cutoff=0.75):
        return True
    halves = ((letters[:cut].strip(), letters[cut:].strip()) for cut in range(min(len(letters), 80) + 1))
    are_two = any(
        any(each.startswith(start) for each in known) and any(each.endswith(end) for each in known)
        for start, end in halves
    )
    return are_two or any(f" {each} " in f" {letters} " for each in known)


def names_in(segment: Segment) -> tuple[str, ...]:
    """Its places one by one, though they came as a sentence."""
    return segment.zone_names or split_places(segment.region_name)


@lru_cache(maxsize=256)
def split_places(sentence: str) -> tuple[str, ...]:
    names: list[str] = []
    for item in filter(None, map(str.strip, re.split(r"[,;]|\.{3}", sentence))):
        # The longest name wins, since TRINIDAD AND TOBAGO is one place.
        parts = [part for part in re.split(r"(?i)(?:^| )(?:AND|Y) ", item) if part]
        while parts:
            length = next((n for n in (3, 2) if len(parts) >= n and place_named(" ".join(parts[:n]))), 1)
            names.append(" AND ".join(parts[:length]))
            del parts[:length]
    return tuple(names)


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFKD", re.sub(r"\([^()]*\)|[.'’]", "", name)).encode("ascii", "ignore").decode()
    words = (SHORT_FORMS.get(word, word) for word in re.findall("[A-Z]+", letters.upper()))
    # Sint Maarten and Saint Martin stay apart by their second words.
    return " ".join(word.replace("SINT", "SAINT") for word in words if word not in FILLER)


@cache
def _places() -> dict[str, KnownPlace]:
    return {
        _plain(name): KnownPlace(names.partition("|")[0], coast, kind == "country")
        for kind, _, coast, names, _ in packed_rows("coasts")
        if kind != "canada"
        for name in names.split("|")
    }
