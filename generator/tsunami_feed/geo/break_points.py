"""Reads an area that the centre gives in words. What cannot be placed in full is not placed at all."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from tsunami_feed.geo.sections import ATLANTIC, PACIFIC, Section, between

CALIFORNIA = "CAL(?:IF|IFORNIA)?"
WASHINGTON = "WASH(?:INGTON)?"
BRITISH_COLUMBIA = "(?:BC|BRITISH COLUMBIA|COLUMBIA BRITANICA)"


def _border(one: str, other: str) -> str:
    sides = f"(?:{one} (?:Y )?{other}|{other} (?:Y )?{one})"
    return f"{sides} (?:BORDER|LINE|COUNTY LINE)|(?:FRONTERA|LINEA) (?:DE |ENTRE )?{sides}"


# The break points that have been written in more than one way.
SPELLINGS = {
    "The Cal./Mexico Border": _border(CALIFORNIA, "MEXICO"),
    "Orange/San Diego Line": _border("ORANGE", "SAN DIEGO"),
    "Mendo/Hum County Line": _border("MENDO(?:CINO)?", "HUM(?:BOLDT)?"),
    "Humboldt/Del Norte Line": _border("HUMBOLDT", "DEL NORTE"),
    "The Oregon/Cal. Border": _border("OREGON", CALIFORNIA),
    "Douglas/Lane Line": _border("DOUGLAS", "LANE"),
    "The Oregon/Wash. Border": _border("OREGON", WASHINGTON),
    "The Wash./BC Border": _border(WASHINGTON, BRITISH_COLUMBIA) + "|SLIP POINT",
    "North Vancouver Island": "NORTH (?:TIP OF )?VANCOUVER ISLAND",
    "The BC/Alaska Border": _border(BRITISH_COLUMBIA, "ALASKA"),
    "Port OConnor": "PORT O ?CONNOR",
    "The Miss./Alabama Border": _border("MISS(?:ISSIPPI)?", "ALABAMA"),
    "The US/Canada Border": _border("U ?S", "CANADA"),
}
NAMES = [each.name for each in (*PACIFIC, *ATLANTIC)]
# Not compiled here, since that takes a hundredth of a second from every start.
BREAK_POINT = r"\b(?:" + "|".join(f"({SPELLINGS.get(name, name.upper())})" for name in NAMES) + r")\b"
# Between two break points stand only the first one's state and the word that joins them.
JOINED = re.compile(r"(?: \w++){0,4}? (?:TO|HASTA|A|AL)(?: THE| LA| EL)? ")
JOINING_WORD = re.compile(r"\b(?:TO|HASTA)\b")
INCLUDING = re.compile(r"(?<!AND )\bINCLU(?:DING|IDO|YENDO)\b")

# British Columbia's sections go by the names of its coasts.
NAMED_SECTIONS = {
    re.compile("NORTH COAST AND HAIDA GWAII|COSTA NORTE Y HAIDA GWAII"): between(
        "North Vancouver Island", "The BC/Alaska Border"
    ),
    re.compile("OUTER WEST COAST OF VANCOUVER|COSTA OESTE EXTERIOR DE LA ISLA DE VANCOUVER"): between(
        "The Wash./BC Border", "North Vancouver Island"
    ),
}
# Waters and islands that the centre adds to a stretch, or alerts alone. Their zones are model-written.
WATERS = {
    "PRIBILOF": "AKZ795",
    "BRISTOL BAY": "AKZ761 AKZ762 AKZ763 AKZ764",
    "UPPER COOK INLET": "AKZ701 AKZ702 AKZ704 AKZ711 AKZ746",
    "LOWER COOK INLET REGION SOUTH OF KALGIN": "AKZ721 AKZ722 AKZ729",
    "NORTHWEST KENAI PENINSULA": "AKZ723",
    "SAN FRANCISCO BAY": "PZZ530 PZZ531 CAZ006 CAZ506 CAZ508",
    "BAHIA DE SAN FRANCISCO": "PZZ530 PZZ531 CAZ006 CAZ506 CAZ508",
    "PUGET SOUND": "PZZ135 WAZ312 WAZ313 WAZ314 WAZ315 WAZ316 WAZ321 WAZ322 WAZ323",
}
WITHIN_A_SECTION = re.compile("COLUMBIA RIVER ESTUARY|JUAN DE FUCA STRAIT|STRAIT OF JUAN DE FUCA")
FILLER = frozenset(
    {"THE", "AND", "OF", "FOR", "ALL", "IN", "STATE", "COAST", "COASTS", "COASTAL", "AREAS", "ISLAND", "ISLANDS"}
    | {"LA", "LAS", "EL", "LOS", "Y", "DE", "DEL", "PARA", "COSTA", "COSTAS", "COSTERAS", "ZONAS", "ISLAS"}
)


class Placed(NamedTuple):
    sections: tuple[Section, ...] = ()
    zones: tuple[str, ...] = ()


@lru_cache(maxsize=512)
def placed(area: str) -> Placed:
    """The sections and zones that the words mean, or none if any part of them is unknown."""
    words = plain_words(area)
    stretches, *included = INCLUDING.split(words)
    sections = _stretches_in(stretches)
    if sections is None or not all(map(_are_known_waters, included)):
        return Placed()
    sections += (section for name, named in NAMED_SECTIONS.items() if name.search(words) for section in named)
    if not sections and not _are_known_waters(words):
        return Placed()
    zones = [zone for section in sections for zone in section.zones]
    zones += (zone for name, codes in WATERS.items() if name in words for zone in codes.split())
    return Placed(tuple(dict.fromkeys(sections)), tuple(dict.fromkeys(zones)))


def names_a_break_point(words: str) -> bool:
    return bool(re.search(BREAK_POINT, plain_words(words)))


def plain_words(area: str) -> str:
    """In capitals, without accents, punctuation, or what stands in brackets."""
    letters = unicodedata.normalize("NFD", re.sub(r"\([^()]*+\)", " ", area[:2000]).upper())
    return " ".join(re.findall(r"[A-Z0-9]+", letters.encode("ascii", "ignore").decode()))


def _stretches_in(words: str) -> list[Section] | None:
    """None if a stretch lacks an end that we know."""
    found = list(re.finditer(BREAK_POINT, words))
    if len(found) % 2 or len(JOINING_WORD.findall(words)) > len(found) // 2:
        return None
    sections = []
    for start, end in zip(found[::2], found[1::2], strict=True):
        stretch = between(*(NAMES[(each.lastindex or 0) - 1] for each in (start, end)))
        if not stretch or not JOINED.fullmatch(words, start.end(), end.start()):
            return None
        sections += stretch
    return sections


def _are_known_waters(words: str) -> bool:
    rest = re.sub("|".join(WATERS), "", WITHIN_A_SECTION.sub("", words))
    return FILLER.issuperset(rest.split())
