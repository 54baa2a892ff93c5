import os
import socket
import time
from urllib.parse import parse_qs

import pytest

from tests.support.bulletins import just_now, segment, tex
from tests.support.machine import eventually, files_in
from tests.support.station import BASE_URL, web_server
from tsunami_feed.delivery import dispatch, targets

FOLDER = "events/PAAQ/2026/02/03/quake"


@pytest.mark.parametrize("kind", ["openssh", "s3"])
def test_an_outage_in_the_middle_of_an_event(station, request, kind):
    remote, mirror = request.getfixturevalue(kind), station.folder / "mirror"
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
        heads = {path: s3.client.head_object(Bucket=s3.bucket, Key=f"tsunami/{path}") for path in expected}
    assert {path: (head["ContentType"], head["CacheControl"]) for path, head in heads.items()} == expected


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
        openssh.trust(openssh.ssh / "id_ed25519.pub")
        assert "does not match" in station.build(tex(), expect=1).stderr
        (openssh.ssh / "known_hosts").unlink()
        assert "not in known_hosts" in station.build(expect=1).stderr
    assert not openssh.root.exists()


def test_only_changed_files_go_cap_first_and_feeds_last(station, monkeypatch):
    station.configure(deploy=["mirror"])
    station.build(tex())
    before, sent, send = files_in(station.site), [], targets.Target.send
    monkeypatch.setattr(targets.Target, "send", lambda self, path, *more: sent.append(path) or send(self, path, *more))
    station.build(tex(number=2))
    assert sorted(sent) == sorted(path for path, data in files_in(station.site).items() if before.get(path) != data)
    kinds = ["CAP" in path or "ipaws" in path for path in sent], ["feeds/" in path or "Atom" in path for path in sent]
    assert sent[0] == f"{FOLDER}/2/WEAK51/PAAQCAP.xml"
    assert not any(path.endswith(".html") for path in sent[kinds[1].index(True) :])
    assert not any(kinds[0][min(n for n, path in enumerate(sent) if path.endswith(".html")) :])


def test_deploy_sends_what_a_target_has_lost(station):
    station.configure(deploy=["mirror"])
    station.build(tex())
    (station.folder / "mirror" / FOLDER / "1/WEAK51/PAAQCAP.xml").unlink()
    assert station.run("deploy").exit_code == 0
    assert files_in(station.folder / "mirror") == files_in(station.site)


def test_a_target_that_hangs_holds_up_nothing(station, openssh, monkeypatch):
    with socket.create_server(("127.0.0.1", openssh.port)):  # It accepts, and never says a word.
        station.configure(deploy=[openssh.target, "mirror"])
        with station.watching():
            station.deliver(tex(issued=just_now()))
            eventually((station.folder / "mirror" / FOLDER / "index.html").exists)
        monkeypatch.setattr(dispatch, "HUNG_SECONDS", 3)
        assert "no answer" in station.build(tex(number=2), expect=1).stderr
    assert files_in(station.folder / "mirror") == files_in(station.site)


def test_the_hub_is_advertised_and_told_after_the_upload(station):
    told, state = {}, {"status": 204}

    def hub(request):
        form = parse_qs(request.rfile.read(int(request.headers["Content-Length"])).decode())
        path = form["hub.url"][0].removeprefix(BASE_URL)
        told[path] = form["hub.mode"], (station.folder / "mirror" / path).read_bytes()
        return state["status"], {}, b""

    with web_server(hub) as url:
        station.configure(deploy=["mirror"], websub_hub=url, mode="exercise")
        station.build()
        state["status"] = 500
        assert "HTTP status 500" in station.build(tex(), expect=1).stderr
        state["status"] = 204
        told.clear()
        station.build()
    assert station.xml("feeds/all.xml").find("link[@rel='hub']").get("href") == url
    assert told["feeds/all.xml"] == (["publish"], station.file("feeds/all.xml").read_bytes())
    assert "feeds/region/AK.xml" in told and "feeds/region/HI.xml" not in told


def test_a_file_that_is_no_longer_made_blocks_no_new_target(station):
    (station.folder / "crest.png").write_bytes(b"a picture")
    station.configure(operator={"logo": "crest.png"})
    station.build()
    (station.site / "assets/logo.png").unlink()
    station.configure(operator={}, deploy=["mirror"])
    station.build(tex())
    assert files_in(station.folder / "mirror") == files_in(station.site)
