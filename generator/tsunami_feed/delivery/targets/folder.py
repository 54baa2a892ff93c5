"""A target on a mounted disk."""

import asyncio
import os
from collections.abc import Callable, Sequence
from pathlib import Path

from tsunami_feed.delivery.targets.target import Progress, Stage, Target
from tsunami_feed.disk import TEMPORARY, remove_leftovers, replace_whole


class Folder(Target):
    def __init__(self, path: str) -> None:
        self._root = Path(path)

    async def open(self) -> None:
        self._root.mkdir(parents=True, exist_ok=True)
        remove_leftovers(self._root)

    async def put(self, stages: Sequence[Stage], progress: Progress) -> None:
        temporary = f"{self._root}/{TEMPORARY.format(os.getpid())}"
        for stage in stages:
            for file in stage:
                replace_whole(f"{self._root}/{file.path}", file.data, temporary, file.modified * 10**9)
                progress.landed(file)
                progress.moved(0)
            await asyncio.sleep(0)  # so that the stage is recorded

    async def read(self, path: str) -> bytes | None:
        try:
            return (self._root / path).read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            return None

    async def sizes(self, alive: Callable[[], None]) -> dict[str, int]:
        found = {}
        for path in filter(Path.is_file, self._root.rglob("*")):
            found[path.relative_to(self._root).as_posix()] = path.stat().st_size
            alive()
        return found
