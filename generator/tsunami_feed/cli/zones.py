"""zones, which looks over an agency's file of evacuation zones."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable, Iterator
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING

import click

from tsunami_feed.cli.options import FILE
from tsunami_feed.cli.terminal import printable
from tsunami_feed.errors import StartError, TsunamiFeedError

if TYPE_CHECKING:
    from tsunami_feed.config import Config
    from tsunami_feed.evacuation import Fault, Survey

MOST_VALUES_LISTED = 12
LONGEST_VALUE = 60
COLOURS = "#d9480f", "#9b6bd1", "#5aa564", "#e0b400", "#1a5a99", "#c2457f", "#7d7768"
TO_CHOOSE = "CHOOSE    # evacuate, local, extreme or safe"


@click.command()
@click.argument("file", type=FILE, required=False)
@click.option("--field", metavar="NAME", help="The field that gives each polygon's kind.")
@click.option("--picture", type=FILE, default="zones-picture.svg", show_default=True, help="Where to draw them.")
@click.option("-c", "--config", "path", type=FILE, help="The configuration.  [default: config.yaml, if there is one]")
def zones(file: Path | None, field: str | None, picture: Path, path: Path | None) -> None:
    """Show what a FILE of evacuation zones holds, and the lines for config.yaml.

    Without a FILE, check and prepare the zones, basemap and assembly areas that the configuration names.
    """
    from tsunami_feed.config import load_config

    is_configured = path or not file or Path("config.yaml").exists()
    path = path or Path("config.yaml")
    config = load_config(path) if is_configured else None
    if file:
        sys.exit(0 if _look_over(file, field, picture, config, path.parent) else 1)
    sys.exit(0 if config and _prepare(config) else 1)


def _prepare(config: Config) -> bool:
    from tsunami_feed.evacuation import prepared_for

    if not (config.coast and config.coast.has_an_evacuation_map):
        raise StartError("give a FILE, since the configuration has no evacuation_zones, basemap or assembly_areas")
    faults = prepared_for(config.coast, config.state, afresh=True).faults
    _print(_in_words(faults) if faults else ["The evacuation map is ready. Restart the publisher to show it."])
    return not faults


def _look_over(file: Path, field: str | None, picture: Path, config: Config | None, folder: Path) -> bool:
    """Returns whether the printed lines can be used as they are."""
    from tsunami_feed.evacuation import FaultError, survey_of
    from tsunami_feed.site import Swatch, draw_overview

    coast = config.coast if config else None
    try:
        survey = survey_of(file, coast.area if coast else None, field)
    except FaultError as error:
        raise TsunamiFeedError(f"{file}: {error.fault.what}. {error.fault.to_do}") from None
    labels = zip(survey.overview.areas, cycle(COLOURS))
    swatches = {value: Swatch(colour, value or "(empty)") for value, colour in labels}
    picture.write_bytes(draw_overview(survey.overview, swatches, ["The shore is drawn only roughly."]))
    _print(_contents(file, survey, coast.name if coast else ""))
    _print([f"Picture: {picture}. Open it in a browser.", ""])
    _print(_in_words(survey.faults))
    _print(_lines_for_the_configuration(os.path.relpath(file, folder), survey))
    return not survey.faults and all(survey.kinds.values())


def _contents(file: Path, survey: Survey, own_coast: str) -> Iterator[str]:
    from tsunami_feed.wording import page_words, shortened

    yield f"{file}: {survey.format}, in {survey.coordinates}"
    yield f"Features: {survey.features:,}. Polygons: {survey.whole.polygons:,}, of {survey.whole.square_km:,.2f} km²"
    yield f"On the coast of: {', '.join(map(page_words().region, survey.coasts)) or 'none'}"
    if own_coast:
        yield f"On your own coast, {own_coast}: {'yes' if survey.is_on_own_coast else 'no'}"
    for field, shares in survey.fields.items():
        yield ""
        yield f"Field {field}"
        is_too_long = len(shares) > MOST_VALUES_LISTED and field != survey.field
        shown = shares[:3] if is_too_long else shares
        values = [shortened(share.value, LONGEST_VALUE) or "(empty)" for share in shown]
        for value, share in zip(values, shown, strict=True):
            polygons = f"{share.polygons:,} polygon{'s' * (share.polygons > 1)}"
            yield f"  {value:{max(map(len, values))}}  {polygons:>14}  {share.square_km:>10,.2f} km²"
        if is_too_long:
            yield f"  and {len(shares) - len(shown):,} other values"
    yield ""


def _in_words(faults: list[Fault]) -> Iterator[str]:
    for what, to_do in faults:
        yield from (f"Fault: {what}", f"  What to do: {to_do}", "")


def _lines_for_the_configuration(file: str, survey: Survey) -> Iterator[str]:
    if not all(survey.kinds.values()):
        yield "The file does not make plain which polygons are to be left. Ask the agency, and replace each CHOOSE."
    yield from ("Put these lines in config.yaml, under `coast`:", "")
    if not survey.field:
        yield f"  evacuation_zones: {_quoted(file)}    # Every polygon is a zone to be left."
        return
    yield "  evacuation_zones:"
    yield f"    file: {_quoted(file)}"
    yield f"    field: {_quoted(survey.field)}"
    yield "    kinds:"
    yield from (f"      {_quoted(value)}: {kind or TO_CHOOSE}" for value, kind in survey.kinds.items())


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _print(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(printable(line))


COMMANDS = (zones,)
