"""Publishes tsunami bulletins. These four names are the whole public API; the modules are private."""

from tsunami_feed.cap import to_cap
from tsunami_feed.errors import TexError
from tsunami_feed.model import Bulletin
from tsunami_feed.reading import read_tex

__all__ = ["Bulletin", "TexError", "read_tex", "to_cap"]
