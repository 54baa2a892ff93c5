"""How long a warning takes to reach a target's feeds and home page, beside rsync and rclone sending the same files.

Usage: python -m benchmarks.time_to_public
"""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.against_hugo import now
from benchmarks.archive import archive, pacific_threat, warning
from benchmarks.rivals import TsunamiFeed, wait_until
from tests.support.machine import files_in
from tests.support.servers import S3, OpenSSH

ROUND_TRIP = 0.1
SHOWN_IN = ["index.html", "feeds/active.xml", "feeds/all.xml", "feeds/region/AK.xml", "events/xml/PAAQAtom.xml"]
BACKLOG = 300
THIN_LINK = 128_000


def time_to_public(feed, remote, event, paths=SHOWN_IN):
    feed.deliver(warning(event, now(), sites=30))
    return wait_until(lambda: all(f"/{event}/1/".encode() in (remote.read(path) or b"") for path in paths), 0.005)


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
        name = "rsync"
        command = ["-aI", "-e", ssh, "--files-from", folder / "changed", site, f"127.0.0.1:{remote.root}"]
    else:
        keys = "provider=Other,access_key_id=test,secret_access_key=test,no_check_bucket=true,no_head=true"
        bucket = f":s3,{keys},endpoint='{remote.environment['AWS_ENDPOINT_URL']}':{remote.bucket}/tsunami"
        options = ["--config", "", "--transfers", "64", "--no-check-dest", "--files-from", folder / "changed"]
        name = "rclone"
        command = ["copy", *options, site, bucket]
    if not shutil.which(name):
        return f"{name} is not installed"
    start = time.perf_counter()
    subprocess.run([name, *command], check=True, env={"PATH": os.environ["PATH"], "HOME": str(folder)})
    return f"{name}: {time.perf_counter() - start:.2f} s"


def measure(folder, remote):
    """Seconds when idle, the rival's figure, and seconds behind a backlog."""
    os.environ.update(remote.environment)
    feed = TsunamiFeed(folder / "feed", [])
    site = folder / "feed/site"
    (feed.folder / "config.yaml").write_text(f"base_url: https://example.org/\ndeploy: ['{remote.target}']\n")
    idle = []
    busy = []
    with feed.watching():
        for trial in range(7):
            settle(feed, remote)
            remote.relay.round_trip = ROUND_TRIP
            before = files_in(site)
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


def on_a_thin_link(folder, remote):
    """Seconds until the feed of alerts and the home page have the warning: alone, and beside a threat message."""
    os.environ.update(remote.environment)
    feed = TsunamiFeed(folder / "feed", [])
    (feed.folder / "config.yaml").write_text(f"base_url: https://example.org/\ndeploy: ['{remote.target}']\n")
    with feed.watching():
        for event, others in (("alone", []), ("beside", [pacific_threat(now())])):
            remote.relay.bits_a_second = None
            settle(feed, remote)
            remote.relay.round_trip = ROUND_TRIP
            remote.relay.bits_a_second = THIN_LINK
            for sample in others:
                feed.deliver(sample)
            yield time_to_public(feed, remote, event, SHOWN_IN[:2])


def for_an_island(folder, remote):
    """Seconds until the home page and feed of an island state have a Pacific-wide threat, sent with a warning."""
    os.environ.update(remote.environment)
    feed = TsunamiFeed(folder / "feed", [])
    settings = (
        f"base_url: https://example.org/\ndeploy: ['{remote.target}']\ncoast: {{name: Fiji, covers: country/FJ}}\n"
    )
    (feed.folder / "config.yaml").write_text(settings)
    with feed.watching():
        settle(feed, remote)
        remote.relay.round_trip = ROUND_TRIP
        remote.relay.bits_a_second = THIN_LINK
        feed.deliver(pacific_threat(now()))
        feed.deliver(warning("beside", now(), sites=30))
        paths = "index.html", "feeds/coast.xml"
        return wait_until(lambda: all(b"Tsunami Threat" in remote.read(path) for path in paths), 0.005)


def main():
    print("| A warning to public | Measured | The same files |\n|---|---|---|")
    for name, kind in (("SFTP (OpenSSH)", OpenSSH), ("S3 (moto)", S3)):
        with tempfile.TemporaryDirectory() as folder, kind(Path(folder)).up() as remote:
            idle, others, busy = measure(Path(folder), remote)
        print(f"| {name} | {idle:.2f} s | {others} |")
        print(f"| The same, with {BACKLOG} older bulletins owed | {busy:.2f} s | |")
        with tempfile.TemporaryDirectory() as folder, kind(Path(folder)).up() as remote:
            alone, beside = on_a_thin_link(Path(folder), remote)
        print(f"| The same at {THIN_LINK // 1000} kbit/s | {alone:.1f} s | |")
        print(f"| And with a Pacific threat message at the same moment | {beside:.1f} s | |", flush=True)
        with tempfile.TemporaryDirectory() as folder, kind(Path(folder)).up() as remote:
            print(
                f"| The same, for an island state's own | {for_an_island(Path(folder), remote):.1f} s | |", flush=True
            )
    print()


if __name__ == "__main__":
    main()
