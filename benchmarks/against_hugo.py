"""Runs tsunami-feed and Hugo side by side, and prints each figure beside its peer.

Usage: python -m benchmarks.against_hugo [ARCHIVE_SIZE]
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.archive import GREAT_EVENT_BULLETINS, archive, great_event, warning
from benchmarks.rivals import Hugo, TsunamiFeed, wait_until


class Row(NamedTuple):
    work: str
    ours: str
    peer: str = ""
    ratio: str = ""


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def say(step: str) -> None:
    print(f"{step}...", file=sys.stderr)


def hugos_latency(hugo: Hugo) -> float:
    latencies = []
    with hugo.watching():
        for trial in range(7):
            latencies.append(hugo.latency(warning(f"w{trial}", now())))
            time.sleep(2 + trial / 14)  # Hugo gathers events on a half-second tick; this samples all of it.
    return median(latencies)


def warning_latency(feed: TsunamiFeed, name: str, trials: int) -> list[float]:
    latencies = []
    for trial in range(trials):
        time.sleep(0.3)
        latencies.append(feed.latency(warning(f"{name}{trial}", now())))
        feed.latency(warning(f"{name}{trial}", now(), cancelled=True))
    return latencies


def last_bulletin_latency(feed: TsunamiFeed, event: str) -> float:
    start = now()
    for number in range(1, GREAT_EVENT_BULLETINS):
        feed.latency(great_event(event, number, start, start + timedelta(seconds=number)))
    time.sleep(0.5)
    latency = feed.latency(great_event(event, GREAT_EVENT_BULLETINS, start, start + timedelta(seconds=40)))
    feed.latency(great_event(event, GREAT_EVENT_BULLETINS + 1, start, start + timedelta(seconds=41), last=True))
    time.sleep(10)  # so that the next event's bulletins are the newest
    return latency


def idle_share(process) -> float:
    time.sleep(5)
    return process.cpu_percent(60)


def measure(folder: Path, size: int) -> Iterator[Row]:
    samples = list(archive(size))
    say("imports and builds")
    tenth, _ = TsunamiFeed(folder / "tenth", archive(size // 10)).build()
    large = TsunamiFeed(folder / "large", samples)
    hugo = Hugo(folder / "hugo", samples)
    # Hugo's builds go between ours, so that a change in the machine's speed falls on both.
    hugo_builds = [hugo.build() for _ in range(3)]
    imported, megabytes = large.build()
    nothing_new = median(large.build()[0] for _ in range(3))
    full_builds = []
    for _ in range(3):
        hugo_builds.append(hugo.build())
        full_builds.append(large.build("--full")[0])
    hugo_build = median(hugo_builds)
    full = median(full_builds)
    say(f"Hugo's builds took {', '.join(f'{each:.1f}' for each in hugo_builds)} s")

    say("watching")
    hugo_watch = hugos_latency(hugo)
    small = TsunamiFeed(folder / "small", archive(100))
    small.build()
    with small.watching():
        at_100 = median(warning_latency(small, "w", 21))
    with large.watching() as process:
        first = median(warning_latency(large, "w", 21))
        last = median(last_bulletin_latency(large, f"big{trial}") for trial in range(3))
        idle = idle_share(process)

    say("warnings during an import")
    importing = TsunamiFeed(folder / "importing", samples)
    with importing.watching():
        wait_until((importing.folder / "site/feeds/all.xml").exists)
        during = max(latency for n in range(15) for latency in warning_latency(importing, f"w{n}x", 1))

    def beside_its_watch(work: str, seconds: float) -> Row:
        peer = f"`hugo --watch`: {hugo_watch * 1000:,.0f} ms"
        return Row(work, f"{seconds * 1000:.0f} ms", peer, f"1/{hugo_watch / seconds:.1f}")

    def beside_its_build(work: str, seconds: float, more: str = "") -> Row:
        return Row(work, f"{seconds:.1f} s{more}", f"Hugo's build: {hugo_build:.1f} s", f"{seconds / hugo_build:.2f}")

    yield beside_its_watch("A warning, from its file to every feed", first)
    yield Row("The same, with 100 archived", f"{at_100 * 1000:.0f} ms")
    yield beside_its_watch("Bulletin 35, with 4 segments and 300 sites", last)
    yield Row("A warning during the first import", f"{during:.2f} s, the worst of 15")
    yield beside_its_build("`build` with nothing new", nothing_new)
    yield beside_its_build("`build --full`", full)
    yield beside_its_build("First import, with signing", imported, f", and {megabytes:.0f} MB at most")
    yield Row("The same, for a tenth of the files", f"{tenth:.1f} s")
    yield Row("`watch`, idle", f"{idle:.1f}% of a core")


def main(size: int = 10_000) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = list(measure(Path(folder), size))
    print(f"| Work, with {size:,} archived | Ours | Its peer | Ours to theirs |\n|---|---|---|---|")
    for row in rows:
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
