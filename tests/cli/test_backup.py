"""backup and restore."""

import io
import re
import shlex
import shutil
import tarfile
from contextlib import chdir

import pytest

from tests.support.bulletins import OREGON, at, just_now, segment, tex
from tests.support.coasts import AUTHORITY, COUNTY, zones_file
from tests.support.machine import CHECKOUT, eventually, files_in
from tests.support.station import run
from tests.support.texts import zoned_text
from tsunami_feed.config import load_config


def backed_up(station, folder, *options):
    result = station.run("backup", f"{folder}/", *options)
    assert result.exit_code == 0, result.output
    return folder / re.search(r"wrote \S*/(\S+\.tar\.gz)", result.output)[1]


def restored(archive, folder):
    result = run("restore", archive, folder)
    assert result.exit_code == 0, result.output
    return folder / "config.yaml"


@pytest.mark.slow
def test_a_county_is_backed_up_during_a_warning_and_comes_back_byte_for_byte(new_station, tmp_path):
    county = new_station
    (outside := tmp_path / "elsewhere").mkdir()
    (outside / "zones.geojson").write_text(zones_file())
    (county.folder / "crest.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    (county.folder / "look/assets").mkdir(parents=True)
    (county.folder / "look/assets/site.css").write_text("h1 { color: teal }")
    (county.folder / "secrets.env").write_text("TOKEN=abc\n")
    county.configure(
        coast=COUNTY | {"evacuation_zones": str(outside / "zones.geojson")},
        authority=AUTHORITY,
        operator={"logo": "crest.svg"},
        templates="look",
        state=str(county.folder / "state"),
    )
    with county.watching():
        county.deliver(tex(segment(zones=OREGON), issued=just_now(60)))
        eventually(lambda: county.json("status.json")["level"] == "Warning")
        assert county.run("alert", "warning", "Leave now.", "--evacuate", "--yes").exit_code == 0
        assert county.run("notice", "Use the hill road.").exit_code == 0
        archive = backed_up(county, tmp_path / "backups")
    now = just_now(-60)
    county.build(now=now)
    site = files_in(county.site)
    assert b"Use the hill road." in site["index.html"] and b"Harbor" in site["places/evacuation.txt"]
    for folder in (county.folder, outside):
        shutil.rmtree(folder)

    (empty := tmp_path / "empty").mkdir()
    assert run("build", "-c", restored(archive, empty), "--now", now.isoformat()).exit_code == 0
    assert files_in(empty / "site") == site
    assert (empty / "secrets.env").read_text() == "TOKEN=abc\n" and not county.folder.exists()


def test_it_is_private_says_so_and_status_knows_of_it(station, tmp_path):
    station.build()
    assert "Last backup: none" in station.run("status").stdout and station.health()["last_backup"] is None
    result = station.run("backup", f"{tmp_path}/new/")
    (archive,) = (tmp_path / "new").iterdir()
    assert "private key" in result.output and archive.stat().st_mode & 0o777 == 0o600
    assert f"Last backup: {station.health()['last_backup']['at']}, in {archive}" in station.run("status").stdout
    config = restored(archive, tmp_path / "restored")
    assert load_config(config).signing.key.stat().st_mode & 0o777 == 0o600
    assert str(archive) in run("status", "-c", config).stdout


def test_night_after_night_it_keeps_the_last_few_and_no_other_file_is_touched(station, tmp_path):
    station.build()
    (folder := tmp_path / "backups").mkdir()
    others = [folder / "notes.txt", folder / "other.example.org-20200101T000000Z.tar.gz"]
    for path in others:
        path.touch()
    made = [backed_up(station, folder, "--keep", "2") for _ in range(3)]
    assert set(folder.iterdir()) == {*others, *made[1:]}


def test_a_file_gets_the_ledger_alone_as_before(station, tmp_path):
    station.build()
    assert station.run("backup", tmp_path / "copy").exit_code == 0
    assert (tmp_path / "copy").read_bytes().startswith(b"SQLite") and "ledger alone" in station.run("status").stdout
    assert "exists already" in station.run("backup", tmp_path / "copy").stderr


@pytest.mark.parametrize("folder", ["site/backups", "inbox", "public"])
def test_it_is_never_put_where_others_could_get_it(station, folder):
    station.configure(deploy="public")
    result = station.run("backup", f"{station.folder / folder}/")
    assert result.exit_code == 2 and "private key" in result.stderr


def test_a_missing_file_is_named_and_costs_no_older_backup(station, tmp_path):
    station.build()
    older = backed_up(station, tmp_path / "backups")
    station.configure(coast=COUNTY | {"basemap": "lost.osm.pbf"})
    result = station.run("backup", tmp_path / "backups", "--keep", "1")
    assert result.exit_code == 1 and "lost.osm.pbf: no such file" in result.stderr and older.exists()


def test_a_doubt_about_a_cut_bulletin_is_restored_too(station, tmp_path):
    station.build(zoned_text()[:-20], expect=1)
    config = restored(backed_up(station, tmp_path / "backups"), tmp_path / "restored")
    run("build", "-c", config, "--now", at(45).isoformat())
    assert files_in(config.parent / "site")["status.json"] == station.file("status.json").read_bytes()
    assert station.json("status.json")["doubts"]


def test_paths_mean_the_same_in_another_folder_and_comments_stay(station, tmp_path):
    shutil.move(station.folder / "keys", tmp_path / "safe")
    (station.folder / "look").mkdir()
    station.config.write_text(
        f"""# Ours.
base_url: https://example.org/
site: ../www   # nginx serves this
state: {tmp_path}/var
inbox:
templates: look
deploy: [../mirror, {station.folder}/copy]
signing: {{key: ../safe/signing.key, certificate: '../safe/signing.cer'}}
""",
        encoding="utf-16",
    )
    assert run("build", "-c", station.config).exit_code == 0
    path = restored(backed_up(station, tmp_path / "backups"), new := tmp_path / "deep/down")
    config = load_config(path)
    assert (config.site, config.state, config.inbox) == (tmp_path / "www", new / "state", new / "inbox")
    assert config.deploy == (str(tmp_path / "mirror"), str(new / "copy")) and config.signing.key.is_relative_to(new)
    assert "# nginx serves this" in path.read_text()


def repacked(archive, change):
    with tarfile.open(archive) as old:
        files = {member.name: old.extractfile(member).read() for member in old}
    with tarfile.open(archive, "w:gz") as new:
        for name, data in change(files).items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            new.addfile(member, io.BytesIO(data))


SPOILT = {
    "cut": (lambda archive: archive.write_bytes(archive.read_bytes()[:3000]), "cut or damaged"),
    "a ledger": (lambda archive: archive.write_bytes(b"SQLite format 3\0"), "did not make it"),
    "changed": (lambda archive: repacked(archive, lambda files: files | {"config.yaml": b"a: b"}), "config.yaml"),
    "short of a file": (
        lambda archive: repacked(archive, lambda files: {k: v for k, v in files.items() if not k.endswith(".key")}),
        "signing.key is missing",
    ),
    "reaching out": (lambda archive: repacked(archive, lambda files: files | {"../../out": b""}), "damaged"),
    "newer": (
        lambda archive: repacked(archive, lambda files: files | {"backup.json": b'{"format": 99, "sha256": {}}'}),
        "Upgrade",
    ),
}


@pytest.mark.parametrize(("spoil", "cause"), SPOILT.values(), ids=SPOILT)
def test_a_spoilt_archive_leaves_nothing_behind(station, tmp_path, spoil, cause):
    station.build()
    spoil(archive := backed_up(station, tmp_path / "backups"))
    result = run("restore", archive, tmp_path / "restored")
    assert result.exit_code == 2 and archive.name in result.stderr and cause in result.stderr
    assert not list((tmp_path / "restored").iterdir()) and not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["config.yaml", "keys/signing.key", "state/ledger.sqlite3-wal"])
