"""Seeded random events, held against a plain model and against subscribers that know only the feeds."""

import random

import pytest

from tests.support.aggregators import Follower, levels_in
from tests.support.bulletins import at, segment, statement, tex
from tests.support.direct import publishing
from tests.support.model import RANKS, Issued, level_of
from tests.support.seeds import seeds
from tests.support.station import run
from tests.support.values import Held

COASTS = {"WEAK51": ["AKZ771", "AKZ787", "ORZ021", "BCZ098"], "WEHW40": ["HIZ001", "HIZ029"]}
TWINS = {"WEAK51": ["WEAK51", "WEPA41", "WEAK61"], "WEHW40": ["WEHW40"]}
LETTERS = {"Warning": "W", "Advisory": "Y", "Watch": "A"}


def as_tex(issued, event, product):
    def part(category, coded):
        named = [z for z in issued.categories if (issued.categories[z], issued.vtec.get(z, "")) == (category, coded)]
        vtec = f"/O.NEW.PAAQ.TS.{LETTERS[coded]}.0001.000000T0000Z-000000T0000Z/" if coded else None
        return segment(category, "-".join(named), VTECCode=vtec)

    kinds = sorted({(issued.categories[zone], issued.vtec.get(zone, "")) for zone in issued.categories})
    parts = {"statement": [statement()], "all clear": [segment("Cancellation", None, None)], "unreadable": [None]}
    header = {"event": event, "product": product, "number": issued.number, "issued": at(issued.minute)}
    return tex(*parts.get(issued.kind) or [part(*each) for each in kinds], **header, testMessage=issued.test)


def story(chance, coast):
    def anything(number, minute):
        kind = chance.choices(["zones", "statement", "all clear", "unreadable"], [14, 2, 1, 1])[0]
        named = chance.sample(coast, chance.randint(1, len(coast))) if kind == "zones" else []
        categories = {zone: chance.choice([*RANKS, "Cancellation", "Cancellation"]) for zone in named}
        vtec = {zone: chance.choice([*RANKS]) for zone in named if chance.random() < 0.2}
        return Issued(number, minute, kind, categories, vtec)

    minute = 0
    for number in range(1, chance.randint(4, 8)):
        minute += chance.choice([20, 20, 45, 90])
        if chance.random() < 0.85:  # Some never arrive.
            yield anything(number, minute)
        if chance.random() < 0.25:
            yield anything(number, minute + 5)
        if chance.random() < 0.15:
            yield Issued(number + 1, minute + 10, "zones", dict.fromkeys(coast, "Cancellation"), {}, test=True)


def stream(chance):
    """The event, the audience's first product, the product and the bulletin, in order of issue."""
    found = []
    for event in ("e0", "e1"):
        for audience, coast in COASTS.items():
            products = chance.sample(TWINS[audience], chance.randint(1, len(TWINS[audience])))
            found += [(event, audience, product, each) for each in story(chance, coast) for product in products]
    found.sort(key=lambda item: item[3].minute)
    for _ in range(3):
        repeated = chance.randrange(len(found))
        found.insert(chance.randint(repeated + 1, len(found)), found[repeated])
    return found


def modelled(delivered, now):
    levels = {
        (event, zone): level_of(zone, [item[3] for item in delivered if item[:2] == (event, audience)], now)
        for event in ("e0", "e1")
        for audience, coast in COASTS.items()
        for zone in coast
    }
    return {key: name for key, name in levels.items() if name}


def is_half_corrected(delivered):
    """Whether two products disagree about one bulletin. The model knows nothing of products."""
    newest = {
        (*item[:3], item[3].number): item[3]
        for item in sorted(delivered, key=lambda item: item[3].minute)
        if not item[3].test
    }
    return any(newest[a] != newest[b] for a in newest for b in newest if (a[:2], a[3]) == (b[:2], b[3]))


def worst(found):
    return dict(sorted((each for each in found if each[1] in RANKS), key=lambda each: RANKS[each[1]]))


def is_never_lower(shown, expected):
    return all(RANKS.get(shown.get(key), 0) >= RANKS[name] for key, name in expected.items())


def on_the_board(held):
    alerts = held.board().alerts
    return worst(((source.event.id, zone), each.level.value) for each, source, _ in alerts for zone in each.zones)


def believed(entries, now):
    """By a client that has these messages. A carried block ends when it expires, and any other when it is replaced."""
    return worst(
        ((entry.event.id, zone), each.level.value)
        for entry in entries
        for each in entry.bulletin.segments
        if not each.carried or each.carried.expires > at(now)
        for zone in each.zones
    )


