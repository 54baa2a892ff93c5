"""Reads config.yaml as people save it, and names the key and the cause of any mistake."""

import difflib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args
from urllib.parse import urlsplit

import yaml
from pydantic import ValidationError

from tsunami_feed.config.keys import Config
from tsunami_feed.config.secrets import load_secrets
from tsunami_feed.config.values import Section
from tsunami_feed.errors import StartError
from tsunami_feed.geo import coasts_called
from tsunami_feed.reading import wide_encoding

EMPTY = ("", "~", "null", "Null", "NULL")
# A key with no value yet is a comment, so that the operator can add it without giving it twice.
STARTER = """\
# Paths are relative to this file.
base_url: {base_url}
title: Tsunami alerts
mode: live        # or exercise, for drills; a ledger keeps the mode that it began in
profile: "1.1"    # the CAP-TSU version: "1.1" or "1.0"
inbox: inbox      # read recursively
site: site
state: state
signing:
  key: keys/signing.key
  certificate: keys/signing.cer
{sources}
# deploy: [sftp://user@host/path]           # where the site is uploaded; also folders, and s3://bucket/prefix
# notify: ["ntfys://ntfy.sh/${{TOPIC}}"]      # who is told. ${{TOPIC}} comes from secrets.env
"""
COAST = """\
coast:
  name: {name}
  covers: [{covers}]
  # advice:
  #   warning: Walk to high ground. Do not drive.
  #   advisory: Leave the beach, the harbor and the water.
  #   watch: Pack what you need, and be ready to leave.
  #   threat: Listen to the radio, and be ready to go to high ground.
  #   default: Know your way to high ground.
  # contacts: [{{name: Emergency office, phone: "+1 541 555 0100"}}]
  # evacuation_zones: zones.geojson    # `tsunami-feed zones FILE` prints the lines for your file
  # assembly_areas: assembly-areas.geojson
  # basemap: streets.osm.pbf
# authority:                           # if you give the alerts and the all-clear on this coast
#   name: {authority}
#   sender: alerts@example.org         # the address that your CAP messages carry
"""
LIST_PATH = "/events/js/previous.js"
OFFICIAL_SOURCES = [
    f"https://www.tsunami.gov{LIST_PATH}",
    "https://api.weather.gov/products/types/TSU",
    "https://api.weather.gov/products/types/TIB",
    "https://tgftp.nws.noaa.gov/data/raw/we/wepa40.pheb.tsu.pac.txt",
]
NO_SOURCES = f"# sources: [{OFFICIAL_SOURCES[0]}]    # other routes than the inbox"
NWWS_COMMENT = """
  # NWWS-OI is the quickest route. It needs an account from the NWS, and the `nwws` extra.
  # - "xmpp://USER:${NWWS_PASSWORD}@nwws-oi-cprk.weather.gov"
  # - "xmpp://USER:${NWWS_PASSWORD}@nwws-oi-bldr.weather.gov\""""


def starter_config(base_url: str, mirror: str | None, folder: Path, *, official: bool, coast: str | None = None) -> str:
    config = _validated({"base_url": base_url}, folder, "--base-url")
    sources = list(OFFICIAL_SOURCES) if official else []
    if mirror is not None:
        site = _validated({"base_url": base_url, "sources": mirror}, folder, "--mirror").sources[0]
        parts = urlsplit(site)
        path = parts.path.rstrip("/").removesuffix(LIST_PATH).removesuffix("/events")
        sources.append(parts._replace(path=path + LIST_PATH).geturl())
    lines = "".join(f"\n  - {json.dumps(source)}" for source in dict.fromkeys(sources))
    written = f"sources:{lines}" if sources else NO_SOURCES
    base_url = json.dumps(config.base_url, ensure_ascii=False)
    text = STARTER.format(base_url=base_url, sources=written + (NWWS_COMMENT if official else ""))
    return text if coast is None else text + _coast_section(coast)


def _coast_section(name: str) -> str:
    choices, is_sure = coasts_called(name)
    if not choices:
        raise StartError(f"--coast: {name!r} is no coastal county, state or country that the centres serve")
    if not is_sure:
        raise StartError(
            f"--coast: which is {name!r}? Give one of these: " + "; ".join(each.in_full for each in choices)
        )
    coast, office = (json.dumps(choices[0].name + each, ensure_ascii=False) for each in ("", " Emergency Management"))
    return COAST.format(name=coast, covers=", ".join(choices[0].covers), authority=office)


def load_config(path: Path) -> Config:
    """Reads a configuration, and the secrets that go with it."""
    folder = path.absolute().parent
    config = _validated(_as_written(document_in(path), path), folder, str(path))
    load_secrets(folder)
    return config


