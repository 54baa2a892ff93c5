import re
import shutil

import pytest
from click.testing import CliRunner

from tests.support.aggregators import Follower, levels_in
from tests.support.bulletins import KODIAK, OREGON, at, just_now, segment, tex
from tests.support.centre_site import LIST, gov_json
from tests.support.machine import eventually, files_in, free_port
from tests.support.messages import level, referred_to, zones
from tests.support.station import Station, run, web_server
from tests.support.texts import zoned_text
from tsunami_feed.cli import main
from tsunami_feed.cli.preview import preview
from tsunami_feed.config import load_config

FOLDER = "events/PAAQ/2026/02/03/quake"
REASON = "A drill <b>sent</b> by mistake"


def withdraw(station, identifier, minute=50, expect=0):
    result = station.run("withdraw", identifier, "--reason", REASON, "--yes", "--now", at(minute).isoformat())
    assert result.exit_code == expect, result.output
    return result


def in_effect(station):
    return {
        (each["level"], *each["zones"]) for alert in station.json("status.json")["alerts"] for each in alert["areas"]
    }


def test_a_drill_is_taken_back_everywhere_and_stays_away(station):
    station.configure(deploy=["public"])
    station.build(tex(), tex(product="WEAK61"))
    original = station.file(f"{FOLDER}/1/WEAK51/PAAQCAP.xml").read_bytes()
    assert "PAAQ-1-quake-WEAK61" in withdraw(station, "PAAQ-1-quake").stdout

    cancel = station.messages()[0]
    assert (cancel.findtext("msgType"), referred_to(cancel)) == ("Cancel", ["PAAQ-1-quake", "PAAQ-1-quake-WEAK61"])
    assert (level(cancel.find("info")), zones(cancel.find("info"))) == ("Cancellation", ["AKZ771", "AKZ772"])
    for name in ("ipaws-1.xml", "area-1.xml"):
        ending = station.xml(f"{FOLDER}/1/WEAK51/r2/{name}")
        assert ending.findtext("msgType") == "Cancel" and REASON in ending.findtext("info/description")
    for page in ("", "regions/AK/", f"{FOLDER}/", f"{FOLDER}/1/WEAK51/", f"{FOLDER}/1/WEAK51/r2/"):
        assert REASON in station.words(f"{page}index.html") and "not the warning center" in station.words(
            f"{page}index.html"
        )
    assert REASON in station.words(f"{FOLDER}/1/WEAK61/index.html")
    assert station.file(f"{FOLDER}/1/WEAK51/PAAQCAP.xml").read_bytes() == original
    assert files_in(station.folder / "public") == files_in(station.site)
    signed = station.site.glob(f"{FOLDER}/1/WEAK51/r2/[Pia]*[P1].xml")
    assert run("verify", *signed, "--cert", station.site / "cap/certificate.cer").stdout.count("OK") == 3

    station.build(tex(), tex(product="WEPA41"), tex(magnitude=8), now=at(50))
    assert not in_effect(station) and len(station.identifiers()) == 3
    before = files_in(station.site)
    shutil.rmtree(station.site)
    station.build(now=at(50))
    assert files_in(station.site) == before
    station.build(tex(number=2, issued=at(55)), now=at(55))
    assert in_effect(station) == {("Warning", "AKZ771", "AKZ772")}


@pytest.mark.parametrize(
    ("later", "withdrawn", "expected"),
    [
        (segment("Cancellation"), 2, {("Warning", "AKZ771", "AKZ772")}),
        (segment("Advisory", f"{KODIAK}-{OREGON}"), 2, {("Warning", "AKZ771", "AKZ772")}),
        (segment("Advisory", OREGON), 1, {("Advisory", "ORZ021", "ORZ022")}),
        (segment("Advisory"), 1, {("Advisory", "AKZ771", "AKZ772")}),
    ],
    ids=["a cancellation", "an update", "what is carried", "what was replaced"],
)
def test_it_is_as_if_the_bulletin_had_never_come(station, later, withdrawn, expected):
    follower = Follower()
    for bulletin in (tex(), tex(later, number=2)):
        station.build(bulletin)
        follower.take(station.messages("feeds/areas.xml"))
    withdraw(station, f"PAAQ-{withdrawn}-quake")
    follower.take(station.messages("feeds/areas.xml"))
    assert in_effect(station) == expected
    assert levels_in(follower.held.values()) == {("quake", zone): name for name, *each in expected for zone in each}
    restated = f"PAAQ-{3 - withdrawn}-quake-restated"
    assert station.identifiers("feeds/active.xml") == station.identifiers("events/xml/PAAQAtom.xml") == [restated]
    assert station.xml("events/xml/PAAQCAP.xml").findtext("identifier") == restated

    station.build(tex(segment("Cancellation", None, None), number=3), now=at(60))
    follower.take(station.messages("feeds/areas.xml"))
    assert restated in referred_to(station.messages()[0]) and not follower.held and not in_effect(station)


