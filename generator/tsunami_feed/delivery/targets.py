"""Which class serves which URL. Each is loaded only when it is used, since its library is an extra."""

from importlib.util import find_spec
from urllib.parse import urlsplit

from tsunami_feed.delivery.folder import Folder
from tsunami_feed.delivery.target import Target
from tsunami_feed.errors import StartError

LIBRARIES = {"sftp": "asyncssh", "s3": "aiobotocore", "mqtt": "paho"}


def check_installed(extra: str, key: str) -> None:
    if extra in LIBRARIES and not find_spec(LIBRARIES[extra]):
        raise StartError(f"{key} needs the `{extra}` extra: in the checkout, run pip install '.[{extra}]'")


def target_for(url: str) -> Target:
    match urlsplit(url).scheme:
        case "sftp":
            from tsunami_feed.delivery.sftp import Sftp

            return Sftp(url)
        case "s3":
            from tsunami_feed.delivery.s3 import Bucket

            return Bucket(url)
    return Folder(url)
