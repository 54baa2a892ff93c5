"""The category, the VTEC and the text's headline, when they disagree."""

import pytest

from tests.support.bulletins import segment, statement, tex
from tests.support.messages import converted, level, parameters, zones
from tsunami_feed import read_tex
from tsunami_feed.reading.grammar.headlines import announced_level


def vtec(*actions):
    return "\n".join(f"/O.{each[:3]}.PAAQ.TS.{each[-1]}.0001.000000T0000Z-000000T0000Z/" for each in actions)


@pytest.mark.parametrize(
    ("category", "lines", "expected"),
    [
        ("Cancellation", ["CAN W", "NEW Y"], "Advisory"),
        ("Watch", ["UPG A", "EXA W"], "Warning"),
        ("Information", ["CON A"], "Watch"),
        ("Cancellation", ["CAN W", "UPG Y", "EXP A"], "Cancellation"),
        ("Warning", ["CAN W", "NEW Y"], "Warning"),
    ],
)
def test_vtec_raises_a_level_and_never_lowers_it(category, lines, expected):
    bulletin = read_tex(tex(segment(category, VTECCode=vtec(*lines))))
    assert (bulletin.level, len(bulletin.warnings)) == (expected, int(expected != category))


HEADLINES = {
    "Warning": [
        "A tsunami Warning is now in effect which includes Guam... Rota",
        "A TSUNAMI WARNING AND WATCH ARE IN EFFECT",
        "TSUNAMI WARNING IN EFFECT",
        "THE TSUNAMI WARNING REMAINS IN EFFECT UNTIL CANCELLED... THIS IS NOT A TEST",
        "THIS IS NOT A TEST... A TSUNAMI WARNING IS IN EFFECT",
        "THE TSUNAMI WARNING IS CANCELLED FOR OREGON BUT REMAINS IN EFFECT FOR ALASKA",
        "THE TSUNAMI WATCH HAS BEEN UPGRADED TO A TSUNAMI WARNING",
        "THE TSUNAMI WARNING CONTINUES FOR HAWAII",
        "Un Aviso de Tsunami está ahora en efecto",
        "ESTA EN VIGOR UN AVISO DE TSUNAMI",
    ],
    "Advisory": [
        "THE TSUNAMI WARNING IS CANCELLED AND A TSUNAMI ADVISORY IS NOW IN EFFECT",
        "THE TSUNAMI WARNING IS CANCELLED A TSUNAMI ADVISORY IS IN EFFECT",
        "THE TSUNAMI WARNING IS DOWNGRADED TO AN ADVISORY",
        "NO TSUNAMI WARNING IS IN EFFECT BUT A TSUNAMI ADVISORY IS IN EFFECT",
        "LA ADVERTENCIA DE TSUNAMI PERMANECE EN EFECTO",
    ],
    "Watch": ["THE PACIFIC TSUNAMI WARNING CENTER HAS A TSUNAMI WATCH IN EFFECT", "VIGILANCIA DE TSUNAMI VIGENTE"],
    "Threat": ["PTWC TSUNAMI THREAT MESSAGE", "MENSAJE DE AMENAZA DE TSUNAMI DEL PTWC"],
    "Cancellation": ["PTWC FINAL TSUNAMI THREAT MESSAGE", "MENSAJE FINAL DE AMENAZA DE TSUNAMI"],
    None: [
        "No tsunami warning is in effect",
        "THERE IS NO TSUNAMI WARNING, ADVISORY, OR WATCH IN EFFECT",
        "NO TSUNAMI WARNING... ADVISORY... OR WATCH IS IN EFFECT",
        "NO TSUNAMI WARNING - WATCH OR ADVISORY IS IN EFFECT",
        "A TSUNAMI WARNING IS NOT IN EFFECT",
        "THE TSUNAMI WARNING IS NO LONGER IN EFFECT",
        "THE TSUNAMI WARNING THAT WAS IN EFFECT IS CANCELLED",
        "THE TSUNAMI ADVISORY IN EFFECT FOR HAWAII IS CANCELLED",
        "CANCELLATION OF THE TSUNAMI WARNING IN EFFECT FOR GUAM",
        "THERE IS NO TSUNAMI THREAT",
        "NO HAY AVISO, ADVERTENCIA NI VIGILANCIA DE TSUNAMI EN EFECTO",
        "EL AVISO DE TSUNAMI YA NO ESTA EN EFECTO",
        "EL AVISO DE TSUNAMI HA SIDO CANCELADO",
    ],
}


@pytest.mark.parametrize(("expected", "headline"), [(key, each) for key in HEADLINES for each in HEADLINES[key]])
def test_what_a_headline_announces(expected, headline):
    assert announced_level(headline) == expected


@pytest.mark.parametrize("part", [None, statement()], ids=["no segment", "only information"])
def test_a_warning_in_the_text_alone(part):
    text = "BULLETIN\n\n...A TSUNAMI WARNING IS NOW\n   IN EFFECT...\n\nLeave."
    info = converted(tex(part, tsunamiBulletinBody=text)).find("info")
    assert (level(info), info.find("area/circle")) == ("Warning", None)
    assert info.findtext("area/areaDesc") == "Alaska, British Columbia and the US West Coast: see the bulletin"
    assert "in the text only" in read_tex(tex(part, tsunamiBulletinBody=text)).warnings[0]
    assert read_tex(tex(part, tsunamiBulletinBody=text, product="WEAK53")).level == "Information"


def test_each_zone_list_in_the_text_gets_its_own_level():
    text = (
        "AKZ771-\n772-031100-\n\n...A TSUNAMI WARNING IS IN EFFECT...\n$$\n"
        f"ORZ021-031100-\n{vtec('NEW A')}\n$$\nCAZ101-031100-\n\n...THE TSUNAMI ADVISORY IS CANCELLED...\n$$"
    )
    infos = converted(tex(None, tsunamiBulletinBody=text)).findall("info")
    assert [(level(info), zones(info)) for info in infos] == [("Warning", ["AKZ771", "AKZ772"]), ("Watch", ["ORZ021"])]


def test_small_waves_are_no_threat_even_under_a_threats_headline():
    part = segment("less than 0.3 meters", None, None, names=["FIJI"])
    data = tex(part, product="WEPA40", tsunamiBulletinBody="...PTWC TSUNAMI THREAT MESSAGE...")
    assert read_tex(data).level == "Information"
    assert parameters(converted(data).find("info"))["TsunamiThreatLevel"] == "less than 0.3 meters"


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("This message is for\n  test purposes only.", "Test"),
        ("...THIS_MESSAGE_IS_FOR_TEST_PURPOSES_ONLY...", "Test"),
        ("...TEST...A TSUNAMI WARNING IS\n IN EFFECT...TEST...", "Test"),
        ("TEST...A TSUNAMI WARNING IS IN EFFECT...TEST", "Test"),
        ("...PRUEBA AVISO DE TSUNAMI PRUEBA...", "Test"),
        ("...THIS IS NOT A TEST...", "Actual"),
        ("...WAVES FOLLOW A NUCLEAR TEST...", "Actual"),
        ("...TESTING SHOWS THIS IS THE LATEST...", "Actual"),
    ],
)
def test_the_wording_of_a_test(text, status):
    assert converted(tex(tsunamiBulletinBody=text)).findtext("status") == status
    assert converted(tex(segment(headline=text))).findtext("status") == status
