"""The request that each service would get. The right values are from the services' own documentation."""

import socket

import pytest
from apprise import NotifyFormat
from apprise.plugins import N_MGR

from tests.support.apprise_urls import sample_url, services
from tests.support.people import catch_requests, mailbox, services_at
from tsunami_feed.delivery.people.message import Importance, Line, Message
from tsunami_feed.delivery.people.priorities import HIGHEST

LINK = "https://alerts.example.org/my_coast/"
FIRST_WAVE = "First wave: 3:10 am PST, in 35 min (Brookings, Oregon)."
WARNING = Message("Tsunami Warning for Curry County", (Line(FIRST_WAVE),), LINK, is_urgent=True)
ENDING = Message("Tsunami Warning cancelled for Curry County", (Line("Currents can stay dangerous."),), LINK)
TWILIO = f"twilio://AC{'1f' * 16}:secret@15415550100"
SLACK = "slack://T000/B000/abcdef"
TEAMS = "workflows://flows.example.org/abc123/signature"


@pytest.fixture
def requests_for(monkeypatch):
    caught = catch_requests(monkeypatch)

    def send(url, *messages):
        caught.clear()
        for service in services_at(url):
            for message in messages or (WARNING, ENDING):
                service.send(message)
        return list(caught)

    return send


def test_ntfy(requests_for):
    warning, ending = requests_for("ntfys://ntfy.example.org/duty")
    assert (warning.headers["X-Priority"], warning.headers["X-Click"]) == ("max", LINK)
    assert warning.fields == {"topic": "duty", "title": WARNING.title, "message": f"{FIRST_WAVE}\n{LINK}"}
    assert "X-Priority" not in ending.headers


def test_pushover(requests_for):
    warning, ending = (each.fields for each in requests_for("pover://user@token"))
    assert (warning["priority"], warning["retry"], warning["expire"], warning["url"]) == ("2", "60", "1800", LINK)
    assert (ending["priority"], ending["title"]) == ("0", ENDING.title) and "retry" not in ending


def test_gotify(requests_for):
    warning, ending = requests_for("gotifys://gotify.example.org/token")
    assert warning.fields == {"priority": 10, "title": WARNING.title, "message": WARNING.body}
    assert ending.fields["priority"] == 5


def test_pagerduty(requests_for):
    warning, ending = (each.fields for each in requests_for("pagerduty://routing@key"))
    assert (warning["payload"]["severity"], ending["payload"]["severity"]) == ("critical", "warning")
    assert warning["event_action"] == ending["event_action"] == "trigger"
    assert warning["payload"]["summary"].startswith(WARNING.title) and warning["links"] == [{"href": LINK}]


@pytest.mark.parametrize("url", ["opsgenie://key", "opsgenie://key?action=note", "jira://key"])
def test_opsgenie_opens_an_alert_for_every_message(requests_for, url):
    sent = [(each.fields["priority"], each.fields["message"]) for each in requests_for(url)]
    assert sent == [("P1", WARNING.title), ("P3", ENDING.title)]


@pytest.mark.parametrize("url", [SLACK, f"{SLACK}?blocks=yes", "slack://xoxb-1-2-abc/#duty"])
def test_slack_has_the_title_in_its_preview(requests_for, url):
    warning, odd = requests_for(url, WARNING, ENDING._replace(title="For <!channel> & all"))
    assert warning.fields["text"] == WARNING.title and FIRST_WAVE in warning.text
    assert odd.fields["text"] == "For &lt;!channel&gt; &amp; all"


def test_teams_shows_the_whole_title_and_a_link_that_opens(requests_for):
    odd = Line("[Near](https://example.com/) <at>all</at>")
    (request,) = requests_for(TEAMS, WARNING._replace(lines=(*WARNING.lines, odd)))
    card = request.fields["attachments"][0]["content"]
    title, body = (block for block in card["body"] if block["type"] == "TextBlock")
    assert (title["text"], title["wrap"]) == (WARNING.title, True)
    assert body["text"].split("\n\n") == [
        FIRST_WAVE,
        r"\[Near\](https://example.com/) \<at\>all\</at\>",
        rf"[https://alerts.example.org/my\_coast/]({LINK})",
    ]
    assert "entities" not in card["msteams"]


def test_telegram(requests_for):
    (request,) = requests_for("tgram://123456789:token/42", WARNING._replace(lines=(Line("Near <b>"),)))
    assert request.fields["disable_notification"] is False and request.fields["parse_mode"] == "HTML"
    assert request.fields["text"].splitlines() == [f"<b>{WARNING.title}</b>", "Near &lt;b&gt;", LINK]


def test_twilio_gets_one_sms_for_each_phone(requests_for):
    sent = [each.fields for each in requests_for(f"{TWILIO}/15415550101/15415550102", WARNING)]
    assert [each["To"] for each in sent] == ["+15415550101", "+15415550102"]
    assert all(each["Body"].splitlines() == [WARNING.title, FIRST_WAVE, LINK] for each in sent)


