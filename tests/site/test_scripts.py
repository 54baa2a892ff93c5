"""The modules are joined into one scope, by a few lines that know only the forms checked here."""

import re
import subprocess
from collections import Counter

import pytest

from tests.support.bulletins import tex
from tests.support.coasts import COUNTY
from tests.support.machine import CHECKOUT, program
from tsunami_feed import urls
from tsunami_feed.site.theme.assets import SCRIPTS
from tsunami_feed.site.theme.scripts import IMPORT, joined_script, modules_of
from tsunami_feed.wording import TEMPLATES

SOURCES = {path.relative_to(TEMPLATES).as_posix(): path.read_text() for path in TEMPLATES.rglob("*.js")}
DECLARED = re.compile(r"^(?:export )?(?:async )?(?:const|let|function) (\w+|\{[^}]*\}|\[[^]]*\])", re.MULTILINE)


@pytest.mark.parametrize("script", SCRIPTS)
def test_modules_can_share_a_scope(script):
    modules = [SOURCES[name] for name in modules_of(f"assets/{script}", SOURCES)]
    declared = (each for source in modules for each in DECLARED.findall(source))
    names = Counter(name for each in declared for name in re.findall(r"\w+", each))
    assert names and [name for name, count in names.items() if count > 1] == []
    assert not any(" as " in line for source in modules for line in re.findall(r"^import .*", source, re.MULTILINE))
    assert not re.search(r"^(import|export|default)\b", joined_script(f"assets/{script}", SOURCES), re.MULTILINE)


def test_every_module_is_used():
    assert {name for script in SCRIPTS for name in modules_of(f"assets/{script}", SOURCES)} == set(SOURCES)
    assert all(IMPORT.search(SOURCES[f"assets/{script}"]) for script in ("live.js", "place.js"))


@pytest.mark.parametrize("name", ["live.js", "place.js"])
def test_an_operators_script_is_published_as_it_is(station, name):
    script = "// Ours.\n(() => console.log('export this'))();\n"
    (station.folder / "own/assets").mkdir(parents=True)
    (station.folder / "own/assets" / name).write_text(script)
    station.configure(templates="own")
    station.build(tex())
    assert station.file(f"assets/{name}").read_text() == script
    assert station.page("index.html").xpath(f'//script[starts-with(@src, "assets/{name}")]')


@pytest.mark.parametrize(
    ("module", "script", "name"),
    [
        ("place/position.js", "place.js", "located"),
        ("place/close-up.js", "place.js", "showCloseUp"),
        ("place/evacuation.js", "place.js", "drawCloseUp"),
        ("place/form.js", "place.js", "showOnce"),
        ("place/geometry.js", "place.js", "isWithin"),
        ("place/settings.js", "place.js", "evacuation"),
        ("place/spelling.js", "place.js", "soundsLike"),
        ("place/words.js", "place.js", "nameOf"),
        ("shared/times.js", "place.js", "written"),
        ("worker/copies.js", "service-worker.js", "keepLargeFiles"),
    ],
)
def test_a_module_that_no_longer_fits_gives_way_to_the_built_in_script(station, module, script, name):
    copy = subprocess.run(
        [program("git"), "show", f"9ff3752:templates/assets/{module}"], cwd=CHECKOUT, capture_output=True
    )
    if copy.returncode:
        pytest.skip("this checkout's history lacks 9ff3752")
    own = station.folder / "own/assets" / module
    own.parent.mkdir(parents=True)
    own.write_bytes(copy.stdout)
    station.configure(templates="own")
    errors = station.build(tex()).stderr.splitlines()
    assert any(f"{script} do not fit" in each and f"`{name}`" in each for each in errors)
    published = station.file(script if script == urls.SERVICE_WORKER else urls.asset(script))
    assert published.read_text() == joined_script(f"assets/{script}", SOURCES)
    assert "Tsunami Warning" in station.words("index.html")


def test_a_changed_module_that_fits_is_published(station):
    own = station.folder / "own/assets/place/position.js"
    own.parent.mkdir(parents=True)
    own.write_text(SOURCES["assets/place/position.js"] + 'console.log("ours");\n')
    station.configure(templates="own", coast=COUNTY)
    assert "do not fit" not in station.build(tex()).stderr
    assert 'console.log("ours");' in station.file("assets/place.js").read_text()
