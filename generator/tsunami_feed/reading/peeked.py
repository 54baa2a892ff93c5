"""What a look at a file tells: its format, and which bulletin it seems to be."""

from datetime import datetime
from enum import Enum, auto
from typing import NamedTuple


class Format(Enum):
    TEX = auto()
    JSON = auto()
    TEXT = auto()  # one or more, bare or as the NWS's API or push service wraps them
    CAP = auto()
    WRAPPED = auto()  # an archive, a mail or a page, with files of any form inside
    OTHER = auto()


class Peek(NamedTuple):
    centre: str = ""
    event_id: str = ""
    product: str = ""
    number: str = ""
    issued: datetime | None = None
    level: str = ""
    folder: str = ""  # where a JSON file says that it belongs on its site, if that is a plain path

    @property
    def identity(self) -> tuple[str, str, str]:
        return self.event_id, self.product, self.number
