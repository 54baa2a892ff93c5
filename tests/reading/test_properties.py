import random
import re
from datetime import UTC, datetime, timedelta, timezone

import pytest
from capvalidator import check_schema
from hypothesis import given, strategies as st

from tests.support.bulletins import CANADA, at, segment, site, tex, tex_2
from tests.support.direct import publishing
from tests.support.messages import converted, parameters, values
from tsunami_feed import TexError, read_tex, to_cap
from tsunami_feed.reading.grammar.ugc import minutes_to_purge, read_zone_list
from tsunami_feed.reading.tex.times import read_time

times = st.datetimes(datetime.fromisoformat("1971-01-01"), datetime.fromisoformat("2200-01-01")).map(
    lambda time: time.replace(microsecond=0, tzinfo=UTC)
)


@given(times, st.integers(-48, 56), st.sampled_from(["T", "-T", " "]), st.sampled_from(["", "Z", " Z", " Z "]))
def test_an_offset_counts(time, quarters, separator, tail):
    written = time.astimezone(timezone(timedelta(minutes=15 * quarters))).isoformat().replace("T", separator)
    assert read_time(written + tail) == time


@given(times, st.sampled_from(["Z", " UTC", ".250Z", "z", "+0000"]))
def test_utc_in_each_spelling(time, tail):
    assert read_time(f"{time:%Y-%m-%dT%H:%M:%S}{tail}") == time


@given(
    st.integers(1, 9999), st.sampled_from([("meters", 1), ("Feet", 0.3048)]), st.sampled_from(["", "0-", "0.001 to "])
)
def test_heights(hundredths, unit, lower_end):
    height = site(predictedPosAmplitude=f"{lower_end}{hundredths / 100}", unit=unit[0])
    written = parameters(converted(tex(sites=[height])).find("info"))['predictedWaveHeight: "Seward, Alaska"']
    meters, feet = map(float, re.fullmatch(r"(\d+\.\d{3})m (\d+\.\d{3})ft", written).groups())
    assert meters == pytest.approx(hundredths / 100 * unit[1], abs=0.00051)
    assert feet == pytest.approx(hundredths / 100 * unit[1] / 0.3048, abs=0.00051)


@given(st.integers(0, 400))
def test_depth_in_miles(miles):
    bulletin = read_tex(tex().replace(b'"kilometers">25', f'"miles">{miles}'.encode()))
    assert bulletin.origin.depth_km == pytest.approx(miles * 1.609344)


@given(
    st.lists(st.tuples(st.sampled_from(["AKZ", "BCZ", "HIC"]), st.integers(0, 990), st.integers(0, 5)), min_size=1),
    st.integers(3, 40),
)
def test_zone_lists(runs, width):
    parts = []
    expected = []
    last = None
    for prefix, first, more in runs:
        parts.append((prefix if prefix != last else "") + f"{first:03}" + (f">{first + more:03}" if more else ""))
        expected += [f"{prefix}{number:03}" for number in range(first, first + more + 1)]
        last = prefix
    written = "-".join(parts) + "-031100-"
    wrapped = "\n".join(written[start : start + width] for start in range(0, len(written), width))
    assert read_zone_list(wrapped) == (written, tuple(dict.fromkeys(expected)), ())


def test_numbers_after_a_garbled_state_are_not_given_to_the_state_before():
    assert read_zone_list("AKZ771-C4Z101-103-ORZ022>021-ORZ101-").zones == ("AKZ771", "ORZ101")


@given(times, st.integers(1, 1440))
def test_a_purge_time_may_fall_in_the_next_month(issued, minutes):
    assert minutes_to_purge(f"AKZ771-{issued + timedelta(minutes=minutes):%d%H%M}-", issued) == minutes


vtec_lines = st.builds(
    "/{}.{}.PAAQ.TS.{}.{:04}.{:%y%m%dT%H%MZ}-000000T0000Z/".format,
    st.sampled_from("OOT"), st.sampled_from(["NEW", "CAN", "EXA"]), st.sampled_from("WYA"), st.integers(0, 9999), times,
)  # fmt: skip


@given(st.lists(vtec_lines, min_size=1, max_size=3, unique=True), st.sampled_from(["", "\n", " \n  "]))
def test_each_vtec_line_is_a_parameter(lines, separator):
    alert = converted(tex(segment(VTECCode=separator.join(lines))))
    assert values(alert.find("info"), "VTEC") == lines
    assert (alert.findtext("status") == "Test") == any(line.startswith("/T") for line in lines)


RICH = tex(
    segment(headline="...Go...", VTECCode="/O.NEW.PAAQ.TS.W.0001.260203T1000Z-000000T0000Z/", segmentText="Up"),
    segment("Cancellation", CANADA),
    segment("1-3 meters", None, None, names=["FIJI"]),
    sites=[site(predictedPosAmplitude="1-2", observedPosAmplitude=0.4, tideStationURL="https://example.org/a b")],
    energyMap="https://example.org/map.png",
)
ODD_VALUES = [
    "", "0", "-1", "1e99", "NaN", "9" * 400, "9999-11-30T23:59:59-14:00", "1900-01-01T00:00:00+14:00", "90", "-90",
    "180", "-180", "359.9", "&amp;&lt;b&gt;", "&#13;&#133;", "٣", "AKZALL", "AKZ999>001", "Cancellation", "Information",
    "https://example.org/%zz[#a#b", "a" * 3000, "{{ 1 }}", "...", "\u202e", "]]&gt;", "ZZZ000-", "%s",
]  # fmt: skip


def mutants(count):
    chance = random.Random(4)
    for _ in range(count):
        data = chance.choice([RICH, RICH, tex_2(), tex_2("Volcanic")])
        for _ in range(chance.randint(1, 3)):
            start = chance.randrange(len(data))
            kind = chance.random()
            if kind < 0.65:
                value = chance.choice(list(re.finditer(rb">([^<]*)</", data)))
                data = data[: value.start(1)] + chance.choice(ODD_VALUES).encode() + data[value.end(1) :]
            elif kind < 0.8:
                data = data[:start] + bytes([chance.randrange(256)]) + data[start + 1 :]
            else:
                data = data[:start] + data[start + chance.randrange(60) :]
        yield data


@pytest.mark.slow
def test_a_mutated_file_is_valid_cap_or_a_clear_rejection():
    outcomes = []
    for data in mutants(1500):
        try:
            outcomes.append(check_schema(to_cap(read_tex(data))).passed)
        except TexError as error:
            assert len(str(error)) > 20
            outcomes.append(None)
    assert set(outcomes) == {True, None}


@pytest.mark.slow
def test_a_mutated_file_that_is_accepted_gets_its_pages_and_feeds(station):
    with publishing(station, at(0)) as publish:
        for number, data in enumerate(mutants(120)):
            # Each corrects the one before in its event, so it is in effect and on every kind of page.
            publish(at(10), data.replace(b">quake<", f">q{number % 3}<".encode()))
    pages = list(station.site.glob("events/*/*/*/*/*/*/*/**/index.html"))
    assert len(pages) > 25
    assert all(b"data-standing" in page.read_bytes() for page in pages), "a plain page had to stand in"
