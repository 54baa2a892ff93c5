"""What a home page or a coast's page is given to show of its answer."""

from collections.abc import Sequence
from typing import Any

from tsunami_feed.geo import WHOLE_OCEAN, Coast
from tsunami_feed.model import Entry, Segment
from tsunami_feed.rules.coast import State
from tsunami_feed.rules.effect import Alert
from tsunami_feed.site.pages import cards
from tsunami_feed.site.pages.arrival_times import times_without_an_alert
from tsunami_feed.site.pages.first_screen import first_screen
from tsunami_feed.site.view import CurrentView
from tsunami_feed.site.view.situation import Situation
from tsunami_feed.wording import AnswerWords


def about_a_coast(
    view: CurrentView, coast: Coast, language: str, recent: Sequence[Entry], time_zone: str = ""
) -> dict[str, Any]:
    """The first screen, the notices under it, and a card for each alert."""
    situation = view.situation.without_waves if coast == WHOLE_OCEAN else view.situation
    answer = situation.answer(coast, language)
    words = AnswerWords(view.theme.say(language), coast, time_zone)
    own_cards = cards.of_an_answer(view, answer, words)
    evaluations = () if answer.state is State.EVALUATING else answer.evaluations
    has_spoken = answer.authority.has_anything_to_tell

    def as_alert(segment: Segment, source: int) -> Alert:
        entry = view.ledger.entry(source)
        return Alert(segment, entry, entry)

    return {
        "screen": first_screen(view, answer, words, own_cards, recent),
        "must_show": words.heading(answer) if has_spoken and not answer.leading_part else "",
        "cards": own_cards,
        "times_without_an_alert": list(times_without_an_alert(view, answer, coast)),
        "now": situation.now,
        "recent": recent,
        "is_country": words.is_abroad and not answer.authority.name,
        "country_note": words.about_authorities(answer),
        "doubt_beside": bool(answer.level and answer.doubts),
        "withdrawals": list(map(view.ledger.entry, answer.withdrawals)),
        "unmatched": cards.unmatched(situation.board, situation.active, coast),
        "never_cancelled": [as_alert(end.segment, end.source) for end in answer.ran_out],
        "set_aside": [as_alert(part.segment, part.source) for part in answer.set_aside[:1]],
        "evaluating": [view.ledger.entry(each.source) for each in evaluations],
        "earliest_if_it_comes": {each.source: words.earliest(each.first_wave) for each in evaluations},
        # Operators' templates that were copied from an earlier release ask for these two.
        "doubtful": bool(answer.doubts) or answer.state is State.EVALUATING,
        "endings": answer.ended,
    }


def notices_in(situation: Situation) -> dict[str, Any]:
    """The operator's notices, for a home page or the banner."""
    current = situation.current_notices
    return {
        "current_notices": current,
        "outdated_notices": [notice for notice in situation.notices if notice.outdated_at],
        "notice": next(iter(current), None),  # Operators' templates from an earlier release know only this one.
    }