def test_it_overwrites_nothing(station, tmp_path, name):
    station.build()
    (taken := tmp_path / "restored" / name).parent.mkdir(parents=True)
    taken.write_bytes(b"mine")
    result = run("restore", backed_up(station, tmp_path / "backups"), tmp_path / "restored")
    assert result.exit_code == 2 and f"{taken}: exists already" in result.stderr
    assert files_in(tmp_path / "restored") == {name: b"mine"}


def test_the_manuals_commands_work_as_printed(station, tmp_path):
    manual = (CHECKOUT / "docs/backup.md").read_text()
    commands = re.findall(r"^(?:[\d* ]{10,}cd \S+ && /usr/local/bin/)?tsunami-feed (.*)", manual, re.MULTILINE)
    station.build(tex())
    for command in commands:
        command = command.replace("/srv/tsunami", str(tmp_path / "new")).replace(
            "/var/backups/tsunami", str(tmp_path / "b")
        )
        command = re.sub(r"\S+\.tar\.gz", lambda _: str(max((tmp_path / "b").iterdir())), command)
        with chdir(station.folder):
            assert run(*shlex.split(command)).exit_code == 0, command
    assert {command.split()[0] for command in commands} == {"backup", "restore", "build"}
    assert (tmp_path / "new/site/events/PAAQ/2026/02/03/quake/index.html").exists()
