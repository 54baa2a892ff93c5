"""Which files a build renders, whether or not they then differ from those on disk."""

import errno
import os

import pytest

from tests.support.bulletins import at, segment, site, tex
from tests.support.machine import files_in
from tsunami_feed.site import writer

HEARTBEAT = {"status.json", "test/status.json", "checked.html", "es/checked.html", "fr/checked.html"}
EVENT_PAGE = "events/PAAQ/2026/02/03/quake/index.html"


@pytest.fixture
def rendered_by(station, monkeypatch):
    """Takes what `station.build` takes."""
    paths = set()
    write = writer._write_if_changed

    def note(path, *more):
        paths.add(path.removeprefix(f"{station.site}/"))
        return write(path, *more)

    def build(*bulletins, **options):
        paths.clear()
        station.build(*bulletins, **options)
        return set(paths)

    monkeypatch.setattr(writer, "_write_if_changed", note)
    return build


def test_a_list_is_rendered_only_when_what_it_shows_has_changed(station, rendered_by):
    station.build(now=at(-60))
    assert rendered_by(now=at(-30)) == HEARTBEAT

    by_a_warning = rendered_by(tex(sites=[site(predictedArrivalTime="2026-02-03T10:45:00Z")]), now=at(1))
    assert {"index.html", "regions/AK/index.html", "feeds/active.xml", EVENT_PAGE} <= by_a_warning
    assert not {"regions/ME/index.html", "feeds/country/MX.xml", "test/index.html"} & by_a_warning
    assert rendered_by(now=at(44)) == HEARTBEAT

    for minutes, words in ((45, "Was due"), (61, "Update overdue"), (24 * 60, "No cancellation was received")):
        assert words not in station.words("regions/AK/index.html")
        assert {"index.html", "regions/AK/index.html", EVENT_PAGE} <= rendered_by(now=at(minutes))
        assert words in station.words("regions/AK/index.html")
        assert rendered_by(now=at(minutes + 1)) == HEARTBEAT


@pytest.mark.parametrize("change", ["configuration", "template", "version"])
def test_a_new_look_renders_everything(station, rendered_by, monkeypatch, change):
    (station.folder / "own").mkdir()
    station.configure(templates="own")
    station.build(tex())
    if change == "configuration":
        station.configure(title="Coast watch")
    elif change == "template":
        (station.folder / "own/levels.html").write_text('{% extends "default/levels.html" %}')
    else:
        monkeypatch.setattr("tsunami_feed.site.theme.program_digest", lambda: "the next release")
    assert rendered_by() == set(files_in(station.site))


def test_a_list_that_was_altered_comes_back_though_its_size_is_right(station):
    station.build(tex())
    whole = files_in(station.site)
    station.file("regions/AK/index.html").write_bytes(whole["regions/AK/index.html"].replace(b"Warning", b"Nothing"))
    station.build()
    assert files_in(station.site) == whole


def test_a_doubt_that_came_and_went_around_a_failed_build_is_on_no_page(station, monkeypatch):
    station.build()
    station.deliver(tex(segment("Wrning")), name="broken.xml")
    replace = os.replace

    def replace_until_full(source, target):
        if str(target).endswith("regions/ME/index.html"):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", replace_until_full)
        station.build(expect=1)
    assert "may be missing an alert" in station.words("regions/AK/index.html")
    (station.inbox / "broken.xml").unlink()
    station.build()
    assert "No tsunami alerts in effect" in station.words("regions/AK/index.html")


def test_a_full_build_that_reads_ahead_still_mends_what_is_wrong(station, monkeypatch):
    monkeypatch.setattr("tsunami_feed.publishing.site_files.WORTH_READING_AHEAD", 1)
    station.build(tex())
    before = files_in(station.site)
    cap, text = (next(station.site.glob(f"events/PAAQ/**/{name}")) for name in ("PAAQCAP.xml", "WEAK51.txt"))
    cap.write_bytes(cap.read_bytes()[::-1])
    text.unlink()
    station.build(options=["--full"])
    assert files_in(station.site) == before
