"""Sends a message to one address through Apprise, and tells a refusal from an answer that never came."""

import queue
import re
import threading
from collections.abc import Iterator
from contextlib import suppress
from urllib.parse import unquote

from apprise import Apprise, NotifyBase, OverflowMode

from tsunami_feed.config import Config, Recipient, hiding_secrets, with_secrets
from tsunami_feed.delivery.people import layouts
from tsunami_feed.delivery.people.addresses import Address, Options, addresses_in, plugin_for
from tsunami_feed.delivery.people.apprise_log import Complaints, listening
from tsunami_feed.delivery.people.labels import Label, labelled_recipients
from tsunami_feed.delivery.people.message import Message
from tsunami_feed.delivery.people.priorities import kind_of_message, service_of, with_priority
from tsunami_feed.errors import StartError

SECONDS_TO_CONNECT = 10
SECONDS_TO_ANSWER = 45  # Apprise's own 4 end while many a service is still delivering the message.
SECONDS_IN_ALL = 90
SHORTEST_SECRET = 4
LONGEST_CAUSE = 300


class UnansweredError(OSError):
    """A message went out, and no answer says whether it arrived."""


class Service:
    """One address of a receiver, at the service that reaches it."""

    def __init__(self, label: Label, recipient: Recipient, address: Address) -> None:
        self.label = label
        self.recipient = recipient
        self._options = address.options
        # Each is kept, since some remember a login or a pace from one message to the next.
        self._plugins = {each: _plugin(address.options, is_urgent=each) for each in (False, True) if address.is_usable}

    def send(self, message: Message) -> None:
        """Returns once the service has taken it. Raises UnansweredError if that is unknown, or else OSError."""
        if not self._plugins:
            raise OSError("this address is not of the form that the service needs")
        results: queue.SimpleQueue[Complaints | None] = queue.SimpleQueue()
        # In a thread, since a service that answers a byte at a time sets off none of Apprise's time limits.
        threading.Thread(target=lambda: results.put(self._attempt(message)), daemon=True).start()
        try:
            complaints = results.get(timeout=SECONDS_IN_ALL)
        except queue.Empty:
            complaints = Complaints(errors=[TimeoutError()])
        if complaints is None:
            return
        cause = self._without_secrets(complaints.cause) or "the service did not take it"
        if complaints.may_have_arrived:
            raise UnansweredError(f"no answer came, so it may or may not have arrived: {cause}")
        raise OSError(cause)

    def _attempt(self, message: Message) -> Complaints | None:
        """None if it was taken."""
        plugin = self._plugins[message.is_urgent]
        kind = kind_of_message(self._options, is_urgent=message.is_urgent)
        with listening() as complaints:
            try:
                layout = layouts.prepare(plugin, self._options, message)
                if Apprise([plugin]).notify(layout.body, layout.title, kind, body_format=layout.format):
                    return None
            except Exception as error:  # Each of Apprise's services has faults of its own.
                complaints.errors.append(OSError(0, f"Apprise failed with {type(error).__name__}"))
        return complaints

    def _without_secrets(self, cause: str) -> str:
        parts = re.split(r"[:/@?&=,]", with_secrets(self.recipient.url).partition("://")[2])
        for part in sorted({*parts, *map(unquote, parts)}, key=len, reverse=True):
            cause = cause.replace(part, "…") if len(part) >= SHORTEST_SECRET else cause
        return hiding_secrets(cause, self.recipient.url)[:LONGEST_CAUSE]


def open_services(config: Config) -> Iterator[Service]:
    """One for each address of each receiver. It makes no connection, and raises StartError for a bad URL."""
    for label, recipient in labelled_recipients(config):
        try:
            addresses = addresses_in(with_secrets(recipient.url))
        except OSError as error:
            raise StartError(f"{label.name}: {error}") from None
        if not addresses:
            raise StartError(
                f"{label.name}: Apprise cannot use this URL. Look up its form in Apprise's list of services"
            )
        for number, address in enumerate(addresses, start=1):
            yield Service(label.of_address(number, address.target) if address.target else label, recipient, address)


def _plugin(options: Options, *, is_urgent: bool) -> NotifyBase:
    # A mail server has one time limit for every step, which Apprise takes from the one for connecting.
    to_connect = SECONDS_TO_ANSWER if service_of(options) == "mailto" else SECONDS_TO_CONNECT
    ours: Options = {"cto": to_connect, "rto": SECONDS_TO_ANSWER, "overflow": OverflowMode.TRUNCATE}
    candidates = (plugin_for(ours | each) for each in (with_priority(options, is_urgent=is_urgent), options))
    plugin = next(each for each in candidates if each is not None)
    plugin.retry = 0  # Its own second tries would not be marked as repeats.
    plugin.optional = False  # It would call a failure sent.
    # Apprise would sleep between a warning and the message before. Where the pace is read-only, as for ntfy.sh,
    # it is the service's own limit, and a quicker message would be turned away.
    with suppress(AttributeError):
        plugin.request_rate_per_sec = 0
    return plugin
