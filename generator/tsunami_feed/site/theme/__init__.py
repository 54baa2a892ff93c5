"""The templates, styles and script, with the operator's overrides in front of the built-in ones."""

import hashlib
import json
import logging
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import jinja2
from markupsafe import Markup

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.errors import StartError, cause_of
from tsunami_feed.model import CENTRES, LANGUAGES, Level
from tsunami_feed.site.theme import formats
from tsunami_feed.site.theme.compiled import CompiledOnce
from tsunami_feed.site.theme.fragments import each_once, once
from tsunami_feed.site.theme.scripts import joined_script
from tsunami_feed.site.theme.tables import row_of
from tsunami_feed.wording import TEMPLATES, magnitude, page_words, translations

log = logging.getLogger(__name__)

SCRIPTS = ("live.js", "place.js", urls.SERVICE_WORKER)
COMPILED = CompiledOnce()
SHOWN_SETTINGS = {"base_url", "title", "mode", "profile", "graphics_url", "websub_hub", "evacuation_maps"}


class Theme:
    def __init__(self, config: Config) -> None:
        self._config = config
        self._built_in = _read_folder(TEMPLATES)
        self._sources = self._built_in | (_read_folder(config.templates) if config.templates else {})
        self.assets = self._gather_assets()
        self._with_overrides: dict[str, jinja2.Environment] = {}  # by language
        self._without_overrides: dict[str, jinja2.Environment] = {}
        self._reported: set[str] = set()

    def fingerprint(self) -> str:
        """Changes when anything but the ledger would make a file come out differently."""
        settings = self._config.model_dump(include=SHOWN_SETTINGS)
        parts = version("tsunami-feed"), settings, self._config.operator.name, self._sources, self.assets
        return hashlib.sha256(json.dumps(parts, default=bytes.hex).encode()).hexdigest()

    def check_overrides(self) -> None:
        for name, source in self._sources.items():
            if name.endswith(".html") and source != self._built_in.get(name):
                try:
                    self._environment("en", overrides=True).get_template(name)
                except jinja2.TemplateSyntaxError as error:
                    raise StartError(f"{self._config.templates}/{name}: line {error.lineno}: {error.message}") from None

    def warm_up(self) -> None:
        for language in LANGUAGES:
            for name in self._built_in:
                if name.endswith(".html"):
                    self._environment(language, overrides=True).get_template(name)

    def render(self, name: str, language: str, context: dict[str, Any]) -> bytes:
        try:
            return self._environment(language, overrides=True).get_template(name).render(context).encode()
        except Exception as error:
            if self._sources == self._built_in:
                raise
            # An operator's slip must not hold a warning back.
            if name not in self._reported:
                self._reported.add(name)
                log.error("%s: %s failed, so the built-in one is used: %s", self._config.templates, name, error)
            return self._environment(language, overrides=False).get_template(name).render(context).encode()

    def _gather_assets(self) -> dict[str, bytes]:
        try:
            assets = {name: joined_script(f"assets/{name}", self._sources).encode() for name in SCRIPTS}
        except (KeyError, RecursionError) as error:
            raise StartError(f"{self._config.templates}: a script's import cannot be followed: {error}") from None
        assets["icon.svg"] = self._sources["assets/icon.svg"].encode()
        assets["site.css"] = (self._sources["assets/critical.css"] + self._sources["assets/site.css"]).encode()
        if logo := self._config.operator.logo:
            assets[f"logo{logo.suffix.lower()}"] = logo.read_bytes()
        for name, data in assets.items():
            if b"PRIVATE KEY-----" in data:
                raise StartError(f"the site's {name} holds a private key, and cannot be published")
        return assets

    def _environment(self, language: str, *, overrides: bool) -> jinja2.Environment:
        environments = self._with_overrides if overrides else self._without_overrides
        if language not in environments:
            sources = self._sources if overrides else self._built_in
            originals = {f"default/{name}": source for name, source in self._built_in.items()}
            environment = jinja2.Environment(
                loader=jinja2.DictLoader(sources | originals),
                extensions=["jinja2.ext.i18n"],
                autoescape=True,
                auto_reload=False,
                cache_size=-1,
                bytecode_cache=COMPILED,
                trim_blocks=True,
                lstrip_blocks=True,
                undefined=jinja2.StrictUndefined,
            )
            environment.install_gettext_translations(translations(language), newstyle=True)  # type: ignore[attr-defined]
            environment.globals["_"] = environment.globals["gettext"]  # the same, without a look-up at each call
            environment.globals.update(self._globals(language, sources))
            environment.filters.update({each.__name__: each for each in FILTERS})
            environments[language] = environment
        return environments[language]

    def _globals(self, language: str, sources: dict[str, str]) -> dict[str, Any]:
        links = {
            Path(name).stem if name.startswith("logo") else name: f"{urls.asset(name)}?v={short_digest(data)}"
            for name, data in self.assets.items()
        }
        return {
            "language": language,
            "base_path": urlsplit(self._config.base_url).path,
            "languages": LANGUAGES,
            "row_of": row_of,
            "once": once,
            "each_once": each_once,
            "say": page_words(language),
            "show": formats.Formats(language),
            "urls": urls,
            "Level": Level,
            "centres": CENTRES,
            "assets": links,
            "critical_css": Markup(sources["assets/critical.css"]),
            "site_title": self._config.title,
            "operator": self._config.operator.name,
            "graphics_url": self._config.graphics_url,
        }


FILTERS = (formats.iso, formats.paragraphs, formats.meters, formats.feet, formats.kilometers_and_miles, magnitude)


def short_digest(data: bytes) -> str:
    """For the end of a link, so that browsers fetch a changed file at once."""
    return hashlib.sha256(data).hexdigest()[:10]


def _read_folder(folder: Path) -> dict[str, str]:
    sources = {}
    for path in sorted(folder.rglob("*")):
        if path.suffix in (".html", ".css", ".js", ".svg", ".po"):
            try:
                sources[path.relative_to(folder).as_posix()] = path.read_text("utf-8-sig")
            except (OSError, UnicodeDecodeError) as error:
                raise StartError(f"{path}: cannot be read as UTF-8 text: {cause_of(error)}") from None
    return sources
