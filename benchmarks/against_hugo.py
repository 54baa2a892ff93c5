"""Runs tsunami-feed and Hugo side by side, and prints each target with its measured figure.

Usage: python -m benchmarks.against_hugo [ARCHIVE_SIZE]
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median

from benchmarks.archive import GREAT_EVENT_BULLETINS, Sample, archive, great_event, warning
from benchmarks.rivals import Hugo, TsunamiFeed, wait_until

Row = tuple[str, str, str, bool]  # the work, what was measured, the target, and whether it was met


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def say(step: str) -> None:
    print(f"{step}...", file=sys.stderr)


def hugo_figures(folder: Path, samples: list[Sample]) -> tuple[float, float]:
    """Its full build, and its latency under --watch."""
    hugo = Hugo(folder, samples)
    build = median(hugo.build() for _ in range(3))
    latencies = []
    with hugo.watching():
        for trial in range(7):
            latencies.append(hugo.latency(warning(f"w{trial}", now())))
            time.sleep(2 + trial / 14)  # Hugo gathers events on a half-second tick; this samples all of it.
    return build, median(latencies)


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


def memory_over_more_bulletins(feed: TsunamiFeed, process) -> tuple[float, float]:
    """Megabytes before and after 1,000 bulletins, once 500 others have filled the caches."""
    readings = []
    for name, events in (("fill", 250), ("more", 500)):
        for event in range(events):
            feed.latency(warning(f"{name}{event}", now()))
            feed.latency(warning(f"{name}{event}", now(), cancelled=True))
        readings.append(process.memory_info().rss / 1e6)
    return readings[0], readings[1]


def measure(folder: Path, size: int) -> Iterator[Row]:
    samples = list(archive(size))
    say("Hugo")
    hugo_build, hugo_watch = hugo_figures(folder / "hugo", samples)
    print(f"Hugo at {size:,} pages: full build {hugo_build:.2f} s, `--watch` {hugo_watch * 1000:.0f} ms\n")

    say("imports and builds")
    tenth, _ = TsunamiFeed(folder / "tenth", archive(size // 10)).build()
    large = TsunamiFeed(folder / "large", samples)
    imported, megabytes = large.build()
    nothing_new = median(large.build()[0] for _ in range(3))
    full = median(large.build("--full")[0] for _ in range(3))

    say("watching")
    small = TsunamiFeed(folder / "small", archive(100))
    small.build()
    with small.watching():
        at_100 = median(warning_latency(small, "w", 21))
    with large.watching() as process:
        first = median(warning_latency(large, "w", 21))
        last = median(last_bulletin_latency(large, f"big{trial}") for trial in range(3))
        idle = idle_share(process)
        before, after = memory_over_more_bulletins(large, process)

    say("warnings during an import")
    importing = TsunamiFeed(folder / "importing", samples)
    with importing.watching():
        wait_until((importing.folder / "site/feeds/all.xml").exists)
        during = max(latency for n in range(15) for latency in warning_latency(importing, f"w{n}x", 1))

    def faster(seconds: float) -> str:
        return f"{seconds * 1000:.0f} ms, {hugo_watch / seconds:.1f}× faster than `hugo --watch`"

    def slower(seconds: float) -> str:
        return f"{seconds:.1f} s, {seconds / hugo_build:.2f}× Hugo's build"

    yield "A warning, from its file to every feed", faster(first), "30× faster", hugo_watch / first >= 30
    yield (
        "The same, against 100 archived",
        f"{first / at_100:.2f}× ({at_100 * 1000:.0f} ms)",
        "at most 1.25×",
        first <= 1.25 * at_100,
    )
    yield "Bulletin 35, with 4 segments and 300 sites", faster(last), "12× faster", hugo_watch / last >= 12
    yield "A warning during the first import", f"{during:.2f} s, the worst of 15", "within 1 s", during <= 1
    yield "`build` with nothing new", slower(nothing_new), "at most 0.5×", nothing_new <= hugo_build / 2
    yield "`build --full`", slower(full), "at most 4×", full <= 4 * hugo_build
    yield "First import, with signing", slower(imported), "at most 15×", imported <= 15 * hugo_build
    yield (
        "The same, against a tenth of the files",
        f"{imported / tenth:.1f}× ({tenth:.1f} s)",
        "at most 12×",
        imported <= 12 * tenth,
    )
    yield "Its peak memory, all processes", f"{megabytes:.0f} MB", "under 300 MB", megabytes < 300
    yield "`watch`, idle", f"{idle:.1f}% of a core", "under 1%", idle < 1
    yield (
        "`watch`, over 1,000 more bulletins",
        f"{before:.0f} MB, then {after:.0f} MB",
        "flat (within 5%)",
        after <= 1.05 * before,
    )


def main(size: int = 10_000) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = list(measure(Path(folder), size))
    print(f"| Work, with {size:,} archived | Measured | Target | Met |\n|---|---|---|---|")
    for work, measured, target, met in rows:
        print(f"| {work} | {measured} | {target} | {'yes' if met else 'NO'} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
