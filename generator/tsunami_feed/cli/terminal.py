"""The log and the progress bar."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

FEWEST_FOR_A_BAR = 100


def printable(text: str) -> str:
    """Text from a bulletin or a file's name must not be able to move the cursor, or forge a line of the log."""
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


class TerminalHandler(logging.Handler):
    """News goes to standard output, and trouble to standard error."""

    with_times = False

    def emit(self, record: logging.LogRecord) -> None:
        is_trouble = record.levelno >= logging.WARNING
        line = printable((f"{record.levelname.lower()}: " if is_trouble else "") + record.getMessage())
        if self.with_times:
            line = f"{time.strftime('%Y-%m-%dT%H:%M:%SZ', time.gmtime(record.created))} {line}"
        if record.exc_info:
            line += "\n" + logging.Formatter().formatException(record.exc_info)
        stream = sys.stderr if is_trouble else sys.stdout
        try:
            stream.write(line.encode(stream.encoding, "backslashreplace").decode(stream.encoding) + "\n")
            stream.flush()
        except OSError:
            return  # A log that cannot be written must not stop the publishing.


def set_up_logging(*, with_times: bool = False) -> None:
    handler = TerminalHandler()
    handler.with_times = with_times
    logger = logging.getLogger("tsunami_feed")
    logger.handlers = [handler]
    logger.propagate = False
    logger.setLevel(logging.INFO)
    # The libraries' own logs repeat our messages, with tracebacks and whole URLs.
    logging.getLogger().addHandler(logging.NullHandler())
    logging.captureWarnings(True)


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    """Shown on a terminal while there is much to do."""
    bar: Any = None

    def show(done: int, left: int) -> None:
        nonlocal bar
        if not bar and left >= FEWEST_FOR_A_BAR and sys.stderr.isatty():
            bar = _start_bar()
        if bar:
            bar.update(bar.task_ids[0], completed=done, total=done + left, refresh=True)
        if bar and not left:
            bar.stop()
            bar = None

    try:
        yield show
    finally:
        if bar:
            bar.stop()


def _start_bar() -> Any:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = "Publishing", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    bar = Progress(*columns, console=Console(stderr=True, soft_wrap=True), redirect_stdout=sys.stdout.isatty())
    bar.add_task("")
    bar.start()
    return bar
