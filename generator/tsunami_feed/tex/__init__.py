"""Turns the bytes of a TEX file into a Bulletin. It opens no file and no URL."""

from tsunami_feed.tex.limits import MAX_BYTES
from tsunami_feed.tex.reader import read_tex

__all__ = ["MAX_BYTES", "read_tex"]
