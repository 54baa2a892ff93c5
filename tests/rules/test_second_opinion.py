"""Each step of the model is broken on purpose, and the warning must still be shown."""

import pytest

from tests.support.bulletins import at, segment, tex
from tests.support.values import Held
from tsunami_feed.rules.effect import Series, board, history, series_of

RAISED = tex(segment("Watch")), tex(number=2)


def one_series_for_all(entries):
    return [Series([entry for series in series_of(entries) for entry in series.entries])]


def test_a_wrong_join_cannot_end_a_new_warning(monkeypatch):
    held = Held(tex(), tex(segment("Cancellation"), number=2), tex(event="next", issued=at(50)))
    monkeypatch.setattr(board, "series_of", one_series_for_all)
    assert held.levels() == {"AKZ771": "Warning", "AKZ772": "Warning"}
    assert [fault.source.identifier for fault in held.board().faults] == ["PAAQ-1-next"]


@pytest.mark.parametrize(
    ("step", "broken"),
    [
        ("messages_of", lambda real: lambda series: real(series)[::-1]),
        ("history_of", lambda real: lambda messages, restarts: real(messages[:1])),
    ],
)
def test_a_wrong_order_or_fold_cannot_lower_one(monkeypatch, step, broken):
    held = Held(*RAISED)
    assert not held.board().faults
    monkeypatch.setattr(board, step, broken(getattr(board, step)))
    assert set(held.levels().values()) == {"Warning"} and held.board().faults


def test_the_publisher_shows_the_higher_level_and_reports_its_fault(station, monkeypatch):
    station.build(*RAISED)
    monkeypatch.setattr(board, "history_of", lambda messages, restarts: history.history_of(messages[:1]))
    assert "fault" in station.build().stderr
    assert station.json("status.json")["level"] == "Warning"
    assert station.identifiers("feeds/active.xml")[0] == "PAAQ-2-quake"
    status = station.run("status", "--now", at(45).isoformat())
    assert status.exit_code == 1 and "fault" in status.stdout
