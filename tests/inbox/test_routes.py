"""Several routes at once, and the evidence that one is alive."""

import json
import os
from datetime import timedelta

import feedparser
import pytest

from tests.support.bulletins import at, just_now, site, tex
from tests.support.centre_site import LIST, CentreSite, folder_of
from tests.support.machine import eventually, files_in, free_port
from tests.support.routes import PASSWORD, NwsApi, Nwws
from tests.support.station import run, web_server
from tests.support.texts import FORECAST, part, zoned_text
from tsunami_feed import threads
from tsunami_feed.config import account_of, load_config
from tsunami_feed.inbox import watcher
from tsunami_feed.inbox.sources import fetching, mirror, nwws, polling
from tsunami_feed.model import Clock
from tsunami_feed.publishing import open_publisher
from tsunami_feed.rules import trust

DEAD = f"http://127.0.0.1:{free_port()}{LIST}"


def kinds(station):
    return [doubt["kind"] for doubt in station.json("status.json")["doubts"]]


def routes(station, now=None):
    report = station.run("status", "--json", *(["--now", now.isoformat()] if now else [])).stdout
    return json.loads(report)["routes"]


@pytest.fixture
def room(tmp_path, monkeypatch):
    with Nwws(tmp_path).up() as service:
        for name, value in service.environment.items():
            monkeypatch.setenv(name, value)
        yield service


def test_official_writes_every_route_that_needs_no_account(tmp_path):
    assert run("init", tmp_path, "--base-url", "https://example.org/", "--official").exit_code == 0
    sources = load_config(tmp_path / "config.yaml").sources
    assert {url.split("/")[2] for url in sources} == {"www.tsunami.gov", "api.weather.gov", "tgftp.nws.noaa.gov"}
    assert {"https://api.weather.gov/products/types/TSU", "https://api.weather.gov/products/types/TIB"} < set(sources)
    assert '# - "xmpp://USER:${NWWS_PASSWORD}@' in (tmp_path / "config.yaml").read_text()


def test_the_apis_products_are_fetched_once_and_in_order(station):
    api = NwsApi()
    with api.up() as url:
        station.configure(sources=[url])
        station.build()
        api.issue(zoned_text(), at(0))
        api.issue(zoned_text(part(action="CAN"), number=2), at(30))
        api.issue(FORECAST.replace(b"\x01\r\r\n101", b""), at(31))
        station.build()
        station.build()
    assert [message.findtext("msgType") for message in station.messages()] == ["Cancel", "Alert"]
    assert sorted(path for path, _ in api.requests if "types" not in path) == [f"/products/product-{n}" for n in (0, 1)]
    assert all(agent.startswith("tsunami-feed/") for _, agent in api.requests)
    route = routes(station, at(45))[1]
    assert (route["alive"], route["last_bulletin"], route["times_first"]) == (True, "WEPA41 number 2", 2)


@pytest.mark.parametrize("fault", [(403, {}, b""), (429, {}, b""), (503, {}, b""), (200, {}, b"{}")], ids=str)
def test_a_failing_route_is_a_doubt_only_when_no_whole_one_is_alive(station, fault):
    api = NwsApi()
    with api.up() as url:
        station.configure(sources=[url, DEAD])
        station.build(expect=1)
        assert kinds(station) == []
        assert [route["alive"] for route in routes(station, at(45))] == [True, True, False]
        api.fault = fault
        station.build(expect=1)
    assert kinds(station) == ["source"]


def test_a_doubt_reaches_every_current_feed_without_an_entry(station):
    def feeds():
        paths = [*station.site.glob("feeds/**/*.xml"), *station.site.glob("events/xml/*Atom.xml")]
        return {path: feedparser.parse(path.read_bytes()) for path in sorted(paths)[::7] + paths[-2:]}

    station.build(tex())
    states = [feeds()]
    for sources in ([DEAD], []):
        station.configure(sources=sources)
        station.build(expect=len(sources))
        states.append(feeds())
        assert station.json("feeds/active.geojson")["doubts"] == station.json("status.json")["doubts"]
    for path in states[0]:
        versions = [state[path] for state in states]
        assert ["may be missing an alert" in each.feed.get("subtitle", "") for each in versions] == [False, True, False]
        assert versions[0].feed.updated < versions[1].feed.updated < versions[2].feed.updated
        assert versions[0].entries == versions[1].entries


def test_a_list_that_froze(station):
    centre = CentreSite()
    centre.issue(product="WEAK53")
    with centre.up() as url:
        station.configure(sources=[url + LIST[1:]])
        station.build(now=at(0) + timedelta(days=29))
        assert "nothing new since 2026-02-03" in station.build(now=at(0) + timedelta(days=30), expect=1).stderr
    assert kinds(station) == ["source"]


