"""Fetches the site as a subscriber would. It is the one check of the whole chain, from the ledger to the CDN."""

import json
import time
from collections.abc import Iterator
from datetime import datetime

import httpx

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.errors import cause_of
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import CENTRES, Clock
from tsunami_feed.site import CACHE_SECONDS, SituationTracker

MAIN_FEEDS = (urls.ACTIVE_FEED, urls.AREAS_FEED, urls.ALL_FEED, urls.ACTIVE_GEOJSON, *map(urls.centre_feed, CENTRES))
TIME_OUT_SECONDS = 20
SECONDS_TO_CATCH_UP = CACHE_SECONDS + 2


def public_faults(config: Config, ledger: Ledger, clock: Clock) -> list[str]:
    """Each names its file. A feed that has only just changed is given a moment to get through the caches."""
    with httpx.Client(
        timeout=TIME_OUT_SECONDS, follow_redirects=True, headers={"User-Agent": "tsunami-feed"}
    ) as client:
        faults = list(_faults(client, config, ledger, clock))
        ours = (config.site / path for path in MAIN_FEEDS)
        changed = max((path.stat().st_ctime for path in ours if path.exists()), default=0)
        if faults and (wait := changed + SECONDS_TO_CATCH_UP - time.time()) > 0:
            time.sleep(min(wait, SECONDS_TO_CATCH_UP))
            faults = list(_faults(client, config, ledger, clock))
    return faults


def _faults(client: httpx.Client, config: Config, ledger: Ledger, clock: Clock) -> Iterator[str]:
    bulletins = ledger.bulletins
    now = ledger.alert_time(clock, exercise=config.exercise)
    expected: dict[str, bytes | None] = {urls.STATUS: None}
    for path in (*MAIN_FEEDS, *([urls.AUTHORITY_FEED] if config.authority else [])):
        expected[path] = (config.site / path).read_bytes() if (config.site / path).exists() else b""
    situation = SituationTracker(ledger.live, authority=config.own_authority).situation(now)
    for own in (part.message for part in situation.authority_listed if part.message.is_signed_here):
        expected[urls.authority_cap(own)] = ledger.authority.cap(own)
    for entry in situation.messages:
        expected[urls.cap(entry)] = bulletins.document(entry.seq, "cap")
    for entry, message in situation.areas:
        expected[urls.area(entry, message)] = bulletins.document(entry.seq, message.name)

    for path, ours in expected.items():
        url = config.base_url + path
        try:
            response = client.get(url)
        except httpx.HTTPError as error:
            yield f"{url}: cannot be fetched: {cause_of(error)}"
            return
        if response.status_code != httpx.codes.OK:
            yield f"{url}: missing (HTTP status {response.status_code})"
        elif path == urls.STATUS:
            yield from (f"{url}: {fault}" for fault in _heartbeat_faults(response.content, ledger, clock.now()))
        elif response.content != ours:
            yield f"{url}: differs from ours"


def _heartbeat_faults(status: bytes, ledger: Ledger, now: datetime) -> Iterator[str]:
    _, our_promise = ledger.settings.get("heartbeat", [None, None])
    try:
        due = json.loads(status)["heartbeat_due"]
        if due and now > datetime.fromisoformat(due):
            yield f"the heartbeat was due at {due}"
        elif not due and our_promise:
            yield "it has no heartbeat, though `watch` writes one"
    except (ValueError, LookupError, TypeError):
        yield "it is not this site's status"
