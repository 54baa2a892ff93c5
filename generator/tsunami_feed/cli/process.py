"""Settings of the Python process that make a command end sooner."""

import atexit
import gc
import os
import sys
from functools import cache


@cache
def tune_the_process() -> None:
    # Loading code, like reading a bulletin, makes many objects and few cycles, so the collector can seldom run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # Nor need it walk them all at the end.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # It would look for them in every installed package.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Shapely's numpy would start a thread for each core.
    sys.setswitchinterval(0.001)  # The threads that feed the workers would wait 5 ms for each turn.


@cache
def spare_the_loaded_code() -> None:
    """Keeps the collector from walking what has been loaded so far, none of which will ever be garbage."""
    gc.freeze()
