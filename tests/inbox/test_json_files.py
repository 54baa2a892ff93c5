import shutil

import pytest

from tests.support.bulletins import at, segment, tex
from tests.support.centre_site import area, folder_of, gov_json, gov_text, point
from tests.support.machine import eventually
from tests.support.station import Station, run

FOLDER = "events/PAAQ/2026/02/03/quake/1/WEAK51"
TEST_TEXT = gov_text(name="TEST...Tsunami Message")


def put(station, path, data):
    file = station.inbox / path.lstrip("/")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)
    return file


def test_json_without_text_is_published_as_derived_and_says_so(station):
    sites = [point("Bandon", lat=43.12, lon=-124.41), point("Westport", lat=46.9, lon=-124.1)]
    put(station, "a.json", gov_json([area(zones="ORZ021-WAZ201")], observations=sites))
    for name, data in {"valuesTEX.json": b'{"a": 1}', "empty.json": b"", "cut.json": b"[1,", "notes.txt": b"x"}.items():
        put(station, name, data)
    assert "a.json: its text is missing" in station.build().stderr
    assert "<derivedFrom>JSON<" in station.file(f"{FOLDER}/PAAQTEX.xml").read_text()
    assert "full text of this bulletin was not available" in station.words(f"{FOLDER}/index.html")
    oregon = station.words("regions/OR/index.html")
    assert "Bandon" in oregon and "Westport" not in oregon


def test_a_downloaded_events_folder(station):
    put(station, folder_of() + "PAAQ.json", gov_json())
    put(station, folder_of() + "PAAQTEX.xml", tex())
    put(station, folder_of() + "PAAQCAP.xml", b"<alert/>")
    put(station, folder_of("trial") + "PAAQ.json", gov_json(event="trial"))
    put(station, folder_of("trial") + "WEAK51.txt", TEST_TEXT)
    put(station, "events/json/PAAQWEAK51.json", gov_json(event="trial"))
    assert not station.build().stderr
    assert (station.identifiers(), station.identifiers("test/feeds/all.xml")) == (["PAAQ-1-quake"], ["PAAQ-1-trial"])
    assert station.file(f"{FOLDER}/PAAQTEX.xml").read_bytes() == tex()
    converted = run("convert", station.inbox / "events/json/PAAQWEAK51.json")
    assert "<status>Test<" in converted.stdout


def test_another_bulletins_tex_hides_no_json(station):
    put(station, "PAAQ.json", gov_json(number=2))
    put(station, "PAAQTEX.xml", tex())
    station.build()
    assert station.identifiers() == ["PAAQ-2-quake", "PAAQ-1-quake"]


@pytest.mark.parametrize("order", ["jt", "tj", "bjt", "tb", "jb"])
def test_one_bulletin_in_several_forms_is_no_correction(station, order):
    forms = {"t": {"a.xml": tex()}, "j": {"a.json": gov_json(), "a.txt": gov_text()}, "b": {"a.json": gov_json()}}
    for form in order:
        for name, data in forms[form].items():
            put(station, f"{form}/{name}", data)
        station.build()
    gains_its_text = order == "bjt"
    assert station.identifiers() == ["PAAQ-1-quake-r2" if gains_its_text else "PAAQ-1-quake"]
    assert "corrected" not in station.entries("feeds/all.xml")[0].findtext("summary")


def test_a_real_correction_in_another_form_is_one(station):
    put(station, "a/a.json", gov_json([area("Watch")]))
    station.build()
    station.build(tex(segment("Advisory")))
    put(station, "b/b.json", gov_json(issued=at(5)))
    station.build()
    assert station.identifiers("feeds/active.xml") == ["PAAQ-1-quake-r3"]


def test_json_never_makes_a_known_test_real(station):
    station.build(tex(testMessage="true"))
    put(station, "later/a.json", gov_json())
    station.build()
    assert station.identifiers() == []


@pytest.mark.slow
def test_watch_waits_for_the_text_but_not_for_ever(station):
    with station.watching():
        put(station, folder_of("trial") + "PAAQ.json", gov_json(event="trial"))
        station.deliver(tex(event="marker"))
        eventually(station.identifiers)
        put(station, folder_of("trial") + "WEAK51.txt", TEST_TEXT)
        put(station, "alone.json", gov_json())
        eventually(lambda: "PAAQ-1-quake" in station.identifiers())
    assert station.identifiers("test/feeds/all.xml") == ["PAAQ-1-trial"] and len(station.identifiers()) == 2


def test_an_exercises_json_stays_unreal_when_copied(station, tmp_path, keys):
    drill = Station(tmp_path / "drill", keys, mode="exercise")
    drill.build(tex())
    shutil.copy(drill.file(f"{FOLDER}/PAAQ.json"), station.inbox)
    station.build()
    assert (station.identifiers(), len(station.identifiers("test/feeds/all.xml"))) == ([], 1)
