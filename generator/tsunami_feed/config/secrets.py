"""Passwords in URLs. The configuration holds `${NAME}`, and the environment holds the value."""

import os
import re
from urllib.parse import quote

SECRET = re.compile(r"\$\{(\w+)\}")


def with_secrets(written: str) -> str:
    """With each `${NAME}` filled in: escaped, unless it is the start of the URL."""

    def value(match: re.Match[str]) -> str:
        if not (secret := os.environ.get(match[1])):
            raise OSError(f"the environment variable {match[1]} is not set")
        return quote(secret, safe="" if "@" in written[match.end() :] else "/") if match.start() else secret

    return SECRET.sub(value, written)


def without_secrets(url: str) -> str:
    """For the log, `status` and the ledger."""
    return re.sub(r"(?<=://)[^/]*@|[?#].*", "", url)


def hiding_secrets(message: str, written: str) -> str:
    for secret in filter(None, map(os.environ.get, SECRET.findall(written))):
        message = message.replace(secret, "…").replace(quote(secret, safe=""), "…")
    return message
