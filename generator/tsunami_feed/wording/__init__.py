"""The publisher's own words, in each language."""

from tsunami_feed.wording.catalogues import LANGUAGE_CODE, TEMPLATES, empty_catalogue, translations
from tsunami_feed.wording.months import months_in
from tsunami_feed.wording.on_pages import PageWords, page_words
from tsunami_feed.wording.phrases import MARKERS, Words, is_final_threat, locale_of, magnitude, shortened, words

__all__ = [
    "LANGUAGE_CODE",
    "MARKERS",
    "TEMPLATES",
    "PageWords",
    "Words",
    "empty_catalogue",
    "is_final_threat",
    "locale_of",
    "magnitude",
    "months_in",
    "page_words",
    "shortened",
    "translations",
    "words",
]
