"""Seeded random events, held against a plain model and against subscribers that know only the feeds."""

import random
from datetime import datetime

import pytest

from tests.support.aggregators import Follower, levels_in
from tests.support.bulletins import at, segment, statement, tex
from tests.support.direct import publishing
from tests.support.messages import level, references, triple, zones
from tests.support.model import RANKS, Issued, level_of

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


def on_the_map(station):
    features = [feature["properties"] for feature in station.json("feeds/active.geojson")["features"]]
    return worst(((each["event"], zone), each["level"]) for each in features for zone in each["zones"])


def believed(alerts, now):
    """A carried block ends when it expires. Any other stands until it is replaced."""
    infos = [(alert.findtext("incidents"), info) for alert in alerts for info in alert.findall("info")]
    return worst(
        ((event, zone), level(info))
        for event, info in infos
        if not info.xpath("parameter[valueName='TsunamiCarriedFrom']")
        or datetime.fromisoformat(info.findtext("expires")) > at(now)
        for zone in zones(info)
    )


def is_never_lower(shown, expected):
    return all(RANKS.get(shown.get(key), 0) >= RANKS[name] for key, name in expected.items())


@pytest.mark.parametrize("seed", range(8))
def test_in_any_order_no_zone_is_shown_lower_than_the_model(station, seed):
    chance = random.Random(seed)
    issued = stream(chance)
    now = max(item[3].minute for item in issued) + 1
    chance.shuffle(issued)
    published = {}
    with publishing(station, at(0)) as publish:
        for count, (event, _, product, each) in enumerate(issued, start=1):
            publish(at(now), as_tex(each, event, product))
            expected = {} if is_half_corrected(issued[:count]) else modelled(issued[:count], now)
            assert is_never_lower(on_the_map(station), expected)
            assert is_never_lower(believed(station.messages("feeds/active.xml"), now), expected)
            for path in station.site.glob("**/events/P*/**/*.xml"):
                assert published.setdefault(path, path.read_bytes()) == path.read_bytes()
    assert on_the_map(station) == expected
    alerts = [station.xml(str(path)) for path in published if not path.name.endswith("TEX.xml")]
    assert len({alert.findtext("identifier") for alert in alerts}) == len(alerts)
    statuses = {triple(alert): alert.findtext("status") for alert in alerts}
    assert all(statuses[each] == alert.findtext("status") for alert in alerts for each in references(alert))


@pytest.mark.parametrize("seed", range(8, 16))
def test_in_order_a_subscriber_that_follows_references_agrees(station, seed):
    issued = stream(random.Random(seed))
    seen = set()
    held = {}
    now = 0
    with publishing(station, at(0)) as publish:
        for count, (event, _, product, each) in enumerate(issued, start=1):
            now = max(now, each.minute)
            publish(at(now), as_tex(each, event, product))
            for alert in reversed(station.messages()):
                if triple(alert) not in seen:
                    seen.add(triple(alert))
                    held = {key: kept for key, kept in held.items() if key not in references(alert)}
                    held |= {} if alert.findtext("msgType") == "Cancel" else {triple(alert): alert}
            assert is_never_lower(believed(held.values(), now), on_the_map(station))
            if all(later[3].minute > now for later in issued[count:]):  # Its twins have come too.
                assert believed(held.values(), now) == on_the_map(station) == modelled(issued[:count], now)


@pytest.mark.parametrize("seed", range(6))
def test_both_kinds_of_aggregator_end_with_the_right_level_for_every_zone(station, seed):
    """Over any order and loss."""
    chance = random.Random(100 + seed)
    bulletins = [item for item in stream(chance) if chance.random() < 0.8]
    if seed % 3:
        chance.shuffle(bulletins)
    follower = Follower()
    now = 0
    with publishing(station, at(0)) as publish:
        for event, _, product, issued in bulletins:
            now = max(now, issued.minute)
            publish(at(now), as_tex(issued, event, product))
            listed = station.messages("feeds/areas.xml")
            follower.take(listed)
            expected = on_the_map(station)
            assert levels_in(listed) == expected
            held = levels_in(follower.held.values())
            assert is_never_lower(held, expected)
            # Nothing ends a zone that was never cancelled, so the follower may keep it until it expires.
            doubted = [coast for doubt in station.json("status.json")["doubts"] for coast in doubt.get("coasts", [])]
            assert all(zone[:2] in doubted for (_, zone), _ in held.items() - expected.items())