def test_a_stale_reply_shows_when_another_route_is_ahead(station):
    api = NwsApi()
    with api.up() as url:
        station.configure(sources=[url])
        station.build(tex(), now=at(1))
        station.build(now=at(5))
        assert "does not show WEAK51 number 1" in station.build(now=at(6), expect=1).stderr
        assert kinds(station) == ["source"]
        api.issue(zoned_text(), at(0))  # its twin
        station.build(now=at(7))


@pytest.mark.parametrize(
    ("status", "expected"),
    [({}, []), ({"doubts": [{"kind": "inbox"}]}, ["source"]), ({"heartbeat_due": "2026-02-03T10:44:00Z"}, ["source"])],
)
def test_a_mirror_is_no_surer_than_its_source(station, status, expected):
    centre = CentreSite()
    centre.issue(product="WEAK53", issued=at(0) - timedelta(days=90))
    beating = {"generated": "2026-02-03T10:42:00Z", "heartbeat_due": "2026-02-03T10:46:00Z", "doubts": []}
    centre.put("/status.json", json.dumps(beating | status).encode())
    with centre.up() as url:
        station.configure(sources=[url + LIST[1:]])
        station.build(expect=len(expected))
    assert kinds(station) == expected


def test_a_silent_inbox(station):
    station.configure(inbox_silence_seconds=300)
    station.build(now=at(0))
    station.build(FORECAST, now=at(4))
    station.build(now=at(8))
    station.build(now=at(10), expect=1)
    assert kinds(station) == ["inbox"]
    station.build(FORECAST, now=at(11))


def test_a_stream_stands_in_only_after_an_hour():
    outage = trust.of_outage("a list", trust.Kind.SOURCE, at(0), "down")
    stream = trust.Route("inbox", trust.Reach.STREAM, listening_since=at(0))
    assert [len(trust.doubts_at(at(minutes), [outage], [stream])) for minutes in (59, 60)] == [1, 0]


def test_a_listed_bulletin_that_another_route_brought_is_no_doubt(station, monkeypatch):
    monkeypatch.setattr(mirror, "PATIENCE_SECONDS", 0)
    centre = CentreSite()
    centre.list()
    with centre.up() as url:
        station.configure(sources=[url + LIST[1:]])
        station.build(zoned_text(), expect=1)
    assert kinds(station) == []


@pytest.mark.slow
def test_one_503_for_the_tex_costs_nothing(station):
    centre = CentreSite()
    centre.issue(tex=tex(sites=[site()]))
    centre.answers[folder_of() + "PAAQTEX.xml"] = 503, {}, b""
    with centre.up() as url:
        station.configure(sources=[url + LIST[1:]], source_poll_seconds=0.2)
        with station.watching():
            eventually(station.identifiers)
            centre.answers.clear()
            eventually(lambda: station.identifiers() == ["PAAQ-1-quake-r2"])


@pytest.mark.slow
def test_a_poller_that_dies_as_it_starts(station):
    with web_server(lambda _: (200, {}, b'{"@graph": []}')) as url:
        station.configure(sources=[url + "products/types/TSU"])
        with station.watching(env=os.environ | {"SSL_CERT_FILE": "missing.pem"}):
            eventually(lambda: kinds(station) == ["source"])
            assert "the code that reads it has stopped" in routes(station)[1]["why_not"]


def test_a_watcher_that_dies_is_reported_and_started_again(station, monkeypatch):
    monkeypatch.setattr(threads, "RESTART_SECONDS", 0.05)
    with open_publisher(load_config(station.config), Clock(), for_ever=True) as publisher:
        with monkeypatch.context() as broken:
            broken.setattr(watcher.Watcher, "_follow_the_root", lambda _: 1 / 0)
            publisher.inbox.watch()
            eventually(lambda: publisher.inbox.collect() or not publisher.outcomes.are_all_good())
            publisher.outcomes.save()
            assert "division by zero" in routes(station)[0]["why_not"]
        eventually(lambda: publisher.inbox.collect() or publisher.outcomes.are_all_good())


def test_nwws_replays_on_joining_and_keeps_its_password(station, room):
    room.send(FORECAST, zoned_text())
    station.configure(sources=[room.url])
    output = station.build().output + station.build().output + station.run("status").output
    assert len(station.identifiers()) == 1
    stored = b"".join(files_in(station.folder / "state").values())
    assert PASSWORD[:7] not in output and PASSWORD[:7].encode() not in stored


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("NWWS_PASSWORD", "wrong", "password was refused"),
        ("NWWS_PASSWORD", "", "NWWS_PASSWORD is not set"),
        ("SSL_CERT_FILE", os.devnull, "certificate is not trusted"),
    ],
)
def test_nwws_says_why_it_cannot_be_joined(station, room, monkeypatch, variable, value, cause):
    monkeypatch.setenv(variable, value)
    station.configure(sources=[room.url])
    assert cause in station.build(expect=1).stderr
    assert kinds(station) == ["source"]


