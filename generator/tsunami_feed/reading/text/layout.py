"""A text as lines, headlines and sections. Routes add and drop blank lines and spaces, so nothing depends on those."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

FRAME = "..."
HEADLINE_LINES = 10
UNDERLINE = re.compile(r"-{4,}")
# Keyed by our name for the section. Hawaii's products underline nothing.
SECTION_TITLES = {
    "updates": "UPDATES|ACTUALIZACIONES",
    "audience": "AUDIENCE|AUDIENCIA",
    "evaluation": "EVALUATION|EVALUACION",
    "origin": r"PRELIMINARY (?:\w+ )?PARAMETERS|PARAMETROS PRELIMINARES",
    "threat": "TSUNAMI THREAT FORECAST|PRONOSTICOS? DE (?:LA )?AMENAZA",
    "forecasts": "FORECASTS OF TSUNAMI|ESTIMATED TIMES OF ARRIVAL|PRONOSTICOS DEL TSUNAMI|TIEMPOS ESTIMADOS",
    "observations": "(?:TSUNAMI )?OBSERVATIONS|OBSERVACIONES",
    "actions": "RECOMMENDED ACTIONS|ACCIONES RECOMENDADAS",
    "impacts": "(?:POTENTIAL )?IMPACTS|IMPACTOS",
    "next": "NEXT UPDATE|ADDITIONAL INFORMATION|INFORMACION ADICIONAL|PROXIMA ACTUALIZACION",
}
TITLE = re.compile(r"(?:TEST\W*+)?(?:" + "|".join(f"(?P<{key}>{words})" for key, words in SECTION_TITLES.items()) + ")")
CLOSING = re.compile(r"FURTHER MESSAGES WILL|THIS WILL BE THE (?:FINAL|ONLY)|(?:MESSAGES|BULLETINS) WILL BE ISSUED")


class Line(NamedTuple):
    written: str  # with single spaces
    plain: str  # for matching: in capitals, without accents, and as long as `written`
    raw: str
    follows_a_gap: bool


def lines_of(text: str) -> list[Line]:
    """Without the blank ones."""
    lines = []
    follows_a_gap = False
    for raw in unicodedata.normalize("NFC", text).split("\n"):
        if written := " ".join(raw.split()):
            lines.append(Line(written, plain(written), raw, follows_a_gap))
        follows_a_gap = not written
    return lines


def plain(text: str) -> str:
    if text.isascii():
        return text.upper()
    return "".join(unicodedata.normalize("NFD", letter.upper())[0] for letter in text)


def joined(lines: Sequence[Line]) -> str:
    return " ".join(line.written for line in lines)


def as_prose(lines: Sequence[Line]) -> str:
    return "".join(("\n\n" if line.follows_a_gap else "\n") + line.written for line in lines).strip()


def bullets_of(lines: Sequence[Line]) -> list[str]:
    bullets: list[list[Line]] = []
    for line in lines:
        if line.plain.startswith("*") or not bullets:
            bullets.append([])
        bullets[-1].append(line)
    return [joined(bullet).lstrip("* ") for bullet in bullets]


def headline_spans(lines: Sequence[Line]) -> Iterator[slice]:
    """The passages framed in `...`. A list inside one can leave those dots at the end of a line."""
    for start, line in enumerate(lines):
        if not line.plain.startswith(FRAME):
            continue
        end = None
        for index in range(start, min(start + HEADLINE_LINES, len(lines))):
            words = lines[index].plain
            closes = words.endswith(FRAME) and len(words) > len(FRAME)
            if (index > start and words.startswith((FRAME, "*", "$$"))) or (end and not closes):
                break
            if closes:
                end = index + 1
        yield slice(start, end or start + 1)


def is_a_heading(line: Line) -> bool:
    """For a line above a rule. The last line of a notice or a list can stand there too."""
    return line.plain[0].isalpha() and not line.raw.startswith("  ") and line.plain[-1] not in ".)"


def sections_of(lines: Sequence[Line]) -> dict[str, list[Line]]:
    """What comes before the first title is under "opening"."""
    sections: dict[str, list[Line]] = {"opening": []}
    current = sections["opening"]
    has_underlines = False
    for index, line in enumerate(lines):
        is_underlined = index + 1 < len(lines) and bool(UNDERLINE.fullmatch(lines[index + 1].plain))
        title = TITLE.match(line.plain)
        if title and (is_underlined or line.plain == "EVALUATION"):
            current = sections.setdefault(title.lastgroup or "", [])
            has_underlines |= is_underlined
        elif is_underlined and current is sections["opening"] and is_a_heading(line):
            current = sections.setdefault("other", [])
        elif not has_underlines and "evaluation" in sections and CLOSING.match(line.plain):
            current = sections.setdefault("next", [])
            current.append(line)
        elif line.plain == "$$":
            current = []
        elif not UNDERLINE.fullmatch(line.plain):
            current.append(line)
    return sections
