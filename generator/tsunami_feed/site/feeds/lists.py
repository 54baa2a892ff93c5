"""The Atom feeds, and the list that tsunami.gov's clients poll."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import chain

from tsunami_feed import urls
from tsunami_feed.geo import WHOLE_OCEAN, Coast, coast_covering
from tsunami_feed.model import CENTRES, Entry, grouped
from tsunami_feed.rules.effect import cut_corrections, fates_of, twins_of
from tsunami_feed.rules.listing import fullest_forms, number_in_product, preferred
from tsunami_feed.site.data.gov_json import LISTED, list_row, list_script
from tsunami_feed.site.feeds.atom import Link, feed_xml
from tsunami_feed.site.feeds.authority import authority_items, authority_updated
from tsunami_feed.site.feeds.coast_titles import before_an_area, before_bulletins
from tsunami_feed.site.feeds.entries import active_item, area_item, compatible_item, listed_item
from tsunami_feed.site.view import CurrentView, View
from tsunami_feed.site.writer import Output
from tsunami_feed.wording import shortened, words

DOUBT = "This site may be missing an alert. Check local radio, your local officials or {}."
EVALUATING = "The warning center is still evaluating the threat. An alert may follow."
NEWEST = 50
NEWEST_FOR_A_REGION = 30
# Archive n holds arrivals 25(n-1)+1 to 25n. Its URL is a promise, so this never changes.
ARCHIVE_SIZE = 25


def everything(view: CurrentView, _: str) -> Iterator[Output]:
    """The newest, with any late arrival and any alert in effect that they would crowd out."""
    wanted = [*view.situation.messages[:ARCHIVE_SIZE], *_just_arrived(view), *view.ledger.newest(NEWEST)]
    entries = _newest_first(list({entry.seq: entry for entry in wanted}.values())[: NEWEST + 10])
    yield _listing(
        view, urls.ALL_FEED, "all bulletins", entries, _previous_archive(view, view.ledger.count() // ARCHIVE_SIZE)
    )


def archive(view: View, number: int) -> Iterator[Output]:
    entries = view.ledger.arrived((number - 1) * ARCHIVE_SIZE, number * ARCHIVE_SIZE)
    path = urls.archive_feed(number)
    links = [Link("current", view.tree.url(urls.ALL_FEED)), *_previous_archive(view, number - 1)]
    shown = _newest_first(fullest_forms(entries))
    items = (listed_item.__wrapped__(entry, view.tree) for entry in shown)  # once, so not remembered
    title = _title(view, f"archive {number}")
    updated = max(entry.at for entry in entries)
    yield Output(
        path, feed_xml(view.tree.url(path), title, view.author, updated, links, items, is_archive=True), entries[0].seq
    )


def active(view: CurrentView, _: str) -> Iterator[Output]:
    items = (active_item(*each, view.tree) for each in view.situation.board.messages.items())
    yield _feed(view, urls.ACTIVE_FEED, _title(view, "alerts in effect"), view.updated(), items)


def areas(view: CurrentView, _: str) -> Iterator[Output]:
    listed = view.situation.areas
    updated = max([view.updated(), *(area.message.sent for area in listed)])
    items = (area_item(area, view.tree) for area in listed)
    yield _feed(view, urls.AREAS_FEED, _title(view, "alerts by area"), updated, items)


def own_coast(view: CurrentView, _: str) -> Iterator[Output]:
    """Its entries link only to their messages and the home page, so that little must be uploaded before it."""
    if own := view.own_coast:
        listed = view.situation.areas_on(own.area)
        updated = max([view.updated(), *(area.message.sent for area in listed)])
        updated = max(updated, authority_updated(view)) if view.situation.authority else updated
        answer = view.situation.without_waves.answer(own.area)
        centres = (area_item(area, view.tree, own.area, before_an_area(area, answer, own.area)) for area in listed)
        # Some clients read only the first entry, which must be the heading's.
        alerts = authority_items(view, alerts=True)
        others = authority_items(view, alerts=False)
        items = chain(centres, alerts, others) if answer.leading_part else chain(alerts, others, centres)
        yield _feed(view, urls.OWN_FEED, _title(view, own.name), updated, items, about=own.area)


def product(view: CurrentView, code: str) -> Iterator[Output]:
    yield _listing(view, urls.product_feed(code), code, view.ledger.newest(NEWEST, product=code))


def coast(view: CurrentView, code: str) -> Iterator[Output]:
    if view.shows(code):
        entries = view.for_coast(code, NEWEST_FOR_A_REGION, "en", concerned=False)
        yield _listing(view, urls.coast_feed(code), words().region(code), entries, region=code)


def centre(view: CurrentView, code: str) -> Iterator[Output]:
    """Common clients read one entry, so the worst alert in effect comes first."""
    shown = {e: parts for e, parts in view.situation.board.messages.items() if e.bulletin.centre == code}
    if head := view.last_word(centre=code):
        twins = [head, *twins_of(head, view.ledger.of_event(head.event))]
        twins += (message for message in shown if head.identifier in message.restates)
        if not {twin.seq for twin in twins} & {alert.seq for alert in shown}:
            latest = preferred(twins, "en")
            shown[latest] = latest.own
    name = shortened(next(iter(shown)).bulletin.name, 200) if shown else ""
    title = words().marked(view.status, name or f"{CENTRES[code].short_name} tsunami bulletins")
    items = (compatible_item(entry, parts[0], view.tree) for entry, parts in shown.items())
    yield _feed(view, urls.centre_feed(code), title, view.ledger.newest(1, centre=code)[0].at if head else None, items)


def bulletin_list(view: CurrentView, _: str) -> Iterator[Output]:
    """The newest, but a mirror must also find each alert in effect and each new correction, however old."""
    wanted = [
        *view.situation.messages,
        *(e for e in _just_arrived(view) if e.revision > 1),
        *view.ledger.newest(2 * LISTED),
    ]
    fates = fates_of(list(dict.fromkeys(wanted)))
    wanted = [entry for entry in wanted if entry.identifier not in fates]
    rows = list(grouped(wanted, lambda entry: (entry.event, number_in_product(entry))).values())
    last = (max(versions, key=lambda entry: entry.revision) for versions in rows[:LISTED])
    yield Output(urls.BULLETIN_LIST, list_script(map(list_row, _newest_first(last))))


def _listing(
    view: CurrentView, path: str, name: str, entries: list[Entry], links: Sequence[Link] = (), region: str = ""
) -> Output:
    fates = fates_of(entries)
    cuts = cut_corrections(entries) if region else {}
    about = coast_covering(region) if region else None
    standing = before_bulletins(view, entries, about) if about else {}

    def item(entry: Entry) -> bytes:
        has_waves = region and (entry.bulletin.level.is_alert or entry.bulletin.is_being_evaluated)
        wave = view.bulletins.first_wave_on(region, entry, cuts.get(entry, ())) if has_waves else None
        return listed_item(entry, view.tree, region, fates.get(entry.identifier), wave, standing.get(entry, ""))

    items = map(item, fullest_forms(entries))
    return _feed(view, path, _title(view, name), entries[0].at if entries else None, items, links, about)


def _feed(
    view: CurrentView,
    path: str,
    title: str,
    updated: datetime | None,
    items: Iterable[bytes],
    links: Sequence[Link] = (),
    about: Coast | None = None,
) -> Output:
    page = urls.coast_page(about.covers[0]) if about and path != urls.OWN_FEED else urls.home()
    links = [
        Link("alternate", view.tree.url(page), "text/html"),
        *([Link("hub", view.config.websub_hub)] if view.config.websub_hub else []),
        *links,
    ]
    updated = max(filter(None, [updated or view.installation.began, view.situation.doubt_changed]))
    subtitle = _subtitle(view, about, is_own=path == urls.OWN_FEED)
    return Output(path, feed_xml(view.tree.url(path), title, view.author, updated, links, items, subtitle=subtitle))


def _subtitle(view: CurrentView, about: Coast | None, *, is_own: bool) -> str:
    """Why a feed without an alert is no all-clear. No entry tells of that, since one would ring someone's siren."""
    situation = view.situation.without_waves if is_own else view.situation.of_the_centres
    answer = situation.answer(about or WHOLE_OCEAN)
    if answer.doubts:
        return DOUBT.format(view.config.operator.fallback_name)
    return EVALUATING if about and answer.evaluations else ""


def _title(view: View, name: str) -> str:
    return words().marked(view.status, f"{view.config.title}: {name}")


def _previous_archive(view: View, number: int) -> list[Link]:
    return [Link("prev-archive", view.tree.url(urls.archive_feed(number)))] if number else []


def _just_arrived(view: View) -> list[Entry]:
    return view.ledger.arrived(view.ledger.count() - ARCHIVE_SIZE, view.ledger.count())


def _newest_first(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: (entry.at, entry.seq), reverse=True)
