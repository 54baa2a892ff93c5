"""Two machines and one target: who uploads, and what the other has learnt when it takes over."""

import gzip
import json
import shutil
import sqlite3
from contextlib import closing, contextmanager, nullcontext

import pytest

from tests.support.bulletins import OREGON, at, just_now, segment, statement, tex
from tests.support.coasts import AUTHORITY, CURRY, TONGA
from tests.support.direct import watching
from tests.support.machine import eventually, files_in, free_port
from tests.support.messages import parsed
from tests.support.office import cap
from tests.support.people import phone
from tests.support.station import Station, web_server
from tests.support.texts import zoned_text
from tsunami_feed.config import load_config
from tsunami_feed.delivery.targets import folder
from tsunami_feed.errors import StartError
from tsunami_feed.signing.keys import create_key

CAP = "events/PAAQ/2026/02/03/quake/1/WEAK51/PAAQCAP.xml"


class Disk:
    def __init__(self, folder):
        self.target = str(folder)
        self.up = nullcontext
        self.read = lambda path: (folder / path).read_bytes()
        self.files = lambda: files_in(folder)
        self.lose = lambda path: (folder / path).unlink()


@pytest.fixture
def disk(tmp_path):
    return Disk(tmp_path / "public")


@pytest.fixture
def stranger(tmp_path):
    """A second machine with a key of its own, which can learn nothing from the first."""
    (keys := tmp_path / "other keys").mkdir()
    create_key(keys / "signing.key", keys / "signing.cer")
    return Station(tmp_path / "standby", keys)


@pytest.mark.parametrize("kind", ["disk", "openssh", "s3"])
def test_it_waits_then_takes_over_with_a_doubt_and_keeps_what_was_signed(station, stranger, request, kind):
    standby = stranger
    remote = request.getfixturevalue(kind)
    for each in (station, standby):
        each.configure(deploy=[remote.target])
    with remote.up():
        station.build(tex(), now=at(1))
        status, signed = remote.read("status.json"), remote.read(CAP)
        standby.build(now=at(2), expect=1)
        assert remote.read("status.json") == status and b"Tsunami Warning" in remote.read("index.html")
        said = standby.run("status").stdout
        assert "another publisher's heartbeat is fresh" in said and "words.bin is not signed with our key" in said

        standby.build(now=at(62), expect=1)
        assert b'"kind":"source"' in remote.read("status.json")
        standby.build(tex(), tex(segment("Cancellation"), number=2), now=at(63))
        assert b'"doubts":[]' in remote.read("status.json")
        assert remote.read(CAP) == signed != standby.file(CAP).read_bytes()

        station.build(now=at(64), expect=1)
        assert remote.read("status.json") == standby.file("status.json").read_bytes()


@pytest.mark.slow
def test_a_restart_is_not_held_up_and_a_running_standby_leaves_it_alone(station, stranger, disk):
    standby = stranger
    for each in (station, standby):
        each.configure(deploy=[disk.target])
    for number in (1, 2):
        with station.watching(), standby.watching() if number == 2 else nullcontext():
            station.deliver(tex(number=number, issued=just_now()))
            eventually(lambda n=number: f"PAAQ-{n}-quake".encode() in disk.files().get("status.json", b""))
            assert not station.health()["deploy"][0]["error"]
    assert b"Tsunami Warning" in disk.read("index.html")


LATE = 70  # A build's heartbeat is good for an hour.


@pytest.fixture
def pair(station, keys, built_sites, disk, tmp_path):
    """A county's first machine, which has begun, and its standby."""
    standby = Station(tmp_path / "standby", keys, built_sites, standby=True)
    for each in (station, standby):
        each.configure(deploy=[disk.target], coast=CURRY, authority=AUTHORITY)
    station.build(now=at(0))
    return station, standby, disk


def say(station, minute, *arguments, expect=0):
    asks = [] if arguments[0] == "notice" else ["--yes"]
    result = station.run(*arguments, *asks, "--now", at(minute).isoformat())
    assert result.exit_code == expect, result.output
    return result


def public(disk):
    return json.loads(disk.read("status.json"))


def signed_in(files):
    return {
        path: data
        for path, data in files.items()
        if path.startswith(("events/P", "authority")) and path.endswith(".xml")
    }


@contextmanager
def cut_off_before(path, monkeypatch):
    """The link fails when that file's turn comes."""
    replace = folder.replace_whole

    def replace_or_fail(name, *arguments):
        if name.endswith(path):
            raise OSError("cut off")
        replace(name, *arguments)

    with monkeypatch.context() as patch:
        patch.setattr(folder, "replace_whole", replace_or_fail)
        yield


