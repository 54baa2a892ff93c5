"""The signing key's two files, as bytes. Reading them needs no cryptography, which is slow to load."""

import hashlib
import logging
from dataclasses import dataclass, field
from pathlib import Path

from tsunami_feed.errors import StartError, cause_of

log = logging.getLogger(__name__)

PRIVATE = 0o600


@dataclass(frozen=True)
class KeyFiles:
    """What the files held at the start. That is what signs, whatever they hold later."""

    key_path: Path
    certificate_path: Path
    key: bytes = field(repr=False)
    certificates: bytes = field(repr=False)

    @property
    def digest(self) -> str:
        return hashlib.sha256(repr((self.key, self.certificates)).encode()).hexdigest()


def read_key_files(key_path: Path, certificate_path: Path) -> KeyFiles:
    finish_writing(key_path, certificate_path)
    files = KeyFiles(key_path, certificate_path, read(key_path, "signing key"), read(certificate_path, "certificate"))
    _make_private(key_path)
    return files


def read(path: Path, what: str) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise StartError(f"cannot read the {what}: {cause_of(error)}") from None


def pending(path: Path) -> Path:
    return path.with_name(f".{path.name}.new")


def finish_writing(key_path: Path, certificate_path: Path) -> None:
    """Completes a change of key. A pending certificate means that the whole new pair is on disk."""
    if pending(certificate_path).exists():
        for path in (key_path, certificate_path):
            if pending(path).exists():
                pending(path).replace(path)


def _make_private(path: Path) -> None:
    if path.stat().st_mode & 0o077:
        try:
            path.chmod(PRIVATE)
            log.warning("%s: others could read this key; its mode is now 0600", path)
        except OSError as error:
            log.warning("%s: others can read this key, and its mode cannot be changed: %s", path, error.strerror)
