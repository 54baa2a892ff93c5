"""The names of those who are told. A URL may hold a secret anywhere, so only its scheme is ever written."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tsunami_feed.config import Config, Recipient
from tsunami_feed.ledger import Settings


class Label(NamedTuple):
    """What one address of a receiver is called."""

    name: str  # for the log and `status`
    key: str  # in the ledger

    def of_address(self, number: int, target: str) -> "Label":
        """For one of a URL's several addresses."""
        return Label(f"{self.name}, address {number}", f"{self.key} {_digest(target)}")

    @property
    def key_of_its_url(self) -> str:
        return " ".join(self.key.split()[:2])


def labelled_recipients(config: Config) -> Iterator[tuple[Label, Recipient]]:
    """Each entry of `notify`, with the label of its whole URL."""
    for number, recipient in enumerate(dict.fromkeys(config.notify), start=1):
        scheme = re.match(r"\w+(?=://)|\$\{\w+\}", recipient.url)
        name = f"notify {number} ({scheme[0] if scheme else 'no scheme'})"
        yield Label(name, f"notify {_digest(recipient.url)}"), recipient


def note_labels(settings: Settings, labels: Sequence[Label]) -> None:
    """Keeps the addresses that the publisher has found, so that `status` needs neither Apprise nor the secrets."""
    noted = [list(label) for label in labels]
    if noted != settings.get("addresses"):
        settings.set(addresses=noted)


def labels_in_use(config: Config, settings: Settings) -> list[Label]:
    """Every address of every receiver, as far as the publisher has noted them."""
    noted = [Label(*each) for each in settings.get("addresses", [])]
    return [
        label
        for whole, _ in labelled_recipients(config)
        for label in [each for each in noted if each.key.startswith(f"{whole.key} ")] or [whole]
    ]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:8]
