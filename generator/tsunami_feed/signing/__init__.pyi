from .expiry import days_left as days_left, expiry_notice as expiry_notice
from .key_files import KeyFiles as KeyFiles, read_key_files as read_key_files
from .keys import (
    SigningKey as SigningKey,
    as_pem as as_pem,
    create_key as create_key,
    fingerprint as fingerprint,
    load_key as load_key,
    read_certificates as read_certificates,
)
from .seals import sealed as sealed, unsealed as unsealed
from .signatures import Signer as Signer
from .verifying import verify as verify
