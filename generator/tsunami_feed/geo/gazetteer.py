"""The towns and the shoreline that "My place" searches, as the files that a browser fetches."""

import re
import unicodedata
from collections.abc import Container, Iterable, Sequence
from itertools import accumulate, pairwise

from tsunami_feed.geo.packed import packed_rows, packed_text

SHARDS = 48
SHORT_FORMS = {"saint": "st", "sainte": "st", "ste": "st", "ft": "fort", "mt": "mount"}


def letters_of(name: str) -> str:
    """As place/spelling.js does it."""
    words = re.findall("[a-z0-9]+", re.sub("[\u0300-\u036f'’ʻ‘`]", "", unicodedata.normalize("NFD", name.lower())))
    return "".join(SHORT_FORMS.get(word, word) for word in words)


def shard_of(name: str) -> int:
    """By a name's first two letters, or a ZIP code's last two digits. So each shard has places of every coast."""
    letters = letters_of(name)
    letters = letters[3:] if re.match(r"\d{5}", letters) else re.sub("^saint", "st", letters)
    return sum(weight * ord(letter) for weight, letter in zip((31, 1), letters, strict=False)) % SHARDS


def as_steps(line: Iterable[Sequence[float]], units: int) -> str:
    """Longitudes and latitudes, each as the step from the one before, in fractions of a degree."""
    points = [(round(units * lon), round(units * lat)) for lon, lat in line]
    return " ".join(f"{b[0] - a[0]} {b[1] - a[1]}" for a, b in pairwise([(0, 0), *points]) if a != b)


def town_shards() -> list[str]:
    shards: list[list[str]] = [[] for _ in range(SHARDS)]
    for line in packed_text("towns").split("\n"):
        number, _, town = line.partition("\t")
        shards[int(number)].append(town)
    return ["\n".join(shard) for shard in shards]


def from_steps(steps: str, units: int) -> list[tuple[float, float]]:
    numbers = list(map(int, steps.split()))
    return [
        (lon / units, lat / units) for lon, lat in zip(accumulate(numbers[::2]), accumulate(numbers[1::2]), strict=True)
    ]


def shores_of(coasts: Container[str]) -> list[tuple[str, list[tuple[float, float]]]]:
    """The rough shoreline of some coasts, as runs that each have their coast."""
    rows = (row for row in packed_rows("shores") if row[0] in coasts)
    return [(coast, line) for coast, steps in rows if len(line := from_steps(steps, 100)) > 1]


def shoreline(*, rough: bool) -> str:
    """The rough one tells only whose coast is nearest, and comes sooner on a slow network."""
    return packed_text("shores-rough" if rough else "shores")
