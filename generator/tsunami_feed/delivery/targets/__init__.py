"""Which class serves which URL. Each is loaded only when it is used, since its library is an extra."""

from urllib.parse import urlsplit

from tsunami_feed.delivery.targets.folder import Folder
from tsunami_feed.delivery.targets.target import Target


def target_for(url: str) -> Target:
    match urlsplit(url).scheme:
        case "sftp":
            from tsunami_feed.delivery.targets.sftp import Sftp

            return Sftp(url)
        case "s3":
            from tsunami_feed.delivery.targets.s3 import Bucket

            return Bucket(url)
    return Folder(url)
