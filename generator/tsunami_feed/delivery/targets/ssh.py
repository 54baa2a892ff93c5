"""Connects as `ssh` would: with the agent, ~/.ssh and ~/.ssh/config, passing over what it cannot use there."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, unquote

import asyncssh

from tsunami_feed.delivery.targets.target import SILENCE_SECONDS

KNOWN_HOSTS = ["/etc/ssh/ssh_known_hosts", "~/.ssh/known_hosts"]
COMPRESSION = ["zlib@openssh.com", "zlib", "none"]
KEEPALIVE_SECONDS = 3
MISSED_KEEPALIVES = 2  # A dead connection is found within 10 seconds.


async def connect(url: SplitResult) -> asyncssh.SSHClientConnection:
    given: dict[str, Any] = {
        "host": url.hostname,
        "port": url.port or (),
        "username": unquote(url.username) if url.username else (),
        "config": [path for path in [Path.home() / ".ssh/config"] if path.is_file()],
    }
    options = asyncssh.SSHClientConnectionOptions(client_keys=None, **given)
    named = options.known_hosts if isinstance(options.known_hosts, list) else []
    identities = options.config.get("IdentityFile")
    try:
        return await asyncssh.connect(
            # Given here, so that no setting can turn the check off.
            known_hosts=_known_hosts({*map(str, named or KNOWN_HOSTS), KNOWN_HOSTS[0]}),
            client_keys=list(filter(_is_usable, identities)) if isinstance(identities, list) else [],
            ignore_encrypted=True,
            compression_algs=COMPRESSION,
            connect_timeout=SILENCE_SECONDS,
            keepalive_interval=KEEPALIVE_SECONDS,
            keepalive_count_max=MISSED_KEEPALIVES,
            **given,
        )
    except asyncssh.HostKeyNotVerifiable:
        raise OSError("its host key is not in known_hosts, or does not match; check it, then add it there") from None


def _is_usable(identity: str) -> bool:
    try:
        asyncssh.load_keypairs([identity], skip_public=True, ignore_encrypted=True)
    except (OSError, ValueError):
        return False
    return True


def _known_hosts(names: Iterable[str]) -> asyncssh.SSHKnownHosts:
    known = asyncssh.import_known_hosts("")
    for path in (Path(name).expanduser() for name in names):
        for line in path.read_text(errors="replace").splitlines() if path.is_file() else ():
            try:
                known.load(line)
            except ValueError:
                continue
    return known
