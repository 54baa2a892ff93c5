"""Signs a message in the one form that xmlsec1, Java's XMLDSig and WMO's capvalidator all accept."""

from lxml import etree
from signxml.algorithms import CanonicalizationMethod, DigestAlgorithm, SignatureMethod
from signxml.signer import XMLSigner

from tsunami_feed.cap import Element
from tsunami_feed.signing.keys import SigningKey


def sign(alert: Element, key: SigningKey) -> bytes:
    """These bytes are stored and served as they are: even indenting them would break the signature."""
    signer = XMLSigner(
        signature_algorithm=SignatureMethod.RSA_SHA256,
        digest_algorithm=DigestAlgorithm.SHA256,
        c14n_algorithm=CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0,
    )
    signed = signer.sign(alert, key=key.private_key, cert=list(key.chain))
    return etree.tostring(signed, xml_declaration=True, encoding="UTF-8")
