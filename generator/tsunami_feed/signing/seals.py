"""Signed files that are not XML: an RSA-SHA256 signature in base64 on the first line, and then what it signs."""

from base64 import b64decode, b64encode
from collections.abc import Iterable
from contextlib import suppress

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.asymmetric.padding import PKCS1v15
from cryptography.hazmat.primitives.hashes import SHA256

from tsunami_feed.signing.keys import SigningKey


def sealed(content: bytes, key: SigningKey) -> bytes:
    return b64encode(key.private_key.sign(content, PKCS1v15(), SHA256())) + b"\n" + content


def unsealed(data: bytes, certificates: Iterable[bytes]) -> bytes | None:
    """The content, if it is signed under one of these PEM certificates, however old."""
    signature, _, content = data.partition(b"\n")
    for key in (x509.load_pem_x509_certificate(pem).public_key() for pem in certificates):
        with suppress(InvalidSignature, ValueError):
            if isinstance(key, rsa.RSAPublicKey):
                key.verify(b64decode(signature), content, PKCS1v15(), SHA256())
                return content
    return None
