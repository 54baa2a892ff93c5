"""Writes invented streets and shores as an OpenStreetMap extract, for the example county and the tests."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import osmium
from osmium.osm import Box, Location, mutable

Spot = tuple[float, float]  # longitude and latitude
Tags = dict[str, str]


def write_extract(
    path: Path,
    ways: Iterable[tuple[Tags, Sequence[Spot]]],
    places: Iterable[tuple[Tags, Spot]] = (),
    box: tuple[float, float, float, float] | None = None,
) -> Path:
    """With a box, the nodes outside it are left out, as they are from a real extract."""
    header = osmium.io.Header()
    if box:
        header.add_box(Box(Location(*box[:2]), Location(*box[2:])))
    tagged = {spot: tags for tags, spot in places}
    numbers = {spot: number for number, spot in enumerate(tagged, start=1)}
    lines = [(tags, [numbers.setdefault(tuple(spot), len(numbers) + 1) for spot in line]) for tags, line in ways]
    with osmium.SimpleWriter(osmium.io.File(str(path), "pbf"), header=header, overwrite=True) as writer:
        for (lon, lat), number in numbers.items():
            if not box or (box[0] <= lon <= box[2] and box[1] <= lat <= box[3]):
                writer.add_node(mutable.Node(id=number, location=(lon, lat), tags=tagged.get((lon, lat), {})))
        for number, (tags, nodes) in enumerate(lines, start=1):
            writer.add_way(mutable.Way(id=number, nodes=nodes, tags=tags))
    return path
