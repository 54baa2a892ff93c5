"""As much of the board as a message to a person needs, noted each time that it changes."""

from collections.abc import Iterator
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from pydantic import TypeAdapter

from tsunami_feed import geo, urls
from tsunami_feed.ledger import Settings
from tsunami_feed.model import Level, Segment, Threat
from tsunami_feed.rules.effect import Alert
from tsunami_feed.site import CurrentView, first_wave_on
from tsunami_feed.wording import page_words

OUTLOOKS_KEPT = 12


class Danger(NamedTuple):
    level: Level
    threat: Threat | None
    is_certain: bool

    @property
    def segment(self) -> Segment:
        return Segment(0, self.level, self.threat)

    @property
    def rank(self) -> tuple[int, int]:
        return self.segment.rank


class Ended(StrEnum):
    """Why an alert that was in an earlier outlook is not in this one."""

    CANCELLED = "cancelled"
    WITHDRAWN = "withdrawn"
    RAN_OUT = "ran out"


class About(NamedTuple):
    first_wave: str
    earthquake: str


class Outlook(NamedTuple):
    number: int
    at: datetime
    dangers: dict[str, Danger]  # by a coast's code and a place on it, as `OR ORZ022`
    last_words: list[str]  # the same for twins and for other forms
    about: dict[str, About]  # by coast
    ended: dict[str, Ended]  # by coast
    link: str


OUTLOOKS = TypeAdapter(list[Outlook])


def outlooks_in(settings: Settings) -> list[Outlook]:
    """The last few, oldest first."""
    return OUTLOOKS.validate_python(settings.get("outlooks", []))


def note_outlook(view: CurrentView, settings: Settings, now: datetime) -> None:
    kept = outlooks_in(settings)
    outlook = _outlook(view, kept[-1].number + 1 if kept else 1, now)
    if kept and (kept[-1].dangers, kept[-1].last_words) == (outlook.dangers, outlook.last_words):
        kept[-1] = kept[-1]._replace(about=outlook.about)
    else:
        kept.append(outlook)
    if (written := OUTLOOKS.dump_python(kept[-OUTLOOKS_KEPT:], mode="json")) != settings.get("outlooks"):
        settings.set(outlooks=written)


def coast_of(place: str) -> str:
    return place.partition(" ")[0]


def _outlook(view: CurrentView, number: int, now: datetime) -> Outlook:
    situation = view.situation
    own = view.own_coast
    alerts = situation.board.on(own.area) if own else situation.board.alerts
    dangers: dict[str, Danger] = {}
    about: dict[str, About] = {}
    with_their_own: set[str] = set()
    for alert in alerts:
        segment = alert.segment
        for place, is_certain in _places(alert, own.area if own else None):
            coast = coast_of(place)
            if segment.level is not Level.THREAT:
                with_their_own.add(coast)
            elif coast in with_their_own:
                continue
            dangers.setdefault(place, Danger(segment.level, segment.threat, is_certain))
            if coast not in about:
                about[coast] = _about(view, alert, own.area if own else geo.coast_covering(coast))
    standings = {situation.board.of(alert.source) for alert in alerts}
    said = (standing.entry for standing in standings)
    last_words = sorted(f"{each.audience.name} {each.said.number} {each.is_correction}" for each in said)
    page = urls.home() if own or not alerts else urls.event_page(alerts[0].source.event_folder)
    return Outlook(number, now, dangers, last_words, about, _ended(view), view.tree.url(page))


def _places(alert: Alert, own: geo.Coast | None) -> Iterator[tuple[str, bool]]:
    """Zones go by their sections, since a list and the same area in words differ by a few."""
    segment = alert.segment
    places = {(coast, place) for place in geo.places_of(segment) for coast in geo.coasts_of(place) if coast}
    if own:
        places = {(coast, place) for coast, place in places if coast in own.whole or place in own.zones}
    yield from ((f"{coast} {geo.section_name(place)}", True) for coast, place in sorted(places))
    for coast in sorted(geo.reached_by(segment, alert.source.bulletin)) if not places else ():
        if not own or coast in own.lies_on:
            yield f"{coast} anywhere", (own or geo.coast_covering(coast)).is_named_in(segment)


def _about(view: CurrentView, alert: Alert, coast: geo.Coast) -> About:
    time_zone = view.own_coast.local_time if view.own_coast else ""
    wave = first_wave_on(view, coast, time_zone)
    return About(wave, page_words().event(view.situation.board.of(alert.source).entry.bulletin.origin))


def _ended(view: CurrentView) -> dict[str, Ended]:
    """A coast that has none of these is simply no longer named."""
    situation = view.situation
    news = [
        (ending.entry.seq, Ended.CANCELLED, geo.reached_by(ending.segment, ending.entry.bulletin))
        for standing in situation.board.standings
        for ending in standing.endings
    ]
    news += (
        (each.entry.seq, Ended.CANCELLED, geo.reached_by(each.segment, each.entry.bulletin))
        for each in situation.endings
    )
    news += ((each.seq, Ended.WITHDRAWN, frozenset(geo.served_by(each.bulletin))) for each in situation.withdrawals)
    ended = {coast: how for _, how, coasts in sorted(news, key=lambda each: each[0]) for coast in coasts}
    ran_out = (coast for segment, source, _ in situation.expired for coast in geo.reached_by(segment, source.bulletin))
    return ended | dict.fromkeys(ran_out, Ended.RAN_OUT)
