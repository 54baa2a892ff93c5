"""Seeded random events, held against a plain model and against subscribers that know only the feeds."""

import random
from typing import NamedTuple

import pytest

from tests.support.bulletins import at, segment, statement, tex
from tests.support.direct import publishing
from tests.support.messages import level, references, triple, zones

LEVELS = ["Warning", "Advisory", "Watch"]
AUDIENCES = {
    "PAAQ": (["WEAK51", "WEPA41", "WEAK61"], ["AKZ771", "AKZ787", "ORZ021", "BCZ098"]),
    "PHEB": (["WEHW40"], ["HIZ001", "HIZ029"]),
}
EVENTS = 2


class Issued(NamedTuple):
    event: str
    centre: str
    product: str
    number: int
    minute: float
    levels: dict  # by zone; empty in an information statement
    test: bool = False

    def as_tex(self):
        parts = [
            segment(each, "-".join(z for z in self.levels if self.levels[z] == each))
            for each in {*self.levels.values()}
        ]
        header = {"event": self.event, "product": self.product, "centre": self.centre, "number": self.number}
        return tex(
            *sorted(parts) or [statement()],
            **header,
            issued=at(self.minute),
            testMessage=self.test,
            magnitude=7 + self.minute % 1,
        )


def story(chance, event, centre, start):
    products, coast = AUDIENCES[centre]
    alerted = []
    for number in range(1, chance.randint(3, 6)):
        minute = start + 20 * number
        levels = dict.fromkeys(alerted, "Cancellation")
        levels |= {
            zone: chance.choice(LEVELS) for zone in coast if chance.random() < (0 if chance.random() < 0.3 else 0.7)
        }
        if chance.random() < 0.15:
            levels = {}
        twins = chance.sample(products, chance.randint(1, len(products)))
        yield from (Issued(event, centre, product, number, minute + n, levels) for n, product in enumerate(twins))
        if levels and chance.random() < 0.25:
            levels = levels | {chance.choice(coast): chance.choice(LEVELS)}
            yield from (
                Issued(event, centre, product, number, minute + 5.5 + n, levels) for n, product in enumerate(twins)
            )
        if chance.random() < 0.2:
            yield Issued(
                event, centre, products[0], number + 1, minute + 10, dict.fromkeys(coast, "Cancellation"), test=True
            )
        alerted = [zone for zone in levels if levels[zone] in LEVELS] if levels else alerted


def stream(seed):
    chance = random.Random(seed)
    issued = [each for n in range(EVENTS) for centre in AUDIENCES for each in story(chance, f"e{n}", centre, 7 * n)]
    issued.sort(key=lambda each: each.minute)
    for _ in range(3):
        repeated = chance.randrange(len(issued))
        issued.insert(chance.randint(repeated + 1, len(issued)), issued[repeated])
    return chance, issued


def model(delivered):
    """For each event and centre, the latest bulletin that is neither a test nor a statement."""
    latest = {}
    for each in sorted(delivered, key=lambda each: each.minute):
        if each.levels and not each.test:
            latest[each.event, each.centre] = each
    return {
        (each.event, zone, name) for each in latest.values() for zone, name in each.levels.items() if name in LEVELS
    }


def on_the_map(station):
    features = [feature["properties"] for feature in station.json("feeds/active.geojson")["features"]]
    return {(each["event"], zone, each["level"]) for each in features for zone in each["zones"]}


def check_first_entries(station, expected):
    for centre, (_, coast) in AUDIENCES.items():
        if in_effect := [name for _, zone, name in expected if zone in coast]:
            first = station.messages(f"events/xml/{centre}Atom.xml")[0]
            assert level(first.find("info")) == min(in_effect, key=LEVELS.index)


@pytest.mark.parametrize("seed", range(8))
def test_any_order_of_arrival_gives_the_models_answer(station, seed):
    chance, issued = stream(seed)
    chance.shuffle(issued)
    published = {}
    with publishing(station, at(0)) as publish:
        for count, each in enumerate(issued, start=1):
            publish(at(200), each.as_tex())
            assert on_the_map(station) == model(issued[:count])
            check_first_entries(station, model(issued[:count]))
            for path in station.site.glob("**/events/P*/**/*.xml"):
                assert published.setdefault(path, path.read_bytes()) == path.read_bytes()
    alerts = [station.xml(str(path)) for path in published if not path.name.endswith("TEX.xml")]
    assert len({alert.findtext("identifier") for alert in alerts}) == len(alerts)
    assert sum(path.name.endswith("CAP.xml") for path in published) == len({each.as_tex() for each in issued})
    statuses = {triple(alert): alert.findtext("status") for alert in alerts}
    assert all(statuses[each] == alert.findtext("status") for alert in alerts for each in references(alert))


@pytest.mark.parametrize("seed", range(8, 16))
def test_a_subscriber_that_follows_references_agrees_with_the_map(station, seed):
    seen, held = set(), {}
    with publishing(station, at(0)) as publish:
        for each in stream(seed)[1]:
            publish(at(200), each.as_tex())
            for alert in reversed(station.messages()):
                if triple(alert) not in seen:
                    seen.add(triple(alert))
                    held = {key: kept for key, kept in held.items() if key not in references(alert)}
                    held |= {} if alert.findtext("msgType") == "Cancel" else {triple(alert): alert}
            infos = [(alert.findtext("incidents"), info) for alert in held.values() for info in alert.findall("info")]
            believed = {
                (event, zone, level(info)) for event, info in infos if level(info) in LEVELS for zone in zones(info)
            }
            assert believed == on_the_map(station)
