"""Messages to people, from a bulletin in the inbox to a receiver on loopback."""

import sys
from datetime import timedelta
from unittest.mock import patch

import pytest

from tests.support.bulletins import OAHU, at, just_now, segment, site, statement, tex
from tests.support.machine import eventually
from tests.support.people import mailbox, phone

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


def test_a_trial_sounds_as_a_warning_would_and_says_test_first(station):
    with phone() as duty:
        station.configure(coast=KODIAK, notify=[duty.url])
        station.run("notify", "--test")
        station.build(bulletin(1, "Warning"), now=at(5))
        station.build(bulletin(2, "Cancellation"), now=at(10))
    trial, warning, cancellation = duty.messages
    assert trial["type"] == warning["type"] != cancellation["type"]
    assert trial["title"].startswith("TEST") and trial["message"].startswith("TEST")


def test_the_time_left_is_counted_from_when_the_message_goes(station):
    with phone() as duty:
        duty.is_on = False
        station.configure(coast=KODIAK, notify=[{"url": duty.url, "health": False}])
        station.build(tex(sites=[site()]), now=at(0), expect=1)
        duty.is_on = True
        station.build(now=at(10))
    assert duty.messages[0]["message"].startswith("First wave: 1:45 am AKST, in 35 min")


def test_a_statement_goes_to_whoever_asked_with_a_link_to_its_page(station):
    with phone() as keen, phone() as duty:
        station.configure(coast=KODIAK, notify=[{"url": keen.url, "from": "information"}, duty.url])
        station.build(tex(statement(), product="WEAK53"), now=at(2))
        station.build(now=at(3))
    (message,) = keen.messages
    assert duty.messages == []
    assert '"No tsunami is expected."' in message["message"]
    assert "NTWC bulletin 1" in station.words(message["message"].splitlines()[-1])


def test_the_centres_test_is_passed_on_once_to_whoever_asked(station):
    def test(**more):
        return tex(segment(), **{"testMessage": "true", "event": "test"} | more)

    a_month_later = at(0) + timedelta(days=30)
    with phone() as keen, phone() as duty:
        station.configure(coast=KODIAK, notify=[{"url": keen.url, "monthly_test": True}, duty.url])
        station.build(tex(segment(zones=OAHU), product="WEHW40", testMessage="true", event="other"), now=at(1))
        assert keen.messages == [] and "Last test from the centre: none has come" in station.run("status").output
        station.build(test(), now=at(2))
        station.build(test(product="WEPA41"), test(number=2), now=at(31))
        assert "Last test from the centre: 2026-02-03T10:30:00Z" in station.run("status").output
        assert [each["last_test"] for each in station.health()["notify"]] == ["2026-02-03T10:00:00Z", None]
        station.build(test(event="next", issued=a_month_later), now=a_month_later)
    assert duty.messages == [] and len(keen.messages) == 2
    for message in keen.messages:
        assert message["title"].startswith("TEST") and message["type"] == "info"
        assert "Tsunami Warning for" not in message["title"] + message["message"]
        assert station.file(message["message"].splitlines()[-1]).is_file()


def test_an_old_test_in_an_archive_is_not_passed_on(station):
    with phone() as keen:
        station.configure(notify=[{"url": keen.url, "monthly_test": True}])
        station.build(tex(testMessage="true"), now=at(0) + timedelta(days=2))
    assert keen.messages == []


def test_a_bad_address_costs_the_good_ones_nothing_and_catches_up_alone(station):
    with mailbox() as server:
        server.refuses = {"gone@example.org", "copy@example.org"}
        url = f"{server.url},gone@example.org,chief@example.org&cc=copy@example.org"
        station.configure(coast=KODIAK, notify=[{"url": url, "health": False}])
        station.build(bulletin(1, "Warning"), now=at(5), expect=1)
        station.build(now=at(6), expect=1)
        station.build(bulletin(2, "Advisory"), now=at(10), expect=1)
        failing = [each for each in station.health()["notify"] if each["error"]]
        server.refuses = set()
        station.build(now=at(11))
    both = ["Tsunami Warning for Kodiak", "Lowered to Tsunami Advisory for Kodiak"]
    assert server.subjects("duty@example.org") == server.subjects("chief@example.org") == both
    assert server.subjects("gone@example.org") == server.subjects("copy@example.org") == ["Tsunami Advisory for Kodiak"]
    assert [each["receiver"] for each in failing] == [f"notify 1 (mailto), address {n}" for n in (2, 4)]
    assert all("550" in each["error"] and "example.org" not in each["error"] for each in failing)


def test_what_a_url_was_told_before_its_addresses_were_kept_apart_is_not_told_again(station):
    with mailbox() as server:
        station.configure(coast=KODIAK, notify=[f"{server.url},chief@example.org"])
        with patch("tsunami_feed.delivery.people.addresses._mailboxes", return_value=[]):
            station.build(bulletin(1, "Warning"), now=at(5))
        assert len(station.health()["notify"]) == 1
        station.build(bulletin(2, "Cancellation"), now=at(10))
    assert len(station.health()["notify"]) == 2
    assert server.subjects("chief@example.org") == [
        "Tsunami Warning for Kodiak",
        "Tsunami Warning cancelled for Kodiak",
    ]
