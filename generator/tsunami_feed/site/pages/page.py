"""One page from a template, with what every page is given."""

from collections.abc import Callable, Iterator
from typing import Any

from tsunami_feed import urls
from tsunami_feed.model import Status
from tsunami_feed.site.theme.assets import versioned
from tsunami_feed.site.view import View
from tsunami_feed.site.writer import Output


def page(view: View, name: str, path: str, language: str, context: dict[str, Any], owner: int | None = None) -> Output:
    status = context.get("status", view.status)
    shared: dict[str, Any] = {
        "root": urls.way_up(path),
        "site_root": urls.way_up(view.tree.path(path)),
        "url": view.tree.url(path),
        "translations": {},
    }
    shared |= {"tree": view.tree, "status": status, "real": status is Status.ACTUAL}
    return Output(path, view.theme.render(name, language, shared | context), owner)


def in_language(
    view: View,
    name: str,
    path_in: Callable[[str], str],
    language: str,
    context: dict[str, Any],
    owner: int | None = None,
) -> Output:
    """A page that links to itself in the other languages."""
    translations = {other: path_in(other) for other in view.theme.languages if other != language}
    return page(view, name, path_in(language), language, context | {"translations": translations}, owner)


def in_english_and_own_languages(
    view: View, name: str, path: str, context: dict[str, Any], owner: int | None = None
) -> Iterator[Output]:
    """A page that has no Spanish or French version. An operator's own languages get it too."""
    yield page(view, name, path, "en", context, owner)
    for own in view.theme.own_languages:
        yield page(view, name, urls.in_language(path, own), own, context, owner)


def link_to(picture: Output) -> str:
    return versioned(picture.path, picture.data)
