"""One bulletin's forms and corrections, whole and cut, give the same pages whichever comes first."""

import random
from itertools import combinations, permutations
from urllib.parse import urljoin

import pytest

from tests.support.bulletins import at, site, tex
from tests.support.centre_site import gov_json, point
from tests.support.direct import publishing
from tests.support.seeds import seeds
from tests.support.station import BASE_URL, Station
from tests.support.texts import zoned_text
from tests.support.values import Held
from tsunami_feed.geo import coast_covering
from tsunami_feed.rules.coast import last_times
from tsunami_feed.rules.effect import later_versions

NOW = at(10)
HARBOR, KODIAK, SEWARD = "OLD HARBOR", "KODIAK", "SEWARD"


def corrected(text, minutes):
    """It has another magnitude, and a sooner time for Old Harbor."""
    text = text.replace(b"PAAQ 031000", f"PAAQ 03100{minutes} CCA".encode())
    return text.replace(b"magnitude 7.9", b"magnitude 8.2").replace(b"145 AM", b"135 AM")


def cut(text, before=b"$$"):
    return text[: text.index(before)]


def forms_with_a_correction(minutes):
    """Each form, with the minute after ten at which it has the wave at each place."""
    text = zoned_text()
    correction = corrected(text, minutes)
    seward = site(predictedArrivalTime=f"{at(55):%FT%TZ}")
    common = {"product": "WEPA41", "sites": [seward]}
    return {
        "text": (text, {HARBOR: 45}),
        "cut text": (cut(text), {HARBOR: 45}),
        "shorter text": (cut(text, b"Estimated"), {}),
        "json": (
            gov_json(product="WEPA41", observations=[point(predictedArrivalTime=f"{at(50):%FT%TZ}")]),
            {KODIAK: 50},
        ),
        "tex": (tex(**common, tsunamiBulletinBody=None), {SEWARD: 55}),
        "correction": (correction, {HARBOR: 35}),
        "cut correction": (cut(correction), {HARBOR: 35}),
        "tex correction": (
            tex(**common, issued=at(minutes), magnitude=8.2, tsunamiBulletinBody=correction.decode()),
            {SEWARD: 55},
        ),
    }


def expected(forms, names):
    """The magnitude and the times. A whole correction replaces the rest, and a cut one only makes a time sooner."""
    corrections = [name for name in names if name in ("correction", "tex correction")]
    whole = corrections or [name for name in names if name in ("text", "json", "tex")]
    counting = whole or [name for name in names if name != "cut correction"]
    counting += ["cut correction"] * ("cut correction" in names and not corrections)
    is_corrected = corrections or (not whole and "cut correction" in names)
    return 8.2 if is_corrected else 7.9, {place: time for name in counting for place, time in forms[name][1].items()}


def minutes_after_ten(time):
    return (time - at(0)).seconds // 60


@pytest.mark.parametrize("minutes", [0, 4], ids=["in the same minute", "later"])
@pytest.mark.parametrize("count", [2, 3, pytest.param(4, marks=pytest.mark.slow)])
def test_each_choice_of_forms_in_every_order(count, minutes):
    forms = forms_with_a_correction(minutes)
    choices = list(combinations(forms, count))
    for names in choices if count < 4 else random.Random(minutes).sample(choices, 12):
        magnitude, times = expected(forms, names)
        for order in permutations(names):
            held = Held(*(forms[name][0] for name in order), now=NOW)
            (stands,) = set(held.entries) - later_versions(held.entries).keys()
            assert set(later_versions(held.entries).values()) <= {stands}, order
            (standing,) = held.board().active
            assert (standing.entry, stands.bulletin.origin.magnitude) == (stands, magnitude), order
            given = last_times(standing.bulletins, held.facts().sites_of)
            found = {name.partition(",")[0]: minutes_after_ten(each.site.arrival) for name, each in given.items()}
            assert found == times, order
            due = held.answer(coast_covering("AK")).parts[0].first_wave.due
            assert (due and minutes_after_ten(due)) == min(times.values(), default=None), order


def facts_on_the_pages(station):
    """Also checks that every page agrees on the one version that stands."""
    pages = {path.relative_to(station.site).as_posix() for path in station.site.glob("events/**/WEPA41/**/index.html")}
    pointers = {path: station.page(path).xpath("//p[@data-later][not(@hidden)]/a/@href") for path in pages}
    (stands,) = (path for path, links in pointers.items() if not links)
    assert {urljoin(BASE_URL + path, link) for path, links in pointers.items() for link in links} <= {BASE_URL + stands}
    event = station.page(stands.partition("/1/WEPA41")[0] + "/index.html")
    identifier = station.page(stands).find("body").get("data-bulletin")
    assert event.xpath("//li[@data-bulletin=$own]/@data-state", own=identifier) == ["current"]
    assert sum("Latest" in row.text_content() for row in event.xpath("//ol/li")) == 1

    coast = station.page("regions/AK/index.html")
    rows = coast.xpath("//dl[@class='arrivals']/dt")
    times = {
        row.text.upper().partition(",")[0]: int(row.getnext().find(".//time").get("datetime")[14:16]) for row in rows
    }
    in_its_table = station.page(stands).xpath("//table[@class='sites']//th[@scope='row']/text()[1]")
    lists = (
        station.page(path).xpath("string(//main//li/a)")
        for path in ("archive/2026/02/index.html", "regions/AK/2026.html")
    )
    titles = {title.split()[1] for title in lists}
    (magnitude,) = {
        *titles,
        *(page.xpath("string(//dl[@class='facts']/dd)").split()[0] for page in (event, station.page(stands))),
    }
    return float(magnitude), times, {name.upper().partition(",")[0].strip() for name in in_its_table}


@pytest.mark.parametrize("seed", seeds(range(8), quick=2))
def test_the_pages_have_the_same_facts_in_every_order(tmp_path, keys, built_sites, seed):
    chance = random.Random(seed)
    forms = forms_with_a_correction(chance.choice([0, 4]))
    names = chance.sample(list(forms), 3)
    magnitude, times = expected(forms, names)
    for number, order in enumerate(permutations(names)):
        station = Station(tmp_path / str(number), keys, built_sites)
        with publishing(station, NOW) as publish:
            for name in order:
                publish(NOW, forms[name][0])
        assert facts_on_the_pages(station) == (magnitude, times, set(times)), order


@pytest.mark.parametrize("order", list(permutations(["text", "json", "tex"])), ids=" ".join)
def test_a_form_that_comes_again_is_no_correction(order):
    forms = [forms_with_a_correction(0)[name][0] for name in order]
    held = Held(*forms, now=NOW)
    assert Held(*forms, *forms, now=NOW).identifiers == held.identifiers
    assert not any(entry.is_correction for entry in held.entries) and held.rung() == ["AKZ771", "AKZ772"]


@pytest.mark.parametrize("step", [1, -1])
def test_messages_have_the_fuller_forms_magnitude_as_the_pages_do(step):
    held = Held(*[tex(product="WEPA41", magnitude=8.1), zoned_text()][::step], now=NOW)
    assert held.answer(coast_covering("AK")).parts[0].earthquake.origin.magnitude == 8.1
