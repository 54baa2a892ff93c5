"""Signs messages in the one form that xmlsec1, Java's XMLDSig and WMO's capvalidator all accept.

The form is enveloped, with RSA-SHA256, exclusive C14N and the certificate. Only two values differ from one signature to
the next, so the rest is made once. A test holds the bytes to those of signxml, which takes as long again as RSA does.
"""

from base64 import b64encode
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256

from cryptography import x509
from cryptography.hazmat.primitives.asymmetric.padding import PKCS1v15
from cryptography.hazmat.primitives.hashes import SHA256
from lxml import etree

from tsunami_feed.cap import Element
from tsunami_feed.signing.keys import SigningKey, as_pem

SIGNATURE = b'<ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#">%s</ds:Signature>'
SIGNED_INFO = (
    b"<ds:SignedInfo>"
    b'<ds:CanonicalizationMethod Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>'
    b'<ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"/>'
    b'<ds:Reference URI="">'
    b"<ds:Transforms>"
    b'<ds:Transform Algorithm="http://www.w3.org/2000/09/xmldsig#enveloped-signature"/>'
    b'<ds:Transform Algorithm="http://www.w3.org/2001/10/xml-exc-c14n#"/>'
    b"</ds:Transforms>"
    b'<ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>'
    b"<ds:DigestValue>%s</ds:DigestValue>"
    b"</ds:Reference>"
    b"</ds:SignedInfo>"
)
SIGNATURE_VALUE = b"<ds:SignatureValue>%s</ds:SignatureValue>"
KEY_INFO = b"<ds:KeyInfo><ds:X509Data>%s</ds:X509Data></ds:KeyInfo>"
CERTIFICATE = b"<ds:X509Certificate>%s</ds:X509Certificate>"


class Signer:
    """RSA runs on other threads while the next message is composed. The XML must stay on the caller's.

    In lxml, a thread that builds elements shares the main thread's table of names, unlocked, and parses can go wrong.
    """

    def __init__(self, key: SigningKey) -> None:
        self._private_key = key.private_key
        self._key_info = KEY_INFO % b"".join(CERTIFICATE % _as_base64(each) for each in key.chain)
        self._canonical_signed_info = _canonical(etree.fromstring(SIGNATURE % SIGNED_INFO)[0])
        self._threads = ThreadPoolExecutor(2)

    def sign(self, alerts: Iterable[Element]) -> list[bytes]:
        """These bytes are stored and served as they are: even indenting them would break the signature."""
        begun = [(alert, self._threads.submit(self._signature_for, _canonical(alert))) for alert in alerts]
        return [_with_signature(alert, signature.result()) for alert, signature in begun]

    def _signature_for(self, canonical_alert: bytes) -> bytes:
        digest = b64encode(sha256(canonical_alert).digest())
        value = self._private_key.sign(self._canonical_signed_info % digest, PKCS1v15(), SHA256())
        return SIGNATURE % (SIGNED_INFO % digest + SIGNATURE_VALUE % b64encode(value) + self._key_info)


def _canonical(element: Element) -> bytes:
    return etree.tostring(element, method="c14n", exclusive=True, with_comments=False)


def _as_base64(certificate: x509.Certificate) -> bytes:
    _begin, *lines, _end = as_pem(certificate).splitlines(keepends=True)
    return b"".join(lines)


def _with_signature(alert: Element, signature: bytes) -> bytes:
    """It is the alert's last child."""
    body, opening, end_tag = etree.tostring(alert, xml_declaration=True, encoding="UTF-8").rpartition(b"</")
    return body + signature + opening + end_tag
