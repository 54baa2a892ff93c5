"""Publishes tsunami bulletins. These four names are the whole public API; the modules are private."""

from tsunami_feed.bulletin import Bulletin
from tsunami_feed.convert import to_cap
from tsunami_feed.errors import TexError
from tsunami_feed.tex import read_tex

__all__ = ["Bulletin", "TexError", "read_tex", "to_cap"]
