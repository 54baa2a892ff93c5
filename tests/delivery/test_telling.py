"""Messages to people through Apprise, and the monitor's ping."""

import sys
from datetime import timedelta

import pytest

from tests.support.bulletins import at, just_now, segment, tex
from tests.support.machine import eventually
from tests.support.people import mailbox, phone
from tests.support.station import web_server

KODIAK = {"name": "Kodiak", "covers": ["AK"]}


def bulletin(number, level, **more):
    return tex(segment(level), number=number, issued=at(5 * number), **more)


def test_an_event_is_one_message_for_each_change(station):
    with phone() as duty:
        station.configure(coast=KODIAK, notify=[duty.url])
        station.build(now=at(0))
        for number, level in enumerate(["Warning", "Warning", "Advisory", "Cancellation"], start=1):
            station.build(bulletin(number, level), now=at(5 * number))
            station.build(bulletin(number, level, product="WEAK51"), now=at(5 * number))
    assert duty.titles() == [
        "Tsunami Warning for Kodiak",
        "Lowered to Tsunami Advisory for Kodiak",
        "Tsunami Advisory cancelled for Kodiak",
    ]


def test_nobody_hears_of_a_test_another_coast_or_an_old_event(station):
    with phone() as duty:
        station.configure(coast=KODIAK, notify=[duty.url])
        later = at(0) + timedelta(days=3)
        origin = (f"{later:%FT%TZ}", 42.0, -125.0)
        station.build(bulletin(1, "Warning"), bulletin(2, "Cancellation"), now=later)
        elsewhere = segment(zones="ORZ022", area="Curry County Coast")
        station.build(tex(elsewhere, event="b", origin=origin, issued=later), now=later)
        station.build(tex(segment(), event="c", origin=origin, issued=later, testMessage="true"), now=later)
    assert duty.messages == []


@pytest.mark.slow
def test_a_message_outlives_an_outage_and_a_kill(station):
    with phone() as duty, phone() as other:
        duty.is_on = False
        station.configure(coast=KODIAK, notify=[duty.url, other.url])
        with station.watching() as publisher:
            station.deliver(tex(segment(), issued=just_now(60)))
            eventually(lambda: other.messages and duty.refused)
            eventually(lambda: station.health()["notify"][0]["error"])
            publisher.kill()
        duty.is_on = True
        with station.watching():
            eventually(lambda: duty.messages)
    assert duty.titles() == other.titles() == ["Tsunami Warning for Kodiak"]


def test_a_trouble_is_told_with_what_to_do_to_those_who_want_it(station):
    with phone() as duty, phone() as chief:
        station.configure(notify=[duty.url, {"url": chief.url, "from": "warning", "health": False}])
        station.build(tex(segment())[:900], expect=1)
    assert "What to do: " in "".join(each["message"] for each in duty.messages)
    assert chief.messages == []
    verdict = station.run("status").output.splitlines()[0]
    assert "need" in verdict and "attention" in verdict


def test_words_stay_text_in_a_mail(station):
    with mailbox() as duty:
        station.configure(coast=KODIAK, notify=[duty.url])
        station.build(
            tex(segment()).replace(b"SE of Kodiak", b"&lt;b&gt;Kodiak&lt;/b&gt;&#13;&#10;Bcc: all@example.org")
        )
    (mail,) = duty.mails
    assert mail["Subject"] == "Tsunami Warning for Kodiak"
    assert mail["Bcc"] is None
    assert mail.get_body(["html"]) is None
    assert "<b>Kodiak</b> Bcc: all@example.org" in mail.get_body(["plain"]).get_content()


def test_a_trial_reports_each_receiver_and_keeps_secrets(station, monkeypatch):
    monkeypatch.setenv("TOPIC", "quiet-harbour")
    with phone() as duty, phone() as broken:
        broken.is_on = False
        station.configure(notify=[duty.url, broken.url + "${TOPIC}"])
        trial = station.run("notify", "--test")
        build = station.build(tex(segment()), expect=1)
    assert trial.exit_code == 1
    assert "notify 1 (json): sent" in trial.output and "notify 2 (json): FAILED" in trial.output
    assert duty.titles()[0].startswith("TEST")
    stored = b"".join(path.read_bytes() for path in (station.folder / "state").glob("ledger*"))
    assert "quiet-harbour" not in trial.output + build.output + stored.decode("latin-1")


def test_a_bad_url_stops_the_start(station):
    station.configure(notify=["pigeon://loft"])
    assert "notify 1 (pigeon)" in station.build(expect=2).output


def test_a_missing_extra_stops_the_start(station, monkeypatch):
    monkeypatch.setitem(sys.modules, "apprise", None)
    station.configure(notify=["json://127.0.0.1:1/"])
    assert "[notify]" in station.build(expect=2).output


@pytest.mark.parametrize("command", ["watch", "build"])
@pytest.mark.slow
def test_only_a_watching_publisher_pings(station, command):
    paths = []
    with web_server(lambda request: paths.append(request.path) or (200, {}, b"")) as monitor:
        station.configure(ping_url=f"{monitor}ping/1")
        if command == "build":
            station.build()
        else:
            with station.watching():
                eventually(lambda: paths)
    assert set(paths) == ({"/ping/1"} if command == "watch" else set())
