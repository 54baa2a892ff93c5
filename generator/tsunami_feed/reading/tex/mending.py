"""Mends control characters, and the three faults that people paste from the TEX specification."""

import re

from tsunami_feed.reading.notes import Notes, surroundings

BARE_AMPERSAND = r"&(?!(?:#[0-9]++|#x[0-9a-fA-F]++|[A-Za-z_][\w.-]*+);)"
# CDATA and comments are matched so as to be passed over. Sound tags are not matched, for speed.
SUSPECTS = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)"
    r"|(?P<tag><(?=/?\s|[^<>“”‘’]*+[“”‘’])[^<>]*+>)"
    r"|(?P<control>&#(?:0*+(?:[1-8]|1[124-9]|2\d|3[01])|x0*+(?i:[1-8bcef]|1[\da-f]));)"
    rf"|(?P<ampersand>{BARE_AMPERSAND})",
    re.DOTALL,
)
SPACED_START = re.compile(r"^<\s*+(/?)\s*+(?=[A-Za-z_])")
ATTRIBUTE = re.compile(r"""=\s*+(?:"[^"“”]*+"|'[^']*+'|[“”"]([^“”"]*+)[“”"]|[‘’]([^‘’]*+)[‘’])""")
CONTROL = re.compile(r"[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|\x00(?<!\x00\x00)(?!\x00)")
NAME = re.compile(r"[\w:.-]+")


def without_controls(text: str, notes: Notes) -> str:
    """Teleprinters' codes, which XML forbids. A run of zeros stays: it is a hole in a file that is being written."""
    if not (first := CONTROL.search(text)):
        return text
    line = text.count("\n", 0, first.start()) + 1
    notes.add(line, "", f"U+{ord(first[0]):04X}", "is a control character; it and any others are dropped")
    return CONTROL.sub("", text)


def mend(text: str, notes: Notes) -> str:
    line = 1
    counted_to = 0

    def note(start: int, element: str, value: str, outcome: str) -> None:
        nonlocal line, counted_to
        line = line + text.count("\n", counted_to, start)
        counted_to = start
        notes.add(line, element, value, outcome)

    def mend_one(match: re.Match[str]) -> str:
        start = match.start()
        if match["control"]:
            note(start, "", match[0], "is a control character; dropped")
            return ""
        if match["ampersand"]:
            element, value = ("", "&") if notes.full else surroundings(text, start)
            note(start, element, value, "has a bare &; read as text")
            return "&amp;"
        tag = match["tag"]
        if not tag or not (name := NAME.search(tag)):
            return match[0]
        closed_up = SPACED_START.sub(r"<\1", tag)
        straightened = ATTRIBUTE.sub(_straighten, closed_up)
        if closed_up != tag:
            note(start, name[0], tag, "has spaces inside the tag; removed")
        if straightened != closed_up:
            note(start, name[0], tag, "has curly quotes; straightened")
        return re.sub(BARE_AMPERSAND, "&amp;", straightened)

    return SUSPECTS.sub(mend_one, text)


def _straighten(attribute: re.Match[str]) -> str:
    return f'="{attribute[attribute.lastindex]}"' if attribute.lastindex else attribute[0]
