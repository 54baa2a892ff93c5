"""An authority that issues CAP with a tool of its own: by its feed, and by the inbox."""

from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from tests.support.bulletins import at, just_now
from tests.support.coasts import AUTHORITY, TONGA
from tests.support.direct import watching
from tests.support.machine import eventually, files_in
from tests.support.messages import cap_link
from tests.support.office import AROUND_ALL_TONGA, area, atom, cap, info, rss
from tests.support.people import phone
from tests.support.station import web_server

ALL_CLEAR = cap(
    info(area("Tonga", AROUND_ALL_TONGA), responseType="AllClear", headline="It is over"), identifier="two", sent=at(9)
)
WARNED = "Example Office: Red alert"


@contextmanager
def serving(files):
    """A file can be a whole answer. The server notes each path that it is asked for."""
    tool = SimpleNamespace(files=files, asked=[])

    def answer(request):
        tool.asked.append(request.path)
        found = tool.files.get(request.path, (404, {}, b""))
        return found if isinstance(found, tuple) else (200, {}, found)

    with web_server(answer) as tool.url:
        yield tool


@pytest.fixture
def tool(station):
    with serving({"/cap/feed.xml": rss()}) as served:
        served.feed = f"{served.url}cap/feed.xml"
        station.configure(coast=TONGA, authority=AUTHORITY | {"feed": served.feed})
        yield served


def publish(tool, *messages):
    paths = {f"/alerts/{number}.xml": each for number, each in enumerate(messages)}
    tool.files |= paths | {"/cap/feed.xml": rss(*paths)}


@pytest.mark.parametrize("kind", ["rss", "related", "content"])
def test_each_kind_of_feed_raises_the_alert_which_is_linked_and_not_signed_again(station, tool, kind):
    link = f"{tool.url}alerts/1.xml"
    feeds = {"rss": rss(link), "related": atom(tool.feed, link), "content": atom(tool.feed, messages=[cap()])}
    tool.files |= {"/alerts/1.xml": cap(), "/cap/feed.xml": feeds[kind]}
    station.build(now=at(1))
    assert station.heading() == WARNED and not (station.site / "authority").exists()
    assert list(map(cap_link, station.entries("feeds/coast.xml"))) == ([] if kind == "content" else [link])


def test_an_alert_that_leaves_the_feed_stands_until_it_expires_and_is_told_once(station, tool):
    with phone() as duty:
        station.configure(notify=[{"url": duty.url, "health": False}])
        publish(tool, cap(info(expires=at(120))))
        station.build(now=at(1))
        station.build(now=at(2))
        tool.files["/cap/feed.xml"] = atom(tool.feed)
        station.build(now=at(60))
        assert (station.heading(), duty.titles()) == (WARNED, [f"{WARNED} for Tongatapu"])
    assert "/cap/feed.xml" in tool.asked and tool.asked.count("/cap/feed.xml") == 3  # The placeholder is no message.


def test_its_all_clear_comes_by_the_feed_and_its_tests_do_not(station, tool):
    publish(tool, cap(), ALL_CLEAR, cap(identifier="trial", sent=at(10), status="Test"))
    station.build(now=at(11))
    assert station.heading() == "Example Office: It is over"


def test_its_text_stays_text(station, tool):
    markup = "<script>x</script> & {{ 7 * 7 }}"
    publish(tool, cap(info(area(markup), headline=markup, instruction=markup, language='x"><b>')))
    station.build(now=at(1))
    assert station.words("index.html").count(markup) >= 3 and markup in station.titles("feeds/authority.xml")[0]
    assert not [name for name, data in files_in(station.site).items() if b"<script>x" in data and "json" not in name]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"/cap/feed.xml": (503, {}, b"")}, "HTTP status 503"),
        ({"/cap/feed.xml": b"<html>Sorry</html>"}, "not an RSS or Atom feed"),
        ({"/cap/feed.xml": rss("/gone.xml")}, "its message /gone.xml: cannot be fetched"),
        ({"/cap/feed.xml": rss("/1.xml"), "/1.xml": b'<!DOCTYPE a [<!ENTITY b "c">]><alert/>'}, "entities"),
        ({"/cap/feed.xml": rss("/1.xml"), "/1.xml": b"<alert>" + b" " * 11_000_000}, "limit of 10 MB"),
    ],
    ids=["down", "an apology", "a lost message", "entities", "size"],
)
def test_a_feed_that_fails_is_a_doubt_until_it_works(station, tool, files, cause):
    tool.files |= files
    assert cause in station.build(now=at(1), expect=1).stderr
    assert station.heading() == "This site may be missing an alert"
    publish(tool)
    station.build(now=at(2))
    assert station.heading().startswith("No tsunami threat message")


