"""A centre can send news under a number that it has passed. Such a bulletin can raise a level, and lowers none."""

from collections.abc import Sequence

from tsunami_feed.model import Entry, grouped, product
from tsunami_feed.rules.effect.messages import Message, levels_in, message_of


def sent_under_old_numbers(messages: Sequence[Message]) -> dict[Message, list[Message]]:
    """Each message, with the news under lower numbers that was issued after it and before the next, oldest first."""
    found: dict[Message, list[Message]] = {}
    for message in messages[:-1]:
        for higher, entries in grouped(message.whole, lambda entry: _last_passed_by(entry, messages)).items():
            if higher and (news := tuple(each for each in entries if _is_news(each, message, higher))):
                found.setdefault(higher, []).append(message_of(news))
    return {higher: sorted(late, key=lambda each: each.at) for higher, late in found.items()}


def _last_passed_by(entry: Entry, messages: Sequence[Message]) -> Message | None:
    """The last message with a higher number that was issued before this bulletin."""
    earlier = (each for each in reversed(messages) if each.at < entry.at)
    return next((each for each in earlier if each.entries[0].said.number > entry.said.number and _counts(each)), None)


def _counts(message: Message) -> bool:
    """Statements have numbers of their own, and a sequel that is dated before its earthquake only seems to be early."""
    first = min(message.entries, key=lambda entry: entry.at)
    origin_time = first.said.origin.time
    return not (product(first.said.product).is_statement or first.misdated or (origin_time and first.at < origin_time))


def _is_news(entry: Entry, own: Message, higher: Message) -> bool:
    """A correction keeps its number's place. So does a translation, or a bulletin that gives its old alerts again."""
    if entry.language != "en" or entry.said.is_marked_corrected or entry.misdated:
        return False
    originals = [old.said for old in own.entries if old.at <= higher.at]
    old_codes = {code.alert for old in originals for code in old.codes}
    has_a_new_code = bool(old_codes) and any(code.alert not in old_codes for code in entry.said.codes)
    return has_a_new_code or all(levels_in(old) != levels_in(entry.said) for old in originals)
