"""Invented evacuation zones, in each format that agencies publish, and invented streets."""

import json
import math
import random
import zipfile

import numpy
import pyogrio
import pyproj
import shapely
from shapely.geometry import mapping

from tools.osm_files import write_extract
from tsunami_feed.config import OwnCoast
from tsunami_feed.evacuation.preparing import prepare

EVACUATE, EXTREME, SAFE = "Tsunami Evacuation Zone", "Extreme Tsunami Evacuation Zone", "Tsunami Safe Zone"
OREGON_SOUTH_IN_FEET = "EPSG:2270"  # State Plane
DRIVERS = {"zip": "ESRI Shapefile", "kml": "LIBKML", "kmz": "LIBKML", "gpkg": "GPKG", "geojson": "GeoJSON"}


def strip(west, east, south=42.39, north=42.43):
    """Ground that runs along the shore at Gold Beach, where the sea ends at -124.43."""
    return shapely.box(west, south, east, north)


SHORE, TERRACE, HILL = strip(-124.43, -124.42), strip(-124.42, -124.41), strip(-124.41, -124.38)
THREE_KINDS = [({"zone_type": EVACUATE}, SHORE), ({"zone_type": EXTREME}, TERRACE), ({"zone_type": SAFE}, HILL)]


def as_geojson(rows, **more):
    features = [
        {"type": "Feature", "properties": values, "geometry": None if shape is None else mapping(shape)}
        for values, shape in rows
    ]
    return json.dumps({"type": "FeatureCollection", "features": features, **more})


def written(path, rows, crs="EPSG:4326", layer=None):
    """By GDAL, in the format that the name ends in."""
    suffix = path.suffix[1:]
    convert = pyproj.Transformer.from_crs("EPSG:4326", crs, always_xy=True).transform
    shapes = shapely.transform([shape for _, shape in rows], convert, interleaved=False)
    fields = list(rows[0][0])
    columns = [numpy.array([values[field] for values, _ in rows], dtype=object) for field in fields]
    target = path.with_suffix(".shp") if suffix == "zip" else path
    options = {"driver": DRIVERS[suffix], "crs": crs, "geometry_type": "Unknown", "layer": layer}
    pyogrio.raw.write(target, shapely.to_wkb(shapes), columns, fields, **options)
    if suffix == "zip":
        with zipfile.ZipFile(path, "w") as archive:
            for part in (target.with_suffix(each) for each in (".shp", ".shx", ".dbf", ".prj", ".cpg")):
                archive.write(part, f"Our zones/{part.name}")
                part.unlink()
    return path


def prepared(folder, covers="ORZ022", **keys):
    settings = {"name": "Example County", "covers": covers, **keys}
    return prepare(OwnCoast.model_validate(settings, context={"folder": folder}))


def prepared_from(folder, rows, covers="ORZ022", **keys):
    (folder / "zones.geojson").write_text(rows if isinstance(rows, str) else as_geojson(rows))
    return prepared(folder, covers, **{"evacuation_zones": "zones.geojson"} | keys)


def contour(chance, points, longest_bend):
    """Between -1 and 1 around a circle, with bends of every size, as a traced contour has."""
    waves = numpy.arange(1, points // 2 + 1)
    spectrum = numpy.exp(2j * math.pi * chance.random(len(waves))) / numpy.maximum(waves, longest_bend) ** 1.3
    heights = numpy.fft.irfft([0, *spectrum], points)
    return heights / abs(heights).max()


def islands(seed, points, middles=((-158.0, 21.47), (-156.33, 20.8)), km=18):
    """Each has Hawaii's three kinds as ragged rings, and safe knolls among them. About `points` in all."""
    chance = numpy.random.default_rng(seed)
    count = points // len(middles) // 5
    angles = numpy.linspace(0, 2 * math.pi, count, endpoint=False)
    rows = []
    for lon, lat in middles:
        shore = km * (1 + 0.1 * contour(chance, count, 4))
        first = shore - 0.55 - 0.5 * contour(chance, count, 60)
        second = first - 0.45 - 0.4 * contour(chance, count, 60)
        across = numpy.column_stack([numpy.cos(angles) / math.cos(math.radians(lat)), numpy.sin(angles)]) / 111.2
        outer, middle, inner = (shapely.Polygon((lon, lat) + across * each[:, None]) for each in (shore, first, second))
        knolls = shapely.MultiPoint(((lon, lat) + across * first[:, None])[:: count // 7]).buffer(0.003) & outer
        shapes = {EVACUATE: outer - middle - knolls, EXTREME: middle - inner - knolls, SAFE: inner | knolls}
        rows += [({"zone_type": kind, "mapname": f"Island at {lat}"}, shape) for kind, shape in shapes.items()]
    return rows


def seaside_town(path, box=(-124.47, 42.36, -124.36, 42.46), coastline=None):
    """A shore at -124.43, with a pier, a lagoon beside it, a lake in the hills and a grid of streets."""
    shore = [(-124.43, 42.48 - step / 200) for step in range(29)]
    ways = [({"natural": "coastline"}, line) for line in ([shore] if coastline is None else coastline)]
    ways.append(({"man_made": "pier", "name": "Long Pier"}, [(-124.43, 42.40), (-124.436, 42.40)]))
    ways.append(({"natural": "water"}, list(strip(-124.4295, -124.425, 42.435, 42.44).exterior.coords)))
    ways.append(({"natural": "water"}, list(strip(-124.39, -124.385, 42.415, 42.42).exterior.coords)))
    for step in range(40):
        lon, lat = -124.428 + step / 700, 42.37 + step / 500
        ways.append(({"highway": "residential", "name": f"Street {step} <b>"}, [(-124.428, lat), (-124.37, lat)]))
        ways.append(({"highway": "residential", "name": f"Avenue {step}"}, [(lon, 42.37), (lon, 42.45)]))
    return write_extract(path, ways, [({"place": "town", "name": "Seaside Town"}, (-124.42, 42.41))], box)


def city(path, streets=20_000):
    """Winding streets beside the same shore, each with a name of its own."""
    chance = random.Random(streets)
    syllables = [first + second for first in "bcdfghklmnprstvw" for second in ("a", "e", "i", "o", "an", "er", "ol")]
    ways = [({"natural": "coastline"}, [(-124.43, 42.6), (-124.43, 42.2)])]
    for number in range(streets):
        line = [(chance.uniform(-124.425, -124.3), chance.uniform(42.3, 42.5))]
        heading = chance.uniform(0, 2 * math.pi)
        for _ in range(chance.randint(1, 9)):
            heading += chance.gauss(0, 0.4)
            line.append((line[-1][0] + 0.0006 * math.cos(heading), line[-1][1] + 0.00045 * math.sin(heading)))
        name = f"{''.join(chance.choices(syllables, k=3)).title()} {chance.choice(['Street', 'Road', 'Lane', 'Way'])}"
        ways.append(({"highway": "residential" if number % 20 else "secondary", "name": name}, line))
    return write_extract(path, ways)
