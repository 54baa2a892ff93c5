from tests.support.bulletins import statement, tex
from tests.support.coasts import COUNTY, zones_file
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
    station.configure(coast=COUNTY | {"evacuation_zones": "zones.geojson"})
    monkeypatch.setattr(outputs.Kind, "render", checked)
    assert not station.build(tex(), *(tex(statement(), event=f"e{n}") for n in range(25))).stderr
    assert written == {kind.renderer for kind in outputs.KINDS} and all(map(outputs.kind_of, files_in(station.site)))
