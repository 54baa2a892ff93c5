import pytest

from tests.support.bulletins import CANADA, KODIAK, segment, site, statement, tex
from tests.support.messages import converted, level, parameters, zones
from tsunami_feed.cap import phones
from tsunami_feed.model.ledger_entry import Status


@pytest.mark.parametrize(
    ("category", "expected"),
    [
        ("Warning", "Warning Prepare Immediate Extreme Observed 12:00"),
        ("Advisory", "Advisory Prepare Immediate Moderate Observed 12:00"),
        ("Watch", "Watch Prepare Expected Moderate Likely 12:00"),
        ("1-3 meters", "Information None Unknown Unknown Unknown 12:00"),
        ("Information", "Information None Unknown Minor Unlikely 11:00"),
        ("Cancellation", "Cancellation None Past Unknown Unlikely 11:00"),
    ],
)
def test_each_level(category, expected):
    info = converted(tex(segment(category), tsunamiRecordedFlag="true")).find("info")
    traits = [info.findtext(name) for name in ("responseType", "urgency", "severity", "certainty")]
    assert " ".join([level(info), *traits, info.findtext("expires")[11:16]]) == expected
    assert ("CMAMtext" in parameters(info)) == (category == "Warning")


def test_the_most_severe_block_is_first():
    ordered = ["Warning", "Advisory", "Watch", "greater than 3 meters", "0.3-1 meters", "Information", "Cancellation"]
    infos = converted(tex(*map(segment, reversed(ordered)))).findall("info")
    assert [parameters(info).get("TsunamiThreatLevel") or level(info) for info in infos] == ordered


def test_all_fifteen_parameters():
    vtec = "/O.NEW.PAAQ.TS.W.0001.260203T1000Z-000000T0000Z/"
    seen = site(
        "Guam", zone="ChST", observedArrivalTime="2026-02-03T15:00:00Z", observedPosAmplitude=1, predictedPosAmplitude=2
    )
    bulletin = tex(segment(VTECCode=vtec, productDefinition="Floods."), sites=[site(predictedPosAmplitude=0.75), seen])
    assert parameters(converted(bulletin).find("info")) == {
        "EventLocationName": "170 miles SE of Kodiak",
        "EventPreliminaryMagnitude": "7.9",
        "EventPreliminaryMagnitudeType": "Mwp",
        "EventOriginTime": "2026-02-03T09:55:00-00:00",
        "EventDepth": "25 kilometers",
        "EventLatLon": "56.100,-149.900 0.000",
        "VTEC": vtec,
        "NWSUGC": "AKZ771-772-031100-",
        "ProductDefinition": "Floods.",
        "WEAK51": "Tsunami warnings, advisories and watches for Alaska, British Columbia and the US West Coast",
        'predictedArrivalTime: "Seward, Alaska"': "2026-02-03T01:45:00-0900",
        'predictedWaveHeight: "Seward, Alaska"': "0.750m 2.461ft",
        'observedArrivalTime: "Guam"': "2026-02-04T01:00:00+1000",
        'observedWaveHeight: "Guam"': "1.000m 3.281ft",
        "CMAMtext": "Tsunami warning for this coast. Go to high ground or inland now.",
    }


def test_a_site_goes_in_its_own_block_and_namesakes_stay_apart():
    sites = [site("Harbor", 1), site("Harbor", 2), site("Harbor (2)", 0), site("Lost", 9)]
    first, second = converted(tex(segment("Watch"), segment("Warning"), sites=sites)).findall("info")
    names = [[name.split('"')[1] for name in parameters(info) if '"' in name] for info in (first, second)]
    assert names == [["Harbor (2)", "Harbor (2) (2)", "Lost"], ["Harbor"]]


def test_profile_1_0():
    alert = converted(tex(sites=[site()]), "1.0")
    assert (alert.findtext("code"), alert.findtext("source")) == ("profile:CAP-TSU:1.0", "WCATWC")
    assert "West Coast/Alaska" in alert.findtext("info/senderName")
    assert parameters(alert.find("info"))['predictedArrivalTime: "Seward, Alaska"'] == "2026-02-03T01:45:00-09:00"
    assert parameters(alert.find("info"))["ProductDefinition"]
    assert converted(tex(product="WEHW40"), "1.0").findtext("sender") == "ptwc@ptwc.noaa.gov"


def test_a_centre_standing_in_is_the_source_but_not_the_sender():
    alert = converted(tex().replace(b'source="PAAQ"', b'source="PHEB"'))
    assert [alert.findtext(name) for name in ("identifier", "sender", "source")] == [
        "PAAQ-1-quake",
        "wcatwc@noaa.gov",
        "PTWC",
    ]


def test_zones_without_an_outline_stand_in_an_area_of_their_own():
    info = converted(tex(segment(zones=f"{CANADA}-{KODIAK}"))).find("info")
    assert [bool(area.findall("polygon")) for area in info.findall("area")] == [True, False]
    assert zones(info) == ["AKZ771", "AKZ772", "BCZ098", "BCZ099"]


def test_an_area_is_named_by_region_then_zones_then_break_points_and_only_then_a_circle():
    ends = "<breakPoint><breakPointStart><location>A</location></breakPointStart><breakPointEnd><bkptlocation>B"
    ends += "</bkptlocation></breakPointEnd></breakPoint>"
    parts = [
        segment(zones=None, area=area, names=names) + ends for area, names in (("R", "YZ"), (None, "YZ"), (None, ""))
    ]
    areas = converted(tex(*parts, statement())).findall("info/area")
    assert [area.findtext("areaDesc") for area in areas] == ["R", "Y, Z", "A to B", "170 miles SE of Kodiak"]
    assert [area.findtext("circle") for area in areas] == [None, None, None, "56.100,-149.900 0.0"]


@pytest.mark.parametrize(
    ("part", "place"),
    [
        (segment(area=f"Coastal areas between and including A ({'far ' * 30}) to B (near)"), "A to B"),
        (segment(area="From one long name " * 10 + "to the end"), "Coastal areas in Alaska"),
        (
            segment(zones=None, area=None, names=[f"ISLAND NATION NUMBER {n}" for n in range(30)]),
            "NUMBER 3 and 26 more",
        ),
    ],
    ids=["asides", "states", "countries"],
)
def test_a_long_headline_is_never_cut_short(part, place):
    headline = converted(tex(part)).findtext("info/headline")
    assert headline.startswith("Tsunami Warning: ") and headline.endswith(place) and len(headline) <= 140


def test_the_centres_words_are_kept():
    bulletin = tex(
        segment(headline="Own words. " * 30), segment("Watch", segmentText="Wait."), recommendedActionsFull="Go."
    )
    infos = converted(bulletin).findall("info")
    assert infos[0].findtext("description").startswith(("Own words. " * 30).strip())
    assert [info.findtext("instruction") for info in infos] == ["Go.", "Wait."]


def test_a_spanish_product():
    info = converted(tex(product="WEAK61")).find("info")
    assert (info.findtext("language"), info.findtext("headline")) == ("es-US", "Aviso de tsunami: Kodiak Island")


@pytest.mark.parametrize("language", ["en", "es"])
def test_phone_texts_fit(language):
    assert max(len(phones.short_text(status, language)) for status in Status) <= 90
    assert len(phones.LONG[language]) <= 360
