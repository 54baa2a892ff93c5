"""Signs messages in the one form that xmlsec1, Java's XMLDSig and WMO's capvalidator all accept."""

from base64 import b64encode
from collections.abc import Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from copy import deepcopy
from typing import Any, cast

from cryptography.hazmat.primitives.asymmetric.rsa import RSAPrivateKey
from lxml import etree
from signxml.algorithms import CanonicalizationMethod, DigestAlgorithm, SignatureMethod
from signxml.signer import XMLSigner

from tsunami_feed.cap import Element
from tsunami_feed.signing.keys import SigningKey, as_pem

DSIG = {"ds": "http://www.w3.org/2000/09/xmldsig#"}


class Signer:
    """RSA runs on other threads while the next message is composed. The XML must stay on the caller's.

    In lxml, a thread that builds elements shares the main thread's table of names, unlocked, and parses can go wrong.
    """

    def __init__(self, key: SigningKey) -> None:
        self._key = key
        self._chain = [as_pem(certificate).decode() for certificate in key.chain]
        self._threads = ThreadPoolExecutor(2)

    def sign(self, alerts: Iterable[Element]) -> list[bytes]:
        """These bytes are stored and served as they are: even indenting them would break the signature."""
        begun = list(map(self._begin, alerts))
        return [_finish(message, signature.result()) for message, signature in begun]

    def _begin(self, alert: Element) -> tuple[Element, Future[bytes]]:
        signer = _SignerOfWholeMessages(
            signature_algorithm=SignatureMethod.RSA_SHA256,
            digest_algorithm=DigestAlgorithm.SHA256,
            c14n_algorithm=CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0,
        )
        key = _KeyInTheBackground(self._key.private_key, self._threads)
        return signer.sign(alert, key=cast(RSAPrivateKey, key), cert=self._chain), key.signature


class _SignerOfWholeMessages(XMLSigner):
    def get_root(self, data: Element) -> Element:
        """signxml copies by writing and parsing, for the namespaces of an element's parents. A message has none."""
        return deepcopy(data)


class _KeyInTheBackground:
    """Starts the signature that signxml asks for, and leaves its place in the message empty."""

    signature: Future[bytes]

    def __init__(self, key: RSAPrivateKey, threads: Executor) -> None:
        self._key = key
        self._threads = threads

    def sign(self, *arguments: Any, **named: Any) -> bytes:
        self.signature = self._threads.submit(self._key.sign, *arguments, **named)
        return b""


def _finish(message: Element, signature: bytes) -> bytes:
    (value,) = message.findall("ds:Signature/ds:SignatureValue", DSIG)
    value.text = b64encode(signature).decode()
    return etree.tostring(message, xml_declaration=True, encoding="UTF-8")
