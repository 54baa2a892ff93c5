"""Whatever looks like a tsunami alert is published, or is a doubt."""

import random
import re

import pytest

from tests.support.bulletins import OREGON
from tests.support.machine import SHARED, needs_shared
from tests.support.texts import FORECAST, part, threat_text, worded_text, zoned_text
from tsunami_feed import TexError, geo
from tsunami_feed.errors import NotTexError
from tsunami_feed.model import LAPSE
from tsunami_feed.reading import pieces_of, read_bulletin, seems_a_test

WORDS = """...A TSUNAMI WARNING IS NOW IN EFFECT...

Tsunami Warning in Effect for;

 * OREGON, The coast from The Oregon/Cal. Border to Douglas/Lane Line,
   Oregon

Tsunami Advisory in Effect for;

 * SOUTH ALASKA, The coast from Kennedy Entrance, Alaska to Chignik Bay"""
OWN = {"zones": zoned_text(part(), part("Watch", OREGON)), "words": worded_text(WORDS), "threat": threat_text()}
DOUBT = "a doubt"
TOO_SHORT_TO_TELL = len("WEPA41")


def outcome(data, now=None):
    """The coasts that are alerted, or else DOUBT."""
    coasts = set()
    for piece in pieces_of(data):
        try:
            bulletin = read_bulletin(piece.data).bulletin
        except NotTexError:
            continue
        except TexError:
            return coasts if seems_a_test(piece.data, None) else DOUBT
        if bulletin.test_signs or (now and now - bulletin.issued > LAPSE):
            continue
        if bulletin.is_cut or bulletin.segments[0].level_unknown:
            return DOUBT
        coasts |= {c for each in bulletin.segments if each.level.is_alert for c in geo.reached_by(each, bulletin)}
    return coasts


def harmed(text, chance):
    start = chance.randrange(len(text))
    kind = chance.choice(["cut", "delete", "delete", "insert", "insert"])
    if kind == "cut":
        start = max(start, text.index(b"WE") + TOO_SHORT_TO_TELL)
        # A text that is cut just after the end mark of one part looks whole.
        return re.sub(rb"\$\s*\w{0,2}\Z", b"", text[:start])
    if kind == "delete":
        return text[:start] + text[start + chance.choice([1, 1, 2, 3, 5, 8, 20]) :]
    return text[:start] + chance.randbytes(chance.randint(1, 4)) + text[start:]


def silent_losses(text, seed, times):
    bulletin = read_bulletin(text).bulletin
    alerted = {coast for each in bulletin.segments if each.level.is_alert for coast in geo.named_by(each)}
    chance = random.Random(seed)
    for _ in range(times):
        damaged = harmed(text, chance)
        if (found := outcome(damaged, bulletin.issued)) != DOUBT and alerted - found:
            yield alerted - found, damaged


def live_alerts():
    for path in sorted([*SHARED.glob("samples/texts/*.txt"), *SHARED.glob("samples/more-texts/*.txt")]):
        bulletin = read_bulletin(path.read_bytes()).bulletin
        if bulletin.level.is_alert and not bulletin.test_signs:
            yield path


@pytest.mark.parametrize("name", OWN)
def test_no_damage_makes_an_alerted_coast_calm(name):
    assert list(silent_losses(OWN[name], name, 300)) == []


@needs_shared
@pytest.mark.slow
def test_nor_in_any_of_the_centres_own_alerts():
    losses = {path.name: list(silent_losses(path.read_bytes(), path.name, 8)) for path in live_alerts()}
    assert len(losses) > 50 and {name: lost for name, lost in losses.items() if lost} == {}


@needs_shared
def test_no_whole_text_of_a_centres_seems_damaged():
    paths = [*SHARED.glob("samples/texts/*.txt"), *SHARED.glob("samples/more-texts/*.txt")]
    damaged = {path.name for path in paths if read_bulletin(path.read_bytes()).bulletin.is_cut}
    assert damaged == {"TIBCAX-201603191130.txt", "TSUAK1-202007220650.txt"}  # Both stop in the middle.


@pytest.mark.parametrize(
    "sign",
    [b"WEPA41 PAAQ 031000", b"TSUWCA", b"/O.NEW.PAAQ.TS.W", b"NWS National Tsunami Warning", b"...THE TSUNAMI WARNING"],
)
def test_with_one_sign_destroyed_it_is_still_published(sign):
    bulletin = read_bulletin(pieces_of(FORECAST + zoned_text().replace(sign, b"x" * 9))[0].data).bulletin
    assert (bulletin.product, bulletin.level, bulletin.segments[0].zones) == ("WEPA41", "Warning", ("AKZ771", "AKZ772"))


def test_without_any_heading_it_is_a_doubt():
    assert outcome(zoned_text().split(b"\n", 2)[2]) == DOUBT


def test_neither_a_mention_nor_a_damaged_test_is_a_doubt():
    relayed = b"...A TSUNAMI WARNING IS IN EFFECT...\r\r\nNWS National Tsunami Warning Center says so."
    a_test = zoned_text(part(kind="T"))
    assert (
        outcome(FORECAST.replace(b"Fog.", relayed))
        == outcome(a_test.split(b"\n", 2)[2])
        == outcome(a_test[:-9])
        == set()
    )
