"""The places that the site is uploaded to, through fsspec."""

import os
import posixpath
from importlib.util import find_spec
from typing import Any
from urllib.parse import unquote, urlsplit

from tsunami_feed.errors import StartError
from tsunami_feed.site import cache_control, content_type

SILENCE_SECONDS = 15
EXTRAS = {"sftp": "paramiko", "s3": "s3fs"}


def check_installed(target: str) -> None:
    scheme = urlsplit(target).scheme
    if scheme in EXTRAS and not find_spec(EXTRAS[scheme]):
        raise StartError(f"deploy: {target} needs the `{scheme}` extra: in the checkout, run pip install '.[{scheme}]'")


class Target:
    """A file system on which a file is replaced whole by renaming."""

    def __init__(self, files: Any, root: str) -> None:
        self._files, self._root = files, root.rstrip("/")
        self._last_folder: str | None = None

    def send(self, path: str, data: bytes, modified: int) -> None:
        """The file keeps its time, which is what tells a web server that it has changed."""
        folder, name = posixpath.split(f"{self._root}/{path}")
        if folder != self._last_folder:
            self._files.makedirs(folder, exist_ok=True)
            self._last_folder = folder
        self._files.pipe_file(f"{folder}/.{name}.tmp", data)
        self._set_time(f"{folder}/.{name}.tmp", modified)
        self._files.mv(f"{folder}/.{name}.tmp", f"{folder}/{name}")

    def sizes(self) -> dict[str, int]:
        found = self._files.find(self._root, detail=True)
        return {path.removeprefix(self._root + "/"): details["size"] for path, details in found.items()}

    def close(self) -> None:
        pass

    def _set_time(self, path: str, modified: int) -> None:
        os.utime(path, (modified, modified))


class Server(Target):
    def close(self) -> None:
        self._files.client.close()

    def _set_time(self, path: str, modified: int) -> None:
        self._files.ftp.utime(path, (modified, modified))


class Bucket(Target):
    """S3 replaces an object whole by itself, and serves it with the headers that it was given."""

    def send(self, path: str, data: bytes, modified: int) -> None:
        headers = {"ContentType": content_type(path), "CacheControl": cache_control(path)}
        self._files.pipe_file(f"{self._root}/{path}", data, **headers)


def connect(target: str) -> Target:
    url = urlsplit(target)
    if url.scheme == "sftp":
        from tsunami_feed.delivery.ssh import CheckedSFTP

        files = CheckedSFTP(url.hostname, port=url.port, username=url.username and unquote(url.username))
        return Server(files, unquote(url.path) or files.ftp.normalize("."))
    if url.scheme == "s3":
        from s3fs import S3FileSystem

        # Retrying is the dispatcher's job, so that a failure is reported at once.
        limits = {"connect_timeout": SILENCE_SECONDS, "read_timeout": SILENCE_SECONDS, "retries": {"max_attempts": 0}}
        bucket = S3FileSystem(config_kwargs=limits, skip_instance_cache=True, use_listings_cache=False)
        bucket.retries = 1
        return Bucket(bucket, url.netloc + url.path)
    from fsspec.implementations.local import LocalFileSystem

    return Target(LocalFileSystem(), target)
