import base64
import json
import subprocess

import pytest
from pywis_pubsub.ets import WNMTestSuite
from pywis_pubsub.verification import data_verified

from tests.support.bulletins import at, just_now, segment, statement, tex
from tests.support.coasts import AUTHORITY, CURRY
from tests.support.machine import eventually, free_port, program
from tests.support.messages import parsed
from tests.support.servers import Mosquitto, certificate_for
from tests.support.station import web_server

CANCEL = tex(segment("Cancellation"), number=2)


class Hook:
    def __init__(self):
        self.requests = []
        self.answer = (204, {}, b"")
        self.refusals = {}

    def __call__(self, request):
        request.body = request.rfile.read(int(request.headers["Content-Length"]))
        if status := self.refusals.get(parsed(request.body).findtext("identifier")):
            return status, {}, b""
        if self.answer[0] == 204:
            self.requests.append(request)
        return self.answer

    @property
    def got(self):
        return [parsed(request.body).findtext("identifier") for request in self.requests]


@pytest.fixture
def hook(station):
    with web_server(receiver := Hook()) as receiver.url:
        station.configure(webhooks=[receiver.url + "in"])
        yield receiver


def test_a_webhook_gets_each_signed_message_once_and_no_test_or_expired_one(station, hook):
    station.build(tex(), tex(testMessage="true"), tex(event="old", issued=at(-80)), CANCEL)
    station.build()
    assert hook.got == ["PAAQ-1-quake", "PAAQ-2-quake"]
    assert hook.requests[0].headers["Content-Type"] == "application/cap+xml"
    assert hook.requests[0].body == station.file(hook.requests[0].headers["Content-Location"]).read_bytes()


@pytest.mark.slow
def test_an_outage_shows_in_status_delays_no_other_and_is_made_up_in_order(station, hook):
    with web_server(other := Hook()) as url:
        station.configure(webhooks=[hook.url, url])
        hook.answer = 503, {}, b""
        with station.watching():
            station.deliver(*(tex(number=n, issued=just_now(9 - n)) for n in (1, 2)))
            eventually(lambda: len(other.got) == 2 and station.health()["pushes"][0]["error"])
            assert (station.health()["pushes"][0]["messages_owed"], station.run("status").exit_code) == (2, 1)
        with station.watching():
            hook.answer = 204, {}, b""
            station.deliver(tex(number=3, issued=just_now()))
            eventually(lambda: len(hook.got) == len(other.got) == 3 and station.health()["ok"])
    assert hook.got == other.got == [f"PAAQ-{n}-quake" for n in (1, 2, 3)]


def test_a_warning_that_is_over_never_goes_without_its_cancellation(station, hook):
    hook.answer = 503, {}, b""
    station.build(tex(), CANCEL, expect=1)
    hook.answer = 204, {}, b""
    station.build(now=at(100))  # The cancellation has expired, and the warning has not.
    station.build(tex(segment("Cancellation"), event="late", number=2, issued=at(99)), now=at(100))
    station.build(tex(event="late", issued=at(90)), now=at(100))
    assert hook.got == ["PAAQ-2-late"]


def test_a_new_receiver_gets_only_what_is_in_effect(station):
    station.build(tex(), CANCEL, tex(statement(), event="small"), tex(event="live"))
    with web_server(receiver := Hook()) as url:
        station.configure(webhooks=url)
        station.build()
    assert receiver.got == ["PAAQ-1-live"]


def test_an_exercise_is_pushed_as_one(station, hook):
    station.configure(mode="exercise")
    station.deliver(tex(testMessage="true"))
    station.run("build")
    assert parsed(hook.requests[0].body).findtext("status") == "Exercise"


def test_nothing_is_pushed_before_a_target_has_it(station, hook):
    (station.folder / "mirror").write_text("in the way")
    station.configure(deploy=["mirror"])
    station.build(tex(), expect=1)
    assert not hook.got
    (station.folder / "mirror").unlink()
    station.build()
    assert hook.got == ["PAAQ-1-quake"]


def test_secrets_come_from_the_environment_and_redirects_are_not_followed(station, hook, monkeypatch):
    station.configure(webhooks=[hook.url.replace("//", "//me:${WORD}@") + "${TOKEN}?key=plain"])
    assert "variable WORD is not set" in station.build(tex(), expect=1).stderr
    monkeypatch.setenv("WORD", "hunter2/@")
    monkeypatch.setenv("TOKEN", "hunter2")
    with web_server(elsewhere := Hook()) as url:
        hook.answer = 307, {"Location": url}, b""
        said = station.build(expect=1).output + station.run("status").output
    assert "redirects are not followed" in said and "hunter2" not in said and "plain" not in said and not elsewhere.got
    hook.answer = 204, {}, b""
    station.build()
    assert hook.requests[0].path == "/hunter2?key=plain"
    assert base64.b64decode(hook.requests[0].headers["Authorization"].split()[1]) == b"me:hunter2/@"


