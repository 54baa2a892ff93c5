"""Puts files into the site: whole, in the order given, and only if they differ from what is there."""

import errno
import hashlib
import os
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from tsunami_feed.disk import TEMPORARY, content_of, replace_whole
from tsunami_feed.ledger import SiteFile

SECOND_NS = 10**9
OF_THE_WHOLE_DISK = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EMFILE, errno.ENFILE, errno.ENOMEM)


class Output(NamedTuple):
    path: str  # from its tree's root
    data: bytes
    owner: int | None = None  # the bulletin to render again if this file goes missing


class Rendered(NamedTuple):
    path: str  # from the site's root
    data: bytes
    owner: int | None
    urgency: int


class Unwritten(NamedTuple):
    path: str
    owner: int | None
    cause: str


def write_all(root: Path, files: Iterable[Rendered]) -> list[SiteFile | Unwritten]:
    """Says what became of each file. One that has something in its way stops no other."""
    folder = f"{root}/"
    temporary = folder + TEMPORARY.format(os.getpid())
    results: list[SiteFile | Unwritten] = []
    for path, data, owner, urgency in files:
        try:
            replaced_another = _write_if_changed(folder + path, data, temporary)
        except OSError as error:
            if error.errno in OF_THE_WHOLE_DISK or not (root.is_dir() and os.access(root, os.W_OK)):
                raise
            results.append(Unwritten(path, owner, str(error.strerror)))
        else:
            results.append(SiteFile(path, hashlib.sha256(data).digest(), len(data), urgency, owner, replaced_another))
    return results


def owners_of_damaged(root: Path, files: Iterable[tuple[str, int, int]]) -> set[int]:
    """Takes each file's path, size and owner. Gives the owners of those that are missing or have another size."""
    try:
        folder = os.open(root, os.O_RDONLY | os.O_DIRECTORY)  # so that the way to it is not walked 100,000 times
    except OSError:
        return {owner for _, _, owner in files}
    owners = set()
    try:
        for path, size, owner in files:
            try:
                if os.stat(path, dir_fd=folder).st_size != size:
                    owners.add(owner)
            except OSError:
                owners.add(owner)
    finally:
        os.close(folder)
    return owners


def read_ahead(root: Path, paths: Iterable[str]) -> None:
    """Has the system fetch files that are about to be compared. One by one, each would be a wait for the disk."""
    for path in paths if hasattr(os, "posix_fadvise") else ():
        try:
            descriptor = os.open(f"{root}/{path}", os.O_RDONLY | os.O_NONBLOCK)
            try:
                os.posix_fadvise(descriptor, 0, 0, os.POSIX_FADV_WILLNEED)
            finally:
                os.close(descriptor)
        except OSError:
            continue


def _write_if_changed(path: str, data: bytes, temporary: str) -> bool:
    """Returns whether it replaced another version.

    Web servers tell versions apart by the second. So each is dated at least a second after the last.
    """
    if content_of(path, len(data) + 1) == data:
        return False
    try:
        old = os.stat(path)
    except OSError:
        replace_whole(path, data, temporary)
        return False
    replace_whole(path, data, temporary, max(time.time_ns(), old.st_mtime_ns + SECOND_NS))
    return True
