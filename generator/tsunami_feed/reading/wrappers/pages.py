"""A page that was saved from a browser, or the HTML of a mail."""

import html
import re
from collections.abc import Iterator

from tsunami_feed.model import OutsideMark
from tsunami_feed.reading.outside_marks import mark_above
from tsunami_feed.reading.wrappers.members import Allowance, Member

START = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*+(?><\?xml[^>]*+>\s*+|<!--(?>[^-]++|-(?!->))*+-->\s*+)*+"
    rb"<(?:!doctype\s++html|(?:html|head|meta|body|div|pre|p|table|span)[\s>])",
    re.IGNORECASE,
)
TAG = re.compile(r"<(/?)([a-z][a-z0-9]*+|!)[^<>]*+>", re.IGNORECASE)
ENDS_A_LINE = {"p", "div", "tr", "li", "blockquote", "h1", "h2", "h3", "h4", "table", "section", "body"}
AS_WRITTEN = {"pre", "textarea"}
PIECES_ABOVE = 6  # a heading or a paragraph, and not the menus further up
UNSEEN = {"script", "style", "title"}
STYLED_AS_WRITTEN = re.compile(r"white-space\s*+:\s*+pre", re.IGNORECASE)


def is_page(data: bytes) -> bool:
    return bool(START.match(data, 0, 4000))


def from_page(data: bytes, allowance: Allowance) -> Iterator[Member]:
    """Each preformatted block may be a file of any form. The rest is one more."""
    markup = data.decode("utf-8", "surrogateescape")
    keeps_its_lines = "<br" not in markup.lower() and (STYLED_AS_WRITTEN.search(markup) or "</p>" not in markup.lower())
    rest: list[str] = []
    blocks: list[list[str]] = []
    marks: list[OutsideMark | None] = []  # one for each block
    inside = ""
    position = 0
    for tag in (*TAG.finditer(markup), None):
        text = markup[position : tag.start() if tag else len(markup)]
        if inside in AS_WRITTEN:
            blocks[-1].append(text)
        elif not inside:
            rest.append(text if keeps_its_lines else re.sub(r"[\r\n]+", " ", text))
        if not tag:
            break
        position = tag.end()
        is_closing, name = bool(tag[1]), tag[2].lower()
        if name == "br" or name in ENDS_A_LINE:
            (blocks[-1] if inside in AS_WRITTEN else rest).append("\n")
        elif name == inside and is_closing:
            inside = ""
        elif name in AS_WRITTEN | UNSEEN and not inside and not is_closing:
            inside = name
            blocks.append([])
            marks.append(mark_above(html.unescape("".join(rest[-PIECES_ABOVE:]))) if name in AS_WRITTEN else None)
    for pieces, test_mark in zip((*blocks, rest), (*marks, None), strict=True):
        if pieces:
            content = html.unescape("".join(pieces)).encode("utf-8", "surrogateescape")
            yield allowance.take("", content)._replace(test_mark=test_mark)
