"""Runs a long crash test in batches, each in a new folder."""

import random
import tempfile
from collections import Counter
from pathlib import Path


def run_in_batches(test, counted, total, batch_size, seed):
    """Repeats the test until its tally has the total of what is counted, and prints the tally after each batch."""
    tally = Counter()
    chance = random.Random(seed)
    while tally[counted] < total:
        with tempfile.TemporaryDirectory() as folder:
            tally += test(Path(folder), min(total - tally[counted], batch_size), chance)
        print(", ".join(f"{number} {name}" for name, number in tally.items()), flush=True)
