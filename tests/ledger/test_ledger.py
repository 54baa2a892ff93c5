import gzip
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.support.bulletins import at, segment, tex
from tests.support.coasts import AUTHORITY, CURRY
from tests.support.machine import files_in
from tests.support.messages import referred_to
from tests.support.texts import WARNED_IN_WORDS, worded_text
from tsunami_feed.ledger import schema


def ledger_of(station):
    return station.folder / "state/ledger.sqlite3"


def stored_messages(station):
    with closing(sqlite3.connect(ledger_of(station))) as database:
        return {data for (data,) in database.execute("SELECT data FROM documents WHERE name = 'cap'")}


def make_newer(path):
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 99")


def overwrite_middle(path):
    data = path.read_bytes()
    path.write_bytes(data[:20_000] + b"\xff" * 60_000 + data[80_000:])


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (make_newer, "from a newer tsunami-feed"),
        (overwrite_middle, "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:30_000]), "damaged"),
        (lambda path: path.write_bytes(b""), "damaged"),
        (lambda path: path.write_bytes(b"not a database " * 100), "damaged"),
    ],
    ids=["newer", "overwritten", "cut", "empty", "text"],
)
def test_a_ledger_that_cannot_be_used_is_left_untouched(station, harm, message):
    station.build(tex())
    harm(ledger_of(station))
    before = ledger_of(station).read_bytes(), files_in(station.site)
    assert message in station.build(tex(number=2), expect=2).stderr
    assert station.run("status").exit_code == 2
    assert (ledger_of(station).read_bytes(), files_in(station.site)) == before


def test_a_ledger_keeps_its_mode(station):
    station.build()
    station.configure(mode="exercise")
    assert "the ledger is in live mode" in station.build(expect=2).stderr


def test_a_new_migration_runs_once(station, monkeypatch):
    station.build(tex())
    monkeypatch.setattr("tsunami_feed.ledger.database.MIGRATIONS", [*schema.MIGRATIONS, "CREATE TABLE later (x)"])
    station.build()
    station.build()
    with closing(sqlite3.connect(ledger_of(station))) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (len(schema.MIGRATIONS) + 1,)
    assert station.identifiers() == ["PAAQ-1-quake"]


def test_a_format_1_ledger_opens_whole(station):
    """The fixture is a backup made by release 1.0. It is never made again."""
    restore(station, "format-1.sqlite3.gz")
    station.build(now=at(40))
    assert station.json("status.json")["level"] == "Warning"
    assert "Seward, Alaska" in station.words("events/PAAQ/2026/02/03/quake/2/WEAK51/index.html")
    assert station.json("events/PAAQ/2026/02/03/quake/1/WEAK51/PAAQ.json")["bulletinNr"] == "1"
    assert station.identifiers("test/feeds/all.xml") == ["PAAQ-1-trial"]
    assert station.entries("feeds/all.xml")[0].findtext("id") == "urn:uuid:37be6e02-934d-577a-a361-4d33d1039b79"
    station.build(tex(segment("Cancellation"), number=3))
    assert referred_to(station.messages()[0]) == ["PAAQ-1-quake", "PAAQ-2-quake"]


def test_a_format_2_ledger_opens_whole(station):
    """The fixture is a backup made by release 1.1. It is never made again."""
    restore(station, "format-2.sqlite3.gz")
    signed = stored_messages(station)
    station.build(now=at(40))
    assert {path.read_bytes() for path in station.site.glob("**/events/*/2026/**/*CAP.xml")} == signed
    assert "Kodiak Island" in station.words("regions/AK/index.html")  # carried from bulletin 1
    assert station.json("status.json")["level"] == "Warning"
    assert station.identifiers("feeds/country/MX.xml") == ["PHEB-1-abroad"]
    assert station.identifiers("test/feeds/all.xml") == ["PAAQ-1-trial"]
    assert "Seward, Alaska" in station.file("places/points.json").read_text()
    assert station.page("events/PAAQ/2026/02/03/quake/index.html").xpath("//a[contains(@href, '/abroad/')]")
    station.build(tex(segment("Cancellation"), number=3), now=at(65))
    assert referred_to(station.messages()[0]) == ["PAAQ-1-quake", "PAAQ-2-quake"]


def restore(station, name):
    ledger_of(station).parent.mkdir()
    ledger_of(station).write_bytes(gzip.decompress(Path(__file__).with_name(name).read_bytes()))


def test_old_messages_keep_their_bytes_and_are_judged_by_todays_rules(station):
    """Release 1.0 published these, and held that only the test was in effect."""
    restore(station, "format-1-misread.sqlite3.gz")
    signed = stored_messages(station)
    station.build()
    assert {path.read_bytes() for path in station.site.glob("events/PAAQ/**/PAAQCAP.xml")} == signed
    levels = {alert["event"]: alert["level"] for alert in station.json("status.json")["alerts"]}
    assert levels == {"partial": "Warning", "coded": "Advisory", "prose": "Watch"}
    assert "TEST: Tsunami Warning: Kodiak Island" in station.titles("feeds/all.xml")


def test_an_upgrade_publishes_nothing_for_a_text_that_lay_beside_its_tex(station):
    restore(station, "format-2.sqlite3.gz")
    signed = stored_messages(station)
    station.build(worded_text(WARNED_IN_WORDS), worded_text(WARNED_IN_WORDS, number=2), now=at(40))
    assert stored_messages(station) == signed


