"""The authority's messages as a feed of their own, and as entries in its coast's."""

from collections.abc import Iterator
from datetime import datetime

from tsunami_feed import urls
from tsunami_feed.model import Purpose
from tsunami_feed.rules.coast import AuthorityAnswer, AuthorityPart
from tsunami_feed.site.feeds.atom import CAP_TYPE, Link, entry_xml, feed_xml
from tsunami_feed.site.feeds.coast_titles import what_stands
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import AuthorityWords, page_words


def authority(view: CurrentView, _: str) -> Iterator[Output]:
    """It holds nothing else, so that it can be entered in WMO's register."""
    own = view.situation.authority
    if view.tree.test or not (own or view.ledger.authority.last_seq()):
        return
    name = own.name if own else view.author  # If `authority` has been taken out, the feed is emptied.
    links = [Link("alternate", view.tree.url(urls.home()), "text/html")]
    links += [Link("hub", view.config.websub_hub)] if view.config.websub_hub else []
    title = page_words().marked(view.status, f"{name}: tsunami alerts")
    items = [*authority_items(view, alerts=True), *authority_items(view, alerts=False)]
    url = view.tree.url(urls.AUTHORITY_FEED)
    yield Output(urls.AUTHORITY_FEED, feed_xml(url, title, name, authority_updated(view), links, items))


def authority_items(view: CurrentView, *, alerts: bool) -> Iterator[bytes]:
    """The entries of its alerts, or else of its other messages. One that has no address has no entry."""
    for part in view.situation.authority_listed:
        if (part.message.purpose is Purpose.ALERT) == alerts and view.tree.url_of(part.message):
            yield _item(view, part)


def authority_updated(view: CurrentView) -> datetime:
    """When the authority last spoke. Its feed's date does not go back when a message leaves it."""
    last_seq = view.ledger.authority.last_seq()
    return view.ledger.authority.message(last_seq).at if last_seq else view.installation.began


def _item(view: CurrentView, part: AuthorityPart) -> bytes:
    """Aggregators fetch an entry's id as the address of its CAP, or else its first link."""
    own = view.situation.authority
    assert own
    say = page_words()
    words = AuthorityWords(say, AuthorityAnswer.of(own))
    message = part.message
    title = words.title(message, part.pieces)
    if message.purpose is not Purpose.ALERT and (
        standing := what_stands(view.situation.without_waves.answer(own.coast), own.coast)
    ):
        title = f"{standing}. {title}"
    url = view.tree.url_of(message)
    return entry_xml(
        entry_id=url,
        title=say.marked(view.status, title),
        updated=message.at,
        summary=say.marked(view.status, words.instruction(message)[0] or words.label(message)),
        summary_type="text",
        links=[Link("alternate", url, CAP_TYPE), Link("related", view.tree.url(urls.home()), "text/html")],
        point=None,
        language="en",
        category=message.level.value if message.level else message.purpose.value,
    )
