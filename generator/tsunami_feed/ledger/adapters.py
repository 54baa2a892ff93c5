"""Turns the model's values into JSON and back."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter

T = TypeVar("T")
_made_once: Callable[[type], TypeAdapter[Any]] = cache(TypeAdapter)


def adapter_for(kind: type[T]) -> TypeAdapter[T]:
    """Each is made when it is first needed, since making them all would slow every start."""
    return _made_once(kind)
