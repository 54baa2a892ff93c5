"""How long the authority's own word takes from its command to the disk, an open page and the banner.

Usage: python -m benchmarks.own_word
"""

import json
import random
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks.archive import archive
from benchmarks.rivals import PROGRAMS, TsunamiFeed, holds, running, wait_until
from tests.support.coasts import AUTHORITY, CURRY
from tests.support.machine import free_port

ARCHIVED = 1000
WORDS = 12
PLACES = "The home page on disk", "An open home page", "An open banner"


def measure(folder):
    """For each word, the seconds from the start of its command. Alerts and all-clears take turns."""
    feed = TsunamiFeed(folder, archive(ARCHIVED))
    port = free_port()
    base_url = f"http://127.0.0.1:{port}/"
    (folder / "config.yaml").write_text(json.dumps({"base_url": base_url, "coast": CURRY, "authority": AUTHORITY}))
    feed.build()
    program = PROGRAMS / "tsunami-feed"
    with running([program, "serve", "--port", str(port)], folder), sync_playwright() as playwright:
        wait_until(lambda: not holds(folder / "site/status.json", '"heartbeat_due":null'), 0.05)
        chromium = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        pages = [browser.new_page() for _ in PLACES[1:]]
        for page, path in zip(pages, ("", "banner.html"), strict=True):
            page.goto(base_url + path)
        pauses = random.Random(1)
        for number in range(WORDS):
            time.sleep(pauses.uniform(1, 5))  # so that the words fall anywhere between two of a page's polls
            text = f"This is word number {number}."
            command = ["all-clear"] if number % 2 else ["alert", "warning"]
            start = time.perf_counter()
            with subprocess.Popen([program, *command, text, "--yes"], cwd=folder, stdout=subprocess.DEVNULL):
                yield seconds_until_shown(text, start, folder / "site/index.html", pages)


def seconds_until_shown(text, start, on_disk, pages):
    wait_until(lambda: holds(on_disk, text), 0.005)
    to_the_disk = time.perf_counter() - start
    shown = {}

    def are_all_shown():
        for page in pages:
            if page not in shown and text in page.inner_text("main"):
                shown[page] = time.perf_counter() - start
        return len(shown) == len(pages)

    wait_until(are_all_shown, 0.02)
    return to_the_disk, *(shown[page] for page in pages)


def main():
    with tempfile.TemporaryDirectory() as folder:
        columns = list(zip(*measure(Path(folder)), strict=True))
    print("| From the start of `alert` or `all-clear` to | Median | Worst |\n|---|---|---|")
    for place, times in zip(PLACES, columns, strict=True):
        print(f"| {place} | {median(times):.2f} s | {max(times):.2f} s |")
    print()


if __name__ == "__main__":
    main()
