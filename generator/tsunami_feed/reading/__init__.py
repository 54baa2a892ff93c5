"""Turns bytes into a Bulletin, from TEX or from JSON and text. It opens no file and no URL."""

from tsunami_feed.reading.decoding import wide_encoding
from tsunami_feed.reading.first_look import Glance, glance, is_json
from tsunami_feed.reading.formats import Reading, read_bulletin
from tsunami_feed.reading.gov.listing import Row, read_listing
from tsunami_feed.reading.limits import MAX_BYTES
from tsunami_feed.reading.tex.document import is_whole_tex
from tsunami_feed.reading.tex.reader import read_tex
from tsunami_feed.reading.tex.signs import seems_a_test

__all__ = [
    "MAX_BYTES", "Glance", "Reading", "Row", "glance", "is_json", "is_whole_tex", "read_bulletin", "read_listing",
    "read_tex", "seems_a_test", "wide_encoding",
]  # fmt: skip
