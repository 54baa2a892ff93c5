"""Mends the three faults that the TEX specification prints, and that people paste from it."""

import re

from tsunami_feed.reading.notes import Notes, surroundings

BARE_AMPERSAND = r"&(?!(?:#[0-9]++|#x[0-9a-fA-F]++|[A-Za-z_][\w.-]*+);)"
# CDATA and comments are matched so as to be passed over. Sound tags are not matched, for speed.
SUSPECTS = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)"
    r"|(?P<tag><(?=/?\s|[^<>“”‘’]*+[“”‘’])[^<>]*+>)"
    rf"|(?P<ampersand>{BARE_AMPERSAND})",
    re.DOTALL,
)
SPACED_START = re.compile(r"^<\s*+(/?)\s*+(?=[A-Za-z_])")
ATTRIBUTE = re.compile(r"""=\s*+(?:"[^"“”]*+"|'[^']*+'|[“”"]([^“”"]*+)[“”"]|[‘’]([^‘’]*+)[‘’])""")
NAME = re.compile(r"[\w:.-]+")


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
