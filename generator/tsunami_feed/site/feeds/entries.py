"""A bulletin as an entry in each kind of feed."""

from functools import lru_cache
from html import escape

from tsunami_feed import urls
from tsunami_feed.geo import Coast, coast_covering
from tsunami_feed.model import CENTRES, Entry, Fate, Segment
from tsunami_feed.rules.coast import FirstWave, WaveTime
from tsunami_feed.rules.outgoing import ListedArea
from tsunami_feed.site.feeds.atom import CAP_TYPE, Link, entry_xml, stable_id
from tsunami_feed.wording import Words, formats_in, magnitude, page_words, shortened, words


@lru_cache(maxsize=2000)
def listed_item(
    entry: Entry,
    tree: urls.Tree,
    region: str = "",
    fate: Fate | None = None,
    first_wave: FirstWave | None = None,
    standing: str = "",
) -> bytes:
    """`standing` is what its coast's answer puts before its title."""
    say = words(entry.language)
    title = say.region_title(entry, region) if region else say.title(entry)
    if fate:
        title = _led_by(f"{say.fate(fate)}: ", title, entry, say)
    if standing:
        title = _led_by(f"{standing}. ", title, entry, say)
    segments = entry.bulletin.segments
    if region:
        coast = coast_covering(region)
        segments = tuple(map(coast.own_part_of, coast.segments_of(entry.bulletin)))
    return _item(entry, tree, _id(entry, *filter(None, [region])), title, segments, first_wave, fate)


def active_item(entry: Entry, segments: tuple[Segment, ...], tree: urls.Tree) -> bytes:
    """Aggregators look for the CAP URL in the id."""
    return _item(entry, tree, tree.url(urls.cap(entry)), words(entry.language).headline(segments[0], entry), segments)


@lru_cache(maxsize=200)
def area_item(area: ListedArea, tree: urls.Tree, coast: Coast | None = None, standing: str = "") -> bytes:
    """`standing` is what the coast's answer puts before its title."""
    entry, message = area
    say = words()
    url = tree.url(urls.area(entry, message))
    title = say.headline(coast.own_part_of(message.segment) if coast else message.segment, entry)
    return entry_xml(
        entry_id=url,
        title=_led_by(f"{standing}. ", title, entry, say) if standing else title,
        updated=message.sent,
        summary=say.marked(entry.shown_as, say.action(message.segment.level)),
        summary_type="text",
        # Some aggregators take an entry's first link, whatever its type.
        links=[
            Link("alternate", url, CAP_TYPE),
            Link("related", tree.url(urls.home() if coast else urls.page(entry)), "text/html"),
        ],
        point=None,
        language="en",
        category=message.segment.level.value,
    )


def compatible_item(entry: Entry, segment: Segment, tree: urls.Tree) -> bytes:
    """In the exact shape of tsunami.gov's entries, which clients scrape."""
    bulletin = entry.bulletin
    say = words(entry.language)
    origin = bulletin.origin
    place = shortened(origin.place or say.cause(origin), 200)
    text_url = tree.url(urls.text(entry))
    size = f"{magnitude(origin.magnitude)}({origin.magnitude_type})".removesuffix("()") if origin.magnitude else ""
    position = f"{origin.point.lat:.3f} / {origin.point.lon:.3f}" if origin.point else ""
    definition = shortened(segment.definition or say.meaning(segment.level), 1100)
    lines = [
        ("<strong>Category:</strong> ", segment.level.value),
        ("<strong>Bulletin Issue Time: </strong> ", f"{bulletin.issued:%Y.%m.%d %H:%M:%S} UTC"),
        ("<strong>Preliminary Magnitude: </strong>", size),
        ("<strong>Lat/Lon: </strong>", position),
        ("<strong>Affected Region: </strong>", place),
        ("<b>Note:</b> ", say.headline(segment, entry)),
        ("<strong>Definition: </strong>", definition),
    ]
    summary = "<br/>".join(label + escape(value) for label, value in lines if value)
    return entry_xml(
        entry_id=_id(entry),
        title=place,
        updated=entry.at,
        summary=f'{summary} <a href="{escape(text_url)}">View bulletin</a>',
        summary_type="xhtml",
        links=[
            Link("related", tree.url(urls.cap(entry)), CAP_TYPE, "CapXML document"),
            Link("alternate", text_url, "text/plain", "Bulletin"),
        ],
        point=origin.point,
        language=entry.language,
    )


def _led_by(lead: str, title: str, entry: Entry, say: Words) -> str:
    """The mark of a test or an exercise stays first."""
    return say.marked(entry.shown_as, lead + title.removeprefix(say.marked(entry.shown_as, "")))


def _first_wave(entry: Entry, on_the_coast: FirstWave | None) -> str:
    """A feed that is not about one coast has only the one time for the bulletin's whole audience."""
    say = page_words(entry.language)
    whole_coast = entry.bulletin.earliest_arrival
    times = on_the_coast.times if on_the_coast else (WaveTime(*whole_coast),) if whole_coast else ()
    if not times:
        return ""
    first = times[0]
    clock = formats_in(say).arrival(first.time, first.clock)[0]
    if first.place:
        return f"{say.gettext('First wave')}: {clock} ({say.place(first.place)})"
    return f"{say.gettext('Earliest arrival')}: {clock}"


def _id(entry: Entry, *variant: str) -> str:
    """A fuller form keeps the id of the first, so that no reader shows it as news."""
    return stable_id(entry.status, (*entry.completes, entry.identifier)[0], *variant)


def _item(
    entry: Entry,
    tree: urls.Tree,
    entry_id: str,
    title: str,
    segments: tuple[Segment, ...],
    first_wave: FirstWave | None = None,
    fate: Fate | None = None,
) -> bytes:
    bulletin = entry.bulletin
    say = words(entry.language)
    source = say.gettext("%(centre)s bulletin %(number)s") % {
        "centre": CENTRES[bulletin.issued_by].short_name,
        "number": bulletin.number,
    }
    source += f" ({say.gettext('corrected')})" if entry.is_correction else ""
    source = say.gettext("%(what)s for %(audience)s") % {"what": source, "audience": say.audience(bulletin)}
    sentences = [
        f"{say.level_of(segment)}: {say.short_area(segment, bulletin, 110)}"
        for segment in segments[:3]
        if segment.area or segment.zones
    ]
    if segments and segments[0].level.is_alert and not fate:
        sentences[1:1] = filter(
            None, [say.action(segments[0].level), _first_wave(entry, first_wave), say.radius(segments[0])]
        )
    elif bulletin.is_being_evaluated:
        sentences += filter(
            None, [say.gettext("The warning center is still evaluating the threat."), _first_wave(entry, first_wave)]
        )
    if any(segment.carried for segment in segments[:1]):
        sentences.insert(2, say.carried_note())
    sentences += [shortened(say.event(bulletin.origin), 120), source]
    if bulletin.withdrawal:
        sentences = [say.withdrawn_because(bulletin.withdrawal)]
    elif entry.restates:
        sentences.append(say.restated_note())
    summary = " ".join(sentence.removesuffix(".") + "." for sentence in sentences)
    return entry_xml(
        entry_id=entry_id,
        title=title,
        updated=entry.at,
        summary=say.marked(entry.shown_as, summary),
        summary_type="text",
        links=[
            Link("alternate", tree.url(urls.page(entry)), "text/html"),
            Link("related", tree.url(urls.cap(entry)), CAP_TYPE),
        ],
        point=bulletin.origin.point,
        language=entry.language,
        category=segments[0].level.value if segments else None,
    )
