"""What every kind of upload target offers."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Sequence
from typing import NamedTuple

SILENCE_SECONDS = 15


class File(NamedTuple):
    path: str  # from the site's root
    data: bytes
    digest: bytes
    modified: int  # kept on the target, since it is what tells a web server that the file has changed


Stage = Sequence[File]


class Progress(NamedTuple):
    landed: Callable[[File], None]
    moved: Callable[[int], None]  # takes the bytes that may have to cross the link before the next sign of life


class ReadRefusedError(Exception):
    """A target does not say whether it has a file."""


class Target:
    """It is opened on first use, and kept open."""

    async def open(self) -> None:
        pass

    async def put(self, stages: Sequence[Stage], progress: Progress) -> None:
        """Replaces each file whole. None is public before all of the stage before it are."""
        raise NotImplementedError

    async def read(self, path: str) -> bytes | None:
        """None if it has no such file. Raises ReadRefusedError if we may not know."""
        raise NotImplementedError

    async def sizes(self, alive: Callable[[], None]) -> dict[str, int]:
        """Of the files that it holds."""
        raise NotImplementedError

    async def keep_warm(self) -> None:
        pass

    async def close(self) -> None:
        pass


async def all_of(requests: Iterable[Awaitable[object]]) -> None:
    """Side by side. Even after a failure all are waited for, or one could land after its retry."""
    for result in await asyncio.gather(*requests, return_exceptions=True):
        if isinstance(result, BaseException):
            raise result
