"""What an installation needs, and where each part of it lies in a backup."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tsunami_feed.config import SECRETS_FILE, Config, Keys, with_other_paths

CONFIG = "config.yaml"
CHECKSUMS = "backup.json"  # the last member
FORMAT = 1
# The manual makes the installation's folder its user's home, where SFTP and S3 look for their keys.
BESIDE_THE_CONFIG = (SECRETS_FILE, ".gitignore", ".ssh", ".aws")
WAITING_IN_THE_STATE = ("notice.json", "requests", "withdrawals")


class Contents(NamedTuple):
    """All of a backup but the ledger."""

    config: str  # its text, with paths that hold in any folder
    state: Path  # from the top of the archive
    files: dict[Path, Path]  # the place of each in the archive, and where it is now
    missing: list[Path]


def contents_of(config: Config, config_path: Path) -> Contents:
    home = config_path.absolute().parent.resolve()

    def place(path: Path, otherwise: Path) -> Path:
        return path.relative_to(home) if path.is_relative_to(home) else otherwise

    named = dict(_files_named_in(config))
    places = {keys: place(path, Path("files", "-".join(map(str, keys)), path.name)) for keys, path in named.items()}
    state = place(config.state, Path("state"))
    # A web server or a receiver expects these where they are.
    folders: dict[Keys, Path] = {("inbox",): config.inbox, ("site",): config.site}
    folders |= {("deploy", n): Path(target) for n, target in enumerate(config.deploy) if "://" not in target}
    paths = places | {("state",): state} | {keys: place(path, path) for keys, path in folders.items()}

    wanted = {places[keys]: path for keys, path in named.items()}
    missing = [path for path in wanted.values() if not path.exists()]
    wanted |= {Path(name): home / name for name in BESIDE_THE_CONFIG}
    wanted |= {state / name: config.state / name for name in WAITING_IN_THE_STATE}
    files = {top / file.relative_to(path): file for top, path in wanted.items() for file in _files_under(path)}
    if config.templates and not _files_under(config.templates):  # An archive has no empty folders.
        files[places["templates",] / ".keep"] = Path(os.devnull)
    return Contents(with_other_paths(config_path, paths), state, files, missing)


def _files_named_in(config: Config) -> Iterator[tuple[Keys, Path]]:
    coast = config.coast
    zones, areas = coast and coast.evacuation_zones, coast and coast.assembly_areas
    named: dict[Keys, Path | None] = {
        ("signing", "key"): config.signing.key,
        ("signing", "certificate"): config.signing.certificate,
        ("templates",): config.templates,
        ("operator", "logo"): config.operator.logo,
        ("coast", "evacuation_zones", "file"): zones.file if zones else None,
        ("coast", "assembly_areas", "file"): areas.file if areas else None,
        ("coast", "basemap"): coast.basemap if coast else None,
    }
    return ((keys, path) for keys, path in named.items() if path)


def _files_under(path: Path) -> list[Path]:
    """The file itself, or those in a folder. A link stands for what it points to."""
    found = [path, *(Path(parent, name) for parent, _, names in os.walk(path) for name in names)]
    return sorted(file for file in found if file.is_file())
