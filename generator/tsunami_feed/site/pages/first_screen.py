"""The top of a home page or a coast's page: its answer, laid out so that the template has only to print it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import NamedTuple

from tsunami_feed.geo import Spots
from tsunami_feed.model import Entry, Level, Segment, grouped
from tsunami_feed.rules.coast import Answer, AuthorityPart, End, How, State
from tsunami_feed.site.pages.cards import AREA_LENGTH, Card
from tsunami_feed.site.view import CurrentView
from tsunami_feed.wording import AnswerWords, WaveWords, formats_in, shortened

STYLES = {State.CANNOT_TELL: "doubt", State.EVALUATING: "information", State.ENDED: "cancellation", State.CALM: "calm"}
STYLES |= {State.AWAITING_ALL_CLEAR: "cancellation", State.ALL_CLEAR: "calm"}
REASSURING = (State.ENDED, State.CALM, State.AWAITING_ALL_CLEAR, State.ALL_CLEAR)


class Row(NamedTuple):
    """One line on where an alert or an evaluation is, with the link to more."""

    label: str
    where: str
    link: str
    language: str = ""  # of the words for where, if they are the centre's
    note: str = ""
    level: Level | None = None


class EndedRow(NamedTuple):
    label: str
    time: datetime
    clock: str
    where: str
    advice: str = ""


class OwnRow(NamedTuple):
    """One message of the authority's. The one in the heading has only its place and time left to give."""

    style: str
    label: str
    text: str
    language: str
    where: str
    given: str
    link: str  # to its CAP


class Area(NamedTuple):
    """A part or an end, with the bulletin that gives its words."""

    entry: Entry
    segment: Segment
    spots: Spots


@dataclass(frozen=True)
class FirstScreen:
    style: str
    level: Level | None
    title: str
    place: str  # above the heading, unless that has the name
    heading: str
    bar: str  # the heading again, for an alert
    beside: list[str]
    order_to_leave: str  # the line beside the heading that must stand out
    action: str
    action_language: str  # if it is the authority's own text
    sends_elsewhere: bool  # to the radio and local officials
    is_all_clear: bool  # which a page must take back when it may be out of date
    waves: list[tuple[str, WaveWords]]  # each with its earthquake, if there are several
    own_lead: OwnRow | None
    own_rows: list[OwnRow]
    rows: list[Row]
    notes: list[str]
    ended: list[EndedRow]
    lower_levels: list[Row]
    ended_elsewhere: list[EndedRow]
    last_bulletin: tuple[datetime, str] | None


def first_screen(
    view: CurrentView, answer: Answer, words: AnswerWords, cards: Sequence[Card], recent: Sequence[Entry]
) -> FirstScreen:
    """There is a card for each of the answer's parts."""
    layout = Layout(view, answer, words, cards)
    is_quiet = answer.state in (State.CALM, State.CANNOT_TELL) and not answer.ended
    own = answer.authority
    leading = answer.leading_own_message
    nothing_yet = [words.say.gettext("No bulletin has been received yet.")] if not (recent or words.name) else []
    return FirstScreen(
        style=answer.level.lower() if answer.level else STYLES[answer.state],
        level=answer.level,
        title=words.title(answer),
        place="" if answer.state is State.CALM or (answer.state is State.ENDED and not own.name) else words.name,
        heading=words.heading(answer),
        bar=words.heading(answer) if answer.level else "",
        beside=list(words.beside_the_heading(answer)),
        order_to_leave=words.of_the_authority(answer).order_to_leave(leading.message) if leading else "",
        action=words.action(answer),
        action_language=words.language_of_the_action(answer) if leading else "",
        sends_elsewhere=answer.state is State.CANNOT_TELL,
        is_all_clear=answer.state in REASSURING,
        waves=list(layout.waves()),
        own_lead=leading and layout.own_row(leading),
        own_rows=[layout.own_row(part) for part in own.standing if part != leading and part not in own.unranked],
        rows=list(layout.worst_level() if answer.leading_part else layout.evaluations()),
        notes=[*layout.notes(), *nothing_yet],
        ended=[] if answer.level else list(layout.ended()),
        lower_levels=list(layout.lower_levels()),
        ended_elsewhere=list(layout.ended_elsewhere()) if answer.level else [],
        last_bulletin=layout.last_bulletin(recent[0]) if recent and is_quiet else None,
    )


