"""An officer's words wait in the state folder, where a command leaves them and the publisher takes them."""

import os
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError

from tsunami_feed.disk import write_durably
from tsunami_feed.errors import RequestRefusedError
from tsunami_feed.ledger import adapter_for
from tsunami_feed.model import AuthorityMessage, Notice


class Request(NamedTuple):
    """A notice, or the draft of a message of the authority's."""

    mode: str  # of the site that it is meant for
    given_by: str = ""
    notice: Notice | None = None
    keeps_other_notices: bool = False
    draft: AuthorityMessage | None = None


class Requests:
    """The requests that wait. Each has a name, by which they sort in the order given."""

    def __init__(self, state: Path) -> None:
        self._folder = state / "requests"

    def __bool__(self) -> bool:
        return bool(self.names())

    def make_the_folder(self) -> None:
        """The publisher must own it. If root's command made it, the publisher could remove nothing from it."""
        self._folder.mkdir(exist_ok=True)

    def add(self, request: Request) -> str:
        name = f"{time.time_ns():020}-{os.getpid()}"
        write_durably(self._path(name), adapter_for(Request).dump_json(request))
        return name

    def names(self) -> list[str]:
        try:
            files = os.listdir(self._folder)
        except OSError:
            return []
        return sorted(file.removesuffix(".json") for file in files if file.endswith(".json") and file[0] != ".")

    def read(self, name: str) -> Request:
        try:
            return adapter_for(Request).validate_json(self._path(name).read_bytes())
        except (ValidationError, PermissionError, FileNotFoundError, IsADirectoryError):
            raise RequestRefusedError(
                f"{self._path(name)} is damaged, or cannot be read. Give the command again"
            ) from None

    def is_waiting(self, name: str) -> bool:
        return self._path(name).exists()

    def remove(self, name: str) -> None:
        self._path(name).unlink(missing_ok=True)

    def refuse(self, name: str, reason: str) -> None:
        """Leaves the reason for the command that waits."""
        write_durably(self._path(name, ".refused"), reason.encode())
        self.remove(name)

    def take_refusal(self, name: str) -> str | None:
        with suppress(FileNotFoundError):
            reason = self._path(name, ".refused").read_text("utf-8")
            self._path(name, ".refused").unlink()
            return reason
        return None

    def _path(self, name: str, suffix: str = ".json") -> Path:
        return self._folder / f"{name}{suffix}"
