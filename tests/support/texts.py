"""Writes text bulletins for tests, in the centres' layouts and our own words. They share the facts of `tex()`."""

import io
import zipfile
from datetime import timedelta

from tests.support.bulletins import KODIAK, at

ORIGIN = at(-5)
CODES = {"Warning": "W", "Advisory": "Y", "Watch": "A"}
EVALUATING = "THE THREAT TO THESE SHORES IS STILL BEING EVALUATED."


def alaska_time(time):
    return time - timedelta(hours=9)


def earliest_impacts(time):
    """The sentence that gives one time for a whole coast."""
    return f"THE EARLIEST WAVES WOULD COME AT {time + timedelta(hours=10):%I%M %p CHST ON %A %B %d %Y}.".upper()


def vtec(action, level, tracking=1, office="PAAQ", kind="O"):
    return f"/{kind}.{action}.{office}.TS.{CODES[level]}.{tracking:04}.000000T0000Z-000000T0000Z/"


def part(level="Warning", zones=KODIAK, action="NEW", tracking=1, was=None, kind="O"):
    """One segment of `zoned_text`."""
    lines = [vtec("CAN", was, tracking)] if was else []
    lines.append(vtec(action, level, tracking, kind=kind))
    verb = "IS CANCELED" if action == "CAN" else "IS IN EFFECT"
    return zones, lines, f"THE TSUNAMI {level.upper()} {verb} FOR THE\n   SHORES OF THE GULF"


def opening(product, awips, title, issued):
    return (
        f"{product} PAAQ {issued:%d%H%M}\n{awips}\n\nBULLETIN\n{title}\n"
        f"NWS National Tsunami Warning Center Palmer AK\n{alaska_time(issued):%I%M %p AKST %a %b %d %Y}\n\n"
    )


def zoned_text(*parts, number=1, issued=None, origin=ORIGIN, product="WEPA41"):
    issued = issued or at(30 * (number - 1))
    text = opening(product, "TSUWCA", f"Tsunami Message Number {number}", issued)
    for zones, codes, headline in parts or [part()]:
        text += f"""{zones}-
{issued + timedelta(hours=1):%d%H%M}-
{chr(10).join(codes)}
Coastal areas from Cape Chiniak, Alaska to
Sitkinak, Alaska
{alaska_time(issued):%I%M %p AKST %a %b %d %Y}

...{headline}...

Leave the shore, and
climb.

At {alaska_time(origin):%I%M %p} Alaska Standard Time on {alaska_time(origin):%B %d} an earthquake with
preliminary magnitude 7.9 occurred 170 miles southeast of
St. Herman Harbor.

Estimated tsunami start times for selected sites are;

Old Harbor         Alaska              145 AM. AKST. February 3.

$$

"""
    return text.encode()


def worded_text(areas, number=1, issued=None):
    issued = issued or at(30 * (number - 1))
    return f"""{opening("WEAK51", "TSUAK1", f"Public Tsunami Message Number {number}", issued)}{areas}

PRELIMINARY EARTHQUAKE PARAMETERS
---------------------------------
 * Magnitude      7.9
 * Origin Time    0055 AKST Feb 03 2026
                  0955  UTC Feb 03 2026
 * Coordinates    56.1 North 149.9 West
 * Depth          10 miles
 * Location       170 miles SE of Kodiak

FORECASTS OF TSUNAMI ACTIVITY
-----------------------------
 * Alaska
Old Harbor       0145 AKST Feb  3  12 hrs    2.0- 4.0 ft
Sand Point       0230 AKST Feb  3           less than 1ft

OBSERVATIONS OF TSUNAMI ACTIVITY
--------------------------------
 Chignik  Alaska               0058 AKST Feb  3           1.0ft

RECOMMENDED ACTIONS
-------------------
 * Walk uphill.

$$
""".encode()


WARNED_IN_WORDS = """...A TSUNAMI WARNING IS NOW IN EFFECT...

Tsunami Warning in Effect for;

 * SOUTH ALASKA, The coast from Cape Chiniak, Alaska to
   Sitkinak, Alaska

For other coasts there is no danger."""


def threat_text(forecast=None, number=1, issued=None, origin=ORIGIN, place="10.5 NORTH  104.2 WEST", final=False):
    issued = issued or at(30 * (number - 1))
    forecast = (
        forecast
        or """  * TSUNAMI WAVES REACHING 1 TO 3 METERS ABOVE THE TIDE LEVEL ARE
    POSSIBLE ALONG SOME COASTS OF

      WALLIS AND FUTUNA... COSTA
      RICA... EL SALVADOR AND MEXICO.

  * TSUNAMI WAVES ARE FORECAST TO BE LESS THAN 0.3 METERS ABOVE
    THE TIDE LEVEL FOR THE COASTS OF

      NW HAWAIIAN ISLANDS... AND CHILE."""
    )
    return f"""WEPA40 PHEB {issued:%d%H%M}
TSUPAC

TSUNAMI MESSAGE NUMBER {number}
NWS PACIFIC TSUNAMI WARNING CENTER HONOLULU HI
{issued - timedelta(minutes=3):%H%M UTC %a %b %d %Y}

...PTWC {"FINAL " * final}TSUNAMI THREAT MESSAGE...

PRELIMINARY EARTHQUAKE PARAMETERS
---------------------------------
  * MAGNITUDE      7.9
  * ORIGIN TIME    {origin:%H%M UTC %b %d %Y}
  * COORDINATES    {place}
  * DEPTH          25 KM / 16 MILES
  * LOCATION       EAST PACIFIC RISE

TSUNAMI THREAT FORECAST
-----------------------
{"  * THE THREAT HAS PASSED." if final else forecast}

RECOMMENDED ACTIONS
-------------------
  * EXERCISE NORMAL CAUTION ON PIERS.

ESTIMATED TIMES OF ARRIVAL
--------------------------
    LOCATION         REGION             COORDINATES    ETA(UTC)
    ------------------------------------------------------------
    PUERTO ANGEL     MEXICO            15.7N  96.5W   1110 02/03
    FUTUNA ISLAND    WALLIS AND FUTUN  14.3S 178.2W   0020 02/04

TSUNAMI OBSERVATIONS
--------------------
    CLARION MX           18.3N 114.7W    0958   0.40M/ 1.3FT  12

$$
""".encode()


WRAPPINGS = {
    "bare": lambda text: text,
    "web": lambda text: b" ZCZC\n" + text + b"\nNNNN\n",
    "api": lambda text: b"\n000\n" + text.replace(b"\n\n", b"\n \n"),
    "satellite": lambda text: b"\x01\r\r\n417 \r\r\n" + text.replace(b"\n", b"\r\r\n") + b"\x03",
    "doubled": lambda text: b"\n\n417\n\n" + text.replace(b"\n", b"\n\n"),
    "squeezed": lambda text: b"\n".join(filter(None, text.split(b"\n"))),
    "windows": lambda text: text.decode().replace("\n", "\r\n").encode("utf-16"),
}
FORECAST = b"\x01\r\r\n101 \r\r\nFPUS56 KEKA 030950\r\r\nZFPEKA\r\r\n\r\r\nCAZ101-031800-\r\r\nFog.\r\r\n$$\r\r\n\x03"


def zipped(*files, names=()):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for number, data in enumerate(files):
            archive.writestr(names[number] if names else f"../../{number}.TXT", data)
    return buffer.getvalue()
