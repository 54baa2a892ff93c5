"""The authority's commands, and the site, the feeds and the CAP that they make."""

import json
import re
import shlex
import shutil
import sqlite3
import subprocess
from contextlib import closing

import feedparser
import pytest
import yaml
from capvalidator import validate_cap_message
from click.testing import CliRunner
from lxml import etree

from tests.support.bulletins import OREGON, at, just_now, segment, tex, threat
from tests.support.coasts import AUTHORITY, CURRY, TONGA
from tests.support.machine import CHECKOUT, SHARED, eventually, files_in, needs_shared, program
from tests.support.messages import cap_link, pairs, parsed, referred_to
from tests.support.people import phone
from tests.support.station import BASE_URL, run, web_server
from tsunami_feed.cli import main
from tsunami_feed.config import load_config

FEED = "feeds/authority.xml"
MARKUP = "Go <b>up</b> & {{ stay }} ]]>."
WARNING = tex(segment(zones=OREGON))
CANCELLATION = tex(segment("Cancellation", OREGON), number=2)


@pytest.fixture
def county(station):
    station.configure(coast=CURRY, authority=AUTHORITY)
    return station


def say(station, minute, *arguments, expect=0):
    result = station.run(*arguments, "--yes", "--now", at(minute).isoformat())
    assert result.exit_code == expect, result.output
    return result


def signed_files(station):
    return files_in(station.site / "authority")


def test_tonga_warns_of_a_felt_earthquake_and_everything_carries_it(station):
    pushed = []

    def hook(request):
        pushed.append(request.rfile.read(int(request.headers["Content-Length"])))
        return 204, {}, b""

    with phone() as duty, web_server(hook) as url:
        station.configure(coast=TONGA, authority=AUTHORITY, notify=[duty.url], webhooks=[url])
        station.build(now=at(0))
        say(station, 1, "alert", "warning", MARKUP, "--evacuate", "--text", "fr", "Montez.", "--by", "The duty desk")
    for page in ("index.html", "countries/TO/index.html", "coasts/index.html"):
        assert station.heading(page) == "Tsunami Warning from Example Office. Evacuate now"
    assert all(MARKUP in station.words(page) for page in ("index.html", "banner.html", "es/index.html"))
    assert "Vaya ya a un lugar alto" in station.words("es/index.html") and "Montez." in station.words("fr/banner.html")
    status = station.json("status.json")
    assert (status["level"], status["coast"]["state"], status["coast"]["level"]) == ("Warning", "alert", "Warning")
    assert station.titles(FEED) == station.titles("feeds/coast.xml") == ["Tsunami Warning from Example Office: Tonga"]
    (entry,) = station.entries(FEED)
    assert pushed == [station.file(entry.findtext("id")).read_bytes()]
    assert [(each["title"], each["type"]) for each in duty.messages] == [
        ("Tsunami Warning from Example Office for Tonga", "warning")
    ]
    assert not [path for path, data in files_in(station.site).items() if b"duty desk" in data]
    with closing(sqlite3.connect(station.folder / "state/ledger.sqlite3")) as ledger:
        assert ledger.execute("SELECT given_by FROM authority_messages").fetchall() == [("The duty desk",)]
    assert status["authority"]["alerts"][0]["identifier"] in station.run("status", "--now", at(2).isoformat()).stdout


def test_the_centres_feeds_stay_as_they_are(station):
    station.configure(coast=TONGA, authority=AUTHORITY)
    station.build(tex(threat("TONGA"), product="WEPA40"), now=at(1))
    before = files_in(station.site / "feeds") | files_in(station.site / "events/xml")
    say(station, 1, "alert", "warning", "Go up.")
    after = files_in(station.site / "feeds") | files_in(station.site / "events/xml")
    assert {name for name in after if after[name] != before[name]} == {"authority.xml", "coast.xml"}


def test_the_county_holds_the_all_clear_until_it_is_ready(county):
    county.build(WARNING, CANCELLATION, now=at(31))
    waiting = "The warning center has cancelled. Wait for the all-clear from Example Office"
    assert county.heading() == waiting and waiting in county.heading("banner.html")
    assert county.json("status.json")["coast"]["state"] == "awaiting_all_clear"
    say(county, 200, "all-clear", "You may go home.")
    assert county.heading() == "All-clear from Example Office" and "You may go home." in county.words("banner.html")
    county.build(tex(segment("Advisory", OREGON), event="two", issued=at(300)), now=at(301))
    assert "go home" not in county.words("index.html") + county.words("banner.html") and not county.entries(FEED)


