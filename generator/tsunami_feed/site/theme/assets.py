"""The site's styles, scripts and pictures. They are put together only when a page or an upload needs them."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from pathlib import Path

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.errors import StartError
from tsunami_feed.site.theme.scripts import joined_script

SCRIPTS = ("live.js", "place.js", "map.js", "banner.js", urls.SERVICE_WORKER)


class Assets(Mapping[str, str]):
    """The link to each asset, by its name. `files` has their bytes."""

    def __init__(self, config: Config, sources: dict[str, str], other_links: Callable[[], dict[str, str]]) -> None:
        self._config = config
        self._sources = sources
        self._other_links = other_links
        logo = config.operator.logo
        self.logo_files = {f"logo{logo.suffix.lower()}": logo.read_bytes()} if logo else {}

    @cached_property
    def files(self) -> dict[str, bytes]:
        sources = self._sources
        try:
            files = {name: joined_script(f"assets/{name}", sources).encode() for name in SCRIPTS}
        except (KeyError, RecursionError) as error:
            raise StartError(f"{self._config.templates}: a script's import cannot be followed: {error}") from None
        if not self._config.coast:
            del files["banner.js"]
        if not (self._config.coast and self._config.coast.has_an_evacuation_map):
            del files["map.js"]
        files["icon.svg"] = sources["assets/icon.svg"].encode()
        files["site.css"] = (sources["assets/critical.css"] + sources["assets/site.css"]).encode()
        return files | self.logo_files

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
