"""Passwords in URLs. The configuration holds `${NAME}`, and a file of secrets or the environment holds the value."""

import logging
import os
import re
from pathlib import Path
from urllib.parse import quote

from tsunami_feed.reading import wide_encoding

log = logging.getLogger(__name__)

SECRET = re.compile(r"\$\{(\w+)\}")
SECRETS_FILE = "secrets.env"  # beside the configuration
FILE_OF_THE_UNIT = Path("/etc/tsunami-feed.env")  # Earlier releases had systemd alone read this one.
ASSIGNMENT = re.compile(r"""(?:export\s+)?(?P<name>\w+)\s*=\s*(?P<quote>["']?)(?P<value>[^\0]*)(?P=quote)""")
STARTER_SECRETS = "# One NAME=value on each line, for each ${NAME} in config.yaml. Write the value just as it is.\n"


def load_secrets(folder: Path) -> None:
    """Puts the secrets of the configuration in that folder into the environment, where AWS's library looks too.

    A name that is set already keeps its value.
    """
    for path in (FILE_OF_THE_UNIT, folder / SECRETS_FILE):
        try:
            secrets = _secrets_in(path)
        except FileNotFoundError:
            continue
        except OSError as error:
            if path != FILE_OF_THE_UNIT:  # That one may be for root alone, whose systemd hands it to us.
                log.warning("%s: cannot be read: %s", path, error.strerror)
            continue
        os.environ.update({name: value for name, value in secrets.items() if not os.environ.get(name)})


def with_secrets(written: str) -> str:
    """A URL with each `${NAME}` filled in. The value is escaped, unless it is the start of the URL."""

    def value(match: re.Match[str]) -> str:
        if not (secret := os.environ.get(match[1])):
            to_do = f"Add the line {match[1]}=… to {SECRETS_FILE}, beside config.yaml"
            raise OSError(f"the variable {match[1]} is not set. {to_do}")
        is_a_login = re.match(r"[^/?]*@", written[match.end() :])
        return quote(secret, safe="" if is_a_login else "/") if match.start() else secret

    return SECRET.sub(value, written)


def without_secrets(url: str) -> str:
    """For the log, `status` and the ledger."""
    return re.sub(r"(?<=://)[^/]*@|[?#].*", "", url)


def hiding_secrets(message: str, written: str) -> str:
    for secret in filter(None, map(os.environ.get, SECRET.findall(written))):
        message = message.replace(secret, "…").replace(quote(secret, safe=""), "…")
    return message


def _secrets_in(path: Path) -> dict[str, str]:
    """Only a line that begins with `#` is a comment, since a password may have one anywhere."""
    data = path.read_bytes()
    secrets = {}
    for number, written in enumerate(data.decode(wide_encoding(data) or "utf-8-sig", "replace").splitlines(), start=1):
        line = written.strip()
        if (assignment := ASSIGNMENT.fullmatch(line)) and "\ufffd" not in line:
            secrets[assignment["name"]] = assignment["value"]
        elif line and not line.startswith(("#", ";")):
            log.warning("%s: line %d is passed over, since it is not NAME=value in UTF-8", path, number)
    return secrets