def test_an_unreadable_bulletin_ends_the_all_clear_also_once_the_file_is_gone(county):
    say(county, 0, "all-clear", "You may go home.")
    county.deliver(tex(segment("Wrning")), name="brokenTEX.xml")
    county.build(now=at(5), expect=1)
    (county.inbox / "brokenTEX.xml").unlink()
    county.build(now=at(10))
    assert county.heading() == "No tsunami alerts in effect for Curry County"


def test_no_all_clear_goes_out_over_a_warning_that_still_waits_in_the_inbox(county):
    county.build(now=at(0))
    county.deliver(WARNING)
    assert "the centre's warning is in effect" in say(county, 5, "all-clear", "You may go home.", expect=2).stderr
    assert county.heading().startswith("Tsunami Warning") and not signed_files(county)


@pytest.mark.parametrize(("mode", "mark"), [("live", "LIVE"), ("exercise", "EXERCISE")])
def test_it_shows_the_heading_and_asks_first(county, mode, mark):
    county.configure(mode=mode)
    command = ["alert", "advisory", "Leave the beach.", "-c", str(county.config)]
    declined = CliRunner().invoke(main, command, input="n\n")
    assert declined.stdout.startswith(f"{mark}: this goes to {BASE_URL}") and not county.site.exists()
    assert "readers will get: Curry County: Tsunami Advisory from Example Office" in declined.stdout
    assert CliRunner().invoke(main, command, input="y\n").exit_code == 0
    assert county.messages(FEED)[0].findtext("status") == {"live": "Actual", "exercise": "Exercise"}[mode]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        *(
            (["alert", "warning", "Go.", "--hours", hours], "--hours")
            for hours in ("nan", "inf", "0", "-1", "169", "x")
        ),
        (["notice", "Go.", "--hours", "nan"], "nan is not a number"),
        (["alert", "threat", "Go."], "'threat' is not one of"),
        *((["alert", "warning", "Go.", "--covers", code], "has ORZ021, ORZ022") for code in ("ORZ103", "OR", "x", "")),
        *((["all-clear", text], "give 1 to 500 characters") for text in ("", " \n\x00", "x" * 501)),
        (["all-clear", "Go.", "--text", "xx", "Va."], "none of this site's languages: en, es, fr"),
        (["all-clear", "Go.", "--text", "es", ""], "give 1 to 500 characters"),
        (["all-clear", "Go.", "--live", "--drill"], "either --live or --drill"),
        (["all-clear", "Go.", "--drill"], "no drill is running"),
        (["notice", "Go.", "--drill"], "no drill is running"),
    ],
)
def test_bad_input_gets_a_clear_error_and_changes_nothing(county, arguments, cause):
    before = files_in(county.folder)
    result = county.run(*arguments, *([] if arguments[0] == "notice" else ["--yes"]))
    assert (result.exit_code, cause in result.stderr, files_in(county.folder)) == (2, True, before)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"coast": CURRY}, "has no `authority`"),
        ({"authority": AUTHORITY}, "authority: needs a `coast`"),
        ({"coast": CURRY, "authority": AUTHORITY | {"sender": "our office"}}, "authority.sender: CAP allows no spaces"),
        ({"coast": CURRY, "authority": AUTHORITY | {"oid": "1.2.3"}}, "authority.oid: must be its number"),
        ({"coast": CURRY, "authority": AUTHORITY | {"feed": "feed.xml"}}, "authority.feed: must be a URL"),
    ],
)
def test_a_mistake_in_the_configuration_is_named(station, settings, cause):
    station.configure(**settings)
    assert cause in say(station, 0, "alert", "watch", "Be ready.", expect=2).stderr


def test_a_word_that_could_not_be_published_does_not_go_out_later(county):
    key = county.folder / "keys/signing.key"
    key.rename(key.with_suffix(".away"))
    say(county, 0, "alert", "warning", "Go.", expect=2)
    key.with_suffix(".away").rename(key)
    county.build(now=at(1))
    assert not county.entries(FEED)


def test_init_suggests_the_key(tmp_path, keys):
    (tmp_path / "keys").symlink_to(keys)
    run("init", tmp_path, "--base-url", BASE_URL, "--coast", "Tonga")
    path = tmp_path / "config.yaml"
    assert not load_config(path).authority
    start, mark, rest = path.read_text().partition("# authority:")
    path.write_text(start + (mark + rest).replace("# authority", "authority").replace("\n# ", "\n"))
    assert load_config(path).authority.name == "Tonga Emergency Management"