def in_area_messages(messages):
    alerts = (each for each in messages if not each.is_ending)
    return worst(
        ((each.source.split("-")[2], zone), each.segment.level.value) for each in alerts for zone in each.segment.zones
    )


@pytest.mark.parametrize("seed", seeds(range(40), quick=10))
def test_in_any_order_no_zone_is_shown_lower_than_the_model(seed):
    chance = random.Random(seed)
    issued = stream(chance)
    now = max(item[3].minute for item in issued) + 1
    chance.shuffle(issued)
    held = Held()
    for count, (event, _, product, each) in enumerate(issued, start=1):
        held.take(as_tex(each, event, product), now=at(now))
        expected = {} if is_half_corrected(issued[:count]) else modelled(issued[:count], now)
        assert is_never_lower(on_the_board(held), expected)
        assert is_never_lower(believed(held.board().messages, now), expected)
        assert held.board().faults == ()
    assert on_the_board(held) == expected
    assert len(set(held.identifiers)) == len(held.entries)
    assert all(old.status is draft.entry.status for draft in held.drafts for old in draft.replaces)


@pytest.mark.parametrize("seed", seeds(range(40, 80), quick=10))
def test_in_order_a_subscriber_that_follows_references_agrees(seed):
    issued = stream(random.Random(seed))
    held = Held()
    now = 0
    for count, (event, _, product, each) in enumerate(issued, start=1):
        now = max(now, each.minute)
        held.take(as_tex(each, event, product), now=at(now))
        replaced = {old.identifier for draft in held.drafts for old in draft.replaces}
        kept = [entry for entry in held.entries if entry.identifier not in replaced and not entry.test]
        assert is_never_lower(believed(kept, now), on_the_board(held))
        if all(later[3].minute > now for later in issued[count:]):  # Its twins have come too.
            assert believed(kept, now) == on_the_board(held) == modelled(issued[:count], now)


def lossy(seed):
    chance = random.Random(seed)
    bulletins = [item for item in stream(chance) if chance.random() < 0.8]
    if seed % 3:
        chance.shuffle(bulletins)
    return bulletins


@pytest.mark.parametrize("seed", seeds(range(100, 140), quick=10))
def test_both_kinds_of_aggregator_have_the_right_level_for_every_zone(seed):
    """One reads the feed anew each time, and the other keeps each message until another refers to it."""
    held = Held()
    followed = {}
    seen = set()
    for event, _, product, issued in lossy(seed):
        held.take(as_tex(issued, event, product))
        for message in set(held.listed()) - seen:
            followed[message.identifier] = message
        seen.update(held.listed())
        replaced = {reference.identifier for message in seen for reference in message.references}
        kept = in_area_messages(message for name, message in followed.items() if name not in replaced)
        assert in_area_messages(held.listed()) == on_the_board(held)
        assert is_never_lower(kept, on_the_board(held))
        # Nothing ends a zone that was never cancelled, so the follower may keep it until it expires.
        ran_out = {zone for each in held.board().standings for alert in each.expired for zone in alert.segment.zones}
        assert all(zone in ran_out for (_, zone), _ in kept.items() - on_the_board(held).items())


@pytest.mark.parametrize("seed", [100, 102])
@pytest.mark.slow
def test_the_sites_files_say_the_same_and_never_change(station, seed):
    held = Held()
    follower = Follower()
    published = {}
    with publishing(station, at(0)) as publish:
        for event, _, product, issued in lossy(seed):
            held.take(as_tex(issued, event, product))
            publish(held.now, as_tex(issued, event, product))
            features = [feature["properties"] for feature in station.json("feeds/active.geojson")["features"]]
            on_the_map = worst(((each["event"], zone), each["level"]) for each in features for zone in each["zones"])
            listed = station.messages("feeds/areas.xml")
            follower.take(listed)
            assert on_the_map == levels_in(listed) == on_the_board(held)
            assert is_never_lower(levels_in(follower.held.values()), on_the_map)
            for path in station.site.glob("**/events/P*/**/*.xml"):
                assert published.setdefault(path, path.read_bytes()) == path.read_bytes()
    signed = [path for path in published if not path.name.endswith("TEX.xml")]
    assert len({station.xml(str(path)).findtext("identifier") for path in signed}) == len(signed)
    assert run("verify", *signed, "--cert", station.site / "cap/certificate.cer").exit_code == 0
