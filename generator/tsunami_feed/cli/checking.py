"""convert and verify, which need no configuration and store nothing."""

import logging
import sys
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO

import click

from tsunami_feed.cap import PROFILES
from tsunami_feed.cli.options import FILE
from tsunami_feed.cli.terminal import printable
from tsunami_feed.errors import TexError

log = logging.getLogger(__name__)


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--profile", type=click.Choice(list(PROFILES)), default="1.1", show_default=True)
def convert(file: BinaryIO, profile: str) -> None:
    """Print a bulletin's unsigned CAP. FILE is TEX, a text, or a centre's JSON, whose text is looked for beside it."""
    from tsunami_feed.cap import to_cap
    from tsunami_feed.reading import MAX_BYTES, Piece, is_json, peek, pieces_of, read_piece
    from tsunami_feed.rules.incoming import misdating

    data = file.read(MAX_BYTES + 1)
    text = None
    if is_json(data):
        from tsunami_feed.inbox import text_beside

        path = Path(file.name).absolute()
        text = text_beside(path, peek(data), Path(path.anchor))
    first, *others = pieces_of(data) or [Piece(data)]
    if others:
        log.warning("%s: it holds %d bulletins, and only the first is converted", file.name, len(others) + 1)
    try:
        bulletin = read_piece(first._replace(text=first.text or text)).bulletin
    except TexError as error:
        raise TexError(f"{file.name}: rejected: {error}") from None
    for warning in (*bulletin.warnings, *misdating(bulletin, datetime.now(UTC))):
        log.warning("%s: %s", file.name, warning)
    click.echo(to_cap(bulletin, profile), nl=False)


@click.command()
@click.argument("files", nargs=-1, required=True, type=FILE)
@click.option("--cert", required=True, type=FILE, help="The certificate to trust.")
def verify(files: tuple[Path, ...], cert: Path) -> None:
    """Check CAP messages' signatures and profiles, as a subscriber would."""
    from tsunami_feed import signing
    from tsunami_feed.signing import read_certificates

    certificate = read_certificates(cert)[0]
    all_pass = True
    for path in files:
        try:
            failures = [
                f"{rule}: {why}" for rule, why in signing.verify(path.read_bytes(), certificate, datetime.now(UTC))
            ]
        except OSError as error:
            failures = [f"file: {error.strerror}"]
        for line in [f"FAILED {failure}" for failure in failures] or ["OK"]:
            click.echo(printable(f"{path}: {line}"))
        all_pass &= not failures
    sys.exit(0 if all_pass else 1)


COMMANDS = convert, verify
