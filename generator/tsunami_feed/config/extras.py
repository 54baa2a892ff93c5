"""The libraries that only some configurations need."""

from importlib.util import find_spec

from tsunami_feed.errors import StartError

LIBRARIES = {"sftp": "asyncssh", "s3": "aiobotocore", "mqtt": "paho", "nwws": "slixmpp", "notify": "apprise"}


def check_installed(extra: str, key: str) -> None:
    if extra in LIBRARIES and not find_spec(LIBRARIES[extra]):
        raise StartError(f"{key} needs the `{extra}` extra: in the checkout, run pip install '.[{extra}]'")
