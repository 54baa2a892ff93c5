"""Listens to NWWS-OI, which sends every NWS office's products to one XMPP room."""

import asyncio
import re
import secrets
import ssl
import threading
import time
from collections.abc import Sequence
from itertools import cycle
from urllib.parse import unquote, urlsplit
from xml.etree.ElementTree import Element

from slixmpp import JID, ClientXMPP
from slixmpp.xmlstream import StanzaBase
from slixmpp.xmlstream.handler import Callback
from slixmpp.xmlstream.matcher import MatchXPath

from tsunami_feed.config import account_of, hiding_secrets, with_secrets, without_secrets
from tsunami_feed.errors import cause_of
from tsunami_feed.inbox.arrival import Arrival, Joined, Missed, NotRead, SourceFailure, Tell, Working
from tsunami_feed.reading import from_other_centres, pieces_of

PORT = 5222
JOIN_SECONDS = 30
SILENCE_SECONDS = 120
REPLAY_SECONDS = 2  # how long `build` stays for the replay, if the room does not mark its end
FIRST_PAUSE_SECONDS = 1
LONGEST_PAUSE_SECONDS = 15
PAUSE_AFTER_A_REFUSAL_SECONDS = 60  # Quick retries could get the account locked.


class RefusedError(OSError):
    pass


class SilenceError(OSError):
    pass


class Numbering:
    """Each product's id is the sending process's number and a count, so a jump in the count is a loss."""

    def __init__(self) -> None:
        self._process = ""
        self._count = 0

    def missed_before(self, product_id: str) -> int:
        process, _, count = product_id.partition(".")
        if not re.fullmatch("[0-9]{1,12}", count):
            return 0
        if process != self._process:
            self._process = process
            self._count = int(count)
        missed = max(int(count) - self._count - 1, 0)
        self._count = max(self._count, int(count))  # A replay repeats earlier ones.
        return missed


async def listen(urls: Sequence[str], tell: Tell, stop: threading.Event) -> None:
    """After any failure it joins at the next site. If `stop` is set already, it takes the room's replay, and leaves."""
    name = without_secrets(urls[0])
    numbering = Numbering()
    pause = FIRST_PAUSE_SECONDS
    was_silent = False
    for tries, url in enumerate(cycle(urls), start=1):
        started = time.monotonic()
        try:
            await Session(name, url, tell, numbering, was_silent=was_silent).run(stop)
            return
        except OSError as error:
            was_silent = isinstance(error, SilenceError)
            tell([SourceFailure(name, hiding_secrets(cause_of(error), url), is_certain=was_silent)])
            pause = FIRST_PAUSE_SECONDS if time.monotonic() - started > JOIN_SECONDS else pause
            if tries % len(urls):
                continue
            if stop.is_set():
                return
            await asyncio.sleep(PAUSE_AFTER_A_REFUSAL_SECONDS if isinstance(error, RefusedError) else pause)
            pause = min(2 * pause, LONGEST_PAUSE_SECONDS)


