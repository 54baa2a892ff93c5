"""The publisher's own words, in each language."""

from tsunami_feed.wording.answers import AnswerWords, WaveWords
from tsunami_feed.wording.catalogues import LANGUAGE_CODE, TEMPLATES, empty_catalogue, translations
from tsunami_feed.wording.formats import Formats, feet, formats_in, kilometers_and_miles, meters
from tsunami_feed.wording.months import months_in, own_months
from tsunami_feed.wording.on_pages import PageWords, page_words
from tsunami_feed.wording.phrases import MARKERS, Words, is_final_threat, locale_of, magnitude, shortened, words

__all__ = [
    "LANGUAGE_CODE",
    "MARKERS",
    "TEMPLATES",
    "AnswerWords",
    "Formats",
    "PageWords",
    "WaveWords",
    "Words",
    "empty_catalogue",
    "feet",
    "formats_in",
    "is_final_threat",
    "kilometers_and_miles",
    "locale_of",
    "magnitude",
    "meters",
    "months_in",
    "own_months",
    "page_words",
    "shortened",
    "translations",
    "words",
]
