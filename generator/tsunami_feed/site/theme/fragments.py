"""Renders templates' macros from memory where it can: most of a page is as it was a bulletin ago."""

from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache

from markupsafe import Markup


@lru_cache(maxsize=1200)
def once(macro: Callable[..., Markup], *arguments: Hashable) -> Markup:
    return macro(*arguments)


def each_once(macro: Callable[..., Markup], items: Iterable[Hashable], *more: Hashable) -> Markup:
    return Markup("".join([once(macro, item, *more) for item in items]))
