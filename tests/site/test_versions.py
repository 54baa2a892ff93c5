"""What a page or a list says of other bulletins."""

from datetime import timedelta

from playwright.sync_api import expect

from tests.support.browsing import visiting
from tests.support.bulletins import at, segment, statement, tex
from tests.support.machine import free_port
from tests.support.texts import part, zoned_text
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

EVENT = "events/PAAQ/2026/02/03/quake"


def test_a_withdrawn_bulletin_gives_no_orders_and_counts_nowhere(station):
    station.build(tex(segment(segmentText="Leave the harbor at once.")), now=at(5))
    station.run("withdraw", "PAAQ-1-quake", "--reason", "A drill", "--yes", "--now", at(6).isoformat())
    words = station.words(f"{EVENT}/1/WEAK51/index.html")
    assert "high ground" not in words and "Leave the harbor" not in words
    assert "Withdrawn: Alaska: Tsunami Warning" in station.words("regions/AK/index.html")
    assert "Withdrawn: Alaska: Tsunami Warning" in station.titles("feeds/region/AK.xml")
    assert "Warning" not in station.words("archive/2026/02/index.html")


def test_an_old_statement_and_a_corrected_bulletin_point_to_what_stands(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/")
    last_week = at(0) - timedelta(days=7)
    station.deliver(tex(statement(), event="old", issued=last_week, origin=(f"{last_week:%FT%TZ}", 52, -170)))
    station.build(tex(segment("Watch")), now=at(1))
    station.build(tex(segment("Advisory"), issued=at(4)), now=at(5))
    assert "Replaced by a correction: Alaska: Tsunami Watch" in station.words("regions/AK/index.html")
    with preview(load_config(station.config), port), visiting(browser, station, None, now=at(6)) as page:
        page.goto("events/PAAQ/2026/01/27/old/1/WEAK51/")
        expect(page.get_by_role("link", name="An alert is in effect now")).to_be_visible()
        expect(page.get_by_text("is the latest")).to_be_hidden()
        page.goto(f"{EVENT}/1/WEAK51/")
        page.get_by_role("link", name="A later version").click()
        expect(page.locator("h1")).to_contain_text("Tsunami Advisory")


def test_a_cut_correction_that_raises_the_level_is_never_called_superseded(browser, station):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/")
    station.build(zoned_text(part("Advisory")), now=at(1))
    station.deliver(zoned_text().replace(b"PAAQ 031000", b"PAAQ 031004 CCA").partition(b"$$")[0])
    station.run("build", "--now", at(5).isoformat())
    with preview(load_config(station.config), port), visiting(browser, station, None, now=at(6)) as page:
        page.goto("events/PAAQ/2026/02/03/ntwc202602030955/1/WEPA41/r2/")
        expect(page.get_by_text("sooner time that this text gives counts too")).to_be_visible()
        expect(page.get_by_text("Do not act on it")).to_be_hidden()
        page.get_by_role("link", name="The whole version").click()
        expect(page.get_by_text("is the latest")).to_be_visible()
        expect(page.locator("[data-cut-correction]")).to_contain_text("Go to high ground")