@pytest.mark.slow
def test_mqtt_gets_a_wis2_notification_after_an_outage(station, tmp_path):
    broker = Mosquitto(tmp_path)
    topic = "origin/a/wis2/xx-example/data/core/weather/advisories-warnings"
    station.configure(mqtt=[f"mqtt://127.0.0.1:{broker.relay.port}/{topic}"])
    with station.watching():
        station.deliver(tex(issued=just_now(5)))
        eventually(lambda: station.health()["pushes"][0]["error"])
        with broker.up() as received:
            eventually(lambda: received)
            broker.relay.cut()
            station.deliver(tex(number=2, issued=just_now()))
            eventually(lambda: b"PAAQ-2-quake" in received[-1].payload)
    assert (received[0].topic, received[0].qos, received[0].retain) == (topic, 1, False)
    assert 7000 < received[0].properties.MessageExpiryInterval <= 7200
    message = json.loads(received[0].payload)
    suite = WNMTestSuite(message)
    # Its schema is a download, so that one requirement is left out, and the schema's required keys are checked here.
    names = [name for name in dir(suite) if name.startswith("test_requirement") and not name.endswith("validation")]
    assert {getattr(suite, name)()["code"] for name in names} == {"PASSED"}
    assert message.keys() == {"id", "conformsTo", "type", "geometry", "properties", "links"}
    assert message["properties"].keys() >= {"pubtime", "datetime", "data_id", "metadata_id"}
    (link,) = message["links"]
    integrity = message["properties"]["integrity"]
    assert link["rel"] == "canonical" and link["href"].endswith("/quake/1/WEAK51/PAAQCAP.xml")
    assert data_verified(
        station.file(link["href"]).read_bytes(), link["length"], integrity["method"], integrity["value"]
    )


@pytest.mark.slow
def test_mqtts_checks_the_certificate_and_a_refusal_is_a_failure(station, tmp_path, monkeypatch):
    key, certificate = certificate_for("localhost", tmp_path)
    subprocess.run([program("mosquitto_passwd"), "-c", "-b", tmp_path / "users", "me", "hunter2"], check=True)
    (tmp_path / "rights").write_text("user me\ntopic read #\ntopic write open\n")
    settings = f"certfile {certificate}\nkeyfile {key}\npassword_file {tmp_path}/users\nacl_file {tmp_path}/rights"
    broker = Mosquitto(tmp_path, settings)
    station.configure(mqtt=[f"mqtts://me:${{WORD}}@127.0.0.1:{broker.port}/{topic}" for topic in ("open", "closed")])
    monkeypatch.setenv("WORD", "hunter2")
    with broker.up(lambda client: (client.tls_set(certificate), client.username_pw_set("me", "hunter2"))) as received:
        assert station.build(tex(), expect=1).stderr.count("certificate verify failed") == 2
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert (
            "closed: push failed, and is still owed: the broker says: Not authorized" in station.build(expect=1).stderr
        )
        assert [message.topic for message in eventually(lambda: received)] == ["open"]


@pytest.mark.parametrize(("status", "is_passed_over"), [(422, True), (403, True), (408, False), (429, False)])
def test_a_refused_statement_holds_back_no_warning(station, hook, status, is_passed_over):
    hook.refusals = {"PAAQ-1-small": status}
    station.build(tex(statement(), event="small"), tex(issued=at(5)), expect=int(not is_passed_over))
    assert hook.got == (["PAAQ-1-quake"] if is_passed_over else [])
    report = station.run("status", "--now", at(50).isoformat())
    assert (report.exit_code, f"refused PAAQ-1-small: HTTP status {status}" in report.stdout) == (1, is_passed_over)


def test_a_wrong_token_loses_no_message(station, hook):
    hook.answer = 401, {}, b""
    station.build(tex(), CANCEL, expect=1)
    hook.answer = 204, {}, b""
    station.build()
    assert hook.got == ["PAAQ-1-quake", "PAAQ-2-quake"]


def test_dead_receivers_show_before_the_first_alert(station, hook, tmp_path):
    broker = Mosquitto(tmp_path, "allow_anonymous true")
    dead = f"127.0.0.1:{free_port()}"
    station.configure(
        webhooks=[hook.url, f"http://{dead}/"], mqtt=[f"mqtt://127.0.0.1:{broker.port}/a", f"mqtt://{dead}/a"]
    )
    with broker.up() as received:
        station.build(expect=1)
    assert [bool(push["error"]) for push in station.health()["pushes"]] == [False, True, False, True]
    assert not hook.got and not received


@pytest.mark.slow
def test_mqtt_gets_each_word_of_an_authority_once(station, tmp_path):
    broker = Mosquitto(tmp_path, "allow_anonymous true")
    station.configure(coast=CURRY, authority=AUTHORITY, mqtt=[f"mqtt://127.0.0.1:{broker.port}/a"])
    with broker.up() as received:
        station.run("alert", "warning", "Go up.", "--yes")
        station.run("build")
        station.run("all-clear", "Go home.", "--yes")
        eventually(lambda: received and b"All-clear" in received[-1].payload)
    messages = [json.loads(each.payload) for each in received]
    assert [each["properties"]["title"].partition(" from ")[0] for each in messages] == ["Tsunami Warning", "All-clear"]
    assert all(station.file(each["links"][0]["href"]).stat().st_size == each["links"][0]["length"] for each in messages)
