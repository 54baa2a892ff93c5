"""The log's line for each published bulletin."""

import logging
import time

from tsunami_feed import urls
from tsunami_feed.geo import is_in_the_us, zone
from tsunami_feed.inbox import Arrival
from tsunami_feed.model import Entry
from tsunami_feed.wording import shortened, words

log = logging.getLogger(__name__)


def report_published(arrival: Arrival, entry: Entry, base_url: str) -> None:
    for warning in warnings_about(entry):
        log.warning("%s: %s", arrival.name, warning)
    signs = entry.bulletin.test_signs
    log.info(
        "%s  %s%s  %s  (%.0f ms)",
        entry.identifier,
        words().marked(entry.status, entry.bulletin.level),
        f" (a test: {'; '.join(signs)})" if signs else "",
        urls.Tree(base_url, entry.test).url(urls.page(entry)),
        (time.monotonic() - arrival.noticed) * 1000,
    )


def warnings_about(entry: Entry) -> list[str]:
    """Canada's zones never have an outline, so only a US zone without one is news."""
    unknown = [code for code in entry.bulletin.zone_levels if is_in_the_us(code) and not zone(code).polygons]
    outline = [f"no outline is known for {shortened(', '.join(unknown), 100)}; published by code alone"]
    return [*entry.bulletin.warnings, *(outline if unknown else [])]
