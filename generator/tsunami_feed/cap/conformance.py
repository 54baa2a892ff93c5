"""The rules of CAP 1.2, CAP-TSU and the NWS's IPAWS form, each with a name for `verify` to report."""

import re
from collections.abc import Iterator, Set
from datetime import datetime
from typing import NamedTuple

from lxml import etree

from tsunami_feed.cap.authority_message import EVENT_CODE
from tsunami_feed.cap.elements import NAMESPACE, Element, Pair
from tsunami_feed.cap.profiles import IPAWS_CODE, PROFILES, Profile

CAP = {None: NAMESPACE}
TIME = r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d"
CAP_TIME = TIME + r"[+-]\d\d:\d\d"
TOKEN = r"[^\s,<&]+"
ANY = r"(?s).+"

# The children that CAP allows, in order. Each is marked ? if optional, * if it may repeat.
CHILDREN = {
    "alert": "identifier sender sent status msgType source? scope restriction? addresses? code* note? references? "
    "incidents? info*",
    "info": "language? category category* event responseType* urgency severity certainty audience? eventCode* "
    "effective? onset? expires? senderName? headline? description? instruction? web? contact? parameter* resource* "
    "area*",
    "resource": "resourceDesc mimeType size? uri? derefUri? digest?",
    "area": "areaDesc polygon* circle* geocode* altitude? ceiling?",
    "eventCode": "valueName value",
    "parameter": "valueName value",
    "geocode": "valueName value",
}
VALUES = {
    "identifier": TOKEN,
    "sender": TOKEN,
    "sent": CAP_TIME,
    "effective": CAP_TIME,
    "onset": CAP_TIME,
    "expires": CAP_TIME,
    "status": "Actual|Exercise|System|Test|Draft",
    "msgType": "Alert|Update|Cancel|Ack|Error",
    "scope": "Public|Restricted|Private",
    "references": rf"{TOKEN},{TOKEN},{CAP_TIME}(\s+{TOKEN},{TOKEN},{CAP_TIME})*",
    "category": "Geo|Met|Safety|Security|Rescue|Fire|Health|Env|Transport|Infra|CBRNE|Other",
    "responseType": "Shelter|Evacuate|Prepare|Execute|Avoid|Monitor|Assess|AllClear|None",
    "urgency": "Immediate|Expected|Future|Past|Unknown",
    "severity": "Extreme|Severe|Moderate|Minor|Unknown",
    "certainty": "Observed|Likely|Possible|Unlikely|Unknown",
    "polygon": r"(?P<first>-?[\d.]+,-?[\d.]+)(\s+-?[\d.]+,-?[\d.]+){2,}\s+(?P=first)",
}
CATEGORIES = "Warning|Advisory|Watch|Information|Cancellation"
ORIGIN = {"EventLocationName": ANY, "EventOriginTime": CAP_TIME, "EventLatLon": r"-?[\d.]+,-?[\d.]+ [\d.]+"}
EARTHQUAKE = {"EventPreliminaryMagnitude": r"\d+(\.\d+)?", "EventPreliminaryMagnitudeType": ANY, "EventDepth": ANY}
PHONE_TEXT_LENGTHS = {"CMAMtext": 90, "CMAMlongtext": 360}


class Failure(NamedTuple):
    rule: str
    detail: str


def broken_rules(alert: Element) -> Iterator[Failure]:
    if alert.tag != f"{{{NAMESPACE}}}alert":
        yield Failure("CAP 1.2", "the root element is not a CAP 1.2 alert")
        return
    yield from _cap_rules(alert)
    codes = [code.text for code in alert.iterfind("code", CAP)]
    if profile := next((profile for profile in PROFILES.values() if profile.code in codes), None):
        yield from _tsunami_rules(alert, profile)
    elif IPAWS_CODE in codes:
        yield from _ipaws_rules(alert)
    elif re.search(r"-area-\d+$", _text(alert, "identifier")):
        yield from _area_rules(alert)
    elif not codes and any(EVENT_CODE in _pairs(info, "eventCode") for info in alert.iterfind("info", CAP)):
        yield from _authority_rules(alert)
    else:
        yield Failure("code", "no code names CAP-TSU 1.1, CAP-TSU 1.0 or IPAWS")


def origin_parameters(given: Set[str]) -> dict[str, str]:
    """Those that CAP-TSU asks for, with their forms. A volcano or a landslide has none of an earthquake's."""
    return ORIGIN | (EARTHQUAKE if given & EARTHQUAKE.keys() else {})


def _cap_rules(alert: Element) -> Iterator[Failure]:
    for element in alert.iter(etree.Element):
        name = etree.QName(element).localname
        if name in CHILDREN:
            yield from _structure(element, name)
        elif name in VALUES:
            yield from _expect(name, (element.text or "").strip(), VALUES[name])
    infos = alert.findall("info", CAP)
    if not infos:
        yield Failure("info", "there is none")
    refers = _text(alert, "references") or any("expiredReferences" in _parameters(info) for info in infos)
    if _text(alert, "msgType") in ("Update", "Cancel") and not refers:
        yield Failure("references", "an Update or Cancel must have them")
    for info in infos:
        yield from _expect("senderName", _text(info, "senderName"), ANY)
        if (expires := _time(info, "expires")) and (sent := _time(alert, "sent")) and expires <= sent:
            yield Failure("expires", "it is not after sent")
        for name, value in _pairs(info, "parameter"):
            if len(value) > PHONE_TEXT_LENGTHS.get(name, len(value)):
                yield Failure(name, f"it is longer than {PHONE_TEXT_LENGTHS[name]} characters")


