"""Times and JSON as the site's files hold them, and a bulletin's text as paragraphs."""

import json
import re
from datetime import datetime

PARAGRAPH_BREAK = re.compile(r"\n(?:[ \t]*+\n|(?=[ \t]*+[*-] ))")


def iso(time: datetime) -> str:
    return time.isoformat()[:19] + "Z"


def compact_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def paragraphs(text: str) -> list[str]:
    """The centres wrap their lines for a teleprinter. A blank line or a bullet starts a paragraph."""
    return [" ".join(words) for part in PARAGRAPH_BREAK.split(text) if (words := part.split())]
