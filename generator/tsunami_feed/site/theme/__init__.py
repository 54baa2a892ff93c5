"""The templates, styles and script, with the operator's overrides in front of the built-in ones."""

from __future__ import annotations

import hashlib
import json
import logging
import os
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import jinja2
from markupsafe import Markup, escape

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.errors import StartError, cause_of
from tsunami_feed.model import CENTRES, LANGUAGES, N_, Entry, Level
from tsunami_feed.program import program_digest
from tsunami_feed.rules.effect import fates_of
from tsunami_feed.site.theme import formats
from tsunami_feed.site.theme.assets import Assets, versioned
from tsunami_feed.site.theme.compiled import CompiledTemplates
from tsunami_feed.site.theme.engine import Engine
from tsunami_feed.site.theme.fragments import each_once, once
from tsunami_feed.site.theme.paths import PathsInOwnLanguage
from tsunami_feed.site.theme.tables import row_of
from tsunami_feed.wording import (
    LANGUAGE_CODE,
    TEMPLATES,
    Formats,
    PageWords,
    formats_in,
    kilometers_and_miles,
    locale_of,
    magnitude,
    own_months,
    page_words,
)

if TYPE_CHECKING:
    from tsunami_feed.evacuation import Prepared

log = logging.getLogger(__name__)

SHOWN_SETTINGS = {"base_url", "title", "mode", "profile", "graphics_url", "websub_hub", "evacuation_maps"}
SHOWN_SETTINGS |= {"coast", "authority"}
# Only their content is shown, and a restored installation must give the same site from another folder.
WHERE_FILES_LIE: Any = {"coast": {"evacuation_zones": {"file"}, "assembly_areas": {"file"}, "basemap": True}}
AGES = {"minute": N_("{count} min ago"), "hour": N_("{count} h ago"), "day": N_("{count} days ago")}
# A macro cannot see its page's variables, and the pages of earlier releases do not pass the answer to theirs.
THIS_PAGE: ContextVar[dict[str, Any]] = ContextVar("this_page")


