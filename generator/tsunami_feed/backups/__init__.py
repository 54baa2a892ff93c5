"""An installation as one archive, and back again."""

from tsunami_feed.backups.making import back_up, copy_the_ledger, remove_all_but
from tsunami_feed.backups.note import LastBackup, last_backup
from tsunami_feed.backups.restoring import restore

__all__ = ["LastBackup", "back_up", "copy_the_ledger", "last_backup", "remove_all_but", "restore"]
