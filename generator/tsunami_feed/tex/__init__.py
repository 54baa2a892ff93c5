"""Turns the bytes of a bulletin, as TEX or as JSON and text, into a Bulletin. It opens no file and no URL."""

from tsunami_feed.tex.document import is_whole_tex
from tsunami_feed.tex.formats import Reading, read_bulletin
from tsunami_feed.tex.glance import Glance, glance, is_json
from tsunami_feed.tex.limits import MAX_BYTES
from tsunami_feed.tex.listing import Row, read_listing
from tsunami_feed.tex.reader import read_tex
from tsunami_feed.tex.signs import seems_a_test

__all__ = [
    "MAX_BYTES", "Glance", "Reading", "Row", "glance", "is_json", "is_whole_tex", "read_bulletin", "read_listing",
    "read_tex", "seems_a_test",
]  # fmt: skip
