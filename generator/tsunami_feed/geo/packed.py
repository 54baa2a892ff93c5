"""The tables that tools/ derives, which ship gzipped."""

import gzip
from pathlib import Path


def packed_bytes(name: str) -> bytes:
    return gzip.decompress((Path(__file__).parent / "data" / f"{name}.tsv.gz").read_bytes())


def packed_text(name: str) -> str:
    return packed_bytes(name).decode()


def packed_rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in packed_text(name).split("\n") if not line.startswith("#")]
