"""Whether `watch` grows as bulletins come. It takes some ten minutes: python -m benchmarks.memory"""

import tempfile
from pathlib import Path

from benchmarks.against_hugo import now
from benchmarks.archive import warning
from benchmarks.rivals import TsunamiFeed


def main():
    with tempfile.TemporaryDirectory() as folder:
        feed = TsunamiFeed(Path(folder), [])
        with feed.watching() as process:
            for thousand in range(1, 4):  # The first fills the caches.
                for event in (f"e{thousand}x{number}" for number in range(500)):
                    feed.latency(warning(event, now()))
                    feed.latency(warning(event, now(), cancelled=True))
                print(f"After {thousand},000 bulletins: {process.memory_info().rss / 1e6:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
