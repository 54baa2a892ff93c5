"""Spares a large ledger the check for damage at each start, if nothing has touched it since it was last closed."""

import time
from contextlib import suppress
from pathlib import Path

WORTH_SPARING_BYTES = 20_000_000
GOOD_FOR_SECONDS = 24 * 3600  # A disk can decay without any write.


def time_of_last_check(ledger: Path) -> float | None:
    """None if it must be checked now."""
    with suppress(OSError, ValueError):
        checked, stamp = _note_beside(ledger).read_text().split(" ", 1)
        if stamp == _stamp(ledger) and 0 <= time.time() - float(checked) < GOOD_FOR_SECONDS:
            return float(checked)
    return None


def note_closing(ledger: Path, checked: float) -> None:
    with suppress(OSError):  # It costs only a check.
        if ledger.stat().st_size >= WORTH_SPARING_BYTES:
            _note_beside(ledger).write_text(f"{checked} {_stamp(ledger)}")


def _stamp(ledger: Path) -> str:
    """Any write, copy or restore changes it."""
    paths = [path for path in (ledger, Path(f"{ledger}-wal")) if path.exists() and path.stat().st_size]
    return repr([(each.st_ino, each.st_size, each.st_mtime_ns, each.st_ctime_ns) for each in map(Path.stat, paths)])


def _note_beside(ledger: Path) -> Path:
    return ledger.with_name(f"{ledger.name}.checked")
