"""backup and restore."""

import logging
import os
import sys
from pathlib import Path

import click

from tsunami_feed.cli.options import FILE
from tsunami_feed.model import Clock

log = logging.getLogger(__name__)


@click.command()
@click.argument("destination", metavar="FOLDER")
@click.option("-c", "--config", "path", type=FILE, default="config.yaml", show_default=True, help="The configuration.")
@click.option("--keep", metavar="N", type=click.IntRange(min=1), help="Remove all but this site's last N archives.")
def backup(destination: str, path: Path, keep: int | None) -> None:
    """Write a dated archive of the whole installation in FOLDER. It is safe while the publisher runs.

    A new FOLDER needs a / at its end, or --keep. Any other new name is taken as a FILE, which gets the ledger alone.
    """
    from tsunami_feed import backups
    from tsunami_feed.config import FILE_OF_THE_UNIT, load_config

    config = load_config(path)
    now = Clock().now().replace(microsecond=0)
    if not (keep or destination.endswith(os.sep) or os.path.isdir(destination)):
        backups.copy_the_ledger(config, Path(destination), now)
        log.info("copied the ledger alone to %s. For a whole backup, give a folder, with a / at its end", destination)
        return
    archive, missing = backups.back_up(config, path, Path(destination), now)
    log.info(
        "wrote %s. It holds the private key and the secrets, so only you can read it. Keep a copy elsewhere", archive
    )
    if FILE_OF_THE_UNIT.exists():
        log.warning("%s is not in it. Move those secrets to secrets.env, beside the configuration", FILE_OF_THE_UNIT)
    for file in missing:
        log.error("%s: no such file, so the backup lacks it, and no older one is removed", file)
    if missing:
        sys.exit(1)
    for old in backups.remove_all_but(keep, archive, config) if keep else ():
        log.info("removed %s", old)


@click.command()
@click.argument("archive", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def restore(archive: Path, folder: Path) -> None:
    """Check a backup, and make an installation of it in DIR. Nothing is overwritten."""
    from tsunami_feed import backups

    config = backups.restore(archive, folder)
    log.info("restored. Start it with: tsunami-feed watch -c %s", folder / "config.yaml")
    for place in (str(config.site), *config.deploy):
        if not Path(place).is_relative_to(folder.resolve()):
            log.info("it will write to %s. If the original is still running, stop it, or make this its standby", place)


COMMANDS = backup, restore
