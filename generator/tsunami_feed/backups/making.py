"""Writes a backup while the publisher runs."""

import hashlib
import io
import json
import os
import re
import tarfile
import tempfile
from contextlib import closing, suppress
from datetime import datetime
from itertools import count
from pathlib import Path
from urllib.parse import urlsplit

from tsunami_feed.backups.contents import CHECKSUMS, CONFIG, FORMAT, Contents, contents_of
from tsunami_feed.backups.note import FILE_NAME as LAST_BACKUP, LastBackup, note_backup
from tsunami_feed.config import Config
from tsunami_feed.disk import flush
from tsunami_feed.errors import StartError, TsunamiFeedError
from tsunami_feed.ledger import LEDGER_FILE, Ledger, LedgerError

PRIVATE = 0o600


def copy_the_ledger(config: Config, file: Path, now: datetime) -> None:
    """Writes the ledger alone to a new file."""
    _copy_the_ledger(config, file)
    note_backup(config.state, LastBackup(now, str(file.absolute()), is_whole=False))


def back_up(config: Config, config_path: Path, folder: Path, now: datetime) -> tuple[Path, list[Path]]:
    """Writes a new archive in the folder. Returns it, and the files that the configuration names and it lacks."""
    _check_that_it_is_private(folder.resolve(), config)
    contents = contents_of(config, config_path)
    for path in {config.signing.key, config.signing.certificate}.intersection(contents.missing):
        raise StartError(f"{path}: no such file, and a backup without it could not be restored")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    names = (f"{_prefix(config)}-{now:%Y%m%dT%H%M%SZ}{f'_{n}' * bool(n)}.tar.gz" for n in count())
    archive = next(folder / name for name in names if not (folder / name).exists())
    made = LastBackup(now, str(archive.absolute()), is_whole=True)
    # It gets its name only once it is whole, in a folder that nobody else can open.
    with tempfile.TemporaryDirectory(prefix=".backup-", dir=folder) as workshop:
        ledger, unfinished = Path(workshop, LEDGER_FILE), Path(workshop, archive.name)
        _copy_the_ledger(config, ledger)
        _write(unfinished, contents._replace(files=contents.files | {contents.state / LEDGER_FILE: ledger}), made)
        unfinished.chmod(PRIVATE)
        flush([str(unfinished)])
        unfinished.rename(archive)
    flush([str(archive)])
    note_backup(config.state, made)
    return archive, contents.missing


def remove_all_but(keep: int, newest: Path, config: Config) -> list[Path]:
    """Removes this site's older archives beside that one, and no other file. Returns those removed."""
    name = re.compile(rf"{re.escape(_prefix(config))}-(\d{{8}}T\d{{6}}Z)(?:_(\d+))?\.tar\.gz")
    found = filter(None, map(name.fullmatch, os.listdir(newest.parent)))
    in_order = sorted(found, key=lambda each: (each[0] == newest.name, each[1], int(each[2] or 0)))
    old = [newest.with_name(each[0]) for each in in_order[:-keep]]
    for path in old:
        path.unlink()
    return old


def _prefix(config: Config) -> str:
    """Two sites can share a folder."""
    parts = urlsplit(config.base_url)
    words = f"{parts.netloc}{parts.path} {'exercise' * config.exercise} {'standby' * bool(config.standby)}"
    return "-".join(re.findall(r"[\w.]+", words))


def _check_that_it_is_private(folder: Path, config: Config) -> None:
    others = [("site", config.site), ("inbox", config.inbox), ("templates", config.templates)]
    others += (("deploy", Path(target)) for target in config.deploy if "://" not in target)
    for key, other in others:
        if other and folder.is_relative_to(other):
            raise StartError(f"{folder}: a backup holds the private key, so it cannot be inside the {key} folder")


def _copy_the_ledger(config: Config, file: Path) -> None:
    with closing(Ledger.open(config.state, config.mode, read_only=True)) as ledger:
        if not ledger.settings.get("began"):
            raise StartError(f"{config.state}: there is no ledger here yet")
        try:
            ledger.back_up(file)
        except LedgerError as error:
            raise TsunamiFeedError(f"{file}: cannot be written: {error}") from None


def _write(path: Path, contents: Contents, made: LastBackup) -> None:
    checksums = {}
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:

        def add(name: str | Path, file: io.BufferedIOBase, mode: int = 0o644) -> None:
            member = tarfile.TarInfo(str(name))
            checksums[member.name] = hashlib.file_digest(file, "sha256").hexdigest()
            member.size, member.mode, member.mtime = file.seek(0, os.SEEK_END), mode, int(made.at.timestamp())
            file.seek(0)
            archive.addfile(member, file)

        add(CONFIG, io.BytesIO(contents.config.encode()))
        add(contents.state / LAST_BACKUP, io.BytesIO(made.as_json()))
        for name, source in contents.files.items():
            with suppress(FileNotFoundError), source.open("rb") as file:  # A request may have been taken meanwhile.
                add(name, file, os.fstat(file.fileno()).st_mode & 0o777)
        add(CHECKSUMS, io.BytesIO(json.dumps({"format": FORMAT, "sha256": checksums}, indent=1).encode()))
