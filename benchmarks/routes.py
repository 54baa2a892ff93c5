"""How long a warning takes from a route to the public, and what other offices' products cost.

Usage: python -m benchmarks.routes
"""

import json
import os
import sqlite3
import tempfile
import time
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from statistics import median

from benchmarks.against_hugo import now
from benchmarks.rivals import TsunamiFeed, holds, wait_until
from benchmarks.time_to_public import ROUND_TRIP, settle
from tests.support.routes import Nwws
from tests.support.servers import OpenSSH
from tests.support.texts import FORECAST, part, zipped, zoned_text

OTHER_PRODUCT = FORECAST.replace(b"Fog.", b"Fog in the morning, and a light wind after noon.\r\r\n" * 40)
ZIPPED_PRODUCT = zipped(OTHER_PRODUCT)
A_DAY = 30_000
TRIALS = 5


def warning(trial):
    """Its text, and the path that the feeds will give it. Origins within 2 minutes would be one earthquake."""
    origin = now() - timedelta(minutes=5 + 10 * trial)
    return zoned_text(part(tracking=trial + 1), issued=now(), origin=origin), f"/ntwc{origin:%Y%m%d%H%M}/1/"


def configure(feed, **settings):
    (feed.folder / "config.yaml").write_text(json.dumps({"base_url": "https://example.org/", **settings}))


def megabytes(process):
    return f"{process.memory_info().rss / 1e6:.0f} MB"


def ledger_rows(feed):
    with closing(sqlite3.connect(feed.folder / "state/ledger.sqlite3")) as ledger:
        tables = ledger.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return sum(ledger.execute(f"SELECT count(*) FROM {table}").fetchone()[0] for (table,) in tables)


def by_nwws(folder):
    feed = TsunamiFeed(folder / "feed", [])
    with Nwws(folder).up() as room, OpenSSH(folder).up() as remote:
        os.environ.update(room.environment | remote.environment)
        configure(feed, sources=[room.url], deploy=[remote.target])

        def to_public(trial, others):
            settle(feed, remote)
            text, path = warning(trial)
            start = time.perf_counter()
            room.send(*[OTHER_PRODUCT] * others, text)
            wait_until(lambda: path.encode() in remote.read("feeds/active.xml"), 0.005)
            return time.perf_counter() - start

        with feed.watching() as process:
            settle(feed, remote)
            remote.relay.round_trip = ROUND_TRIP
            alone = median(to_public(trial, 0) for trial in range(TRIALS))
            yield "From an NWWS-OI message to a public feed", f"{alone:.2f} s"
            behind = median(to_public(TRIALS + trial, 500) for trial in range(TRIALS))
            yield "The same, behind 500 other offices' products", f"{behind:.2f} s"
            settle(feed, remote)
            memory = megabytes(process)
            rows = ledger_rows(feed)
            for _ in range(A_DAY // 500):
                room.send(*[OTHER_PRODUCT] * 500)
            time.sleep(10)
            growth = f"{memory}, then {megabytes(process)}; {ledger_rows(feed) - rows} more rows in the ledger"
            yield "A day of other offices' products by NWWS-OI", growth


def by_inbox(folder):
    feed = TsunamiFeed(folder / "feed", [])
    inbox = feed.folder / "inbox"
    configure(feed, inbox_silence_seconds=3600)

    def receive_a_day(day):
        for number in range(A_DAY):
            (inbox / f"{day}-{number}").write_bytes(ZIPPED_PRODUCT if number % 2 else OTHER_PRODUCT)
            time.sleep(0.05 if number % 100 == 0 else 0)

    def remove(day):
        for path in inbox.glob(f"{day}-*"):
            path.unlink()

    def to_disk(trial, name=None):
        text, path = warning(trial)
        time.sleep(0.5)
        with (inbox / (name or f"warning-{trial}")).open("ab") as file:
            file.write(text)
        return wait_until(lambda: holds(feed.folder / "site/feeds/active.xml", path))

    receive_a_day(0)
    receive_a_day(1)
    with feed.watching() as process:
        wait_until(lambda: process.cpu_percent(2) < 3)
        yield "A warning into an inbox of 60,000 files, to disk", f"{max(map(to_disk, range(TRIALS))):.2f} s"
        yield "`watch`, idle on that inbox", f"{process.cpu_percent(60):.1f}% of a core"
        yield "Doubts after those products", str(json.loads((feed.folder / "site/status.json").read_text())["doubts"])
        (inbox / "day").write_bytes(OTHER_PRODUCT * 10_000)
        appended = max(to_disk(TRIALS + trial, "day") for trial in range(TRIALS))
        yield "A warning at the end of a file of 20 MB, to disk", f"{appended:.2f} s"
        rows = ledger_rows(feed)
        memory = []
        for day in (2, 3):
            remove(day - 2)
            receive_a_day(day)
            wait_until(lambda: process.cpu_percent(2) < 3)
            memory.append(megabytes(process))
        growth = f"{', then '.join(memory)}; {ledger_rows(feed) - rows} more rows in the ledger"
        yield "Two more days there, each replacing an old one", growth


def main():
    print("| Work | Measured |\n|---|---|")
    for route in (by_nwws, by_inbox):
        with tempfile.TemporaryDirectory() as folder:
            for work, figure in route(Path(folder)):
                print(f"| {work} | {figure} |", flush=True)
    print()


if __name__ == "__main__":
    main()
