"""Plays a folder of bulletins as if it began now, on a site of its own."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from tsunami_feed.config import Config
from tsunami_feed.errors import NotTexError, StartError, TexError, cause_of
from tsunami_feed.inbox import Arrival, text_beside
from tsunami_feed.model import Bulletin
from tsunami_feed.reading import Piece, is_json, peek, pieces_of, read_piece
from tsunami_feed.rules.incoming import fullness
from tsunami_feed.wording import TEMPLATES, words

log = logging.getLogger(__name__)

# A wheel and a checkout each keep them beside the templates.
EXAMPLES = TEMPLATES.parent / "examples"


class Cue(NamedTuple):
    path: Path
    piece: Piece
    bulletin: Bulletin


def drill_config(live: Config, folder: Path, base_url: str, *, tells_people: bool) -> Config:
    """It is built up from the keys that only change the look, so that no later key can reach the live world."""
    look = {
        name: getattr(live, name)
        for name in ("title", "profile", "operator", "coast", "templates", "graphics_url", "evacuation_maps", "senders")
    }
    people = tuple(each.model_copy(update={"health": False}) for each in live.notify) if tells_people else ()
    blank = Config.model_validate({"base_url": base_url, "mode": "exercise"}, context={"folder": folder})
    authority = live.authority and live.authority.model_copy(update={"feed": None})
    return blank.model_copy(update=look | {"notify": people, "authority": authority})


def cues_in(folder: Path) -> list[Cue]:
    """In order of issue."""
    cues = sorted(_cues(folder), key=lambda cue: (cue.bulletin.issued, -fullness(cue.bulletin)))
    if not cues:
        raise StartError(f"{folder}: there is no bulletin in it")
    return cues


def play(
    cues: list[Cue], speed: float, deliver: Callable[[Arrival], None], stop: threading.Event, least_wait: float = 0
) -> None:
    """`least_wait` is in seconds, and lets each bulletin be seen at any speed."""
    started = time.monotonic()
    first = cues[0].bulletin.issued
    shift = datetime.now(UTC).replace(second=0, microsecond=0) - first.replace(second=0, microsecond=0)
    for number, cue in enumerate(cues, start=1):
        wait = started + (cue.bulletin.issued - first).total_seconds() / speed - time.monotonic()
        if number > 1:
            wait = max(wait, least_wait)
            log.info("drill: the next is due in %s", timedelta(seconds=max(round(wait), 0)))
        if stop.wait(wait):
            return
        bulletin = cue.bulletin
        what = f"{bulletin.product} number {bulletin.number}, {words().heading(bulletin)}"
        log.info("drill: %d of %d: %s: %s", number, len(cues), cue.path.name, what)
        deliver(Arrival(str(cue.path), cue.piece.data, time.monotonic(), text=cue.piece.text, shift=shift))
    log.info("drill: that was the last bulletin. The site is served until you press Ctrl-C")


def _cues(folder: Path) -> Iterator[Cue]:
    for path in sorted(each for each in folder.rglob("[!.]*") if each.is_file()):
        try:
            for piece in pieces_of(path.read_bytes()):
                if is_json(piece.data) and not piece.text:
                    piece = piece._replace(text=text_beside(path, peek(piece.data), folder))
                yield Cue(path, piece, read_piece(piece).bulletin)
        except NotTexError:
            continue
        except (TexError, OSError) as error:
            log.warning("%s: left out of the drill: %s", path, cause_of(error))
