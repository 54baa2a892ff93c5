"""What is read from a centre's text."""

import json
import re

import pytest
from hypothesis import given, strategies as st

from tests.support.bulletins import OREGON, at
from tests.support.texts import FORECAST, WARNED_IN_WORDS, WRAPPINGS, part, threat_text, worded_text, zoned_text
from tsunami_feed import TexError
from tsunami_feed.reading import pieces_of, read_bulletin

TWO_PARTS = zoned_text(part(), part("Advisory", OREGON, was="Warning"))
TEXTS = [TWO_PARTS, worded_text(WARNED_IN_WORDS), threat_text(), threat_text(final=True)]


def read(text):
    return read_bulletin(text).bulletin


def test_a_text_with_zones():
    bulletin = read(TWO_PARTS)
    assert (bulletin.product, bulletin.number, bulletin.issued, bulletin.warnings) == ("WEPA41", 1, at(0), ())
    assert bulletin.zone_levels == {
        "AKZ771": "Warning",
        "AKZ772": "Warning",
        "ORZ021": "Advisory",
        "ORZ022": "Advisory",
    }
    warning = bulletin.segments[0]
    assert warning.area == "Coastal areas from Cape Chiniak, Alaska to Sitkinak, Alaska"
    assert warning.instruction == "Leave the shore, and climb."
    origin = bulletin.origin
    assert (origin.time, origin.magnitude, origin.point, origin.depth_km) == (at(-5), 7.9, None, None)
    assert origin.place == "170 miles southeast of St. Herman Harbor"
    site = bulletin.sites[0]
    assert (site.name, site.predicted_arrival, site.segment, site.point) == ("Old Harbor, Alaska", at(45), 1, None)


def test_a_text_in_words():
    bulletin = read(worded_text(WARNED_IN_WORDS))
    (warning,) = bulletin.segments
    assert (warning.level, warning.zone_names) == ("Warning", ("Alaska",))
    assert warning.area.endswith("to Sitkinak, Alaska")
    heights = {site.name: site.predicted_height or site.observed_height for site in bulletin.sites}
    assert {name: round(height.feet) for name, height in heights.items()} == {
        "Old Harbor, Alaska": 4,
        "Sand Point, Alaska": 1,
        "Chignik, Alaska": 1,
    }
    assert (bulletin.origin.point, bulletin.instruction) == ((56.1, -149.9), "* Walk uphill.")


@pytest.mark.parametrize(
    ("areas", "expected"),
    [
        (
            "...THE TSUNAMI ADVISORY IS CANCELLED...\n * The Tsunami Advisory is canceled for Oregon",
            [("Cancellation", ("Oregon",))],
        ),
        (
            "...THE TSUNAMI WARNING REMAINS IN EFFECT...\n"
            "Tsunami Warning in effect for:\n * OREGON, from Bandon to Astoria\n"
            "Alerts in the following areas have been cancelled because\nmore is known.\n"
            " * The Tsunami Warning is cancelled for California",
            [("Warning", ("Oregon",)), ("Cancellation", ("California",))],
        ),
        (
            "...UN AVISO DE TSUNAMI ESTÁ AHORA EN EFECTO...\nAviso de Tsunami en Efecto para;\n"
            " * COLUMBIA BRITÁNICA, la costa norte\nAdvertencia de Tsunami en Efecto para;\n * OREGON, la costa",
            [("Warning", ("British Columbia",)), ("Advisory", ("Oregon",))],
        ),
        # It may run through states that it does not name.
        ("Tsunami Watch in Effect for;\n * The coast from Eureka, California to Adak, Alaska", [("Watch", ())]),
        # The list has an unknown form, and the cancellation beside it must not be all that is left.
        ("...THE TSUNAMI WARNING REMAINS IN EFFECT...\n * The Tsunami Watch is canceled for Oregon", [("Warning", ())]),
    ],
)
def test_areas_in_words(areas, expected):
    assert [(each.level, each.zone_names) for each in read(worded_text(areas)).segments] == expected


