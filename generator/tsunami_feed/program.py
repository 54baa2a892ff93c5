"""Which program this is, so that what an earlier one made can be told apart."""

import hashlib
import os
from functools import cache
from importlib.metadata import distribution

LONGEST_MODULE_BYTES = 100_000
GZIP_TRAILER_BYTES = 8  # the checksum and the length of what it holds


@cache
def program_digest() -> str:
    """Changes with the version, and with any change of the code or the map data within one."""
    metadata = distribution("tsunami-feed").read_text("METADATA") or ""  # It has the version, and is slow to parse.
    digest = hashlib.sha256(metadata.partition("\nSummary:")[0].encode())
    for folder, inner, names in os.walk(os.path.dirname(__file__)):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(name for name in names if name.endswith((".py", ".gz"))):
            descriptor = os.open(f"{folder}/{name}", os.O_RDONLY)  # A file object would double the time.
            try:
                if name.endswith(".gz"):
                    os.lseek(descriptor, -GZIP_TRAILER_BYTES, os.SEEK_END)
                digest.update(os.read(descriptor, LONGEST_MODULE_BYTES))
            finally:
                os.close(descriptor)
    return digest.hexdigest()
