"""An authority's word as readers get it: on an open page, in the banner, and under "My place"."""

import feedparser
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browsing import WCAG_22_AA, locate, type_in, visiting
from tests.support.bulletins import OREGON, at, just_now, segment, tex, threat
from tests.support.coasts import AUTHORITY, CURRY, TONGA
from tests.support.machine import free_port
from tests.support.texts import threat_text
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

THREAT_TO_TONGA = """  * TSUNAMI WAVES REACHING 1 TO 3 METERS ABOVE THE TIDE LEVEL ARE
    POSSIBLE ALONG SOME COASTS OF

      TONGA."""
BROOKINGS = 42.05, -124.28
PORT_ORFORD = 42.745, -124.497
SEASIDE = 45.99, -123.92


def served_at_a_port(station, coast):
    port = free_port()
    station.configure(base_url=f"http://127.0.0.1:{port}/", coast=coast, authority=AUTHORITY)
    return preview(load_config(station.config), port)


def say(station, *arguments):
    result = station.run(*arguments, "--yes")
    assert result.exit_code == 0, result.output


def test_tongas_day(browser, station):
    with served_at_a_port(station, TONGA), station.watching(), visiting(browser, station, width=390) as home:
        base_url = station.settings["base_url"]
        banner = home.context.new_page()
        banner.goto("banner.html")
        type_in(home, "Nuku'alofa")
        mine = home.locator(".mine")

        def everyone_is_told(heading, *beside):
            for words in (heading, *beside):
                for shown in (home.locator("h1"), banner.locator("h1"), mine):
                    expect(shown).to_contain_text(words)
            assert home.locator("h1").inner_text().startswith(heading)
            assert Axe().run(home, options=WCAG_22_AA).violations_count == 0

        def the_centre_says(number, **more):
            station.deliver(threat_text(number=number, issued=just_now(), origin=just_now(300), **more))

        warning = "Tsunami Warning from Example Office"
        say(station, "alert", "warning", "A strong earthquake was felt. Go inland.", "--evacuate")
        everyone_is_told(warning, "Evacuate now")
        assert [each.title for each in feedparser.parse(f"{base_url}feeds/authority.xml").entries] == [
            f"{warning}: Tonga"
        ]

        the_centre_says(1, forecast=THREAT_TO_TONGA)
        everyone_is_told(warning, "Tsunami Threat (1–3 m, 3–10 ft) from the warning center")

        the_centre_says(2, final=True)
        expect(home.locator(".hero")).to_contain_text("The alert from Example Office still stands.")
        everyone_is_told(warning)

        say(station, "all-clear", "You may go home. Stay off the reef.")
        everyone_is_told("All-clear from Example Office")
        assert [each.title for each in feedparser.parse(f"{base_url}feeds/authority.xml").entries] == [
            "All-clear from Example Office: Tonga"
        ]

        home.context.set_offline(True)
        for shown in (home.locator(".hero"), banner.locator("main"), mine):
            expect(shown).to_contain_text("cannot tell")
            expect(shown).not_to_contain_text("You may go home", use_inner_text=True)


CANCELLED = [tex(segment(zones=OREGON), issued=at(-30)), tex(segment("Cancellation", OREGON), number=2, issued=at(0))]
WAIT = "The warning center has cancelled. Wait for the all-clear"
NO_ALERT = "No alert names this place"


@pytest.mark.parametrize(
    ("before", "word", "after", "answers"),
    [
        ([], ["alert", "watch", "--covers", "ORZ022"], [], ["Tsunami Watch from", NO_ALERT, NO_ALERT]),
        (
            [],
            ["alert", "watch"],
            [tex(segment(zones="ORZ022"))],
            ["Tsunami Warning for", "Tsunami Watch from", NO_ALERT],
        ),
        (CANCELLED, ["all-clear", "--covers", "ORZ022"], [], ["All-clear from", WAIT, NO_ALERT]),
        ([], ["alert", "watch", "--hours", "0.1"], [], ["This site cannot tell", "This site cannot tell", NO_ALERT]),
    ],
    ids=["a part", "the centre's is worse", "an all-clear for a part", "run out"],
)
def test_my_place_gives_each_place_its_own_answer(browser, station, before, word, after, answers):
    with served_at_a_port(station, CURRY):
        station.build(*before, now=at(1))
        say(station, *word, "Our words.", "--now", at(2).isoformat())
        station.build(*after, now=at(10))
        with visiting(browser, station, now=at(10)) as page:
            for position, answer in zip([BROOKINGS, PORT_ORFORD, SEASIDE], answers, strict=True):
                page.reload()
                locate(page, *position)
                expect(page.locator(".mine strong").first).to_contain_text(answer)


@pytest.mark.parametrize(("minute", "answer"), [(-5, "Tsunami Threat"), (5, "Tsunami Watch from")])
def test_my_place_leads_with_a_threat_only_if_it_came_after_the_authority_spoke(browser, station, minute, answer):
    with served_at_a_port(station, TONGA):
        station.build(*[tex(threat("TONGA"), product="WEPA40")] * (minute > 0), now=at(minute))
        say(station, "alert", "watch", "Our words.", "--now", at(minute).isoformat())
        station.build(tex(threat("TONGA"), product="WEPA40", number=2), now=at(31))
        with visiting(browser, station, now=at(31)) as page:
            type_in(page, "Nuku'alofa")
            expect(page.locator(".mine strong").first).to_contain_text(answer)
            expect(page.locator(".mine")).to_contain_text("Our words.")


def test_a_notice_goes_at_its_hour_though_the_publisher_has_died(browser, station):
    with served_at_a_port(station, CURRY):
        station.build(now=at(0))
        station.run("notice", "The road is closed.", "--hours", "0.5", "--now", at(0).isoformat())
        assert "until 2:30 am PST" in station.words("index.html") and "until 2:30 am PST" in station.words(
            "banner.html"
        )
        for path in ("", "banner.html", "regions/AK/"):
            for minute in (29, 31):
                with visiting(browser, station, path, now=at(minute)) as page:
                    if minute < 30:
                        expect(page.get_by_text("The road is closed.")).to_be_visible()
                    else:
                        page.wait_for_event("requestfinished", lambda request: "assets" not in request.url)
                        expect(page.get_by_text("The road is closed.")).to_be_hidden()
