"""Every service that Apprise has can be named in `notify`."""

import json
import socket

import pytest

from tests.support.apprise_urls import sample_url, services
from tests.support.station import web_server
from tsunami_feed.config import Recipient
from tsunami_feed.delivery import Message
from tsunami_feed.delivery.people.service import Service


def service_at(url):
    return Service(1, Recipient(url=url), is_an_exercise=False)


@pytest.mark.parametrize("plugin", services(), ids=lambda plugin: plugin.__name__)
def test_a_receiver_opens_without_a_connection(plugin, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("it made a connection"))
    if not (url := sample_url(plugin)):
        pytest.skip("no URL could be made from this service's own description")
    (opened,) = service_at(url).open()
    assert isinstance(opened, plugin)


def test_a_message_reaches_an_ntfy_server():
    posted = []

    def take(request):
        posted.append(json.loads(request.rfile.read(int(request.headers["Content-Length"]))))
        return 200, {}, b"{}"

    with web_server(take) as url:
        service_at(f"{url.replace('http', 'ntfy')}duty?mode=private").send(Message("Tsunami Warning", "Go uphill."))
    assert [(each["topic"], each["title"], each["message"]) for each in posted] == [
        ("duty", "Tsunami Warning", "Go uphill.")
    ]
