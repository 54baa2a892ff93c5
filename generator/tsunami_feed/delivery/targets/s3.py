"""A bucket. S3 replaces an object whole by itself, and serves it with the headers that it was given."""

import asyncio
import time
from collections.abc import Callable, Sequence
from contextlib import AsyncExitStack, suppress
from http import HTTPStatus
from math import inf
from urllib.parse import urlsplit

from aiobotocore.config import AioConfig
from aiobotocore.session import get_session
from botocore.exceptions import BotoCoreError, ClientError
from botocore.handlers import add_expect_header

from tsunami_feed import urls
from tsunami_feed.delivery.targets.target import (
    SILENCE_SECONDS,
    File,
    Progress,
    ReadRefusedError,
    Stage,
    Target,
    all_of,
)
from tsunami_feed.site import cache_control, content_type

CONNECTIONS = 64  # S3 takes 3,500 writes a second for one prefix, and these stay far below that.
WARM_CONNECTIONS = 10  # enough for a bulletin's own files
REQUEST_BYTES = 1000  # of headers
MOST_TRIES_OF_A_KEY = 20

_written_at: dict[tuple[str, str], float] = {}  # in the last second. It outlasts a connection.


class Bucket(Target):
    def __init__(self, url: str) -> None:
        parts = urlsplit(url)
        self._bucket = parts.netloc
        self._prefix = f"{parts.path.strip('/')}/".lstrip("/")
        self._closing = AsyncExitStack()

    async def open(self) -> None:
        config = AioConfig(
            connector_args={"keepalive_timeout": 19},  # S3 drops a connection after about 20 idle seconds.
            max_pool_connections=CONNECTIONS,
            connect_timeout=SILENCE_SECONDS,
            read_timeout=None,  # On a thin link the answer comes long after the request has left us.
            # By default the body goes as aws-chunked with a trailing checksum, which other providers store or refuse.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
            retries={"mode": "standard", "total_max_attempts": 2},  # for a stale connection, or a SlowDown
        )
        self._client = await self._closing.enter_async_context(get_session().create_client("s3", config=config))
        # Waiting for "100 Continue" would double the round trips.
        self._client.meta.events.unregister("before-call.s3", add_expect_header)

    async def put(self, stages: Sequence[Stage], progress: Progress) -> None:
        """A request shows no progress until it ends, and those of a stage share the link."""
        unseen = 0

        async def put_one(file: File) -> None:
            nonlocal unseen
            await self._put_in_a_second_of_its_own(file, lambda: progress.moved(unseen))
            unseen -= len(file.data) + REQUEST_BYTES
            progress.landed(file)
            progress.moved(unseen)

        for stage in stages:
            unseen = sum(len(file.data) + REQUEST_BYTES for file in stage)
            progress.moved(unseen)
            await all_of(map(put_one, stage))

    async def _put_in_a_second_of_its_own(self, file: File, on_answer: Callable[[], None]) -> None:
        """A bucket dates a file by the second, so a client that has one version would never see another from it."""
        key = self._prefix + file.path
        headers = {"ContentType": content_type(file.path), "CacheControl": cache_control(file.path)}
        for tries_left in reversed(range(MOST_TRIES_OF_A_KEY)):
            await asyncio.sleep(_written_at.get((self._bucket, key), -inf) + 1 - time.monotonic())
            try:
                await self._client.put_object(Bucket=self._bucket, Key=key, Body=file.data, **headers)
                return
            except ClientError as error:  # R2 and Google allow one write a second to a key.
                is_too_soon = error.response["ResponseMetadata"]["HTTPStatusCode"] == HTTPStatus.TOO_MANY_REQUESTS
                if not is_too_soon or not tries_left:
                    raise
                on_answer()
            finally:
                _note_write(self._bucket, key)

    async def read(self, path: str) -> bytes | None:
        try:
            answer = await self._client.get_object(Bucket=self._bucket, Key=self._prefix + path)
        except ClientError as error:
            status = error.response["ResponseMetadata"]["HTTPStatusCode"]
            if status == HTTPStatus.NOT_FOUND:
                return None
            if status == HTTPStatus.FORBIDDEN:  # The key can only write, or it cannot list and the file is missing.
                raise ReadRefusedError from None
            raise
        async with answer["Body"] as body:
            return bytes(await body.read())

    async def sizes(self, alive: Callable[[], None]) -> dict[str, int]:
        found: dict[str, int] = {}
        async for page in self._client.get_paginator("list_objects_v2").paginate(
            Bucket=self._bucket, Prefix=self._prefix
        ):
            found |= {each["Key"].removeprefix(self._prefix): each["Size"] for each in page.get("Contents", [])}
            alive()
        return found

    async def keep_warm(self) -> None:
        with suppress(BotoCoreError, ClientError):  # A refusal keeps a connection as warm as an answer does.
            key = self._prefix + urls.STATUS
            await all_of(self._client.head_object(Bucket=self._bucket, Key=key) for _ in range(WARM_CONNECTIONS))

    async def close(self) -> None:
        await self._closing.aclose()


def _note_write(bucket: str, key: str) -> None:
    now = time.monotonic()
    _written_at[bucket, key] = now
    for each, at in list(_written_at.items()):
        if at < now - 1:
            _written_at.pop(each, None)
