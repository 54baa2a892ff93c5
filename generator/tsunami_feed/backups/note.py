"""When the last backup was made. It is a file of its own, since only the publisher may write the ledger."""

import json
import logging
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from tsunami_feed.disk import write_durably
from tsunami_feed.errors import cause_of

log = logging.getLogger(__name__)

FILE_NAME = "last-backup.json"


class LastBackup(NamedTuple):
    """The time and the file of a backup."""

    at: datetime
    file: str
    is_whole: bool  # and not the ledger alone

    def as_json(self) -> bytes:
        return json.dumps([self.at.isoformat(), self.file, self.is_whole]).encode()


def last_backup(state: Path) -> LastBackup | None:
    try:
        at, file, is_whole = json.loads((state / FILE_NAME).read_bytes())
        return LastBackup(datetime.fromisoformat(at), file, is_whole)
    except (OSError, ValueError, TypeError):
        return None


def note_backup(state: Path, backup: LastBackup) -> None:
    try:
        write_durably(state / FILE_NAME, backup.as_json())
    except OSError as error:
        log.warning("the backup is sound, but `status` will not know of it: %s", cause_of(error))
