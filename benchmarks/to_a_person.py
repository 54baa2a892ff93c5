"""How long a warning takes from the inbox to a real ntfy server and a real mail server.

Usage: python -m benchmarks.to_a_person
"""

import json
import socket
import tempfile
import time
from pathlib import Path
from statistics import median

import httpx

from benchmarks.against_hugo import now
from benchmarks.archive import warning
from benchmarks.rivals import TsunamiFeed, wait_until
from tests.support.people import mailbox, ntfy_server

WARNINGS = 11


def measure(folder):
    """Seconds until ntfy's subscriber has each warning, and until its mail is in too. Two others never answer."""
    feed = TsunamiFeed(folder / "feed", [])
    with ntfy_server(folder) as ntfy, mailbox() as mail, socket.create_server(("127.0.0.1", 0)) as silent:
        dead = f"127.0.0.1:{silent.getsockname()[1]}"
        receivers = [{"url": each, "health": False} for each in (f"json://{dead}/", f"{ntfy.url}duty", mail.url)]
        settings = {"base_url": "https://example.org/", "deploy": [f"sftp://feed@{dead}/site"], "notify": receivers}
        (feed.folder / "config.yaml").write_text(json.dumps(settings))
        with feed.watching(), httpx.stream("GET", f"http://127.0.0.1:{ntfy.port}/duty/json", timeout=60) as stream:
            urgent = (line for line in stream.iter_lines() if json.loads(line).get("priority") == 5)
            for trial in range(WARNINGS):
                time.sleep(3)
                mail.mails.clear()
                start = time.perf_counter()
                feed.deliver(warning(f"p{trial}", now(), sites=30))
                next(urgent)
                to_ntfy = time.perf_counter() - start
                wait_until(lambda: mail.mails, 0.005)
                yield to_ntfy, time.perf_counter() - start
                feed.latency(warning(f"p{trial}", now(), cancelled=True))


def main():
    with tempfile.TemporaryDirectory() as folder:
        to_ntfy, to_both = zip(*measure(Path(folder)), strict=True)
    print("| A warning to a person | Median | Worst |\n|---|---|---|")
    for name, times in (("A subscriber of ntfy has it at priority 5", to_ntfy), ("Its mail is in too", to_both)):
        print(f"| {name} | {median(times):.2f} s | {max(times):.2f} s |")
    print()


if __name__ == "__main__":
    main()