@pytest.fixture
def a_whole_day(county):
    """Its four messages: an alert, an all-clear, the withdrawal of that, and the alert again."""
    county.configure(authority=AUTHORITY | {"oid": "2.49.0.0.840.99"})
    say(
        county,
        0,
        "alert",
        "warning",
        MARKUP,
        "--evacuate",
        "--covers",
        "orz022",
        "--hours",
        "6",
        "--text",
        "es",
        "Suba.",
    )
    say(county, 30, "all-clear", "You may go home.")
    say(county, 31, "withdraw", county.identifiers(FEED)[0], "--reason", "It was too soon.")
    return sorted(county.site.glob("authority/*/CAP.xml"))


def test_each_message_is_plain_cap_that_leads_on_from_the_last(county, a_whole_day):
    alert, all_clear, withdrawal, again = messages = [parsed(path.read_bytes()) for path in a_whole_day]
    identifiers = [each.findtext("identifier") for each in messages]
    assert identifiers[0] == "urn:oid:2.49.0.1.840.99.2026.2.3.10.0.0.1"
    assert [each.findtext("msgType") for each in messages] == ["Alert", "Update", "Cancel", "Update"]
    assert [each.findtext("info/responseType") for each in messages] == ["Evacuate", "AllClear", "Monitor", "Evacuate"]
    assert list(map(referred_to, messages)) == [[], identifiers[:1], identifiers[1:2], identifiers[:1]]
    assert [(each.findtext("language"), each.findtext("instruction")) for each in alert.findall("info")] == [
        ("en", MARKUP),
        ("es", "Suba."),
    ]
    assert alert.findtext("info/expires") == again.findtext("info/expires") == "2026-02-03T16:00:00-00:00"
    assert [pairs(each, "info/area/geocode")[:2] for each in (alert, all_clear)] == [
        [("UGC", "ORZ022")] * 2,
        [("UGC", "ORZ021"), ("UGC", "ORZ022")],
    ]
    for each in messages:
        assert (each.findtext("sender"), each.find("code"), pairs(each, "info/eventCode")[0]) == (
            "alerts@example.org",
            None,
            ("OET:v1.2", "OET-203"),
        )
        assert all(each.findtext(f"info/{name}") for name in ("description", "instruction", "web", "area/polygon"))
    assert county.identifiers(FEED) == [again.findtext("identifier"), withdrawal.findtext("identifier")]
    assert county.titles(FEED)[1].startswith("Tsunami Warning from Example Office still in effect. ")
    assert run("verify", *a_whole_day, "--cert", county.site / "cap/certificate.cer").exit_code == 0
    assert all(validate_cap_message(path.read_bytes()).passed for path in a_whole_day)
    feed = feedparser.parse(county.file(FEED).read_bytes())
    assert not feed.bozo and [each.id for each in feed.entries] == list(map(cap_link, county.entries(FEED)))


@pytest.mark.slow
def test_xmlsec1_accepts_each(county, a_whole_day):
    trust = ["--trusted-pem", county.site / "cap/certificate.cer", "--enabled-key-data", "x509"]
    assert all(subprocess.run([program("xmlsec1"), "--verify", *trust, path]).returncode == 0 for path in a_whole_day)


@needs_shared
def test_each_passes_the_oasis_schema(a_whole_day):
    schema = etree.XMLSchema(file=SHARED / "schemas/CAP-v1.2.xsd")
    assert all(schema.validate(etree.parse(path)) for path in a_whole_day)


@pytest.mark.parametrize("lost", [["state"], ["state", "site"]], ids=["an older backup", "a newer backup, and no site"])
def test_a_restore_keeps_every_word_with_the_same_bytes(county, tmp_path, lost):
    county.build(now=at(0))
    county.run("notice", "The road is closed.", "--now", at(0).isoformat())
    county.run("backup", tmp_path / "older")
    county.run("notice", "The bridge is open.", "--add", "--now", at(4).isoformat())
    say(county, 5, "alert", "watch", "Be ready.", "--text", "es", "Prepárese.")
    say(county, 10, "all-clear", "You may go home.")
    say(county, 11, "withdraw", county.identifiers(FEED)[0], "--reason", "It was too soon.")
    say(county, 12, "all-clear", "Not yet in the north.", "--covers", "ORZ022")
    county.build(now=at(15))
    county.run("backup", tmp_path / "newer")
    before = signed_files(county), county.file(FEED).read_bytes(), county.words("es/banner.html")
    for name in lost:
        shutil.rmtree(county.folder / name)
    (county.folder / "state").mkdir()
    shutil.copy(tmp_path / ("newer" if "site" in lost else "older"), county.folder / "state/ledger.sqlite3")
    county.build(now=at(15))
    assert (signed_files(county), county.file(FEED).read_bytes(), county.words("es/banner.html")) == before
    assert len(before[0]) == 5 and "The road is closed." in county.words("index.html")
    assert "The bridge is open." in county.words("index.html")


