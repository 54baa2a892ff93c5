"""The one place where the parts are made, and each is handed what it uses."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime, timedelta
from functools import partial

from tsunami_feed.cap import PROFILES
from tsunami_feed.config import Config
from tsunami_feed.delivery import Dispatcher
from tsunami_feed.inbox import Concerns, Inbox, Outcomes, Routes
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock
from tsunami_feed.publishing.costly_steps import CostlySteps
from tsunami_feed.publishing.loop import Publisher
from tsunami_feed.publishing.pipeline import Pipeline
from tsunami_feed.publishing.schedule import HEARTBEAT_SECONDS
from tsunami_feed.publishing.site_files import SiteFiles
from tsunami_feed.publishing.site_upkeep import SiteUpkeep, Situations
from tsunami_feed.publishing.startup import check_certificate, prepare, sole_use_of_ledger
from tsunami_feed.publishing.worker_pool import WorkerPool
from tsunami_feed.rules import Terms
from tsunami_feed.signing import SigningKey
from tsunami_feed.site import Lookout, Theme, View


@contextmanager
def open_publisher(config: Config, clock: Clock, *, for_ever: bool) -> Iterator[Publisher]:
    with sole_use_of_ledger(config) as ledger, ExitStack() as closing:
        key, theme, bulletins, settings = (
            prepare(config, ledger, clock),
            Theme(config),
            ledger.bulletins,
            ledger.settings,
        )
        theme.check_overrides()
        routes = Routes(config, ledger.intake, clock)
        concerns = Concerns(config, ledger, routes, clock, patient=for_ever)
        outcomes = Outcomes(ledger.intake, concerns, patient=for_ever)
        inbox = Inbox(config, ledger.intake.stamps(), outcomes, routes, clock)
        views = _views(config, ledger, theme)
        lookouts = {test: Lookout(bulletins, test) for test in views}

        def situations() -> Situations:
            now, doubts = clock.for_alerts(bulletins.newest_time(False) if config.exercise else None), concerns.doubts()
            changed = _when_doubt_changed(ledger, clock, has_doubts=bool(doubts))
            return {test: lookout.situation(now, doubts, changed) for test, lookout in lookouts.items()}

        workers = WorkerPool(
            CostlySteps(config, bulletins, key, theme, views), partial(_steps_of_a_worker, config, key)
        )
        files = SiteFiles(config.site, ledger.manifest, settings, theme.fingerprint(), ledger.tidy)
        site, dispatcher = (
            SiteUpkeep(bulletins, settings, views, situations, files, workers),
            Dispatcher(config, ledger, clock),
        )
        senders = PROFILES[config.profile].senders | config.senders.model_dump(exclude_none=True)
        terms, promise = (
            Terms(config.exercise, config.profile, senders),
            timedelta(seconds=3 * HEARTBEAT_SECONDS * for_ever),
        )
        pipeline = Pipeline(
            terms, config.base_url, promise, clock, bulletins, workers, site, outcomes, routes, dispatcher
        )
        for close in (workers.dismiss, dispatcher.stop, inbox.close):
            closing.callback(close)
        check = partial(check_certificate, config, key, clock)
        yield Publisher(inbox, outcomes, pipeline, site, files, workers, dispatcher, settings, check, for_ever)


def _when_doubt_changed(ledger: Ledger, clock: Clock, *, has_doubts: bool) -> datetime | None:
    """When the site last began or ceased to doubt. It is later than any feed's date was, so that each one moves."""
    had_doubts, written = ledger.settings.get("doubt_changed", [False, None])
    changed = datetime.fromisoformat(written) if written else None
    if has_doubts != had_doubts:
        began = datetime.fromisoformat(ledger.settings.get("began"))
        newest = max(filter(None, [began, changed, *map(ledger.bulletins.newest_time, (False, True))]))
        changed = max(clock.now().replace(microsecond=0), newest + timedelta(seconds=1))
        ledger.settings.set(doubt_changed=[has_doubts, changed.isoformat()])
    return changed


def _views(config: Config, ledger: Ledger, theme: Theme) -> dict[bool, View]:
    """In exercise mode tests appear with the rest, so there is no test tree."""
    trees = [False] if config.exercise else [False, True]
    return {test: View(config, ledger.bulletins, ledger.settings, theme, test) for test in trees}


def _steps_of_a_worker(config: Config, key: SigningKey) -> CostlySteps:
    ledger, theme = Ledger.join(config.state, read_only=True), Theme(config)
    return CostlySteps(config, ledger.bulletins, key, theme, _views(config, ledger, theme))
