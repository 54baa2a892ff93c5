import os
import pty
import re
import shutil
import subprocess
import sys
import zipfile
from contextlib import suppress

import pytest

from tests.support.bulletins import at, segment, statement, tex
from tests.support.machine import CHECKOUT, files_in
from tests.support.station import BASE_URL, COMMAND, run

PAGE = "events/PAAQ/2026/02/03/quake/1/WEAK51/index.html"


def stamps(folder):
    return {
        path.relative_to(folder).as_posix(): path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()
    }


def test_init_makes_what_build_needs_and_overwrites_nothing(tmp_path):
    folder = tmp_path / "año nuevo"
    assert run("init", folder, "--base-url", "https://example.org/a").exit_code == 0
    assert (folder / "keys/signing.key").stat().st_mode & 0o777 == 0o600
    made = files_in(folder)
    assert run("init", folder, "--base-url", "https://example.org/b").exit_code == 0
    assert files_in(folder) == made
    assert run("build", "-c", folder / "config.yaml").exit_code == 0
    assert b"https://example.org/a/feeds/all.xml" in (folder / "site/feeds/all.xml").read_bytes()


def test_init_with_a_bad_url_makes_nothing(tmp_path):
    result = run("init", tmp_path / "new", "--base-url", "example.org")
    assert (result.exit_code, "https://" in result.stderr, (tmp_path / "new").exists()) == (2, True, False)


def test_each_bulletin_gets_a_line_with_its_level_page_and_latency(station):
    real, test = station.build(tex(), tex(product="NTXX98")).stdout.splitlines()[:2]
    assert re.fullmatch(rf"PAAQ-1-quake  Warning  {BASE_URL}{PAGE}  \(\d+ ms\)", real)
    assert "TEST: Warning (a test: NTXX98 is a test product)" in test and f"{BASE_URL}test/events/" in test


def test_a_broken_file_is_reported_and_tried_again_when_it_changes(station):
    station.deliver(tex(segment("Wrning"), event="mended"), name="broken.xml")
    station.deliver(b"<rss/>", name="other.xml")
    station.deliver(b"junk", name=".hidden.xml")
    station.deliver(tex(), name="GOOD.XML")
    inbox = stamps(station.inbox), files_in(station.inbox)
    for _ in range(2):
        assert re.fullmatch(r"error: \S+broken.xml: rejected: line \d+: .*'Wrning'.*\n", station.build(expect=1).stderr)
    assert station.identifiers() == ["PAAQ-1-quake"]
    assert (stamps(station.inbox), files_in(station.inbox)) == inbox
    assert [each["file"] for each in station.health()["rejected"]] == [str(station.inbox / "broken.xml")]
    station.deliver(tex(event="mended"), name="broken.xml")
    station.build()
    assert len(station.identifiers()) == 2
    assert station.run("status").exit_code == 0


def test_odd_things_in_the_inbox_stop_nothing(station):
    os.mkfifo(station.inbox / "pipe.xml")
    (station.inbox / "folder.xml").mkdir()
    (station.inbox / "loop").symlink_to(station.inbox)
    station.deliver(b"<rss/>", name="PAAQTEX.xml")
    station.deliver(b"<", name="\x1b[2J.xml")
    station.deliver(tex(), name=os.fsdecode(b"caf\xe9.xml"))
    errors = station.build(expect=1).stderr
    assert "not a regular file" in errors and "not TEX" in errors and "\\x1b[2J" in errors and "\x1b" not in errors
    assert station.identifiers() == ["PAAQ-1-quake"]


def test_a_second_build_touches_only_the_heartbeat(station):
    station.build(tex(), tex(testMessage="true"))
    before = stamps(station.site)
    for minutes, options in ((46, []), (47, ["--full"])):
        station.build(now=at(minutes), options=options)
        touched = {name for name, stamp in stamps(station.site).items() if before[name] != stamp}
    assert touched == {"status.json", "checked.html", "es/checked.html", "fr/checked.html"}


def test_the_site_comes_back_byte_for_byte_without_the_inbox(station):
    station.build(tex(), tex(number=3), tex(product="WEHW40", centre="PAAQ"), now=at(61))
    station.build(
        tex(segment("Watch"), number=2), tex(magnitude=8), tex(product="WEZZ99"), tex(testMessage="1"), now=at(70)
    )
    station.build(*(tex(statement(), event=f"s{n}", issued=at(-2000 * n)) for n in range(30)), now=at(95))
    before = files_in(station.site)
    shutil.rmtree(station.site)
    shutil.rmtree(station.inbox)
    station.build(now=at(95))
    assert files_in(station.site) == before