class Session:
    """One connection, from logging in until it fails."""

    def __init__(self, name: str, url: str, tell: Tell, numbering: Numbering, *, was_silent: bool) -> None:
        parts = urlsplit(with_secrets(url))
        domain = account_of(with_secrets(url)).domain
        self._name = name
        self._tell = tell
        self._numbering = numbering
        self._address = parts.hostname or "", parts.port or PORT
        self._room = f"nwws@conference.{domain}"
        self._nickname = f"tsunami-feed-{secrets.token_hex(4)}"
        self._needs_a_product = was_silent  # Joining is no sign of life in a room that had gone silent.
        self._joined = False
        self._replayed = False
        self._heard_at = time.monotonic()
        self._failure: asyncio.Future[OSError] = asyncio.get_running_loop().create_future()

        account = f"{unquote(parts.username or '')}@{domain}/{self._nickname}"
        self._client = ClientXMPP(account, unquote(parts.password or ""), ssl_context=ssl.create_default_context())
        self._client.enable_direct_tls = False
        self._client.register_plugin("xep_0199")  # answers the server's pings
        self._add_handlers()

    async def run(self, stop: threading.Event) -> None:
        self._client.connect(*self._address)
        try:
            while not self._is_done(stop):
                await asyncio.wait([self._failure], timeout=0.25)
                if self._failure.done():
                    raise self._failure.result()
                quiet = time.monotonic() - self._heard_at
                if not self._joined and quiet > JOIN_SECONDS:
                    raise OSError("cannot join: timed out")
                if quiet > SILENCE_SECONDS:
                    raise SilenceError("no product of any office has come for 2 minutes")
        finally:
            self._client.cancel_connection_attempt()
            self._client.abort()
            for task in asyncio.all_tasks() - {asyncio.current_task()}:
                task.cancel()  # The library leaves its own running.

    def _is_done(self, stop: threading.Event) -> bool:
        return stop.is_set() and self._joined and (self._replayed or time.monotonic() - self._heard_at > REPLAY_SECONDS)

    def _add_handlers(self) -> None:
        on = self._client.add_event_handler
        on("session_start", self._join)
        on("connection_failed", lambda cause: self._fail(OSError(f"cannot connect: {_in_words(cause)}")))
        on("ssl_invalid_chain", lambda error: self._fail(OSError(f"its certificate is not trusted: {error}")))
        on("failed_auth", lambda _: self._fail(RefusedError("the user name or password was refused")))
        on("failed_all_auth", lambda _: self._fail(OSError("cannot log in: the server offers no way with TLS")))
        # A moment late, since the library tells of a bad certificate only after the connection has ended.
        dropped = OSError("the connection was dropped")
        on("disconnected", lambda _: asyncio.get_running_loop().call_later(0.1, self._fail, dropped))
        for kind, handler in {"message": self._on_message, "presence": self._on_presence}.items():
            self._client.register_handler(Callback(f"room {kind}", MatchXPath(f"{{jabber:client}}{kind}"), handler))

    def _fail(self, error: OSError) -> None:
        if not self._failure.done():
            self._failure.set_result(error)

    def _join(self, _: object) -> None:
        if "starttls" not in self._client.features:
            return self._fail(OSError("the server does not offer TLS"))
        presence = self._client.make_presence(pto=JID(f"{self._room}/{self._nickname}"))
        presence.append(Element("{http://jabber.org/protocol/muc}x"))
        presence.send()
        return None

    def _on_presence(self, stanza: StanzaBase) -> None:
        if stanza["from"].full not in (self._room, f"{self._room}/{self._nickname}"):
            return
        if stanza["type"] in ("error", "unavailable"):
            self._fail(OSError("the room has refused or removed us"))
        elif not self._joined:
            self._joined = True
            self._heard_at = time.monotonic()
            self._tell([Joined(self._name), *([] if self._needs_a_product else [Working(self._name)])])

    def _on_message(self, stanza: StanzaBase) -> None:
        if stanza["type"] != "groupchat" or stanza["from"].bare != self._room:
            return  # Anyone with an account can write to us directly.
        product = stanza.xml.find("{nwws-oi}x")
        if product is None:
            self._replayed |= stanza.xml.find("{jabber:client}subject") is not None
            return
        if stanza.xml.find("{urn:xmpp:delay}delay") is None:
            self._heard_at = time.monotonic()
            if self._needs_a_product:
                self._needs_a_product = False
                self._tell([Joined(self._name), Working(self._name)])
        if missed := self._numbering.missed_before(product.get("id", "")):
            self._tell([Missed(self._name, missed)])
        text = (product.text or "").encode()
        if pieces_of(text):
            name = f"{self._name.rstrip('/')}/{product.get('ttaaii', '')[:6]}/{product.get('id', '')[:30]}"
            self._tell([Arrival(name, text, time.monotonic(), route=self._name)])
        elif headings := from_other_centres(text):
            self._tell([NotRead(self._name, headings)])


def _in_words(cause: object) -> str:
    if isinstance(cause, ConnectionRefusedError):
        return "Connection refused"
    return cause_of(cause) if isinstance(cause, BaseException) else str(cause)
