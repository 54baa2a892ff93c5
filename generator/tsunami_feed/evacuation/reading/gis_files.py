"""Reads a zipped Shapefile, KML, KMZ and GeoPackage, through GDAL."""

import io
import re
import tempfile
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import pyogrio
import shapely
from lxml import html

from tsunami_feed.evacuation.faults import Fault, FaultError
from tsunami_feed.evacuation.reading.features import DOWNLOAD_AGAIN, FORMATS, LAYER, Feature, ShapeFile, as_text
from tsunami_feed.evacuation.reading.projections import in_degrees

MOST_UNPACKED_BYTES = 500 * 1024 * 1024
FORMAT_BY_SUFFIX = {".shp": "Shapefile", ".kml": "KML", ".gpkg": "GeoPackage"}
BESIDE_A_SHAPEFILE = {".shx", ".dbf", ".prj", ".cpg"}
HOW_KML_IS_DRAWN = {
    "id", "timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility", "drawOrder", "icon",
}  # fmt: skip
LINK_TO_A_SERVER = re.compile(rb"<NetworkLink\b.{0,2000}?<href>\s*(?:<!\[CDATA\[)?https?:", re.DOTALL)
PARTLY_ELSEWHERE = Fault(
    "some of its shapes are not in it, but behind a link to a server",
    "Get the agency's Shapefile or GeoJSON, which holds them all.",
)
UNREADABLE = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, UnicodeDecodeError)


def read_one(data: bytes, *, is_kml: bool) -> ShapeFile:
    return _read({PurePosixPath("zones.kml" if is_kml else "zones.gpkg"): data})


def read_zip(data: bytes) -> ShapeFile:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            wanted = [each for each in archive.infolist() if _is_wanted(PurePosixPath(each.filename))]
            if sum(each.file_size for each in wanted) > MOST_UNPACKED_BYTES:
                raise FaultError("it unpacks to over 500 MB", "Export only your own coast's part of it.")
            members = {PurePosixPath(each.filename.lower()): archive.read(each) for each in wanted}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise FaultError(f"the zip file is cut short or damaged: {error}", DOWNLOAD_AGAIN) from None
    shapes = _read(members)
    return shapes._replace(format="KMZ" if shapes.format == "KML" else f"zipped {shapes.format}")


def _is_wanted(member: PurePosixPath) -> bool:
    is_added_by_macos = member.name.startswith("._")
    return member.suffix.lower() in {*FORMAT_BY_SUFFIX, *BESIDE_A_SHAPEFILE} and not is_added_by_macos


def _read(members: dict[PurePosixPath, bytes]) -> ShapeFile:
    sources = [member for member in members if member.suffix in FORMAT_BY_SUFFIX]
    if not sources:
        raise FaultError("the zip file holds no Shapefile, KML or GeoPackage", f"Download it again, as {FORMATS}.")
    features: list[Feature] = []
    coordinates = ShapeFile._field_defaults["coordinates"]
    for source in sources:
        for layer, declared in _layers_of(source, members):
            if declared and declared != "EPSG:4326":
                layer, coordinates = in_degrees(layer, declared)
            features += layer
    if len({each.layer for each in features}) > 1:
        features = [each._replace(values={LAYER: each.layer} | each.values) for each in features]
    is_linked = any(LINK_TO_A_SERVER.search(members[source]) for source in sources if source.suffix == ".kml")
    return ShapeFile(
        FORMAT_BY_SUFFIX[sources[0].suffix], features, coordinates, PARTLY_ELSEWHERE if is_linked else None
    )


def _layers_of(
    source: PurePosixPath, members: dict[PurePosixPath, bytes]
) -> Iterator[tuple[list[Feature], str | None]]:
    """Each layer's features and coordinate system. GDAL reads copies with names of our own."""
    if source.suffix == ".shp" and not {source.with_suffix(".shx"), source.with_suffix(".dbf")} <= members.keys():
        raise FaultError(f"{source.name} lacks its .shx or its .dbf file", "Zip all the files of that name together.")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        for suffix in {source.suffix, *BESIDE_A_SHAPEFILE}:
            if (member := source.with_suffix(suffix)) in members:
                Path(folder, f"zones{suffix}").write_bytes(members[member])
        path = Path(folder, f"zones{source.suffix}")
        try:
            for index, (name, geometry_type) in enumerate(pyogrio.list_layers(path)):
                if geometry_type:  # A GeoPackage can have plain tables too.
                    yield _layer(path, index, source.stem if source.suffix == ".shp" else as_text(name))
        except UNREADABLE as error:
            cause = as_text(str(error).replace(str(path), source.name).partition(";")[0])[:200]
            raise FaultError(f"it is cut short or damaged: {cause}", DOWNLOAD_AGAIN) from None


def _layer(path: Path, index: int, name: str) -> tuple[list[Feature], str | None]:
    about, _, shapes, columns = pyogrio.raw.read(path, layer=index, force_2d=True, datetime_as_string=True)
    if len(shapes) < pyogrio.read_info(path, layer=index)["features"]:
        raise FaultError("it is cut short: it has fewer features than it declares", DOWNLOAD_AGAIN)
    by_field = {as_text(field): column.tolist() for field, column in zip(about["fields"], columns, strict=True)}
    features = []
    for row, shape in enumerate(shapely.from_wkb(shapes, on_invalid="fix")):
        values = {field: column[row] for field, column in by_field.items()}
        texts = {
            field: as_text(value) for field, value in (_of_kml(values) if path.suffix == ".kml" else values).items()
        }
        features.append(Feature(row + 1, texts, None if shape is None or shape.is_empty else shape, name))
    return features, about["crs"]


def _of_kml(values: dict[str, object]) -> dict[str, object]:
    """A placemark's own fields. ArcGIS writes them only as a table in its description."""
    own = {field: value for field, value in values.items() if field not in HOW_KML_IS_DRAWN}
    description = str(own.get("description") or "")
    if "<td" not in description.lower():
        return own
    page = html.fromstring(description.encode(), parser=html.HTMLParser(encoding="utf-8"))
    rows = ([cell.text_content() for cell in row] for row in page.iter("tr") if row.find(".//tr") is None)
    table = {as_text(cells[0]): cells[1].replace("<Null>", "") for cells in rows if len(cells) == 2}
    return own | {"description": ""} | table if table else own
