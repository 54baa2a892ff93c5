import shutil
import subprocess
import threading
from dataclasses import replace

import pytest
from capvalidator import validate_cap_message
from lxml import etree
from signxml import CanonicalizationMethod, XMLSigner

from tests.support.bulletins import tex, tex_2
from tests.support.machine import CHECKOUT, program
from tests.support.station import Station, run
from tsunami_feed.signing.key_files import read_key_files
from tsunami_feed.signing.keys import as_pem, create_key, load_key
from tsunami_feed.signing.signatures import Signer


@pytest.fixture(scope="module", params=["1.1", "1.0"])
def published(request, tmp_path_factory, keys):
    station = Station(tmp_path_factory.mktemp("signed"), keys, profile=request.param)
    shutil.copytree(CHECKOUT / "examples", station.inbox / "examples")
    station.build(tex(), tex_2("Volcanic").replace(b">quake<", b">ash<"))
    return station


def messages(station):
    return [*station.site.rglob("*CAP.xml"), *station.site.rglob("ipaws-*.xml")]


def xmlsec1_accepts(path, certificate):
    command = [program("xmlsec1"), "--verify", "--trusted-pem", certificate, "--enabled-key-data", "x509", path]
    return subprocess.run(command, capture_output=True).returncode == 0


def verify(station, path):
    return run("verify", path, "--cert", station.site / "cap/certificate.cer")


def resigned(station, keys, change):
    data = change(station.file("events/PAAQ/2026/02/03/quake/1/WEAK51/PAAQCAP.xml").read_bytes())
    alert = etree.fromstring(data)
    alert.remove(alert[-1])
    return Signer(load_key(read_key_files(keys / "signing.key", keys / "signing.cer"))).sign([alert])[0]


@pytest.mark.slow
def test_every_message_verifies_until_one_character_changes(published, tmp_path):
    certificate = published.site / "cap/certificate.cer"
    changed = tmp_path / "changed.xml"
    assert len(messages(published)) > 30
    assert run("verify", *messages(published), "--cert", certificate).exit_code == 0
    for path in messages(published):
        assert validate_cap_message(path.read_bytes()).passed
        assert xmlsec1_accepts(path, certificate)
        changed.write_bytes(path.read_bytes().replace(b"<senderName>N", b"<senderName>M", 1))
        assert not validate_cap_message(changed.read_bytes()).passed
        assert not xmlsec1_accepts(changed, certificate)
        assert "FAILED signature" in verify(published, changed).stdout


def test_a_signed_message_has_the_bytes_that_signxml_gives(published, keys):
    key = load_key(read_key_files(keys / "signing.key", keys / "signing.cer"))
    key = replace(key, chain=key.chain * 2)  # as with an issuer's certificate
    reference = XMLSigner(c14n_algorithm=CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0)
    for path in messages(published):
        alert = etree.fromstring(path.read_bytes())
        alert.remove(alert[-1])
        alert.find("{*}info/{*}description").text += "\r\n</alert> & %s ñ \U0001f30a"
        theirs = reference.sign(alert, key=key.private_key, cert=[as_pem(each).decode() for each in key.chain])
        assert Signer(key).sign([alert]) == [etree.tostring(theirs, xml_declaration=True, encoding="UTF-8")]


def test_the_certificate_that_a_message_carries_is_not_trusted(published, tmp_path):
    create_key(tmp_path / "signing.key", tmp_path / "signing.cer")
    forged = tmp_path / "forged.xml"
    forged.write_bytes(resigned(published, tmp_path, lambda data: data))
    assert validate_cap_message(forged.read_bytes()).passed
    assert (verify(published, forged).exit_code, xmlsec1_accepts(forged, published.site / "cap/certificate.cer")) == (
        1,
        False,
    )


def wrapped(data):
    return (
        b'<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><status>Actual</status>'
        + data.split(b"?>")[1]
        + b"</alert>"
    )


@pytest.mark.parametrize(
    "change",
    [
        wrapped,
        lambda data: data.replace(b"</ds:Signature>", b"<ds:Object><info>forged</info></ds:Object></ds:Signature>"),
        lambda data: data[: data.index(b"<ds:Signature")] + b"</alert>",
        lambda data: data.replace(b"<alert", b"<!DOCTYPE alert [<!ENTITY x 'y'>]><alert"),
        lambda data: data[:200],
    ],
    ids=["wrapped", "hidden content", "unsigned", "doctype", "cut"],
)
def test_only_what_the_signature_covers_is_believed(published, tmp_path, change):
    path = tmp_path / "message.xml"
    path.write_bytes(change(messages(published)[0].read_bytes()))
    result = verify(published, path)
    assert (result.exit_code, "FAILED signature" in result.stdout) == (1, True)


def test_each_broken_rule_is_named(published, keys, tmp_path):
    def change(data):
        swaps = [
            (b"<event>Tsunami", b"<event>Flood"),
            (b"PAAQ-1-quake<", b"one<"),
            (b"<value>Warning", b"<value>Alarm"),
            (b"EventOriginTime", b"When"),
            (b"<urgency>Immediate</urgency>", b""),
            (b"<msgType>Alert", b"<msgType>Update"),
            (b"<scope>", b"<colour/><scope>"),
            (b"<expires>2026", b"<expires>2020"),
            (b">WEAK51<", b">Which<"),
        ]
        for old, new in swaps:
            data = data.replace(old, new)
        return data

    path = tmp_path / "message.xml"
    path.write_bytes(resigned(published, keys, change))
    named = {line.split("FAILED ")[1].split(":")[0] for line in verify(published, path).stdout.splitlines()}
    assert named == {
        "event", "identifier", "eventCode TsunamiSystemCategory", "EventOriginTime", "urgency", "references",
        "CAP 1.2", "expires", "product ID", "CMAMtext",
    }  # fmt: skip


def test_no_other_thread_builds_xml(station):
    """The race in lxml strikes about once in a thousand starts, so this watches for its cause."""
    modules = set()
    threading.setprofile(lambda frame, *_: modules.add(frame.f_globals.get("__name__", "")))
    try:
        station.build(tex())
    finally:
        threading.setprofile(None)
    assert "concurrent.futures.thread" in modules
    assert not {name for name in set(modules) if name.startswith(("signxml", "tsunami_feed.cap", "tsunami_feed.site"))}
