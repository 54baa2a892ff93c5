"""Reads an agency's file of shapes, in any of five formats, as features in longitude and latitude."""

from pathlib import Path

import numpy
import shapely

from tsunami_feed.evacuation.faults import FaultError, need_the_extra
from tsunami_feed.evacuation.reading.features import FORMATS, Feature, ShapeFile
from tsunami_feed.evacuation.reading.geojson import read_geojson

MOST_BYTES = 100 * 1024 * 1024
PEEK_BYTES = 2000
SHAPEFILE = b"\x00\x00\x27\x0a"


def read_shapes(path: Path) -> ShapeFile:
    """A file's features. Its content tells its format, whatever its name."""
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise FaultError(f"it cannot be read: {error.strerror}", "Check its name, and who may read it.") from None
    if len(data) > MOST_BYTES:
        raise FaultError("it is over the limit of 100 MB", "Export only your own coast's part of it.")
    shapes = _by_its_format(data)
    _check_degrees(shapes.features)
    return shapes


def _by_its_format(data: bytes) -> ShapeFile:
    start = data[:PEEK_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")
    if start.startswith(b"{"):
        return read_geojson(data)
    if data.startswith(SHAPEFILE):
        raise FaultError("it is only one part of a Shapefile", "Give a zip of its .shp, .shx, .dbf and .prj files.")
    is_kml = start.startswith(b"<") and b"kml" in start.lower()
    if not (is_kml or data.startswith((b"PK", b"SQLite format"))):
        what = "it is a web page" if b"<html" in start.lower() else "it is empty, or in an unknown format"
        raise FaultError(what, f"Download it again, as {FORMATS}.")
    need_the_extra("a Shapefile, KML, KMZ or GeoPackage")
    from tsunami_feed.evacuation.reading import gis_files

    return gis_files.read_zip(data) if data.startswith(b"PK") else gis_files.read_one(data, is_kml=is_kml)


def _check_degrees(features: list[Feature]) -> None:
    coordinates = numpy.abs(shapely.get_coordinates([each.shape for each in features]))
    if (coordinates <= (360, 90)).all():
        return
    if (coordinates <= (90, 360)).all():
        raise FaultError("its latitudes and longitudes seem to be swapped", "Export it again, with longitude first.")
    raise FaultError(
        "its coordinates are not longitudes and latitudes, and it does not say what they are",
        "Get it with its coordinate system, which a Shapefile has in its .prj file. Or export it again as WGS 84 "
        "(EPSG:4326): in QGIS, choose that CRS under Export, Save Features As.",
    )


__all__ = ["Feature", "ShapeFile", "read_shapes"]
