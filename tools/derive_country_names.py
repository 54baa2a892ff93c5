"""Derives geo/data/country-names.tsv.gz from the Unicode CLDR: each country's name in the built-in languages.

Usage: python -m tools.derive_country_names
"""

import gzip
from pathlib import Path

from babel import Locale

from tsunami_feed.model import LANGUAGES

TABLE = Path(__file__).parents[1] / "generator/tsunami_feed/geo/data/country-names.tsv.gz"


def main() -> None:
    names = [Locale(language).territories for language in LANGUAGES]
    codes = sorted(code for code in names[0] if code.isalpha())
    lines = ("\t".join([code, *(each.get(code, code) for each in names)]) for code in codes)
    TABLE.write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    main()
