"""How the reader's time and memory grow with a file: python -m benchmarks.limits"""

import timeit
import tracemalloc
from datetime import UTC, datetime

from benchmarks import archive
from tsunami_feed import read_tex, to_cap


def main() -> None:
    print("| Sites | File | Read and convert | Python's peak memory |\n|---|---|---|---|")
    for sites in (300, 3000):
        tex = archive.great_event("e", 35, datetime.now(UTC), datetime.now(UTC), sites=sites).tex
        seconds = min(timeit.repeat(lambda tex=tex: to_cap(read_tex(tex)), number=1, repeat=15))
        tracemalloc.start()
        to_cap(read_tex(tex))
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"| {sites:,} | {len(tex) / 1e6:.2f} MB | {seconds * 1000:.0f} ms | {peak / 1e6:.1f} MB |")


if __name__ == "__main__":
    main()
