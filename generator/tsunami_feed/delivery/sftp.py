"""A target behind SSH. Each step's requests are sent together, so a batch costs as few round trips as one file."""

import asyncio
import secrets
import stat
from collections.abc import Callable, Sequence
from contextlib import suppress
from fnmatch import fnmatch
from itertools import chain, count
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote, urlsplit

import asyncssh

from tsunami_feed.delivery.target import SILENCE_SECONDS, File, Stage, Target, all_of
from tsunami_feed.disk import TEMPORARY

MOST_OPEN_FILES = 200  # OpenSSH allows nearly the process's limit, which is usually 1,024
KEEPALIVE = {"keepalive_interval": 3, "keepalive_count_max": 2}  # A dead connection is found within 10 seconds.
KNOWN_HOSTS = ["/etc/ssh/ssh_known_hosts", "~/.ssh/known_hosts"]


class Sftp(Target):
    def __init__(self, url: str) -> None:
        self._url = urlsplit(url)
        self._connection: asyncssh.SSHClientConnection | None = None
        self._folders = {"."}  # known to exist
        self._names = (TEMPORARY.format(f"{token}-{n}") for token in [secrets.token_hex(4)] for n in count())

    async def open(self) -> None:
        """Finds keys and settings where `ssh` does: the agent, ~/.ssh and ~/.ssh/config."""
        url = self._url
        given: dict[str, Any] = {"port": url.port or (), "username": unquote(url.username) if url.username else ()}
        given["config"] = [path for path in [Path.home() / ".ssh/config"] if path.is_file()]
        options = asyncssh.SSHClientConnectionOptions(host=url.hostname, ignore_encrypted=True, **given)
        files = options.known_hosts if isinstance(options.known_hosts, list) and options.known_hosts else KNOWN_HOSTS
        # Given here, so that no setting can turn the check off.
        paths = (Path(name).expanduser() for name in {*map(str, files), KNOWN_HOSTS[0]})
        known_hosts = b"\n".join(path.read_bytes() for path in paths if path.is_file()) + b"\n"
        try:
            self._connection = await asyncssh.connect(
                url.hostname, known_hosts=known_hosts, ignore_encrypted=True, connect_timeout=SILENCE_SECONDS,
                **given, **KEEPALIVE,
            )  # fmt: skip
        except asyncssh.HostKeyNotVerifiable:
            raise OSError(
                "its host key is not in known_hosts, or does not match; check it, then add it there"
            ) from None
        self._sftp = await self._connection.start_sftp_client()
        self._root = unquote(url.path).rstrip("/") if url.path else str(await self._sftp.realpath("."))
        try:
            names = await self._sftp.listdir(self._root + "/")
        except asyncssh.SFTPNoSuchFile:
            return await self._sftp.makedirs(self._root, exist_ok=True)
        # With these gone, a rename that is still on its way from an earlier connection cannot land after ours.
        await all_of(self._remove(name) for name in names if fnmatch(name, TEMPORARY.format("*")))
        return None

    async def put(self, stages: Sequence[Stage], landed: Callable[[Stage], None], alive: Callable[[], None]) -> None:
        temporaries = {file.path: f"{self._root}/{next(self._names)}" for file in chain(*stages)}
        # Parents sort first, and OpenSSH takes requests in order.
        folders = sorted({str(each) for path in temporaries for each in PurePosixPath(path).parents} - self._folders)
        handles = asyncio.Semaphore(MOST_OPEN_FILES)

        async def write(file: File) -> None:
            async with handles:
                opened = await self._sftp.open(temporaries[file.path], "wb")
                await opened.write(file.data)
                await all_of([opened.utime((file.modified, file.modified)), opened.close()])
            alive()

        await all_of([*map(self._make_folder, folders), *map(write, chain(*stages))])
        self._folders.update(folders)
        for stage in stages:
            await all_of(self._rename(temporaries[file.path], f"{self._root}/{file.path}") for file in stage)
            landed(stage)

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

    async def _make_folder(self, folder: str) -> None:
        with suppress(asyncssh.SFTPError):  # It exists, or else the rename will say what is wrong.
            await self._sftp.mkdir(f"{self._root}/{folder}")

    async def _remove(self, name: str) -> None:
        with suppress(asyncssh.SFTPNoSuchFile):
            await self._sftp.remove(f"{self._root}/{name}")

    async def _rename(self, temporary: str, path: str) -> None:
        try:
            await self._sftp.posix_rename(temporary, path)
        except asyncssh.SFTPNoSuchFile:  # Its folder has been removed, or this server reorders requests.
            await self._sftp.makedirs(PurePosixPath(path).parent, exist_ok=True)
            await self._sftp.posix_rename(temporary, path)
