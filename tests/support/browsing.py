from contextlib import contextmanager, nullcontext
from email.utils import format_datetime
from unittest.mock import patch

from playwright.sync_api import expect

WCAG_22_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
expect.set_options(timeout=30_000)


@contextmanager
def visiting(browser, station, path="", width=360, now=None, **options):
    """Fails on any script error, refusal by the policy, or request to another host. `now` is the server's time."""
    base = station.settings["base_url"]
    faults = []
    date = "http.server.BaseHTTPRequestHandler.date_time_string"
    with (
        patch(date, lambda *_: format_datetime(now, usegmt=True)) if now else nullcontext(),
        browser.new_context(viewport={"width": width, "height": 640}, base_url=base, **options) as context,
    ):
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(base) or faults.append(request.url))
        if path is not None:
            page.goto(base + path)
        yield page
    assert not faults


def type_in(page, town):
    page.get_by_label("Town").fill(town)
    page.locator(".matches button").first.click()


def locate(page, lat, lon, accuracy=20):
    page.context.grant_permissions(["geolocation"])
    page.context.set_geolocation({"latitude": lat, "longitude": lon, "accuracy": accuracy})
    page.get_by_role("button", name="Use my location").click()