@pytest.mark.parametrize("has_watched", [True, False], ids=["it has watched", "it was down meanwhile"])
def test_it_learns_withdrawals_notices_and_the_authoritys_words(pair, has_watched):
    first, standby, disk = pair
    first.build(tex(), now=at(1))
    standby.build(tex(), now=at(1), expect=1)
    say(first, 2, "withdraw", "PAAQ-1-quake", "--reason", "It was a drill.")
    say(first, 3, "alert", "warning", "Leave the shore.", "--by", "The night shift")
    for minute, *arguments in [(4, "The wrong road."), (5, "Use the hill road."), (6, "The school is open.", "--add")]:
        say(first, minute, "notice", *arguments)
        if has_watched:
            standby.build(now=at(minute), expect=1)
    before = public(disk), disk.files()

    standby.build(now=at(LATE))
    status, files = public(disk), disk.files()
    assert status["publisher"].endswith("-standby") and status["alerts"] == status["doubts"] == []
    assert [each["text"] for each in (status["notice"], *status["earlier_notices"])] == [
        "The school is open.",
        "Use the hill road.",
    ]
    assert (
        status["authority"] == before[0]["authority"] and status["authority"]["alerts"][0]["text"] == "Leave the shore."
    )
    assert signed_in(files) == signed_in(before[1]) == signed_in(files_in(standby.site))
    assert all(files[f"feeds/{feed}.xml"] == before[1][f"feeds/{feed}.xml"] for feed in ("all", "authority", "notices"))


def test_a_withdrawal_that_it_learns_marks_the_bulletins_own_page(pair):
    first, standby, _ = pair
    first.build(tex(), now=at(1))
    standby.build(now=at(1), expect=1)
    say(first, 2, "withdraw", "PAAQ-1-quake", "--reason", "It was a drill.")
    standby.build(now=at(2), expect=1)
    assert "It was a drill." in standby.words(CAP.replace("PAAQCAP.xml", "index.html"))


def test_the_list_has_no_officers_name_and_no_notice_that_was_taken_down(pair):
    first, _, disk = pair
    say(first, 1, "alert", "warning", "Leave the shore.", "--by", "The night shift")
    say(first, 2, "notice", "The wrong road.", "--by", "The night shift")
    say(first, 3, "notice", "--clear")
    listed = gzip.decompress(disk.read("standby/words.bin").partition(b"\n")[2])
    assert b"Leave the shore." in listed and b"night shift" not in listed and b"wrong road" not in listed


def test_it_goes_on_under_the_first_machines_identifiers_whatever_form_and_order_it_had(pair):
    first, standby, disk = pair
    own = tex(statement(), event="own", product="WEAK53", origin=("2026-02-03T08:00:00Z", 52, -170))
    missed = tex(statement(), event="missed", product="WEAK53", origin=("2026-02-03T09:00:00Z", 60, -140))
    test = tex(event="t", testMessage="true", issued=at(-60), origin=("2026-02-03T07:00:00Z", 60, -140))
    with phone() as officer:
        standby.configure(notify=[{"url": officer.url, "health": False}], coast=None, authority=None)
        first.configure(coast=None, authority=None)
        first.build(zoned_text(), missed, test, now=at(1))
        standby.build(own, tex(product="WEPA41"), now=at(1), expect=1)
        first.build(tex(product="WEPA41"), now=at(2))
        before = signed_in(disk.files())
        standby.build(now=at(3), expect=1)
        assert len(officer.messages) == 1
        standby.build(tex(segment("Cancellation"), product="WEPA41", number=2), now=at(LATE))
    assert signed_in(disk.files()).items() >= before.items()
    assert signed_in(disk.files()) == signed_in(files_in(standby.site))
    cancellation = standby.messages()[0]
    assert cancellation.findtext("identifier") == "PAAQ-2-ntwc202602030955"
    assert ",PAAQ-1-ntwc202602030955," in cancellation.findtext("references")
    assert {"PAAQ-1-own", "PAAQ-1-missed"} < set(standby.identifiers())
    assert standby.identifiers("test/feeds/all.xml") == ["PAAQ-1-t"]
    kept = files_in(standby.site)
    standby.build(now=at(LATE), options=["--full"])
    assert files_in(standby.site) == kept


def test_with_two_targets_it_takes_both_over_with_what_the_better_one_has(pair, tmp_path, monkeypatch):
    first, standby, disk = pair
    behind = Disk(tmp_path / "behind")
    for each in (first, standby):
        each.configure(deploy=[behind.target, disk.target])
    first.build(now=at(1))
    with cut_off_before("behind/standby/0/1.bin", monkeypatch):
        first.build(zoned_text(), now=at(2), expect=1)
    standby.build(tex(product="WEPA41"), now=at(LATE))
    assert behind.files() == disk.files() == files_in(standby.site)
    assert [each["event"] for each in public(disk)["alerts"]] == ["ntwc202602030955"]


