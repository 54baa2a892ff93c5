"""The authority's signed messages as files, and what status.json says of its word."""

from collections.abc import Iterable, Iterator
from typing import Any

from tsunami_feed import geo, urls, wording
from tsunami_feed.model import AuthorityMessage
from tsunami_feed.rules.coast import AuthorityAnswer, AuthorityPart
from tsunami_feed.site.theme.formats import iso
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output


def every_message(view: View, _: str) -> Iterator[Output]:
    """Each keeps its address for ever, also if `authority` is taken out of the configuration."""
    return _files(view, () if view.tree.test else view.ledger.authority.signed_here())


def recent_messages(view: CurrentView, _: str) -> Iterator[Output]:
    return _files(view, (each for each in view.situation.authority_messages if each.is_signed_here))


def describe_authority(said: AuthorityAnswer, tree: urls.Tree) -> dict[str, Any]:
    words = wording.AuthorityWords(wording.page_words(), said)

    def describe(part: AuthorityPart) -> dict[str, Any]:
        message = part.message
        return {
            "identifier": message.identifier,
            "level": message.level and message.level.value,
            "headline": words.heading(part),
            "text": words.instruction(message)[0],
            "evacuate": message.evacuate,
            "area": words.where(message, part.pieces),
            "covers": sorted(part.pieces),
            "coasts": sorted(geo.coast_covering(*sorted(part.pieces)).lies_on),
            "issued": iso(message.at),
            "expires": iso(message.expires),
            "cap": tree.url_of(message) or None,
        }

    return {
        "name": said.name,
        "alerts": list(map(describe, said.alerts)),
        "all_clears": list(map(describe, said.all_clears)),
        "all_clear_awaited": sorted(said.awaited),
    }


def _files(view: View, messages: Iterable[AuthorityMessage]) -> Iterator[Output]:
    for message in messages:
        yield Output(urls.authority_cap(message), view.ledger.authority.cap(message))
