"""How soon a reader has an answer, in Chromium, with gzip and Chromium's own "Slow 3G".

Usage: python -m benchmarks.pages
"""

import gzip
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks.against_hugo import now
from benchmarks.archive import pacific_threat, warning
from benchmarks.rivals import TsunamiFeed
from tests.support.machine import program
from tests.support.station import web_server
from tsunami_feed.site import content_type

SLOW_3G = {"offline": False, "latency": 2000, "downloadThroughput": 50_000, "uploadThroughput": 50_000}
ADAK = {"latitude": 51.87, "longitude": -176.63, "accuracy": 20}
TRIALS = 2


def serving(site):
    def answer(request):
        name = request.path.partition("?")[0].lstrip("/")
        name += "index.html" if not name or name.endswith("/") else ""
        headers = {"Content-Type": content_type(name), "Content-Encoding": "gzip"}
        return 200, headers, gzip.compress((site / name).read_bytes(), 6)

    return web_server(answer)


@contextmanager
def first_visit(browser, url, position, **options):
    """Yields a page on Slow 3G whose search box has just come, and a clock that began with its opening."""
    with browser.new_context(
        viewport={"width": 390, "height": 700}, geolocation=position, permissions=["geolocation"], **options
    ) as context:
        page = context.new_page()
        session = context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.emulateNetworkConditions", SLOW_3G)
        started = time.monotonic()
        page.goto(url, wait_until="commit")
        appears(page, "#town")
        yield page, lambda: time.monotonic() - started


def on_slow_3g(browser, url, ask):
    """Seconds to the first paint, and to the answer."""
    with first_visit(browser, url, ADAK) as (page, seconds):
        ask(page)
        appears(page, ".answer .warning")
        answered = seconds()
        return page.evaluate("performance.getEntriesByName('first-contentful-paint')[0].startTime") / 1000, answered


def appears(page, selector):
    """A locator would look only every half second."""
    page.wait_for_function("selector => document.querySelector(selector)", arg=selector)


def by_town(page):
    page.locator("#town").fill("Adak")
    page.keyboard.press("Enter")


def by_position(page):
    page.get_by_role("button", name="Use my location").click()


def on_an_open_page(browser, url, feed):
    """The worst case: each warning comes just after a poll."""
    page = browser.new_page()
    page.goto(url)
    for trial in range(TRIALS):
        with page.expect_response("**/status.json"):
            pass
        started = time.monotonic()
        feed.deliver(warning(f"w{trial}", now()))
        appears(page, ".hero.warning")
        yield time.monotonic() - started
        feed.deliver(warning(f"w{trial}", now(), cancelled=True))
        appears(page, ".hero.cancellation")
    page.close()


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        feed = TsunamiFeed(Path(folder) / "feed", [])
        browser = playwright.chromium.launch(executable_path=program("chromium"))
        with feed.watching(), serving(feed.folder / "site") as url:
            print(f"A new warning on an open page: {max(on_an_open_page(browser, url, feed)):.1f} s")
            feed.deliver(pacific_threat(now()))
            feed.latency(warning("near", now()))
            time.sleep(3)
            for ask in (by_town, by_position):
                painted, answered = zip(*(on_slow_3g(browser, url, ask) for _ in range(TRIALS)), strict=True)
                print(f"{ask.__name__}: first paint {median(painted):.1f} s, answer {median(answered):.1f} s")


if __name__ == "__main__":
    main()
