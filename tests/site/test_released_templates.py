"""An operator may have copied any template of a release, and changed a word in it."""

import io
import subprocess
import tarfile
from pathlib import Path

import pytest

from tests.support.bulletins import segment, statement, tex, threat
from tests.support.coasts import AUTHORITY, COUNTY
from tests.support.machine import program


@pytest.fixture(scope="module", params=["fd2b432", "9ff3752"])
def released(request):
    release = request.param
    archive = subprocess.run(
        [program("git"), "archive", release, "templates"], cwd=Path(__file__).parents[2], capture_output=True
    )
    if archive.returncode:
        pytest.skip(f"this checkout's history lacks {release}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        pages = [each for each in files if Path(each.name).match("templates/*.html")]
        return {Path(each.name).name: files.extractfile(each).read().decode() for each in pages}


@pytest.mark.parametrize("which", ["all", "pages", "parts"])
def test_they_still_render(station, released, which):
    shared = {"parts.html", "base.html", "urgent.html"}
    pages = released.keys() - shared - {"first_screen.html", "lists.html", "notices.html"}
    names = {"all": released.keys(), "pages": pages, "parts": shared}[which]
    (station.folder / "own").mkdir()
    for name in names:
        (station.folder / "own" / name).write_text(released[name].replace("Subscribe", "Follow us"))
    station.configure(templates="own", **{"coast": COUNTY} if "coast.html" in names else {})
    assert "failed" not in station.build(tex(statement(), event="small")).stderr
    result = station.build(tex(), tex(segment("Advisory"), number=2), tex(threat("JAPAN"), product="WEPA40"))
    assert "failed" not in result.stderr
    words = station.words("coasts/index.html" if "coast.html" in names else "index.html")
    assert "Tsunami Advisory" in words
    assert ("Follow us" in words) == ("home.html" in names)


def test_a_copied_banner_still_shows_a_warning(station, released):
    (station.folder / "own").mkdir()
    for name in released.keys() & {"banner.html"}:
        (station.folder / "own" / name).write_text(released[name])
    station.configure(templates="own", coast=COUNTY)
    assert "failed" not in station.build(tex(segment(zones="ORZ022"))).stderr
    assert station.words("banner.html").startswith("Example County: Tsunami Warning")


def test_none_can_hide_the_word_of_an_authority(station, released):
    (station.folder / "own").mkdir()
    for name, source in released.items():
        (station.folder / "own" / name).write_text(source)
    station.configure(templates="own", coast=COUNTY, authority=AUTHORITY)
    result = station.run("alert", "warning", "Go up.", "--yes")
    assert "does not show the heading" in result.stderr
    for page in ("index.html", "banner.html", "regions/OR/index.html", "coasts/index.html"):
        assert "Tsunami Warning from Example Office" in station.words(page)
