"""Stand-ins for the NWS's routes, on loopback: its API, and NWWS-OI as a room on a real Prosody."""

import base64
import json
import re
import socket
import subprocess
import threading
from contextlib import contextmanager, suppress
from xml.sax.saxutils import escape

from tests.support.machine import free_port, program, server
from tests.support.servers import Relay, certificate_for
from tests.support.station import web_server

ALERTS = "products/types/TSU"
PASSWORD = "hunter2/@ x"


class NwsApi:
    def __init__(self):
        self.rows = []
        self.products = {}
        self.fault = None  # an answer for every request
        self.requests = []
        self.accepted = set()
        self.refusals = 0  # of the next requests

    def issue(self, text, issued):
        product, office = text.decode().split()[:2]
        name = f"product-{len(self.products)}"
        row = {"@id": f"https://api.invalid/products/{name}", "id": name, "wmoCollectiveId": product}
        row |= {"issuingOffice": office, "issuanceTime": issued.isoformat()}
        self.products[f"/products/{name}"] = row | {"productText": "\n000\n" + text.decode()}
        self.rows.insert(0, row)

    @contextmanager
    def up(self):
        with web_server(self._answer) as url:
            yield url + ALERTS

    def _answer(self, request):
        self.requests.append((request.path, request.headers["User-Agent"]))
        self.accepted.add(request.headers["Accept"])
        if self.refusals:
            self.refusals -= 1
            return 403, {}, b"Access Denied"
        document = {"@graph": self.rows} if request.path == f"/{ALERTS}" else self.products.get(request.path)
        return self.fault or (200 if document else 404, {}, json.dumps(document).encode())


class Nwws:
    """Clients reach it through `relay`, with the variables in `environment`."""

    def __init__(self, folder, tls=True):
        self.port = free_port()
        self.relay = Relay(self.port)
        self.url = f"xmpp://reader:${{NWWS_PASSWORD}}@localhost:{self.relay.port}"
        key, self._certificate = certificate_for("localhost", folder)
        self.environment = {"NWWS_PASSWORD": PASSWORD, "SSL_CERT_FILE": str(self._certificate)}
        self._sent = 0
        self._config = folder / "prosody.cfg.lua"
        self._config.write_text(f"""
            run_as_root = true
            data_path = "{folder}"
            certificates = "{folder}"
            interfaces = {{ "127.0.0.1" }}
            c2s_ports = {{ {self.port} }}
            modules_enabled = {{ "saslauth", {'"tls"' if tls else ""} }}
            modules_disabled = {{ "s2s", "posix" }}
            c2s_require_encryption = false
            allow_unencrypted_plain_auth = true
            authentication = "internal_plain"
            ssl = {{ key = "{key}", certificate = "{self._certificate}" }}
            network_settings = {{ nagle = false }}
            VirtualHost "localhost"
            Component "conference.localhost" "muc"
                muc_room_locking = false
        """)
        for user in ("reader", "office"):
            command = [program("prosodyctl"), "--config", self._config, "register", user, "localhost", PASSWORD]
            subprocess.run(command, check=True, capture_output=True)

    @contextmanager
    def up(self):
        with (
            server([program("prosody"), "--config", self._config, "-F"], self.port),
            self.relay.up(),
            self._log_in() as self._office,
        ):
            threading.Thread(target=self._discard_replies, daemon=True).start()
            yield self

    def send(self, *texts):
        stanzas = []
        for text in texts:
            self._sent += 1
            product, office = re.search(r"([A-Z]{4}\d\d) ([A-Z]{4})", text.decode()).groups()
            body = escape(re.sub("[\x01\x03\r]", "", text.decode()).replace("\n", "\n\n"))
            stanzas.append(
                f'<message to="nwws@conference.localhost" type="groupchat"><body>{office} issues</body>'
                f'<x xmlns="nwws-oi" cccc="{office}" ttaaii="{product}" id="1.{self._sent}">{body}</x></message>'
            )
        self._office.sendall("".join(stanzas).encode())

    def lose(self, count):
        self._sent += count

    def _log_in(self):
        stream = '<stream:stream xmlns="jabber:client" xmlns:stream="http://etherx.jabber.org/streams" '
        stream += 'to="localhost" version="1.0">'
        credentials = base64.b64encode(f"\0office\0{PASSWORD}".encode()).decode()
        connection = socket.create_connection(("127.0.0.1", self.port), timeout=30)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
        join = '<presence to="nwws@conference.localhost/nwws-oi"><x xmlns="http://jabber.org/protocol/muc"/></presence>'
        for request, end in [
            (stream, "</stream:features>"),
            (f'<auth xmlns="urn:ietf:params:xml:ns:xmpp-sasl" mechanism="PLAIN">{credentials}</auth>', "<success"),
            (stream, "</stream:features>"),
            ('<iq type="set" id="1"><bind xmlns="urn:ietf:params:xml:ns:xmpp-bind"/></iq>', "</iq>"),
            (join, "<subject"),
        ]:
            connection.sendall(request.encode())
            received = b""
            while end.encode() not in received:
                received += (chunk := connection.recv(4096))
                assert chunk, received
        connection.settimeout(None)
        return connection

    def _discard_replies(self):
        with suppress(OSError):
            while self._office.recv(1 << 16):
                pass
