import asyncio
import json
import os
import re
import socket
import subprocess
import time
from urllib.parse import parse_qs

import pytest

from tests.support.bulletins import at, just_now, segment, statement, tex, threat
from tests.support.machine import eventually, files_in, program
from tests.support.station import BASE_URL, web_server
from tsunami_feed.delivery import Dispatcher, hub, sender
from tsunami_feed.delivery.targets import folder, target_for
from tsunami_feed.delivery.targets.target import File, Progress

FOLDER = "events/PAAQ/2026/02/03/quake"


@pytest.mark.parametrize("kind", ["openssh", "s3"])
def test_an_outage_in_the_middle_of_an_event(station, request, kind):
    remote = request.getfixturevalue(kind)
    mirror = station.folder / "mirror"
    station.configure(deploy=[remote.target, "mirror"], mode="exercise")

    def remote_has(number):
        return eventually(lambda: f"/quake/{number}/".encode() in (remote.read("feeds/all.xml") or b""), 90)

    with station.watching() as watch:
        with remote.up():
            station.deliver(tex())
            remote_has(1)
        station.deliver(tex(number=2))
        eventually((mirror / FOLDER / "2/WEAK51/PAAQCAP.xml").exists)
        eventually(lambda: station.health()["deploy"][0]["error"])
        assert station.run("status").exit_code == 1
        with remote.up():
            remote_has(2)
            eventually(lambda: station.health()["ok"])
        station.deliver(tex(segment("Cancellation"), number=3))
        eventually(lambda: len(station.identifiers()) == 3)
    with remote.up():
        station.build()
        assert remote.files() == files_in(station.site) == files_in(mirror)
        assert station.run("deploy").exit_code == 0
    assert "hunter2" not in watch.log()


def test_s3_objects_have_their_headers(station, s3):
    station.configure(deploy=[s3.target], mode="exercise")
    expected = {
        f"{FOLDER}/1/WEAK51/PAAQCAP.xml": ("application/cap+xml", "public, max-age=31536000, immutable"),
        f"{FOLDER}/1/WEAK51/index.html": ("text/html; charset=utf-8", "public, max-age=5"),
        "events/xml/PAAQCAP.xml": ("application/cap+xml", "public, max-age=5"),
        "events/xml/PAAQAtom.xml": ("application/atom+xml", "public, max-age=5"),
        "feeds/active.geojson": ("application/geo+json", "public, max-age=5"),
    }
    with s3.up():
        station.build(tex())
        heads = {path: s3.headers(path) for path in expected}
    assert {path: (head["content-type"], head["cache-control"]) for path, head in heads.items()} == expected


def test_sftp_keeps_each_version_a_second_after_the_last(station, openssh):
    station.configure(deploy=[openssh.target], mode="exercise")
    with openssh.up():
        station.build(tex())
        ahead = int(time.time()) + 100  # as after a burst
        os.utime(station.site / "feeds/all.xml", (ahead, ahead))
        station.build(tex(number=2))
    assert (openssh.root / "feeds/all.xml").stat().st_mtime == ahead + 1


def test_sftp_refuses_an_unknown_or_changed_host_key(station, openssh):
    station.configure(deploy=[openssh.target])
    with openssh.up():
        openssh.trust(openssh.root.parent / "authorized")
        assert "does not match" in station.build(tex(), expect=1).stderr
        (openssh.ssh / "known_hosts").unlink()
        assert "not in known_hosts" in station.build(expect=1).stderr
    assert not openssh.root.exists()


@pytest.fixture
def landings(station, monkeypatch):
    """The path and bytes of each file that reaches a folder target, in order."""
    station.configure(deploy=["mirror"])
    landed = []
    replace = folder.replace_whole

    def note(path, data, *more):
        landed.append((path.partition("/mirror/")[2], data))
        replace(path, data, *more)

    monkeypatch.setattr(folder, "replace_whole", note)
    return landed