def text_of(path: Path) -> str:
    try:
        data = path.read_bytes()
        # Text pasted from a web page can have no-break spaces where YAML needs plain ones.
        return data.decode(wide_encoding(data) or "utf-8-sig").replace("\u00a0", " ")
    except FileNotFoundError:
        raise StartError(f"{path}: no such file. Make one with `tsunami-feed init`, or name it with -c") from None
    except OSError as error:
        raise StartError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start)
        key = data.split(b"\n")[line].decode("cp1252", "replace").partition(":")[0]
        raise StartError(f"{path}: line {line + 1}: {key.strip()}: not UTF-8; save the file as UTF-8") from None


def document_in(path: Path) -> yaml.MappingNode:
    try:
        document = yaml.compose(text_of(path), Loader=yaml.SafeLoader)
    except yaml.YAMLError as error:
        raise StartError(f"{path}: {_yaml_problem(error)}") from None
    if not isinstance(document, yaml.MappingNode):
        raise StartError(f"{path}: expected lines such as `base_url: https://alerts.example.org/`")
    return document


def _yaml_problem(error: yaml.YAMLError) -> str:
    """Without the excerpt that PyYAML adds, which could show a password."""
    if not isinstance(error, yaml.MarkedYAMLError) or not error.problem_mark:
        return f"not YAML: {str(error).splitlines()[0]}"
    hint = ". Put a path with backslashes in single quotes" if "escape" in str(error.problem) else ""
    hint = ". Put a value that contains ': ' in quotes" if "mapping values" in str(error.problem) else hint
    hint = ". Put a URL that contains ${NAME} in quotes" if "but got '{'" in str(error.problem) else hint
    return f"line {error.problem_mark.line + 1}: not YAML: {error.problem}{hint}"


def _as_written(node: yaml.Node, path: Path) -> Any:
    """Every value stays text, so that YAML's guesses (1.10, no, 2026-01-01) change nothing."""
    if isinstance(node, yaml.SequenceNode):
        return [value for item in node.value if (value := _as_written(item, path)) is not None]
    if not isinstance(node, yaml.MappingNode):
        return None if node.value.strip() in EMPTY else node.value.strip()
    values: dict[str, Any] = {}
    lines: dict[str, int] = {}
    for key, value in node.value:
        name = str(key.value)
        line = key.start_mark.line + 1
        if name in values:
            raise StartError(f"{path}: line {line}: {name}: given twice. It is also on line {lines[name]}; keep one")
        values[name] = _as_written(value, path)
        lines[name] = line
    return values


def _validated(values: dict[str, Any], folder: Path, source: str) -> Config:
    try:
        return Config.model_validate(_without_blanks(values, Config), context={"folder": folder})
    except ValidationError as error:
        raise StartError(f"{source}: " + "; ".join(map(_explain, error.errors()))) from None


def _without_blanks(values: dict[str, Any], section: type[Section]) -> dict[str, Any]:
    """A known key with no value takes its default. Not so the mode: a drill must never go out as live."""
    kept: dict[str, Any] = {}
    for key, value in values.items():
        inner = _section(section, key)
        if key == "standby" and value is None:
            kept[key] = {}  # A machine that is meant to wait must never take itself for the first.
        elif value is not None or key == "mode" or key not in section.model_fields:
            kept[key] = _without_blanks(value, inner) if inner and isinstance(value, dict) else value
    return kept


def _section(parent: type[Section], key: str) -> type[Section] | None:
    kind = parent.model_fields[key].annotation if key in parent.model_fields else None
    return next(
        (each for each in (kind, *get_args(kind)) if isinstance(each, type) and issubclass(each, Section)), None
    )


def _section_at(keys: list[str]) -> type[Section]:
    section: type[Section] = Config
    for key in keys:
        section = _section(section, key) or section
    return section


def _explain(error: Mapping[str, Any]) -> str:
    """Never repeats the value, which could be a password."""
    keys = [key for key in error["loc"] if isinstance(key, str)]
    if error["type"] == "extra_forbidden":
        known = [field.alias or name for name, field in _section_at(keys[:-1]).model_fields.items()]
        nearest = difflib.get_close_matches(keys[-1].lower(), known, n=1, cutoff=0)[0]
        problem = f"unknown key; did you mean {nearest}?"
    elif error["type"] == "model_type":
        problem = f"must hold the keys {', '.join(_section_at(keys).model_fields)}"
    elif error["type"] == "missing":
        problem = "is required"
    elif "Port could not" in error["msg"]:
        problem = "has a port that is not a number"
    else:
        problem = error["msg"].removeprefix("Value error, ").replace("Input should", "should")
    return f"{'.'.join(keys)}: {problem}" if keys else problem
