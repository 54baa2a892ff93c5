"""The signing key and its certificate: making, loading and replacing them."""

import logging
import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from tsunami_feed.disk import write_durably
from tsunami_feed.errors import StartError, cause_of

log = logging.getLogger(__name__)

KEY_BITS = 3072
FEWEST_KEY_BITS = 2048
LIFETIME = timedelta(days=3653)
NOTICE_DAYS = 30
PRIVATE = 0o600


@dataclass(frozen=True)
class SigningKey:
    private_key: rsa.RSAPrivateKey
    chain: tuple[x509.Certificate, ...]  # the key's own certificate, then any of its issuers'

    @property
    def certificate(self) -> x509.Certificate:
        return self.chain[0]

    def __reduce__(self) -> tuple[object, ...]:
        """Lets a worker process be handed this very key, whatever the files hold by then."""
        return _unpickle, (_private_pem(self.private_key), b"".join(map(as_pem, self.chain)))


def _unpickle(key_pem: bytes, chain_pem: bytes) -> SigningKey:
    key = serialization.load_pem_private_key(key_pem, None, unsafe_skip_rsa_key_validation=True)
    assert isinstance(key, rsa.RSAPrivateKey)
    return SigningKey(key, tuple(x509.load_pem_x509_certificates(chain_pem)))


def _private_pem(key: rsa.RSAPrivateKey) -> bytes:
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )


def as_pem(certificate: x509.Certificate) -> bytes:
    return certificate.public_bytes(serialization.Encoding.PEM)


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def days_left(certificate: x509.Certificate, now: datetime) -> int:
    return (certificate.not_valid_after_utc - now).days


def expiry_notice(certificate: x509.Certificate, now: datetime) -> str | None:
    days = days_left(certificate, now)
    end = f"{certificate.not_valid_after_utc:%Y-%m-%d}"
    if days < 0:
        return (
            f"THE SIGNING CERTIFICATE EXPIRED on {end}. Bulletins are still signed and published, "
            "but subscribers may refuse them. Run `tsunami-feed keys rotate`"
        )
    if days <= NOTICE_DAYS:
        return f"the signing certificate expires in {days} days, on {end}. Run `tsunami-feed keys rotate`"
    return None


def read_certificates(path: Path) -> list[x509.Certificate]:
    """PEM or DER. Only certificates are kept, so a key in the same file goes no further."""
    data = _read(path, "certificate")
    try:
        return x509.load_pem_x509_certificates(data) if b"-----" in data else [x509.load_der_x509_certificate(data)]
    except ValueError:
        raise StartError(f"{path}: not an X.509 certificate") from None


def load_key(key_path: Path, certificate_path: Path) -> SigningKey:
    _finish_writing(key_path, certificate_path)
    try:
        key = serialization.load_pem_private_key(_read(key_path, "signing key"), password=None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise StartError(f"{key_path}: not a PEM private key without a passphrase") from None
    if not isinstance(key, rsa.RSAPrivateKey) or key.key_size < FEWEST_KEY_BITS:
        raise StartError(f"{key_path}: the signing key must be RSA, of at least {FEWEST_KEY_BITS} bits")
    chain = sorted(read_certificates(certificate_path), key=lambda each: each.public_key() != key.public_key())
    if chain[0].public_key() != key.public_key():
        raise StartError(f"{key_path}: the key does not match the certificate {certificate_path}")
    _make_private(key_path)
    return SigningKey(key, tuple(chain))


def create_key(key_path: Path, certificate_path: Path) -> None:
    """Makes a key and a self-signed certificate. A pair that is there already is kept beside them."""
    key = rsa.generate_private_key(public_exponent=65537, key_size=KEY_BITS)
    now = datetime.now(UTC)
    for path in (key_path, certificate_path):
        if path.exists():
            write_durably(path.with_name(f"retired-{now:%Y%m%dT%H%M%S%fZ}-{path.name}"), path.read_bytes(), PRIVATE)
    write_durably(_pending(key_path), _private_pem(key), PRIVATE)
    write_durably(_pending(certificate_path), as_pem(_self_signed(key, now)))
    _finish_writing(key_path, certificate_path)


def _pending(path: Path) -> Path:
    return path.with_name(f".{path.name}.new")


def _finish_writing(key_path: Path, certificate_path: Path) -> None:
    """Two files cannot be replaced at once. A pending certificate means that the whole new pair is on disk."""
    if _pending(certificate_path).exists():
        for path in (key_path, certificate_path):
            if _pending(path).exists():
                _pending(path).replace(path)


def _self_signed(key: rsa.RSAPrivateKey, now: datetime) -> x509.Certificate:
    # Verifiers find a trusted certificate by its name, so no two of ours share one.
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, f"tsunami-feed signer {secrets.token_hex(4)}")])
    return (
        x509.CertificateBuilder()
        .subject_name(name)
        .issuer_name(name)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))  # for subscribers whose clocks are slow
        .not_valid_after(now + LIFETIME)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )


def _make_private(path: Path) -> None:
    if path.stat().st_mode & 0o077:
        try:
            path.chmod(PRIVATE)
            log.warning("%s: others could read this key; its mode is now 0600", path)
        except OSError as error:
            log.warning("%s: others can read this key, and its mode cannot be changed: %s", path, error.strerror)


def _read(path: Path, what: str) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise StartError(f"cannot read the {what}: {cause_of(error)}") from None
