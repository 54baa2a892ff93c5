"""What can be wrong with an operator's file."""

from collections.abc import Sequence
from typing import NamedTuple

from tsunami_feed.config import how_to_install, is_installed

MOST_NAMED = 5


class Fault(NamedTuple):
    """Something that is wrong with a file, and how the operator can mend it."""

    what: str
    to_do: str


class FaultError(Exception):
    """A fault that leaves nothing of the file to use."""

    def __init__(self, what: str, to_do: str) -> None:
        super().__init__(what, to_do)
        self.fault = Fault(what, to_do)


def need_the_extra(kind_of_file: str) -> None:
    if not is_installed("zones"):
        raise FaultError(f"{kind_of_file} needs the `zones` extra", f"Install it ({how_to_install('zones')}).")


def listed(names: Sequence[str]) -> str:
    """The first few names, in quotes, and how many more there are."""
    more = f" and {len(names) - MOST_NAMED:,} more" if len(names) > MOST_NAMED else ""
    return ", ".join(f'"{name}"' for name in names[:MOST_NAMED]) + more
