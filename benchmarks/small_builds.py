"""How long a build of a small site takes, beside the time that Python needs to load our libraries.

Usage: python -m benchmarks.small_builds
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.against_hugo import now
from benchmarks.archive import archive, warning
from benchmarks.rivals import PROGRAMS, TsunamiFeed

FLOOR = [sys.executable, "-c", "import lxml.etree, jinja2, signxml, feedgen.feed, watchdog.observers"]
BUILD = [PROGRAMS / "tsunami-feed", "build"]
BULLETINS = 20
TRIALS = 9


def seconds(command, folder):
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def trial(folder):
    """The floor is measured between the builds, so that a change in the machine's speed falls on all alike."""
    feed = TsunamiFeed(folder, archive(BULLETINS))
    feed.build()
    floors = [seconds(FLOOR, folder)]
    nothing_new = seconds(BUILD, folder)
    floors.append(seconds(FLOOR, folder))
    feed.deliver(warning("new", now()))
    one_warning = seconds(BUILD, folder)
    floors.append(seconds(FLOOR, folder))
    return median(floors), nothing_new, one_warning, seconds(BUILD, folder)


def main():
    with tempfile.TemporaryDirectory() as folder:
        floor, *builds = map(median, zip(*(trial(Path(folder) / str(n)) for n in range(TRIALS)), strict=True))
    print(f"| Work, with {BULLETINS} archived | Ours | Times the floor of {floor:.2f} s |\n|---|---|---|")
    works = "`build` with nothing new", "`build` with one new warning", "`build` with nothing new, during that warning"
    for work, taken in zip(works, builds, strict=True):
        print(f"| {work} | {taken:.2f} s | {taken / floor:.2f} |")
    print()


if __name__ == "__main__":
    main()