@pytest.mark.slow
def test_nwws_without_tls_is_refused(station, tmp_path, monkeypatch):
    monkeypatch.setenv("NWWS_PASSWORD", PASSWORD)
    with Nwws(tmp_path, tls=False).up() as plain:
        plain.send(zoned_text())
        station.configure(sources=[plain.url])
        assert "TLS" in station.build(expect=1).stderr
    assert station.identifiers() == []


def test_a_silent_room_is_joined_again_and_is_dead_until_it_speaks(room, monkeypatch, station):
    monkeypatch.setattr(nwws, "SILENCE_SECONDS", 1)
    station.configure(sources=[room.url])
    room.send(FORECAST)
    with open_publisher(load_config(station.config), Clock(), for_ever=True) as publisher:
        publisher.inbox.follow()
        eventually(lambda: publisher.inbox.collect() or room.relay.connections >= 3)
        publisher.outcomes.save()
        assert "no product of any office" in routes(station)[1]["why_not"]
        eventually(lambda: room.send(FORECAST) or publisher.inbox.collect() or publisher.outcomes.are_all_good())


def test_one_event_over_three_routes_with_each_cut_off_in_turn(station, room):
    api = NwsApi()
    centre = CentreSite()
    start = just_now(1200)
    steps = [part(), part(action="CON"), part("Advisory", was="Warning"), part("Advisory", action="CAN")]
    with api.up() as api_url, centre.up() as site_url:
        station.configure(sources=[room.url, api_url, site_url + LIST[1:]], source_poll_seconds=0.2)
        with station.watching():
            for number, step in enumerate(steps, start=1):
                issued = start + timedelta(minutes=5 * number)
                text = zoned_text(step, number=number, issued=issued, origin=start)
                api.fault = (503, {}, b"") if number == 2 else None
                centre.answers = {LIST: (403, {}, b"")} if number == 3 else {}
                if number == 1:
                    eventually(lambda: routes(station)[1:] and room.relay.connections)
                    room.relay.cut()
                room.send(text)
                api.issue(text, issued)
                centre.put(f"{folder_of(number=number, product='WEPA41')}WEPA41.txt", text)
                centre.list(number=number, product="WEPA41", issued=issued)
                eventually(lambda: len(station.identifiers()) == number)  # noqa: B023
            eventually(lambda: all(route["last_bulletin"] for route in routes(station)[1:]))
            assert [each.findtext("msgType") for each in station.messages()] == ["Cancel", "Update", "Update", "Alert"]
            assert sum(route["times_first"] for route in routes(station)) == 4
            assert kinds(station) == []
    room.relay.to_port = free_port()
    station.build(now=just_now(), expect=1)
    assert "may be missing an alert" in station.xml("feeds/active.xml").findtext("subtitle")
    assert "may be missing an alert" in station.words("index.html")


def test_the_api_is_told_what_we_accept_and_its_403_is_only_a_pause(station, monkeypatch):
    for module in (fetching, polling):
        monkeypatch.setattr(module, "RATE_LIMIT_SECONDS", 0.2)
    api = NwsApi()
    api.issue(zoned_text(), at(0))
    api.refusals = 1
    with api.up() as url:
        station.configure(sources=[url])
        station.build()
    assert (station.json("status.json")["level"], api.accepted) == ("Warning", {"application/ld+json"})


def test_a_site_that_was_built_an_hour_ago_is_not_alive():
    listing = trust.Listing([], generated=at(0))
    assert [bool(trust.why_stale("it", listing, [], at(minutes))) for minutes in (59, 61)] == [False, True]


def test_both_sites_of_nwws_are_one_account(station):
    station.configure(sources=[f"xmpp://desk:${{PASSWORD}}@nwws-oi-{name}.weather.gov" for name in ("cprk", "bldr")])
    (urls,) = load_config(station.config).routes
    assert set(map(account_of, urls)) == {("desk", "nwws-oi.weather.gov")}


def test_nwws_fails_over_to_its_other_site(station, room):
    station.configure(sources=[room.url.replace(str(room.relay.port), str(free_port())), room.url])
    room.send(zoned_text())
    station.build()
    assert station.json("status.json")["level"] == "Warning" and len(routes(station)) == 2


def test_a_gap_in_its_numbering_is_a_doubt_for_an_hour(station, room):
    station.configure(sources=[room.url])
    room.send(FORECAST)
    room.lose(3)
    room.send(FORECAST)
    station.build(now=at(0), expect=1)
    assert kinds(station) == ["source"] and "missed 3" in routes(station, at(59))[1]["why_not"]
    assert routes(station, at(61))[1]["alive"]
