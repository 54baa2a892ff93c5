"""The operator's notices, and what a command does when no publisher is running."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest

from tests.support.bulletins import OREGON, at, just_now, segment, tex
from tests.support.coasts import AUTHORITY, COUNTY
from tests.support.machine import eventually

ALL_CLEAR = "ALL CLEAR. You may go home."


@pytest.fixture
def county(station):
    station.configure(coast=COUNTY)
    station.build(now=at(-70))
    return station


def post(station, minute, *arguments):
    assert station.run("notice", *arguments, "--now", at(minute).isoformat()).exit_code == 0


def notices_in(station):
    return [entry.findtext("summary") for entry in station.entries("feeds/notices.xml")]


def test_an_old_all_clear_leaves_the_banner_at_a_new_warning_and_never_comes_back(county):
    post(county, -60, ALL_CLEAR)
    (before,) = county.entries("feeds/notices.xml")
    for bulletin, minute in ((tex(segment(zones=OREGON)), 1), (tex(segment("Cancellation", OREGON), number=2), 5000)):
        county.build(bulletin, now=at(minute))
        words = county.words("index.html")
        assert ALL_CLEAR not in county.words("banner.html") and "notice" not in county.json("status.json")
        assert words.index("Example County") < words.index("From before this alert") < words.index(ALL_CLEAR)
    (after,) = county.entries("feeds/notices.xml")
    assert after.findtext("title").startswith("From before this alert") and after.findtext("id") == before.findtext(
        "id"
    )


def test_it_also_leaves_at_the_authoritys_own_alert_and_a_later_one_stays(county):
    county.configure(authority=AUTHORITY)
    post(county, -60, ALL_CLEAR)
    for minute in (0, 10):
        county.run("alert", "warning", "Go.", "--yes", "--now", at(minute).isoformat())
        assert ALL_CLEAR not in county.words("banner.html")
        if minute == 0:
            post(county, 5, "The school is open.", "--add")
    assert "The school is open." in county.words("banner.html")


def test_a_second_notice_replaces_the_first_or_is_added_and_each_stays_on_record(county):
    post(county, 0, "One.")
    post(county, 1, "Two.")
    post(county, 2, "Three.", "--add", "--hours", "1")
    status = county.json("status.json")
    assert (status["notice"]["text"], status["earlier_notices"][0]["text"]) == ("Three.", "Two.")
    assert notices_in(county) == ["Three.", "Two."] and "Two." in county.words("banner.html")
    county.build(now=at(62))
    assert notices_in(county) == ["Two."]
    post(county, 70, "--clear")
    assert notices_in(county) == []
    with closing(sqlite3.connect(county.folder / "state/ledger.sqlite3")) as ledger:
        record = ledger.execute("SELECT text, at, replaced_at FROM notices WHERE text != ''").fetchall()
    times = {minute: at(minute).timestamp() for minute in (0, 1, 2, 70)}
    assert record == [("One.", times[0], times[1]), ("Two.", times[1], times[70]), ("Three.", times[2], times[70])]


def test_a_notice_says_whose_it_is_wherever_it_is_shown(county):
    post(county, 0, "The road is closed.")
    on_other_pages = county.page("regions/AK/index.html").xpath("string(//*[@data-notice='operator']/@data-text)")
    shown = (
        county.words("index.html"),
        county.words("banner.html"),
        county.titles("feeds/notices.xml")[0],
        on_other_pages,
    )
    assert all("Notice from Example County" in each and "not from the warning center" in each for each in shown)


def test_a_restore_from_the_ledgers_backup_keeps_it(county, tmp_path):
    post(county, 0, "The road is closed.")
    county.run("backup", tmp_path / "ledger.sqlite3")
    for name in ("state", "site"):
        shutil.rmtree(county.folder / name)
    (county.folder / "state").mkdir()
    shutil.copy(tmp_path / "ledger.sqlite3", county.folder / "state")
    post(county, 5, "The school is open.", "--add")
    assert notices_in(county) == ["The school is open.", "The road is closed."]
    assert county.json("status.json")["heartbeat_due"] < "2026-02-03T09"  # Nothing has checked since.


def test_the_notice_of_an_earlier_release_is_carried_over(county):
    earlier = county.folder / "state/notice.json"
    earlier.write_text(json.dumps(["The road is closed.", "2026-02-03T09:00:00Z", "2026-02-03T12:00:00Z"]))
    county.build(now=at(0))
    expected = {"text": "The road is closed.", "from": "Example County", "at": "2026-02-03T09:00:00Z"}
    assert county.json("status.json")["notice"] == expected | {"until": "2026-02-03T12:00:00Z"} and not earlier.exists()
    earlier.write_text("[")
    assert "notice.json: it is damaged" in county.build(now=at(1)).stderr and notices_in(county) == [
        "The road is closed."
    ]


def test_a_damaged_request_stops_no_other(county):
    (county.folder / "state/requests/0.json").write_text("{")
    post(county, 0, "The road is closed.")
    assert notices_in(county) == ["The road is closed."]


@pytest.mark.slow
def test_no_command_renews_a_dead_watchers_heartbeat_and_each_says_that_nothing_is_running(station):
    station.configure(coast=COUNTY, authority=AUTHORITY)
    station.deliver(tex(event="far", issued=just_now()))
    with station.watching() as watch:
        eventually(lambda: station.json("status.json")["level"])
        watch.kill()
    heartbeat = [station.json("status.json")[key] for key in ("generated", "heartbeat_due")]
    later = ["--now", f"{just_now(-600):%FT%TZ}"]
    for command in (
        ["notice", "The road is closed.", *later],
        ["alert", "watch", "Be ready.", "--yes", *later],
        ["all-clear", "You may go home.", "--yes", *later],
        ["withdraw", "PAAQ-1-far", "--reason", "A slip.", "--yes", *later],
        ["deploy"],
    ):
        result = station.run(*command)
        assert (result.exit_code, "no publisher is running" in result.stderr) == (0, True), command
        assert [station.json("status.json")[key] for key in ("generated", "heartbeat_due")] == heartbeat
        assert station.page("banner.html").find(".//main").get("data-due") == heartbeat[1]
    assert "no publisher is running" in station.run("build").stderr
