"""The routes other than the inbox. Each has a thread of its own."""

import asyncio
import threading
from collections.abc import Sequence
from contextlib import closing

from tsunami_feed.config import Config, hiding_secrets, without_secrets
from tsunami_feed.inbox.arrival import SourceFailure, Tell
from tsunami_feed.inbox.sources.polling import poll
from tsunami_feed.ledger import Ledger
from tsunami_feed.threads import keep_running


def start_source(urls: Sequence[str], config: Config, tell: Tell, stop: threading.Event) -> threading.Thread:
    """If `stop` is set already, the source is asked once. Only NWWS-OI has more than one URL."""
    url = urls[0]
    name = url if url == config.authority_feed else without_secrets(url)

    def read() -> None:
        if url == config.authority_feed:
            from tsunami_feed.inbox.sources.authority_feed import poll_the_feed

            asyncio.run(poll_the_feed(url, config, tell, stop))
        elif url.startswith("xmpp://"):
            from tsunami_feed.inbox.sources.nwws import listen  # Its library is an extra.

            asyncio.run(listen(urls, tell, stop))
        else:
            with closing(Ledger.join(config.state)) as ledger:
                asyncio.run(poll(url, config, ledger, tell, stop))

    def report(cause: str) -> None:
        problem = f"the code that reads it has stopped: {hiding_secrets(cause, url)}"
        tell([SourceFailure(name, problem, is_certain=True)])

    return keep_running(name, read, report, stop)
