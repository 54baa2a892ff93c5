"""Reads JSON as tsunami.gov writes it, which is often not valid. Nothing in it is ever run."""

import json
import re
from typing import Any

from tsunami_feed.errors import IncompleteTexError, TexError
from tsunami_feed.reading import limits

COMMENTS = r"(?>\s++|//[^\n\r]*+|/\*.*?\*/)*+"
ASSIGNMENT = re.compile(rf"\A{COMMENTS}(?:(?:(?:var|let|const)\s++)?[\w$]++\s*+=)?", re.DOTALL)
# No text in JSON runs over a line and goes on with two slashes.
COMMENT_LINE = re.compile(r"^[ \t]*+//.*+", re.MULTILINE)
# A text ends at a quote that a delimiter follows, since the site leaves those inside one as they are.
TOKENS = re.compile(
    r'"(?P<double>(?>[^"\\]++|\\.|"(?!\s*+(?:[:}\]]|,\s*+(?:["\x27{}\[\]\d]|\Z)|\Z)))*+)(?:"|\\?\Z)'
    r"|'(?P<single>(?>[^'\\]++|\\.|'(?!\s*+(?:[:}\]]|,\s*+(?:['\x22{}\[\]\d]|\Z)|\Z)))*+)(?:'|\\?\Z)"
    r"|(?P<bare>[^\s\x22\x27,:{}\[\]]++)"
    r"|(?P<no_value>:(?=\s*+[,}]))"
    r"|,(?=\s*+[,}\]])|(?<=\[)\s*+,",
    re.DOTALL,
)
NEEDS_ESCAPING = re.compile(r'\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})|(\\\x27|\\|")')
ESCAPED = {"\\'": "'", "\\": "\\\\", '"': '\\"'}


def parse(text: str) -> Any:
    """The value of a JSON file, or of `var name = …;`. Numbers stay text, as they are in TEX."""
    text = ASSIGNMENT.sub(lambda match: "\n" * match[0].count("\n"), text)
    text = COMMENT_LINE.sub("", text).rstrip().removesuffix(";")
    limits.check_count(text.count(",") + text.count("[") + text.count("{"), limits.MAX_ELEMENTS, "elements")
    try:
        try:
            value = _strictly(text)
        except json.JSONDecodeError:
            value = _strictly(TOKENS.sub(_mended, text))
    except RecursionError:
        raise limits.too_deep() from None
    except json.JSONDecodeError as error:
        if error.pos >= len(error.doc.rstrip()):
            raise IncompleteTexError(
                f"line {error.lineno}: the file is incomplete: it ends before its last }}"
            ) from None
        raise TexError(f"line {error.lineno}: not readable as JSON: {error.msg}") from None
    _check_depth(value)
    return value


def _strictly(text: str) -> Any:
    return json.loads(text, strict=False, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in pairs:
        if values.setdefault(key.lower(), value) != value:
            raise TexError(f"{key[:60]!r} contradicts an earlier one")
    return values


def _mended(token: re.Match[str]) -> str:
    if token["no_value"]:
        return ":null"
    if not token.lastgroup:
        return token[0].replace(",", "")
    if token["bare"] in ("true", "false", "null"):
        return token[0]
    return '"' + NEEDS_ESCAPING.sub(lambda match: ESCAPED.get(match[1], match[0]), token[token.lastgroup]) + '"'


def _check_depth(value: Any) -> None:
    level = [value]
    for _ in range(limits.MAX_DEPTH):
        inside = (each.values() if isinstance(each, dict) else each for each in level if isinstance(each, dict | list))
        if not (level := [child for children in inside for child in children]):
            return
    raise limits.too_deep()