def test_a_forged_file_in_the_site_is_not_taken_for_a_word(county, tmp_path):
    say(county, 0, "alert", "warning", "Go.")
    county.run("backup", tmp_path / "older")
    say(county, 1, "alert", "watch", "Be ready.")
    path = max(county.site.glob("authority/*/CAP.xml"))
    path.write_bytes(path.read_bytes().replace(b"Be ready.", b"Stay home."))
    shutil.copy(tmp_path / "older", county.folder / "state/ledger.sqlite3")
    assert "CAP.xml: it is not signed with our key" in county.build(now=at(2)).stderr
    assert county.heading() == "Tsunami Warning from Example Office"


def test_a_lost_message_comes_back_however_old_and_whoever_is_the_authority_now(county):
    say(county, 0, "alert", "warning", "Go.")
    before = signed_files(county)
    shutil.rmtree(county.site / "authority")
    county.configure(authority=None)
    county.build(now=at(60 * 24 * 30))
    assert (signed_files(county), county.entries(FEED)) == (before, [])


def test_its_word_is_uploaded_and_pushed_before_the_centres(county, monkeypatch):
    pushed = []

    def hook(request):
        pushed.append(parsed(request.rfile.read(int(request.headers["Content-Length"]))).findtext("sender"))
        return 204, {}, b""

    with web_server(hook) as url:
        county.build(now=at(0))
        county.build(WARNING, now=at(1))
        say(county, 2, "alert", "warning", "Go.")
        county.configure(deploy=["public"], webhooks=[url])
        landed = []
        monkeypatch.setattr("tsunami_feed.delivery.standby.turns.Turn.landed", lambda _, file: landed.append(file.path))
        for _ in range(2):
            county.build(now=at(3))
    assert [sender == AUTHORITY["sender"] for sender in pushed] == [True, False]
    first = [path for path in landed if path.endswith(".xml")][:2]
    assert first == [*(f"authority/{name}" for name in signed_files(county)), FEED]


def test_an_official_site_still_marks_the_centres_words_as_the_centres(county):
    county.configure(operator={"name": "Example Office", "official": True})
    county.build(WARNING, now=at(1))
    assert county.heading() == "Tsunami Warning. From the warning center"
    assert "bulletins remain their own" in county.page("index.html").text_content()


@pytest.mark.slow
def test_under_watch_the_officer_is_told_and_the_site_shows_it_when_the_command_ends(county):
    with phone() as duty:
        county.configure(notify=[{"url": duty.url, "health": False}])
        with county.watching():
            result = county.run("alert", "warning", "Go.", "--yes")
            assert (result.exit_code, result.stderr) == (0, "") and "Example Office" in county.heading()
            county.deliver(tex(segment(zones=OREGON), issued=just_now()))
            eventually(lambda: len(duty.messages) == 2)
            assert county.run("all-clear", "Go home.", "--yes").exit_code == 2
            assert json.loads(county.run("status", "--json").stdout)["ok"]


def test_the_manuals_configuration_and_commands_work_as_printed(station):
    manual, on_duty = ((CHECKOUT / f"docs/{page}.md").read_text() for page in ("authority", "on-duty"))
    with_commands, with_a_feed = re.findall(r"```yaml\n(.*?)```", manual, re.DOTALL)
    station.configure(coast=CURRY, **yaml.safe_load(with_a_feed))
    assert load_config(station.config).authority_feed
    station.configure(**yaml.safe_load(with_commands))
    commands = re.findall(r"^tsunami-feed (.*)", manual, re.MULTILINE)
    commands += re.findall(r"`tsunami-feed ((?:alert|all-clear|notice|withdraw) .*?)`", on_duty)
    assert len(commands) == 11
    for command in commands:
        identifier = station.identifiers(FEED)[0] if "IDENTIFIER" in command else ""
        arguments = [*shlex.split(command.replace("IDENTIFIER", identifier)), "-c", str(station.config)]
        assert CliRunner().invoke(main, arguments, input="y\n").exit_code == 0, command