def test_it_pushes_what_it_took_in_once_it_has_taken_over(pair):
    first, standby, _ = pair
    pushed = []

    def hook(request):
        pushed.append(parsed(request.rfile.read(int(request.headers["Content-Length"]))).findtext("identifier"))
        return 204, {}, b""

    with web_server(hook) as url:
        standby.configure(webhooks=[url])
        standby.build(tex(event="t", testMessage="true", issued=at(-60)), now=at(0), expect=1)
        first.build(tex(), now=at(1))
        standby.build(now=at(2), expect=1)
        assert pushed == []
        standby.build(now=at(LATE))
    assert pushed == ["PAAQ-1-quake"]


def test_the_first_machine_comes_back_and_gives_up_what_it_never_made_public(pair, monkeypatch):
    first, standby, disk = pair
    say(first, 0, "notice", "This one is public.")
    with cut_off_before(".bin", monkeypatch):
        first.build(zoned_text(), now=at(1), expect=1)
        say(first, 2, "alert", "warning", "Never public.", expect=1)
        say(first, 3, "notice", "Nor is this.", expect=1)
    standby.build(tex(product="WEPA41"), now=at(LATE))
    say(standby, LATE + 1, "alert", "watch", "Be ready.", "--covers", "ORZ021")
    before = signed_in(disk.files())
    assert "never became public" in first.build(now=at(LATE + 2), expect=1).stderr
    first.build(now=at(2 * LATE + 2))
    status = public(disk)
    assert not status["publisher"].endswith("-standby")
    assert [title.rpartition(": ")[2] for title in first.titles("feeds/notices.xml")] == ["This one is public."]
    assert [each["text"] for each in status["authority"]["alerts"]] == ["Be ready."]
    assert [each["event"] for each in status["alerts"]] == ["quake"]
    assert signed_in(disk.files()).items() >= before.items()


def test_a_notice_that_was_given_again_on_the_other_machine_is_shown_once(pair, monkeypatch):
    first, standby, disk = pair
    with cut_off_before(".bin", monkeypatch):
        say(first, 59, "notice", "Use the hill road.", expect=1)
    say(standby, 62, "notice", "Use the hill road.")
    disk.lose("status.json")
    first.build(now=at(63))
    assert len(first.entries("feeds/notices.xml")) == 1


def test_an_all_clear_that_was_never_public_does_not_end_a_later_alert(pair, monkeypatch):
    first, standby, disk = pair
    say(first, 1, "alert", "watch", "Be ready.")
    with cut_off_before(".bin", monkeypatch):
        say(first, 58, "all-clear", "Go home.", expect=1)
    say(standby, 62, "alert", "warning", "Go.")
    for machine in (first, standby):
        disk.lose("status.json")
        machine.build(now=at(63))
        assert [each["text"] for each in public(disk)["authority"]["alerts"]] == ["Go."]


def test_an_older_all_clear_does_not_end_an_alert_that_the_standby_had_from_the_authoritys_tool(pair):
    first, standby, disk = pair
    for each in (first, standby):
        each.configure(coast=TONGA)
    say(first, 1, "alert", "watch", "Be ready.")
    say(first, 2, "all-clear", "Go home.")
    standby.deliver(cap(sent=at(5)), name="own.xml")
    standby.build(now=at(LATE))
    assert public(disk)["authority"]["alerts"] and not public(disk)["authority"]["all_clears"]


def test_a_word_on_the_standby_is_said_not_to_be_public_and_goes_out_if_it_takes_over_soon(pair):
    _, standby, disk = pair
    standby.build(now=at(1), expect=1)
    assert "IS NOT PUBLIC" in say(standby, 58, "alert", "warning", "Go.", expect=1).stderr
    standby.build(now=at(62))
    assert [each["text"] for each in public(disk)["authority"]["alerts"]] == ["Go."]


@pytest.mark.parametrize("path", ["standby/words.bin", "standby/0/1.bin"])
def test_nothing_is_taken_from_a_file_whose_signature_fails(pair, tmp_path, path):
    first, standby, disk = pair
    first.build(tex(), now=at(1))
    say(first, 2, "notice", "Use the hill road.")
    signature, _, content = disk.read(path).partition(b"\n")
    altered = gzip.decompress(content).replace(b"hill", b"sea").replace(b"Warning", b"Watch")
    (tmp_path / "public" / path).write_bytes(signature + b"\n" + gzip.compress(altered))
    assert f"{path} is not signed with our key" in standby.build(now=at(3), expect=1).stderr
    assert standby.health()["bulletins"] == 0 and "sea road" not in standby.words("index.html")
    assert any(path in each for each in standby.health()["attention"])


