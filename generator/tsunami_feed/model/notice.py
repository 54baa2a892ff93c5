"""The operator's own word to the public. It is never CAP, and has no level."""

from datetime import datetime
from typing import NamedTuple


class Notice(NamedTuple):
    text: str
    at: datetime
    until: datetime | None = None
