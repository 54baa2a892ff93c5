"""What a coast's answer puts before an entry's title, so that no entry of its feed is taken for its state."""

from collections.abc import Sequence

from tsunami_feed.geo import Coast
from tsunami_feed.model import Entry
from tsunami_feed.rules.coast import Answer, gravity
from tsunami_feed.rules.outgoing import ListedArea
from tsunami_feed.site.view import CurrentView
from tsunami_feed.wording import AnswerWords, page_words


def what_stands(answer: Answer, coast: Coast) -> str:
    """The alert that a feed's entry must name first, if its own news could be taken for the end of it."""
    words = AnswerWords(page_words(), coast)
    if own := answer.leading_own_alert:
        return f"{words.of_the_authority(answer).label(own.message)} still in effect"
    gravest = min(answer.unanswered, key=lambda part: gravity(part.segment).rank, default=None)
    return words.still_in_effect(gravest) if gravest else ""


def before_an_area(area: ListedArea, answer: Answer, coast: Coast) -> str:
    """The alert that stands, before an ending. Before an alert, that it only may include the coast."""
    words = AnswerWords(page_words(), coast)
    if area.message.is_ending:
        return what_stands(answer, coast)
    part = answer.part_for(area.message.segment, area.entry.seq)
    return words.still_in_effect(part) if part and not part.is_certain else ""


def before_bulletins(view: CurrentView, entries: Sequence[Entry], coast: Coast) -> dict[Entry, str]:
    """The alert that stands, before each bulletin that is listed above it and says less of the coast."""
    answer = view.situation.of_the_centres.answer(coast)
    if not (part := answer.gravest):
        return {}

    def says_less(entry: Entry) -> bool:
        counting = (each for each in coast.segments_of(entry.bulletin) if not answer.has_set_aside(each, entry.seq))
        return entry.is_notice or all(each.rank != part.segment.rank for each in counting)

    source = view.ledger.entry(part.source)
    above = (entry for entry in entries if entry.at >= source.at and entry != source)
    return {
        entry: AnswerWords(page_words(entry.language), coast).still_in_effect(part)
        for entry in filter(says_less, above)
    }
