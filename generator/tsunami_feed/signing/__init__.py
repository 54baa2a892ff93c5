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
from tsunami_feed.signing.signatures import sign
from tsunami_feed.signing.verifying import verify

__all__ = [
    "SigningKey", "as_pem", "create_key", "days_left", "expiry_notice", "fingerprint", "load_key", "read_certificates",
    "sign", "verify",
]  # fmt: skip
