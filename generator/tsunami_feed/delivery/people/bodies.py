"""A receiver's news as a message. With its title, the first 160 characters must stand alone."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from tsunami_feed.delivery.people.arrival_lines import first_wave_line, from_now, when
from tsunami_feed.delivery.people.message import Importance, Line, Message
from tsunami_feed.delivery.people.news import News
from tsunami_feed.delivery.people.noted_answers import NotedAnswer
from tsunami_feed.delivery.people.own_lines import own_lines
from tsunami_feed.delivery.people.own_titles import title_of
from tsunami_feed.delivery.people.titles import ENDINGS, MORE_DANGER, leading_part, name_of, where_is, where_it_ended
from tsunami_feed.geo import Spots
from tsunami_feed.model import Segment
from tsunami_feed.rules.coast import Answer, Basis, Change, ChangeCause, Earthquake, Part, Statement, gravity
from tsunami_feed.wording import AnswerWords, shortened

LONGEST_STRETCH = 120
MOST_LINES_OF_A_KIND = 4
AFTER_AN_ENDING = {
    ChangeCause.RAN_OUT: "No cancellation came, so this is no all-clear.",
    ChangeCause.WITHDRAWN: "This site's operator took the bulletin back.",
    ChangeCause.CANCELLED: "Currents can stay dangerous.",
    ChangeCause.NARROWED: "Currents can stay dangerous.",
}
READ_IT = "Read what it says of the danger."
NO_SITE = Line("The site cannot be written, so it does not show this.", Importance.LINK)


def message_about(news: News, noted: NotedAnswer, words: AnswerWords, now: datetime) -> Message:
    """It describes the whole answer, also what is below the receiver's level, so that it never reads as calmer."""
    changes, answer = news.changes, noted.answer
    lead = leading_part(changes, answer)
    about = lead if answer.is_for_the_whole_ocean else _newest_danger(changes) or lead
    # On a receiver's own coast the title has the gravest level. Of the whole ocean, a graver one may stand elsewhere.
    of_what_stands = Importance.VITAL if answer.is_for_the_whole_ocean else Importance.USEFUL
    statements = [change.statement for change in changes if change.statement][:MOST_LINES_OF_A_KIND]
    is_only_a_statement = bool(statements) and not lead and changes[0].cause is ChangeCause.STATEMENT
    is_urgent = any(change.is_more_danger for change in changes)
    is_about_a_measured_wave = any(change.cause is ChangeCause.MEASURED for change in changes)
    lines = (
        *own_lines(changes, answer, words, now),
        *_first_wave(
            about if answer.level else None, words, now, is_old_news=not is_urgent and is_about_a_measured_wave
        ),
        *_doubts(changes, answer, words),
        *_what_ended(changes, answer, words, is_in_the_title=not lead and len(changes) == 1),
        *map(Line, _what_else_happened(changes, answer, lead, words)),
        *(Line(text, of_what_stands) for text in _what_stands(answer, lead, words)),
        *_evaluations(answer, words, now),
        *_statements(statements, words, now, is_in_the_title=is_only_a_statement and len(statements) == 1),
        *(_height_and_cause(about, answer, words) if about else ()),
        *(Line(text, Importance.USEFUL) for text in _what_was_missed(news.missed, words)),
        *(() if noted.link else [NO_SITE]),
    )
    link = statements[0].link if is_only_a_statement and noted.link else noted.link
    return Message(title_of(changes, answer, words), lines, link, is_urgent)


def _newest_danger(changes: Sequence[Change]) -> Part | None:
    """The alert whose first wave is the news."""
    parts = (change.part for change in changes if change.cause in (*MORE_DANGER, ChangeCause.SOONER) and change.part)
    return min(parts, key=lambda part: gravity(part.segment).rank, default=None)


def _first_wave(part: Part | None, words: AnswerWords, now: datetime, *, is_old_news: bool) -> Iterator[Line]:
    if part:
        wave = part.first_wave.on(part.coasts)
        if words.name or wave.basis is not Basis.NOT_GIVEN:
            line = first_wave_line(wave, words, now)
            yield line._replace(importance=Importance.USEFUL) if is_old_news else line


def _doubts(changes: Sequence[Change], answer: Answer, words: AnswerWords) -> Iterator[Line]:
    has_just_run_out = any(change.cause is ChangeCause.RAN_OUT for change in changes)
    for doubt in answer.doubts:
        if doubt.coasts is None:
            why = "its routes are down" if doubt.is_an_outage else "a bulletin could not be read"
            yield Line(f"This site may be missing an alert: {why}.", brief=f"{why.capitalize()}.")
            yield Line("Listen to the radio or call the warning center.")
        elif doubt.is_the_authoritys:
            yield Line(words.doubt(doubt, answer), Importance.USEFUL)
        elif doubt.names or not has_just_run_out:
            yield Line(words.doubt(doubt, answer), brief="Call the warning center.")
    if changes and changes[0].cause is ChangeCause.DOUBT_OVER:
        yield Line("A doubt also passes with time, so this is no all-clear from the warning center.")


