import re

import pytest

from tests.support.bulletins import segment, site, statement, tex, tex_2
from tests.support.messages import converted, parameters
from tests.support.texts import WARNED_IN_WORDS, worded_text
from tsunami_feed import TexError, read_tex, to_cap
from tsunami_feed.errors import IncompleteTexError, NotTexError
from tsunami_feed.ledger import adapter_for
from tsunami_feed.model import Origin
from tsunami_feed.reading import read_bulletin
from tsunami_feed.wording import words

CLEAN = tex(segment(area="Mayagüez – the coast", segmentText="Go up.\nStay up."), sites=[site()], testMessage="false")
TEXT = CLEAN.decode()


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("utf-32"),
        TEXT.replace("UTF-8", "windows-1252").encode("cp1252"),
        TEXT.replace("UTF-8", "UTF-16").encode(),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        b"\n\n  " + CLEAN,
        re.sub(r"(</?)([\w:]+)", lambda m: m[1] + m[2].upper(), TEXT).replace("xmlns:geo", "xmlns:GEO").encode(),
        CLEAN.replace(b"geo:", b"pos:").replace(b":geo", b":pos"),
        CLEAN.replace(b"<tsunamiEvent", b'<tsunamiEvent xmlns="urn:example"'),
        CLEAN.replace(b"Warning<", b"WARN<!-- split -->ING <")
        .replace(b">false<", b">FALSE<")
        .replace(b"WEAK", b"weak"),
        CLEAN.replace(b"bulletinSegments", b"bulletinAreas").replace(b"segmentText", b"recommendedActions"),
        CLEAN.replace(b"siteName", b"name").replace(b"NWSPublicZones", b"NWSPublicZone"),
        CLEAN.replace(b"<tsunamiEvent", b'<!DOCTYPE tsunamiEvent SYSTEM "tex.dtd">\n<tsunamiEvent'),
    ],
    ids=lambda _: "",
)
def test_another_way_of_saving_gives_the_same_cap_and_no_warning(saved):
    assert to_cap(read_tex(saved)) == to_cap(read_tex(CLEAN))
    assert read_tex(saved).warnings == ()


@pytest.mark.parametrize(
    ("saved", "warning"),
    [
        (TEXT.encode("cp1252"), r"line 19: <regionName> .*Mayagüez.* Windows-1252"),
        (CLEAN.replace(b"</regionName>", b"</ regionName >"), r"line 19: <regionName> .* spaces inside the tag"),
        (CLEAN.replace(b'"kilometers"', "”kilometers”".encode()), r"line \d+: <depth> .* curly quotes"),
    ],
    ids=["windows-1252", "spaces", "quotes"],
)
def test_a_mended_file_gives_the_same_cap_and_says_where(saved, warning):
    assert to_cap(read_tex(saved)) == to_cap(read_tex(CLEAN))
    assert "Mayagüez" in TEXT.splitlines()[19 - 1]
    (found,) = read_tex(saved).warnings
    assert re.match(warning, found)


def test_mending_leaves_cdata_alone():
    bulletin = read_tex(tex().replace(b"Kodiak Island", "A & B <![CDATA[& < c > d=”e”]]>".encode()))
    assert bulletin.segments[0].area == "A & B & < c > d=”e”"
    assert len(bulletin.warnings) == 1


def test_both_layouts_give_the_same_cap():
    assert to_cap(read_tex(tex_2())) == to_cap(read_tex(tex(sites=[site()])))


@pytest.mark.parametrize("cause", ["Volcanic", "Landslide", "Meteorite"])
def test_only_an_earthquake_is_called_one(cause):
    message = to_cap(read_tex(tex_2(cause))).lower()
    assert b"mount example" in message
    assert not re.search(b"earthquake|magnitude|depth", message)


@pytest.mark.parametrize(
    ("sentence", "cause"),
    [
        ("These waves come from an undersea eruption.", "Volcanic activity"),
        ("A landslide has entered the bay.", "Landslide"),
        ("Keep out of the water.", "Event"),
    ],
)
def test_a_magnitude_of_one_is_a_placeholder_and_the_text_gives_the_cause(sentence, cause):
    as_text = worded_text(f"{WARNED_IN_WORDS}\n\n{sentence}").replace(b"7.9", b"1.0")
    for data in (tex(magnitude=1.0, tsunamiBulletinBody=sentence), as_text):
        bulletin = read_bulletin(data).bulletin
        assert words().event(bulletin.origin) == f"{cause}, 170 miles SE of Kodiak"
        assert b"EventPreliminaryMagnitude" not in to_cap(bulletin)


def test_a_stored_placeholder_is_no_earthquake_either():
    stored = adapter_for(Origin).validate_python({"cause": "earthquake", "magnitude": 1.0, "places": ["Tonga"]})
    assert words().event(stored) == "Event, Tonga"


def test_a_centre_that_is_analyzing_an_event_is_still_evaluating_it():
    sentence = "The center is analyzing the event to determine the level of danger."
    assert read_tex(tex(statement(), product="WEAK53", tsunamiBulletinBody=sentence)).is_being_evaluated


