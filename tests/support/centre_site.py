"""A stand-in for tsunami.gov: its JSON, text and list, served on loopback with times to the second."""

import json
import time
from contextlib import contextmanager
from email.utils import formatdate

from tests.support.bulletins import KODIAK, at
from tests.support.station import web_server

LIST = "/events/js/previous.js"


def area(category="Warning", zones=KODIAK, number=1, **more):
    ends = {"bkp_start_location": "Cape Chiniak, Alaska", "bkp_end_location": "Sitkinak, Alaska"}
    return {"id": number, "category": category, "NWSZones": zones and f"{zones}-031100-", **ends, **more}


def point(name="Kodiak", segment=1, lat=57.73, lon=-152.51, **more):
    values = {"locationName": name, "locationCountry": "United States", "siteSegmentID": segment}
    values |= {"lat": str(lat), "lon": str(lon), "predictedArrivalTime": "2026-02-03T10:45:00Z"}
    return values | {"observedMaxTime": "", "observedPosAmplitude": "0.0", "observedPosAmplitudeUnits": "feet"} | more


def centre_of(product):
    return "PAAQ" if product[2:4] == "AK" or product == "WEPA41" else "PHEB"


def folder_of(event="quake", number=1, product="WEAK51", **_):
    return f"/events/{centre_of(product)}/2026/02/02/{event}/{number}/{product}/"  # a day wrong, as can happen


def gov_json(segments=None, event="quake", number=1, product="WEAK51", issued=None, places=(), **more):
    """The facts of `tex()`."""
    document = {
        "eventDir": folder_of(event, number, product),
        "TWCID": centre_of(product),
        "WMOID": product,
        "eventMagnitude": 7.9,
        "eventMagnitudeType": "Mwp",
        "eventDepth": 25,
        "eventDepthType": "kilometers",
        "eventLat": 56.1,
        "eventLon": -149.9,
        "originTime": "2026-02-03T09:55:00 UTC",
        "bulletinIssueTime": f"{issued or at(30 * (number - 1)):%Y-%m-%dT%H:%M:%SZ}",
        "quakeLocation": "170 miles SE of Kodiak",
        "twcEventID": event,
        "bulletinNr": str(number),
        "alerts": {"areaList": [[{"zone": zone, "category": category} for zone, category in places]]},
        "segments": [area()] if segments is None else segments,
    }
    return json.dumps(document | more, indent=1).encode()


def gov_text(body="...A TSUNAMI WARNING IS IN EFFECT...", number=1, product="WEAK51", name="Tsunami Message", **_):
    heading = f"{product} {centre_of(product)} 031000\nTSUAK1\n\nBULLETIN\n{name} Number {number}\nNWS Warning Center"
    return f"{heading}\n\n{body}\n\n$$\n".encode()


class CentreSite:
    def __init__(self):
        self.files = {}
        self.answers = {}
        self.rows = []
        self.requests = []
        self.on_request = lambda path: None
        self._write_list()

    def put(self, path, data):
        self.files[path] = data, formatdate(time.time(), usegmt=True)

    def store(self, segments=None, tex=None, text=True, **header):
        folder = folder_of(**header)
        product = header.get("product", "WEAK51")
        self.put(f"{folder}{centre_of(product)}.json", gov_json(segments, **header))
        if text:
            self.put(f"{folder}{product}.txt", gov_text(**header) if text is True else text)
        if tex:
            self.put(f"{folder}{centre_of(product)}TEX.xml", tex)

    def list(self, event="quake", number=1, product="WEAK51", issued=None, url=None):
        values = {
            "id": event,
            "issueTime": f"{issued or at(30 * (number - 1)):%Y-%m-%d %H:%M:%S}.0",
            "URL": url or folder_of(event, number, product).rsplit("/", 2)[0],
            "quakeLocation": "off Hawai'i",
            "TWCID": centre_of(product),
            "WMOID": product,
        }
        pairs = "".join(f"'{key}' : '{value}',\n" for key, value in values.items())
        self.rows.insert(0, f"{{\n{pairs}'lat' : 28.,\n'bulletinNumber' : {number} }}")
        self._write_list()

    def issue(self, segments=None, tex=None, text=True, **header):
        self.store(segments, tex, text, **header)
        self.list(**header)

    def asked_for(self, ending=""):
        return [path for path, _ in self.requests if path.endswith(ending) and path not in (LIST, "/status.json")]

    @contextmanager
    def up(self):
        with web_server(self._answer) as url:
            yield url

    def _write_list(self):
        self.put(LIST, ("var prevEvents = {\n 'event' : [\n" + ",\n".join(self.rows[:40]) + "\n]\n};\n").encode())

    def _answer(self, request):
        self.on_request(request.path)
        data, modified = self.files.get(request.path, (None, None))
        if request.path in self.answers:
            answer = self.answers[request.path]
        elif data is None:
            answer = 404, {}, b"Not found"
        elif request.headers["If-Modified-Since"] == modified:
            answer = 304, {}, b""
        else:
            answer = 200, {"Last-Modified": modified}, data
        self.requests.append((request.path, answer[0]))
        return answer
