"""The feed of the operator's own notices. They have no CAP and no level."""

from collections.abc import Iterator

from tsunami_feed import urls
from tsunami_feed.model import Notice
from tsunami_feed.site.feeds.atom import Link, entry_xml, feed_xml, stable_id
from tsunami_feed.site.theme.formats import iso
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import shortened, words


def notices(view: CurrentView, _: str) -> Iterator[Output]:
    situation = view.situation
    if view.tree.test or not (view.own_coast or situation.notice_changed):
        return
    links = [Link("alternate", view.tree.url(urls.home()), "text/html")]
    items = [_item(view, notice, links) for notice in situation.notices]
    title = words().marked(view.status, f"Notices from {view.config.speaker}")
    updated = situation.notice_changed or view.installation.began
    yield Output(
        urls.NOTICES_FEED, feed_xml(view.tree.url(urls.NOTICES_FEED), title, view.config.speaker, updated, links, items)
    )


def _item(view: CurrentView, notice: Notice, links: list[Link]) -> bytes:
    """An outdated one keeps its date, so that no reader shows it again as news."""
    whose = f"Notice from {view.config.speaker}, not from the warning center"
    title = f"{'From before this alert: ' if notice.outdated_at else ''}{whose}: {shortened(notice.text, 100)}"
    return entry_xml(
        entry_id=stable_id(view.status, "notice", view.config.base_url, iso(notice.at), notice.text),
        title=words().marked(view.status, title),
        updated=notice.at,
        summary=notice.text,
        summary_type="text",
        links=links,
        point=None,
        language="en",
    )
