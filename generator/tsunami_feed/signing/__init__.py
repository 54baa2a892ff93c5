"""The signing key, and making and checking signatures."""

from tsunami_feed.signing.keys import (
    SigningKey,
    as_pem,
    create_key,
    days_left,
    expiry_notice,
    fingerprint,
    load_key,
    read_certificates,
)
from tsunami_feed.signing.signatures import Signer
from tsunami_feed.signing.verifying import verify

__all__ = [
    "Signer",
    "SigningKey",
    "as_pem",
    "create_key",
    "days_left",
    "expiry_notice",
    "fingerprint",
    "load_key",
    "read_certificates",
    "verify",
]
