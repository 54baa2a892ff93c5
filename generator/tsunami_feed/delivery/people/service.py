"""One Apprise URL. It may hold a secret anywhere, so nothing of it but its scheme is ever written."""

import hashlib
import re
from contextlib import suppress
from typing import TYPE_CHECKING
from urllib.parse import unquote

from tsunami_feed.config import Recipient, check_installed, hiding_secrets, with_secrets
from tsunami_feed.delivery.people.message import Message
from tsunami_feed.errors import StartError

if TYPE_CHECKING:
    from apprise import Apprise

TIME_LIMIT_SECONDS = 18  # Apprise's own are for each step: 4 seconds, and 15 to reach a mail server.
SHORTEST_SECRET = 4


class Service:
    def __init__(self, number: int, recipient: Recipient, *, is_an_exercise: bool) -> None:
        self.recipient = recipient
        scheme = re.match(r"\w+(?=://)|\$\{\w+\}", recipient.url)
        self.name = f"notify {number} ({scheme[0] if scheme else 'no scheme'})"
        self.key = f"notify {hashlib.sha256(recipient.url.encode()).hexdigest()[:8]}"
        self._is_an_exercise = is_an_exercise
        self._apprise: Apprise | None = None

    def open(self) -> "Apprise":
        """It makes no connection, so a bad URL can stop the start."""
        if self._apprise is not None:
            return self._apprise
        check_installed("notify", self.name)
        from apprise import Apprise, OverflowMode

        try:
            url = with_secrets(self.recipient.url)
        except OSError as error:
            raise StartError(f"{self.name}: {error}") from None
        if not (plugin := Apprise.instantiate(url)):
            raise StartError(
                f"{self.name}: Apprise cannot use this URL. Look up its form in Apprise's list of services"
            )
        # Apprise would sleep between a warning and the message before. Where the pace is read-only, as for ntfy.sh,
        # it is the service's own limit, and a quicker message would be turned away.
        with suppress(AttributeError):
            plugin.request_rate_per_sec = 0
        if "overflow=" not in url:
            plugin.overflow_mode = OverflowMode.TRUNCATE  # Otherwise a service may refuse what is too long for it.
        self._apprise = Apprise()
        self._apprise.add(plugin)
        return self._apprise

    def send(self, message: Message) -> None:
        """Raises OSError, with the cause, if it was not taken."""
        title = " ".join(f"{'EXERCISE: ' if self._is_an_exercise else ''}{message.title}".split())
        # A mail's or a chat's body can be read without its title.
        body = f"EXERCISE. {message.body}" if self._is_an_exercise else message.body
        kind = "warning" if message.is_urgent else "info"
        # Naming the format has Apprise escape the text for the services that take HTML or Markdown.
        result = self.open().notify(body, title, kind, body_format="text", timeout=TIME_LIMIT_SECONDS)
        if not result:
            raise OSError(self._without_secrets("; ".join(each.message for each in result.logs())) or "no answer")

    def _without_secrets(self, cause: str) -> str:
        parts = re.split(r"[:/@?&=,]", with_secrets(self.recipient.url).partition("://")[2])
        for part in sorted({*parts, *map(unquote, parts)}, key=len, reverse=True):
            cause = cause.replace(part, "…") if len(part) >= SHORTEST_SECRET else cause
        return hiding_secrets(cause, self.recipient.url)[:300]
