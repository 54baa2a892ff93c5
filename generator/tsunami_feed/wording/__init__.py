"""The publisher's own words, in each language."""

from tsunami_feed.wording.catalogues import TEMPLATES, translations
from tsunami_feed.wording.on_pages import PageWords, page_words
from tsunami_feed.wording.phrases import MARKERS, Words, is_final_threat, magnitude, shortened, words

__all__ = [
    "MARKERS",
    "TEMPLATES",
    "PageWords",
    "Words",
    "is_final_threat",
    "magnitude",
    "page_words",
    "shortened",
    "translations",
    "words",
]
