"""Composes one area's message: plain CAP 1.2 with one level, whose blocks differ only in language."""

from tsunami_feed.cap.areas import add_areas
from tsunami_feed.cap.elements import (
    Element,
    Links,
    add_all,
    add_info,
    add_pairs,
    as_observed,
    cap_time,
    message_type,
    prose,
    start_alert,
    triple,
)
from tsunami_feed.cap.languages import in_language
from tsunami_feed.cap.profiles import PROFILES, Traits
from tsunami_feed.model import PRODUCTS, AreaMessage, Entry, Level
from tsunami_feed.rules.outgoing import AreaDraft
from tsunami_feed.wording import words

# The response, the urgency and the certainty. None is Unknown, which apps ignore.
TRAITS = {
    Level.WARNING: ("Evacuate", "Immediate", "Likely"),
    Level.ADVISORY: ("Avoid", "Immediate", "Likely"),
    Level.WATCH: ("Prepare", "Expected", "Likely"),
    Level.THREAT: ("Monitor", "Expected", "Likely"),
    Level.CANCELLATION: ("Monitor", "Past", "Unlikely"),
}


def compose_area(holder: Entry, draft: AreaDraft, links: Links) -> Element:
    message = draft.message
    references = [triple(each.sender, each.identifier, each.sent) for each in message.references]
    msg_type = message_type(is_an_ending=message.is_ending, refers=bool(references))
    issued_by = draft.source.bulletin.issued_by
    alert = start_alert(holder, message.identifier, msg_type, None, references, sent=message.sent, issued_by=issued_by)
    spoken = {each.language for each in PRODUCTS.values() if each.audience == draft.source.audience}
    for language in sorted({"en", *spoken}):
        _add_info(alert, holder, draft, language, links)
    return alert


def _add_info(alert: Element, holder: Entry, draft: AreaDraft, language: str, links: Links) -> None:
    message = draft.message
    entry, segment = in_language(draft.source, message.segment, language)
    codes = [("TsunamiSystemCategory", segment.level.value)]
    info = add_info(alert, language, words(language).name(segment.level), _traits(message, entry), codes)
    texts = prose(entry, segment, language)
    is_the_centres_advice = segment.instruction and not message.is_ending
    add_all(
        info,
        effective=cap_time(message.sent),
        expires=cap_time(message.expires),
        senderName=PROFILES[holder.profile].sender_names[entry.bulletin.centre],
        headline=texts.headline,
        description=texts.description,
        # A bulletin's general advice speaks of all its levels.
        instruction=segment.instruction if is_the_centres_advice else words(language).action(segment.level),
        web=links.page_of(entry),
    )
    carried_from = segment.carried.identifier if segment.carried else ""
    add_pairs(info, "parameter", [("TsunamiThreatLevel", segment.threat or ""), ("TsunamiCarriedFrom", carried_from)])
    add_areas(info, draft.source, message.segment, words(language).area(segment, entry.bulletin))


def _traits(message: AreaMessage, entry: Entry) -> Traits:
    segment = message.segment
    response, urgency, certainty = TRAITS[segment.level]
    if segment.level is Level.THREAT and not (segment.threat and segment.threat.meters):
        certainty = "Possible"
    return as_observed(Traits(response, urgency, message.severity, certainty), entry, segment)
