"""The banner, in the frame that the feeds page gives for it, on a narrow phone."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.browsing import visiting
from tests.support.bulletins import OREGON, at, segment, site, tex, threat
from tests.support.coasts import COUNTY
from tests.support.machine import free_port
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

NOTICE = "The coast road is closed from the harbor to the bridge, and the school gym is open as a shelter. " * 4
SUVA = site("Suva, Fiji", 1, "UTC", (-18.1, 178.4))
IS_IN_VIEW = """element => {
    const boxes = [...element.getClientRects()];
    return boxes.length > 0 && boxes.every(({ left, right, top, bottom }) => bottom <= innerHeight + 1
        && [top + 3, bottom - 3].every((y) => element.contains(document.elementFromPoint((left + right) / 2, y))));
}"""


@pytest.mark.parametrize("has_scripts", [True, False], ids=["scripts", "no scripts"])
def test_the_state_its_age_and_the_link_always_show_and_a_cut_notice_is_marked(browser, station, has_scripts):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/", coast=COUNTY, operator={"name": "Example County"})
    station.build(tex(segment(zones=OREGON)), now=at(1))
    station.run("notice", NOTICE, "--now", at(2).isoformat())
    frame = station.page("feeds/index.html").xpath("string(//pre[contains(., 'iframe')])")
    height = 16 * int(re.search(r"height:(\d+)rem", frame)[1])
    with (
        preview(load_config(station.config), port),
        visiting(browser, station, None, java_script_enabled=has_scripts) as page,
    ):
        page.set_viewport_size({"width": 360, "height": height})
        for language in ("es/", "fr/", ""):
            page.goto(f"{language}banner.html")
            if has_scripts:
                expect(page.locator("[data-if-late]")).not_to_be_empty()  # The build is months old.
            for selector in ("h1", "h1 + p", ".own", ".foot", ".foot a"):
                assert page.locator(selector).evaluate(IS_IN_VIEW), (language, selector)
        assert page.locator(".own").evaluate("notice => getComputedStyle(notice).webkitLineClamp") != "none"
        expect(page.locator(".foot a")).to_have_text("Read the whole notice" if has_scripts else "Read more")


def test_a_threat_has_its_height_and_time(station):
    station.configure(coast={"name": "Fiji", "covers": "country/FJ"})
    station.build(tex(threat("FIJI"), product="WEPA40", sites=[SUVA]), now=at(1))
    words = station.words("banner.html")
    assert "Fiji: Tsunami Threat (1–3 m, 3–10 ft)" in words and "First wave: 10:45 pm local time" in words