def test_only_changed_files_go_the_least_that_shows_the_warning_first_and_status_last(station, landings):
    station.build(tex())
    before = files_in(station.site)
    landings.clear()
    station.build(tex(number=2))
    sent = [path for path, _ in landings]
    assert sorted(sent) == sorted(path for path, data in files_in(station.site).items() if before.get(path) != data)
    least = [f"{FOLDER}/2/WEAK51/{name}" for name in ("PAAQCAP.xml", "WEAK51.txt", "index.html")]
    assert set(sent[:5]) == {*least, f"{FOLDER}/index.html", "standby/0/2.bin"}
    assert set(sent[5:7]) == {"feeds/active.xml", "index.html"}
    assert sent.index(f"{FOLDER}/2/WEAK51/PAAQTEX.xml") < sent.index("events/js/previous.js")
    assert sent[-1].endswith("status.json")


def test_a_new_target_shows_the_alert_first_and_then_the_archive_newest_first(station, landings):
    old = [tex(statement(), event=f"e{n}", issued=at(-100 * n)) for n in range(1, 61)]
    station.build(
        tex(issued=at(-900)), tex(segment("Cancellation", "AKZ771"), number=2, issued=at(-880)), *old, now=at(-870)
    )
    sent = [path for path, _ in landings]
    for path, data in landings:
        if path in ("feeds/active.xml", "status.json", "index.html"):
            linked = set(re.findall(r'(events/PAAQ/[\d/]+/quake/[^"<#]+)', data.decode()))
            assert linked and linked <= set(sent[: sent.index(path)])
    assert (
        max(map(sent.index, ["index.html", "regions/AK/index.html", "feeds/all.xml"])) < sent.index("status.json") < 100
    )
    events = [int(match[1]) for path in sent if (match := re.search(r"/e(\d+)/1/WEAK51/PAAQCAP", path))]
    assert events == list(range(1, 61)) and sent.index("status.json") < sent.index("regions/ME/index.html")


@pytest.mark.parametrize("kind", ["openssh", "s3"])
def test_a_warning_overtakes_a_backlog(station, request, kind):
    remote = request.getfixturevalue(kind)
    station.configure(mode="exercise")
    station.build(*(tex(statement(), event=f"e{n}", issued=at(-100 * n)) for n in range(1, 151)))
    station.configure(deploy=[remote.target])
    remote.relay.round_trip = 0.2
    with remote.up(), station.watching() as watch:
        eventually(lambda: remote.read("status.json"))
        station.deliver(tex())
        eventually(lambda: json.loads(remote.read("status.json"))["level"] == "Warning")
        assert b"/quake/1/" in remote.read("feeds/active.xml") and remote.read(f"{FOLDER}/1/WEAK51/index.html")
        assert not any("/e150/" in path for path in remote.files())
        eventually(lambda: re.search(rf"PAAQ-1-quake: public on {remote.target} \(\d+ ms\)", watch.log()))
        assert eventually(lambda: station.health()["deploy"][0]["time_to_public_ms"]) > 400


def test_one_connection_is_kept_and_replaced_when_it_is_cut_or_goes_silent(station, openssh):
    station.configure(deploy=[openssh.target], mode="exercise")
    with openssh.up(), station.watching() as watch:
        for number, harm in enumerate([None, None, openssh.relay.cut, openssh.relay.freeze], start=1):
            eventually(lambda: not station.health()["deploy"][0]["files_owed"])
            if harm:
                harm()
            station.deliver(tex(number=number))
            eventually(lambda wanted=f"/quake/{number}/": wanted.encode() in openssh.read("feeds/all.xml"))
            assert openssh.relay.connections == max(number - 1, 1)
    assert "error" not in watch.log()


