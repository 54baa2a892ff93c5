"""init, status and keys."""

from __future__ import annotations

import json
import logging
import sys
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tsunami_feed.cli.options import config_option, now_option
from tsunami_feed.cli.terminal import printable
from tsunami_feed.errors import StartError

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.model import Clock

log = logging.getLogger(__name__)

CHECK_THE_CHAIN = "Check base_url, the upload, the web server and any CDN."
GITIGNORE = """\
# The signing key, the secrets, the ledger and the backups must never be committed.
/keys/
*.key
secrets.env
/state/
*.sqlite3*
*.tar.gz
/inbox/
/site/
"""


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--base-url", required=True, metavar="URL", help="Where the public will find the site.")
@click.option("--mirror", metavar="SITE", help="A site to mirror: tsunami.gov, or another tsunami-feed.")
@click.option("--official", is_flag=True, help="Listen on every official route that needs no account.")
@click.option("--coast", metavar="NAME", help='Your own county, state or country, such as "Curry County, OR".')
def init(folder: Path, base_url: str, mirror: str | None, official: bool, coast: str | None) -> None:
    """Make a configuration, folders and a signing key in DIR. Nothing is overwritten."""
    from tsunami_feed.config import SECRETS_FILE, STARTER_SECRETS, load_config, starter_config
    from tsunami_feed.disk import write_durably
    from tsunami_feed.signing import create_key

    path = folder / "config.yaml"
    text = starter_config(base_url, mirror, folder, official=official, coast=coast)
    if path.exists():
        log.warning("%s: exists already, and is kept as it is", path)
    else:
        write_durably(path, text.encode())
    if not (ignored := folder / ".gitignore").exists():
        write_durably(ignored, GITIGNORE.encode())
    if not (secrets := folder / SECRETS_FILE).exists():
        write_durably(secrets, STARTER_SECRETS.encode(), mode=0o600)
    config = load_config(path)
    for needed in (config.inbox, config.site, config.state):
        needed.mkdir(parents=True, exist_ok=True)
    if not config.signing.key.exists() and not config.signing.certificate.exists():
        create_key(config.signing.key, config.signing.certificate)
    first = "Now" if config.sources else f"Put bulletins in {folder / 'inbox'}, then"
    log.info("ready. %s run: tsunami-feed watch -c %s", first, path)


@click.command()
@config_option
@click.option("--json", "as_json", is_flag=True, help="Print it for a program.")
@now_option
@click.option("--public", is_flag=True, help="Also fetch the site from base_url, and compare it with ours.")
def status(config: Config, as_json: bool, public: bool, clock: Clock) -> None:
    """Show alerts in effect and the publisher's health. Exits 1 if something needs attention."""
    from tsunami_feed.ledger import Ledger
    from tsunami_feed.publishing import health_report, public_faults

    with closing(Ledger.open(config.state, config.mode, read_only=True)) as ledger:
        report = health_report(config, ledger, clock)
        if public:
            report["public"] = public_faults(config, ledger, clock)
            report["attention"] += report["public"]
            report["what_to_do"] += [CHECK_THE_CHAIN] * len(report["public"])
            report["ok"] = not report["attention"]
    click.echo(json.dumps(report, indent=2) if as_json else "\n".join(map(printable, _in_words(report))))
    sys.exit(0 if report["ok"] else 1)


def _in_words(report: dict[str, Any]) -> Iterator[str]:
    count = len(report["attention"])
    yield {0: "All is well. Nothing needs attention.", 1: "1 thing needs attention."}.get(
        count, f"{count} things need attention."
    )
    for what, to_do in zip(report["attention"], report["what_to_do"], strict=True):
        yield from (f"  {what}", f"    What to do: {to_do}")
    yield ""
    yield f"Mode: {report['mode']}, with {report['bulletins']} bulletins published"
    yield f"Last written: {report['heartbeat']['generated'] or 'never'}"
    if certificate := report["certificate"]:
        yield f"Certificate: {certificate['days_left']} days left"
    backup = report["last_backup"]
    yield f"Last backup: {_about_a_backup(backup) if backup else 'none. Make one with `tsunami-feed backup FOLDER/`'}"
    for route in report["routes"]:
        yield f"Route {route['route']}: {'alive' if route['alive'] else 'not alive: ' + route['why_not']}"
        if route["last_bulletin"]:
            last = f"{route['last_bulletin']} at {route['last_bulletin_at']}"
            yield f"  last brought {last}; first with {route['times_first']} bulletins"
    for target in report["deploy"]:
        lag = f"{target['files_owed']} files owed, {target['lag_seconds']} s behind"
        yield f"Target {target['target']}: {'standing by, since ' + target['error'] if target['standing_by'] else lag}"
        if target["last_public"]:
            yield f"  {target['last_public']} was public after {target['time_to_public_ms']} ms"
    if report.get("public") == []:
        yield "The public site is the same as ours."
    for push in report["pushes"]:
        yield f"Receiver {push['receiver']}: {push['messages_owed']} messages owed"
    for each in report["notify"]:
        yield f"Receiver {each['receiver']}: {'failing' if each['error'] else 'no failure'}"
        if each["last_test"]:
            yield f"  was sent the centre's test of {each['last_test']}"
    yield f"Last test from the centre: {report['last_test'] or 'none has come'}"
    is_sure = report["ok"] and not report["doubts"]
    own = report.get("authority", {"alerts": [], "all_clears": [], "all_clear_awaited": []})
    yield f"Alerts in effect: {len(report['alerts']) + len(own['alerts']) or ('none' if is_sure else 'none known')}"
    for alert in own["alerts"]:
        yield f"  {alert['identifier']}  {alert['headline']}: {alert['area']}, until {alert['expires']}"
    for alert in report["alerts"]:
        yield f"  {alert['identifier']}  {alert['headline']}" + (" (update overdue)" if alert["overdue"] else "")
        for area in filter(lambda each: each["carried_from"], alert["areas"]):
            yield f"    carried from {area['carried_from']}: {area['level']} for {area['area']}"
    for all_clear in own["all_clears"]:
        yield f"All-clear in effect: {all_clear['identifier']}  {all_clear['area']}"
    if own["all_clear_awaited"]:
        yield "The site tells people to wait for your all-clear."
    for each in report["not_read"]:
        yield f"Another centre's tsunami bulletin came at {each['at']}, and is not read: {each['heading']}"
        yield f"  It is in {each['file']}"
    if report["warnings"]:
        yield "Published with warnings:"
        yield from (f"  {each['file']}: {each['warning']}" for each in report["warnings"])


def _about_a_backup(backup: dict[str, Any]) -> str:
    return f"{backup['at']}, {'in' if backup['whole'] else 'of the ledger alone, in'} {backup['file']}"


@click.group()
def keys() -> None:
    """Manage the signing key."""


@keys.command()
@config_option
def rotate(config: Config) -> None:
    """Start a new key. Old certificates stay published."""
    from tsunami_feed.publishing import check_key, sole_use_of_ledger
    from tsunami_feed.signing import create_key, read_key_files

    paths = config.signing.key, config.signing.certificate
    with sole_use_of_ledger(config) as ledger:
        with suppress(StartError):  # A lost key is one reason to rotate.
            check_key(ledger, read_key_files(*paths))
        create_key(*paths)
    log.info("made a new key in %s. The next build or watch publishes its certificate", config.signing.key)


COMMANDS = init, status, keys