class Theme:
    def __init__(self, config: Config, evacuation: Prepared | None = None) -> None:
        self._config = config
        self._built_in = _read_folder(TEMPLATES)
        self._sources = self._built_in | (_read_folder(config.templates) if config.templates else {})
        self._catalogues = _catalogues_in(self._sources, self._built_in)
        self.languages = LANGUAGES | {code: _name_of(code) for code in self._catalogues if code not in LANGUAGES}
        self.own_languages = [code for code in self.languages if code not in LANGUAGES]
        self.evacuation = evacuation
        files = evacuation.files if evacuation else {}
        self.evacuation_links = {path: versioned(path, text.encode()) for path, text in files.items()}
        self.assets = Assets(config, self._sources, self._built_in, self._other_links)
        self.assets.check_the_operators_own()
        self._with_overrides: dict[str, jinja2.Environment] = {}  # by language
        self._without_overrides: dict[str, jinja2.Environment] = {}
        self._compiled = CompiledTemplates(config.state, program_digest())
        self._reported: set[str] = set()

    def say(self, language: str = "en") -> PageWords:
        return page_words(language, self._catalogues.get(language, ""))

    def show(self, language: str = "en") -> Formats:
        return formats_in(self.say(language))

    def page_of(self, entry: Entry, language: str) -> str:
        """The path of a bulletin's page, for a reader of that language."""
        return urls.in_language(urls.page(entry), language) if language in self.own_languages else urls.page(entry)

    def fingerprint(self) -> str:
        """Changes when anything but the ledger would make a file come out differently."""
        settings = self._config.model_dump(include=SHOWN_SETTINGS, exclude=WHERE_FILES_LIE, mode="json")
        operator = self._config.operator.model_dump(exclude={"logo"})
        digest = hashlib.sha256(json.dumps([program_digest(), settings, operator, self.evacuation_links]).encode())
        files = {name: text.encode() for name, text in self._sources.items()} | self.assets.logo_files
        for name, data in files.items():
            digest.update(f"{name} {len(data)} ".encode() + data)
        return digest.hexdigest()

    def _other_links(self) -> dict[str, str]:
        """The overview has words of the theme's in it, so it changes with the theme."""
        return {"evacuation_map": versioned(urls.EVACUATION_MAP, self.fingerprint().encode())}

    def check_overrides(self) -> None:
        for language in self._catalogues:
            try:
                self.say(language)
            except ValueError as error:
                raise StartError(f"{self._config.templates}: {language}.po cannot be read: {error}") from None
        for name, source in self._sources.items():
            if name.endswith(".html") and source != self._built_in.get(name):
                try:
                    self._environment("en", overrides=True).get_template(name)
                except jinja2.TemplateSyntaxError as error:
                    raise StartError(f"{self._config.templates}/{name}: line {error.lineno}: {error.message}") from None

    def warm_up(self) -> None:
        for language in self.languages:
            for name in self._built_in:
                if name.endswith(".html"):
                    self._environment(language, overrides=True).get_template(name)

    def render(self, name: str, language: str, context: dict[str, Any]) -> bytes:
        """An override that leaves out the context's `must_show` has failed. An old one knows of no authority."""
        THIS_PAGE.set(context)
        try:
            page = self._environment(language, overrides=True).get_template(name).render(context)
            if (heading := context.get("must_show")) and self._config.templates and escape(heading) not in page:
                raise ValueError(f"it does not show the heading, {heading!r}")
            return page.encode()
        except Exception as error:
            if self._sources == self._built_in:
                raise
            # An operator's slip must not hold a warning back.
            if name not in self._reported:
                self._reported.add(name)
                log.error("%s: %s failed, so the built-in one is used: %s", self._config.templates, name, error)
            return self._environment(language, overrides=False).get_template(name).render(context).encode()

    def _environment(self, language: str, *, overrides: bool) -> jinja2.Environment:
        environments = self._with_overrides if overrides else self._without_overrides
        if language not in environments:
            sources = self._sources if overrides else self._built_in
            originals = {f"default/{name}": source for name, source in self._built_in.items()}
            environment = Engine(sources | originals, self.say(language).translations, self._compiled)
            environment.globals.update(self._globals(language, sources))
            environment.filters.update({each.__name__: each for each in FILTERS})
            environment.filters.update(meters=self.show(language).meters, feet=self.show(language).feet)
            environments[language] = environment
        return environments[language]

    def _globals(self, language: str, sources: dict[str, str]) -> dict[str, Any]:
        config = self._config
        show = self.show(language)
        return {
            "language": language,
            "base_path": urlsplit(self._config.base_url).path,
            "languages": self.languages,
            "row_of": row_of,
            "fates_of": fates_of,
            "this_page": THIS_PAGE.get,
            "once": once,
            "each_once": each_once,
            "say": self.say(language),
            "show": show,
            "own_time": partial(show.by_the_clock_of, config.coast.local_time if config.coast else ""),
            "every_coast": urls.every_coast(language) if config.coast else urls.home(language),
            "speaker": config.speaker,
            "authority": config.authority and config.authority.name,
            "official": config.operator.official,
            "fallback_url": config.operator.fallback_url,
            "fallback": config.operator.fallback_name,
            "is_machine_written": language in LANGUAGES and language != "en" and language not in self._catalogues,
            "urls": PathsInOwnLanguage(language) if language in self.own_languages else urls,
            "archive_language": language if language in self.own_languages else "en",
            "words_for_times": _words_for_times(self.say(language)) if language in self.own_languages else "",
            "Level": Level,
            "centres": CENTRES,
            "assets": self.assets,
            "critical_css": Markup(sources["assets/critical.css"]),
            "site_title": self._config.title,
            "operator": self._config.operator.name,
            "graphics_url": self._config.graphics_url,
        }


FILTERS = (formats.iso, formats.paragraphs, kilometers_and_miles, magnitude)


def _words_for_times(say: PageWords) -> str:
    """What an operator has translated of the scripts' dates and ages, as JSON. The browser supplies the rest."""
    ages = {unit: say.gettext(text) for unit, text in AGES.items() if say.gettext(text) != text}
    return formats.compact_json({"months": own_months(say), "ages": ages})


def _catalogues_in(sources: dict[str, str], built_in: dict[str, str]) -> dict[str, str]:
    """The operator's .po files, by language."""
    own = {Path(name): text for name, text in sources.items() if name.endswith(".po") and text != built_in.get(name)}
    return {path.stem: text for path, text in own.items() if LANGUAGE_CODE.fullmatch(path.stem)}


def _name_of(language: str) -> str:
    """In itself, where that is known."""
    return (locale_of(language).languages.get(language) or language).capitalize()


def _read_folder(folder: Path) -> dict[str, str]:
    sources = {}
    for parent, _, names in os.walk(folder):
        within = os.path.relpath(parent, folder).replace(os.sep, "/")
        for name in (name for name in names if name.endswith((".html", ".css", ".js", ".svg", ".po"))):
            try:
                with open(f"{parent}/{name}", encoding="utf-8-sig") as file:
                    sources[f"{within}/{name}".removeprefix("./")] = file.read()
            except (OSError, UnicodeDecodeError) as error:
                raise StartError(f"{parent}/{name}: cannot be read as UTF-8 text: {cause_of(error)}") from None
    return dict(sorted(sources.items()))
