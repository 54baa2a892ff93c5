"""The publisher's key. Loading it is slow, and a build with nothing new signs nothing."""

from __future__ import annotations

from functools import cached_property

from tsunami_feed import signing


class OwnKey:
    """Signs with a key that was checked at the start."""

    def __init__(self, files: signing.KeyFiles) -> None:
        self._files = files

    @cached_property
    def signer(self) -> signing.Signer:
        return signing.Signer(self._key)

    def seal(self, content: bytes) -> bytes:
        return signing.sealed(content, self._key)

    @cached_property
    def _key(self) -> signing.SigningKey:
        return signing.load_key(self._files, was_checked=True)