def test_an_old_list_takes_nothing_back(pair, tmp_path):
    first, standby, disk = pair
    say(first, 1, "notice", "The old one.")
    old = disk.read("standby/words.bin")
    say(first, 2, "notice", "The new one.")
    say(first, 3, "alert", "warning", "Go.")
    standby.build(now=at(4), expect=1)
    (tmp_path / "public/standby/words.bin").write_bytes(old)
    standby.build(now=at(LATE))
    assert (
        standby.titles("feeds/notices.xml")[0].endswith("The new one.")
        and len(standby.titles("feeds/notices.xml")) == 1
    )
    assert public(disk)["authority"]["alerts"]


def test_another_sites_files_are_not_taken_though_it_has_our_key(pair):
    first, standby, _ = pair
    first.build(tex(), now=at(1))
    standby.configure(base_url="https://other.example.org/")
    standby.build(now=at(2), expect=1)
    assert standby.health()["bulletins"] == 0


def test_on_a_thin_link_the_warning_goes_first_and_a_take_over_without_its_copy_is_a_doubt(pair, monkeypatch):
    first, standby, disk = pair
    monkeypatch.setattr("tsunami_feed.delivery.uploads.Upload._is_thin", lambda *_: True)
    with cut_off_before("1.bin", monkeypatch):
        first.build(tex(), now=at(1), expect=1)
    assert b"Tsunami Warning" in disk.read("feeds/active.xml")
    standby.build(now=at(LATE), expect=1)
    assert [each["kind"] for each in public(disk)["doubts"]] == ["source"]


def test_a_large_copy_goes_after_the_feeds_on_any_link(pair, monkeypatch):
    first, _, disk = pair
    monkeypatch.setattr("tsunami_feed.delivery.owed.MOST_COPIED_BYTES", 1000)
    with cut_off_before("1.bin", monkeypatch):
        first.build(tex(), now=at(1), expect=1)
    assert b"Tsunami Warning" in disk.read("feeds/active.xml")


def test_a_claim_keeps_the_first_machine_away_until_the_standbys_heartbeat_is_there(pair, monkeypatch):
    first, standby, disk = pair
    before = public(disk)
    with cut_off_before("public/index.html", monkeypatch):
        standby.build(tex(), now=at(LATE), expect=1)
    assert public(disk)["generated"] == before["generated"]
    first.build(now=at(LATE + 1), expect=1)
    assert first.health()["deploy"][0]["standing_by"] and first.health()["bulletins"] == 1


def test_standing_by_needs_no_attention_on_a_machine_that_is_told_to(pair):
    _, standby, _ = pair
    assert not standby.build(now=at(1), expect=1).stderr
    status = standby.run("status", "--now", at(1).isoformat())
    assert status.exit_code == 0 and "standing by" in status.stdout


def from_a_backup(first, tmp_path, **settings):
    copy = Station(tmp_path / "copy", first.folder / "keys", **first.settings | settings)
    assert first.run("backup", copy.folder / "state/ledger.sqlite3").exit_code == 0
    return copy


def test_a_restored_copy_uploads_at_once_with_all_that_came_after_its_backup(pair, tmp_path):
    first, _, disk = pair
    copy = from_a_backup(first, tmp_path)
    first.build(tex(segment(zones=OREGON)), now=at(1))
    say(first, 2, "notice", "Use the hill road.")
    first.build(now=at(3))
    before = disk.files()
    copy.build(now=at(3))
    assert files_in(copy.site) == disk.files() == before


def test_a_restored_copy_sends_the_alert_that_a_dead_link_had_held_up(pair, tmp_path, monkeypatch):
    first, _, disk = pair
    with cut_off_before(".bin", monkeypatch):
        say(first, 1, "alert", "warning", "Go.", expect=1)
    from_a_backup(first, tmp_path).build(now=at(30))
    assert [each["text"] for each in public(disk)["authority"]["alerts"]] == ["Go."]


def test_a_copy_that_is_told_to_stand_by_does(pair, tmp_path):
    copy = from_a_backup(pair[0], tmp_path, standby=True)
    copy.build(now=at(1), expect=1)
    assert copy.health()["deploy"][0]["standing_by"]


