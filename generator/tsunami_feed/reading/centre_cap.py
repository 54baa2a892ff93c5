"""Tells whether a CAP message is a centre's alert. It lacks too much to be published, but shows that one exists."""

import re
from contextlib import suppress

from tsunami_feed.model import PRODUCTS, BulletinRef
from tsunami_feed.reading.tex.document import opening_text
from tsunami_feed.reading.tex.times import read_time

IDENTIFIER = re.compile(r"(PAAQ|PHEB)-(\d{1,9})-([\w-]{1,64}?)(?:-[A-Z]{4}\d\d)?(?:-r\d++)?(?:-area-\d++)?")
CENTRE = re.compile(r"(?P<PAAQ>\bPAAQ\b|(?:National|Alaska) Tsunami Warning)|(?P<PHEB>\bPHEB\b|Pacific Tsunami Warn)")
PRODUCT = re.compile(r"\bWE[A-Z]{2}\d\d\b")
ALERT = re.compile(r"(?:tsunami )?(?:warning|advisory|watch|threat)(?: message)?", re.IGNORECASE)
THREAT = re.compile(r"(?<!FINAL )(?<!NO )TSUNAMI THREAT MESSAGE|TsunamiThreatLevel<.{0,40}?value>(?!less)", re.DOTALL)


def alert_in_cap(message: str) -> BulletinRef | None:
    """The bulletin that it stands for, if it is a real warning, advisory, watch or threat."""
    centre = CENTRE.search(message)
    names = [*_values("event", message), *_values("value", message)]
    is_an_alert = any(map(ALERT.fullmatch, names)) or THREAT.search(message)
    is_live = _value("status", message) == "Actual" and _value("msgType", message) != "Cancel"
    if not (centre and is_an_alert and is_live and "tsunami" in message.lower()):
        return None
    identifier = IDENTIFIER.fullmatch(_value("identifier", message))
    issued = None
    with suppress(ValueError):
        issued = read_time(_value("sent", message))
    return BulletinRef(
        centre=identifier[1] if identifier else centre.lastgroup or "",
        product=next((code for code in PRODUCT.findall(message) if code in PRODUCTS), ""),
        number=int(identifier[2]) if identifier else None,
        issued=issued,
        event_id=identifier[3] if identifier else "",
    )


def sender_of(cap: bytes) -> str:
    """The sender that a CAP file names. It works on a broken file too."""
    return _value("sender", opening_text(cap))


def is_a_centres(cap: bytes) -> bool:
    """Whether a CAP file says at its top that it is from a warning centre."""
    top = re.split(r"<(?:\w++:)?(?:headline|description|instruction)>", opening_text(cap), maxsplit=1)[0]
    return bool(CENTRE.search(top) or re.search(r"[np]twc", sender_of(cap), re.IGNORECASE))


def _values(name: str, message: str) -> list[str]:
    return [value.strip() for value in re.findall(rf"<(?:\w++:)?{name}>([^<]*+)", message)]


def _value(name: str, message: str) -> str:
    return next(iter(_values(name, message)), "")
