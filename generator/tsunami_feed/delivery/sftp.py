"""SFTP that checks the server's host key, which fsspec's own does not."""

from pathlib import Path
from typing import Any

import paramiko
from fsspec.implementations.sftp import SFTPFileSystem

SILENCE_SECONDS = 15
SYSTEM_KNOWN_HOSTS = "/etc/ssh/ssh_known_hosts"


class RefuseUnknownHosts(paramiko.MissingHostKeyPolicy):
    def missing_host_key(self, client: paramiko.SSHClient, hostname: str, key: paramiko.PKey) -> None:
        raise paramiko.SSHException(f"the host key of {hostname} is not in known_hosts; check it, then add it there")


class CheckedSFTP(SFTPFileSystem):  # type: ignore[misc]
    """Finds keys and settings where `ssh` does: the agent, ~/.ssh and ~/.ssh/config."""

    cachable = False

    def _connect(self) -> None:
        path = Path.home() / ".ssh" / "config"
        config = paramiko.SSHConfig.from_path(str(path)) if path.is_file() else paramiko.SSHConfig()
        host: dict[str, Any] = dict(config.lookup(self.host))
        self.client = paramiko.SSHClient()
        self.client.set_missing_host_key_policy(RefuseUnknownHosts())
        known_hosts = [SYSTEM_KNOWN_HOSTS, *host.get("userknownhostsfile", "~/.ssh/known_hosts").split()]
        for name in _existing(known_hosts):
            self.client.load_system_host_keys(name)
        try:
            self.client.connect(
                host["hostname"],
                port=self.ssh_kwargs["port"] or int(host.get("port", 22)),
                username=self.ssh_kwargs["username"] or host.get("user"),
                key_filename=_existing(host.get("identityfile", [])),  # type: ignore[arg-type]
                timeout=SILENCE_SECONDS,
                banner_timeout=SILENCE_SECONDS,
                auth_timeout=SILENCE_SECONDS,
            )
            self.ftp = self._open_sftp()
        except BaseException:
            self.client.close()
            raise

    def _open_sftp(self) -> paramiko.SFTPClient:
        """As paramiko does it, but with a time limit from the first byte."""
        transport = self.client.get_transport()
        assert transport
        transport.set_keepalive(SILENCE_SECONDS)
        channel = transport.open_session(timeout=SILENCE_SECONDS)
        channel.settimeout(SILENCE_SECONDS)
        channel.invoke_subsystem("sftp")
        return paramiko.SFTPClient(channel)


def _existing(names: list[str]) -> list[str]:
    return [str(path) for name in names if (path := Path(name).expanduser()).is_file()]
