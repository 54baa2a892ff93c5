"""What to say to a person, given what they were last told. The first 160 characters must stand alone."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from tsunami_feed.delivery.people.outlook import Danger, Ended, Outlook, coast_of
from tsunami_feed.model import Level, Threat
from tsunami_feed.wording import page_words, shortened

LONGEST_NAME = 48
ENDINGS = {
    Ended.CANCELLED: ("{what} cancelled for {where}", "Currents can stay dangerous."),
    Ended.WITHDRAWN: ("{what} withdrawn for {where}", "This site's operator took the bulletin back."),
    Ended.RAN_OUT: ("{what} ran out for {where}", "No cancellation came, so this is no all-clear."),
    None: ("{what} no longer names {where}", "Currents can stay dangerous."),
}

Dangers = dict[str, Danger]


class Message(NamedTuple):
    title: str
    body: str
    is_urgent: bool = False


class Told(NamedTuple):
    """What one receiver knows."""

    through: int = 0  # the number of the last outlook
    dangers: Dangers | None = None  # None for a new receiver
    last_words: tuple[str, ...] = ()


def next_message(
    told: Told, outlook: Outlook, least: Level, own_name: str, missed: Sequence[Outlook] = ()
) -> tuple[Message | None, Told]:
    """And what the receiver knows once that is sent. `missed` are the outlooks between the two."""
    before = told.dangers or {}
    now = _of_interest(outlook.dangers, least, before)
    after = Told(outlook.number, now, tuple(outlook.last_words))
    word = _word_on(missed, least, before, now) if told.dangers is not None else ""
    changed = {place for place in (*before, *now) if _rank(before.get(place)) != _rank(now.get(place))}
    is_another_form = after.last_words == told.last_words and not any(map(outlook.ended.get, map(coast_of, changed)))
    if is_another_form and _worst_by_coast(before) == _worst_by_coast(now):
        changed = set()
    if not changed and not word:
        return None, after
    message = _about_a_change(before, now, changed, outlook, own_name)
    return message._replace(body="\n".join(filter(None, [message.body, word, outlook.link]))), after


def _about_a_change(before: Dangers, now: Dangers, changed: set[str], outlook: Outlook, own_name: str) -> Message:
    raised = {place for place in changed if _rank(now.get(place)) < _rank(before.get(place))}
    lowered = (changed & now.keys()) - raised
    ended = changed - now.keys()
    # On their own coast the worst that stands leads, whatever has changed. A title must never read as an all-clear.
    leading = set(now) if own_name or not changed else raised or lowered
    if not leading and not ended:
        return Message(f"No tsunami alert is in effect{f' for {own_name}' if own_name else ''}", "")
    if not leading:
        how = outlook.ended.get(coast_of(_worst_places(before, ended)[0]))
        title, advice = ENDINGS[how]
        title = title.format(what=_name(_worst(before, ended)), where=_where(ended, own_name))
        return Message(title, "\n".join(filter(None, [_still_in_effect(now), advice])))

    places = _worst_places(now, leading)
    danger = now[places[0]]
    verb = "for" if any(now[place].is_certain for place in places) else "may include"
    is_lower = not raised and _rank(danger) > _rank(_worst(before, set(before) if own_name else lowered))
    about = [outlook.about[coast] for coast in dict.fromkeys(map(coast_of, places))]
    lines = [next(filter(None, (each.first_wave for each in about)), "")]
    if own_name and changed and _rank(danger) == _rank(_worst(before, set(before))):
        lines.append("More of the coast is under an alert." if raised else "Part of the coast is lowered or cancelled.")
    elif not own_name:
        lines.append(f"Ended for {_where(ended, '')}." if ended else "")
        lines.append(_still_in_effect({place: each for place, each in now.items() if each.rank < danger.rank}))
    lines.append(f"{shortened(about[0].earthquake, 200)}.")
    title = f"{'Lowered to ' if is_lower else ''}{_name(danger)} {verb} {_where(places, own_name)}"
    return Message(title, "\n".join(filter(None, lines)), is_urgent=True)


def _of_interest(dangers: Mapping[str, Danger], least: Level, told: Dangers) -> Dangers:
    """Whoever was told of an alert follows that coast to its end."""
    followed = set(map(coast_of, told))
    return {
        place: each
        for place, each in dangers.items()
        if _counts_as(each).rank <= least.rank or coast_of(place) in followed
    }


def _counts_as(danger: Danger) -> Level:
    """Many countries get only threats, and must not sleep through one."""
    if danger.level is not Level.THREAT:
        return danger.level
    return Level.ADVISORY if danger.threat is Threat.UP_TO_1_METER else Level.WARNING


def _word_on(missed: Sequence[Outlook], least: Level, before: Dangers, now: Dangers) -> str:
    between = [(each.at, _of_interest(each.dangers, least, before)) for each in missed]
    if not (untold := [(at, dangers) for at, dangers in between if dangers and dangers not in (before, now)]):
        return ""
    at, dangers = min(untold, key=lambda each: _rank(_worst(each[1], set(each[1]))))
    worst = _name(_worst(dangers, set(dangers)))
    return f"Messages missed while you were out of reach: {len(untold)}. The worst: {worst} at {at:%H:%M} UTC."


def _still_in_effect(dangers: Dangers) -> str:
    places = _worst_places(dangers, set(dangers))
    return f"Still in effect: {_name(dangers[places[0]])} for {_where(places, '')}." if places else ""


def _worst_by_coast(dangers: Dangers) -> dict[str, tuple[int, int]]:
    return {
        coast_of(place): dangers[place].rank for place in sorted(dangers, key=lambda each: dangers[each].rank)[::-1]
    }


def _worst(dangers: Dangers, places: set[str]) -> Danger | None:
    return min((dangers[place] for place in places), key=_rank, default=None)


def _worst_places(dangers: Dangers, places: set[str]) -> list[str]:
    worst = _rank(_worst(dangers, places))
    return sorted(place for place in places if dangers[place].rank == worst)


def _rank(danger: Danger | None) -> tuple[int, int]:
    return danger.rank if danger else (len(Level), 0)


def _name(danger: Danger | None) -> str:
    """In plain ASCII, since one other character halves what an SMS holds."""
    say = page_words()
    if danger and danger.threat and (ends := danger.threat.meters):
        return f"{say.name(danger.level)} ({'over ' if len(ends) == 1 else ''}{'-'.join(map(str, ends))} m)"
    return say.name(danger.level) if danger else ""


def _where(places: Iterable[str], own_name: str) -> str:
    if own_name:
        return own_name[:LONGEST_NAME]
    names = sorted(set(map(page_words().region, map(coast_of, places))))
    shown = max((n for n in range(1, len(names) + 1) if len(", ".join(names[:n])) <= LONGEST_NAME - 12), default=1)
    return ", ".join(names[:shown]) + (f" and {len(names) - shown} more" if shown < len(names) else "")
