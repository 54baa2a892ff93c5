"""Writes TEX, for the formats that are turned into it."""

import re
from html import escape

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
EVENT_ID = re.compile(rb"(?<=<TWCEventID>)[^<]*+")


def document(bulletin: str, sites: str, *, made_from: str) -> bytes:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f"<!-- Derived from the {made_from}. The centre did not write this file. -->\n"
        '<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">\n'
        f"<TWCBulletin>\n{bulletin}</TWCBulletin>\n"
        f"<tsunamiInformation>\n{sites}</tsunamiInformation>\n</tsunamiEvent>\n"
    ).encode()


def element(name: str, text: str, **attributes: str) -> str:
    """Nothing, if it has no text."""
    return f"<{name}{_attributes(attributes)}>{safe(text)}</{name}>\n" if text else ""


def group(name: str, *children: str, **attributes: str) -> str:
    return f"<{name}{_attributes(attributes)}>\n{''.join(children)}</{name}>\n"


def safe(text: str) -> str:
    return escape(NOT_XML.sub("", text))


def with_event_id(derived: bytes, event_id: str) -> bytes:
    return EVENT_ID.sub(event_id.encode(), derived, count=1)


def _attributes(attributes: dict[str, str]) -> str:
    return "".join(f' {key}="{safe(value)}"' for key, value in attributes.items() if value)