class Layout:
    """Fits one answer's lines to a phone's first screen."""

    def __init__(self, view: CurrentView, answer: Answer, words: AnswerWords, cards: Sequence[Card]) -> None:
        self._view = view
        self._answer = answer
        self._words = words
        self._say = words.say
        self._show = formats_in(words.say)
        self._cards = cards
        self._now = view.situation.now
        self._by_level = list(grouped(range(len(cards)), lambda number: cards[number].segment.severity).values())

    def waves(self) -> Iterator[tuple[str, WaveWords]]:
        has_waves = self._answer.level and not self._answer.is_for_the_whole_ocean
        parts = self._answer.first_of_each_earthquake if has_waves else []
        for part in parts:
            earthquake = shortened(self._say.event(part.earthquake.origin), 80) if len(parts) > 1 else ""
            yield earthquake, self._words.first_wave(part.first_wave, self._now)

    def own_row(self, part: AuthorityPart) -> OwnRow:
        """It gives no end, which a reader would take for the time to go back."""
        _ = self._say.gettext
        own = self._words.of_the_authority(self._answer)
        message = part.message
        clock = partial(self._show.by_the_clock_of, self._view.own_coast.local_time if self._view.own_coast else "")
        return OwnRow(
            message.level.lower() if message.level else "calm",
            own.heading(part),
            *own.instruction(message),
            own.where(message, part.pieces),
            _("Given %(given)s") % {"given": clock(message.at)},
            self._view.tree.url_of(message),
        )

    def worst_level(self) -> Iterator[Row]:
        numbers = self._by_level[0]
        height = self._say.height(self._cards[0].segment)
        if len(numbers) > 2:
            yield Row(height, self._where(self._areas(numbers), 200), "#alert-0")
            return
        is_alone = len(self._cards) == 1 and not self._answer.ended
        rows = {
            self._where(self._areas([number]), AREA_LENGTH if is_alone else 120): number for number in numbers[::-1]
        }
        for where, number in sorted(rows.items(), key=lambda row: row[1]):
            card = self._cards[number]
            yield Row(height, where, f"#alert-{number}", card.language, self._earliest_for_the_ocean(card))

    def lower_levels(self) -> Iterator[Row]:
        """Under the authority's word, that is every level of the centres'."""
        is_led_by_a_centre = bool(self._answer.leading_part)
        for numbers in self._by_level[1:] if is_led_by_a_centre else self._by_level:
            segment = self._cards[numbers[0]].segment
            where = self._where(self._areas(numbers), 44 if segment.threat and len(self._by_level) > 4 else 84)
            authored = self._words.from_the_centre(self._answer, self._answer.parts[numbers[0]])
            label = self._say.with_height(segment) if is_led_by_a_centre else authored
            yield Row(label, where, f"#alert-{numbers[0]}", level=segment.level)

    def evaluations(self) -> Iterator[Row]:
        for evaluation in self._answer.evaluations if self._answer.state is State.EVALUATING else ():
            entry = self._view.ledger.entry(evaluation.source)
            audience = "" if self._words.name else self._say.audience(entry.bulletin)
            earthquake = shortened(self._say.event(entry.bulletin.origin), 120)
            yield Row(
                audience[:1].upper() + audience[1:], earthquake, self._view.theme.page_of(entry, self._say.language)
            )

    def notes(self) -> Iterator[str]:
        _ = self._say.gettext
        answer = self._answer
        if leading := answer.leading_own_alert:
            yield from filter(None, [self._words.of_the_authority(answer).instead_of_a_translation(leading.message)])
        if answer.leading_part and not answer.is_sure_of(answer.leading_part):
            is_unread = answer.leading_part.segment.from_text
            unread = _("The areas could not be read from the bulletin. They may include yours.")
            yield (
                unread if is_unread else _("The bulletin names a stretch of coast, which may or may not include yours.")
            )
        for part in [] if answer.is_for_the_whole_ocean else answer.first_of_each_earthquake:
            if part.highest_wave:
                yield self._words.measured(part.highest_wave)
        yield from (self._words.doubt(each, answer) for each in answer.doubts if each.names or each.is_the_authoritys)

    def ended(self) -> Iterator[EndedRow]:
        for how, ends in grouped(self._answer.ended, lambda end: end.how).items():
            time = ends[0].time
            zones = self._words.clock_at(time) or self._view.ledger.entry(ends[0].source).bulletin.origin.time_zones
            clock = f"{self._show.local(time, zones[0])} ({self._show.utc(time)})" if zones else self._show.utc(time)
            label = self._say.what_ended(ends) if how is How.CANCELLED else self._say.gettext("Withdrawn")
            yield EndedRow(label, time, clock, self._where(list(map(self._area, ends)), 200))

    def ended_elsewhere(self) -> Iterator[EndedRow]:
        """The parts of the coast that are cancelled, while an alert stands on others."""
        _ = self._say.gettext
        if ends := [end for end in self._answer.ended if end.how is How.CANCELLED]:
            time = ends[0].time
            clock = self._show.local(time, zones[0]) if (zones := self._words.clock_at(time)) else self._show.utc(time)
            advice = f"{_('Currents can stay dangerous.')} {_('Wait for local officials.')}"
            label = _("Cancelled")
            if self._answer.leading_own_alert:
                label = _("The warning center ended its own message")
                advice = _("The alert from %(authority)s still stands.") % {"authority": self._answer.authority.name}
            yield EndedRow(label, time, clock, self._where(list(map(self._area, ends)), 70), advice)

    def last_bulletin(self, entry: Entry) -> tuple[datetime, str]:
        issued = entry.bulletin.issued
        if zones := self._words.clock_at(issued):
            return issued, f"{self._show.local(issued, zones[0])} {zones[0].local(issued).year}"
        return issued, self._show.utc(issued)

    def _where(self, areas: Sequence[Area], length: int) -> str:
        """The centre's own words, unless they would not tell a reader which part of this coast is meant."""
        centres = self._say.where(areas, length)
        coast = self._words.coast
        if self._answer.is_for_the_whole_ocean or self._words.is_abroad:
            return centres
        spots: Spots = frozenset().union(*(area.spots for area in areas))
        stretch = self._words.stretch(spots, length)
        if coast.zones:
            is_all_of_it = all(spot.is_certain for spot in spots) and len(self._answer.parts) > 1
            return stretch or (self._words.name if is_all_of_it else centres)
        others = {card.segment.area for card in self._cards if card.segment.rank != areas[0].segment.rank}
        are_clear = all(area.segment.area and area.segment.area not in others for area in areas)
        return centres if are_clear and self._say.fits(areas, length) else stretch or centres

    def _areas(self, numbers: Sequence[int]) -> list[Area]:
        return [Area(self._cards[n].entry, self._cards[n].segment, self._answer.parts[n].spots) for n in numbers]

    def _area(self, end: End) -> Area:
        return Area(self._view.ledger.entry(end.source), self._words.coast.own_part_of(end.segment), end.spots)

    def _earliest_for_the_ocean(self, card: Card) -> str:
        wave = card.first_wave
        if not (self._answer.is_for_the_whole_ocean and wave and wave.arrival):
            return ""
        _ = self._say.gettext
        label = _("The first wave was due") if wave.arrival <= self._now else _("Earliest arrival")
        return f"{label}: {self._show.arrival(wave.arrival, wave.time_zone)[0]}"
