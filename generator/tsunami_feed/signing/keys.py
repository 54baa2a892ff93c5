"""The signing key and its certificate: making, loading and replacing them."""

import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from tsunami_feed.disk import write_durably
from tsunami_feed.errors import StartError
from tsunami_feed.signing.key_files import PRIVATE, KeyFiles, finish_writing, pending, read

KEY_BITS = 3072
FEWEST_KEY_BITS = 2048
LIFETIME = timedelta(days=3653)


@dataclass(frozen=True)
class SigningKey:
    private_key: rsa.RSAPrivateKey
    chain: tuple[x509.Certificate, ...]  # the key's own certificate, then any of its issuers'

    @property
    def certificate(self) -> x509.Certificate:
        return self.chain[0]


def _private_pem(key: rsa.RSAPrivateKey) -> bytes:
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )


def as_pem(certificate: x509.Certificate) -> bytes:
    return certificate.public_bytes(serialization.Encoding.PEM)


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def read_certificates(path: Path) -> list[x509.Certificate]:
    return _certificates_in(read(path, "certificate"), path)


def _certificates_in(data: bytes, path: Path) -> list[x509.Certificate]:
    """Reads PEM or DER. Only certificates are kept, so a key in the same file goes no further."""
    try:
        return x509.load_pem_x509_certificates(data) if b"-----" in data else [x509.load_der_x509_certificate(data)]
    except ValueError:
        raise StartError(f"{path}: not an X.509 certificate") from None


def load_key(files: KeyFiles, *, was_checked: bool = False) -> SigningKey:
    """Raises StartError if it cannot sign. Proving its primes is slow, and is left out for files that were checked."""
    path = files.key_path
    try:
        key = serialization.load_pem_private_key(files.key, None, unsafe_skip_rsa_key_validation=was_checked)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise StartError(f"{path}: not a PEM private key without a passphrase") from None
    if not isinstance(key, rsa.RSAPrivateKey) or key.key_size < FEWEST_KEY_BITS:
        raise StartError(f"{path}: the signing key must be RSA, of at least {FEWEST_KEY_BITS} bits")
    certificates = _certificates_in(files.certificates, files.certificate_path)
    chain = sorted(certificates, key=lambda each: each.public_key() != key.public_key())
    if chain[0].public_key() != key.public_key():
        raise StartError(f"{path}: the key does not match the certificate {files.certificate_path}")
    return SigningKey(key, tuple(chain))


def create_key(key_path: Path, certificate_path: Path) -> None:
    """Makes a key and a self-signed certificate. A pair that is there already is kept beside them."""
    key = rsa.generate_private_key(public_exponent=65537, key_size=KEY_BITS)
    now = datetime.now(UTC)
    for path in (key_path, certificate_path):
        if path.exists():
            write_durably(path.with_name(f"retired-{now:%Y%m%dT%H%M%S%fZ}-{path.name}"), path.read_bytes(), PRIVATE)
    write_durably(pending(key_path), _private_pem(key), PRIVATE)
    write_durably(pending(certificate_path), as_pem(_self_signed(key, now)))
    finish_writing(key_path, certificate_path)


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
