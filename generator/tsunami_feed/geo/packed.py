"""The tables that tools/ derives, which ship gzipped."""

import gzip
from importlib.resources import files


def packed_text(name: str) -> str:
    return gzip.decompress(files(__package__).joinpath(f"data/{name}.tsv.gz").read_bytes()).decode()


def packed_rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in packed_text(name).split("\n") if not line.startswith("#")]
