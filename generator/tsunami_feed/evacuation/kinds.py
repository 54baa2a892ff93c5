"""Tells from a file's own words which polygons are to be left. It never guesses at danger against those words."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from tsunami_feed.config import ZoneKind
from tsunami_feed.evacuation.faults import FaultError, listed
from tsunami_feed.evacuation.reading import Feature

GIVE_THE_KINDS = "Run `tsunami-feed zones` on it, and put the lines that it prints in config.yaml."
# The words that Hawaii, California and Oregon publish, without those in FILLER.
KNOWN = {
    "evacuation": ZoneKind.EVACUATE,
    "hazard": ZoneKind.EVACUATE,
    "yes hazard": ZoneKind.EVACUATE,
    "distant": ZoneKind.EVACUATE,
    "distant evacuation": ZoneKind.EVACUATE,
    "local": ZoneKind.LOCAL,
    "local evacuation": ZoneKind.LOCAL,
    "local cascadia earthquake": ZoneKind.LOCAL,
    "extreme": ZoneKind.EXTREME,
    "extreme evacuation": ZoneKind.EXTREME,
    "safe": ZoneKind.SAFE,
    "outside hazard": ZoneKind.SAFE,
    "outside known hazard": ZoneKind.SAFE,
    "no outside hazard": ZoneKind.SAFE,
}
FILLER = {"tsunami", "zone", "zones", "area", "areas", "and"}
MOST_WORDS_OF_A_LABEL = 6
NOT_PLAIN_DANGER = re.compile(
    r"\b(safe|safezones?|safety (zone|area)|outside|not|non|none|local|extreme|assembly|high(er)? ground|green zone"
    r"|(?<!wildlife )(shelters?|refuge)\b(?! (cove|island|bay|point))|evacuate to"
    r"|(no|low) (tsunami|evac\w*|hazard|risk|inund\w*|flood\w*)"
    r"|segur\w+|refugio|fuera|encuentro|extrem[ao]|hors|sure|securite|rassemblement)\b"
    r"|^(green|dry|dry land|uplands?|out|unaffected|minimal)$"
)
# A sentence of advice has those words too, as in "Leave, and go to a safe place".
DESCRIBES_SAFE_GROUND = re.compile(r"^(safe|outside|no|not)\b|\b(is|are|lies) (a )?(safe|outside|not)\b|to this area")
YES = {"yes", "y", "true", "t", "1", "si", "oui"}
NO = {"no", "n", "false", "f", "0", "non"}
FIELD_OF_DANGER = re.compile("evac|hazard|inund|flood|danger|risk|tsunami")
FIELD_OF_SAFETY = re.compile("safe|outside|extreme")
FIELD_OF_CODES = re.compile("type|kind|class|code|categ|status|level")


class Kinds(NamedTuple):
    """The kind of each value of one field. Without a field, every polygon is to be left."""

    field: str
    by_value: dict[str, ZoneKind]

    def of(self, feature: Feature) -> ZoneKind | None:
        """None if its value has not been given a kind."""
        if not self.field:
            return ZoneKind.EVACUATE
        value = feature.value_of(self.field)
        alike = (kind for each, kind in self.by_value.items() if each.casefold().split() == value.casefold().split())
        return self.by_value.get(value) or next(alike, None)


def known_kind(value: str) -> ZoneKind | None:
    return KNOWN.get(" ".join(word for word in _plain(value).split() if word not in FILLER))


def names_another_kind(layer: str) -> bool:
    """Whether a layer's name says that it is safe ground or a lesser zone. An agency can publish each kind alone."""
    return not {"safe", "extreme", "local"}.isdisjoint(_plain(layer).split())


def values_by_field(features: Sequence[Feature]) -> dict[str, list[str]]:
    """Each field's different values, in the file's order. A feature that lacks the field has an empty one."""
    fields = dict.fromkeys(field for each in features for field in each.values)
    return {field: list(dict.fromkeys(each.values.get(field, "") for each in features)) for field in fields}


def evident_kinds(features: Sequence[Feature]) -> Kinds:
    """The kinds that a file's values make plain. Raises FaultError if they leave a doubt."""
    fields = values_by_field(features).items()
    known = [kinds for field, values in fields if (kinds := _all_known(field, values))]
    telling = [kinds for kinds in known if set(kinds.by_value.values()) != {ZoneKind.EVACUATE}]
    if any(len({kinds.of(each) for kinds in telling}) > 1 for each in features):
        raise FaultError(f"its fields {listed([each.field for each in telling])} disagree", GIVE_THE_KINDS)
    chosen = next(iter(telling or known), Kinds("", {}))
    to_be_left = [each for each in features if chosen.of(each) is ZoneKind.EVACUATE]
    # Where one field tells the kinds apart, the others are free to say anything but "safe".
    doubted = _called_safe(to_be_left) if telling else doubtful_fields(to_be_left)
    for field, values in doubted.items():
        what = f'it is not plain which polygons are to be left: "{field}" has {listed(values)}'
        raise FaultError(what, GIVE_THE_KINDS)
    return chosen


def doubtful_fields(features: Sequence[Feature]) -> dict[str, list[str]]:
    """The fields that suggest that some polygons are not for every warning, each with the values that do."""
    fields = values_by_field(features).items()
    worded = {field: suspect for field, values in fields if (suspect := list(filter(_suggests_otherwise, values)))}
    return worded | {field: values for field, values in fields if field not in worded and _are_codes(field, values)}


def _called_safe(features: Sequence[Feature]) -> dict[str, list[str]]:
    fields = values_by_field(features).items()
    return {field: [value] for field, values in fields for value in values if known_kind(value) is ZoneKind.SAFE}


def _all_known(field: str, values: list[str]) -> Kinds | None:
    by_value = {value: kind for value in values if (kind := known_kind(value))}
    return Kinds(field, by_value) if len(by_value) == len(values) else None


def _suggests_otherwise(value: str) -> bool:
    words = "" if "://" in value else _plain(value)
    pattern = NOT_PLAIN_DANGER if len(words.split()) <= MOST_WORDS_OF_A_LABEL else DESCRIBES_SAFE_GROUND
    return bool(pattern.search(words))


def _are_codes(field: str, values: list[str]) -> bool:
    """Whether a field's values are flags or codes that may stand for kinds."""
    name = field.lower()
    given = set(map(_plain, values)) - {""}
    if given <= YES | NO:
        against = YES if FIELD_OF_SAFETY.search(name) else NO if FIELD_OF_DANGER.search(name) else set()
        is_split = given & YES and given & NO and given != {"0", "1"}  # 0 and 1 can be the rows' numbers.
        if given & against or is_split:
            return True
    return bool(FIELD_OF_CODES.search(name)) and len(given) > 1 and all(len(each) == 1 for each in given)


def _plain(value: str) -> str:
    """In small letters, without accents or punctuation, and with the words of "SafeArea" apart."""
    letters = unicodedata.normalize("NFKD", value).encode("ascii", "ignore").decode()
    return " ".join(re.findall("[a-z0-9]+", re.sub("([a-z])([A-Z])", r"\1 \2", letters).lower()))
