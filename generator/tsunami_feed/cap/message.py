"""Composes a bulletin's CAP-TSU message, with one info block for each segment."""

from tsunami_feed import urls
from tsunami_feed.cap.areas import add_areas
from tsunami_feed.cap.elements import (
    Element,
    Links,
    add,
    add_all,
    add_pairs,
    message_type,
    reference,
    start_alert,
    start_info,
)
from tsunami_feed.cap.parameters import parameters
from tsunami_feed.cap.profiles import PROFILES
from tsunami_feed.model import Entry, Level
from tsunami_feed.rules.outgoing import Draft
from tsunami_feed.wording import words

# Not the mimetypes module, whose answers differ from machine to machine.
IMAGE_TYPES = {"jpg": "image/jpeg", "jpeg": "image/jpeg", "png": "image/png", "gif": "image/gif"}


def compose(draft: Draft, links: Links) -> Element:
    entry = draft.entry
    bulletin = entry.bulletin
    references = [reference(old, old.identifier) for old in draft.replaces]
    is_an_ending = bool(bulletin.withdrawal) or bulletin.levels == {Level.CANCELLATION}
    msg_type = message_type(is_an_ending=is_an_ending, refers=bool(references))
    code = PROFILES[entry.profile].code
    alert = start_alert(
        entry, entry.identifier, msg_type, code, references, sent=bulletin.issued, issued_by=bulletin.issued_by
    )
    for segment in bulletin.segments:
        # The profile has no code for a threat, which is told by its TsunamiThreatLevel parameter.
        category = Level.INFORMATION if segment.level is Level.THREAT else segment.level
        codes = [("TsunamiSystemCategory", category.value)]
        info = start_info(alert, entry, segment, links, language=entry.language, event="Tsunami", codes=codes)
        sites = (site for site in draft.whole.sites if (site.segment or entry.own[0].position) == segment.position)
        add_pairs(info, "parameter", parameters(entry, segment, sites))
        _add_resources(info, entry, links)
        add_areas(info, entry, segment, words(entry.language).area(segment, entry.bulletin))
    return alert


def _add_resources(info: Element, entry: Entry, links: Links) -> None:
    if links.base_url:
        text = urls.Tree(links.base_url, entry.test).url(urls.text(entry))
        add_all(add(info, "resource"), resourceDesc="Bulletin text", mimeType="text/plain", uri=text)
    for title, url in urls.graphics(entry.bulletin.graphics, links.graphics_url):
        kind = IMAGE_TYPES.get(url.partition("?")[0].rpartition(".")[2].lower(), "application/octet-stream")
        add_all(add(info, "resource"), resourceDesc=title, mimeType=kind, uri=url)
    if links.base_url:
        data = urls.Tree(links.base_url, entry.test).url(urls.json(entry))
        add_all(add(info, "resource"), resourceDesc="Bulletin as JSON", mimeType="application/json", uri=data)
