"""Finds the inbox's files that differ from when they were last seen."""

import os
from collections.abc import Iterator

BACKUPS_AND_DRAFTS = ("~", ".bak", ".orig", ".tmp", ".part")


def is_wanted(name: str) -> bool:
    return not name.startswith(".") and not name.lower().endswith(BACKUPS_AND_DRAFTS)


def stamp_of(status: os.stat_result) -> str:
    # The change time catches a replacement that keeps the size and the modification time, as `cp -p` can.
    return f"{status.st_ino} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


class Scanner:
    def __init__(self, root: str, stamps: dict[str, str]) -> None:
        self.root = root
        # The ledger of a copied installation names the files of the original's inbox.
        self.stamps = {path: stamp for path, stamp in stamps.items() if path.startswith(f"{root}/")}

    def changed_under(self, folder: str) -> list[str]:
        """A scan of the whole inbox also gives the files that have gone."""
        found = dict(_walk(folder))
        changed = [path for path, stamp in found.items() if self.stamps.get(path) != stamp]
        gone = list(self.stamps.copy().keys() - found.keys()) if folder == self.root else []
        self.stamps.update((path, found[path]) for path in changed)
        for path in gone:
            self.stamps.pop(path, None)
        return changed + gone

    def is_hidden(self, path: str) -> bool:
        return not (path + "/").startswith(self.root + "/") or "/." in path[len(self.root) :]


def _walk(top: str) -> Iterator[tuple[str, str]]:
    folders = [top]
    while folders:
        folder = folders.pop()
        try:
            with os.scandir(folder) as entries:
                for entry in entries:
                    if entry.is_dir(follow_symlinks=False):
                        folders += [] if entry.name.startswith(".") else [entry.path]
                    elif is_wanted(entry.name):
                        yield entry.path, _stamp(entry)
        except (FileNotFoundError, NotADirectoryError):
            continue
        except OSError:
            yield folder, "unreadable"  # Trying to read it reports the cause.


def _stamp(entry: os.DirEntry[str]) -> str:
    try:
        return stamp_of(entry.stat())
    except OSError:
        return "unreadable"
