"""The parts that CAP-TSU, IPAWS and area messages share, written in the order of CAP's schema."""

from collections.abc import Iterable
from datetime import datetime
from html import escape
from typing import NamedTuple

from lxml import etree

from tsunami_feed import urls
from tsunami_feed.cap.profiles import PROFILES, TRAITS, Traits
from tsunami_feed.model import Entry, Level, Segment, Status
from tsunami_feed.wording import Words, is_final_threat, words

Element = etree._Element
Pair = tuple[str, str]
NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"


class Links(NamedTuple):
    """A message that is converted but not published has none of its own."""

    base_url: str | None = None
    graphics_url: str | None = None

    def page_of(self, entry: Entry) -> str | None:
        return self.base_url and urls.Tree(self.base_url, entry.test).url(urls.page(entry))


class Prose(NamedTuple):
    headline: str
    description: str
    instruction: str


def add(parent: Element, name: str, text: str | None = None) -> Element:
    child = etree.SubElement(parent, f"{{{NAMESPACE}}}{name}")
    child.text = text
    return child


def add_all(parent: Element, **texts: str | None) -> None:
    """Adds the elements that have a value."""
    for name, text in texts.items():
        if text:
            add(parent, name, text)


def add_pairs(parent: Element, name: str, pairs: Iterable[Pair]) -> None:
    """Adds those that have a value. Parsing them is several times quicker than making hundreds one by one."""
    xml = "".join(
        f"<{name}><valueName>{escape(key, quote=False)}</valueName><value>{escape(value, quote=False)}</value></{name}>"
        for key, value in pairs
        if value
    )
    parent.extend(list(etree.fromstring(f'<pairs xmlns="{NAMESPACE}">{xml}</pairs>', etree.XMLParser(huge_tree=True))))


def cap_time(time: datetime) -> str:
    return f"{time:%Y-%m-%dT%H:%M:%S}-00:00"


def triple(sender: str, identifier: str, sent: datetime) -> str:
    return f"{sender},{identifier},{cap_time(sent)}"


def reference(entry: Entry, identifier: str) -> str:
    return triple(entry.sender, identifier, entry.bulletin.issued)


def message_type(*, is_an_ending: bool, refers: bool) -> str:
    if not refers:
        return "Alert"
    return "Cancel" if is_an_ending else "Update"


def start_alert(
    entry: Entry,
    identifier: str,
    msg_type: str,
    code: str | None,
    references: Iterable[str],
    *,
    sent: datetime,
    issued_by: str,
) -> Element:
    alert = etree.Element(f"{{{NAMESPACE}}}alert", nsmap={None: NAMESPACE})
    add_all(
        alert,
        identifier=identifier,
        sender=entry.sender,
        sent=cap_time(sent),
        status=entry.status.value,
        msgType=msg_type,
        source=PROFILES[entry.profile].sources[issued_by],
        scope="Public",
        code=code,
        note=_note(entry),
        references=" ".join(references),
        incidents=" ".join([entry.bulletin.event_id, *entry.other_ids]),
    )
    return alert


def start_info(
    alert: Element, entry: Entry, segment: Segment, links: Links, *, language: str, event: str, codes: list[Pair]
) -> Element:
    """A CAP-TSU or IPAWS info block, as far as its parameters."""
    texts = prose(entry, segment, language)
    traits = as_observed(TRAITS[segment.level], entry, segment)
    info = add_info(alert, language, event, traits, codes)
    add_all(
        info,
        effective=cap_time(entry.effective),
        onset=cap_time(entry.effective),
        expires=cap_time(entry.expiry(segment)),
        senderName=PROFILES[entry.profile].sender_names[entry.bulletin.centre],
        headline=texts.headline,
        description=texts.description,
        instruction=texts.instruction,
        web=links.page_of(entry),
    )
    return info


def add_info(alert: Element, language: str, event: str, traits: Traits, codes: list[Pair]) -> Element:
    """Any info block, as far as its times."""
    info = add(alert, "info")
    add_all(
        info,
        language=f"{language}-US",
        category="Geo",
        event=event,
        responseType=traits.response,
        urgency=traits.urgency,
        severity=traits.severity,
        certainty=traits.certainty,
    )
    add_pairs(info, "eventCode", codes)
    return info


def as_observed(traits: Traits, entry: Entry, segment: Segment) -> Traits:
    """Once a tsunami has been recorded, a warning or an advisory is no longer only likely."""
    is_observed = entry.bulletin.tsunami_recorded and segment.level in (Level.WARNING, Level.ADVISORY)
    return traits._replace(certainty="Observed") if is_observed else traits


def _note(entry: Entry) -> str | None:
    signs = "; ".join(entry.bulletin.test_signs)
    if entry.status is Status.TEST:
        return f"This is a test, not a real alert: {signs}."
    if entry.status is Status.EXERCISE:
        return "This is an exercise, not a real alert." + (f" The bulletin is a test: {signs}." if signs else "")
    return entry.bulletin.withdrawal and words().withdrawn_because(entry.bulletin.withdrawal)


def prose(entry: Entry, segment: Segment, language: str) -> Prose:
    say = words(language)
    instruction = say.instruction(segment, entry.bulletin)
    if language != entry.language:
        instruction = instruction or say.action(segment.level)
    return Prose(say.headline(segment, entry), _description(entry, segment, say), instruction)


def _description(entry: Entry, segment: Segment, say: Words) -> str:
    bulletin = entry.bulletin
    if bulletin.withdrawal:
        return say.withdrawn_because(bulletin.withdrawal)
    opening = segment.headline or f"{say.level_of(segment)}: {say.area(segment, bulletin)}"
    if segment.carried:
        return f"{opening}\n\n{say.carried_note()}"
    if is_final_threat(segment):
        opening = f"{say.threat_passed(say.area(segment, bulletin))}.\n\n{opening}"
    event = say.event(bulletin.origin)
    paragraphs = opening, "" if event in opening else event, bulletin.updates, bulletin.applies_to, bulletin.next_update
    return "\n\n".join(filter(None, [say.restated_note() if entry.restates else "", *paragraphs]))
