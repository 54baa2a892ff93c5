"""Which troubles people are told of. One that comes and goes must not flood them."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from tsunami_feed.delivery.people import titles
from tsunami_feed.delivery.people.message import Importance, Line, Message
from tsunami_feed.wording import shortened

OVER_AFTER = timedelta(seconds=15)
OVER_AFTER_A_RELAPSE = timedelta(minutes=30)
REMEMBERED_FOR = timedelta(hours=2)
LONGEST_LINE = 300
LONGEST_IN_AN_SMS = 80


class Trouble(NamedTuple):
    """Something that needs attention."""

    subject: str  # stays the same for as long as it lasts
    what: str
    to_do: str
    patience: timedelta = timedelta(0)  # for which it may yet pass by itself
    is_news_of_the_sea: bool = False  # which people hear of as a change on their coast


class Followed(NamedTuple):
    trouble: Trouble
    since: datetime
    last_seen: datetime
    is_announced: bool = False
    times_announced: int = 0


def followed_on(earlier: Mapping[str, Followed], troubles: Iterable[Trouble], now: datetime) -> dict[str, Followed]:
    current = {trouble.subject: trouble for trouble in reversed(list(troubles))}
    followed = {}
    for subject, old in earlier.items():
        if subject not in current and now - old.last_seen < REMEMBERED_FOR:
            is_over = now - old.last_seen >= (OVER_AFTER if old.times_announced < 2 else OVER_AFTER_A_RELAPSE)
            followed[subject] = old._replace(since=now, is_announced=old.is_announced and not is_over)
    for subject, trouble in current.items():
        old = earlier.get(subject, Followed(trouble, now, now))
        begins = not old.is_announced and now - old.since >= trouble.patience
        followed[subject] = Followed(trouble, old.since, now, old.is_announced or begins, old.times_announced + begins)
    return followed


def health_message(told: Mapping[str, str], announced: Sequence[Trouble], site_name: str) -> Message | None:
    """`told` has what the receiver last heard of each subject."""
    begun = [trouble for trouble in announced if trouble.subject not in told]
    over = [what for subject, what in told.items() if subject not in {each.subject for each in announced}]
    if not begun and not over:
        return None
    lines = []
    for trouble in begun:
        lines.append(Line(shortened(trouble.what, LONGEST_LINE), brief=shortened(trouble.what, LONGEST_IN_AN_SMS)))
        lines.append(Line(f"What to do: {trouble.to_do}", Importance.USEFUL))
    for what in over:
        brief = f"Over: {shortened(what, LONGEST_IN_AN_SMS)}"
        lines.append(Line(f"Over: {shortened(what, LONGEST_LINE)}", Importance.DETAIL, brief))
    return Message(titles.of_troubles(site_name, has_one_begun=bool(begun), is_any_left=bool(announced)), tuple(lines))
