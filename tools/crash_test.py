"""Kills the publisher at random moments in a stream of bulletins, and checks that nothing is lost, doubled or torn.

Usage: python -m tools.crash_test [KILLS] [SEED]
"""

import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path

from lxml import etree

from benchmarks.archive import Sample, great_event

BASE_URL = "https://example.org/"
COMMAND = [sys.executable, "-m", "tsunami_feed"]
BULLETINS_IN_AN_EVENT = 6
BULLETINS_FOR_A_KILL = 3


def stream() -> Iterator[Sample]:
    began = datetime.now(UTC).replace(microsecond=0) - timedelta(hours=1)
    for index in count():
        event, number = divmod(index, BULLETINS_IN_AN_EVENT)
        last = number == BULLETINS_IN_AN_EVENT - 1
        yield great_event(f"e{event}", number + 1, began, began + timedelta(seconds=index), last=last, sites=5)


def read_site(site: Path) -> dict[str, bytes]:
    files = (path for path in site.rglob("*") if path.is_file() and not path.name.startswith("."))
    return {path.relative_to(site).as_posix(): path.read_bytes() for path in files}


def check_what_readers_see(site: Path, known: dict[str, bytes]) -> None:
    files = read_site(site)
    for name, data in files.items():
        if known.get(name) == data:
            continue
        assert not (re.match(r"events/PAAQ/.*\.xml", name) and name in known), f"{name} changed"
        known[name] = data
        if name.endswith((".xml", ".svg")):
            root = etree.fromstring(data)
            for link in root.iterfind(".//{http://www.w3.org/2005/Atom}link"):
                assert link.get("href").removeprefix(BASE_URL) in files, f"{name} links to {link.get('href')}"
        elif name.endswith("json"):
            json.loads(data)
        elif name.endswith(".html"):
            assert data.rstrip().endswith(b"</html>"), f"{name} is torn"
    assert known.keys() <= files.keys(), "a file has gone"


def kill_once(folder: Path, bulletins: Iterator[Sample], chance: random.Random) -> None:
    """Mostly while it is publishing, and sometimes while it is starting or finishing an earlier run's work."""
    with subprocess.Popen([*COMMAND, "watch"], cwd=folder, stdout=subprocess.PIPE) as publisher:
        try:
            if chance.random() < 0.15:
                time.sleep(chance.uniform(0, 1.5))
            else:
                assert any(b"watching" in line for line in publisher.stdout), "the publisher did not start"
                time.sleep(chance.choice([0, 0.3, 0.6, 0.9]))
            for _ in range(BULLETINS_FOR_A_KILL):
                sample = next(bulletins)
                (folder / "inbox" / sample.name).write_bytes(sample.tex)
                time.sleep(chance.uniform(0, 0.08))
        finally:
            publisher.kill()


def crash_test(folder: Path, kills: int, seed: int) -> int:
    """Returns the number of messages published."""
    subprocess.run([*COMMAND, "init", folder, "--base-url", BASE_URL], check=True, stdout=subprocess.DEVNULL)
    site, chance, bulletins, known = folder / "site", random.Random(seed), stream(), {}
    for _ in range(kills):
        kill_once(folder, bulletins, chance)
        check_what_readers_see(site, known)
    build = [*COMMAND, "build", "--now", datetime.now(UTC).isoformat()]
    subprocess.run(build, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    check_what_readers_see(site, known)
    finished = read_site(site)
    messages = [data for name, data in finished.items() if re.match(r"events/PAAQ/.*CAP\.xml", name)]
    identifiers = sorted(re.search(rb"<identifier>(.*?)<", data)[1].decode() for data in messages)
    delivered = (path.name.split("-") for path in (folder / "inbox").iterdir())
    assert identifiers == sorted(f"PAAQ-{int(number)}-{event}" for _, event, number, _ in delivered), "lost or doubled"
    assert not list(site.rglob(".*")), "a temporary file was left behind"
    shutil.rmtree(site)
    subprocess.run(build, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    assert read_site(site) == finished, "the crashes left the site different from a clean rendering"
    return len(identifiers)


def main(kills: int = 200, seed: int = 1) -> None:
    with tempfile.TemporaryDirectory() as folder:
        published = crash_test(Path(folder), kills, seed)
    print(f"{kills} kills, {published} bulletins: none lost, doubled or torn")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
