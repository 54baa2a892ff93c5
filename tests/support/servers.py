"""Real servers on loopback, each of which a test can stop and start."""

import getpass
import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

import boto3
import psutil
import pytest
from moto.server import ThreadedMotoServer

from tests.support.machine import files_in, free_port, program, server


class OpenSSH:
    def __init__(self, folder, monkeypatch):
        self.port, self.root, self.ssh = free_port(), folder / "www", folder / "home/.ssh"
        self.target = f"sftp://{getpass.getuser()}@127.0.0.1:{self.port}{self.root}"
        self.ssh.mkdir(parents=True)
        for key in (folder / "host_key", self.ssh / "id_ed25519"):
            subprocess.run([program("ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", key], check=True)
        self.trust(folder / "host_key.pub")
        self.config = folder / "sshd_config"
        self.config.write_text(
            f"ListenAddress 127.0.0.1:{self.port}\nHostKey {folder}/host_key\nPidFile none\nStrictModes no\n"
            f"AuthorizedKeysFile {self.ssh}/id_ed25519.pub\nPasswordAuthentication no\nSubsystem sftp internal-sftp\n"
        )
        monkeypatch.setenv("HOME", str(folder / "home"))
        monkeypatch.delenv("SSH_AUTH_SOCK", raising=False)

    def trust(self, public_key):
        (self.ssh / "known_hosts").write_text(f"[127.0.0.1]:{self.port} {public_key.read_text()}")

    @contextmanager
    def up(self):
        sshd = program("sshd")
        if os.geteuid() == 0:
            Path("/run/sshd").mkdir(exist_ok=True)
        with server([sshd, "-D", "-f", self.config], self.port) as process:
            try:
                yield
            finally:
                for session in psutil.Process(process.pid).children():
                    session.terminate()

    def files(self):
        return files_in(self.root)

    def read(self, path):
        return (self.root / path).read_bytes() if (self.root / path).exists() else None


class S3:
    def __init__(self, folder, monkeypatch):
        self.port, self.bucket = free_port(), f"alerts-{os.urandom(4).hex()}"
        self.target = f"s3://{self.bucket}/tsunami"
        settings = {
            "ENDPOINT_URL": f"http://127.0.0.1:{self.port}",
            "ACCESS_KEY_ID": "test",
            "SECRET_ACCESS_KEY": "hunter2",
            "DEFAULT_REGION": "us-east-1",
            "EC2_METADATA_DISABLED": "true",
        }
        for name, value in settings.items():
            monkeypatch.setenv(f"AWS_{name}", value)
        self.client = boto3.Session().client("s3")

    @contextmanager
    def up(self):
        moto = ThreadedMotoServer("127.0.0.1", self.port, verbose=False)
        moto.start()
        try:
            self.client.create_bucket(Bucket=self.bucket)
            yield
        finally:
            moto.stop()

    def files(self):
        listed = self.client.list_objects_v2(Bucket=self.bucket).get("Contents", [])
        return {path: self.read(path) for path in (each["Key"].removeprefix("tsunami/") for each in listed)}

    def read(self, path):
        try:
            return self.client.get_object(Bucket=self.bucket, Key=f"tsunami/{path}")["Body"].read()
        except self.client.exceptions.NoSuchKey:
            return None


@pytest.fixture
def openssh(tmp_path, monkeypatch):
    return OpenSSH(tmp_path, monkeypatch)


@pytest.fixture
def s3(tmp_path, monkeypatch):
    return S3(tmp_path, monkeypatch)
