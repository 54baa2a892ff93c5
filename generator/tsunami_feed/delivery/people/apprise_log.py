"""Listens to Apprise's log. Its calls return only true or false, and the log alone tells what went wrong."""

import logging
import smtplib
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

WHILE_CONNECTING = {"connect", "create_connection", "starttls", "login"}  # functions that run before any sending
GATEWAY_TIME_OUT = "error=504"


@dataclass
class Complaints:
    """What Apprise has logged during one call."""

    warnings: list[str] = field(default_factory=list)
    errors: list[OSError] = field(default_factory=list)  # those that it was handling as it logged

    @property
    def may_have_arrived(self) -> bool:
        """Whether the message went out, and no answer says what became of it."""
        has_timed_out_on_the_way = any(GATEWAY_TIME_OUT in warning for warning in self.warnings)
        return has_timed_out_on_the_way or not all(map(_came_before_any_delivery, self.errors))

    @property
    def cause(self) -> str:
        """The failure in words. They may hold secrets."""
        roots = (_in_words(_chain_of(error)[-1]) for error in self.errors)
        return "; ".join(dict.fromkeys([*(warning.rstrip(".") for warning in self.warnings), *roots]))


_complaints: ContextVar[Complaints | None] = ContextVar("complaints", default=None)


class Listener(logging.Handler):
    """Hands each record to the thread that caused it."""

    def emit(self, record: logging.LogRecord) -> None:
        if (complaints := _complaints.get()) is None:
            return
        if record.levelno >= logging.WARNING:
            complaints.warnings.append(record.getMessage())
        if isinstance(error := sys.exception(), OSError):
            complaints.errors.append(error)


_listener = Listener()


@contextmanager
def listening() -> Iterator[Complaints]:
    """Collects what Apprise logs in this thread."""
    logger = logging.getLogger("apprise")
    logger.setLevel(logging.DEBUG)  # A mail server's errors are logged at no higher level.
    logger.propagate = False  # At that level the log has passwords.
    logger.addHandler(_listener)
    complaints = Complaints()
    token = _complaints.set(complaints)
    try:
        yield complaints
    finally:
        _complaints.reset(token)


def _came_before_any_delivery(error: OSError) -> bool:
    if isinstance(error, smtplib.SMTPResponseException | smtplib.SMTPRecipientsRefused):
        return True
    frames = (frame for each in _chain_of(error) for frame, _ in traceback.walk_tb(each.__traceback__))
    return any(frame.f_code.co_name in WHILE_CONNECTING for frame in frames)


def _chain_of(error: BaseException) -> list[BaseException]:
    """An error, and then each that led to it."""
    earlier = error.__cause__ or error.__context__
    return [error, *_chain_of(earlier)] if earlier else [error]


def _in_words(error: BaseException) -> str:
    """Never the error's own text, which can repeat the request."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return f"the mail server refused the address with {min(code for code, _ in error.recipients.values())}"
    if isinstance(error, smtplib.SMTPResponseException):
        return f"the mail server answered {error.smtp_code}"
    return getattr(error, "strerror", None) or type(error).__name__
