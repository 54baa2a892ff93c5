"""The ledger's record of what the lists and event pages show, so that the next start renders only what has changed."""

from collections.abc import Mapping
from typing import Any

from tsunami_feed.ledger import Settings
from tsunami_feed.model import Event
from tsunami_feed.site import EventKey, ListKeys, OnDisk, Subject, Topic


class StoredKeys:
    def __init__(self, settings: Settings, setup: str) -> None:
        """`setup` names the program, its configuration, its templates and its certificates."""
        self._settings = settings
        self._setup = setup
        # Earlier releases kept the same events as "shown", with keys of other kinds.
        without_keys = [(event, None) for event, _ in settings.get("shown", [])]
        self._stored = {"event_pages": settings.get("event_pages", without_keys), "lists": settings.get("lists", {})}

    def on_disk(self, *, test: bool) -> OnDisk:
        pages = {Event(*event): EventKey(*key) if key else None for event, key in self._stored["event_pages"]}
        pages = {event: key for event, key in pages.items() if event.test == test}
        setup, doubt, own = self._stored["lists"].get(_name(test), ["", "", []])
        if setup != self._setup:
            return OnDisk(None, pages)
        return OnDisk(ListKeys(doubt, {Subject(Topic[topic], key): digest for topic, key, digest in own}), pages)

    def keep(self, trees: Mapping[bool, OnDisk]) -> None:
        """Takes each tree by whether it is the tests'. One with a stale list keeps no keys, in case of a crash."""
        pages = {event: key for tree in trees.values() for event, key in tree.pages.items()}
        stored = {
            "event_pages": [[list(event), list(pages[event] or ())] for event in sorted(pages)],
            "lists": {
                _name(test): self._as_json(tree.lists)
                for test, tree in trees.items()
                if tree.lists and not (tree.urgent or tree.deferred)
            },
        }
        if stored != self._stored:
            self._settings.set(**stored)
            self._stored = stored

    def _as_json(self, lists: ListKeys) -> list[Any]:
        return [
            self._setup,
            lists.doubt,
            [[topic.name, key, lists.own[Subject(topic, key)]] for topic, key in sorted(lists.own)],
        ]


def _name(test: bool) -> str:
    return "tests" if test else "live"