def test_sftp_uses_the_agent_and_ssh_config(station, openssh, tmp_path, monkeypatch):
    key = (openssh.ssh / "id_ed25519").rename(tmp_path / "key")
    hosts = (openssh.ssh / "known_hosts").rename(tmp_path / "hosts")
    settings = f"Host web\n HostName 127.0.0.1\n Port {openssh.relay.port}\n"
    station.configure(deploy=[f"sftp://web{openssh.root}"], mode="exercise")
    with openssh.up():
        (openssh.ssh / "config").write_text(f"{settings} IdentityFile {key}\n UserKnownHostsFile none\n")
        assert "not in known_hosts" in station.build(expect=1).stderr
        (openssh.ssh / "config").write_text(f"{settings} IdentityFile {key}\n UserKnownHostsFile {hosts}\n")
        station.build()
        (openssh.ssh / "config").write_text(f"{settings} UserKnownHostsFile {hosts}\n")
        station.build(tex(), expect=1)
        monkeypatch.setenv("SSH_AUTH_SOCK", str(tmp_path / "agent"))
        with subprocess.Popen(
            [program("ssh-agent"), "-D", "-a", tmp_path / "agent"], stdout=subprocess.DEVNULL
        ) as agent:
            try:
                eventually((tmp_path / "agent").exists)
                subprocess.run([program("ssh-add"), "-q", key], check=True)
                station.build()
            finally:
                agent.terminate()
    assert openssh.files() == files_in(station.site)


def test_a_version_that_landed_unrecorded_is_not_taken_for_the_one_before(station, landings, monkeypatch):
    station.build()
    station.deliver(tex(segment("Unknown")), name="bad.xml")
    with monkeypatch.context() as patch:
        patch.setattr("tsunami_feed.ledger.uploads.Uploads.sent", None)
        station.build(expect=1)
    (station.inbox / "bad.xml").unlink()
    station.build()
    assert files_in(station.folder / "mirror") == files_in(station.site)


def test_deploy_sends_what_a_target_has_lost(station):
    station.configure(deploy=["mirror"])
    station.build(tex())
    (station.folder / "mirror" / FOLDER / "1/WEAK51/PAAQCAP.xml").unlink()
    assert station.run("deploy").exit_code == 0
    assert files_in(station.folder / "mirror") == files_in(station.site)


def test_a_target_that_hangs_holds_up_nothing(station, openssh, monkeypatch):
    with socket.create_server(("127.0.0.1", openssh.relay.port)):  # It accepts, and never says a word.
        station.configure(deploy=[openssh.target, "mirror"])
        with station.watching():
            station.deliver(tex(issued=just_now()))
            eventually((station.folder / "mirror" / FOLDER / "index.html").exists)
        monkeypatch.setattr(sender, "HUNG_SECONDS", 3)
        assert "no answer" in station.build(tex(number=2), expect=1).stderr
    assert files_in(station.folder / "mirror") == files_in(station.site)


def test_the_hub_is_advertised_and_told_after_the_upload_and_again(station, monkeypatch):
    monkeypatch.setattr(hub, "SECONDS_UNTIL_AGAIN", 0.1)
    told = {}
    state = {"status": 204}

    def answer(request):
        form = parse_qs(request.rfile.read(int(request.headers["Content-Length"])).decode())
        path = form["hub.url"][0].removeprefix(BASE_URL)
        told.setdefault(path, []).append((form["hub.mode"], (station.folder / "mirror" / path).read_bytes()))
        return state["status"], {}, b""

    with web_server(answer) as url:
        station.configure(deploy=["mirror"], websub_hub=url, mode="exercise")
        station.build()
        state["status"] = 500
        assert "HTTP status 500" in station.build(tex(), expect=1).stderr
        state["status"] = 204
        told.clear()
        station.build()
    assert station.xml("feeds/all.xml").find("link[@rel='hub']").get("href") == url
    assert told["feeds/all.xml"] == 2 * [(["publish"], station.file("feeds/all.xml").read_bytes())]
    assert "feeds/region/AK.xml" in told and "feeds/region/HI.xml" not in told


def test_a_file_that_is_no_longer_made_blocks_no_new_target(station):
    (station.folder / "crest.png").write_bytes(b"a picture")
    station.configure(operator={"logo": "crest.png"})
    station.build()
    (station.site / "assets/logo.png").unlink()
    station.configure(operator={}, deploy=["mirror"])
    station.build(tex())
    assert files_in(station.folder / "mirror") == files_in(station.site)


