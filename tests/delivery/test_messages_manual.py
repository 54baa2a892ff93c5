"""What the manual says of messages: its URLs, its example and its list of titles."""

import ast
import base64
import inspect
import os
import re
from unittest.mock import patch
from urllib.parse import unquote

import pytest

from tests.support.bulletins import OREGON, at, segment, site, tex
from tests.support.machine import CHECKOUT
from tests.support.officer import Officer
from tests.support.people import PASSWORD, catch_requests, mailbox, services_at
from tests.support.servers import certificate_for
from tests.support.values import Held
from tsunami_feed.delivery.people import own_titles, titles
from tsunami_feed.delivery.people.message import Line, Message
from tsunami_feed.model import Level

MESSAGES, SETTING_UP, ON_DUTY, OWN_WORD = (
    (CHECKOUT / f"docs/{page}.md").read_text() for page in ("messages", "setting-up", "on-duty", "authority")
)
URLS = sorted(set(re.findall(r"[`\"](\w+://[^`\"]*\$\{[^`\"]*)[`\"]", MESSAGES + SETTING_UP)))
SECRETS = {
    "PUSHOVER_USER": "uQiRzpo4DXghDmr9",
    "PUSHOVER_TOKEN": "azGDORePK8gMaC0Q",
    "NTFY_PASSWORD": PASSWORD,
    "GOTIFY_TOKEN": "AbC.dEf-123_x",
    "ROUTING_KEY": "R0UT1NG",
    "PAGERDUTY_KEY": "u+AbC_dEf-1",
    "OPSGENIE_KEY": "12345678-1234-4234-8234-123456789012",
    "TWILIO_SID": f"AC{'1f' * 16}",
    "TWILIO_TOKEN": "2e" * 16,
    "SLACK_WEBHOOK": "T000/B000/abcdef",
    "WORKFLOW": "abc123",
    "SIGNATURE": "Sig-nature_1",
    "BOT_TOKEN": "123456789:AbC-dEf_1",
}


@pytest.fixture(autouse=True)
def own_environment():
    with patch.dict(os.environ):
        yield


def test_the_manual_has_a_url_for_each_of_the_ten_services():
    assert len({url.partition(":")[0] for url in URLS}) == 10


@pytest.mark.parametrize("url", [url for url in URLS if not url.startswith("mailto")])
def test_each_url_brings_its_secrets_to_the_service(url, monkeypatch):
    caught = catch_requests(monkeypatch)
    os.environ.update(SECRETS)
    (service,) = services_at(url)
    service.send(Message("Title", (Line("Body"),), is_urgent=True))
    (request,) = caught
    kind, _, login = request.headers.get("Authorization", "").partition(" ")
    login = base64.b64decode(login).decode() if kind == "Basic" else login
    sent = [unquote(request.url), login, request.text, *request.headers.values()]
    assert all(any(SECRETS[name] in each for each in sent) for name in re.findall(r"\$\{(\w+)\}", url))


def test_the_mail_example_logs_in_with_an_awkward_password(station, tmp_path):
    (url,) = (url for url in URLS if url.startswith("mailto"))
    key, certificate = certificate_for("localhost", tmp_path)
    (station.folder / "secrets.env").write_text(f"MAIL_PASSWORD={PASSWORD}\nSSL_CERT_FILE={certificate}\n")
    os.environ.pop("SSL_CERT_FILE", None)
    with mailbox((key, certificate)) as server:
        station.configure(notify=[url.replace("mail.example.org:587", f"localhost:{server.port}")])
        assert station.run("notify", "--test").exit_code == 0
        os.environ["MAIL_PASSWORD"] = "wrong one"
        assert "FAILED" in station.run("notify", "--test").output
    assert sorted(mail["To"] for mail in server.mails) == ["chief@example.org", "duty@example.org"]


def test_the_example_message_is_what_is_sent():
    brookings = site("Brookings, Oregon", 1, "PST", (42.04, -124.28))
    message = Officer().look(Held(tex(segment(zones=OREGON), sites=[brookings])), at(10))
    assert f"```text\n{message.title}\n{message.body}\n```" in MESSAGES


def test_on_duty_has_every_word_that_a_title_can_have():
    tree = ast.parse(inspect.getsource(titles) + inspect.getsource(own_titles))
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    constants = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and node not in docstrings)
    phrases = {node.value.strip().lower() for node in constants if isinstance(node.value, str)}
    phrases |= {f"tsunami {level.lower()}" for level in Level if level.is_alert}
    assert len(phrases) > 30
    assert [phrase for phrase in phrases if phrase not in (ON_DUTY + OWN_WORD).lower()] == []
