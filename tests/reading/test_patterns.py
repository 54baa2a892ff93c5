"""Python before 3.11.5, which Debian 12 has, can match `(?:…)*+` wrongly. It matches `(?>…)*+` rightly."""

import re

import pytest

from tests.support.machine import CHECKOUT

BRACKETS = re.compile(
    r"\\.|\[(?:\\.|[^\]\\\n])*\]|(?P<opens>\((?:\?>)?)|(?P<closes>\))(?P<possessive>(?:[*+?]|\{+[\d,]+\}+)\+)?"
)


def has_an_unsafe_repeat(source):
    opened = []
    for match in BRACKETS.finditer(source):
        if match["opens"]:
            opened.append(match["opens"])
        elif match["closes"] and (opened.pop() if opened else "") != "(?>" and match["possessive"]:
            return True
    return False


@pytest.mark.parametrize(
    ("pattern", "is_unsafe"),
    [("(?:ab?c)*+", True), ("(?>(a|b)++c)", True), ("(a){1,3}+", True), (r"(?>a[(]\))*+", False), ("(ab)*c++", False)],
)
def test_an_unsafe_repeat_is_known(pattern, is_unsafe):
    assert has_an_unsafe_repeat(pattern) is is_unsafe


def test_every_group_that_is_repeated_possessively_is_atomic():
    sources = (CHECKOUT / "generator").rglob("*.py")
    assert [path.name for path in sources if has_an_unsafe_repeat(path.read_text())] == []
