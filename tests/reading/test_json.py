import random
import re

import pytest
from capvalidator import check_schema

from tests.support.bulletins import CANADA, OREGON
from tests.support.centre_site import CentreSite, area, gov_json, gov_text, point
from tests.support.messages import level, parameters, parsed, values, zones
from tsunami_feed import TexError, to_cap
from tsunami_feed.reading import read_bulletin, read_listing

VTEC = "/O.NEW.PAAQ.TS.W.0001.260203T1000Z-000000T0000Z/"


def alert_from(data, text=None):
    return parsed(to_cap(read_bulletin(data, text or gov_text()).bulletin))


def test_levels_zones_sites_and_the_texts_vtec():
    sites = [point(predictedPosAmplitude="0.5", predictedPosAmplitudeUnits="meters"), point("Bandon", 2)]
    data = gov_json([area(), area("Watch", OREGON, 2, headline="&lt;![CDATA[Wait.]]&gt;")], observations=sites)
    warning, watch = alert_from(data, gov_text(f"AKZ771-\n772-031100-\n{VTEC}")).findall("info")
    assert [(level(each), zones(each)) for each in (warning, watch)] == [
        ("Warning", ["AKZ771", "AKZ772"]),
        ("Watch", ["ORZ021", "ORZ022"]),
    ]
    assert (values(warning, "VTEC"), values(watch, "VTEC")) == ([VTEC], [])
    assert {name: value for name, value in parameters(warning).items() if "Kodiak" in name} == {
        'predictedArrivalTime: "Kodiak"': "2026-02-03T10:45:00-0000",
        'predictedWaveHeight: "Kodiak"': "0.500m 1.640ft",
    }
    assert warning.findtext("area/areaDesc") == "Cape Chiniak, Alaska to Sitkinak, Alaska"
    assert watch.findtext("description").startswith("Wait.\n")


@pytest.mark.parametrize("segments", [[], [{"id": 1, "category": "1-3 meters"}]], ids=["list only", "segment too"])
def test_a_threats_places_come_from_the_area_list(segments):
    places = [("Ecuador", "0.3-1 meters"), ("Panama", "1-3 meters"), ("Peru", "0.3-1 meters")]
    infos = alert_from(gov_json(segments, product="WEPA40", places=places)).findall("info")
    assert [(parameters(info)["TsunamiThreatLevel"], info.findtext("area/areaDesc")) for info in infos] == [
        ("1-3 meters", "Panama"),
        ("0.3-1 meters", "Ecuador, Peru"),
    ]


@pytest.mark.parametrize(
    "loosen",
    [
        lambda data: data.replace(b": 25,", b": 25.,"),
        lambda data: data.replace(b": 25,", b': "25",'),
        lambda data: re.sub(rb"([\"}])(\s*[\]}])", rb"\1,\2", data),
        lambda data: b"var PAAQWEAK51 = " + data + b";\n",
        lambda data: data.replace(b'"', b"'"),
        lambda data: data.replace(b"miles SE", b"miles\n\tSE"),
        lambda data: data.replace(b'"TWCID"', b'"unused" : , "TWCID"'),
        lambda data: data.decode().encode("utf-16"),
    ],
    ids=["whole degrees", "quoted", "last commas", "script", "single quotes", "raw newline", "no value", "UTF-16"],
)
def test_loose_json_gives_the_same_bulletin(loosen):
    assert loosen(gov_json()) != gov_json()
    assert read_bulletin(loosen(gov_json())).bulletin == read_bulletin(gov_json()).bulletin


