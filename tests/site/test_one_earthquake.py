import ast
import re
from datetime import UTC, datetime

import pytest

from tests.support.bulletins import OAHU, at, segment, statement, tex, threat
from tests.support.machine import SHARED, needs_shared

TIME = "2026-02-03T09:55:00Z"
FIRST = "events/PAAQ/2026/02/03/quake/index.html"
SECOND = "events/PHEB/2026/02/03/other/index.html"


def listed(station):
    rows = (station.page(path).xpath("//ul[@class='list']/li") for path in ("archive/2026/02/index.html", "index.html"))
    return list(map(len, rows))


@pytest.mark.parametrize(
    ("origin", "issued", "product", "stories"),
    [
        (("2026-02-03T09:55:24Z", 56.4, -149.5), 3, "WEHW42", 1),
        (("2026-02-02T09:55:00Z", 56.1, -149.9), 3, "WEHW42", 1),  # the date is a day wrong
        (("2026-02-02T09:55:00Z", 56.1, -149.9), -1440, "WEHW42", 2),  # and here it is right
        (("2026-02-03T10:25:00Z", 56.1, -149.9), 33, "WEHW42", 2),  # an aftershock
        ((TIME, 19.2, -155.4), 3, "WEHW42", 2),
        ((TIME, 56.1, -149.9), 3, "WEAK53", 2),  # a product tells of each earthquake once
    ],
)
def test_lists_show_an_earthquake_once(station, origin, issued, product, stories):
    station.build(tex(statement(), product="WEAK53"))
    station.build(tex(statement(), event="other", product=product, origin=origin, issued=at(issued)))
    assert listed(station) == [stories, stories]


def test_event_pages_link_to_each_other_and_follow_each_others_alerts(station):
    station.build(tex(statement(), product="WEAK53"))
    station.build(tex(segment("Advisory", OAHU, "Oahu"), event="other", product="WEHW40"))
    for here, there in ((FIRST, SECOND), (f"fr/{SECOND}", f"fr/{FIRST}")):
        assert any(
            link.endswith(there) for link in station.page(here).xpath("//ul[contains(@class,'siblings')]//@href")
        )
    assert "Tsunami Advisory Oahu" in station.words(FIRST) and "Information for Alaska" in station.words(SECOND)
    station.build(now=at(25 * 60))
    assert "In effect now" not in station.words(FIRST)
    assert "No se recibió ninguna cancelación" in station.words(f"es/{FIRST}")


def test_alerts_are_never_merged(station):
    station.build(tex(), tex(segment("Cancellation"), event="other", product="WEPA41", issued=at(10)))
    station.build(tex(threat("FIJI"), event="third", product="WEPA40"))
    assert listed(station) == [1, 1]
    assert [alert["level"] for alert in station.json("status.json")["alerts"]] == ["Warning", "Threat"]
    assert all(message.find("references") is None for message in station.messages())


@pytest.mark.parametrize("order", [1, -1], ids=["Spanish last", "Spanish first"])
def test_an_earthquake_is_named_in_the_readers_language_or_in_english(station, order):
    spanish = tex(segment(area="Isla Kodiak"), product="WEAK61").replace(b"miles SE of", b"millas al SE de")
    for bulletin in [tex(), spanish][::order]:
        station.build(bulletin)
    for path in (FIRST, f"fr/{FIRST}", "index.html", "fr/index.html", "archive/2026/02/index.html"):
        assert "miles SE of" in station.words(path) and "millas al SE de" not in station.words(path)
    assert "millas al SE de" in station.words(f"es/{FIRST}") and "miles SE of" not in station.words(f"es/{FIRST}")


@needs_shared
def test_the_recorded_list_has_one_bonin_earthquake_and_two_in_panama(station):
    recorded = (SHARED / "samples/recorded/previous.js").read_text()
    for row in ast.literal_eval(recorded[recorded.index("[") : recorded.rindex("]") + 1]):
        if re.search("bonin|panama", row["quakeLocation"], re.IGNORECASE):
            began, issued = (row[key].replace(" ", "T").replace(".0", "Z") for key in ("originTime", "issueTime"))
            facts = {"event": row["URL"].split("/")[-2], "number": row["bulletinNumber"], "issued": issued}
            facts |= {"product": row["WMOID"], "centre": row["TWCID"], "origin": (began, row["lat"], row["lon"])}
            station.deliver(tex(statement(), **facts).replace(b"170 miles SE of Kodiak", row["quakeLocation"].encode()))
    station.build(now=datetime(2026, 12, 1, tzinfo=UTC))
    months = " ".join(station.words(str(path.relative_to(station.site))) for path in station.site.glob("archive/*/*/*"))
    assert (len(list(station.inbox.iterdir())), months.lower().count("bonin"), months.count("PANAMA")) == (8, 1, 2)