def _what_ended(
    changes: Sequence[Change], answer: Answer, words: AnswerWords, *, is_in_the_title: bool
) -> Iterator[Line]:
    """What follows from an ending stays on its line, so that it is never read as being about an alert that stands."""
    earthquakes = [*(change.earthquake for change in changes), *(part.earthquake for part in answer.parts)]
    for change in [each for each in changes if each.cause in ENDINGS][:MOST_LINES_OF_A_KIND]:
        if change.was and not is_in_the_title:
            is_one_of_several = any(map(change.earthquake.is_surely_not, earthquakes))
            earthquake = f" ({_event(change.earthquake, words)})" if is_one_of_several else ""
            where = _where(change.spots, words) if words.name else where_it_ended(change.spots, answer, words)
            ending = f"{name_of(change.was, words)} {ENDINGS[change.cause]} {where}{earthquake}."
            brief = AFTER_AN_ENDING[change.cause] if change.cause is ChangeCause.RAN_OUT else ending
            yield Line(f"{ending} {AFTER_AN_ENDING[change.cause]}", brief=brief)
        else:
            yield Line(AFTER_AN_ENDING[change.cause])


def _what_else_happened(
    changes: Sequence[Change], answer: Answer, lead: Part | None, words: AnswerWords
) -> Iterator[str]:
    """A line for each change to an alert that stands, unless the title tells all of it."""
    standing = [(change.cause, change.spots, change.part, change.was) for change in changes if change.part]
    for cause, spots, part, was in standing[:MOST_LINES_OF_A_KIND]:
        level = name_of(part.segment, words)
        if was and (len(answer.parts) > 1 or len(changes) > 1):
            yield f"Lowered from {name_of(was, words)} to {level} for {_where(spots, words)}."
        elif cause in MORE_DANGER and answer.is_for_the_whole_ocean:
            if lead and part.segment.rank != lead.segment.rank:
                yield f"Also new: {level} for {_where(spots, words)}."
        elif cause is ChangeCause.ANOTHER_EARTHQUAKE:
            yield f"The new earthquake brings a {level}."
        elif cause is ChangeCause.RAISED and spots != part.spots:
            yield f"The {level} now also takes in {_where(spots, words)}."
        elif cause is ChangeCause.MEASURED and part.highest_wave:
            yield words.measured(part.highest_wave)


def _what_stands(answer: Answer, lead: Part | None, words: AnswerWords) -> Iterator[str]:
    """On a receiver's own coast, each level with its stretch. Of the whole ocean, what is graver than the title."""
    if answer.is_for_the_whole_ocean:
        worst = answer.gravest
        if worst and (not lead or gravity(worst.segment).rank < gravity(lead.segment).rank):
            yield f"Still in effect: {name_of(worst.segment, words)} for {_where(worst.spots, words)}."
    elif len(answer.parts) > 1 or (lead and words.stretch(lead.spots, LONGEST_STRETCH) and not words.is_abroad):
        for part in answer.parts[:MOST_LINES_OF_A_KIND]:
            verb = "for" if part.is_certain else "may include"
            earthquake = f": {_event(part.earthquake, words)}" if len(answer.first_of_each_earthquake) > 1 else ""
            yield f"{name_of(part.segment, words)} {verb} {_where(part.spots, words)}{earthquake}."


def _evaluations(answer: Answer, words: AnswerWords, now: datetime) -> Iterator[Line]:
    for evaluation in answer.other_evaluations[:MOST_LINES_OF_A_KIND]:
        wave = evaluation.first_wave
        earliest = f" Earliest arrival: {when(wave.times[0], words, now)}." if words.earliest(wave) else ""
        brief = f"An alert may follow.{earliest}"
        yield Line(f"{brief} Still being evaluated: {_event(evaluation.earthquake, words)}.", brief=brief)


def _statements(
    statements: Sequence[Statement], words: AnswerWords, now: datetime, *, is_in_the_title: bool
) -> Iterator[Line]:
    """Beside other news each names its earthquake, so that its "no danger" is not taken for an alert's end."""
    for statement in statements:
        said = f'"{statement.on_the_danger}"' if statement.on_the_danger else READ_IT
        if is_in_the_title:
            yield Line(said, brief=READ_IT)
            yield Line(f"Issued {from_now(min(statement.issued, now), now)}.", Importance.DETAIL)
        else:
            yield Line(
                f"A statement on this event alone, {_event(statement.earthquake, words)}: {said}", Importance.DETAIL
            )


def _height_and_cause(part: Part, answer: Answer, words: AnswerWords) -> Iterator[Line]:
    """Where a coast has several earthquakes, each has been named with its level already."""
    if part.highest_wave:
        yield Line(words.measured(part.highest_wave), Importance.USEFUL)
    is_named = not answer.is_for_the_whole_ocean and len(answer.first_of_each_earthquake) > 1
    origin = part.earthquake.origin
    if (origin.place or origin.magnitude) and not is_named:
        yield Line(f"{_event(part.earthquake, words)}.", Importance.DETAIL)


def _what_was_missed(missed: Sequence[NotedAnswer], words: AnswerWords) -> Iterator[str]:
    alerts = [(part.segment, each.since) for each in missed for part in each.answer.parts]
    alerts += [(Segment(0, part.level), each.since) for each in missed for part in each.answer.authority.alerts]
    if alerts:
        worst, at = min(alerts, key=lambda each: (gravity(each[0]).rank, each[0].rank))
        count = f"Messages missed while you were out of reach: {len(missed)}."
        yield f"{count} The worst: {name_of(worst, words)} at {at:%H:%M} UTC."


def _where(spots: Spots, words: AnswerWords) -> str:
    return (words.name and words.stretch(spots, LONGEST_STRETCH)) or where_is(spots, words)


def _event(earthquake: Earthquake, words: AnswerWords) -> str:
    return shortened(words.say.event(earthquake.origin), 200)
