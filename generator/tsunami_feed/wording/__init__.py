"""The publisher's own words, in each language."""

from tsunami_feed.wording.catalogues import TEMPLATES, translations
from tsunami_feed.wording.phrases import MARKERS, Words, is_final_threat, magnitude, shortened, words

__all__ = ["MARKERS", "TEMPLATES", "Words", "is_final_threat", "magnitude", "shortened", "translations", "words"]
