"""Keeps the compiled templates in the state folder, for every language and for the next start."""

import hashlib
import marshal
import os
from contextlib import suppress
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from tsunami_feed.disk import TEMPORARY, replace_whole

FOLDER = "compiled"
DIGEST_BYTES = 32

_in_memory: dict[tuple[str, str], CodeType | None] = {}


class CompiledTemplates(BytecodeCache):
    """A file that is damaged or out of date is made again, and one that cannot be written costs only time."""

    def __init__(self, state: Path, program: str) -> None:
        """`program` changes with the code that compiles them."""
        self._folder = state / FOLDER
        self._compiler = MAGIC_NUMBER + f"{jinja2.__version__} {program}".encode()

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = _in_memory.get((bucket.key, bucket.checksum)) or self._stored(bucket)
        _in_memory[bucket.key, bucket.checksum] = bucket.code

    def dump_bytecode(self, bucket: Bucket) -> None:
        _in_memory[bucket.key, bucket.checksum] = bucket.code
        code = marshal.dumps(bucket.code)
        temporary = self._folder.with_name(TEMPORARY.format(os.getpid()))
        with suppress(OSError):
            replace_whole(str(self._folder / bucket.key), self._digest(bucket, code) + code, str(temporary))

    def _stored(self, bucket: Bucket) -> CodeType | None:
        try:
            data = (self._folder / bucket.key).read_bytes()
        except OSError:
            return None
        code = data[DIGEST_BYTES:]
        return marshal.loads(code) if data[:DIGEST_BYTES] == self._digest(bucket, code) else None

    def _digest(self, bucket: Bucket, code: bytes) -> bytes:
        return hashlib.sha256(self._compiler + bucket.checksum.encode() + code).digest()
