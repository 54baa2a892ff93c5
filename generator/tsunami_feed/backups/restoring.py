"""Makes an installation out of a backup. All of it is checked first, and nothing is overwritten."""

import gzip
import hashlib
import json
import os
import shutil
import tarfile
import tempfile
import zlib
from contextlib import closing
from pathlib import Path

from tsunami_feed import signing
from tsunami_feed.backups.contents import CHECKSUMS, CONFIG, FORMAT
from tsunami_feed.config import Config, load_config
from tsunami_feed.disk import flush
from tsunami_feed.errors import StartError
from tsunami_feed.ledger import LEDGER_FILE, Ledger


def restore(archive: Path, folder: Path) -> Config:
    """Returns the configuration of the new installation. Raises StartError, having changed nothing, if it cannot."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".restore-", dir=folder) as name:
        workshop = Path(name).resolve()
        names = _unpack(archive, workshop)
        try:
            state = _checked(workshop).state.relative_to(workshop)
        except StartError as error:
            raise _unusable(archive, str(error).replace(f"{workshop}/", "")) from None
        # The log of another ledger would be played into this one.
        for taken in (folder / each for each in (*names, f"{state / LEDGER_FILE}-wal")):
            if os.path.lexists(taken):
                raise StartError(f"{taken}: exists already, so nothing was restored. Give an empty folder")
        for each in sorted(names, key=lambda each: each == CONFIG):  # Without it, half an installation cannot start.
            (folder / each).parent.mkdir(mode=0o700 if each.startswith(".") else 0o777, parents=True, exist_ok=True)
            shutil.move(workshop / each, folder / each)
    flush([str(folder / each) for each in names])
    config = load_config(folder / CONFIG)
    for own in (config.inbox, config.site):
        if own.is_relative_to(folder.resolve()):
            own.mkdir(parents=True, exist_ok=True)
    return config


def _unpack(archive: Path, workshop: Path) -> list[str]:
    """Returns the names of its files, once each has been found whole."""
    found = {}
    try:
        with tarfile.open(archive, "r:gz") as members:
            for member in members:
                found[member.name] = _unpack_one(members, member, workshop)
        del found[CHECKSUMS]
        listed = json.loads((workshop / CHECKSUMS).read_bytes())
        is_newer, checksums = listed["format"] > FORMAT, dict(listed["sha256"])
    except (tarfile.TarError, EOFError, zlib.error, gzip.BadGzipFile, LookupError, ValueError, TypeError):
        raise _unusable(archive, "it is cut or damaged, or `tsunami-feed backup FOLDER` did not make it") from None
    if is_newer:
        raise _unusable(archive, "a newer tsunami-feed made it. Upgrade first")
    for name in sorted(name for name in {*found, *checksums} if found.get(name) != checksums.get(name)):
        raise _unusable(archive, f"{name} is missing from it, or has been changed")
    return list(found)


def _unpack_one(members: tarfile.TarFile, member: tarfile.TarInfo, workshop: Path) -> str:
    """Returns its checksum. A backup has only plain files, all below its top."""
    path = workshop / member.name
    source = members.extractfile(member) if member.isreg() else None
    if not source or not path.resolve().is_relative_to(workshop):
        raise ValueError(member.name)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w+b") as file:
        shutil.copyfileobj(source, file)
        path.chmod(member.mode & 0o755 | 0o600)
        file.seek(0)
        return hashlib.file_digest(file, "sha256").hexdigest()


def _checked(folder: Path) -> Config:
    """Its configuration, once that, its key and its ledger have been opened."""
    config = load_config(folder / CONFIG)
    signing.load_key(signing.read_key_files(config.signing.key, config.signing.certificate))
    if not config.state.is_relative_to(folder) or not (config.state / LEDGER_FILE).exists():
        raise StartError("it has no ledger")
    with closing(Ledger.open(config.state, config.mode)):
        return config


def _unusable(archive: Path, cause: str) -> StartError:
    return StartError(f"{archive}: cannot be restored: {cause}")
