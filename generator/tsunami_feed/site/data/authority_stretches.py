"""The authority's word as "My place" reads it: each stretch of its coast, with its answer ready in words."""

from collections.abc import Iterator, Sequence
from typing import Any

from tsunami_feed import geo
from tsunami_feed.model import grouped
from tsunami_feed.rules.coast import Answer, Part, State, gravity
from tsunami_feed.site.view.situation import Situation
from tsunami_feed.wording import AnswerWords, PageWords


def stretches_of_the_authority(
    situation: Situation, alerts: Sequence[Part], say: PageWords
) -> Iterator[tuple[geo.Coast, dict[str, Any]]]:
    """Those with an alert come first, the gravest of all first. `alerts` are the centres', as the script has them."""
    authority = situation.authority
    if not (authority and situation.authority_says.has_anything_to_tell):
        return
    own = authority.coast
    answers = {piece: situation.without_waves.answer(own.cut_to({piece})) for piece in sorted(own.pieces)}
    told = {piece: _told(answer, alerts, AnswerWords(say, own)) for piece, answer in answers.items()}
    alike = grouped((piece for piece in told if told[piece]), lambda piece: repr(told[piece])).values()
    for pieces in sorted(alike, key=lambda each: answers[each[0]].authority.rank):
        yield own.cut_to(set(pieces)), told[pieces[0]]


def _told(answer: Answer, alerts: Sequence[Part], words: AnswerWords) -> dict[str, Any]:
    """The opening takes the place of the script's own wherever no alert but those in `leadsOver` covers a place.

    A centre's worse alert need not cover all of the stretch, so the authority's has an opening even under that.
    """
    said = answer.authority
    own = words.of_the_authority(answer)
    alert = next(iter(said.alerts), None)
    spoken = alert or answer.leading_own_message
    notes = [words.doubt(doubt, answer) for doubt in answer.doubts if doubt.is_the_authoritys]
    others = (part for part in said.standing if part != spoken and part not in said.unranked)
    notes += (f"{own.label(part.message)}: {own.instruction(part.message)[0]}" for part in others)
    opening = None
    if spoken:
        message = spoken.message
        beside = words.beside_the_heading(answer) if answer.leading_own_message else [own.order_to_leave(message)]
        lead = ". ".join(filter(None, [own.heading(spoken) if alert else own.label(message), *beside]))
        opening = {"style": alert.level.lower() if alert else "calm", "lead": lead, "rest": own.instruction(message)[0]}
        notes[:0] = filter(None, [own.instead_of_a_translation(message), *message.areas[:1]])
    elif answer.state is State.AWAITING_ALL_CLEAR or (answer.state is State.ENDED and said.ended):
        opening = {"style": "unsure", "lead": words.heading(answer), "rest": words.action(answer)}
    if not (opening or notes):
        return {}
    return {
        "opening": opening,
        "isAnAlert": bool(alert),
        "isUnsure": any(doubt.is_the_authoritys for doubt in answer.doubts),
        "leadsOver": [number for number, part in enumerate(alerts) if _leads_over(answer, part)],
        "notes": notes,
    }


def _leads_over(answer: Answer, alert: Part) -> bool:
    is_answered = any(each.is_answered and each.is_at(alert.segment, alert.source) for each in answer.parts)
    return is_answered or any(own.level.rank <= gravity(alert.segment).rank for own in answer.authority.alerts)
