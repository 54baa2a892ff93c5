"""Jinja, set up for pages. An archive has some 40,000, so its costliest steps are given shorter ways."""

from collections.abc import Callable, Mapping, MutableMapping
from functools import lru_cache
from gettext import NullTranslations
from types import BuiltinFunctionType, FunctionType, MethodType
from typing import Any

import jinja2
from jinja2.bccache import BytecodeCache
from jinja2.runtime import Context, Macro
from markupsafe import Markup, escape

PLAIN = {FunctionType, MethodType, BuiltinFunctionType, type(lru_cache(print))}
LONGEST_REMEMBERED = 200


class DirectCalls(Context):
    """Jinja asks each function in several ways whether it wants the context. Nearly none does."""

    def call(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> Any:
        kind = type(function)
        if kind is Macro:
            arguments = self.eval_ctx, *arguments
        elif kind not in PLAIN or "jinja_pass_arg" in getattr(function, "__dict__", ()):
            return super().call(function, *arguments, **named)
        if named:
            named.pop("_block_vars", None)
            named.pop("_loop_vars", None)
        return function(*arguments, **named)


class QuickTemplate(jinja2.Template):
    @classmethod
    def from_code(cls, *arguments: Any, **named: Any) -> jinja2.Template:
        """Most of what a page escapes, such as its links and labels, was on the page before it too."""
        template = super().from_code(*arguments, **named)
        template.root_render_func.__globals__["escape"] = _escape
        return template


_escape_text = lru_cache(maxsize=4096)(escape)


def _escape(value: object) -> Markup:
    if type(value) is Markup:
        return value
    return _escape_text(value) if type(value) is str and len(value) < LONGEST_REMEMBERED else escape(value)


class Engine(jinja2.Environment):
    """The templates in one language."""

    context_class = DirectCalls
    template_class = QuickTemplate

    def __init__(self, sources: Mapping[str, str], translations: NullTranslations, compiled: BytecodeCache) -> None:
        super().__init__(
            loader=jinja2.DictLoader(sources),
            extensions=["jinja2.ext.i18n"],
            autoescape=True,
            auto_reload=False,
            cache_size=-1,
            bytecode_cache=compiled,
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=jinja2.StrictUndefined,
        )
        self.install_gettext_translations(translations, newstyle=True)  # type: ignore[attr-defined]
        self.globals["_"] = _translator(translations)

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's chain of two mappings is searched, key by key, at each import of a template."""
        return super().make_globals(d) if d else self.globals


def _translator(translations: NullTranslations) -> Callable[..., Markup]:
    """`_()` in a template. The values are escaped, and a text without any is made once."""

    @lru_cache(maxsize=1024)
    def without_values(text: str) -> Markup:
        return Markup(translations.gettext(text)) % {}

    def translate(text: str, /, **values: object) -> Markup:
        return Markup(translations.gettext(text)) % values if values else without_values(text)

    return translate
