"""feeds/areas.geojson, read by the client that Home Assistant uses."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from aio_geojson_generic_client import GenericFeed
from aiohttp import ClientSession

from tests.support.bulletins import at, segment, tex
from tests.support.station import web_server

IN_KODIAK = (57.79, -152.41)
IN_SEATTLE = (47.6, -122.3)


def seen_from(home, url):
    async def read():
        async with ClientSession() as session:
            status, entries = await GenericFeed(session, home, url, filter_radius=20).update()
        assert status == "OK"
        return {entry.external_id: entry.title for entry in entries}

    with ThreadPoolExecutor() as own_loop:  # The browser's tests keep a loop running in this thread.
        return own_loop.submit(asyncio.run, read()).result()


def test_the_client_follows_a_warning_to_its_end(station):
    seen = []
    with web_server(lambda _: (200, {}, station.file("feeds/areas.geojson").read_bytes())) as url:
        for number, level in enumerate(["Warning", "Warning", "Advisory", "Cancellation"], start=1):
            station.build(tex(segment(level), number=number), now=at(30 * number - 25))
            seen.append(seen_from(IN_KODIAK, url))
            assert seen_from(IN_SEATTLE, url) == {}
    warned, repeated, lowered, cancelled = seen
    assert list(warned.values()) == ["Tsunami Warning: Kodiak Island"] and repeated == warned
    assert list(lowered.values()) == ["Tsunami Advisory: Kodiak Island"] and lowered.keys() != warned.keys()
    assert cancelled == {}