def test_sftp_passes_over_what_ssh_does_and_outwits_the_umask(station, openssh):
    openssh.config.write_text(openssh.config.read_text().replace("internal-sftp", "internal-sftp -u 027"))
    (openssh.ssh / "config").write_text(f"IdentityFile {openssh.ssh}/gone\nIdentityFile {openssh.ssh}/id_ed25519\n")
    known = openssh.ssh / "known_hosts"
    known.write_bytes(b"half-a-line\n@odd marker here\n|1|bad hash x\n\xff\n" + known.read_bytes())
    station.configure(deploy=[openssh.target], mode="exercise")
    with openssh.up():
        station.build(tex())
    assert {path.stat().st_mode & 0o777 for path in (openssh.root, *openssh.root.rglob("*"))} == {0o644, 0o755}


@pytest.mark.parametrize(("kind", "bits_a_second"), [("openssh", 400_000), ("s3", 1_000_000)])
def test_a_link_that_is_slower_than_the_time_limit_still_gets_each_file_once(
    station, request, monkeypatch, kind, bits_a_second
):
    remote = request.getfixturevalue(kind)
    station.configure(deploy=[remote.target], mode="exercise")
    with remote.up():
        station.build()
        before = files_in(station.site)
        remote.relay.bytes_sent = 0
        remote.relay.bits_a_second = bits_a_second
        monkeypatch.setattr(sender, "HUNG_SECONDS", 3)
        station.build(tex(threat("CHILE", "JAPAN", "MEXICO"), product="WEPA40"), tex())
        assert remote.files() == files_in(station.site)
    changed = [data for path, data in files_in(station.site).items() if before.get(path) != data]
    assert 3 * bits_a_second / 8 < remote.relay.bytes_sent < sum(len(data) + 1500 for data in changed)


def test_a_real_bucket_serves_plain_bodies_over_https(station, seaweed):
    station.configure(deploy=[seaweed.target], mode="exercise")
    with seaweed.up() as client:
        station.build(tex())
        for path in ("feeds/all.xml", "index.html", f"{FOLDER}/1/WEAK51/PAAQCAP.xml"):
            response = client.get(f"/alerts/tsunami/{path}", headers={"Accept-Encoding": "identity"})
            assert (response.content, response.headers.get("Content-Encoding")) == (
                station.file(path).read_bytes(),
                None,
            )


def test_a_key_gets_a_second_of_its_own_and_a_429_is_only_a_pause(s3, monkeypatch):
    taken = []
    refusals = iter(range(3))

    def bucket(request):
        body = request.rfile.read(int(request.headers["Content-Length"]))
        if request.path.endswith("busy") and next(refusals, None) is not None:
            return 429, {}, b"<Error><Code>TooManyRequests</Code></Error>"
        taken.append((body, int(time.time())))
        return 200, {}, b""

    async def put_each(*files):
        target = target_for(s3.target)
        await target.open()
        for path, data in files:
            await target.put([[File(path, data, b"", 0)]], Progress(lambda file: None, lambda unseen: None))
        await target.close()

    with web_server(bucket) as url:
        monkeypatch.setenv("AWS_ENDPOINT_URL", url)
        asyncio.run(put_each(("feed", b"1"), ("feed", b"2"), ("busy", b"3")))
    assert [body for body, _ in taken] == [b"1", b"2", b"3"] and taken[0][1] < taken[1][1]


def test_a_lost_file_of_an_alert_is_back_before_the_feed_is_uploaded(station, monkeypatch):
    station.build(tex())
    (station.site / FOLDER / "1/WEAK51/index.html").unlink()
    station.configure(deploy=["mirror"], mode="live")
    there_at_the_start = []

    def start(dispatcher):
        there_at_the_start.append((station.site / FOLDER / "1/WEAK51/index.html").exists())
        raise KeyboardInterrupt

    monkeypatch.setattr(Dispatcher, "start", start)
    station.run("watch")
    assert there_at_the_start == [True]
