from tests.support.bulletins import at, statement, tex
from tests.support.coasts import AUTHORITY, COUNTY, zones_file
from tests.support.machine import files_in
from tsunami_feed.site import outputs


def test_each_kind_writes_only_the_paths_that_it_declares(station, monkeypatch):
    written = set()

    render = outputs.Kind.render

    def checked(kind, view, key):
        for output in render(kind, view, key):
            assert outputs.kind_of(output.path).paths == kind.paths, output.path
            written.add(kind.renderer)
            yield output

    (station.folder / "zones.geojson").write_text(zones_file())
    station.configure(coast=COUNTY | {"evacuation_zones": "zones.geojson"}, authority=AUTHORITY, deploy="public")
    monkeypatch.setattr(outputs.Kind, "render", checked)
    assert not station.build(tex(), *(tex(statement(), event=f"e{n}") for n in range(25))).stderr
    assert station.run("alert", "watch", "Be ready.", "--yes", "--now", at(46).isoformat()).exit_code == 0
    station.build(now=at(47), options=["--full"])
    assert written == {kind.renderer for kind in outputs.KINDS} and all(map(outputs.kind_of, files_in(station.site)))
