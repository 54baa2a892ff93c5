"""A copy of config.yaml that works from another folder, with its comments kept."""

import json
from collections.abc import Mapping
from pathlib import Path

import yaml

from tsunami_feed.config.loading import document_in, text_of

Keys = tuple[str | int, ...]  # the way to one value, such as ("signing", "key") or ("deploy", 0)


def with_other_paths(path: Path, paths: Mapping[Keys, Path]) -> str:
    """The file's text, with each of these paths where the file gives another. What it leaves out stays out."""
    text = text_of(path)
    document = document_in(path)
    nodes = ((_scalar_at(document, keys), new) for keys, new in paths.items())
    changes = [(node, new) for node, new in nodes if node and node.value.strip() and Path(node.value.strip()) != new]
    for node, new in sorted(changes, key=lambda change: change[0].start_mark.index, reverse=True):
        text = text[: node.start_mark.index] + json.dumps(str(new), ensure_ascii=False) + text[node.end_mark.index :]
    return text


def _scalar_at(node: yaml.Node | None, keys: Keys) -> yaml.ScalarNode | None:
    """A scalar may stand for a list of one, or for a section that has only its file."""
    if node is None or isinstance(node, yaml.ScalarNode):
        return None if node is None or node.tag.endswith(":null") else node
    if not keys:
        return None
    if isinstance(node, yaml.SequenceNode):
        children: dict[str | int, yaml.Node] = dict(
            enumerate(each for each in node.value if not each.tag.endswith(":null"))
        )
    else:
        children = {key.value: value for key, value in node.value}
    return _scalar_at(children.get(keys[0]), keys[1:])
