"""A message to a person."""

from typing import NamedTuple


class Message(NamedTuple):
    title: str
    body: str
    is_urgent: bool = False
