"""An invented county, and evacuation zones as an agency would export them."""

import json
import math

COUNTY = {
    "name": "Example County",
    "covers": ["ORZ022"],
    "advice": {"warning": {"en": "Walk to high ground.", "es": "Camine a lo alto."}, "default": "Know your way."},
    "contacts": [{"name": "Emergency office", "phone": "+1 541 555 0100"}],
}
CURRY = {"name": "Curry County", "covers": ["ORZ021", "ORZ022"]}
TONGA = {"name": "Tonga", "covers": ["country/TO"]}
AUTHORITY = {"name": "Example Office", "sender": "alerts@example.org"}


def ragged_ring(lat, lon, radius, points):
    """A circle whose edge wanders by a few meters, as a traced contour does. The radius is in degrees of latitude."""
    ring = []
    for step in range(points):
        angle = 2 * math.pi * step / points
        reach = radius * (1 + 0.02 * math.sin(300 * angle) + 0.004 * math.sin(step * step))
        east = lon + reach * math.cos(angle) / math.cos(math.radians(lat))
        ring.append([(east + 180) % 360 - 180, lat + reach * math.sin(angle), 12.5])
    return [*ring, ring[0]]


def zones_file(lat=42.05, lon=-124.28, points=2000):
    """A zone of about 1.1 km's radius with a hill in its middle, and a second 40 km to the north."""
    shapes = {
        "Harbor <b>": [ragged_ring(lat, lon, 0.01, points // 2), ragged_ring(lat, lon, 0.003, 40)],
        "River": [ragged_ring(lat + 0.36, lon - 0.14, 0.01, points // 2)],
    }
    features = [
        {
            "type": "Feature",
            "properties": {"OBJECTID": 7, "Zone_Name": name},
            "geometry": {"type": "MultiPolygon", "coordinates": [rings]},
        }
        for name, rings in shapes.items()
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})
