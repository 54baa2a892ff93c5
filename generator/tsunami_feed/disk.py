"""Writing files so that a reader, or a crash, never finds half of one, and checking that they are still whole."""

import contextlib
import hashlib
import os
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FLUSH_EVERYTHING_FROM = 1000
LARGE_BYTES = 16_000
TEMPORARY = ".tsunami-feed-{}.tmp"  # at the root of a site, or of the state folder


def replace_whole(path: str, data: bytes, temporary: str, modified_ns: int | None = None) -> None:
    """Writes under a temporary name on the same file system, then renames."""

    def write() -> None:
        with open(temporary, "wb") as file:
            file.write(data)
        if modified_ns:
            os.utime(temporary, ns=(modified_ns, modified_ns))

    try:
        try:
            write()
            os.replace(temporary, path)
        except FileNotFoundError:
            os.makedirs(os.path.dirname(path), exist_ok=True)
            # Only the folder was missing, unless the whole site has just been deleted.
            if not os.path.exists(temporary):
                write()
            os.replace(temporary, path)
    except OSError as error:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise OSError(error.errno, error.strerror, path) from None


def remove_leftovers(root: Path) -> None:
    """A killed publisher can leave its temporary file behind."""
    for path in root.glob(TEMPORARY.format("*")):
        path.unlink(missing_ok=True)


def write_durably(path: Path, data: bytes, mode: int = 0o644) -> None:
    """For the few files that cannot be made again. The file never has a wider mode, even for a moment."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.tmp")
    temporary.unlink(missing_ok=True)
    with open(os.open(temporary, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode), "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    temporary.replace(path)
    flush([str(path)])


def flush(paths: Collection[str]) -> None:
    """Returns once these files, and their names, would survive a power cut."""
    if len(paths) >= FLUSH_EVERYTHING_FROM:
        os.sync()
        return
    for path in [*paths, *{os.path.dirname(path) or "." for path in paths}]:
        with contextlib.suppress(FileNotFoundError):
            descriptor = os.open(path, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


def not_as_written(root: Path, files: Collection[tuple[str, int, bytes]]) -> list[str]:
    """Of files given by path, size and SHA-256, those that differ. A second thread takes the large ones."""

    def among(*, large: bool) -> list[str]:
        share = (file for file in files if (file[1] >= LARGE_BYTES) == large)
        return [path for path, size, digest in share if not _holds(f"{root}/{path}", size, digest)]

    with ThreadPoolExecutor(1) as helper:
        among_the_large = helper.submit(among, large=True)
        return among(large=False) + among_the_large.result()


def _holds(path: str, size: int, digest: bytes) -> bool:
    data = content_of(path, size + 1)
    return data is not None and hashlib.sha256(data).digest() == digest


def content_of(path: str, most: int) -> bytes | None:
    """A file's first bytes, or None if it cannot be read."""
    try:
        descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK)  # A pipe in its place must not hold the publisher up.
        try:
            return os.read(descriptor, most)
        finally:
            os.close(descriptor)
    except OSError:
        return None
