"""Real servers on loopback, each of which can be stopped and started, and a relay that delays or cuts a connection."""

import asyncio
import getpass
import json
import logging
import os
import queue
import ssl
import subprocess
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

import boto3
import httpx
import psutil
from moto.core import DEFAULT_ACCOUNT_ID
from moto.s3.models import s3_backends
from moto.server import ThreadedMotoServer

from tests.support.machine import files_in, free_port, program, server


def certificate_for(host, folder):
    """The files of a key and its self-signed certificate, which is good for 127.0.0.1 too."""
    key = folder / f"{host}.key"
    certificate = folder / f"{host}.crt"
    request = [program("openssl"), "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", f"/CN={host}"]
    names = ["-addext", f"subjectAltName=DNS:{host},IP:127.0.0.1"]
    subprocess.run([*request, *names, "-keyout", key, "-out", certificate], check=True, capture_output=True)
    return key, certificate


class Relay:
    """Passes TCP on to a loopback port, half a round trip late each way, and at most `bits_a_second`."""

    def __init__(self, to_port, round_trip=0.0):
        self.port = free_port()
        self.to_port = to_port
        self.round_trip = round_trip
        self.connections = 0
        self._open = set()
        self._frozen = set()
        self._loop = asyncio.new_event_loop()
        self.bits_a_second = None
        self.bytes_sent = 0  # by the clients
        self._free_at = {"up": 0.0, "down": 0.0}  # All connections share the link.

    @contextmanager
    def up(self):
        listener = self._loop.run_until_complete(asyncio.start_server(self._join, "127.0.0.1", self.port, backlog=256))
        thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        thread.start()
        try:
            yield self
        finally:
            self._loop.call_soon_threadsafe(listener.close)
            self.cut()
            asyncio.run_coroutine_threadsafe(self._drain(), self._loop).result()
            self._loop.call_soon_threadsafe(self._loop.stop)
            thread.join()

    def cut(self):
        self._loop.call_soon_threadsafe(lambda: [writer.transport.abort() for writer in self._open])

    def freeze(self):
        """The open connections go silent, as when a firewall forgets them."""
        self._frozen |= self._open

    async def _drain(self):
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True)

    async def _join(self, near_reader, near):
        self.connections += 1
        with suppress(OSError):
            far_reader, far = await asyncio.open_connection("127.0.0.1", self.to_port)
            self._open |= {near, far}
            await asyncio.gather(self._pass(near_reader, far, "up"), self._pass(far_reader, near, "down"))
            self._open -= {near, far}
        near.close()

    async def _pass(self, reader, writer, way):
        def write(data):
            if not writer.is_closing() and writer not in self._frozen:
                writer.write(data)

        with suppress(OSError):
            while not writer.is_closing() and (data := await reader.read(2000 if self.bits_a_second else 1 << 18)):
                self.bytes_sent += len(data) if way == "up" else 0
                if rate := self.bits_a_second:
                    self._free_at[way] = max(self._free_at[way], self._loop.time()) + 8 * len(data) / rate
                    await asyncio.sleep(self._free_at[way] - self._loop.time())
                self._loop.call_later(self.round_trip / 2, write, data)
        await asyncio.sleep(self.round_trip / 2 + 0.001)
        writer.close()


