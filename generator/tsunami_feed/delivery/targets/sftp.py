"""A target behind SSH. Each step's requests are sent together, so a batch costs as few round trips as one file."""

import asyncio
import secrets
import stat
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from fnmatch import fnmatch
from itertools import chain, count
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

import asyncssh

from tsunami_feed.delivery.targets import ssh
from tsunami_feed.delivery.targets.target import File, Progress, Stage, Target, all_of
from tsunami_feed.disk import TEMPORARY

MOST_OPEN_FILES = 200  # OpenSSH allows nearly the process's limit, which is usually 1,024
CHUNK_BYTES = 16_384  # Each is a sign of life: one a second on a thin link.
# Whatever the server's umask, the web server must be able to read them.
FILE_MODE = 0o644
FOLDER_MODE = 0o755


class Sftp(Target):
    def __init__(self, url: str) -> None:
        self._url = urlsplit(url)
        self._connection: asyncssh.SSHClientConnection | None = None
        self._folders = {"."}  # known to exist
        token = secrets.token_hex(4)
        self._names = (TEMPORARY.format(f"{token}-{number}") for number in count())

    async def open(self) -> None:
        self._connection = await ssh.connect(self._url)
        self._sftp = await self._connection.start_sftp_client()
        path = self._url.path
        self._root = unquote(path).rstrip("/") if path else str(await self._sftp.realpath("."))
        try:
            names = await self._sftp.listdir(self._root + "/")
        except asyncssh.SFTPNoSuchFile:
            return await self._make_path(PurePosixPath(self._root))
        # With these gone, a rename that is still on its way from an earlier connection cannot land after ours.
        await all_of(self._remove(name) for name in names if fnmatch(name, TEMPORARY.format("*")))
        return None

    async def put(self, stages: Sequence[Stage], progress: Progress) -> None:
        temporaries = {file.path: f"{self._root}/{next(self._names)}" for file in chain(*stages)}
        # Parents sort first, and OpenSSH takes requests in order.
        folders = sorted({str(each) for path in temporaries for each in PurePosixPath(path).parents} - self._folders)
        handles = asyncio.Semaphore(MOST_OPEN_FILES)

        async def write(file: File) -> None:
            async with handles:
                await self._write(file, temporaries[file.path], progress)

        async def rename(file: File) -> None:
            await self._rename(temporaries[file.path], f"{self._root}/{file.path}")
            progress.landed(file)
            progress.moved(0)

        making = [request for folder in folders for request in self._folder_requests(f"{self._root}/{folder}")]
        await all_of([*making, *map(write, chain(*stages))])
        self._folders.update(folders)
        for stage in stages:
            await all_of(map(rename, stage))

    async def _write(self, file: File, temporary: str, progress: Progress) -> None:
        """SFTP keeps the order of the requests for one file, so none waits for the answer to another."""
        opened = await self._sftp.open(temporary, "wb", block_size=0)  # so that each write leaves at once

        async def write_chunk(start: int) -> None:
            await opened.write(file.data[start : start + CHUNK_BYTES], start)
            progress.moved(0)

        chunks = map(write_chunk, range(0, len(file.data), CHUNK_BYTES))
        times = file.modified, file.modified
        await all_of([*chunks, _if_allowed(opened.chmod(FILE_MODE)), opened.utime(times), opened.close()])

    async def read(self, path: str) -> bytes | None:
        try:
            opened = await self._sftp.open(f"{self._root}/{path}", "rb")
        except asyncssh.SFTPNoSuchFile:
            return None
        async with opened:
            data: bytes = await opened.read()
        return data

    async def sizes(self, alive: Callable[[], None]) -> dict[str, int]:
        found: dict[str, int] = {}
        handles = asyncio.Semaphore(MOST_OPEN_FILES)

        async def walk(folder: str) -> None:
            async with handles:
                names = [each for each in await self._sftp.readdir(f"{self._root}/{folder}") if each.filename[0] != "."]
            alive()
            found.update((f"{folder}{each.filename!s}", each.attrs.size or 0) for each in names)
            await all_of(
                walk(f"{folder}{each.filename!s}/") for each in names if stat.S_ISDIR(each.attrs.permissions or 0)
            )

        await walk("")
        return found

    async def close(self) -> None:
        if self._connection:
            self._connection.abort()

    def _folder_requests(self, folder: str) -> list[Awaitable[None]]:
        """It may exist already. If it cannot be made, the rename will say what is wrong."""
        return [_if_allowed(self._sftp.mkdir(folder)), _if_allowed(self._sftp.chmod(folder, FOLDER_MODE))]

    async def _make_path(self, folder: PurePosixPath) -> None:
        if not await self._sftp.isdir(folder):
            await self._make_path(folder.parent)
            await all_of(self._folder_requests(str(folder)))
            await self._sftp.makedirs(folder, exist_ok=True)  # for the cause, if it could not be made

    async def _remove(self, name: str) -> None:
        with suppress(asyncssh.SFTPNoSuchFile):
            await self._sftp.remove(f"{self._root}/{name}")

    async def _rename(self, temporary: str, path: str) -> None:
        try:
            await self._sftp.posix_rename(temporary, path)
        except asyncssh.SFTPNoSuchFile:  # Its folder has been removed, or this server reorders requests.
            await self._make_path(PurePosixPath(path).parent)
            await self._sftp.posix_rename(temporary, path)


async def _if_allowed(request: Awaitable[None]) -> None:
    with suppress(asyncssh.SFTPError):
        await request