def _structure(element: Element, name: str) -> Iterator[Failure]:
    found = [str(child.tag).removeprefix(f"{{{NAMESPACE}}}") for child in element.iterchildren(etree.Element)]
    allowed = CHILDREN[name].split()
    missing = [child for child in allowed if child.isalpha() and child not in found]
    yield from (Failure(child, f"it is missing from {name}") for child in missing)
    order = "".join(re.sub(r"\w+", r"(\g<0> )", child) for child in allowed)
    if not missing and not re.fullmatch(order, "".join(f"{child} " for child in found)):
        yield Failure("CAP 1.2", f"{name} has elements that are unknown, repeated or out of order")


def _tsunami_rules(alert: Element, profile: Profile) -> Iterator[Failure]:
    yield from _expect("identifier", _text(alert, "identifier"), r"(PAAQ|PHEB)-\d+-\S+")
    # The profile's text asks for a centre's name, and its example gives the centre's code.
    yield from _expect("source", _text(alert, "source"), "|".join([*profile.sources.values(), *profile.sources]))
    for info in alert.iterfind("info", CAP):
        category = dict(_pairs(info, "eventCode")).get("TsunamiSystemCategory", "")
        yield from _expect("event", _text(info, "event"), "Tsunami")
        yield from _expect("eventCode TsunamiSystemCategory", category, CATEGORIES)
        given = _parameters(info)
        required = origin_parameters(given.keys())
        # A text need not give them all, and a withdrawal is no bulletin of a centre's.
        is_excused = "TsunamiDerivedFrom" in given or re.search(r"-withdrawn(-\d+)?$", _text(alert, "identifier"))
        not_given = required.keys() if is_excused else given.get("TsunamiNotGiven", "").split()
        required = {name: form for name, form in required.items() if name in given or name not in not_given}
        required |= {"ProductDefinition": ANY} if profile.always_defines_product else {}
        for name, form in required.items():
            yield from _expect(name, given.get(name, ""), form)
        if not any(re.fullmatch(r"[A-Z0-9_-]+", name) for name in given.keys() - {"VTEC", "NWSUGC"}):
            yield Failure("product ID", "no parameter names the product")
        if "CMAMtext" in given and category != "Warning":
            yield Failure("CMAMtext", f"it is for warnings only, and this block is {category!r}")
        yield from _site_rules(given, profile)


def _site_rules(given: dict[str, str], profile: Profile) -> Iterator[Failure]:
    forms = {"ArrivalTime": rf"{TIME}[+-]\d\d{profile.offset_separator}\d\d", "WaveHeight": r"\d+\.\d+m \d+\.\d+ft"}
    for name, value in given.items():
        if site := re.fullmatch(r"(predicted|observed)(ArrivalTime|WaveHeight)(: .+)", name):
            yield from _expect(name, value, forms[site[2]])
            if site[1] == "predicted" and f"observed{site[2]}{site[3]}" in given:
                yield Failure(name, "it stands beside an observed value")


def _ipaws_rules(alert: Element) -> Iterator[Failure]:
    infos = alert.findall("info", CAP)
    if len({tuple(_pairs(info, "eventCode")) for info in infos}) > 1:
        yield Failure("eventCode", "it differs between info blocks")
    for info in infos:
        codes = dict(_pairs(info, "eventCode"))
        given = _parameters(info)
        for name in ("SAME", "NationalWeatherService"):
            yield from _expect(f"eventCode {name}", codes.get(name, ""), "[A-Z]{3}")
        for name in ("AWIPSidentifier", "WMOidentifier", "EAS-ORG"):
            yield from _expect(name, given.get(name, ""), ANY)
        for name in ("expires", "description"):
            yield from _expect(name, _text(info, name), ANY)
        yield from _expect("geocode SAME", dict(_pairs(info, "area/geocode")).get("SAME", ""), r"\d{6}")


def _area_rules(alert: Element) -> Iterator[Failure]:
    infos = alert.findall("info", CAP)
    if len({(_text(info, "severity"), _text(info, "urgency"), *_pairs(info, "eventCode")) for info in infos}) > 1:
        yield Failure("info", "the blocks differ in level")
    for info in infos:
        for name in ("expires", "description", "area/areaDesc"):
            yield from _expect(name, _text(info, name), ANY)


def _authority_rules(alert: Element) -> Iterator[Failure]:
    """An authority's own message claims no profile. These are what aggregators ask of plain CAP."""
    yield from _area_rules(alert)
    for info in alert.iterfind("info", CAP):
        for name in ("instruction", "web"):
            yield from _expect(name, _text(info, name), ANY)
        if not (_text(info, "area/polygon") or _pairs(info, "area/geocode")):
            yield Failure("area", "it has neither a polygon nor a geocode")


def _expect(rule: str, value: str, form: str) -> Iterator[Failure]:
    if not re.fullmatch(form, value):
        yield Failure(rule, f"{value[:80]!r} is not allowed" if value else "it is missing")


def _text(element: Element, name: str) -> str:
    return element.findtext(name, "", CAP).strip()


def _time(element: Element, name: str) -> datetime | None:
    try:
        return datetime.strptime(_text(element, name), "%Y-%m-%dT%H:%M:%S%z")
    except ValueError:
        return None


def _pairs(element: Element, path: str) -> list[Pair]:
    return [(_text(pair, "valueName"), _text(pair, "value")) for pair in element.iterfind(path, CAP)]


def _parameters(info: Element) -> dict[str, str]:
    return dict(_pairs(info, "parameter"))
