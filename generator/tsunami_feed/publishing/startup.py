"""What must hold before anything is published. A failure here is a StartError."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from datetime import datetime

from tsunami_feed import evacuation, reading, signing
from tsunami_feed.config import Config
from tsunami_feed.disk import remove_leftovers
from tsunami_feed.errors import StartError, TexError, cause_of
from tsunami_feed.ledger import Ledger, LedgerError, hold_lock
from tsunami_feed.model import Bulletin, Clock, Entry
from tsunami_feed.publishing.costly_steps import CostlySteps
from tsunami_feed.publishing.requests import Requests
from tsunami_feed.publishing.reserve import keep_or_spend_reserve
from tsunami_feed.rules import incoming, outgoing
from tsunami_feed.site import SituationTracker

log = logging.getLogger(__name__)

REREAD_AT_ONCE = 100


@contextmanager
def sole_use_of_ledger(config: Config) -> Iterator[Ledger]:
    with hold_lock(config.state):
        keep_or_spend_reserve(config.state)
        try:
            with closing(Ledger.open(config.state, config.mode)) as ledger:
                yield ledger
        except LedgerError as error:
            raise StartError(f"{config.state}: cannot use the ledger: {error}") from None


def prepare(config: Config, ledger: Ledger, clock: Clock) -> signing.KeyFiles:
    """Readies the site's folder and the ledger, and returns the key to sign with."""
    paths = config.signing.key, config.signing.certificate
    try:
        config.site.mkdir(parents=True, exist_ok=True)
        remove_leftovers(config.site)
        remove_leftovers(config.state)
        Requests(config.state).make_the_folder()
        # Never in live mode: a lost key must be noticed, not quietly replaced by one that no subscriber trusts.
        if config.exercise and not any(path.exists() for path in paths):
            signing.create_key(*paths)
            log.info("made a signing key: %s", config.signing.key)
    except OSError as error:
        raise StartError(f"cannot start: {cause_of(error)}") from None
    key = signing.read_key_files(*paths)
    if ledger.settings.get("checked_key") != key.digest:
        check_key(ledger, key)
    _reread_old_bulletins(ledger)
    ledger.settings.set(
        began=ledger.settings.get("began", clock.now().replace(microsecond=0).isoformat()),
        failure=None,
        profiles=sorted({config.profile, *ledger.settings.get("profiles", [])}),
    )
    return key


def prepare_evacuation(config: Config, ledger: Ledger) -> evacuation.Prepared | None:
    """The coast's evacuation map, if any. A fault in its files is logged and kept for `status`, and stops nothing."""
    coast = config.coast
    prepared = evacuation.prepared_for(coast, config.state) if coast and coast.has_an_evacuation_map else None
    faults = [list(fault) for fault in prepared.faults] if prepared else []
    for what, to_do in faults:
        log.error("%s. %s", what, to_do)
    if faults != ledger.settings.get("evacuation_faults", []):
        ledger.settings.set(evacuation_faults=faults)
    return prepared


def _reread_old_bulletins(ledger: Ledger) -> None:
    """After an upgrade, so that today's rules say what they put in effect."""
    while entries := ledger.bulletins.to_reread(REREAD_AT_ONCE):
        ledger.bulletins.replace_readings([_read_again(ledger, entry) for entry in entries])
        ledger.settings.set(settled=0)


def _read_again(ledger: Ledger, entry: Entry) -> tuple[Entry, Bulletin]:
    """The entry, and its bulletin with the sites and texts."""
    whole = ledger.bulletins.as_read(entry.seq)
    if entry.is_notice:
        return entry, whole
    try:
        bulletin = reading.read_tex(ledger.bulletins.document(entry.seq, "tex"))
        if bulletin.is_text:
            bulletin = replace(reading.read_bulletin(bulletin.text.encode()).bulletin, event_id=bulletin.event_id)
    except TexError as error:
        log.warning("%s: keeps its earlier reading: %s", entry.identifier, error)
        return entry, whole
    noted_id = ledger.bulletins.events.id_noted_before_format_4(entry.event, entry.audience.name)
    entry = replace(entry, noted_id=entry.noted_id or noted_id) if bulletin.is_text else entry
    is_merged = entry.revision > 1 and (bulletin.sites, bulletin.text) != (whole.sites, whole.text)
    return incoming.reread(entry, bulletin), whole if is_merged else replace(bulletin, event_id=entry.event.id)


def add_missing_area_messages(config: Config, ledger: Ledger, clock: Clock, steps: CostlySteps) -> None:
    """For the alerts that are in effect at an upgrade."""
    now = ledger.alert_time(clock, exercise=config.exercise).replace(microsecond=0)
    for tree in ledger.trees(exercise=config.exercise):
        board = SituationTracker(tree).situation(now).board
        listed = {board.with_identifier(area.message.source) for area in outgoing.listed_areas(board, now)}
        for standing in board.active:
            if standing not in listed and not any(each.areas for each in standing.entries):
                areas = outgoing.new_area_messages(standing.entry, board, board, now, last_published=0, not_before=now)
                alerts = (area for area in areas if not area.message.is_ending)
                draft = outgoing.Draft(standing.entry, standing.entry.bulletin).with_areas(alerts)
                ledger.bulletins.add_area_messages(draft.entry, steps.sign_areas(draft))


def check_certificate(config: Config, ledger: Ledger, clock: Clock) -> None:
    expires = datetime.fromisoformat(ledger.settings.get("certificate_expires"))
    if notice := signing.expiry_notice(expires, clock.now()):
        log.warning("%s: %s", config.signing.certificate, notice)


def check_key(ledger: Ledger, files: signing.KeyFiles) -> None:
    """Checks a key, and keeps its certificates before anything is signed, so that every message can be verified."""
    key = signing.load_key(files)
    chain = {signing.fingerprint(certificate): signing.as_pem(certificate) for certificate in key.chain}
    ledger.settings.keep_certificates(chain)
    expires = key.certificate.not_valid_after_utc.isoformat()
    ledger.settings.set(certificate=list(chain), certificate_expires=expires, checked_key=files.digest)