def test_a_threat_message():
    bulletin = read(threat_text())
    assert [(each.threat, each.zone_names) for each in bulletin.segments] == [
        ("1-3 meters", ("WALLIS AND FUTUNA", "COSTA RICA", "EL SALVADOR", "MEXICO")),
        ("less than 0.3 meters", ("NW HAWAIIAN ISLANDS", "CHILE")),
    ]
    _, futuna, gauge = bulletin.sites
    assert (futuna.country, futuna.segment, futuna.predicted_arrival) == ("WALLIS AND FUTUNA", 1, at(14 * 60 + 20))
    assert (gauge.observed_peak_time, gauge.observed_height.meters) == (at(-2), 0.4)
    assert (bulletin.issued, bulletin.test_signs) == (at(0), ())


def test_the_headings_time_can_be_in_the_month_after_the_bodys():
    issued = at(0).replace(month=1, day=1, hour=0, minute=1)
    assert read(threat_text(issued=issued)).issued == issued


@pytest.mark.parametrize(
    "text",
    [
        zoned_text(part(kind="T")),
        zoned_text(part(kind="T")).lower(),
        threat_text().replace(b"MESSAGE NUMBER", b"EXERCISE MESSAGE NUMBER"),
        threat_text().replace(b"* EXERCISE NORMAL", b"* THIS IS AN EXERCISE ONLY. NORMAL"),
    ],
)
def test_each_sign_of_a_test(text):
    assert read(text).test_signs


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (zoned_text()[:70], "the text is cut"),
        (re.sub(rb"Feb 03 2026", b"soon", zoned_text()), "no readable date"),
        (zoned_text().replace(b" Number 1", b""), "has no number"),
        (zoned_text(*[part()] * 257), "limit of 256 segments"),
        (zoned_text() + b" " * 11_000_000, "limit of 10 MB"),
    ],
    ids=["cut", "undated", "unnumbered", "segments", "size"],
)
def test_a_text_that_cannot_be_read_is_rejected_with_the_cause(text, cause):
    with pytest.raises(TexError, match=cause):
        read(text)


def test_a_garbled_new_line_does_not_leave_a_cancellation():
    downgrade = zoned_text(part("Advisory", was="Warning")).replace(b"/O.NEW.PAAQ", b"/O.N#W.PAAQ")
    assert read(downgrade).level == "Advisory"


def test_a_file_can_hold_several_texts_and_the_api_wraps_one():
    wrap = WRAPPINGS["satellite"]
    pieces = pieces_of(FORECAST + wrap(zoned_text()) + FORECAST + wrap(threat_text()))
    assert [read(piece.data) for piece in pieces] == [read(zoned_text()), read(threat_text())]
    reply = json.dumps({"productText": WRAPPINGS["api"](threat_text()).decode()})
    assert read(reply.encode()) == read(threat_text())


def facts(bulletin):
    """All but letter case and white space."""
    without_text = repr(bulletin).replace(repr(bulletin.text), "")
    return re.sub(r"\s|\\n", "", without_text).upper()


@given(
    st.sampled_from(TEXTS),
    st.sampled_from(list(WRAPPINGS.values())),
    st.sampled_from([bytes.upper, bytes.lower, bytes.title]),
    st.sampled_from([b" ", b"  ", b"\t", b"     "]),
)
def test_wrapping_letter_case_and_spacing_never_matter(text, wrap, recase, space):
    assert facts(read(wrap(re.sub(rb" +", space, recase(text))))) == facts(read(text))


@given(st.sampled_from(TEXTS), st.integers(0, 1500), st.integers(0, 60), st.binary(max_size=4))
def test_damage_gives_a_bulletin_or_a_cause(text, start, length, noise):
    try:
        assert read(text[:start] + noise + text[start + length :]).segments
    except TexError as error:
        assert str(error)


@pytest.mark.parametrize(
    ("written", "kind"), [("7.9", ""), ("7.9 MOMENT", "Mw"), ("7.9 (Mwp)", "Mwp"), ("7.9 ML", "ML")]
)
def test_a_magnitude_keeps_its_type(written, kind):
    for text in (
        threat_text().replace(b"  7.9", f"  {written}".encode()),
        zoned_text().replace(b"7.9", written.encode()),
    ):
        assert (read(text).origin.magnitude, read(text).origin.magnitude_type) == (7.9, kind)
