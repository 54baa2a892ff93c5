"""Which program this is, so that what an earlier one made can be told apart."""

import hashlib
import os
from functools import cache
from importlib.metadata import version

GZIP_TRAILER_BYTES = 8  # the checksum and the length of what it holds


@cache
def program_digest() -> str:
    """Changes with the version, and with any change of the code or the map data within one."""
    digest = hashlib.sha256(version("tsunami-feed").encode())
    for folder, inner, names in os.walk(os.path.dirname(__file__)):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(name for name in names if name.endswith((".py", ".gz"))):
            with open(f"{folder}/{name}", "rb", buffering=0) as file:
                if name.endswith(".gz"):
                    file.seek(-GZIP_TRAILER_BYTES, os.SEEK_END)
                digest.update(file.read())
    return digest.hexdigest()
