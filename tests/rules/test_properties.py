"""What must hold of any event in text, whatever its routes do to it."""

import random
from contextlib import suppress

import pytest

from tests.support.bulletins import at
from tests.support.model import RANKS
from tests.support.texts import WRAPPINGS, part, worded_text, zoned_text
from tests.support.values import Held
from tsunami_feed import TexError

COASTS = {
    "ORZ021-022": "The Oregon/Cal. Border to Douglas/Lane Line, Oregon",
    "AKZ781": "Chignik Bay, Alaska to Unimak Pass, Alaska",
    "AKZ785": "Unimak Pass, Alaska to Samalga Pass, Alaska",
}
LATER = at(125)
every_seed = pytest.mark.parametrize("seed", range(30))


def event(chance):
    """Five bulletins, each with zones, in words, or both."""
    texts = []
    levels = {}
    for number in range(1, 6):
        named = {
            zones: chance.choice([*RANKS, None] if zones in levels else [*RANKS])
            for zones in chance.sample([*COASTS], 2)
        }
        parts = [part(level or levels[zones], zones, "NEW" if level else "CAN") for zones, level in named.items()]
        words = "".join(
            f"Tsunami {level} in Effect for;\n\n * The coast from {COASTS[zones]}\n\n"
            if level
            else f"CANCELLATIONS\n-----\n * The Tsunami {levels[zones]} is canceled for coasts from {COASTS[zones]}\n\n"
            for zones, level in sorted(named.items(), key=lambda each: not each[1])
        )
        levels = {zones: level for zones, level in (levels | named).items() if level}
        texts += chance.sample([zoned_text(*parts, number=number), worded_text(words, number)], chance.randint(1, 2))
    return texts


@every_seed
def test_the_order_of_arrival_never_matters(seed):
    chance = random.Random(seed)
    texts = event(chance)
    expected = Held(*texts, now=LATER).levels()
    for _ in range(3):
        assert Held(*chance.sample(texts, len(texts)), now=LATER).levels() == expected


@every_seed
def test_a_repeat_changes_nothing(seed):
    chance = random.Random(seed)
    texts = event(chance)
    held = Held(*texts)
    before = list(held.entries)
    held.take(*(chance.choice([*WRAPPINGS.values()])(text) for text in texts))
    assert held.entries == before


@every_seed
def test_a_damaged_copy_lowers_nothing(seed):
    chance = random.Random(seed)
    held = Held(now=LATER)
    for text in event(chance):
        before = held.levels()
        with suppress(TexError):
            held.take(text[: chance.randrange(text.index(b"$$"))])
        after = held.levels()
        assert all(RANKS.get(after.get(place), 0) >= RANKS[level] for place, level in before.items())
        if chance.random() < 0.7:
            held.take(text)
