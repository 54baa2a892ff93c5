"""Withdrawals wait in the state folder, so that the `withdraw` command can hand one to a running publisher."""

import hashlib
from pathlib import Path

from tsunami_feed.disk import write_durably
from tsunami_feed.inbox import Arrival


class WaitingWithdrawals:
    def __init__(self, state: Path) -> None:
        self._folder = state / "withdrawals"

    def __bool__(self) -> bool:
        return bool(self._paths())

    def add(self, tex: bytes) -> Path:
        """The file is removed once it is published."""
        path = self._folder / f"{hashlib.sha256(tex).hexdigest()[:16]}.xml"
        write_durably(path, tex)
        return path

    def arrivals(self, noticed: float) -> list[Arrival]:
        return [Arrival(str(path), path.read_bytes(), noticed) for path in self._paths()]

    def remove(self, arrivals: list[Arrival]) -> None:
        for arrival in arrivals:
            Path(arrival.name).unlink(missing_ok=True)

    def _paths(self) -> list[Path]:
        return sorted(self._folder.glob("[!.]*.xml"))