class OpenSSH:
    """Clients reach it through `relay`, with the variables in `environment`."""

    def __init__(self, folder):
        self.port = free_port()
        self.root = folder / "www"
        self.ssh = folder / "home/.ssh"
        self.relay = Relay(self.port)
        self.environment = {"HOME": str(folder / "home"), "SSH_AUTH_SOCK": ""}
        self.target = f"sftp://{getpass.getuser()}@127.0.0.1:{self.relay.port}{self.root}"
        self.ssh.mkdir(parents=True)
        for key in (folder / "host_key", self.ssh / "id_ed25519"):
            subprocess.run([program("ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", key], check=True)
        self.trust(folder / "host_key.pub")
        self.config = folder / "sshd_config"
        self.config.write_text(
            f"ListenAddress 127.0.0.1:{self.port}\nHostKey {folder}/host_key\nPidFile none\nStrictModes no\n"
            f"AuthorizedKeysFile {folder}/authorized\nPasswordAuthentication no\nSubsystem sftp internal-sftp\n"
        )
        (self.ssh / "id_ed25519.pub").rename(folder / "authorized")

    def trust(self, public_key):
        (self.ssh / "known_hosts").write_text(f"[127.0.0.1]:{self.relay.port} {public_key.read_text()}")

    @contextmanager
    def up(self):
        sshd = program("sshd")
        if os.geteuid() == 0:
            Path("/run/sshd").mkdir(exist_ok=True)
        with server([sshd, "-D", "-f", self.config], self.port) as process, self.relay.up():
            try:
                yield self
            finally:
                for session in psutil.Process(process.pid).children():
                    with suppress(psutil.NoSuchProcess):
                        session.terminate()

    def files(self):
        return files_in(self.root)

    def read(self, path):
        return (self.root / path).read_bytes() if (self.root / path).exists() else None


class S3:
    def __init__(self, folder):
        self.port = free_port()
        self.bucket = f"alerts-{os.urandom(4).hex()}"
        self.relay = Relay(self.port)
        self.target = f"s3://{self.bucket}/tsunami"
        self.environment = {
            "AWS_ENDPOINT_URL": f"http://127.0.0.1:{self.relay.port}",
            "AWS_ACCESS_KEY_ID": "test",
            "AWS_SECRET_ACCESS_KEY": "hunter2",
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_EC2_METADATA_DISABLED": "true",
        }
        self._objects = s3_backends[DEFAULT_ACCOUNT_ID]["aws"].create_bucket(self.bucket, "us-east-1").keys

    @contextmanager
    def up(self):
        logging.getLogger("werkzeug").setLevel(logging.CRITICAL)
        moto = ThreadedMotoServer("127.0.0.1", self.port, verbose=False)
        moto.start()
        try:
            with self.relay.up():
                yield self
        finally:
            moto.stop()

    def files(self):
        return {path: self.read(path) for path in (key.removeprefix("tsunami/") for key in list(self._objects))}

    def read(self, path):
        while stored := self._objects.get(f"tsunami/{path}"):
            with suppress(ValueError):  # It has just been replaced.
                return stored.value
        return None

    def headers(self, path):
        return {name.lower(): value for name, value in self._objects[f"tsunami/{path}"].metadata.items()}


class SeaweedFS:
    """Its S3 interface, over HTTPS."""

    def __init__(self, folder):
        self.folder = folder / "seaweed"
        self.folder.mkdir()
        self.port = free_port()
        self.target = "s3://alerts/tsunami"
        self._key, self.certificate = certificate_for("localhost", self.folder)
        self.url = f"https://127.0.0.1:{self.port}"
        self.environment = {
            "AWS_ENDPOINT_URL": self.url,
            "AWS_CA_BUNDLE": str(self.certificate),
            "AWS_ACCESS_KEY_ID": "test",
            "AWS_SECRET_ACCESS_KEY": "hunter2",
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_EC2_METADATA_DISABLED": "true",
        }

    @contextmanager
    def up(self):
        """Yields a client that can read without credentials."""
        identities = [
            {"name": "feed", "credentials": [{"accessKey": "test", "secretKey": "hunter2"}], "actions": ["Admin"]},
            {"name": "writer", "credentials": [{"accessKey": "writer", "secretKey": "hunter2"}], "actions": ["Write"]},
            {"name": "anonymous", "actions": ["Read"]},
        ]
        (self.folder / "s3.json").write_text(json.dumps({"identities": identities}))
        parts = ("master", "volume", "filer")
        options = {f"{part}.{port}": free_port() for part in parts for port in ("port", "port.grpc")}
        options |= {"s3.port": self.port, "s3.port.grpc": free_port(), "s3.port.iceberg": 0}
        options |= {"ip": "127.0.0.1", "ip.bind": "127.0.0.1", "dir": self.folder, "master.telemetry": "false"}
        options |= {"s3.config": self.folder / "s3.json", "s3.key.file": self._key, "s3.cert.file": self.certificate}
        options |= {"master.volumeSizeLimitMB": 16, "volume.max": 20, "volume.preStopSeconds": 0}
        command = [program("weed"), "server", "-s3", *(f"-{name}={value}" for name, value in options.items())]
        trusting = ssl.create_default_context(cafile=self.certificate)
        with server(command, self.port) as process, httpx.Client(base_url=self.url, verify=trusting) as client:
            try:
                boto3.Session().client("s3").create_bucket(Bucket="alerts")
                yield client
            finally:
                process.kill()  # Left to itself, it takes many seconds to stop.


class Mosquitto:
    def __init__(self, folder, settings="allow_anonymous true"):
        self.port = free_port()
        self.config = folder / "mosquitto.conf"
        self.relay = Relay(self.port)
        self.config.write_text(f"user {getpass.getuser()}\nlistener {self.port} 127.0.0.1\n{settings}\n")

    @contextmanager
    def up(self, prepare=lambda client: None):
        """Yields a list that fills with what a subscriber to every topic gets."""
        from paho.mqtt import client as paho

        received = []
        subscribed = queue.SimpleQueue()
        client = paho.Client(paho.CallbackAPIVersion.VERSION2, protocol=paho.MQTTv5)
        client.on_connect = lambda *_: client.subscribe("#", qos=1)
        client.on_subscribe = lambda *_: subscribed.put(True)
        client.on_message = lambda _client, _data, message: received.append(message)
        prepare(client)
        with server([program("mosquitto"), "-c", self.config], self.port), self.relay.up():
            client.connect("127.0.0.1", self.port)
            client.loop_start()
            try:
                subscribed.get(timeout=30)
                yield received
            finally:
                client.disconnect()
                client.loop_stop()
