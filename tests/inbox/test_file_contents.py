"""Files are known by their content, whatever their name."""

import pytest

import tsunami_feed
from tests.support.bulletins import at, segment, tex
from tests.support.centre_site import gov_json
from tests.support.machine import eventually
from tests.support.station import run, web_server
from tests.support.texts import FORECAST, WRAPPINGS, part, threat_text, zoned_text

SCRIPT = b"// Generated: today\n// File: /events/js/PAAQWEAK51.js\n\nvar PAAQWEAK51 = " + gov_json() + b";\n"
CUT = zoned_text().partition(b"Estimated")[0]


def doubts(station):
    return [doubt["kind"] for doubt in station.json("status.json")["doubts"]]


def centres_cap(bulletin):
    return tsunami_feed.to_cap(tsunami_feed.read_tex(bulletin))


@pytest.mark.parametrize("content", [tex(), SCRIPT, zoned_text()], ids=["tex", "script", "text"])
@pytest.mark.parametrize("name", ["0417", "picture.png", "a.xml"])
def test_a_bulletin_is_read_under_any_name(station, name, content):
    station.deliver(content, name=name)
    station.build()
    assert station.json("status.json")["level"] == "Warning"


def test_backups_and_other_content_are_skipped_quietly(station):
    for name in (".a", "a~", "a.bak", "a.ORIG", "a.tmp", "a.part"):
        station.deliver(tex(), name=name)
    others = {
        "forecast": FORECAST,
        "thanks.txt": b"WEPA42 PHEB 031001\nTIBPAC\n\nSTATION XYZ HAS THE STATEMENT\n",
        "line": b"NTXX98 PHEB 031001\n\nNWS PACIFIC TSUNAMI WARNING CENTER LINE CHECK\n",
        "notes.md": b"Ask the tsunami warning center about WEPA41 PAAQ 031000.",
        "picture.xml": b"\x89PNG\r\n" + bytes(range(256)),
        "statement.xml": centres_cap(tex(segment("Information"), product="WEAK53")),
        "test.xml": centres_cap(tex(testMessage="true")),
    }
    for name, content in others.items():
        station.deliver(content, name=name)
    assert station.build().stderr == ""
    assert (station.identifiers(), doubts(station)) == ([], [])


def test_one_bad_text_in_a_file_costs_only_itself(station):
    wrap = WRAPPINGS["satellite"]
    station.deliver(FORECAST * 300 + wrap(zoned_text()[:70]) + wrap(threat_text()), name="feed")
    assert "feed: rejected: the text is cut" in station.build(expect=1).stderr
    assert (len(station.identifiers()), doubts(station)) == (1, ["unreadable"])


@pytest.mark.parametrize("bulletin", [tex(), zoned_text(), tex(number=2)], ids=["tex", "twin's text", "later"])
def test_a_centres_cap_is_a_doubt_until_its_bulletin_comes(station, bulletin):
    station.deliver(centres_cap(tex()), name="PAAQCAP.xml")
    assert "PAAQCAP.xml: rejected: it is a centre's CAP" in station.build(expect=1).stderr
    assert (station.identifiers(), doubts(station)) == ([], ["unreadable"])
    assert station.build(bulletin).stderr == ""
    assert doubts(station) == []


@pytest.mark.parametrize("mending", [zoned_text(), zoned_text(part(action="CON"), number=2)], ids=["whole", "later"])
def test_a_cut_text_is_published_and_is_a_doubt_until_more_comes(station, mending):
    station.deliver(CUT, name="cut")
    assert "the text is cut" in station.build(expect=1).stderr
    (station.inbox / "cut").unlink()
    station.build(threat_text(), expect=1)
    assert (station.json("status.json")["level"], doubts(station)) == ("Warning", ["unreadable"])
    station.build(mending)
    assert doubts(station) == []


@pytest.mark.slow
def test_watch_gives_a_text_a_moment_to_be_finished(station):
    with station.watching():
        station.deliver(CUT, name="slow")
        station.deliver(tex(event="marker", origin=("2026-02-03T05:00:00Z", 1, 1)))
        eventually(station.identifiers)
        station.deliver(zoned_text(), name="slow")
        eventually(lambda: len(station.identifiers()) == 2)
    assert sorted(station.identifiers()) == ["PAAQ-1-marker", "PAAQ-1-ntwc202602030955"]


def test_a_text_at_a_url_and_in_convert(station):
    with web_server(lambda request: (200, {}, WRAPPINGS["web"](zoned_text()))) as url:
        station.configure(sources=[url + "wepa41.txt"])
        station.build(now=at(5))
    assert station.json("status.json")["level"] == "Warning"
    message = station.file("events/xml/PAAQCAP.xml")
    assert run("verify", message, "--cert", station.file("cap/certificate.cer")).exit_code == 0
    assert "<derivedFrom>text<" in station.file("events/xml/PAAQTEX.xml").read_text()
    converted = run("convert", station.file("events/PAAQ/2026/02/03/ntwc202602030955/1/WEPA41/WEPA41.txt"))
    assert "<value>AKZ771</value>" in converted.stdout
