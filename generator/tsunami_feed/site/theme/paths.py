"""The links of a page in an operator's own language. They stay in that language, also where ours lead to English."""

from typing import Any

from tsunami_feed import urls
from tsunami_feed.model import Entry


class PathsInOwnLanguage:
    """Stands in for `urls` in the templates, so that an operator's copies of them stay in the language too."""

    def __init__(self, language: str) -> None:
        self._language = language
        self.ARCHIVE_PAGE = urls.in_language(urls.ARCHIVE_PAGE, language)
        self.FEEDS_PAGE = urls.in_language(urls.FEEDS_PAGE, language)

    def __getattr__(self, name: str) -> Any:
        return getattr(urls, name)

    def home(self, language: str = "") -> str:
        return urls.home(language or self._language)

    def event_page(self, event_folder: str, language: str = "") -> str:
        return urls.event_page(event_folder, language or self._language)

    def coast_page(self, coast: str, language: str = "") -> str:
        return urls.coast_page(coast, language or self._language)

    def page(self, entry: Entry) -> str:
        return urls.in_language(urls.page(entry), self._language)

    def archive_page(self, period: str, number: int = 1) -> str:
        return urls.in_language(urls.archive_page(period, number), self._language)

    def coast_year(self, coast: str, year: int) -> str:
        return urls.in_language(urls.coast_year(coast, year), self._language)