def test_it_asks_first_and_refuses_what_it_cannot_do(station):
    station.build(tex())
    arguments = ["withdraw", "PAAQ-1-quake", "--reason", "A drill", "-c", station.config, "--now", at(45).isoformat()]
    declined = CliRunner().invoke(main, list(map(str, arguments)), input="n\n")
    assert declined.exit_code == 1 and "afterwards: nothing" in declined.stdout
    station.build()
    assert in_effect(station)
    assert "no bulletin has this identifier" in withdraw(station, "PAAQ-9-quake", expect=2).stderr
    withdraw(station, "PAAQ-1-quake")
    assert "withdrawn already" in withdraw(station, "PAAQ-1-quake", expect=2).stderr
    assert "it is a withdrawal" in withdraw(station, "PAAQ-1-quake-withdrawn", expect=2).stderr


@pytest.mark.slow
def test_a_running_publisher_takes_it_and_pushes_it(station):
    pushed = []

    def hook(request):
        pushed.append(request.rfile.read(int(request.headers["Content-Length"])))
        return 204, {}, b""

    with web_server(hook) as url:
        station.configure(webhooks=[url])
        with station.watching():
            station.deliver(tex(issued=just_now(60)))
            eventually(lambda: pushed)
            assert station.run("withdraw", "PAAQ-1-quake", "--reason", "A drill", "--yes").exit_code == 0
            assert not in_effect(station)
            eventually(lambda: b"<msgType>Cancel<" in pushed[-1])


@pytest.mark.parametrize("had_it", [True, False])
def test_a_mirror_follows(station, tmp_path, keys, had_it):
    port = free_port()
    origin = Station(tmp_path / "origin", keys, base_url=f"http://127.0.0.1:{port}/")
    station.configure(sources=[f"http://127.0.0.1:{port}{LIST}"])
    origin.build(
        tex(),
        tex(segment("Cancellation"), number=2),
        tex(segment("Watch", OREGON), event="drill", product="WEPA41", origin=("2026-02-03T08:00:00Z", 44, -125)),
    )
    with preview(load_config(origin.config), port):
        if had_it:
            station.build()
        withdraw(origin, "PAAQ-2-quake")
        withdraw(origin, "PAAQ-1-drill")
        station.build(now=at(51))
    assert in_effect(station) == in_effect(origin) == {("Warning", "AKZ771", "AKZ772")}
    assert REASON in station.words("index.html")
    assert ("PAAQ-1-drill" in station.identifiers()) == had_it


@pytest.mark.parametrize("survivor", ["site", "inbox"])
@pytest.mark.parametrize("backup_has_the_alert", [True, False])
def test_it_stays_withdrawn_after_a_restore(station, survivor, backup_has_the_alert):
    station.build(*[zoned_text()] * backup_has_the_alert)
    station.run("backup", station.folder / "backup")
    station.build(zoned_text())
    withdraw(station, "PAAQ-1-ntwc202602030955")
    signed = {path: data for path, data in files_in(station.site).items() if re.search(r"/1/WEPA41/.*\.xml", path)}
    shutil.rmtree(station.folder / "state")
    (station.folder / "state").mkdir()
    shutil.copy(station.folder / "backup", station.folder / "state/ledger.sqlite3")
    shutil.rmtree(station.inbox / "withdrawals" if survivor == "site" else station.site)
    station.build(now=at(55))
    assert not in_effect(station) and REASON in station.words("index.html")
    if survivor == "site" or backup_has_the_alert:
        assert signed.items() <= files_in(station.site).items()


def test_all_that_is_signed_passes_verify(station):
    bare = re.sub(rb"<(depth|AWIPSID|locationName|originTime)\b.*\n", b"", tex(event="bare", product="WEHW40"))
    station.build(zoned_text(), bare, gov_json(event="thin", product="WEXX30", eventDepth="", eventMagnitudeType=""))
    for identifier in station.identifiers():
        withdraw(station, identifier)
    signed = [path for path in station.site.glob("events/P*/**/*.xml") if not path.name.endswith("TEX.xml")]
    result = run("verify", *signed, "--cert", station.site / "cap/certificate.cer")
    assert result.exit_code == 0 and len(signed) == 18, result.output
