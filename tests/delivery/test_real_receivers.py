"""A warning's way to a real ntfy server and a real mail server."""

import httpx
import pytest

from tests.support.bulletins import just_now, segment, tex
from tests.support.machine import eventually, free_port
from tests.support.people import mailbox, ntfy_server, services_at
from tsunami_feed.delivery.people.message import Line, Message

pytestmark = pytest.mark.slow
KODIAK = {"name": "Kodiak", "covers": ["AK"]}


@pytest.fixture
def ntfy(tmp_path):
    with ntfy_server(tmp_path) as server:
        yield server


def test_a_warning_rings_once_with_a_link_that_opens_its_page(station, ntfy):
    port = free_port()
    with mailbox() as mail:
        station.configure(base_url=f"http://127.0.0.1:{port}/", coast=KODIAK, notify=[f"{ntfy.url}duty", mail.url])
        with station.watching("serve", "--port", str(port)):
            station.deliver(tex(issued=just_now(60)))
            (warning,) = eventually(lambda: ntfy.messages("duty"))
            page = httpx.get(warning["click"])
            eventually(lambda: mail.mails)
            station.deliver(tex(issued=just_now(60), product="WEPA41"), tex(issued=just_now(30), number=2))
            station.deliver(tex(segment("Cancellation"), issued=just_now(), number=3))
            eventually(lambda: len(ntfy.messages("duty")) > 1 and len(mail.mails) > 1)
    titles = ["Tsunami Warning for Kodiak", "Tsunami Warning cancelled for Kodiak"]
    assert [(each["title"], each.get("priority", 3)) for each in ntfy.messages("duty")] == [
        (titles[0], 5),
        (titles[1], 3),
    ]
    assert page.status_code == 200 and "Tsunami Warning" in page.text
    assert mail.subjects("duty@example.org") == titles


def test_ntfy_takes_a_very_long_message_and_a_link_with_escapes(ntfy):
    link = "https://example.org/c%C3%B4te/"
    (service,) = services_at(f"{ntfy.url}duty")
    service.send(Message("Troubles", tuple(Line(f"{number} {'é' * 50}") for number in range(99)), link))
    (message,) = ntfy.messages("duty")
    assert message["message"].startswith("0 é") and message["click"] == link
