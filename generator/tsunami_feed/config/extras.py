"""The libraries that only some configurations need."""

from importlib.util import find_spec

from tsunami_feed.errors import StartError

LIBRARIES = {
    "sftp": ["asyncssh"],
    "s3": ["aiobotocore"],
    "mqtt": ["paho"],
    "nwws": ["slixmpp"],
    "notify": ["apprise"],
    "zones": ["pyogrio", "pyproj", "osmium"],
}


def is_installed(extra: str) -> bool:
    return all(map(find_spec, LIBRARIES.get(extra, ())))


def how_to_install(extra: str) -> str:
    return f"in the checkout, run pip install '.[{extra}]'"


def check_installed(extra: str, key: str) -> None:
    if not is_installed(extra):
        raise StartError(f"{key} needs the `{extra}` extra: {how_to_install(extra)}")
