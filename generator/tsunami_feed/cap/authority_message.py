"""Composes one of the authority's messages: plain CAP 1.2 that claims no profile, with a block for each language."""

from collections.abc import Callable

from lxml import etree

from tsunami_feed import geo, urls
from tsunami_feed.cap.elements import NAMESPACE, Element, Pair, add, add_all, add_pairs, cap_time, triple
from tsunami_feed.cap.profiles import Traits
from tsunami_feed.model import AuthorityMessage, Level, Purpose, Status
from tsunami_feed.rules.coast import Authority, AuthorityAnswer
from tsunami_feed.wording import AuthorityWords, PageWords, shortened

EVENT_CODE = "OET:v1.2", "OET-203"
LONGEST_HEADLINE = 160
OF_ALERTS = {
    Level.WARNING: Traits("Avoid", "Immediate", "Extreme", "Likely"),
    Level.ADVISORY: Traits("Avoid", "Immediate", "Moderate", "Likely"),
    Level.WATCH: Traits("Prepare", "Expected", "Moderate", "Possible"),
}
OF_ENDINGS = {
    Purpose.ALL_CLEAR: Traits("AllClear", "Past", "Minor", "Unlikely"),
    Purpose.WITHDRAWAL: Traits("Monitor", "Past", "Minor", "Unlikely"),
}


def compose_for_the_authority(
    message: AuthorityMessage, authority: Authority, status: Status, base_url: str, say_in: Callable[[str], PageWords]
) -> Element:
    alert = etree.Element(f"{{{NAMESPACE}}}alert", nsmap={None: NAMESPACE})
    later = "Update" if message.references else "Alert"
    add_all(
        alert,
        identifier=message.identifier,
        sender=message.sender,
        sent=cap_time(message.sent),
        status=status.value,
        msgType="Cancel" if message.purpose is Purpose.WITHDRAWAL else later,
        scope="Public",
        note="This is an exercise, not a real alert." if status is Status.EXERCISE else None,
        references=" ".join(triple(each.sender, each.identifier, each.sent) for each in message.references),
    )
    for text in message.texts:
        words = AuthorityWords(say_in(text.language), AuthorityAnswer.of(authority))
        info = _add_info(alert, message, words, status, base_url + urls.home(text.language))
        _add_area(info, words.where(message, message.pieces), message)
    return alert


def _add_info(alert: Element, message: AuthorityMessage, words: AuthorityWords, status: Status, page: str) -> Element:
    traits = OF_ALERTS[message.level] if message.level else OF_ENDINGS[message.purpose]
    info = add(alert, "info")
    add_all(
        info,
        language=words.say.language,
        category="Geo",
        event=words.event(message),
        responseType="Evacuate" if message.evacuate else traits.response,
        urgency=traits.urgency,
        severity=traits.severity,
        certainty=traits.certainty,
    )
    add_pairs(info, "eventCode", [EVENT_CODE])
    add_all(
        info,
        effective=cap_time(message.sent),
        expires=cap_time(message.expires),
        senderName=words.authority.name,
        headline=shortened(words.say.marked(status, words.title(message, message.pieces)), LONGEST_HEADLINE),
        description=words.say.marked(status, words.description(message)),
        instruction=words.instruction(message)[0],
        web=page,
    )
    add_pairs(info, "parameter", [("TsunamiLevel", message.level or ""), ("TsunamiRestates", message.restates)])
    return info


def _add_area(info: Element, description: str, message: AuthorityMessage) -> None:
    area = add(info, "area")
    add(area, "areaDesc", description)
    parts = geo.coast_covering(*sorted(message.pieces)).outline
    for polygon in dict.fromkeys(polygon for part in parts for polygon in geo.polygons_of(part)):
        add(area, "polygon", polygon)
    add_pairs(area, "geocode", map(_geocode, sorted(message.pieces)))


def _geocode(piece: str) -> Pair:
    if country := geo.country_of(piece):
        return "ISO3166-1", country
    return ("ISO3166-2", f"CA-{piece}") if piece in geo.REGIONS else ("UGC", piece)