@pytest.mark.parametrize(
    ("bulletin", "sign"),
    [
        (tex(testMessage="1"), "testMessage"),
        (tex(segment(testMessage="TRUE")), "testMessage"),
        (tex(bulletinName="TEST…Tsunami Message…TEST"), "name"),
        (tex(product="NTXX99"), "NTXX99"),
        (tex(segment(), segment("Watch", VTECCode="/T.NEW.PAAQ.TS.A.0001.260203T1000Z-000000T0000Z/")), "VTEC"),
        (tex(segment(VTECCode="/t.NEW.garbled")), "VTEC"),
        (tex(tsunamiBulletinBody="/T.NEW.PAAQ.TS.W.0001.260203T1000Z-000000T0000Z/"), "VTEC"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_any_sign_makes_a_test(bulletin, sign):
    alert = converted(bulletin)
    assert alert.findtext("status") == "Test"
    assert sign in alert.findtext("note")
    assert alert.findtext("info/headline").startswith("TEST: ")


def test_a_word_that_only_contains_test_is_no_sign():
    assert read_tex(tex(bulletinName="Latest Tsunami Message")).test_signs == ()


@pytest.mark.parametrize(
    ("bulletin", "cause"),
    [
        (tex(segment("Warnning")), "line 16: <segmentCategory> 'Warnning' is not a known level"),
        (tex(segment("2-5 meters")), "'2-5 meters' is not a known level"),
        (tex(segment(None)), "<segmentCategory> or <areaStatusLevel> is missing"),
        (tex(segment() + segment("Cancellation")), "contradicts"),
        (tex().replace(b"segment ", b"part ").replace(b"/segment>", b"/part>"), "outside any <segment>"),
        (tex(testMessage="perhaps"), "cannot be told whether this is a test"),
        (tex(event="a/../../b"), "cannot be an event ID"),
        (tex(event="x" * 300), "cannot be an event ID"),
        (tex(product="..WE"), "cannot be a product"),
        (tex(centre="KWBC"), "not a known centre"),
        (tex(bulletinNumber="two"), "not a bulletin number"),
        (tex(issued="1970-01-01T00:00:00Z"), "means no time"),
        (tex(issued="2026-02-30T10:00:00Z"), "not a time that exists"),
        (tex(TWCEventID=None), "<TWCEventID> is missing"),
        (b"\x89PNG\r\n", "not XML"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_publishing_needs_is_never_guessed(bulletin, cause):
    with pytest.raises(TexError, match=re.escape(cause)):
        read_tex(bulletin)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_every_truncation_is_incomplete(encoding):
    whole = TEXT.rstrip().encode(encoding)
    for length in range(len(whole)):
        with pytest.raises(IncompleteTexError):
            read_tex(whole[:length])


def test_other_xml_is_told_apart_even_if_broken():
    with pytest.raises(NotTexError):
        read_tex(b"<!-- a feed -->\n<feed><title>cut sh")


def test_an_unreadable_detail_is_left_out_and_never_zero():
    odd = site(predictedArrivalTime="shortly", predictedPosAmplitude="inf", zone="XST", point=(95, 0))
    bulletin = read_tex(tex(sites=[odd], magnitude="big"))
    assert not [
        name for name in parameters(converted(tex(sites=[odd], magnitude="big")).find("info")) if "Seward" in name
    ]
    assert bulletin.origin.magnitude is None
    assert [re.search("<(.*?)>", warning)[1] for warning in bulletin.warnings] == [
        "magnitude", "siteLocalTimeZone", "lat", "predictedArrivalTime", "predictedPosAmplitude"
    ]  # fmt: skip
    assert all(re.match(r"line \d+: .*; left out", warning) for warning in bulletin.warnings)


def test_the_centres_ways_of_saying_nothing_are_no_fault():
    empty = site(observedArrivalTime="1970-01-01T00:00:00Z", observedPosAmplitude="0.0", tideStationURL="(null)")
    bulletin = read_tex(tex(sites=[empty]))
    assert bulletin.sites == read_tex(tex(sites=[site()])).sites
    assert bulletin.warnings == ()


def test_a_site_time_that_could_be_local_or_utc_is_left_out():
    bulletin = read_tex(tex(sites=[site(predictedArrivalTime="2026-02-03T01:45:00")]))
    assert bulletin.sites[0].arrival is None
    assert "could be UTC or AKST" in bulletin.warnings[0]


@pytest.mark.parametrize(
    ("written", "headline"),
    [
        ("\n...A warning\n  is in effect...*\n", "A warning is in effect"),
        ("A warning is in effect.", "A warning is in effect."),
        ("<![CDATA[...THREAT...]]>", "THREAT"),
    ],
)
def test_a_headline_loses_its_frame(written, headline):
    assert read_tex(tex(segment(headline=written))).segments[0].headline == headline


@pytest.mark.parametrize(
    ("written", "band"),
    [
        ("0.3 – 1.0 meters", "0.3-1 meters"),
        ("1 TO 3 METRES", "1-3 meters"),
        (">3.0 meters", "greater than 3 meters"),
        ("More than 3m", "greater than 3 meters"),
        ("0 - 0.3 meters", "less than 0.3 meters"),
        ("potential  threat", "Potential Threat"),
        ("UNDETERMINED", "Undetermined"),
    ],
)
def test_threat_bands(written, band):
    assert read_tex(tex(segment(written))).segments[0].threat == band


@pytest.mark.parametrize("link", ["javascript:alert(1)", "file:///etc/passwd", "//example.org/x", "../../x.png"])
def test_only_web_links_are_kept(link):
    bulletin = read_tex(tex(energyMap=link))
    assert bulletin.graphics == ()
    assert "not an http or https URL" in bulletin.warnings[0]


def test_without_valid_time_the_purge_time_counts_and_then_an_hour():
    assert read_tex(tex(validTime=None, issued="2026-02-03T09:15:37Z")).valid_minutes == 105
    assert read_tex(tex(segment(zones=None), validTime=None)).valid_minutes == 60
