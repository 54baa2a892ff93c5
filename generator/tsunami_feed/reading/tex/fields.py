"""Finds values under an element by any of their spellings, and reports the unreadable ones."""

import re
from collections.abc import Callable, Iterator
from typing import TypeVar

from lxml import etree

from tsunami_feed.errors import TexError
from tsunami_feed.reading.notes import Notes, describe
from tsunami_feed.reading.tex.document import Element, plain_name
from tsunami_feed.reading.tex.spellings import NO_VALUE

T = TypeVar("T")
ESCAPED_CDATA = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.DOTALL)


def text_of(element: Element) -> str:
    text = ("".join(element.itertext()) if len(element) else element.text or "").strip()
    if "<![CDATA[" in text:
        text = ESCAPED_CDATA.sub(r"\1", text).strip()
    return "" if len(text) < 8 and text.lower() in NO_VALUE else text


def one_line(text: str) -> str:
    return " ".join(text.split())


def attribute(element: Element, name: str) -> str:
    for key, value in element.items():
        if plain_name(key) == name:
            return "" if value.strip().lower() in NO_VALUE else value.strip()
    return ""


class Layout:
    """A table of spellings, turned round for looking up."""

    def __init__(self, table: dict[str, str], parts: frozenset[str] = frozenset()) -> None:
        self.table = table
        self._parts = parts
        self._fields = {spelling.lower(): name for name, spellings in table.items() for spelling in spellings.split()}

    def gather(self, element: Element, notes: Notes) -> "Fields":
        found: dict[str, list[Element]] = {}
        for child in self._outside_parts(element) if self._parts else element.iterdescendants():
            if name := self._fields.get(plain_name(child.tag)):  # type: ignore[arg-type]
                found.setdefault(name, []).append(child)
        return Fields(self, element, found, notes)

    def _outside_parts(self, element: Element) -> Iterator[Element]:
        for child in element:
            yield child
            if len(child) and self._fields.get(plain_name(child.tag), "") not in self._parts:  # type: ignore[arg-type]
                yield from self._outside_parts(child)


class Fields:
    """The values under one element. A reading function raises ValueError, with the cause, for a bad one."""

    def __init__(self, layout: Layout, element: Element, found: dict[str, list[Element]], notes: Notes) -> None:
        self.element = element
        self.notes = notes
        self._layout = layout
        self._found = found

    def all(self, name: str) -> list[Element]:
        return self._found.get(name, [])

    def line(self, name: str) -> str:
        for element in self._found.get(name, ()):
            if text := text_of(element):
                return one_line(text)
        return ""

    def lines(self, name: str) -> list[str]:
        return [one_line(text) for text in map(text_of, self.all(name)) if text]

    def prose(self, name: str) -> str:
        """Text that keeps its line breaks and indents."""
        texts = "\n\n".join(filter(None, map(text_of, self.all(name))))
        return "\n".join(line.rstrip() for line in texts.split("\n"))

    def optional(self, name: str, read: Callable[[str], T | None]) -> T | None:
        for element in self._found.get(name, ()):
            if (value := self.attempt(element, read)) is not None:
                return value
        return None

    def measure(self, name: str, read: Callable[[str, str], T | None]) -> T | None:
        """An optional value that is read together with its unit attribute."""
        if name not in self._found:
            return None
        element = self._found[name][0]
        return self.attempt(element, lambda text: read(text, attribute(element, "unit") or attribute(element, "units")))

    def attempt(self, element: Element, read: Callable[[str], T | None]) -> T | None:
        text = text_of(element)
        try:
            return read(text) if text else None
        except ValueError as error:
            self.warn(element, f"{error}; left out")
            return None

    def required(self, name: str, read: Callable[[str], T]) -> T:
        values = []
        for element in self.all(name):
            if text := text_of(element):
                try:
                    values.append(read(text))
                except ValueError as error:
                    raise refusal(element, str(error)) from None
                if values[-1] != values[0]:
                    raise refusal(element, "contradicts an earlier one")
        if not values:
            spellings = " or ".join(f"<{spelling}>" for spelling in self._layout.table[name].split())
            raise TexError(f"line {self.element.sourceline}: {spellings} is missing or empty")
        return values[0]

    def warn(self, element: Element, problem: str, value: str | None = None) -> None:
        shown = text_of(element) if value is None else value
        self.notes.add(element.sourceline, etree.QName(element).localname, shown, problem)


def refusal(element: Element, problem: str) -> TexError:
    return TexError(describe(element.sourceline, etree.QName(element).localname, text_of(element), problem))
