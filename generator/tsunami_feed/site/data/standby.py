"""The signed files from which a standby, or a restored ledger, learns what this publisher has made public."""

from collections.abc import Iterator

from tsunami_feed import urls
from tsunami_feed.ledger import packed
from tsunami_feed.model import Entry
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output


def operators_words(view: View, _: str) -> Iterator[Output]:
    if not view.tree.test:
        yield Output(urls.OPERATORS_WORDS, view.seal(packed(view.ledger.copies.of_the_words(view.config.site_name))))


def bulletin_copy(view: View, entry: Entry) -> Iterator[Output]:
    """A site that is uploaded nowhere can have no standby."""
    if view.config.deploy:
        copy = view.ledger.copies.of_bulletin(entry.seq, view.config.site_name)
        yield Output(urls.bulletin_copy(entry.seq), view.seal(packed(copy)), entry.seq)