def test_mail():
    with mailbox() as server:
        (service,) = services_at(server.url)
        service.send(WARNING)
        service.send(ENDING)
    warning, ending = server.mails
    assert (warning["Subject"], warning["X-Priority"], warning["Importance"]) == (WARNING.title, "1", "high")
    assert warning.get_content().splitlines() == [FIRST_WAVE, LINK]
    assert "X-Priority" not in ending and "Importance" not in ending


@pytest.mark.parametrize(
    ("url", "priority_in", "expected"),
    [
        ("ntfys://ntfy.example.org/duty?priority=high", lambda each: each.headers["X-Priority"], "high"),
        ("pover://user@token?priority=1", lambda each: each.fields["priority"], "1"),
        ("gotifys://gotify.example.org/token?priority=8", lambda each: each.fields["priority"], 8),
        ("pagerduty://routing@key?severity=error", lambda each: each.fields["payload"]["severity"], "error"),
        ("opsgenie://key?priority=P2", lambda each: each.fields["priority"], "P2"),
        ("opsgenie://key?priority=emergency", lambda each: each.fields["priority"], "P1"),
        ("opsgenie://key?priority=low", lambda each: each.fields["priority"], "P5"),
    ],
)
def test_a_priority_in_the_url_wins(requests_for, url, priority_in, expected):
    assert list(map(priority_in, requests_for(url))) == [expected, expected]


@pytest.mark.parametrize("scheme", HIGHEST)
def test_each_highest_priority_is_one_that_apprise_takes(requests_for, scheme):
    plugin = N_MGR[scheme] if scheme in N_MGR else N_MGR[f"{scheme}s"]
    (service, *_) = services_at(sample_url(plugin))
    ordinary, urgent = (service._plugins[each].url() for each in (False, True))
    assert urgent != ordinary


def test_a_slow_service_is_waited_for_unless_the_url_says_otherwise(requests_for):
    assert requests_for("json://127.0.0.1/")[0].timeout == (10, 45)
    assert requests_for("json://127.0.0.1/?rto=7&cto=3")[0].timeout == (3, 7)


def test_a_phone_number_that_apprise_would_drop_is_reported(requests_for):
    good, bad = services_at(f"{TWILIO}/15415550101/555")
    good.send(WARNING)
    with pytest.raises(OSError, match="not of the form"):
        bad.send(WARNING)


def test_a_service_that_apprise_is_told_to_forgive_is_not_called_sent():
    (service,) = services_at("json://127.0.0.1:1/?optional=yes")
    with pytest.raises(OSError, match="Connection refused"):
        service.send(WARNING)


def test_an_sms_drops_whole_lines_with_the_least_important_first(requests_for):
    lines = Line("Magnitude 9.0 earthquake, off the coast.", Importance.DETAIL), Line(FIRST_WAVE, brief="At 3:10 am.")
    bodies = [
        requests_for(TWILIO, WARNING._replace(title="W" * length, lines=lines))[0].fields["Body"].splitlines()[1:]
        for length in (20, 40, 100, 140, 155)
    ]
    assert bodies == [[lines[0].text, FIRST_WAVE, LINK], [FIRST_WAVE, LINK], [FIRST_WAVE], ["At 3:10 am."], []]


def test_an_sms_can_be_sent_in_parts_instead(requests_for):
    long = WARNING._replace(lines=tuple(Line(f"{number}. {FIRST_WAVE}") for number in range(4)))
    text = "\n".join(each.fields["Body"] for each in requests_for(f"{TWILIO}?overflow=split", long))
    assert text.splitlines() == [WARNING.title, *long.body.splitlines()]


@pytest.mark.parametrize("plugin", services(), ids=lambda plugin: plugin.__name__)
def test_a_receiver_opens_without_a_connection(plugin, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("it made a connection"))
    if not (url := sample_url(plugin)):
        pytest.skip("no URL could be made from this service's own description")
    (service, *_) = services_at(url)
    ordinary, urgent = service._plugins.values()
    assert isinstance(ordinary, plugin) and isinstance(urgent, plugin)


@pytest.mark.parametrize("plugin", services(), ids=lambda plugin: plugin.__name__)
def test_every_service_is_given_only_whole_lines(plugin, requests_for, monkeypatch):
    if not (url := sample_url(plugin)):
        pytest.skip("no URL could be made from this service's own description")
    given = []
    for name in ("send", *(f"send_{each.value}" for each in NotifyFormat)):
        if hasattr(plugin, name):
            monkeypatch.setattr(plugin, name, lambda _, body, **more: given.append(body) or True)
    (service, *_) = services_at(url)
    lines = tuple(Line(f"Begin {number} (1-3 m) finish", Importance.USEFUL) for number in range(45))
    for count in (0, 3, 8, 45):
        service.send(WARNING._replace(lines=lines[:count]))
        text = given.pop().replace("\\", "")
        assert not given and text.count("Begin") == text.count("finish")
        assert text.count("http") == text.count("my_coast/")
