"""The features of an agency's file, whatever its format."""

import math
import re
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from tsunami_feed.evacuation.faults import Fault
from tsunami_feed.model import on_one_line

FORMATS = "GeoJSON, a zipped Shapefile, KML, KMZ or GeoPackage"
DOWNLOAD_AGAIN = "Download it again, and compare its size with the one that the agency gives."
LAYER = "layer"  # a field of our own, with the name of a feature's layer or folder
NAME_FIELDS = (
    "name", "zonename", "evaczone", "evacuationzone", "zone", "label", "title", "nombre", "nom", "zonetype",
    "zonedesc", "areaname", "evacuate", "location", "description", "zoneid", "type",
)  # fmt: skip
LONGEST_NAME = 80


class Feature(NamedTuple):
    """One row of a file."""

    number: int  # from 1, within its layer
    values: dict[str, str]  # by field
    shape: BaseGeometry | None
    layer: str = ""

    def value_of(self, field: str) -> str:
        """A format can change the case of a field's name, so that does not count."""
        if field in self.values:
            return self.values[field]
        alike = (value for name, value in self.values.items() if name.casefold() == field.casefold())
        return next(alike, self.layer if field == LAYER else "")

    def names(self) -> list[str]:
        """The values that could be its name, with the likeliest first."""
        plain = {re.sub("[^a-z]", "", field.lower()): value for field, value in self.values.items()}
        fields = (*NAME_FIELDS, *(field for field in plain if "name" in field))
        return [plain[field][:LONGEST_NAME] for field in fields if plain.get(field)]

    @property
    def label(self) -> str:
        """What to call it in a report."""
        return next(iter(self.names()), f"feature {self.number}")


class ShapeFile(NamedTuple):
    """A file's features, and any sign in it that some are missing."""

    format: str
    features: list[Feature]
    coordinates: str = "longitude and latitude"  # as the file had them
    cut_short: Fault | None = None


def as_text(value: object) -> str:
    """A value as one line of text, the same in every format."""
    if value is None or (isinstance(value, float) and not math.isfinite(value)):
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return on_one_line(str(value))
