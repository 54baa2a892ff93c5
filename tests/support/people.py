"""People's receivers on loopback: Apprise's own JSON service, a mail server and ntfy. And requests that never leave."""

import json
import ssl
import time
from contextlib import contextmanager
from email import message_from_bytes, policy
from types import SimpleNamespace
from urllib.parse import parse_qsl

import httpx
import requests
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from tests.support.machine import CHECKOUT, free_port, program, server
from tests.support.station import web_server
from tsunami_feed.config import Config
from tsunami_feed.delivery import services_of

PASSWORD = "p@ss/w#rd %41+?&=:'\\"


def services_at(url):
    return services_of(
        Config.model_validate({"base_url": "https://example.org/", "notify": url}, context={"folder": CHECKOUT})
    )


@contextmanager
def phone():
    """It takes messages while `is_on`. It calls `before_answering` once it has one, and hangs up if that raises."""
    receiver = SimpleNamespace(messages=[], is_on=True, refused=0, before_answering=lambda: None)

    def take(request):
        message = json.loads(request.rfile.read(int(request.headers["Content-Length"])))
        if not receiver.is_on:
            receiver.refused += 1
            return 503, {}, b""
        receiver.messages.append(message)
        receiver.before_answering()
        return 200, {}, b""

    with web_server(take) as url:
        receiver.url = url.replace("http", "json")
        receiver.titles = lambda: [each["title"] for each in receiver.messages]
        yield receiver


def hang_up():
    raise ConnectionError


def after(seconds):
    return lambda: time.sleep(seconds)


@contextmanager
def mailbox(key_and_certificate=None):
    """With a certificate it wants STARTTLS, and PASSWORD."""
    receiver = SimpleNamespace(mails=[], refuses=set())

    async def check_address(server, session, envelope, address, options):
        if address in receiver.refuses:
            return f"550 There is no {address}"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def take(server, session, envelope):
        mail = message_from_bytes(envelope.content, policy=policy.default)
        mail.recipients = envelope.rcpt_tos
        receiver.mails.append(mail)
        return "250 OK"

    def check_login(server, session, envelope, mechanism, login):
        return AuthResult(success=login.password == PASSWORD.encode(), handled=False)

    secure = {}
    if key_and_certificate:
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        context.load_cert_chain(*reversed(key_and_certificate))
        secure = {"tls_context": context, "auth_required": True, "authenticator": check_login}
    receiver.port = free_port()
    handlers = SimpleNamespace(handle_RCPT=check_address, handle_DATA=take)
    controller = Controller(handlers, hostname="127.0.0.1", port=receiver.port, **secure)
    controller.start()
    receiver.url = f"mailto://127.0.0.1:{receiver.port}?from=feed@example.org&mode=insecure&to=duty@example.org"
    receiver.subjects = lambda address: [mail["Subject"] for mail in receiver.mails if address in mail.recipients]
    try:
        yield receiver
    finally:
        controller.stop()


@contextmanager
def ntfy_server(folder):
    """It has no upstream server, so nothing leaves the machine."""
    port = free_port()
    settings = folder / "ntfy.yml"
    settings.write_text(f"listen-http: 127.0.0.1:{port}\n")

    def messages(topic):
        answer = httpx.get(f"http://127.0.0.1:{port}/{topic}/json?poll=1")
        return list(map(json.loads, answer.text.splitlines()))

    with server([program("ntfy"), "serve", "--config", settings], port):
        yield SimpleNamespace(url=f"ntfy://127.0.0.1:{port}/", port=port, messages=messages)


def catch_requests(monkeypatch):
    """Returns a list of the requests that Apprise would make. Each is answered as taken, and no socket can connect."""
    caught = []

    def answer(adapter, request, **options):
        text = request.body.decode() if isinstance(request.body, bytes) else request.body or ""
        fields = json.loads(text) if text.startswith("{") else dict(parse_qsl(text))
        caught.append(SimpleNamespace(url=request.url, headers=request.headers, text=text, fields=fields, **options))
        response = requests.Response()
        response.status_code, response.request = 200, request
        response._content = b"ok" if "hooks.slack.com" in request.url else b'{"ok": true, "requestId": "1"}'
        return response

    def refuse(*_, **__):
        raise ConnectionRefusedError

    monkeypatch.setattr(requests.adapters.HTTPAdapter, "send", answer)
    for name in ("socket.socket.connect", "socket.socket.sendto", "socket.getaddrinfo", "socket.gethostbyname"):
        monkeypatch.setattr(name, refuse)
    return caught
