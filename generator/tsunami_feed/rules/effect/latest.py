"""An event's last bulletins, for the files that copy one. An old number displaces nothing, unless it raises a level."""

from collections.abc import Sequence

from tsunami_feed.model import Entry
from tsunami_feed.rules.effect.history import history_of
from tsunami_feed.rules.effect.messages import counted, messages_of
from tsunami_feed.rules.effect.old_numbers import sent_under_old_numbers
from tsunami_feed.rules.listing import preferred


def last_of_its_product(entry: Entry, event: Sequence[Entry]) -> Entry:
    """The last word of an entry's product, in its newest version."""
    own = [
        each
        for each in counted(event)
        if (each.said.centre, each.said.product) == (entry.said.centre, entry.said.product)
    ]
    if not (messages := messages_of(own)):
        return entry
    last = history_of(messages)[-1].message if sent_under_old_numbers(messages) else None
    return (last or messages[-1]).twins[0]


def twins_of(entry: Entry, event: Sequence[Entry]) -> tuple[Entry, ...]:
    """Each product's newest version of its message."""
    messages = messages_of(each for each in counted(event) if each.audience == entry.audience)
    return next((message.twins for message in messages if entry in message.entries), (entry,))


def latest_of(event: Sequence[Entry], language: str) -> Entry:
    """The last of the product that spoke last, or its twin if that is in a better language for the reader."""
    if len(event) == 1:  # Most events are one statement.
        return event[0]
    last = last_of_its_product(max(counted(event) or event, key=lambda entry: entry.order), event)
    return preferred([last, *(twin for twin in twins_of(last, event) if twin.language != last.language)], language)
