"""The deliveries that a configuration asks for. Each kind's code is loaded only if it does, since that is slow."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from tsunami_feed.config import Config, check_installed
from tsunami_feed.ledger import Ledger
from tsunami_feed.model import Clock

if TYPE_CHECKING:
    from tsunami_feed.delivery.hub import TellHub
    from tsunami_feed.delivery.people.noted_answers import NotedAnswers
    from tsunami_feed.delivery.people.service import Service
    from tsunami_feed.delivery.people.telling import Telling
    from tsunami_feed.delivery.people.troubles import Trouble
    from tsunami_feed.delivery.ping import Ping
    from tsunami_feed.delivery.pushes import Push
    from tsunami_feed.delivery.sender import Delivery, Sender
    from tsunami_feed.delivery.standby.handover import Handover
    from tsunami_feed.delivery.uploads import Upload


def uploads_of(
    config: Config,
    clock: Clock,
    on_landing: Callable[[], None],
    on_handover: Callable[[Handover], None],
    *,
    compare_first: bool,
) -> list[Upload]:
    if not config.deploy:
        return []
    from tsunami_feed.delivery.standby.turns import Turn
    from tsunami_feed.delivery.uploads import Upload

    for url in config.deploy:
        check_installed(url.partition("://")[0], f"deploy: {url}")
    return [
        Upload(
            config.site, url, Turn(config, url, clock, on_handover), on_landing=on_landing, compare_first=compare_first
        )
        for url in dict.fromkeys(config.deploy)
    ]


def pushes_of(config: Config, clock: Clock) -> list[Push]:
    if not (config.webhooks or config.mqtt):
        return []
    from tsunami_feed.delivery.mqtt import Broker
    from tsunami_feed.delivery.pushes import Push
    from tsunami_feed.delivery.receivers import Webhook

    receivers = [*map(Webhook, dict.fromkeys(config.webhooks)), *map(Broker, dict.fromkeys(config.mqtt))]
    return [Push(config, clock, receiver) for receiver in receivers]


def hub_notices(config: Config) -> list[TellHub]:
    if not (hub := config.websub_hub):
        return []
    from tsunami_feed.delivery.hub import TellHub

    targets: list[str | None] = [*config.deploy] or [None]
    return [TellHub(hub, config.base_url, target, again=again) for target in targets for again in (False, True)]


def services_of(config: Config) -> list[Service]:
    """One for each address that is to be told. Raises StartError for a URL that cannot be used."""
    if not config.notify:
        return []
    check_installed("notify", "notify")
    from tsunami_feed.delivery.people.service import open_services

    return list(open_services(config))


def messages_to_people(
    config: Config, ledger: Ledger, clock: Clock, troubles: Callable[[], Sequence[Trouble] | None]
) -> tuple[NotedAnswers | None, list[Telling]]:
    """The place where the publisher notes its answers, and the deliveries that read them there."""
    if not (services := services_of(config)):
        return None, []
    from tsunami_feed.delivery.people.knowledge import stored_knowledge
    from tsunami_feed.delivery.people.labels import note_labels
    from tsunami_feed.delivery.people.noted_answers import NotedAnswers
    from tsunami_feed.delivery.people.telling import Telling

    note_labels(ledger.settings, [service.label for service in services])
    known = {service: stored_knowledge(ledger.settings, service.label) for service in services}
    answers = NotedAnswers(ledger.settings, max(knows.alerts.through for knows in known.values()))
    return answers, [Telling(config, clock, service, knows, answers, troubles) for service, knows in known.items()]


def ping_of(config: Config, people: Sequence[Delivery], clock: Clock) -> Ping | None:
    if not config.own_ping_url:
        return None
    from tsunami_feed.delivery.ping import Ping

    return Ping(config.own_ping_url, config.deploy, [each.key for each in people], clock)


def senders_of(config: Config, deliveries: Sequence[Delivery]) -> list[Sender]:
    if not deliveries:
        return []
    from tsunami_feed.delivery.sender import Sender

    return [Sender(delivery, config.state) for delivery in deliveries]
