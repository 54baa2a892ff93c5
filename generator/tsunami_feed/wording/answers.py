"""A coast's answer in words. Its page, its banner and its messages all use these, and so cannot disagree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from tsunami_feed import geo
from tsunami_feed.model import Level, TimeZone
from tsunami_feed.rules.coast import Answer, Basis, End, FirstWave, How, Part, Reading, State, WaveTime
from tsunami_feed.rules.trust import Doubt, Kind
from tsunami_feed.wording.authority import AuthorityWords
from tsunami_feed.wording.formats import feet, formats_in, meters
from tsunami_feed.wording.on_pages import PageWords
from tsunami_feed.wording.phrases import shortened

LONGEST_QUOTE = 80
ON_THE_COAST = (Basis.OWN_POINT, Basis.WHOLE_COAST)


class WaveWords(NamedTuple):
    """What is said of a first wave. Only a coast's own time has a label, and stands out."""

    label: str = ""
    time: datetime | None = None
    clock: str = ""
    rest: str = ""  # with its own opening space or full stop

    @property
    def sentence(self) -> str:
        return (f"{self.label}: {self.clock}{self.rest}" if self.label else self.rest).removesuffix(".") + "."


@dataclass(frozen=True)
class AnswerWords:
    """The words for one coast in one language."""

    say: PageWords
    coast: geo.Coast
    time_zone: str = ""  # if the operator has set one. Otherwise each forecast point keeps its own

    @property
    def name(self) -> str:
        """Nothing for the whole ocean."""
        return self.coast.name or self.say.regions(self.coast.whole)

    @property
    def is_abroad(self) -> bool:
        """Whether it gets only threat messages, and no alerts."""
        return all(map(geo.country_of, self.coast.lies_on))

    def clock_at(self, time: datetime) -> tuple[TimeZone, ...]:
        """The coast's own clock, if it has one. The whole ocean has none."""
        zone = geo.clock_at(time, self.time_zone or geo.time_zone_of(self.coast)) if self.name else None
        return (zone,) if zone else ()

    def clock_for(self, time: datetime, given: TimeZone | None) -> TimeZone | None:
        """The clock for a forecast point: the one that the operator has set, or else its own, or else the coast's."""
        if given and given.minutes_east and not self.time_zone:
            return given
        return next(iter(self.clock_at(time)), given)

    def of_the_authority(self, answer: Answer) -> AuthorityWords:
        return AuthorityWords(self.say, answer.authority)

    def heading(self, answer: Answer, *, with_height: bool = False) -> str:
        _ = self.say.gettext
        own = self.of_the_authority(answer)
        match answer.state:
            case _ if leading := answer.leading_own_message:
                return own.heading(leading)
            case State.ALERT | State.MAY_BE_INCLUDED:
                return self.level(answer, answer.parts[0], with_height=with_height)
            case State.CANNOT_TELL:
                return _("This site may be missing an alert")
            case State.EVALUATING:
                return _("The warning center is still evaluating the threat.").removesuffix(".")
            case State.AWAITING_ALL_CLEAR:
                return own.waiting()
            case State.ENDED if answer.authority.ended:
                return own.how_it_ended(answer.authority.ended[0])
            case State.ENDED:
                return self._how_it_ended(answer.ended)
            case _:
                return self._calm()

    def title(self, answer: Answer, *, with_height: bool = False) -> str:
        """The heading with the coast's name, for where it stands alone."""
        heading = self.heading(answer, with_height=with_height)
        return f"{self.name}: {heading}" if self.name and answer.state is not State.CALM else heading

    def beside_the_heading(self, answer: Answer) -> Iterator[str]:
        """What else a reader must not miss."""
        _ = self.say.gettext
        yield from self._of_the_two_authors(answer)
        # A centre's cancellation is not the end of it where the authority gives the all-clear.
        if answer.state is State.ENDED and not (answer.authority.name or answer.parts):
            yield self._calm()
        elif answer.state is State.EVALUATING:
            waves = [each.first_wave for each in answer.evaluations if each.first_wave.basis in ON_THE_COAST]
            first = waves and self.earliest(min(waves, key=lambda each: each.times[0].time))
            if first and not answer.is_for_the_whole_ocean:
                yield f"{first.label}: {first.clock}"
        elif answer.leading_part and not answer.is_for_the_whole_ocean:
            for part in _beside_the_first(answer):
                text = _("Also in effect: %(level)s") if part.is_certain else _("%(level)s may include this coast")
                yield text % {"level": self.say.with_height(part.segment)}
            if answer.other_evaluations:
                yield _("Another earthquake is still being evaluated")

    def from_the_centre(self, answer: Answer, part: Part) -> str:
        """A part's level with its author, for where the authority's word is the heading."""
        level = self.say.gettext("%(level)s from the warning center") % {"level": self.say.with_height(part.segment)}
        return (
            level
            if answer.is_sure_of(part)
            else self.say.gettext("%(level)s may include this coast") % {"level": level}
        )

    def level(self, answer: Answer, part: Part, *, with_height: bool = False) -> str:
        """A part's level, and that it only may include the coast, if that is so."""
        level = self.say.with_height(part.segment) if with_height else self.say.name(part.segment.level)
        if answer.is_sure_of(part):
            return level
        return self.say.gettext("%(level)s may include this coast") % {"level": level}

    def still_in_effect(self, part: Part) -> str:
        """What a feed's entry says first, if its own news could be taken for the end of this alert."""
        _ = self.say.gettext
        text = _("%(level)s still in effect") if part.is_certain else _("%(level)s may include this coast")
        return text % {"level": self.say.level_of(part.segment)}

    def about_authorities(self, answer: Answer) -> str:
        """What a country's page says of who alerts its people. Under a threat, its card has the first sentence."""
        _ = self.say.gettext
        who_decides = _("A threat message informs national authorities. They decide on alerts and evacuations.")
        only_ours = _(
            "This site has only the US warning centers' messages. Your own authorities may have issued an alert."
        )
        return only_ours if answer.parts else f"{who_decides} {only_ours}"

    def advice_heading(self, answer: Answer, operator: str) -> str:
        _ = self.say.gettext
        return _("Advice from %(operator)s") % {"operator": operator} if answer.level else _("If a tsunami comes")

    def action(self, answer: Answer) -> str:
        """What to do. Under a doubt that is to check elsewhere, which each page says with its own link."""
        _ = self.say.gettext
        own = self.of_the_authority(answer)
        if leading := answer.leading_own_message:
            return own.instruction(leading.message)[0]
        if answer.level:
            return self.say.action(answer.level)
        if answer.state is State.ENDED and answer.authority.ended:
            return own.after_its_ending(answer.authority.ended[0])
        if answer.state is State.EVALUATING:
            return _("An alert may follow.")
        if any(end.how is How.CANCELLED for end in answer.ended):
            return f"{_('Currents can stay dangerous.')} {self.say.action(Level.CANCELLATION)}"
        return _("This site's operator took the bulletin back.") if answer.ended else ""

    def language_of_the_action(self, answer: Answer) -> str:
        """The authority may have given its text in another language than the page's."""
        leading = answer.leading_own_message
        return leading.message.text_in(self.say.language).language if leading else self.say.language

    def first_wave(self, wave: FirstWave, now: datetime, *, briefly: bool = False) -> WaveWords:
        _ = self.say.gettext
        has_passed = bool(wave.due and wave.due <= now)
        goes_on = "" if briefly or not has_passed else f". {_('That time has passed, but waves go on for hours.')}"
        if wave.basis in ON_THE_COAST:
            first = wave.times[0]
            label = _("The first wave was due") if has_passed else _("First wave")
            place = f" ({self.say.place(first.place)})" if first.place and not briefly else ""
            return WaveWords(label, first.time, self._clock(first), place + goes_on)
        no_time = _("The bulletin gives no time for this coast.")
        if wave.basis is Basis.NOT_GIVEN or briefly:
            return WaveWords(rest=no_time)
        points = "; ".join(f"{self.town(each.place)}, {self._clock(each)}" for each in wave.times)
        nearest = _("Waves may come sooner than at the nearest points: %(points)s") % {"points": points}
        return WaveWords(rest=f"{no_time} {nearest}{goes_on or '.'}")

    def earliest(self, wave: FirstWave) -> WaveWords | None:
        """When a threat that is still being evaluated could reach the coast, if that is given."""
        if wave.basis not in ON_THE_COAST:
            return None
        return WaveWords(self.say.gettext("Earliest arrival"), wave.times[0].time, self._clock(wave.times[0]))

    def measured(self, reading: Reading) -> str:
        values = {"height": f"{meters(reading.height)} ({feet(reading.height)})", "place": reading.place}
        return self.say.gettext("Highest wave measured here: %(height)s at %(place)s.") % values

    def doubt(self, doubt: Doubt, answer: Answer) -> str:
        """Why the coast is in doubt, if that is more than that the site may be missing an alert."""
        _ = self.say.gettext
        own = self.of_the_authority(answer)
        if doubt.is_the_authoritys:
            return own.ran_out() if doubt.kind is Kind.RAN_OUT else own.unranked(answer.authority.unranked[0])
        if doubt.kind is Kind.UNKNOWN_PLACE:
            text = _("A threat message names a place that this site does not know: %(names)s. It may be on this coast.")
            return text % {"names": shortened(", ".join(doubt.names), LONGEST_QUOTE)}
        return _("An earlier alert on this coast ran out without a cancellation.") if doubt.coasts else ""

    def stretch(self, spots: geo.Spots, length: int) -> str:
        """A part of the coast as a local would name it. Nothing if it is all of the coast, or is not known."""
        _ = self.say.gettext
        names = [
            self.say.place(each) if isinstance(each, str) else _("%(start)s to %(end)s") % each._asdict()
            for each in geo.names_of(spots, self.coast)
        ]
        shown = max((n for n in range(1, len(names) + 1) if len("; ".join(names[:n])) <= length), default=1)
        places = "; ".join(names[:shown])
        more = {"places": places, "count": len(names) - shown}
        return _("%(places)s and %(count)s more") % more if shown < len(names) else places

    def town(self, name: str) -> str:
        """A forecast point's name without its state."""
        return self.say.place(name.partition(",")[0])

    def time_of_day(self, wave: WaveTime) -> str:
        """A time as the clocks at its place show it, without its day."""
        zone = self.clock_for(wave.time, wave.clock)
        if zone and zone.minutes_east:
            return formats_in(self.say).time_of_day(wave.time, zone)
        return f"{wave.time:%H:%M} UTC"

    def _of_the_two_authors(self, answer: Answer) -> Iterator[str]:
        """On an authority's site, whose alert the heading is, and the gravest word of the other."""
        _ = self.say.gettext
        own = self.of_the_authority(answer)
        if answer.leading_part:
            if answer.authority.name:
                yield _("From the warning center")
            for part in answer.authority.alerts[:1]:
                also = _("Also in effect: %(level)s") % {"level": own.heading(part)}
                yield f"{also}. {order}" if (order := own.order_to_leave(part.message)) else also
            return
        if leading := answer.leading_own_alert:
            yield from filter(None, [own.order_to_leave(leading.message)])
        if answer.gravest and not answer.is_for_the_whole_ocean:
            yield _("Also in effect: %(level)s") % {"level": self.from_the_centre(answer, answer.gravest)}

    def _clock(self, wave: WaveTime) -> str:
        return formats_in(self.say).arrival(wave.time, self.clock_for(wave.time, wave.clock))[0]

    def _calm(self) -> str:
        _ = self.say.gettext
        if not self.name:
            return _("No tsunami alerts in effect")
        if self.is_abroad:
            return _("No tsunami threat message in effect for %(region)s") % {"region": self.name}
        return _("No tsunami alerts in effect for %(region)s") % {"region": self.name}

    def _how_it_ended(self, ended: Sequence[End]) -> str:
        _ = self.say.gettext
        newest = ended[0]
        alike = (end.level for end in ended if end.time == newest.time and end.level)
        level = min(alike, key=lambda each: each.rank, default=None)
        text = _("%(alert)s cancelled") if newest.how is How.CANCELLED else _("%(alert)s withdrawn")
        return text % {"alert": self.say.name(level) if level else _("Tsunami alert")}


def _beside_the_first(answer: Answer) -> list[Part]:
    """A threat that counts for more than the first part, and the alert that is sure where the first is not."""
    first, *others = answer.parts
    sure = next((part for part in answer.parts if part.is_certain), first)
    return [part for part in others if part is sure or part is answer.gravest]
