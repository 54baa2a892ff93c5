"""The feed of the operator's own notice. It has no CAP and no level."""

from collections.abc import Iterator

from tsunami_feed import urls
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
    items = []
    if notice := situation.notice:
        title = words().marked(view.status, f"Notice from {view.config.speaker}: {shortened(notice.text, 100)}")
        entry_id = stable_id(view.status, "notice", view.config.base_url, iso(notice.at), notice.text)
        items.append(
            entry_xml(
                entry_id=entry_id,
                title=title,
                updated=notice.at,
                summary=notice.text,
                summary_type="text",
                links=links,
                point=None,
                language="en",
            )
        )
    title = words().marked(view.status, f"Notices from {view.config.speaker}")
    updated = situation.notice_changed or view.installation.began
    yield Output(
        urls.NOTICES_FEED, feed_xml(view.tree.url(urls.NOTICES_FEED), title, view.config.speaker, updated, links, items)
    )