def test_no_link_or_redirect_to_another_host_is_followed_and_the_rest_is_still_read(station, tool):
    with serving({"/1.xml": ALL_CLEAR}) as other:
        links = f"{other.url}1.xml", "/moved.xml", "file:///1.xml", "/own.xml"
        tool.files |= {
            "/cap/feed.xml": rss(*links),
            "/moved.xml": (302, {"Location": links[0]}, b""),
            "/own.xml": cap(),
        }
        assert "not on the feed's own host" in station.build(now=at(10), expect=1).stderr
    assert (other.asked, station.heading()) == ([], WARNED)


@pytest.mark.slow
def test_under_watch_it_is_followed_and_a_minutes_silence_is_a_doubt(station, tool):
    station.configure(source_poll_seconds=0.1)
    with watching(station) as (clock, log):
        publish(tool, cap(sent=just_now()))
        eventually(lambda: station.heading() == WARNED)
        polls = tool.asked.count("/cap/feed.xml")
        eventually(lambda: tool.asked.count("/cap/feed.xml") > polls + 2)
        assert tool.asked.count("/alerts/0.xml") == 1
        tool.files["/alerts/0.xml"] = cap(
            info(headline="Purple alert"), identifier="two", sent=just_now(), refers_to=["one"]
        )
        tool.files["/cap/feed.xml"] = rss("/alerts/0.xml", title="Another at the same address")
        eventually(lambda: station.heading() == "Example Office: Purple alert")
        tool.files["/cap/feed.xml"] = 500, {}, b""
        eventually(lambda: "HTTP status 500" in log())
        clock.skip(61)
        eventually(lambda: station.json("status.json")["coast"]["doubt"])


def test_its_cap_in_the_inbox_raises_an_alert_and_gives_no_all_clear(station):
    station.configure(coast=TONGA, authority=AUTHORITY)
    quoting = info(event="Tsunami Warning", instruction="The Pacific Tsunami Warning Center expects waves.")
    station.build(cap(quoting), now=at(1))
    assert station.heading() == WARNED
    assert "none is taken from the inbox" in station.build(ALL_CLEAR, now=at(10), expect=1).stderr
    assert station.heading() == WARNED and not station.json("status.json")["doubts"]


def test_a_cancel_in_the_inbox_ends_what_came_that_way_though_it_never_names_a_tsunami(station):
    station.configure(coast=TONGA, authority=AUTHORITY)
    station.deliver(cap("", identifier="two", sent=at(5), msgType="Cancel", refers_to=["one"]), name="cancel.xml")
    station.build(cap(), now=at(6))
    assert station.heading() == "Example Office has ended its alert"


def test_any_other_senders_cap_is_reported_and_not_read(station):
    station.configure(coast=TONGA, authority=AUTHORITY)
    result = station.build(cap(sender="someone@example.net"), now=at(1), expect=1)
    assert "'someone@example.net', which is not authority.sender" in result.stderr
    assert (
        station.heading().startswith("No tsunami threat message")
        and "someone@example.net" in station.run("status").stdout
    )


def test_a_broken_message_of_its_own_in_the_inbox_is_a_doubt(station):
    station.configure(coast=TONGA, authority=AUTHORITY)
    station.build(cap()[:-40], now=at(1), expect=1)
    assert station.heading() == "This site may be missing an alert"
