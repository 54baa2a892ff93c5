"""A site in a language that neither we nor any phone has."""

from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from tests.support.browsing import type_in, visiting
from tests.support.bulletins import at, site, tex
from tests.support.links import dead_links
from tests.support.machine import eventually, free_port
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

MADE_UP = {
    "As of": "Zo",
    "Archive": "Zarkiv",
    "Feeds and certificate": "Zfeeds",
    "Where it began": "Zorigin",
    "{count} min ago": "zago {count}",
    "Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec": ", ".join(f"Moon{n}" for n in range(1, 13)),
}


@pytest.fixture
def port(station):
    (station.folder / "own").mkdir()
    port = free_port()
    station.configure(templates="own", base_url=f"http://127.0.0.1:{port}/")
    station.run("language", "qaa")
    catalogue = station.folder / "own/locale/qaa.po"
    text = catalogue.read_text()
    for english, own in MADE_UP.items():
        text = text.replace(f'msgid "{english}"\nmsgstr ""', f'msgid "{english}"\nmsgstr "{own}"')
    catalogue.write_text(text)
    station.build(tex(sites=[site("Kodiak, Alaska", point=(57.78, -152.4))]), now=at(5))
    return port


def test_no_link_leaves_the_language_but_the_one_that_changes_it(station, port):
    base = station.settings["base_url"]
    for path in (each.relative_to(station.site).as_posix() for each in station.site.glob("qaa/**/*.html")):
        links = station.page(path).xpath("//a[not(parent::span[@class='languages'])]/@href")
        pages = [
            url for url in (urljoin(base + path, link) for link in links) if url.startswith(base) and ".html" in url
        ]
        assert [url for url in pages if "/qaa/" not in url] == [], path
    assert dead_links(station) == []
    assert station.words("qaa/checked.html").startswith("Zo 10:05 UTC, 3 Moon2 2026")
    assert station.words("qaa/feeds/index.html").startswith("Zfeeds")
    assert station.words("qaa/archive/index.html").startswith("Zarkiv")
    assert "Zorigin" in station.words("qaa/events/PAAQ/2026/02/03/quake/1/WEAK51/index.html")


def test_the_scripts_use_its_words_and_a_link_leads_home_when_offline(browser, station, port):
    with visiting(browser, station, None, now=at(6)) as page:
        with preview(load_config(station.config), port):
            page.goto("qaa/")
            type_in(page, "Kodiak")
            expect(page.locator(".mine")).to_contain_text("3 Moon2")
            page.goto("qaa/regions/AK/")
            expect(page.locator("article time[data-near]")).to_contain_text("zago 6")
            expect(page.locator("[data-checked]")).to_contain_text("3 Moon2")
            is_kept = "async () => Boolean(navigator.serviceWorker.controller && await caches.match('/qaa/index.html'))"
            eventually(lambda: page.evaluate(is_kept))
        page.get_by_role("link", name="Zarkiv").click()
        expect(page).to_have_url(f"http://127.0.0.1:{port}/qaa/")
        expect(page.locator("h1")).to_contain_text("Tsunami Warning")
