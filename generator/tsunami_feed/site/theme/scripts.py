"""Joins a script's modules into one file, since on a slow network each request costs a reader seconds."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

# The only forms that the built-in modules use. A test holds them to these, and to names that differ across modules.
IMPORT = re.compile(r'^import \{([^}]*+)\} from "(\.[^"]++)";\n', re.MULTILINE)
WORD = re.compile(r"[\w$]++")
EXPORT = re.compile(r"^export ", re.MULTILINE)
REMARK = re.compile(r"(?<=[;{]) // [^\n\"`]*+$|/\*\* @type \{\w++\} \*/ ", re.MULTILINE)
INDENT = re.compile(r"^\s++", re.MULTILINE)  # No string in the modules runs over a line's end.
COMMENT = re.compile(r"^ *+(?://.*|/\*\*(?s:.*?)\*/)\n", re.MULTILINE)


def joined_script(name: str, sources: Mapping[str, str]) -> str:
    """One that imports nothing, such as an operator's own, stays as it is."""
    if not IMPORT.search(sources[name]):
        return sources[name]
    code = "".join(_code_of(sources[each]) for each in modules_of(name, sources))
    return f'(() => {{\n"use strict";\n{code}}})();\n'


def modules_of(name: str, sources: Mapping[str, str]) -> list[str]:
    """Each comes after those that it imports."""
    imported = (path for path, _ in _imports_of(name, sources))
    return list(dict.fromkeys([*(each for path in imported for each in modules_of(path, sources)), name]))


def misfits_in(name: str, sources: Mapping[str, str]) -> list[str]:
    """A sentence for each name that one of a script's modules takes from another, which does not have it."""
    return [
        f"{module} needs `{wanted}` from {path}"
        for module in modules_of(name, sources)
        for path, names in _imports_of(module, sources)
        for wanted in names
        if wanted not in WORD.findall(_code_of(sources[path]))
    ]


def _imports_of(name: str, sources: Mapping[str, str]) -> Iterator[tuple[str, list[str]]]:
    for names, path in IMPORT.findall(sources[name]):
        yield posixpath.normpath(posixpath.join(posixpath.dirname(name), path)), WORD.findall(names)


@lru_cache(maxsize=128)
def _code_of(module: str) -> str:
    """Without its imports, exports, comments and indents. Several scripts share some modules."""
    code = COMMENT.sub("", EXPORT.sub("", IMPORT.sub("", module)))
    return INDENT.sub("", REMARK.sub("", code))
