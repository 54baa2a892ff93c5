import shutil
import subprocess
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from tests.support.bulletins import tex
from tests.support.machine import files_in, program
from tests.support.station import run
from tsunami_feed.signing.keys import as_pem, create_key, read_certificates

EVENT = "events/PAAQ/2026/02/03/quake"


def issue(station, days):
    """Has an authority certify the station's key, and returns the authority's own certificate."""
    authority = rsa.generate_private_key(65537, 2048)
    now = datetime.now(UTC)

    def certify(name, public_key, days):
        subject, issuer = (x509.Name.from_rfc4514_string(f"CN={each}") for each in (name, "Authority"))
        start = now - timedelta(days=400)
        end = now + timedelta(days=days, hours=1)
        builder = x509.CertificateBuilder(issuer, subject, public_key, x509.random_serial_number(), start, end)
        constraints = x509.BasicConstraints(ca=name == "Authority", path_length=None)
        return as_pem(builder.add_extension(constraints, critical=True).sign(authority, hashes.SHA256()))

    key_pem = (station.folder / "keys/signing.key").read_bytes()
    own = certify("Signer", serialization.load_pem_private_key(key_pem, None).public_key(), days)
    root = certify("Authority", authority.public_key(), 999)
    (station.folder / "keys/signing.cer").write_bytes(key_pem + root + own)
    return root


def test_the_key_is_rsa_3072_for_ten_years(tmp_path):
    create_key(tmp_path / "signing.key", tmp_path / "signing.cer")
    (certificate,) = read_certificates(tmp_path / "signing.cer")
    assert certificate.public_key().key_size == 3072
    assert (certificate.not_valid_after_utc - datetime.now(UTC)).days in (3652, 3653)


def test_a_key_that_is_lost_or_does_not_match_stops_the_start(station, tmp_path):
    create_key(tmp_path / "other.key", tmp_path / "other.cer")
    shutil.copy(tmp_path / "other.cer", station.folder / "keys/signing.cer")
    assert "does not match" in station.build(tex(), expect=2).stderr
    shutil.rmtree(station.folder / "keys")
    assert "cannot read the signing key" in station.build(expect=2).stderr
    assert not files_in(station.site)


def test_a_key_that_was_checked_is_checked_again_when_its_files_change(station, tmp_path):
    station.build()
    key, certificate = station.folder / "keys/signing.key", station.folder / "keys/signing.cer"
    sound = key.read_bytes()
    lines = sound.splitlines(keepends=True)
    key.write_bytes(b"".join([*lines[:20], lines[20].swapcase(), *lines[21:]]))  # within one of its primes
    assert "not a PEM private key" in station.build(expect=2).stderr
    key.write_bytes(sound)
    station.build()
    create_key(tmp_path / "other.key", certificate)
    assert "does not match" in station.build(expect=2).stderr


def test_a_ca_issued_certificate_bundled_with_its_key(station, tmp_path):
    (tmp_path / "authority.pem").write_bytes(issue(station, days=200))
    (station.folder / "keys/signing.key").chmod(0o644)
    station.build(tex())
    message = station.site / EVENT / "1/WEAK51/PAAQCAP.xml"
    subprocess.run([program("xmlsec1"), "--verify", "--trusted-pem", tmp_path / "authority.pem", message], check=True)
    assert run("verify", message, "--cert", station.site / "cap/certificate.cer").exit_code == 0
    assert not any(b"PRIVATE KEY" in data for data in files_in(station.site).values())
    assert (station.folder / "keys/signing.key").stat().st_mode & 0o777 == 0o600


def test_notice_is_given_from_30_days_and_an_expired_certificate_holds_nothing_back(station):
    for days, notice in ((31, ""), (30, "expires in 30 days"), (-2, "EXPIRED")):
        issue(station, days)
        station.deliver(tex(event=f"e{days}"))
        result = station.run("build")
        assert result.exit_code == 0 and notice in result.stderr and bool(result.stderr) == bool(notice)
        assert station.run("status").exit_code == bool(notice)
        assert f"PAAQ-1-e{days}" in station.identifiers()
    verdict = run("verify", station.site / "events/xml/PAAQCAP.xml", "--cert", station.site / "cap/certificate.cer")
    assert "FAILED certificate" in verdict.stdout and "signature" not in verdict.stdout


def test_old_messages_verify_after_a_rotation(station):
    station.build(tex())
    assert station.run("keys", "rotate").exit_code == 0
    shutil.rmtree(station.site)
    station.build(tex(number=2))
    certificates = list(station.site.glob("cap/certificate-*.cer"))
    for number, is_current in ((1, False), (2, True)):
        message = station.site / EVENT / f"{number}/WEAK51/PAAQCAP.xml"
        (match,) = [each for each in certificates if run("verify", message, "--cert", each).exit_code == 0]
        assert (match.read_bytes() == (station.site / "cap/certificate.cer").read_bytes()) == is_current
    assert {path.stat().st_mode & 0o777 for path in station.folder.glob("keys/*.key")} == {0o600}


def test_a_rotation_cut_off_between_its_two_files_is_finished(station, tmp_path):
    create_key(station.folder / "keys/signing.key", tmp_path / "new.cer")
    shutil.copy(tmp_path / "new.cer", station.folder / "keys/.signing.cer.new")
    station.build()
    assert (station.site / "cap/certificate.cer").read_bytes() == (tmp_path / "new.cer").read_bytes()