def test_missing_files_are_restored_and_strangers_kept(station):
    station.build(*(tex(event=f"e{n}") for n in range(26)))
    (station.site / "robots.txt").write_text("mine")
    before = files_in(station.site)
    for name in (
        "feeds/archive/1.xml",
        "archive/2026/02/index.html",
        "regions/ME/index.html",
        "events/PAAQ/2026/02/03/e3/index.html",
    ):
        (station.site / name).unlink()
    (station.site / "events/PAAQ/2026/02/03/e7/1/WEAK51/PAAQCAP.xml").write_bytes(b"")
    station.build()
    assert files_in(station.site) == before


def test_a_changed_configuration_reaches_old_pages_but_not_old_messages(station):
    station.build(tex())
    message = station.file(PAGE).with_name("PAAQCAP.xml").read_bytes()
    station.configure(title="Coast watch", profile="1.0", senders={"PAAQ": "desk@example.org"})
    station.build(tex(number=2))
    assert "Coast watch" in station.page(PAGE).findtext(".//title")
    assert station.file(PAGE).with_name("PAAQCAP.xml").read_bytes() == message
    for profile in ("1.0", "1.1"):
        assert station.xml(f"cap/v{profile}/WEAK51CAP.xml").findtext("sender") == "desk@example.org"


def test_exercise_mode(station):
    station.configure(mode="exercise")
    shutil.rmtree(station.folder / "keys")
    station.deliver(tex(), tex(event="trial", testMessage="true"))
    assert station.run("build").exit_code == 0
    assert [alert.findtext("status") for alert in station.messages("feeds/active.xml")] == ["Exercise"] * 2
    assert not (station.site / "test").exists()
    for path in [*station.site.glob("feeds/**/*.xml"), *station.site.glob("events/xml/*Atom.xml")]:
        assert station.xml(str(path)).findtext("title").startswith("EXERCISE: ")


def test_convert_prints_cap_and_warnings_and_stores_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "one.xml").write_bytes(tex(magnitude="big"))
    result = run("convert", "one.xml", "--profile", "1.0")
    assert "profile:CAP-TSU:1.0" in result.stdout and "Signature" not in result.stdout
    assert re.fullmatch(r"warning: one.xml: line \d+: <magnitude> 'big' is not a number; left out\n", result.stderr)
    assert list(files_in(tmp_path)) == ["one.xml"]
    (tmp_path / "one.xml").write_bytes(tex()[:500])
    assert (run("convert", "one.xml").exit_code, run("convert", "absent.xml").exit_code) == (1, 2)


def test_status(station):
    assert station.health()["bulletins"] == 0 and not (station.folder / "state").exists()
    station.build(tex(segment(zones="AKZ999"), magnitude="big"))
    result = station.run("status", "--now", at(70).isoformat())
    assert result.exit_code == 0
    assert (
        "Tsunami Warning: Kodiak Island (update overdue)" in result.stdout and "'big' is not a number" in result.stdout
    )
    assert station.health()["certificate"]["days_left"] > 3600


@pytest.mark.parametrize("command", ["build", "status"])
def test_a_bad_time_is_refused(station, command):
    assert station.run(command, "--now", "noon").exit_code == 2


@pytest.mark.slow
def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=CHECKOUT, check=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed")}
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=environment, text=True)

    assert python("-c", "from tsunami_feed.wording import TEMPLATES; print(TEMPLATES)").startswith(str(tmp_path))
    python("-m", "tsunami_feed", "init", ".", "--base-url", BASE_URL)
    (tmp_path / "inbox/one.xml").write_bytes(tex(product="WEAK61"))
    python("-m", "tsunami_feed", "build")
    assert "Aviso de tsunami" in (tmp_path / "site" / PAGE.replace("51", "61")).read_text()


@pytest.mark.slow
def test_an_import_shows_a_progress_bar_on_a_terminal(station):
    station.deliver(*(tex(statement(), event=f"e{n}") for n in range(200)))
    screen, terminal = pty.openpty()
    command = [*COMMAND, "build", "-c", station.config]
    environment = os.environ | {"TERM": "xterm"}
    shown = b""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment):
        os.close(terminal)
        with suppress(OSError):  # how a terminal says that its program has ended
            while chunk := os.read(screen, 4096):
                shown += chunk
    assert b"Publishing" in shown and b"200/200" in shown
