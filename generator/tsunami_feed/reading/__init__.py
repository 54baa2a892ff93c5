"""Turns bytes into a Bulletin, from TEX, JSON or text. It opens no file and no URL."""

from tsunami_feed.reading.decoding import wide_encoding
from tsunami_feed.reading.formats import CapOnlyError, Piece, Reading, holds_a_product, pieces_of, read_bulletin
from tsunami_feed.reading.gov.listing import Row, read_listing
from tsunami_feed.reading.limits import MAX_BYTES
from tsunami_feed.reading.peeking import Format, Peek, format_of, has_a_wmo_heading, is_json, is_picture, peek
from tsunami_feed.reading.tex.document import is_whole_tex
from tsunami_feed.reading.tex.reader import read_tex
from tsunami_feed.reading.tex.signs import seems_a_test
from tsunami_feed.reading.tex.withdrawal import LONGEST_REASON, withdrawal_tex
from tsunami_feed.reading.tex.writing import with_event_id

__all__ = [
    "LONGEST_REASON",
    "MAX_BYTES",
    "CapOnlyError",
    "Format",
    "Peek",
    "Piece",
    "Reading",
    "Row",
    "format_of",
    "has_a_wmo_heading",
    "holds_a_product",
    "is_json",
    "is_picture",
    "is_whole_tex",
    "peek",
    "pieces_of",
    "read_bulletin",
    "read_listing",
    "read_tex",
    "seems_a_test",
    "wide_encoding",
    "with_event_id",
    "withdrawal_tex",
]
