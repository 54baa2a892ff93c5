"""How long a warning takes to reach a target's feeds and home page, beside rsync and rclone sending the same files.

Usage: python -m benchmarks.time_to_public
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.against_hugo import now
from benchmarks.archive import archive, warning
from benchmarks.rivals import TsunamiFeed, wait_until
from tests.support.machine import files_in
from tests.support.servers import S3, OpenSSH

ROUND_TRIP = 0.1
SHOWN_IN = ["index.html", "feeds/all.xml", "feeds/active.xml", "feeds/region/AK.xml", "events/xml/PAAQAtom.xml"]
BACKLOG = 300


def time_to_public(feed, remote, event):
    feed.deliver(warning(event, now(), sites=30))
    return wait_until(lambda: all(f"/{event}/1/".encode() in (remote.read(path) or b"") for path in SHOWN_IN), 0.005)


def settle(feed, remote):
    """Until the target has all that the site has."""
    wait_until(
        lambda: (
            time.sleep(0.7) or all(remote.read(path) == data for path, data in files_in(feed.folder / "site").items())
        )
    )


def rival(remote, site, paths, folder):
    """Seconds for the usual tool to send just these files. It is told which, and may use as many connections."""
    (folder / "changed").write_text("\n".join(paths))
    if isinstance(remote, OpenSSH):
        ssh = f"ssh -F none -p {remote.relay.port} -i {remote.ssh}/id_ed25519"
        ssh += f" -o UserKnownHostsFile={remote.ssh}/known_hosts"
        name, command = (
            "rsync",
            ["-aI", "-e", ssh, "--files-from", folder / "changed", site, f"127.0.0.1:{remote.root}"],
        )
    else:
        keys = "provider=Other,access_key_id=test,secret_access_key=test,no_check_bucket=true,no_head=true"
        bucket = f":s3,{keys},endpoint='{remote.environment['AWS_ENDPOINT_URL']}':{remote.bucket}/tsunami"
        options = ["--config", "", "--transfers", "64", "--no-check-dest", "--files-from", folder / "changed"]
        name, command = "rclone", ["copy", *options, site, bucket]
    if not shutil.which(name):
        return f"{name} is not installed"
    start = time.perf_counter()
    subprocess.run([name, *command], check=True, env={"PATH": os.environ["PATH"], "HOME": str(folder)})
    return f"{name}: {time.perf_counter() - start:.2f} s"


def measure(folder, remote):
    """Seconds when idle, the rival's figure, and seconds behind a backlog."""
    os.environ.update(remote.environment)
    feed, site = TsunamiFeed(folder / "feed", []), folder / "feed/site"
    (feed.folder / "config.yaml").write_text(f"base_url: https://example.org/\ndeploy: ['{remote.target}']\n")
    idle, busy = [], []
    with feed.watching():
        for trial in range(7):
            settle(feed, remote)
            remote.relay.round_trip, before = ROUND_TRIP, files_in(site)
            idle.append(time_to_public(feed, remote, f"w{trial}"))
            changed = [path for path, data in files_in(site).items() if before.get(path) != data]
            feed.latency(warning(f"w{trial}", now(), cancelled=True))
        settle(feed, remote)
        others = rival(remote, site, changed, folder)
    for sample in archive(BACKLOG):
        feed.deliver(sample)
    (feed.folder / "alone.yaml").write_text("base_url: https://example.org/\n")
    feed.build("-c", "alone.yaml")
    with feed.watching():
        time.sleep(2)
        for trial in range(3):
            busy.append(time_to_public(feed, remote, f"b{trial}"))
            time.sleep(0.7)
        if any("/s0/" in path for path in remote.files()):
            raise SystemExit("the backlog was gone before the last warning")
    return median(idle), f"{others} for {len(changed)} files", max(busy)


def main():
    figures = {}
    for name, kind in (("SFTP (OpenSSH)", OpenSSH), ("S3 (moto)", S3)):
        print(f"{name}...", file=sys.stderr)
        with tempfile.TemporaryDirectory() as folder, kind(Path(folder)).up() as remote:
            figures[name] = measure(Path(folder), remote)
    rows = [
        (name, idle, most, others) for (name, (idle, others, _)), most in zip(figures.items(), (12, 8), strict=True)
    ]
    rows += [(f"{name}, with {BACKLOG} older bulletins owed", busy, 30, "") for name, (_, _, busy) in figures.items()]
    print(
        "| A warning to public, at 100 ms a round trip | Measured | Target | Met | The same files |"
        "\n|---|---|---|---|---|"
    )
    for name, seconds, most, others in rows:
        trips = seconds / ROUND_TRIP
        met = "yes" if trips <= most else "NO"
        print(f"| {name} | {seconds:.2f} s, {trips:.1f} round trips | at most {most} | {met} | {others} |")
    print()


if __name__ == "__main__":
    main()
