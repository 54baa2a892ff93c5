"""The file of secrets."""

import os
import stat
from unittest.mock import patch

import pytest

from tests.support.people import PASSWORD, phone
from tests.support.station import run
from tsunami_feed.config.secrets import load_secrets


@pytest.fixture(autouse=True)
def own_environment(tmp_path):
    with patch.dict(os.environ), patch("tsunami_feed.config.secrets.FILE_OF_THE_UNIT", tmp_path / "unit.env"):
        yield


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line", ["WORD={}", ' WORD = "{}" ', "export WORD='{}'"])
def test_a_value_is_read_just_as_it_is_written(tmp_path, encoding, line):
    password = f"{PASSWORD} #é"
    (tmp_path / "secrets.env").write_bytes(f"# OLD=1\r\n\r\n{line.format(password)}\r\n".encode(encoding))
    load_secrets(tmp_path)
    assert os.environ["WORD"] == password and "OLD" not in os.environ


def test_a_command_gets_what_the_unit_gets(tmp_path):
    os.environ["FIRST"] = "environment"
    (tmp_path / "unit.env").write_text("FIRST=unit\nSECOND=unit\n")
    (tmp_path / "secrets.env").write_text("FIRST=own\nSECOND=own\nTHIRD=own\n")
    load_secrets(tmp_path)
    assert [os.environ[name] for name in ("FIRST", "SECOND", "THIRD")] == ["environment", "unit", "own"]


@pytest.mark.parametrize("command", [["notify", "--test"], ["build"], ["deploy"]])
def test_every_command_reads_it(station, command):
    with phone() as duty:
        station.configure(notify=["${DUTY}"])
        missing = station.run(*command)
        (station.folder / "secrets.env").write_text(f"DUTY={duty.url}\n")
        assert station.run(*command).exit_code == 0
    assert missing.exit_code == 2 and "Add the line DUTY=… to secrets.env" in missing.output


def test_a_bad_line_is_named_and_not_shown(station):
    (station.folder / "secrets.env").write_text("# Ours\nWORD: hunter2\n")
    output = station.run("status").output
    assert "secrets.env: line 2" in output and "hunter2" not in output


def test_init_makes_it_private_and_keeps_it_out_of_git(tmp_path):
    run("init", tmp_path, "--base-url", "https://example.org/")
    assert stat.S_IMODE((tmp_path / "secrets.env").stat().st_mode) == 0o600
    assert "secrets.env" in (tmp_path / ".gitignore").read_text().split()


def test_it_cannot_be_where_it_would_be_served(station, tmp_path):
    keys = {"key": "../signing.key", "certificate": "../signing.cer"}
    station.configure(site=".", state="../state", inbox="../inbox", signing=keys)
    (station.folder / "secrets.env").write_text("WORD=hunter2\n")
    assert "secrets.env cannot be inside the site folder" in station.run("status").output
