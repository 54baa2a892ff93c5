"""Reads files, and finds those that go with a centre's JSON: its text, or the TEX that makes it needless."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from tsunami_feed import reading
from tsunami_feed.model import CENTRES
from tsunami_feed.reading import MAX_BYTES, Peek


@contextmanager
def open_regular(path: str | Path) -> Iterator[BinaryIO]:
    with open(path, "rb", opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK)) as file:
        if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
            raise OSError(0, "not a regular file")  # A pipe or a device might never end.
        yield file


def read_file(path: str | Path, most: int = MAX_BYTES + 1) -> tuple[bytes, os.stat_result]:
    """The status is from before the reading, so that a change during it is seen as one."""
    with open_regular(path) as file:
        status = os.fstat(file.fileno())
        return file.read(min(most, status.st_size + 1)), status


def text_beside(path: Path, seen: Peek, top: Path) -> bytes | None:
    """Nothing outside `top` is opened."""
    names = [f"{seen.product}.txt"] if seen.product.isalnum() else []
    named = (folder / name for folder in _folders(path, seen, top) for name in names)
    return next(filter(None, _contents([path.with_suffix(".txt"), *named])), None)


def has_tex_beside(path: Path, seen: Peek, top: Path) -> bool:
    def may_be_it(name: str) -> bool:
        return name.lower().endswith(".xml") and any(
            part in name for part in (path.stem, f"{seen.centre}TEX", seen.event_id)
        )

    paths = (folder / name for folder in _folders(path, seen, top) for name in filter(may_be_it, _names(folder)))
    return any(
        reading.is_whole_tex(data) and reading.peek(data).identity == seen.identity for data in _contents(list(paths))
    )


def json_for_text(path: str) -> list[str]:
    """The JSON files that a text may belong to."""
    folder, name = os.path.split(path)
    names = [os.path.splitext(name)[0], *CENTRES]
    return list(filter(os.path.isfile, (f"{folder}/{name}.json" for name in names)))


def has_json_beside(text_path: str, seen: Peek) -> bool:
    beside = map(reading.peek, _contents(list(map(Path, json_for_text(text_path)))))
    return any(seen.product in (each.product, "") and seen.number in (each.number, "") for each in beside)


def _folders(path: Path, seen: Peek, top: Path) -> list[Path]:
    """Its own, and the bulletin's: `events/json/` holds copies, far from the text that shows a test."""
    is_a_copy = seen.folder and path.parent.name in ("json", "js") and path.parent != top
    return [path.parent, *([path.parents[1] / seen.folder.removeprefix("events/")] if is_a_copy else [])]


def _names(folder: Path) -> list[str]:
    try:
        return os.listdir(folder)
    except OSError:
        return []


def _contents(paths: list[Path]) -> Iterator[bytes]:
    for path in paths:
        with suppress(OSError):
            yield read_file(path)[0]
