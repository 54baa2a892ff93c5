"""When a large ledger is spared its check for damage."""

import time
from contextlib import closing

import pytest

from tsunami_feed.errors import StartError
from tsunami_feed.ledger import Ledger, last_check


@pytest.fixture
def path(tmp_path):
    with closing(Ledger.open(tmp_path, "live")) as ledger:
        ledger.settings.set(filling="x" * last_check.WORTH_SPARING_BYTES)
    assert last_check.time_of_last_check(tmp_path / "ledger.sqlite3") is None
    Ledger.open(tmp_path, "live").close()
    return tmp_path / "ledger.sqlite3"


def test_the_publishers_own_writes_need_no_check_for_a_day(path, monkeypatch):
    checked = last_check.time_of_last_check(path)
    with closing(Ledger.open(path.parent, "live")) as ledger:
        ledger.settings.set(heartbeat="later")
    assert checked and last_check.time_of_last_check(path) == checked
    monkeypatch.setattr(time, "time", lambda: checked + 24 * 3600)
    assert last_check.time_of_last_check(path) is None


def test_any_other_write_is_checked_at_once(path):
    data = path.read_bytes()
    path.write_bytes(data[:1_000_000] + b"\xff" * 60_000 + data[1_060_000:])
    with pytest.raises(StartError, match="damaged"):
        Ledger.open(path.parent, "live")