def test_alerts_in_effect_at_an_upgrade_get_their_area_messages(station):
    restore(station, "format-2.sqlite3.gz")
    for _ in range(2):
        station.build(now=at(40))
        severities = [each.findtext("info/severity") for each in station.messages("feeds/areas.xml")]
        assert severities[0] == "Extreme" and len(severities) == len(station.json("feeds/active.geojson")["features"])
    held = station.identifiers("feeds/areas.xml")
    station.build(tex(segment("Cancellation", None, None), number=3), now=at(65))
    assert {name for name in held if name.startswith("PAAQ")} == set(
        referred_to(station.messages("feeds/areas.xml")[-1])
    )


def test_a_format_3_ledger_opens_whole(station):
    """The fixture is a backup made by release 1.2. It is never made again."""
    restore(station, "format-3.sqlite3.gz")
    signed = stored_messages(station)
    station.build(now=at(55))
    assert {path.read_bytes() for path in station.site.glob("**/events/*/2026/**/*CAP.xml")} == signed
    assert "Sent by mistake" in station.words("index.html")
    (warning,) = station.identifiers("feeds/areas.xml")
    assert "-restated-area-" in warning
    station.build(tex(segment("Cancellation"), number=3), now=at(65))
    assert warning in referred_to(station.messages("feeds/areas.xml")[0])


def test_an_upgrade_in_the_middle_of_an_event_rings_no_phone_again(station):
    """Release 1.2 made the fixture from a warning with zones and its twin in words, which it could not place."""
    restore(station, "format-3-mid-event.sqlite3.gz")
    station.build(now=at(20))
    before = files_in(station.site)
    words = "Tsunami Warning in Effect for;\n\n * The coast from Kennedy Entrance, Alaska to Chignik Bay, Alaska"
    station.build(worded_text(words), worded_text(words, number=2), now=at(31))
    new = {path: data for path, data in files_in(station.site).items() if path not in before}
    assert [b"WEAHandling" in data for path, data in new.items() if "ipaws" in path] == [False]
    assert not [path for path in new if "/1/" in path]
    assert set(station.identifiers()) > {"PAAQ-1-ntwc202602030955", "PAAQ-1-ntwc202602030955-WEAK51"}


def test_an_upgrade_joins_an_earthquake_and_finds_a_time_in_what_is_held(station):
    """Format 4 made the fixture from a text without an epicentre, and a statement by the other centre."""
    restore(station, "format-4-texts.sqlite3.gz")
    signed = stored_messages(station)
    station.build(now=at(10))
    assert len(station.page("archive/2026/02/index.html").xpath("//main//li")) == 1
    assert station.json("status.json")["alerts"][0]["earliest_arrival"] == "2026-02-03T10:30:00Z"
    assert stored_messages(station) == signed


def test_a_format_4_ledger_opens_whole(station):
    """The fixture is a backup made by release 1.3. It is never made again."""
    restore(station, "format-4.sqlite3.gz")
    signed = stored_messages(station)
    station.build(now=at(55))
    assert {path.read_bytes() for path in station.site.glob("**/events/*/2026/**/*CAP.xml")} == signed
    areas = [area for alert in station.json("status.json")["alerts"] for area in alert["areas"]]
    assert {area["level"] for area in areas if "AKZ771" in area["zones"]} == {"Warning"}
    station.build(tex(segment("Cancellation", None, None), number=3), now=at(65))
    assert [alert["level"] for alert in station.json("status.json")["alerts"]] == ["Threat"]


def test_a_format_5_ledger_opens_whole(station):
    """The fixture is a backup of a TEX, its text, and a cut correction. It is never made again."""
    restore(station, "format-5.sqlite3.gz")
    signed = stored_messages(station)
    station.build(now=at(10))
    assert {path.read_bytes() for path in station.site.glob("events/*/2026/**/*CAP.xml")} == signed
    words = station.words("regions/AK/index.html")
    assert "1:35 am AKST" in words and "Seward" in words and "6 hours" in words
    station.build(tex(segment("Cancellation"), number=2, product="WEPA41"), now=at(35))
    assert station.json("status.json")["alerts"] == []


def test_a_format_6_ledger_opens_whole(station):
    """The fixture is a backup of an authority's day, with two notices. It is never made again."""
    restore(station, "format-6.sqlite3.gz")
    with closing(sqlite3.connect(ledger_of(station))) as database:
        signed = {cap for (cap,) in database.execute("SELECT cap FROM authority_messages WHERE channel = 'command'")}
    station.configure(coast=CURRY, authority=AUTHORITY)
    station.build(now=at(50))
    assert len(signed) == 2 and set(files_in(station.site / "authority").values()) == signed
    said = station.json("status.json")["authority"]
    assert [(each["level"], each["covers"]) for each in said["alerts"]] == [
        ("Warning", ["ORZ021"]),
        ("Advisory", ["ORZ021"]),
    ]
    assert [each["covers"] for each in said["all_clears"]] == [["ORZ022"]]
    assert "Salga ya." in station.words("es/index.html") and "The school is open." in station.words("banner.html")
    assert "An old notice." in station.words("index.html") and "An old notice." not in station.words("banner.html")