def test_mending_leaves_texts_alone():
    place = 'Cape "A", 160., ] B\\'
    data = gov_json(quakeLocation=place).replace(b": 25,", b": 25.,")
    assert read_bulletin(data).bulletin.origin.place == place
    bare = data.replace(b"Cape", b"C:\\x").replace(b", 160., ] B\\\\", b" B").replace(b'\\"', b'"')
    assert read_bulletin(bare).bulletin.origin.place == 'C:\\x "A" B'


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (gov_text("/T.NEW.PAAQ.TS.W.0001.260203T1000Z-000000T0000Z/"), "Test"),
        (gov_text(f"AKZ771-772-031100-\n{VTEC}\n$$\nORZ021-031100-\n{VTEC.replace('O.', 'T.')}"), "Test"),
        (gov_text(name="TEST...Tsunami Message"), "Test"),
        (b"WEAK51 PAAQ 031000\nTSUAK1\n\nMonthly Communications Test\nNWS Warning Center\n$$", "Test"),
        (gov_text("This_message_is_for_test_purposes_only"), "Test"),
        (gov_text("...TEST A WARNING IS IN EFFECT TEST...", number=7), "Test"),
        (gov_text("...THIS IS NOT A TEST..."), "Actual"),
    ],
)
def test_the_texts_signs_of_a_test_count(text, status):
    assert alert_from(gov_json(), text).findtext("status") == status


def test_another_bulletins_text_is_left_out():
    bulletin = read_bulletin(gov_json(), gov_text(number=2)).bulletin
    assert not bulletin.text and "text of another bulletin" in bulletin.warnings[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (gov_json([area("Warnign")]), "^<segmentCategory> 'Warnign' is not a known level"),
        (gov_json(event="../up"), "cannot be an event ID"),
        (gov_json()[:400], "incomplete"),
        (gov_json()[:-1] + b', "bulletinNr": "2"}', "contradicts"),
        (gov_json().replace(b"7.9", b"run(); (7)"), "not readable as JSON"),
        (gov_json(segments="Warning"), "not a list of objects"),
        (gov_json([area()] * 257), "256 segments"),
        (gov_json(observations=[{"id": 1}] * 10_001), "10,000 sites"),
        (gov_json(pad=" " * 11_000_000), "10 MB"),
        (gov_json()[:-1] + b', "deep":' + b"[" * 70 + b"]" * 70 + b"}", "nesting"),
        (gov_json()[:-1] + b', "deep":' + b"[" * 99_000, "nesting"),
        (b'{"name": "other"}', "not a bulletin"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_rejection_gives_the_cause(data, cause):
    with pytest.raises(TexError, match=cause):
        read_bulletin(data)


ODD = [
    b"",
    b"null",
    b"[]",
    b"{}",
    b"[[{}]]",
    b"true",
    b"-0.",
    b"1e999",
    b'"\\ud800"',
    b'"\\u0000<&"',
    b'"\\',
    b"'",
    b"NaN",
]


def mutants(data, count):
    chance = random.Random(10)
    for _ in range(count):
        mutant = data
        for _ in range(chance.randint(1, 3)):
            start = chance.randrange(len(mutant))
            if chance.random() < 0.6 and (found := list(re.finditer(rb": ([^\n,]*)", mutant))):
                value = chance.choice(found)
                mutant = mutant[: value.start(1)] + chance.choice(ODD) + mutant[value.end(1) :]
            else:
                mutant = mutant[:start] + chance.randbytes(chance.randrange(2)) + mutant[start + chance.randrange(9) :]
        yield mutant


def test_mutated_json_and_text_give_valid_cap_or_a_clear_rejection():
    data = gov_json([area(), area("Watch", CANADA, 2)], places=[("Fiji", "1-3 meters")], observations=[point()])
    outcomes = set()
    for mutant, text in zip(mutants(data, 800), mutants(gov_text(f"AKZ771-772-031100-\n{VTEC}"), 800), strict=True):
        try:
            outcomes.add(check_schema(to_cap(read_bulletin(mutant, text).bulletin)).passed)
        except TexError as error:
            outcomes.add(len(str(error)) > 15 and "rejected")
    assert outcomes == {True, "rejected"}


def test_a_mutated_list_never_leads_out_of_events():
    site = CentreSite()
    for url in (None, "/events/../private", "//elsewhere.example/events/a", "/events/a%2f..", None):
        site.list(url=url)
    data = site.files["/events/js/previous.js"][0]
    followed = 0
    assert [len(part) for part in read_listing(data)] == [2, 3]
    for mutant in mutants(data, 1500):
        try:
            rows = read_listing(mutant).rows
        except TexError:
            continue
        followed += len(rows)
        assert all(re.fullmatch(r"events/([\w-]+/)+", row.folder) for row in rows)
    assert followed > 500
