"""The web server behind `serve`. It is for looking at the site, not for serving it to the public."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

from tsunami_feed import urls
from tsunami_feed.config import Config
from tsunami_feed.errors import StartError
from tsunami_feed.site import CONTENT_SECURITY_POLICY, content_type
from tsunami_feed.threads import keep_running

log = logging.getLogger(__name__)


@contextmanager
def preview(config: Config, port: int) -> Iterator[str]:
    """Serves the site at / and under the base URL's own path. Yields the address."""
    prefix = unquote(urlsplit(config.base_url).path)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            asked = urlsplit(self.path).path
            parts = [part for part in (unquote(asked) + "/").removeprefix(prefix).split("/") if part]
            path = config.site.joinpath(*parts)
            with suppress(OSError, ValueError):
                if not any(part.startswith(".") for part in parts):
                    if path.is_dir() and not asked.endswith("/"):
                        return self._answer(HTTPStatus.MOVED_PERMANENTLY, "", b"", Location=f"/{asked.strip('/')}/")
                    path = path / "index.html" if path.is_dir() else path
                    return self._answer(HTTPStatus.OK, path.relative_to(config.site).as_posix(), path.read_bytes())
            page = config.site / urls.NOT_FOUND
            return self._answer(HTTPStatus.NOT_FOUND, urls.NOT_FOUND, page.read_bytes() if page.exists() else b"")

        def do_HEAD(self) -> None:
            self.do_GET()

        def _answer(self, status: HTTPStatus, path: str, body: bytes, **more: str) -> None:
            headers = {
                "Content-Type": content_type(path),
                "Content-Length": str(len(body)),
                "Cache-Control": "no-cache",
                "Content-Security-Policy": CONTENT_SECURITY_POLICY,
            }
            with suppress(ConnectionError):
                self.send_response(status)
                for name, value in (headers | more).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body if self.command == "GET" else b"")

        def log_message(self, format: str, *args: object) -> None:
            pass

    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), Handler)
    except OSError as error:
        raise StartError(f"cannot listen on 127.0.0.1:{port}: {error.strerror}. Choose another with --port") from None
    with server:
        keep_running("preview", server.serve_forever, partial(log.error, "the preview stopped: %s"), threading.Event())
        try:
            yield f"http://127.0.0.1:{server.server_port}{urlsplit(config.base_url).path}"
        finally:
            server.shutdown()
