"""Keeps what each address has been told in the ledger, and reads what earlier releases kept there."""

from tsunami_feed.delivery.people.earlier_releases import told_by_an_earlier_release
from tsunami_feed.delivery.people.labels import Label
from tsunami_feed.delivery.people.next_message import Knows
from tsunami_feed.ledger import Settings, adapter_for


def stored_knowledge(settings: Settings, label: Label) -> Knows:
    """What an address had been told. Earlier releases kept one record for all the addresses of a URL."""
    for key in (label.key, label.key_of_its_url):
        if stored := settings.get(f"{key} knows"):
            return adapter_for(Knows).validate_python(stored)
    (_, dangers, _), troubles = settings.get(label.key_of_its_url, [[0, None, []], {}])
    # Those doubts are now told with the sea's news, and must not be called over as troubles.
    troubles = {key: what for key, what in troubles.items() if key not in ("doubt uncancelled", "doubt unreadable")}
    return Knows(told_by_an_earlier_release(dangers), troubles)


def store_knowledge(settings: Settings, label: Label, knows: Knows) -> None:
    settings.set(**{f"{label.key} knows": adapter_for(Knows).dump_python(knows, mode="json")})
