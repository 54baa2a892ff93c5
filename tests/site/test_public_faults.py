"""Faults that have been reported against other publishers."""

import pytest

from tests.support.bulletins import KODIAK, OREGON, at, segment, tex
from tests.support.messages import referred_to
from tsunami_feed import read_tex

BOTH = tex(segment(zones=f"{KODIAK}-{OREGON}"))


def kinds(station):
    return [doubt["kind"] for doubt in station.json("status.json")["doubts"]]


def test_a_late_partial_cancellation_carries_the_rest_for_an_hour_and_is_then_a_doubt(station):
    station.build(BOTH, tex(segment("Cancellation"), number=2, issued=at(130)), now=at(189))
    assert station.messages()[0].findtext("msgType") == "Update"
    assert (station.json("status.json")["alerts"][0]["zones"], kinds(station)) == (["ORZ021", "ORZ022"], [])
    station.build(now=at(191))
    assert kinds(station) == ["uncancelled"] and station.run("status", "--now", at(191).isoformat()).exit_code == 1
    for page, is_doubtful in {"": True, "regions/OR/": True, "regions/AK/": False, "regions/HI/": False}.items():
        assert ("may be missing an alert" in station.page(f"{page}index.html").findtext(".//h1")) == is_doubtful
    assert [bool(station.xml(f"feeds/region/{code}.xml").findtext("subtitle")) for code in ("OR", "HI")] == [
        True,
        False,
    ]
    station.build(now=at(191 + 24 * 60))
    assert kinds(station) == []


@pytest.mark.parametrize("ending", [segment("Cancellation", f"{KODIAK}-{OREGON}"), segment("Cancellation", None, None)])
def test_a_lapsed_alert_is_a_doubt_until_it_is_cancelled(station, ending):
    station.build(BOTH, now=at(25 * 60))
    assert kinds(station) == ["uncancelled"] and "No tsunami alerts" not in station.words("index.html")
    station.build(tex(ending, number=2, issued=at(26 * 60)), now=at(26 * 60))
    assert kinds(station) == []


@pytest.mark.parametrize("product", ["WEAK51", "WEAK61"])
def test_each_ipaws_block_is_in_its_own_language(station, product):
    own = "ZZZ"
    part = segment(area=f"{own} area", headline=f"{own} headline", segmentText=f"{own} advice")
    station.build(tex(part, product=product, messageUpdates=f"{own} update"))
    for name in ("ipaws-1.xml", "area-1.xml"):
        blocks = station.xml(f"events/PAAQ/2026/02/03/quake/1/{product}/{name}").findall("info")
        texts = {info.findtext("language"): " ".join(info.itertext()) for info in blocks}
        assert [own in texts[each] for each in ("en-US", "es-US")] == [product == "WEAK51", product == "WEAK61"]
        assert "Tsunami Warning:" in texts["en-US"] and "Aviso de tsunami:" in texts["es-US"]


@pytest.mark.parametrize("control", [b"\x0c", b"\x01", b"\x03", b"\x1e", b"\x00", b"&#12;", b"&#x1;"])
def test_control_characters_are_dropped(control):
    bulletin = read_tex(tex().replace(b"IN FULL", b"IN " + control + b"FULL"))
    assert bulletin == read_tex(tex()) and "control character" in bulletin.warnings[0]


def test_a_file_framed_by_control_characters_is_published(station):
    station.build(b"\x01\r\r\n" + tex() + b"\x03")
    assert station.identifiers() == ["PAAQ-1-quake"]


def test_a_warning_dated_hours_ahead_is_in_effect_at_once_and_can_be_cancelled(station):
    assert "ahead of the clock" in station.build(tex(issued=at(8 * 60)), now=at(1)).stderr
    messages = [
        station.xml(str(path.relative_to(station.site))) for path in station.site.glob("events/P*/**/[Pia]*[P1].xml")
    ]
    times = {each.text for alert in messages for each in alert.iter("effective", "onset")}
    assert (len(messages), times) == (3, {"2026-02-03T10:01:00-00:00"})
    station.build(tex(segment("Cancellation"), number=2))
    assert referred_to(station.xml("events/PAAQ/2026/02/03/quake/2/WEAK51/PAAQCAP.xml")) == ["PAAQ-1-quake"]
    assert not station.entries("feeds/active.xml")


@pytest.mark.parametrize(
    ("name", "is_test"),
    [
        ("Tsunami Warning - NOT A TEST", False),
        ("This is not a drill or test", False),
        ("THIS ISN'T A TEST", False),
        ("NOT_A_TEST", False),
        ("Aviso de Tsunami: esto NO ES UNA PRUEBA", False),
        ("No se trata de un simulacro ni de una prueba", False),
        ("TEST...not a real warning", True),
        ("Not a real warning, only a test", True),
        ("Not real. Test", True),
        ("Mensaje de Prueba No. 1", True),
        ("TEST message (not a test of the sirens)", True),
    ],
)
def test_a_denial_is_no_sign_of_a_test(name, is_test):
    assert bool(read_tex(tex(bulletinName=name)).test_signs) == is_test
