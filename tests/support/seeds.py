"""Seeds for property tests."""

import pytest


def seeds(every_seed, *, quick):
    """`make test` runs the first few, and `make test-all` the rest too."""
    return [pytest.param(seed, marks=pytest.mark.slow if n >= quick else ()) for n, seed in enumerate(every_seed)]
