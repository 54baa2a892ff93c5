import re
import subprocess
from contextlib import contextmanager

import httpx
import pytest

from tests.support.bulletins import at, segment, tex
from tests.support.machine import eventually
from tests.support.people import phone
from tests.support.station import COMMAND, web_server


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
