"""Every clock time in the centres' own texts, found by a plain pattern and not by our reader."""

import re
from collections import Counter
from datetime import UTC, datetime, timedelta

import pytest
from babel import Locale

from tests.support.direct import publishing
from tests.support.links import dead_links
from tests.support.machine import SHARED, needs_shared
from tsunami_feed.geo import COUNTRIES, REGIONS

pytestmark = [needs_shared, pytest.mark.slow]

HOURS_EAST = {
    "UTC": 0, "UCT": 0, "Z": 0, "NDT": -2.5, "ADT": -3, "AST": -4, "EDT": -4, "EST": -5, "CDT": -5, "CST": -6,
    "PDT": -7, "PST": -8, "AKDT": -8, "AKST": -9, "HST": -10, "SST": -11, "CHST": 10,
}  # fmt: skip
CLOCK = re.compile(
    r"(?<![\d.-])(?<!\dT)(?P<hour>\d\d?):?(?P<minute>\d\d)"
    rf"(?:\s*(?P<half>[AP]M)\b\.?(?:\s+(?P<zone_after_half>{'|'.join(HOURS_EAST)})\b)?"
    rf"|\s*(?P<zone>{'|'.join(HOURS_EAST)})\b|(?= +\d\d/\d\d\b)|(?= +[\d.]+ ?M ?/))"
)
# By its line, the words before it, or the section that it is in.
NOT_AN_ARRIVAL = {
    "the time of issue": (r"\n\s*(ISSUED AT )?@[^\n]* (MON|TUE|WED|THU|FRI|SAT|SUN|LUN|MAR|MIE|JUE|VIE|SAB|DOM) "),
    "the time of a message or a test": r"(ISSUED|EFFECTIVE|MONTH|TEST)\s+AT\s+@",
    "the time of the earthquake": r"OCCURRED[^*@]{0,120}@|\bAT\s+@[^*]{0,80}EARTHQUAKE|ORIG(IN|EN)[^*@]{0,100}@",
    "a gauge's reading": r"@ +[\d.]+ ?M ?/|OF MEASUREMENT[^*@]*@",
}
EXCEPTIONS = {
    "retired-layout-TSUPAC-201404012355": "The layout of before October 2014 is retired, and its table is not read",
}
COAST_NAMED = {Locale("en").territories[code].upper(): f"countries/{code}" for code in COUNTRIES}
COAST_NAMED |= {name.upper(): f"regions/{code}" for code, name in REGIONS.items()}
OTHER_NAMES = {
    "regions/HI": "BIG ISLAND|MAUI|OAHU|KAUAI|MOLOKAI|LANAI|NIIHAU",
    "regions/MP": "SAIPAN|TINIAN|ROTA|NORTHERN MARIANA",
    "regions/AS": "TUTUILA|OFU|OLOSEGA|TAU|MANUA|AUNUU|SWAINS",
    "regions/NL": "NEWFOUNDLAND|LABRADOR",
    "regions/VI": "US VIRGIN IS",
    "countries/FM": "YAP|CHUUK|POHNPEI|KOSRAE",
    "countries/UM": "MIDWAY ISLAND|WAKE ISLAND|JOHNSTON ISLAND|PALMYRA ISLAND|HOWLAND AND BAKE|JARVIS ISLAND",
    "countries/WF": "WALLIS AND FUTUN",
    "countries/PN": "PITCAIRN",
    "countries/JP": "MINAMITORISHIMA",
    "countries/NZ": "KERMADEC ISLANDS",
}
COAST_NAMED |= {name: coast for coast, names in OTHER_NAMES.items() for name in names.split("|")}
# Guam's sentence has the first time on any of its islands, so only one of its two coasts has that.
WHOLE_COASTS = {"HWX": (all, "HI"), "GUM": (any, "GU MP"), "PPG": (all, "AS"), "CA1": (all, "PR VI")}


def time_of(path):
    return datetime.strptime(path.stem[-12:], "%Y%m%d%H%M").replace(tzinfo=UTC)


def kind_of(found):
    text = found.string
    around = f"{text[max(found.start() - 400, 0) : found.start()]}@{text[found.end() : found.end() + 100]}"
    return next((kind for kind, pattern in NOT_AN_ARRIVAL.items() if re.search(pattern, around)), "an arrival")


def in_utc(found):
    heading = re.findall(r"ETA ?\((\w+)\)", found.string[: found.start()])
    zone = found["zone"] or found["zone_after_half"] or heading[-1]
    hour = int(found["hour"]) % 12 + 12 * (found["half"] == "PM") if found["half"] else int(found["hour"])
    minutes = round(60 * (hour - HOURS_EAST[zone])) + int(found["minute"])
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def is_on_its_page(found, path, station):
    text = found.string
    tree = "test/" if re.search(r"\bTEST\.\.\.|/[TE]\.[A-Z]{3}\.P", text) else ""
    before = text[: found.start()]
    row = re.sub(r"[\d.]+[NSEW]\b|\.\.\.", " ", before.rpartition("\n")[2]).split()
    if not row or row[-1] in ("AROUND", "BE", "IS", "AT"):  # One time for a whole coast, in a sentence.
        written = f"{int(found['hour'])}:{found['minute']} {found['half'].lower()}"
        which, codes = WHOLE_COASTS[path.stem[-16:-13]]
        pages = (station.page(f"{tree}regions/{code}/index.html") for code in codes.split())
        return which(written in " ".join(page.find_class("hero")[0].text_content().split()) for page in pages)
    state = re.findall(r"\n \* ([A-Z ]+)\n", before)[-1:]
    endings = [" ".join(row[start:]) for start in range(1, len(row))]
    coast = next(coast for each in (*endings, *state) for name, coast in COAST_NAMED.items() if is_cut_from(each, name))
    times = station.page(f"{tree}{coast}/index.html").xpath(f"//dd//time[contains(@datetime, 'T{in_utc(found)}')]")
    return any(time.xpath("string(ancestor::dd/preceding-sibling::dt[1])").upper().startswith(row[0]) for time in times)


def is_cut_from(written, name):
    name = name.replace("&", "AND").replace("ST. ", "SAINT ")
    return written == name or (len(written) > 13 and name.startswith(written))


def test_each_arrival_is_on_its_coasts_page(station):
    """Each text is published in its turn, and the pages are read a minute later."""
    paths = sorted(SHARED.glob("samples/*texts/**/*-20??????????.txt"), key=time_of)
    kinds = Counter()
    missing = []
    with publishing(station, time_of(paths[0])) as publish:
        for path in paths:
            times = [(kind_of(found), found) for found in CLOCK.finditer(path.read_text().upper())]
            kinds.update(kind for kind, _ in times)
            arrivals = [found for kind, found in times if kind == "an arrival"]
            if arrivals or "TSU" in path.stem:
                publish(time_of(path) + timedelta(minutes=1), path.read_bytes())
            wanted = [] if path.stem in EXCEPTIONS else arrivals
            lost = [found for found in wanted if not is_on_its_page(found, path, station)]
            missing += [(path.stem, found.string[found.start() - 50 : found.end()]) for found in lost]
    assert kinds["an arrival"] > 1500 and kinds["a gauge's reading"] > 1500
    assert missing == []
    assert dead_links(station) == []
