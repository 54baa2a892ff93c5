"""The one place where the parts are made, and each is handed what it uses."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import timedelta
from functools import partial

from tsunami_feed import publishing
from tsunami_feed.cap import PROFILES
from tsunami_feed.config import Config
from tsunami_feed.delivery import Dispatcher
from tsunami_feed.inbox import Concerns, Inbox, Outcomes, Routes
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock
from tsunami_feed.publishing.costly_steps import CostlySteps
from tsunami_feed.publishing.earlier_words import carry_over_the_notice, recover_from_the_site
from tsunami_feed.publishing.health_watch import HealthWatch
from tsunami_feed.publishing.loop import Publisher
from tsunami_feed.publishing.own_key import OwnKey
from tsunami_feed.publishing.pipeline import Pipeline
from tsunami_feed.publishing.requests import Requests
from tsunami_feed.publishing.schedule import HEARTBEAT_SECONDS
from tsunami_feed.publishing.site_files import SiteFiles
from tsunami_feed.publishing.site_upkeep import SiteUpkeep
from tsunami_feed.publishing.situations import Situations
from tsunami_feed.publishing.speaker import Speaker
from tsunami_feed.publishing.standby.identity import settle_the_name
from tsunami_feed.publishing.startup import (
    add_missing_area_messages,
    check_certificate,
    prepare,
    prepare_evacuation,
    sole_use_of_ledger,
)
from tsunami_feed.publishing.withdrawals import WaitingWithdrawals
from tsunami_feed.publishing.worker_pool import WorkerPool
from tsunami_feed.rules.incoming import Terms
from tsunami_feed.signing import KeyFiles
from tsunami_feed.site import Installation, Theme, View

PROMISED_HEARTBEAT = timedelta(seconds=3 * HEARTBEAT_SECONDS)


@contextmanager
def open_publisher(config: Config, clock: Clock, *, for_ever: bool) -> Iterator[Publisher]:
    with sole_use_of_ledger(config) as ledger, ExitStack() as closing:
        key_files = prepare(config, ledger, clock)
        settle_the_name(config, ledger, clock)
        carry_over_the_notice(config.state, ledger)
        withdrawals = WaitingWithdrawals(config)
        recover_from_the_site(config, ledger, withdrawals, clock)
        evacuation = prepare_evacuation(config, ledger)
        theme = Theme(config, evacuation)
        theme.check_overrides()

        routes = Routes(config, ledger.intake, clock)
        concerns = Concerns(config, ledger, routes, clock, patient=for_ever)
        outcomes = Outcomes(ledger.intake, concerns, clock, patient=for_ever)
        inbox = Inbox(config, ledger.intake.stamps(), outcomes, routes, clock)

        key = OwnKey(key_files)
        views = _views(config, ledger, theme, key)
        steps = CostlySteps(config, key, theme, views)
        workers = WorkerPool(steps, partial(_steps_of_a_worker, config, key_files))
        # The files for a standby are signed when they are rendered, and only for a site that is uploaded.
        look = theme.fingerprint() + (f" {ledger.settings.get('certificate')[0]}" if config.deploy else "")
        if look != ledger.settings.get("look"):
            add_missing_area_messages(config, ledger, clock, steps)
        files = SiteFiles(config.site, ledger.manifest, ledger.settings, look, ledger.tidy)
        site = SiteUpkeep(ledger, views, Situations(config, ledger, views, concerns, clock), files, workers, clock)
        health = HealthWatch(config, clock)
        dispatcher = Dispatcher(config, ledger, clock, troubles=health.announced)

        senders = PROFILES[config.profile].senders | config.senders.model_dump(exclude_none=True)
        authority, answers = config.own_authority, dispatcher.answers
        pipeline = Pipeline(
            terms=Terms(config.exercise, config.profile, senders),
            base_url=config.base_url,
            heartbeat=PROMISED_HEARTBEAT if for_ever else None,
            clock=clock,
            bulletins=ledger.bulletins,
            workers=workers,
            site=site,
            outcomes=outcomes,
            routes=routes,
            dispatcher=dispatcher,
            briefing=publishing.Briefing(config, ledger, concerns, answers, clock) if answers else None,
            outside_cap=authority and publishing.OutsideCap(authority, config, ledger, outcomes, clock),
        )
        for close in (workers.stop, health.stop, dispatcher.stop, inbox.close):
            closing.callback(close)
        check = partial(check_certificate, config, ledger, clock)
        withdrawals.recover(ledger)
        yield Publisher(
            inbox,
            outcomes,
            pipeline,
            site,
            files,
            workers,
            dispatcher,
            health,
            ledger.settings,
            withdrawals,
            Speaker(config, ledger, steps, Requests(config.state), clock),
            publishing.Handovers(dispatcher, ledger, pipeline, site, files, withdrawals, clock)
            if config.deploy
            else None,
            check,
            clock,
            for_ever,
            has_a_faulty_file=bool(evacuation and evacuation.faults),
        )


def _views(config: Config, ledger: Ledger, theme: Theme, key: OwnKey) -> list[View]:
    installation = Installation.read(ledger.settings)
    return [View.of(config, installation, theme, tree, key.seal) for tree in ledger.trees(exercise=config.exercise)]


def _steps_of_a_worker(config: Config, key_files: KeyFiles) -> CostlySteps:
    key = OwnKey(key_files)
    theme = Theme(config)  # No page of a worker's has the evacuation map.
    return CostlySteps(config, key, theme, _views(config, Ledger.join(config.state, read_only=True), theme, key))
