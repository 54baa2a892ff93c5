import shutil
from datetime import timedelta

import pytest

from tests.support.bulletins import at, just_now, segment, statement, tex
from tests.support.centre_site import LIST, CentreSite
from tests.support.machine import eventually
from tests.support.station import web_server
from tsunami_feed.inbox.sources import mirror
from tsunami_feed.rules.trust import doubts

BAD = tex(segment("Major Warning"))
ALL_CLEAR = "No tsunami alerts|No hay alertas"


def kinds(station):
    return [doubt["kind"] for doubt in station.json("status.json")["doubts"]]


def all_clears(station):
    pages = station.site.rglob("*.html")
    return [page for page in pages if any(words in page.read_text() for words in ALL_CLEAR.split("|"))]


def test_a_rejected_warning_takes_every_all_clear_away_until_it_is_removed(station):
    station.build(tex(statement(), event="small"))
    calm = all_clears(station)
    station.deliver(BAD, name="bad.xml")
    station.build(expect=1)
    assert station.json("status.json")["doubts"] == [{"kind": "unreadable", "since": "2026-02-03T10:45:00Z"}]
    assert len(calm) > 100 and not all_clears(station)
    for page in ("index.html", "regions/ME/index.html", "events/PAAQ/2026/02/03/small/index.html"):
        assert "may be missing an alert" in station.words(page) and "tsunami.gov" in station.words(page)
    assert "podría faltarle una alerta" in station.words("es/index.html")
    assert "none known" in station.run("status", "--now", at(50).isoformat()).stdout
    (station.inbox / "bad.xml").unlink()
    station.build()
    assert (kinds(station), all_clears(station)) == ([], calm)


def test_it_outlasts_a_restart_and_ends_after_three_hours(station):
    station.deliver(BAD, name="bad.xml")
    for minute, expected in ((45, ["unreadable"]), (224, ["unreadable"]), (225, []), (230, [])):
        station.build(now=at(minute), expect=1)
        assert kinds(station) == expected
    station.deliver(BAD.replace(b"Major", b"Great"), name="bad.xml")
    station.build(now=at(231), expect=1)
    assert kinds(station) == ["unreadable"]


def test_known_alerts_stay_above_the_notice_and_a_mended_copy_ends_it(station):
    station.build(BAD, tex(segment("Watch"), event="known"), expect=1)
    words = station.words("index.html")
    assert words.startswith("Tsunami Watch") and "may be missing an alert" in words
    for _ in range(2):
        station.build(tex(), expect=1)
        assert kinds(station) == []


@pytest.mark.parametrize(
    "header",
    [
        {"testMessage": "true"},
        {"product": "NTXX98"},
        {"tsunamiBulletinBody": "THIS MESSAGE IS FOR TEST PURPOSES ONLY"},
        {"issued": at(-1400)},
    ],
)
def test_a_rejected_test_or_old_bulletin_is_no_doubt(station, header):
    station.build(tex(segment("Major Warning"), **header), expect=1)
    assert kinds(station) == []


def test_an_alert_product_without_a_level(station):
    station.deliver(tex(None))
    for _ in range(2):
        station.build(expect=1)
        assert kinds(station) == ["unreadable"]
    assert station.run("status", "--now", at(50).isoformat()).exit_code == 1
    assert "level unknown" in station.titles("feeds/all.xml")[0]
    station.build(now=at(225))


def test_a_missing_inbox_after_a_minute(station):
    station.build()
    shutil.rmtree(station.inbox)
    station.build()
    station.build(now=at(46), expect=1)
    assert kinds(station) == ["inbox"]
    station.inbox.mkdir()
    station.build(now=at(47))


@pytest.mark.parametrize("outage", [(500, {}, b""), (200, {}, b"<html>Sorry</html>")], ids=["error", "apology"])
@pytest.mark.parametrize("name", ["PAAQTEX.xml", "previous.js"])
def test_a_failing_source_is_a_doubt_at_once_in_build_and_until_it_answers(station, outage, name):
    answers = [outage]
    with web_server(lambda _: answers[-1]) as url:
        station.configure(sources=[url + name])
        for minute in (45, 600):
            station.build(now=at(minute), expect=1)
            assert station.json("status.json")["doubts"] == [{"kind": "source", "since": "2026-02-03T10:45:00Z"}]
        answers.append((200, {}, tex(statement()) if "TEX" in name else CentreSite().files[LIST][0]))
        station.build(now=at(601))
    assert kinds(station) == []


@pytest.mark.slow
def test_under_watch_a_source_is_given_a_minute(station):
    with web_server(lambda _: (500, {}, b"")) as url:
        station.configure(sources=[url])
        with station.watching():
            eventually(lambda: station.health()["rejected"])
            later = station.run("status", "--json", "--now", (just_now() + timedelta(seconds=61)).isoformat())
    assert '"kind": "source"' in later.stdout
    concern = doubts.of_outage(url, doubts.Kind.SOURCE, at(0), "down")
    assert [len(doubts.doubts_at(at(minutes), [concern])) for minutes in (0.99, 1)] == [0, 1]


@pytest.mark.parametrize(
    ("row", "expected"),
    [({}, ["source"]), ({"product": "SEAK71"}, []), ({"issued": at(-1400)}, [])],
    ids=["alert", "statement", "old"],
)
def test_a_listed_bulletin_that_cannot_be_had(station, monkeypatch, row, expected):
    monkeypatch.setattr(mirror, "PATIENCE_SECONDS", 0)
    site = CentreSite()
    site.list(**row)
    with site.up() as url:
        station.configure(sources=[url + LIST[1:]])
        station.build(expect=1)
    assert kinds(station) == expected
