"""Jinja, less some work that our templates have no use for and that took a fifth of a page's time."""

import re
from collections.abc import Callable, MutableMapping
from typing import Any

import jinja2
import markupsafe
from jinja2.compiler import CodeGenerator, Frame
from jinja2.runtime import Context

NEEDS_ESCAPING = re.compile("[&<>'\"]").search


def escape(value: object) -> str:
    """For what goes straight into a page, and so need not be marked as safe."""
    if type(value) is markupsafe.Markup or (type(value) is str and not NEEDS_ESCAPING(value)):
        return value
    return markupsafe.escape(value)


class QuickEscapes(CodeGenerator):
    def visit_Template(self, node: jinja2.nodes.Template, frame: Frame | None = None) -> None:  # noqa: N802
        super().visit_Template(node, frame)
        self.writeline(f"from {__name__} import escape")


class DirectCalls(Context):
    def call(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> Any:
        """Nothing that a template is given asks for its context, so no call is inspected for that."""
        if named:
            named.pop("_block_vars", None)
            named.pop("_loop_vars", None)
        return function(*arguments, **named)


class LeanEnvironment(jinja2.Environment):
    code_generator_class, context_class = QuickEscapes, DirectCalls

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """The globals never change, so a copy will do in place of a live view."""
        return {**self.globals, **(d or {})}
