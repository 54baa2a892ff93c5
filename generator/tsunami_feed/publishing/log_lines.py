"""The log's lines for each published bulletin, and for what the second opinion finds."""

import logging
import time
from collections.abc import Iterator
from typing import NamedTuple

from tsunami_feed import urls
from tsunami_feed.geo import is_in_the_us, outline_of
from tsunami_feed.inbox import Arrival
from tsunami_feed.model import Entry
from tsunami_feed.rules.effect import Board
from tsunami_feed.wording import shortened, words

log = logging.getLogger(__name__)


class PublishedLine(NamedTuple):
    """What the log says of a bulletin once it is listed. An import holds thousands, so it keeps only the words."""

    file: str
    noticed: float
    warnings: list[str]
    summary: str

    def write(self) -> None:
        for warning in self.warnings:
            log.warning("%s: %s", self.file, warning)
        log.info("%s  (%.0f ms)", self.summary, (time.monotonic() - self.noticed) * 1000)


def published_line(arrival: Arrival, entry: Entry, base_url: str) -> PublishedLine:
    level = words().marked(entry.status, entry.bulletin.level)
    if signs := entry.bulletin.test_signs:
        level += f" (a test: {'; '.join(signs)})"
    page = urls.Tree(base_url, entry.test).url(urls.page(entry))
    return PublishedLine(arrival.name, arrival.noticed, warnings_about(entry), f"{entry.identifier}  {level}  {page}")


def faults_on(board: Board) -> Iterator[str]:
    for segment, source, _ in board.faults:
        yield (
            f"{source.identifier} has a {words().headline(segment, source)}, and tsunami-feed had worked out less. "
            "The higher level is published. This is a fault in tsunami-feed; please report it"
        )
    for ending, alert in board.unmatched:
        yield (
            f"{ending.entry.identifier} is a cancellation that could not be matched to {alert.source.identifier}, "
            "whose alert stays. Read both, and if that alert is over, withdraw it"
        )


def warnings_about(entry: Entry) -> list[str]:
    """Canada's zones have no outlines of their own, so one without break points is no news."""
    unknown = dict.fromkeys(
        place
        for segment in entry.own
        for place in outline_of(segment, entry.bulletin).undrawn
        if not segment.zones or is_in_the_us(place)
    )
    how = "code" if entry.bulletin.zone_levels else "name"
    outline = [f"no outline is known for {shortened(', '.join(unknown), 100)}; published by {how} alone"]
    return [*entry.bulletin.warnings, *(outline if unknown else [])]
