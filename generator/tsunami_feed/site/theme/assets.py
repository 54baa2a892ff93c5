"""The site's styles, scripts and pictures. They are put together only when a page or an upload needs them."""

import hashlib
import logging
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from pathlib import Path

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.errors import StartError
from tsunami_feed.site.theme.scripts import joined_script, misfits_in

log = logging.getLogger(__name__)

SCRIPTS = ("live.js", "place.js", "map.js", "banner.js", urls.SERVICE_WORKER)


class Assets(Mapping[str, str]):
    """The link to each asset, by its name. `files` has their bytes."""

    def __init__(
        self,
        config: Config,
        sources: dict[str, str],
        built_in: dict[str, str],
        other_links: Callable[[], dict[str, str]],
    ) -> None:
        self._config = config
        self._sources = sources
        self._built_in = built_in
        self._other_links = other_links
        logo = config.operator.logo
        self.logo_files = {f"logo{logo.suffix.lower()}": logo.read_bytes()} if logo else {}

    @cached_property
    def files(self) -> dict[str, bytes]:
        sources = self._sources
        coast = self._config.coast
        is_needed = {"banner.js": bool(coast), "map.js": bool(coast and coast.has_an_evacuation_map)}
        try:
            files = {name: self._script(f"assets/{name}").encode() for name in SCRIPTS if is_needed.get(name, True)}
        except (KeyError, RecursionError) as error:
            raise StartError(f"{self._config.templates}: a script's import cannot be followed: {error}") from None
        files["icon.svg"] = sources["assets/icon.svg"].encode()
        files["site.css"] = (sources["assets/critical.css"] + sources["assets/site.css"]).encode()
        return files | self.logo_files

    def _script(self, name: str) -> str:
        """An operator's module from another release may not fit the rest, and would fail only on a reader's phone."""
        if self._config.templates and (misfits := misfits_in(name, self._sources)):
            log.warning(
                "%s: the modules of %s do not fit, so the built-in ones are used: %s",
                self._config.templates,
                name,
                "; ".join(misfits),
            )
            return joined_script(name, self._built_in)
        return joined_script(name, self._sources)

    def check_the_operators_own(self) -> None:
        """Stops the start if a script of theirs cannot be joined, or a file of theirs holds a key."""
        for name, data in (self.files if self._config.templates else self.logo_files).items():
            if b"PRIVATE KEY-----" in data:
                raise StartError(f"the site's {name} holds a private key, and cannot be published")

    @cached_property
    def _links(self) -> dict[str, str]:
        return self._other_links() | {
            Path(name).stem if name in self.logo_files else name: versioned(urls.asset(name), data)
            for name, data in self.files.items()
        }

    def __getitem__(self, name: str) -> str:
        return self._links[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._links)

    def __len__(self) -> int:
        return len(self._links)


def versioned(path: str, data: bytes) -> str:
    """A link that changes with its file, so that browsers fetch a changed one at once."""
    return f"{path}?v={hashlib.sha256(data).hexdigest()[:10]}"
