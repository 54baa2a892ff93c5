"""People's receivers on loopback: Apprise's own JSON service, and a mail server."""

import json
import socket
from contextlib import contextmanager
from email import message_from_bytes, policy
from types import SimpleNamespace

from aiosmtpd.controller import Controller

from tests.support.station import web_server


@contextmanager
def phone():
    """It takes messages while `is_on`."""
    receiver = SimpleNamespace(messages=[], is_on=True, refused=0)

    def take(request):
        message = json.loads(request.rfile.read(int(request.headers["Content-Length"])))
        if not receiver.is_on:
            receiver.refused += 1
            return 503, {}, b""
        receiver.messages.append(message)
        return 200, {}, b""

    with web_server(take) as url:
        receiver.url = url.replace("http", "json")
        receiver.titles = lambda: [each["title"] for each in receiver.messages]
        yield receiver


@contextmanager
def mailbox():
    receiver = SimpleNamespace(mails=[])

    async def take(server, session, envelope):
        receiver.mails.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = Controller(SimpleNamespace(handle_DATA=take), hostname="127.0.0.1", port=port)
    server.start()
    receiver.url = f"mailto://127.0.0.1:{port}?from=feed@example.org&to=duty@example.org&mode=insecure"
    try:
        yield receiver
    finally:
        server.stop()