def test_deploy_on_a_restored_copy_takes_in_what_it_lacks(station, disk, tmp_path):
    station.configure(deploy=[disk.target])
    station.build(now=just_now(60))
    copy = from_a_backup(station, tmp_path)
    station.build(tex(issued=just_now(30)), now=just_now(30))
    assert copy.run("deploy").exit_code == 0
    assert public(disk)["level"] == "Warning" and disk.files() == files_in(copy.site)


def as_an_earlier_release_left_it(station, disk=None):
    """With no name, and nothing for a standby."""
    (station.folder / "state/publisher").unlink()
    with closing(sqlite3.connect(station.folder / "state/ledger.sqlite3")) as database, database:
        for pattern in ("publisher", "heartbeat sent to %", "standing by for %", "in common with %"):
            database.execute("DELETE FROM settings WHERE key LIKE ?", [pattern])
    if disk:
        root = station.folder.parent / "public"
        (root / "status.json").write_text(json.dumps({k: v for k, v in public(disk).items() if k != "publisher"}))
        shutil.rmtree(root / "standby")


def test_an_earlier_releases_ledger_knows_its_heartbeat_though_its_site_is_lost(pair):
    first, _, disk = pair
    as_an_earlier_release_left_it(first, disk)
    shutil.rmtree(first.site)
    first.build(tex(), now=at(1))
    assert public(disk)["level"] == "Warning"


def test_an_earlier_releases_standby_goes_on_standing_by_also_with_a_new_backup(pair):
    first, standby, disk = pair
    standby.configure(standby=False)
    (standby.folder / "state").mkdir()
    standby.build(now=at(1), expect=1)
    as_an_earlier_release_left_it(standby)
    as_an_earlier_release_left_it(first, disk)
    standby.build(now=at(2), expect=1)
    first.build(tex(), now=at(3))
    (standby.folder / "state/ledger.sqlite3").unlink()
    first.run("backup", standby.folder / "state/ledger.sqlite3")
    standby.build(now=at(4), expect=1)
    assert public(disk) == first.json("status.json")
    assert "standby: true" in standby.health()["what_to_do"][0]


@pytest.mark.slow
def test_a_running_publisher_makes_way_for_a_copy_of_itself(station, disk, tmp_path):
    station.configure(deploy=[disk.target])
    with watching(station) as (clock, _):
        eventually(lambda: not station.health()["deploy"][0]["files_owed"])
        from_a_backup(station, tmp_path).build(now=just_now(-60))
        clock.skip(80)
        eventually(lambda: station.health()["deploy"][0]["standing_by"])


@pytest.mark.slow
def test_a_standby_pings_only_its_own_monitor(station, disk):
    asked = []
    with web_server(lambda request: asked.append(request.path) or (200, {}, b"")) as url:
        station.configure(deploy=[disk.target], ping_url=f"{url}first", standby={"ping_url": f"{url}standby"})
        with watching(station):
            eventually(lambda: asked)
    assert set(asked) == {"/standby"}


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("standby: true", (True, None)),
        ("standby:", (True, None)),
        ("standby: No", (False, "https://example.org/first")),
        ("standby: {ping_url: 'https://example.org/own'}", (True, "https://example.org/own")),
        ("standby: {ping_url: 'https://example.org/first'}", "must differ"),
        ("standby: perhaps", "true or false"),
    ],
)
def test_the_key(tmp_path, lines, expected):
    path = tmp_path / "config.yaml"
    path.write_text(f"base_url: https://example.org/\ndeploy: public\nping_url: https://example.org/first\n{lines}")
    if isinstance(expected, str):
        with pytest.raises(StartError, match=expected):
            load_config(path)
    else:
        config = load_config(path)
        assert (bool(config.standby), config.own_ping_url) == expected


def test_with_a_key_that_can_only_write_it_reads_the_public_site(station, keys, seaweed, tmp_path, monkeypatch):
    standby = Station(tmp_path / "standby", keys, standby=True)
    monkeypatch.setenv("SSL_CERT_FILE", str(seaweed.certificate))
    with seaweed.up() as reader:
        monkeypatch.setenv("AWS_ACCESS_KEY_ID", "writer")
        for each in (station, standby):
            each.configure(deploy=[seaweed.target], base_url=f"{seaweed.url}/alerts/tsunami/")
        station.build(tex(), now=at(1))
        standby.build(now=at(2), expect=1)
        assert standby.health()["deploy"][0]["standing_by"] and standby.health()["bulletins"] == 1

        standby.configure(base_url=f"https://127.0.0.1:{free_port()}/")
        assert "this machine cannot stand by" in standby.build(now=at(LATE), expect=1).stderr
        assert reader.get("/alerts/tsunami/status.json").json() == station.json("status.json")
