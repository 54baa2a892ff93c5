"""Keeps the prepared files in the state folder, since no warning is published while they are being made."""

import json
import logging
import signal
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

from tsunami_feed import urls
from tsunami_feed.config import OwnCoast, is_installed
from tsunami_feed.disk import write_durably
from tsunami_feed.errors import cause_of
from tsunami_feed.evacuation.faults import Fault
from tsunami_feed.evacuation.prepared import Overview, Prepared
from tsunami_feed.program import program_digest

log = logging.getLogger(__name__)

KEPT_AS = "evacuation.json"
LONGEST_SECONDS = 300
TRY_AGAIN = "`tsunami-feed zones` tries once more."
NO_ZONES = {"units": 1, "middle": 0, "cost": 0, "edge": [], "names": [], "mapped": [], "isWhole": False}


def prepared_for(coast: OwnCoast, state: Path, *, afresh: bool = False) -> Prepared:
    """The coast's evacuation files, made again if anything that they come from has changed. It never raises."""
    source = _source_of(coast)
    with suppress(OSError, ValueError, LookupError, TypeError):
        kept = json.loads((state / KEPT_AS).read_bytes())
        if kept["source"] == source and not afresh:
            return _as_kept(kept)
    log.info("preparing the evacuation map")
    prepared = _as_much_as_can_be_made(coast)
    text = json.dumps(prepared._asdict() | {"source": source})
    with suppress(OSError):  # On a full disk, the next start makes them again.
        write_durably(state / KEPT_AS, text.encode())
    return _as_kept(json.loads(text))


def _as_kept(kept: dict[str, Any]) -> Prepared:
    return Prepared(kept["files"], Overview(*kept["overview"]), [Fault(*each) for each in kept["faults"]])


def _source_of(coast: OwnCoast) -> str:
    """Changes with the settings, the files, the program and its extras."""
    zones = coast.evacuation_zones
    paths = zones and zones.file, coast.assembly_areas and coast.assembly_areas.file, coast.basemap
    settings = coast.name, coast.covers, zones and (zones.field, zones.kinds), coast.assembly_areas
    return repr((settings, [_stamp_of(path) for path in paths if path], program_digest(), is_installed("zones")))


def _stamp_of(path: Path) -> str:
    try:
        status = path.stat()
    except OSError as error:
        return cause_of(error)
    return f"{path} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def _as_much_as_can_be_made(coast: OwnCoast) -> Prepared:
    """The basemap is the likeliest to be too much for the machine, so the zones are tried without it."""
    try:
        return _in_a_process_of_its_own(coast)
    except Exception as error:
        cause = "its process crashed or ran out of time" if isinstance(error, BrokenExecutor) else cause_of(error)
    if coast.basemap:
        rest = _as_much_as_can_be_made(coast.model_copy(update={"basemap": None}))
        what = f"coast.basemap: {coast.basemap}: the map could not be made with it: {cause}"
        return rest._replace(faults=[*rest.faults, Fault(what, f"Try a smaller extract. {TRY_AGAIN}")])
    fault = Fault(f"coast: the evacuation map could not be made: {cause}", f"Export the files again. {TRY_AGAIN}")
    return Prepared({urls.EVACUATION_ZONES: json.dumps(NO_ZONES)}, Overview({}, [], [], []), [fault])


def _in_a_process_of_its_own(coast: OwnCoast) -> Prepared:
    """A damaged or huge file can crash a library or use up the memory, and the publisher must outlive that."""
    import multiprocessing  # slow to load
    from concurrent.futures import ProcessPoolExecutor

    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(_prepare, coast).result()


def _prepare(coast: OwnCoast) -> Prepared:
    signal.alarm(LONGEST_SECONDS)  # It ends this process, also if a library hangs or the publisher is killed.
    from tsunami_feed.evacuation.preparing import prepare  # Only that process loads the libraries.

    return prepare(coast)
