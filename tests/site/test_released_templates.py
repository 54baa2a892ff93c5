"""An operator may have copied any template of a release, and changed a word in it."""

import io
import subprocess
import tarfile
from pathlib import Path

import pytest

from tests.support.bulletins import segment, statement, tex, threat
from tests.support.machine import program

RELEASE = "fd2b432"


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    archive = subprocess.run(
        [program("git"), "archive", RELEASE, "templates"], cwd=Path(__file__).parents[2], capture_output=True
    )
    if archive.returncode:
        pytest.skip(f"this checkout's history lacks {RELEASE}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return {path.name: path.read_text() for path in (folder / "templates").glob("*.html")}


@pytest.mark.parametrize("which", ["all", "pages", "parts"])
def test_they_still_render(station, released, which):
    shared = {"parts.html", "base.html", "urgent.html"}
    names = {"all": released.keys(), "pages": released.keys() - shared, "parts": shared}[which]
    (station.folder / "own").mkdir()
    for name in names:
        (station.folder / "own" / name).write_text(released[name].replace("Subscribe", "Follow us"))
    station.configure(templates="own")
    assert "failed" not in station.build(tex(statement(), event="small")).stderr
    result = station.build(tex(), tex(segment("Advisory"), number=2), tex(threat("JAPAN"), product="WEPA40"))
    assert "failed" not in result.stderr
    assert "Tsunami Advisory" in station.words("index.html")
    assert ("Follow us" in station.words("index.html")) == ("home.html" in names)
