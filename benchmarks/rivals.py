"""The two programs, each set up on the same archive and run as its users run it."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from benchmarks.archive import SENTENCE, Sample

PROGRAMS = Path(sys.executable).parent
HUGO_FILES = {
    "hugo.toml": 'baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term", "sitemap"]\n'
    "[services.rss]\nlimit = 50\n",
    "layouts/home.html": '<!DOCTYPE html><title>Bulletins</title>{{ range first 20 .Site.RegularPages }}<a href="'
    '{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}',
    "layouts/page.html": "<!DOCTYPE html><title>{{ .Title }}</title><h1>{{ .Title }}</h1>{{ .Date }}{{ .Content }}",
}


def timed(command: list[str | Path], folder: Path) -> tuple[float, float]:
    """Seconds to run it, and the peak megabytes of the process and its children together."""
    os.sync()
    peak = 0
    start = time.perf_counter()
    process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    sampled = start
    while process.poll() is None:
        if time.perf_counter() - sampled > 0.5:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children()]))
            sampled = time.perf_counter()
        time.sleep(0.01)
    if process.returncode:
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - start, peak / 1e6


def wait_until(condition: Callable[[], object], pause: float = 0.001) -> float:
    start = time.perf_counter()
    while not condition():
        if time.perf_counter() - start > 600:
            raise SystemExit("gave up waiting")
        time.sleep(pause)
    return time.perf_counter() - start


def holds(path: Path, text: str) -> bool:
    return path.exists() and text.encode() in path.read_bytes()


@contextmanager
def running(command: list[str | Path], folder: Path) -> Iterator[psutil.Popen]:
    os.sync()
    process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    try:
        yield process
    finally:
        for each in [*process.children(), process]:
            with suppress(psutil.NoSuchProcess):
                each.terminate()
        process.wait()


class Hugo:
    """A page of the bulletin's size for each bulletin, a home page and one feed. No CAP, signing or maps."""

    def __init__(self, folder: Path, samples: Iterable[Sample]) -> None:
        self.folder = folder
        for name, text in HUGO_FILES.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        (folder / "content").mkdir()
        for sample in samples:
            self._write(sample)

    def build(self) -> float:
        return timed([PROGRAMS / "hugo", "--quiet"], self.folder)[0]

    @contextmanager
    def watching(self) -> Iterator[None]:
        feed = self.folder / "public/index.xml"
        feed.unlink()
        with running([PROGRAMS / "hugo", "--watch", "--quiet"], self.folder) as process:
            wait_until(feed.exists, 0.1)
            wait_until(lambda: sum(each.cpu_percent(1) for each in [process, *process.children()]) < 2)
            yield

    def latency(self, sample: Sample) -> float:
        self._write(sample)
        return wait_until(lambda: holds(self.folder / "public/index.xml", sample.name), 0.002)

    def _write(self, sample: Sample) -> None:
        rows = "".join(f"| Harbor {n}, Alaska | 04:{n % 60:02} AKDT | 0.{n} m |\n" for n in range(sample.sites))
        table = f"| Place | Time | Height |\n|---|---|---|\n{rows}" if rows else ""
        text = f"{SENTENCE * 3}\n\n" * (45 if sample.sites else 5)
        front = f'---\ntitle: "{sample.name}"\ndate: {sample.issued.isoformat()}\n---\n'
        (self.folder / "content" / sample.name.replace(".xml", ".md")).write_text(front + text + table)


class TsunamiFeed:
    def __init__(self, folder: Path, samples: Iterable[Sample]) -> None:
        self.folder = folder
        command = [PROGRAMS / "tsunami-feed", "init", folder, "--base-url", "https://example.org/"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        for sample in samples:
            self.deliver(sample)

    def build(self, *options: str) -> tuple[float, float]:
        return timed([PROGRAMS / "tsunami-feed", "build", *options], self.folder)

    @contextmanager
    def watching(self) -> Iterator[psutil.Popen]:
        """Yields once the first status.json of this run is out."""
        status = self.folder / "site/status.json"
        before = status.read_bytes() if status.exists() else None
        with running([PROGRAMS / "tsunami-feed", "watch"], self.folder) as process:
            wait_until(lambda: status.exists() and status.read_bytes() != before, 0.02)
            yield process

    def deliver(self, sample: Sample) -> None:
        (self.folder / "inbox" / sample.name).write_bytes(sample.tex)

    def latency(self, sample: Sample) -> float:
        """Until its entry is in feeds/all.xml, which is written after its CAP, its page and every other feed."""
        _, event, number, _ = sample.name.split("-")
        feed = self.folder / "site/feeds/all.xml"
        self.deliver(sample)
        return wait_until(lambda: holds(feed, f"/{event}/{int(number)}/"))
