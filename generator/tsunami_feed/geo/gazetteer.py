"""The towns and the shoreline that "My place" searches, as the files that a browser fetches."""

import re
import unicodedata

from tsunami_feed.geo.packed import packed_text

SHARDS = 24


def shard_of(name: str) -> int:
    """By a name's first two letters, as place.js does it. Each shard has towns of every coast, so it tells no place."""
    letters = re.sub("[^a-z0-9]", "", unicodedata.normalize("NFD", name.lower()))
    letters = re.sub("^(?:saint|st)", "st", letters)
    return sum(weight * ord(letter) for weight, letter in zip((31, 1), letters, strict=False)) % SHARDS


def town_shards() -> list[str]:
    shards: list[list[str]] = [[] for _ in range(SHARDS)]
    for line in packed_text("towns").split("\n"):
        number, _, town = line.partition("\t")
        shards[int(number)].append(town)
    return ["\n".join(shard) for shard in shards]


def shoreline() -> str:
    return packed_text("shores")
