"""What this publisher knows of a target that another may use too."""

from datetime import datetime
from typing import Any

from tsunami_feed.ledger.settings import Settings


class SharedTarget:
    """One target's notes. Losing them costs a take-over that was not needed, and nothing else."""

    def __init__(self, settings: Settings, target: str) -> None:
        self._settings = settings
        self._target = target

    def last_heartbeat_sent(self, publisher: str) -> datetime | None:
        """The time of the newest that this ledger has sent there under that name."""
        sent = self._get("heartbeat sent to", {}).get(publisher)
        return datetime.fromisoformat(sent) if sent else None

    def note_heartbeat_sent(self, publisher: str, at: datetime) -> None:
        newest = max(at, self.last_heartbeat_sent(publisher) or at)
        self._set("heartbeat sent to", self._get("heartbeat sent to", {}) | {publisher: newest.isoformat()})

    @property
    def in_common(self) -> int:
        """The seq through which its copies of the bulletins are known to be the same as ours."""
        return int(self._get("in common with", 0))

    @in_common.setter
    def in_common(self, seq: int) -> None:
        self._set("in common with", seq)

    @property
    def is_anothers(self) -> bool:
        """Whether we are standing by for it."""
        return bool(self._get("standing by for", False))

    @is_anothers.setter
    def is_anothers(self, value: bool) -> None:
        self._set("standing by for", value)

    @property
    def untrusted(self) -> str:
        """The path of a file there whose signature failed at the last look, if any did."""
        return str(self._get("untrusted on", ""))

    @untrusted.setter
    def untrusted(self, path: str) -> None:
        self._set("untrusted on", path)

    def _get(self, key: str, default: object) -> Any:
        return self._settings.get(f"{key} {self._target}", default)

    def _set(self, key: str, value: object) -> None:
        if (value or None) != (self._get(key, None) or None):
            self._settings.set(**{f"{key} {self._target}": value})
