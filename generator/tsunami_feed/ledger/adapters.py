"""Turns the model's values into JSON and back."""

from functools import cache
from typing import TypeVar, cast

from pydantic import TypeAdapter

T = TypeVar("T")
_made_once = cache(TypeAdapter)


def adapter_for(kind: type[T]) -> TypeAdapter[T]:
    """Each is made when it is first needed, since making them all would slow every start."""
    return cast(TypeAdapter[T], _made_once(kind))
