"""Composes one area's message: plain CAP 1.2 with one level, whose blocks differ only in language."""

from lxml import etree

from tsunami_feed import urls
from tsunami_feed.cap.areas import add_areas
from tsunami_feed.cap.elements import NAMESPACE, Element, Links, add, add_all, add_pairs, cap_time, note, prose
from tsunami_feed.cap.languages import in_language
from tsunami_feed.cap.profiles import PROFILES, Traits
from tsunami_feed.model import PRODUCTS, AreaMessage, Entry, Level
from tsunami_feed.rules import AreaDraft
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
    references = [f"{each.sender},{each.identifier},{cap_time(each.sent)}" for each in message.references]
    alert = etree.Element(f"{{{NAMESPACE}}}alert", nsmap={None: NAMESPACE})
    add_all(
        alert,
        identifier=message.identifier,
        sender=message.sender,
        sent=cap_time(message.sent),
        status=holder.status.value,
        msgType="Alert" if not references else "Cancel" if message.is_ending else "Update",
        source=PROFILES[holder.profile].sources[draft.source.bulletin.issued_by],
        scope="Public",
        note=note(holder),
        references=" ".join(references),
        incidents=" ".join([holder.bulletin.event_id, *holder.other_ids]),
    )
    spoken = {each.language for each in PRODUCTS.values() if each.audience == draft.source.audience}
    for language in sorted({"en", *spoken}):
        _add_info(alert, holder, draft, language, links)
    return alert


def _add_info(alert: Element, holder: Entry, draft: AreaDraft, language: str, links: Links) -> None:
    message = draft.message
    entry, segment = in_language(draft.source, message.segment, language)
    traits = _traits(message, entry)
    info = add(alert, "info")
    add_all(
        info,
        language=f"{language}-US",
        category="Geo",
        event=words(language).name(segment.level),
        responseType=traits.response,
        urgency=traits.urgency,
        severity=traits.severity,
        certainty=traits.certainty,
    )
    add_pairs(info, "eventCode", [("TsunamiSystemCategory", segment.level.value)])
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
        web=links.base_url and urls.Tree(links.base_url, entry.test).url(urls.page(entry)),
    )
    carried_from = segment.carried.identifier if segment.carried else ""
    add_pairs(info, "parameter", [("TsunamiThreatLevel", segment.threat or ""), ("TsunamiCarriedFrom", carried_from)])
    add_areas(info, draft.source, message.segment, words(language).area(segment, entry.bulletin))


def _traits(message: AreaMessage, entry: Entry) -> Traits:
    segment = message.segment
    response, urgency, certainty = TRAITS[segment.level]
    if segment.level is Level.THREAT and not (segment.threat and segment.threat.meters):
        certainty = "Possible"
    elif entry.bulletin.tsunami_recorded and segment.level in (Level.WARNING, Level.ADVISORY):
        certainty = "Observed"
    return Traits(response, urgency, message.severity, certainty)
