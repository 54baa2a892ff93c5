"""A bucket. S3 replaces an object whole by itself, and serves it with the headers that it was given."""

from collections.abc import Callable, Sequence
from contextlib import AsyncExitStack, suppress
from urllib.parse import urlsplit

from aiobotocore.config import AioConfig
from aiobotocore.session import get_session
from botocore.exceptions import BotoCoreError, ClientError
from botocore.handlers import add_expect_header

from tsunami_feed import urls
from tsunami_feed.delivery.target import SILENCE_SECONDS, File, Stage, Target, all_of
from tsunami_feed.site import cache_control, content_type

CONNECTIONS = 64  # S3 takes 3,500 writes a second for one prefix, and these stay far below that.
WARM_CONNECTIONS = 10  # enough for a bulletin's own files


class Bucket(Target):
    def __init__(self, url: str) -> None:
        parts = urlsplit(url)
        self._bucket, self._prefix = parts.netloc, f"{parts.path.strip('/')}/".lstrip("/")
        self._closing = AsyncExitStack()

    async def open(self) -> None:
        config = AioConfig(
            connector_args={"keepalive_timeout": 19},  # S3 drops a connection after about 20 idle seconds.
            max_pool_connections=CONNECTIONS,
            connect_timeout=SILENCE_SECONDS,
            read_timeout=SILENCE_SECONDS,
            retries={"mode": "standard", "total_max_attempts": 2},  # for a stale connection, or a SlowDown
        )
        self._client = await self._closing.enter_async_context(get_session().create_client("s3", config=config))
        # Waiting for "100 Continue" would double the round trips.
        self._client.meta.events.unregister("before-call.s3", add_expect_header)

    async def put(self, stages: Sequence[Stage], landed: Callable[[Stage], None], alive: Callable[[], None]) -> None:
        async def put_one(file: File) -> None:
            headers = {"ContentType": content_type(file.path), "CacheControl": cache_control(file.path)}
            await self._client.put_object(Bucket=self._bucket, Key=self._prefix + file.path, Body=file.data, **headers)
            alive()

        for stage in stages:
            await all_of(map(put_one, stage))
            landed(stage)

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
