"""An operator's evacuation zones, from an agency's GeoJSON to a file that is small enough for a phone."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from tsunami_feed.disk import write_durably
from tsunami_feed.errors import StartError
from tsunami_feed.geo import Coast
from tsunami_feed.program import program_digest

MOST_BYTES = 100 * 1024 * 1024
KEPT_AS = "evacuation.json"


def prepared_zones(path: Path, coast: Coast, state: Path) -> bytes:
    """What the reader's device is given. It takes seconds to make, so the last one is kept in the state folder."""
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
        if len(data) > MOST_BYTES:
            raise ValueError("it is over the limit of 100 MB. Export only your own coast's zones")
        source = hashlib.sha256(data + repr((coast, program_digest())).encode()).hexdigest()
        with suppress(OSError, ValueError, LookupError):
            if json.loads(kept := (state / KEPT_AS).read_bytes())["source"] == source:
                return kept
        from tsunami_feed.site.evacuation import reading, simplifying  # slow to load

        zones = simplifying.for_a_phone(reading.read_zones(data), coast)
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise StartError(f"coast.evacuation_zones: {path}: {cause}") from None
    prepared = json.dumps(zones | {"source": source}, ensure_ascii=False, separators=(",", ":")).encode()
    write_durably(state / KEPT_AS, prepared)
    return prepared
