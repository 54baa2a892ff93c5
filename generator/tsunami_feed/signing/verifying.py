"""Checks a message as a subscriber would."""

from collections.abc import Iterator
from datetime import datetime

from cryptography import x509
from lxml import etree
from signxml.verifier import SignatureConfiguration, VerifyResult, XMLVerifier

from tsunami_feed.cap import Element, Failure, broken_rules

DSIG = {"ds": "http://www.w3.org/2000/09/xmldsig#"}


class UnverifiedError(Exception):
    pass


def verify(message: bytes, certificate: x509.Certificate, now: datetime) -> Iterator[Failure]:
    """Each rule that fails. Only the given certificate is trusted, and only the signed content is read."""
    start = certificate.not_valid_before_utc
    end = certificate.not_valid_after_utc
    if not start <= now <= end:
        yield Failure("certificate", f"it is valid only from {start:%Y-%m-%d} to {end:%Y-%m-%d}")
    try:
        alert = _signed_content(message, certificate)
    except UnverifiedError as error:
        yield Failure("signature", str(error))
    else:
        yield from dict.fromkeys(broken_rules(alert))


def _signed_content(message: bytes, certificate: x509.Certificate) -> Element:
    try:
        root = etree.fromstring(message, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise UnverifiedError(f"the file is not XML: {error.msg}") from None
    if root.getroottree().docinfo.doctype:
        raise UnverifiedError("the file has a DOCTYPE, which no signature covers")
    signatures = root.findall(".//ds:Signature", DSIG)
    if not signatures:
        raise UnverifiedError("the message is not signed")
    # Otherwise a sound signature over one part could be wrapped in content that other readers would believe.
    covered = [reference.get("URI") for reference in signatures[0].iterfind(".//ds:Reference", DSIG)]
    if len(signatures) > 1 or signatures[0].getparent() is not root or covered != [""]:
        raise UnverifiedError("there must be one signature, and it must cover the whole message")
    if any(not str(part.tag).startswith(f"{{{DSIG['ds']}}}") for part in signatures[0].iter(etree.Element)):
        raise UnverifiedError("the signature element hides content that it does not cover")
    # The certificate's dates are a rule of their own, so that an expired one does not mask a forgery.
    expected = SignatureConfiguration(location="./", verification_time=certificate.not_valid_before_utc)
    try:
        result = XMLVerifier().verify(message, x509_cert=certificate, expect_config=expected)
    except Exception as error:  # signxml lets through the errors of lxml, cryptography and base64.
        raise UnverifiedError(f"the message was changed, or signed with another key ({error})") from None
    assert isinstance(result, VerifyResult) and result.signed_xml is not None
    return result.signed_xml
