"""What the program loads, and when."""

import shutil
import subprocess
import sys
from importlib import import_module

import pytest

from tests.support.bulletins import at, tex
from tests.support.machine import CHECKOUT
from tests.support.station import run
from tests.support.texts import zoned_text

PACKAGE = CHECKOUT / "generator/tsunami_feed"
SLOW = {"asyncio", "babel", "cryptography", "feedgen", "httpx", "lxml", "rich", "shapely", "signxml", "watchdog"}
A_BUILD = """
import sys
from tsunami_feed.cli import main
try:
    main(sys.argv[1:])
finally:
    print(*sys.modules, file=sys.stderr)
"""
NAMING_ITS_TABLES = """
import sys
from tsunami_feed.geo import packed
unpack = packed.packed_bytes
packed.packed_bytes = lambda name: print(f"table:{name}", file=sys.stderr) or unpack(name)
"""
A_FIRST_WARNING = """
import sys
from pathlib import Path
from tsunami_feed.config import load_config
from tsunami_feed.inbox import Arrival
from tsunami_feed.model import Clock
from tsunami_feed.publishing import open_publisher
with open_publisher(load_config(Path(sys.argv[1])), Clock(), for_ever=True) as publisher:
    publisher.site.warm_up()
    publisher.prepare_the_site()
    before = set(sys.modules)
    publisher.pipeline.publish([Arrival(name, Path(name).read_bytes(), 0) for name in sys.argv[2:]])
    publisher.pipeline.announce()
    print(*set(sys.modules) - before, file=sys.stderr)
"""


def loaded_by(script, *arguments):
    ended = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=True)
    return {name.partition(".")[0] for name in ended.stderr.split()}


def test_a_build_with_nothing_new_loads_no_slow_library(station):
    station.build(tex())
    loaded = loaded_by(A_BUILD, "build", "-c", station.config, "--now", at(46).isoformat())
    assert "jinja2" in loaded and not loaded & SLOW


def test_a_copied_installation_does_not_read_the_originals_inbox(station, tmp_path):
    station.build(tex())
    copy = shutil.copytree(station.folder, tmp_path / "copy")
    station.deliver(tex(number=2), name="0001TEX.xml")
    assert "PAAQ-2-quake" not in run("build", "-c", copy / "config.yaml", "--now", at(46).isoformat()).output


def test_a_build_with_nothing_new_unpacks_no_outline_during_a_warning(station):
    station.build(tex())
    used = loaded_by(NAMING_ITS_TABLES + A_BUILD, "build", "-c", station.config, "--now", at(46).isoformat())
    assert "table:zones" in used and "table:zone-outlines" not in used


def test_a_running_publisher_has_loaded_all_that_its_first_warning_needs(station, tmp_path):
    station.build()
    (tmp_path / "one.xml").write_bytes(tex())
    (tmp_path / "one.txt").write_bytes(zoned_text(number=2))
    loaded = loaded_by(A_FIRST_WARNING, station.config, tmp_path / "one.xml", tmp_path / "one.txt")
    assert len(station.identifiers()) == 2 and not loaded & {*SLOW, "tsunami_feed"}


@pytest.mark.parametrize("stub", sorted(PACKAGE.rglob("__init__.pyi")), ids=lambda path: path.parent.name)
def test_every_name_of_a_package_can_be_loaded(stub):
    package = import_module(".".join(stub.parent.relative_to(PACKAGE.parent).parts))
    assert package.__all__ and all(getattr(package, name) is not None for name in package.__all__)
