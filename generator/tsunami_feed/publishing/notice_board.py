"""The operator's notice waits in the state folder, where the `notice` command and a running publisher both find it."""

import logging
from datetime import datetime
from pathlib import Path

from pydantic import ValidationError

from tsunami_feed.disk import write_durably
from tsunami_feed.ledger import adapter_for
from tsunami_feed.model import Notice

log = logging.getLogger(__name__)


class NoticeBoard:
    def __init__(self, state: Path) -> None:
        self._path = state / "notice.json"
        self._read = b""
        self._notice: Notice | None = None

    def post(self, notice: Notice) -> None:
        write_durably(self._path, adapter_for(Notice).dump_json(notice))

    def has_changed(self) -> bool:
        return self._bytes() != self._read

    def at(self, now: datetime) -> tuple[Notice | None, datetime | None]:
        """The notice that stands, and when one last came or went."""
        if (data := self._bytes()) != self._read:
            self._read = data
            try:
                self._notice = adapter_for(Notice).validate_json(data) if data else None
            except ValidationError:
                log.error("%s: it is damaged, so no notice is shown. Post the notice again", self._path)
                self._notice = None
        if not self._notice:
            return None, None
        if self._notice.until and self._notice.until <= now:
            return None, self._notice.until
        return self._notice, self._notice.at

    def _bytes(self) -> bytes:
        try:
            return self._path.read_bytes()
        except OSError:
            return b""
