import os
import re
import subprocess
from contextlib import contextmanager
from dataclasses import replace
from itertools import groupby

import httpx
import pytest

from tests.support.bulletins import at, just_now, segment, tex
from tests.support.coasts import AUTHORITY, TONGA
from tests.support.machine import eventually, files_in
from tests.support.messages import parsed
from tests.support.people import phone
from tests.support.station import COMMAND, web_server
from tests.support.values import Held
from tsunami_feed import geo
from tsunami_feed.config import load_config
from tsunami_feed.publishing import cues_for, running_drill
from tsunami_feed.rules.coast import State


@contextmanager
def drilling(folder, *options):
    log = folder / "drill.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            [*COMMAND, "drill", "--port", "0", *options], stdout=output, stderr=output, cwd=folder
        )
    try:
        yield eventually(lambda: re.search(r"http://127.0.0.1:\d+/", log.read_text()))[0], log.read_text
    finally:
        process.terminate()
        process.wait(60)
    assert "Traceback" not in log.read_text()


@pytest.mark.slow
def test_a_drill_tells_people_as_an_exercise_and_touches_nothing_live(station):
    played = station.folder / "played"
    played.mkdir()
    for number, level in enumerate(["Warning", "Cancellation"], start=1):
        (played / f"{number}.xml").write_bytes(tex(segment(level), number=number, issued=at(30 * number)))
    asked = []
    with phone() as duty, web_server(lambda request: asked.append(request.path) or (200, {}, b"")) as live:
        coast = {"name": "Kodiak", "covers": ["AK"]}
        station.configure(coast=coast, notify=[duty.url], ping_url=live, webhooks=[live], sources=[live], deploy=["up"])
        with drilling(station.folder, "played", "--speed", "600", "--notify") as (url, log):
            eventually(lambda: len(duty.messages) == 2)
            assert "exercise" in httpx.get(url).text.lower()
    assert duty.titles() == ["EXERCISE: Tsunami Warning for Kodiak", "EXERCISE: Tsunami Warning cancelled for Kodiak"]
    assert "the next is due in" in log()
    assert asked == []
    assert not any((station.folder / name).exists() for name in ("state", "site", "up"))


@pytest.mark.slow
def test_the_examples_play_with_no_folder_and_nobody_is_told_unasked(station):
    with phone() as duty:
        station.configure(notify=[duty.url])
        with drilling(station.folder, "--speed", "100000") as (url, log):
            eventually(lambda: "the last bulletin" in log())
            eventually(lambda: "drill3" in httpx.get(f"{url}feeds/all.xml").text)
    assert duty.messages == []


@pytest.mark.parametrize(
    "covers",
    [[code] for code in geo.COASTS] + [["ORZ022"], ["ORC015"], ["HIC003"], ["PRC127"], ["country/VG", "VI"]],
    ids="+".join,
)
def test_the_built_in_drill_reaches_any_coast_and_then_ends(covers):
    coast = geo.coast_covering(*covers, name="Our coast")
    held = Held()
    states = []
    for _, cues in groupby(cues_for(coast), lambda cue: cue.bulletin.number):
        for cue in cues:
            assert cue.bulletin.test_signs and not cue.bulletin.warnings
            held.admit(replace(cue.bulletin, test_signs=()))
        states.append(held.answer(coast).state)
    assert states == [State.ALERT, State.ALERT, State.ENDED]


@pytest.mark.slow
def test_an_office_rehearses_its_own_part_and_no_word_of_it_is_live(station):
    station.configure(coast=TONGA, authority=AUTHORITY)
    station.build(now=just_now())
    with drilling(station.folder) as (url, _):
        eventually(lambda: "Tsunami Threat" in httpx.get(url).text)
        live = files_in(station.site)
        for command in (["alert", "warning", "Go up."], ["all-clear", "Go home."]):
            unsaid = station.run(*command, "--yes")
            assert (unsaid.exit_code, "Give --drill for the drill, or --live" in unsaid.stderr) == (2, True)
            rehearsed = station.run(*command, "--yes", "--drill")
            assert rehearsed.stdout.startswith(f"EXERCISE: this goes to {url}") and command[-1] in httpx.get(url).text
            (entry,) = parsed(httpx.get(f"{url}feeds/authority.xml").content).findall("entry")
            assert parsed(httpx.get(entry.findtext("id")).content).findtext("status") == "Exercise"
        assert station.run("notice", "Rehearsed.", "--drill").exit_code == 0 and "Rehearsed." in httpx.get(url).text
        assert files_in(station.site) == live

        assert "THIS GOES TO THE LIVE SITE" in station.run("notice", "In earnest.").stderr
        assert station.run("alert", "watch", "Be ready.", "--yes", "--live").stdout.startswith("LIVE")
        assert "In earnest." in station.words("index.html") and "Be ready." in station.words("index.html")
        assert "In earnest." not in httpx.get(url).text
    assert station.run("alert", "watch", "Be ready.", "--yes", "--drill").exit_code == 2


@pytest.mark.slow
def test_a_killed_drill_is_not_taken_for_a_running_one(station):
    station.configure(coast=TONGA, authority=AUTHORITY)
    environment = os.environ | {"TMPDIR": str(station.folder)}
    with subprocess.Popen([*COMMAND, "drill", "--port", "0"], cwd=station.folder, env=environment) as process:
        try:
            eventually(lambda: running_drill(load_config(station.config)))
        finally:
            process.kill()
    assert station.run("alert", "watch", "Be ready.", "--yes").stdout.startswith("LIVE")
