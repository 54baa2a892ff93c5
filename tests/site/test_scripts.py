"""The modules are joined into one scope, by a few lines that know only the forms checked here."""

import re
from collections import Counter

import pytest

from tests.support.bulletins import tex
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
