import gzip
import threading

import httpx
import pytest

from tests.support.bulletins import tex
from tests.support.machine import eventually, files_in, free_port
from tests.support.station import web_server
from tsunami_feed.inbox.sources import fetching


@pytest.mark.slow
def test_a_mirror_follows_a_source_with_conditional_requests(station):
    current = {"body": tex(), "tag": '"1"'}
    answers = []

    def answer(request):
        answers.append(304 if request.headers["If-None-Match"] == current["tag"] else 200)
        return answers[-1], {"ETag": current["tag"]}, current["body"] if answers[-1] == 200 else b""

    with web_server(answer) as url:
        station.configure(sources=[url + "PAAQTEX.xml"], source_poll_seconds=0.1)
        with station.watching():
            eventually(lambda: station.identifiers() and 304 in answers)
            current.update(body=b"<html><body>Down for repairs</body></html>", tag='"2"')
            eventually(lambda: "not TEX" in station.run("status").stdout)
            current.update(body=tex(number=2), tag='"3"')
            eventually(lambda: len(station.identifiers()) == 2 and station.health()["ok"])
    assert answers.count(200) == 3
    assert not files_in(station.inbox)


@pytest.mark.parametrize(
    ("response", "cause"),
    [
        ((200, {}, b"Service unavailable"), "not XML"),
        ((200, {}, tex()[:500]), "incomplete"),
        ((500, {}, b""), "HTTP status 500"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(b"<tsunamiEvent>" + b" " * 30_000_000)), "10 MB"),
    ],
    ids=["text", "cut", "error", "too large"],
)
def test_a_bad_answer_is_reported_without_the_urls_secrets(station, response, cause):
    with web_server(lambda _: response) as url:
        station.configure(sources=[url.replace("//", "//me:hunter2@") + "latest?token=hunter2"])
        result = station.build(tex(), expect=1)
    assert cause in result.stderr and f"{url}latest" in result.stderr
    assert "hunter2" not in result.output + station.run("status").output
    assert station.identifiers() == ["PAAQ-1-quake"]


def test_a_source_that_is_down_or_silent(station, monkeypatch):
    monkeypatch.setattr(fetching, "SILENCE_SECONDS", 0.3)
    release = threading.Event()
    with web_server(lambda _: release.wait(30) and (200, {}, b"")) as silent:
        station.configure(sources=[silent, f"http://127.0.0.1:{free_port()}/"])
        errors = station.build(expect=1).stderr
        release.set()
    assert "timed out" in errors and "refused" in errors


@pytest.mark.parametrize(("retry_after", "pause"), [("120", 120), ("Fri, 01 Jan 2100 00:00:00 GMT", 900), ("soon", 0)])
def test_retry_after_sets_the_pause(retry_after, pause):
    assert fetching.retry_after(httpx.Response(429, headers={"Retry-After": retry_after})) == pause
